//! Decisions beyond one token, a module per topic.

#[allow(dead_code, reason = "the other test programs use the rest")]
#[path = "../common/mod.rs"]
mod common;

mod commit;
mod flags;
mod guards;
mod inner_guards;
mod levels;
mod lookahead;
mod own_errors;
mod state;
mod together;
