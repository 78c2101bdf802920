//! How the compiler speaks to its user.

pub mod diagnostics;
pub mod notation;
