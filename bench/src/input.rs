//! The texts that contenders parse, read or generated before any timing starts.

use std::ffi::OsStr;
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{env, fs};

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
    /// Python's standard library; the default is that of `python3`
    #[arg(long, value_name = "DIR")]
    python: Option<PathBuf>,
    /// A tree with Cargo manifests and lock files; the default is Cargo's downloaded sources
    #[arg(long, value_name = "DIR")]
    toml: Option<PathBuf>,
}

impl Folders {
    /// The field is optional only so that subcommands can do without it.
    pub fn json(&self) -> Result<&Path> {
        self.json.as_deref().context("DATA_DIR is missing")
    }

    pub fn python(&self) -> Result<PathBuf> {
        self.python.clone().map_or_else(crate::python::installed_library, Ok)
    }

    pub fn toml(&self) -> Result<PathBuf> {
        let cargo_home = env::var_os("CARGO_HOME").map(PathBuf::from);
        let cargo_home = cargo_home.or_else(|| Some(env::home_dir()?.join(".cargo")));
        let sources = cargo_home.map(|home| home.join("registry/src"));
        self.toml.clone().or(sources).context("give --toml DIR")
    }

    /// The arguments that give a child process the same folders.
    pub fn arguments(&self) -> Result<Vec<&OsStr>> {
        let mut arguments = vec![self.json()?.as_ref(), "--lua".as_ref(), self.lua.as_ref()];
        for (flag, folder) in [("--python", &self.python), ("--toml", &self.toml)] {
            arguments.extend(folder.iter().flat_map(|it| [flag.as_ref(), it.as_os_str()]));
        }
        Ok(arguments)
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

    /// Reads the wanted files at any depth below `root`, sorted by path, if they are UTF-8.
    pub fn read_below(root: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Result<Vec<Self>> {
        let (mut folders, mut documents) = (vec![root.to_owned()], Vec::new());
        while let Some(folder) = folders.pop() {
            let entries = fs::read_dir(&folder);
            for entry in entries.with_context(|| format!("cannot read {}", folder.display()))? {
                let entry = entry?;
                if entry.file_type()?.is_dir() {
                    folders.push(entry.path());
                } else if is_wanted(&entry.path()) {
                    documents.extend(Self::read(entry.path()));
                }
            }
        }
        ensure!(!documents.is_empty(), "nothing to parse in {}", root.display());
        documents.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(documents)
    }

    #[cold]
    pub fn rejected(&self, error: &dyn Debug) -> anyhow::Error {
        anyhow!("{} was rejected: {error:?}", self.path.display())
    }
}
