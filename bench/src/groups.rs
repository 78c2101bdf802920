//! Who is compared on what. Ratios are those of a group's first contender to each of the others.

use anyhow::{Context, Result};
use bumpalo::Bump;
use clap::ValueEnum;
use descant::Arena;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::contender::{Answer, Contender};
use crate::expressions::ast::digest;
use crate::expressions::descant::{arena, heap};
use crate::expressions::{pratt, pratt_tree};
use crate::input::{Document, Folders, Input};
use crate::{contender, expressions, json, list, lua, python, toml};

#[derive(Clone, Copy, ValueEnum)]
pub enum Group {
    JsonTree,
    JsonArena,
    JsonDecoded,
    JsonValue,
    Validation,
    Expressions,
    ExpressionsArena,
    Lua,
    LuaContextual,
    LuaLossless,
    Python,
    Toml,
    List,
}

impl Group {
    pub fn contenders(self) -> Vec<Contender> {
        match self {
            Self::JsonTree => vec![
                contender!("descant", json::descant::tree::parse, json::descant::answer),
                contender!("serde_json", serde_json::from_str::<Value>, Answer::Json),
                contender!("sonic-rs", json::sonic::parse, json::sonic::answer),
            ],
            Self::JsonArena => vec![
                contender!("descant", json::arena::tree::parse, json::arena::tree_answer, in Arena),
                contender!("sonic-rs", json::sonic::parse, json::sonic::answer),
            ],
            Self::JsonDecoded => vec![
                contender!("descant", json::arena::decoded::parse, json::arena::decoded_answer, in Arena),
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
                contender!("descant", heap::parse, heap::answer),
                contender!("peg", expressions::peg::parse, digest),
                contender!("lalrpop", expressions::lalrpop::parse, digest),
                contender!("logos", pratt::parse, pratt_tree::answer),
            ],
            Self::ExpressionsArena => vec![
                contender!("descant", arena::parse, arena::answer, in Arena),
                contender!("logos", pratt::parse, pratt_tree::answer),
                contender!("logos-bumpalo", pratt::parse_in, pratt_tree::answer, in Bump),
            ],
            Self::Lua => vec![
                contender!("descant", lua::parse, Answer::accepted),
                contender!("full_moon", full_moon::parse, Answer::accepted),
                lua::LUAC,
            ],
            Self::LuaLossless => vec![
                contender!("descant", lua::lossless, Answer::accepted),
                contender!("tree-sitter", lua::with_tree_sitter, Answer::accepted),
                contender!("full_moon", full_moon::parse, Answer::accepted),
            ],
            Self::LuaContextual => vec![
                contender!("descant-contextual", lua::contextual::parse_script, Answer::accepted),
                contender!("descant", lua::parse, Answer::accepted),
            ],
            Self::Python => vec![
                contender!("descant", python::in_arena::parse, Answer::accepted, in Arena),
                contender!("ruff", ruff_python_parser::parse_module, Answer::accepted),
                contender!("descant-heap", python::grammar::parse, Answer::accepted),
                contender!("descant-checked", python::parse_and_check, Answer::accepted),
            ],
            Self::Toml => vec![
                contender!("descant", toml::parse, Answer::accepted, in Arena),
                contender!("toml", toml::parse_with_toml, Answer::accepted),
            ],
            Self::List => vec![
                contender!("descant", list::parse, Answer::accepted),
                contender!("descant-arena", list::in_arena::parse, Answer::accepted, in Arena),
                contender!("descant-loop", list::repeated::parse, Answer::accepted),
                contender!("peg", list::parse_with_peg, Answer::accepted),
            ],
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::JsonTree => "JSON to each parser's own tree",
            Self::JsonArena => "JSON to a tree in an arena, which Descant leaves undecoded",
            Self::JsonDecoded => "JSON to a tree in an arena, with numbers and strings decoded",
            Self::ExpressionsArena => "generated statements to a tree in an arena (logos: Box)",
            Self::JsonValue => "JSON to a serde_json::Value (lalrpop reads tokens from logos)",
            Self::Validation => "JSON checked, with nothing built (serde_json: IgnoredAny)",
            Self::Expressions => "generated statements to a tree (lalrpop reads tokens from logos)",
            Self::Lua => {
                "Lua files to a tree (luac is one `luac5.4 -p` process for all the files, piped in as \
                 one chunk: its time includes starting up and compiling to bytecode)"
            }
            Self::LuaLossless => {
                "Lua files to a tree with all their text (tree-sitter: from scratch)"
            }
            Self::LuaContextual => {
                "Lua files to a tree, with every keyword contextual and with none"
            }
            Self::Python => {
                "Python files to a tree in an arena (descant-checked: on the heap, with the pass \
                 that refuses wrong targets)"
            }
            Self::Toml => "TOML to tables whose keys are checked (toml: its borrowed DeTable)",
            Self::List => "a list of numbers in plain BNF (descant-loop: as `NUMBER+ % \",\"`)",
        }
    }

    pub fn inputs(self, folders: &Folders) -> Result<Vec<Input>> {
        let generated = |name: &str, text| {
            let path = name.into();
            vec![Input::single(Document { path, text })]
        };
        Ok(match self {
            Self::JsonTree
            | Self::JsonArena
            | Self::JsonDecoded
            | Self::JsonValue
            | Self::Validation => {
                let documents = Document::read_all(folders.json()?, "json")?;
                documents.into_iter().map(Input::single).collect()
            }
            Self::Expressions | Self::ExpressionsArena => {
                generated("program", expressions::generate(2_000_000))
            }
            Self::Lua | Self::LuaContextual | Self::LuaLossless => vec![Input {
                name: "files".into(),
                documents: Document::read_all(&folders.lua, "lua")?,
            }],
            Self::Python => vec![python::library(folders)?],
            Self::Toml => toml::inputs(folders)?,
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
