//! What the stages of the compiler share. No stage lives here.

#![doc(hidden)]

mod messages;
mod model;
mod tools;

pub use messages::*;
pub use model::*;
pub use tools::*;
