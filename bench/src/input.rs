//! The texts that contenders parse, read or generated before any timing starts.

use std::ffi::OsStr;
use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};

/// Where the inputs that are not generated lie.
#[derive(clap::Args)]
pub struct Folders {
    /// A folder of `.json` files
    #[arg(value_name = "DATA_DIR", required = true)]
    json: Option<PathBuf>,
    /// A folder of `.lua` files; the default is from Debian's lua-penlight
    #[arg(long, value_name = "DIR", default_value = "/usr/share/lua/5.1/pl")]
    pub lua: PathBuf,
}

impl Folders {
    /// The field is optional only so that subcommands can do without it.
    pub fn json(&self) -> Result<&Path> {
        self.json.as_deref().context("DATA_DIR is missing")
    }

    /// The arguments that give a child process the same folders.
    pub fn arguments(&self) -> Result<[&OsStr; 3]> {
        Ok([self.json()?.as_ref(), "--lua".as_ref(), self.lua.as_ref()])
    }
}

/// What one measurement covers: usually one document, but all the Lua files together.
pub struct Input {
    pub name: String,
    pub documents: Vec<Document>,
}

impl Input {
    pub fn single(document: Document) -> Self {
        let name = document.path.file_stem().unwrap_or_default();
        Self { name: name.to_string_lossy().into_owned(), documents: vec![document] }
    }

    pub fn bytes(&self) -> usize {
        self.documents.iter().map(|each| each.text.len()).sum()
    }
}

pub struct Document {
    /// For generated text, just a name.
    pub path: PathBuf,
    pub text: String,
}

impl Document {
    pub fn read(path: PathBuf) -> Result<Self> {
        let text =
            fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self { path, text })
    }

    /// Reads the files directly in `folder` that have the extension, sorted by name.
    pub fn read_all(folder: &Path, extension: &str) -> Result<Vec<Self>> {
        let shown = folder.display();
        let mut paths = Vec::new();
        for entry in fs::read_dir(folder).with_context(|| format!("cannot read {shown}"))? {
            paths.push(entry?.path());
        }
        paths.retain(|path| path.extension().is_some_and(|found| found == extension));
        ensure!(!paths.is_empty(), "no .{extension} files in {shown}");
        paths.sort();
        paths.into_iter().map(Self::read).collect()
    }

    #[cold]
    pub fn rejected(&self, error: &dyn Debug) -> anyhow::Error {
        anyhow!("{} was rejected: {error:?}", self.path.display())
    }
}
