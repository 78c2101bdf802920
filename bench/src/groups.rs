//! Who is compared on what. Ratios are those of a group's first contender to each of the others.

use anyhow::{Context, Result};
use clap::ValueEnum;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::contender::{Answer, Contender};
use crate::expressions::ast::digest;
use crate::input::{Document, Folders, Input};
use crate::{contender, expressions, json, list, lua};

#[derive(Clone, Copy, ValueEnum)]
pub enum Group {
    JsonTree,
    JsonValue,
    Validation,
    Expressions,
    Lua,
    List,
}

impl Group {
    /// The list parsers exist to show scaling, and are compared only on request.
    pub const COMPARED: [Self; 5] =
        [Self::JsonTree, Self::JsonValue, Self::Validation, Self::Expressions, Self::Lua];

    pub fn contenders(self) -> Vec<Contender> {
        match self {
            Self::JsonTree => vec![
                contender!("descant", json::descant::tree::parse, json::descant::answer),
                contender!("serde_json", serde_json::from_str::<Value>, Answer::Json),
                contender!("sonic-rs", json::sonic::parse, json::sonic::answer),
            ],
            Self::JsonValue => vec![
                contender!("descant", json::descant::actions::parse, Answer::Json),
                contender!("serde_json", serde_json::from_str::<Value>, Answer::Json),
                contender!("peg", json::peg::parse, Answer::Json),
                contender!("winnow", json::winnow::parse, Answer::Json),
                contender!("pest", json::pest::parse, Answer::Json),
                contender!("lalrpop", json::lalrpop::parse, Answer::Json),
                contender!("logos", json::logos::parse, Answer::Json),
            ],
            Self::Validation => vec![
                contender!("descant", json::descant::validation::parse, Answer::accepted),
                contender!("serde_json", serde_json::from_str::<IgnoredAny>, Answer::accepted),
            ],
            Self::Expressions => vec![
                contender!("descant", expressions::descant::parse, expressions::descant::answer),
                contender!("peg", expressions::peg::parse, digest),
                contender!("lalrpop", expressions::lalrpop::parse, digest),
                contender!("logos", expressions::pratt::parse, digest),
            ],
            Self::Lua => vec![
                contender!("descant", lua::parse, Answer::accepted),
                contender!("full_moon", full_moon::parse, Answer::accepted),
                lua::LUAC,
            ],
            Self::List => vec![
                contender!("descant", list::parse, Answer::accepted),
                contender!("peg", list::parse_with_peg, Answer::accepted),
            ],
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::JsonTree => "JSON to each parser's own tree",
            Self::JsonValue => "JSON to a serde_json::Value (lalrpop reads tokens from logos)",
            Self::Validation => "JSON checked, with nothing built (serde_json: IgnoredAny)",
            Self::Expressions => "generated statements to a tree (lalrpop reads tokens from logos)",
            Self::Lua => {
                "Lua files to a tree (luac is one `luac5.4 -p` process for all the files, piped in as \
                 one chunk: its time includes starting up and compiling to bytecode)"
            }
            Self::List => "a generated list of numbers, separated by commas",
        }
    }

    pub fn inputs(self, folders: &Folders) -> Result<Vec<Input>> {
        let generated = |name: &str, text| {
            let path = name.into();
            vec![Input::single(Document { path, text })]
        };
        Ok(match self {
            Self::JsonTree | Self::JsonValue | Self::Validation => {
                let documents = Document::read_all(folders.json()?, "json")?;
                documents.into_iter().map(Input::single).collect()
            }
            Self::Expressions => generated("program", expressions::generate(2_000_000)),
            Self::Lua => vec![Input {
                name: "files".into(),
                documents: Document::read_all(&folders.lua, "lua")?,
            }],
            Self::List => generated("list", list::generate(200_000)),
        })
    }

    /// The name on the command line.
    pub fn name(self) -> String {
        let value = self.to_possible_value().expect("no group is skipped");
        value.get_name().to_owned()
    }

    pub fn contender(self, name: &str) -> Result<Contender> {
        let contenders = self.contenders();
        let names: Vec<_> = contenders.iter().map(|each| each.name).collect();
        let found = contenders.into_iter().find(|each| each.name == name);
        found.with_context(|| format!("no `{name}` in {}: try {}", self.name(), names.join(", ")))
    }
}
