//! Descant side by side with other parsers.
//!
//! [`groups`] lists who is compared on what, and [`modes`] holds the measurements.

mod child;
pub mod contender;
pub mod expressions;
pub mod groups;
pub mod input;
pub mod json;
pub mod list;
pub mod lua;
pub mod modes;
pub mod python;
mod scratch_crate;
mod statistics;
mod table;
pub mod toml;
