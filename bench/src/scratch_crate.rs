//! A throwaway crate in a temporary folder, for measuring the compiler.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use tempfile::TempDir;

use crate::child::output_of;
use crate::statistics::seconds;

/// Where the `descant` package lies.
#[derive(clap::Args)]
pub struct DescantPath {
    /// The folder of the `descant` package, to measure another checkout
    #[arg(long, value_name = "DIR", default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/../runtime"))]
    descant: PathBuf,
}

impl DescantPath {
    /// The line for a manifest's `[dependencies]`.
    pub fn dependency(&self, features: &[&str]) -> Result<String> {
        let path = std::path::absolute(&self.descant)?;
        // A JSON string is also a TOML string.
        let quoted = serde_json::to_string(&path)?;
        Ok(format!("descant = {{ path = {quoted}, features = {features:?} }}"))
    }
}

pub struct ScratchCrate {
    folder: TempDir,
    source: String,
}

impl ScratchCrate {
    /// Writes a program and fetches its dependencies, so that no timing includes the network.
    pub fn new(dependencies: &str, source: &str) -> Result<Self> {
        let this = Self { folder: tempfile::tempdir()?, source: source.to_owned() };
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n\
             [workspace]\n\n[dependencies]\n{dependencies}\n"
        );
        fs::write(this.path("Cargo.toml"), manifest)?;
        fs::create_dir(this.path("src"))?;
        this.touch()?;
        output_of(&mut this.cargo(&["fetch"]))?;
        Ok(this)
    }

    /// Makes the crate stale, but not its dependencies.
    pub fn touch(&self) -> Result<()> {
        Ok(fs::write(self.path("src/main.rs"), &self.source)?)
    }

    /// Times `cargo check` after an edit.
    pub fn check_seconds(&self) -> Result<f64> {
        self.touch()?;
        let mut check = self.cargo(&["check", "--offline"]);
        seconds(|| output_of(&mut check).map(drop))
    }

    /// Makes the next build a cold one.
    pub fn clean(&self) -> Result<()> {
        output_of(&mut self.cargo(&["clean", "--offline"])).map(drop)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env("CARGO_TARGET_DIR", self.path("target"))
            .env("CARGO_BUILD_BUILD_DIR", self.path("target"))
            // A compiler cache would make cold builds warm.
            .env("RUSTC_WRAPPER", "")
            // It would reuse the last round's work, and burden Descant alone, as a path dependency.
            .env("CARGO_INCREMENTAL", "0");
        command
    }

    fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(relative)
    }
}
