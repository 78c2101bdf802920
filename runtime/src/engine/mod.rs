//! The part of every parser that is the same for all grammars.
//!
//! Generated rule functions drive a [`State`] over an input, a [`Text`], a [`Reader`] or a
//! [`Stream`]. Hot paths are generic and inlined.
//! Whatever runs only after a failure takes `dyn Input`, so that it
//! is compiled once, here.

mod attempt;
mod backup;
mod brackets;
mod bypassed;
mod context;
mod failure;
mod hindsight;
mod history;
mod input;
mod lookahead;
mod outcome;
mod payload;
mod recovery;
mod resync;
mod rewind;
pub mod scan;
mod state;
mod stream;
mod tables;
mod text;
mod tokens;
#[cfg(feature = "std")]
mod trace;
mod user_code;
mod values;

#[cfg(feature = "lossless")]
pub(crate) use context::Corrector;
pub use context::{Automaton, Guide, Layout, Lexicon, Move, Pattern, Reader, traits};
pub use failure::Failed;
pub use input::{Checkpoint, Input, Peek};
pub use lookahead::{Callers, Question, RuleSteps, Step};
pub use outcome::{Mode, Options, Outcome, Recovered};
pub(crate) use payload::Payload;
pub use rewind::Rewind;
pub use state::State;
pub use stream::{IntoToken, Stream, Taken, TokenSource};
pub use tables::{Bracket, END, INVALID, Kind, Landmarks, SKIP, Tables, contains, union};
pub use text::{Match, Text, class_of};
pub use tokens::{Tokens, tokens, tokens_in_context};
pub use user_code::{Choice, Returned, apply};
pub use values::{ActionError, Lists, Scratch, Share, from_text, hold, span};
