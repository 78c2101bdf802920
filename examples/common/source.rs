//! Reads a program's input, and words errors in it.

use super::{Arguments, Failure};
use descant::ParseError;
use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;

/// An input, and the name that messages give it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: text.to_owned() }
    }

    /// The one file on the command line, or `sample` if there is none.
    pub fn file_or_sample(arguments: &Arguments, sample: &str) -> Result<Self, Failure> {
        match arguments.operands.as_slice() {
            [] => Ok(Self::new("<sample>", sample)),
            [path] => Self::read(path).map_err(Failure::Input),
            _ => Err(Failure::Usage("expected at most one file".to_owned())),
        }
    }

    /// Reads UTF-8 from a file, or from standard input for `-`.
    pub fn read(path: &OsStr) -> Result<Self, String> {
        let (name, bytes) = read_bytes(path)?;
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => {
                let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
                let valid = Self::new(&name, &String::from_utf8_lossy(&bytes[..offset]));
                Err(valid.error_at(offset, format!("invalid UTF-8 (byte {:#04X})", bytes[offset])))
            }
        }
    }

    /// As `read`, but bytes that are not UTF-8 become U+FFFD.
    pub fn read_lossy(path: &OsStr) -> Result<Self, String> {
        let (name, bytes) = read_bytes(path)?;
        Ok(Self { name, text: String::from_utf8_lossy(&bytes).into_owned() })
    }

    /// A parse error, shown in the text.
    pub fn rejected(&self, error: &ParseError) -> Failure {
        Failure::Input(error.report(&self.name, &self.text).to_string())
    }

    /// A message about the byte at `offset`, for errors that are not the parser's.
    pub fn error_at(&self, offset: usize, message: impl Display) -> String {
        let before = self.text[..offset].trim_start_matches('\u{feff}');
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        format!("error: {message}\n --> {}:{line}:{column}", self.name)
    }
}

/// The name that messages give a file, and its content.
pub fn read_bytes(path: &OsStr) -> Result<(String, Vec<u8>), String> {
    let (name, bytes) = if path == "-" {
        let mut bytes = Vec::new();
        ("<stdin>".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (Path::new(path).display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| format!("error: cannot read {name}: {error}"))?;
    match wide_encoding(&bytes) {
        Some(encoding) => Err(format!("error: {name} is in {encoding}: convert it to UTF-8")),
        None => Ok((name, bytes)),
    }
}

/// Goes by the byte-order mark, or else by the zero bytes around leading ASCII characters.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [1..=0x7F, 0, _, 0, ..] | [0, 1..=0x7F, 0, _, ..] => Some("UTF-16"),
        _ => None,
    }
}
