//! What the examples share as command-line programs. None of it is needed to use Descant.

#![allow(dead_code, reason = "each example uses a part of this module")]

pub mod source;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// The command line, without the program's name.
pub struct Arguments {
    flags: Vec<String>,
    pub operands: Vec<OsString>,
}

/// Why a program ends early.
pub enum Failure {
    /// The command line is wrong.
    Usage(String),
    /// The input is wrong. The text is ready to print.
    Input(String),
    /// Standard output cannot be written to.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Runs `program` on the command line and standard output, and turns its result into an exit code.
pub fn run(
    usage: &str,
    known_flags: &[&str],
    program: impl FnOnce(&Arguments, &mut dyn Write) -> Result<(), Failure>,
) -> ExitCode {
    let arguments = Arguments::from_command_line();
    let mut out = BufWriter::new(io::stdout().lock());
    let unknown = arguments.flags.iter().find(|flag| !known_flags.contains(&flag.as_str()));
    let result = if arguments.has("--help") || arguments.has("-h") {
        writeln!(out, "{usage}").map_err(Failure::Output)
    } else if let Some(flag) = unknown {
        Err(Failure::Usage(format!("unknown option {flag:?}")))
    } else {
        program(&arguments, &mut out)
    };
    let flushed = out.flush().map_err(Failure::Output);

    let (message, code) = match result.and(flushed) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => (format!("error: cannot write the output: {error}"), 1),
        Err(Failure::Input(message)) => (message, 1),
        Err(Failure::Usage(message)) => (format!("error: {message}\n\n{usage}"), 2),
    };
    // `eprintln!` would panic if standard error were closed too.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(code)
}

impl Arguments {
    fn from_command_line() -> Self {
        let (mut flags, mut operands) = (Vec::new(), Vec::new());
        let mut arguments = std::env::args_os().skip(1);
        for argument in arguments.by_ref().take_while(|argument| argument != "--") {
            match argument.to_str() {
                Some(text) if is_flag(text) => flags.push(text.to_owned()),
                _ => operands.push(argument),
            }
        }
        operands.extend(arguments);
        Self { flags, operands }
    }

    pub fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|given| given == flag)
    }
}

/// A flag has a letter after its dashes, so that `-` and `-2^2` are operands.
fn is_flag(argument: &str) -> bool {
    argument.starts_with('-')
        && argument.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphabetic())
}
