//! JSON by sonic-rs. Its docs ask for `-C target-cpu=native`; like every other contender it gets
//! that only if `RUSTFLAGS` says so.

use crate::contender::Answer;

pub fn parse(text: &str) -> sonic_rs::Result<sonic_rs::Value> {
    sonic_rs::from_str(text)
}

pub fn answer(tree: sonic_rs::Value) -> Answer {
    Answer::Json(serde_json::to_value(tree).expect("a JSON tree converts to JSON"))
}
