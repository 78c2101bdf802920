//! Turns the pages of the manual into modules, for rustdoc.

use std::fmt::Write;
use std::io;
use std::path::{Path, PathBuf};

/// A module for each page, as source text.
pub fn modules() -> io::Result<String> {
    let mut source = String::new();
    for entry in folder().read_dir()? {
        let path = entry?.path();
        if let Some(name) = path.file_name().and_then(|name| module_name(name.to_str()?)) {
            let text = with_rustdoc_links(&std::fs::read_to_string(&path)?);
            // Including the file tells Cargo that the docs depend on it.
            let dependency = format!("const _: &str = include_str!({path:?});");
            _ = write!(source, "#[doc = {text:?}] pub mod {name} {{ {dependency} }}");
        }
    }
    Ok(source)
}

/// The package has a copy of the pages. In a checkout that is a link, which not all systems keep.
fn folder() -> PathBuf {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let copy = Path::new(&package).join("docs");
    if copy.is_dir() { copy } else { Path::new(&package).join("../docs") }
}

fn module_name(file: &str) -> Option<String> {
    Some(file.strip_suffix(".md").filter(|stem| !stem.contains('/'))?.replace('-', "_"))
}

fn with_rustdoc_links(page: &str) -> String {
    let parts = page.split("```").enumerate();
    let parts =
        parts.map(|(index, part)| if index % 2 == 0 { relinked(part) } else { part.into() });
    parts.collect::<Vec<_>>().join("```")
}

/// A link to a page leads to its module. Of a link to any other file, only the text stays.
fn relinked(mut prose: &str) -> String {
    let mut done = String::new();
    while let Some((before, rest)) = prose.split_once("](")
        && let Some((target, after)) = rest.split_once(')')
    {
        let (file, fragment) = target.split_at(target.find('#').unwrap_or(target.len()));
        let is_file = !file.is_empty() && !file.contains(':') && file.contains(['.', '/']);
        done += &match (module_name(file), before.rsplit_once('[')) {
            (Some(name), _) => format!("{before}](crate::manual::{name}{fragment})"),
            (None, Some((head, text))) if is_file => {
                format!("{}{text}", head.trim_end_matches('!'))
            }
            _ => format!("{before}]({target})"),
        };
        prose = after;
    }
    done + prose
}

#[cfg(test)]
mod tests {
    use super::with_rustdoc_links;

    #[test]
    fn only_links_to_files_change() {
        let page = "[a](beyond-ll1.md#x), [b](../examples/json), ![c](c.png)";
        assert_eq!(with_rustdoc_links(page), "[a](crate::manual::beyond_ll1#x), b, c");
        let kept = "[a](#x) [b](https://docs.rs/b.md)\n```\nfs[0](a.md)\n```";
        assert_eq!(with_rustdoc_links(kept), kept);
    }
}
