//! What the examples share as command-line programs. None of it is needed to use Descant.

#![allow(dead_code, reason = "each example uses a part of this module")]

pub mod source;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// The command line, without the program's name.
pub struct Arguments {
    /// Each with its values.
    flags: Vec<(String, Vec<OsString>)>,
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
/// A flag that takes values is known with their names, as `--rename OLD NEW`.
pub fn run(
    usage: &str,
    known_flags: &[&str],
    program: impl FnOnce(&Arguments, &mut dyn Write) -> Result<(), Failure>,
) -> ExitCode {
    let arguments = Arguments::from_command_line(known_flags);
    let mut out = BufWriter::new(io::stdout().lock());
    let misuse =
        arguments.flags.iter().find_map(|(flag, values)| match value_count(known_flags, flag) {
            None => Some(format!("unknown option {flag:?}")),
            Some(count) => (values.len() < count).then(|| format!("{flag} takes {count} values")),
        });
    let result = if arguments.has("--help") || arguments.has("-h") {
        writeln!(out, "{usage}").map_err(Failure::Output)
    } else if let Some(message) = misuse {
        Err(Failure::Usage(message))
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
    fn from_command_line(known_flags: &[&str]) -> Self {
        let (mut flags, mut operands) = (Vec::new(), Vec::new());
        let mut arguments = std::env::args_os().skip(1);
        while let Some(argument) = arguments.next().filter(|argument| argument != "--") {
            match argument.to_str() {
                Some(text) if is_flag(text) => {
                    let values =
                        arguments.by_ref().take(value_count(known_flags, text).unwrap_or(0));
                    flags.push((text.to_owned(), values.collect()));
                }
                _ => operands.push(argument),
            }
        }
        operands.extend(arguments);
        Self { flags, operands }
    }

    pub fn has(&self, flag: &str) -> bool {
        self.values(flag).is_some()
    }

    pub fn values(&self, flag: &str) -> Option<&[OsString]> {
        self.flags.iter().find(|(given, _)| given == flag).map(|(_, values)| values.as_slice())
    }
}

fn value_count(known_flags: &[&str], flag: &str) -> Option<usize> {
    let known = known_flags.iter().find(|known| known.split(' ').next() == Some(flag))?;
    Some(known.matches(' ').count())
}

/// A flag has a letter after its dashes, so that `-` and `-2^2` are operands.
fn is_flag(argument: &str) -> bool {
    argument.starts_with('-')
        && argument.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphabetic())
}
