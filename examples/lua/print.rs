//! `--print`: a file as its tree prints it, which is tidy but has no comments.

use crate::grammar;
use std::io::{self, Write};

/// Writes the file if it has no errors, and returns a report for each.
pub fn file(name: &str, file: &[u8], out: &mut dyn Write) -> io::Result<Vec<String>> {
    // Lua allows any bytes in strings. Read as Latin-1, each is a character that can be written back.
    let file = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    let utf8 = str::from_utf8(file).ok();
    let text = utf8.map_or_else(|| file.iter().copied().map(char::from).collect(), str::to_owned);
    let code = grammar::without_shebang(&text);
    let Ok(chunk) = grammar::parse(code) else {
        let errors = grammar::parser(code).recover().errors;
        return Ok(errors.iter().map(|error| error.report(name, code).to_string()).collect());
    };
    let printed = match &text[..text.len() - code.len()] {
        "" => format!("{chunk:#}\n"),
        shebang => format!("{shebang}\n{chunk:#}\n"),
    };
    match utf8 {
        Some(_) => out.write_all(printed.as_bytes())?,
        None => out.write_all(&printed.chars().map(|c| c as u8).collect::<Vec<_>>())?,
    }
    Ok(Vec::new())
}
