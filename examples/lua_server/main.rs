//! A language server for Lua 5.4, over standard input and output.

#[path = "../lua/grammar.rs"]
mod grammar;
mod lua;
mod server;

use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: lua_server [--stdio]

A language server for Lua 5.4. An editor starts it, and talks to it over standard input and output.";

fn main() -> ExitCode {
    let complain = |message: &str, code: u8| {
        // `eprintln!` would panic if standard error were closed.
        let _ = writeln!(io::stderr(), "{message}");
        ExitCode::from(code)
    };
    match std::env::args_os().skip(1).find(|argument| argument != "--stdio") {
        Some(flag) if flag == "--help" || flag == "-h" => {
            writeln!(io::stdout(), "{USAGE}").map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
        }
        Some(other) => complain(&format!("error: unknown argument {other:?}\n\n{USAGE}"), 2),
        None => match server::serve::<lua::Lua>(io::stdin().lock(), io::stdout().lock()) {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => complain("error: the client left without a shutdown", 1),
            Err(error) => complain(&format!("error: the client is out of reach: {error}"), 1),
        },
    }
}
