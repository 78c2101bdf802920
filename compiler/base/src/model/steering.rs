//! The attributes that steer decisions: flags, guards, commits and levels.

use crate::loops::Loops;
use crate::settings::Name;
use crate::site::Site;
use proc_macro2::{Ident, TokenStream};

/// What an item's attributes say about how it is parsed.
#[derive(Clone, Default)]
pub struct Steering {
    pub commit: Option<Site>,
    /// Once resolved, only a call of a rule with operators has one.
    pub level: Option<(Site, u32)>,
    /// Of two that name one flag, the later holds.
    pub with: Vec<Switch>,
}

/// What must hold for an alternative to be taken.
#[derive(Clone, Default)]
pub struct Conditions {
    pub guard: Option<Guard>,
    pub only: Vec<Switch>,
}

/// `f` or `!f`.
#[derive(Clone)]
pub struct Switch {
    pub flag: Name,
    pub is_on: bool,
}

#[derive(Clone)]
pub struct Guard {
    pub condition: TokenStream,
    /// The name by which it asks about the state, if it does.
    pub state: Option<Ident>,
    pub site: Site,
    /// Numbers the source text, and so is shared by all uses of a template.
    pub source: usize,
}

impl Steering {
    /// For an item that stands inside one with `outer`.
    pub fn inside(self, outer: &Self) -> Self {
        Self {
            commit: self.commit.or(outer.commit),
            level: self.level.or(outer.level),
            with: outer.with.iter().cloned().chain(self.with).collect_vec(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.commit.is_none() && self.level.is_none() && self.with.is_empty()
    }

    /// The attributes as written, each with a space after it.
    pub fn notation(&self) -> String {
        let commit = if self.commit.is_some() { "#[commit] " } else { "" };
        let level = self.level.map(|(_, level)| format!("#[level({level})] "));
        format!("{commit}{}{}", switches("with", &self.with), level.unwrap_or_default())
    }
}

impl Conditions {
    pub fn is_empty(&self) -> bool {
        self.guard.is_none() && self.only.is_empty()
    }

    /// The attributes as written, each with a space after it.
    pub fn notation(&self) -> String {
        let guard = self.guard.as_ref().map(|guard| format!("#[guard({})] ", guard.condition));
        switches("only", &self.only) + &guard.unwrap_or_default()
    }
}

fn switches(attribute: &str, switches: &[Switch]) -> String {
    if switches.is_empty() {
        return String::new();
    }
    let written = |it: &Switch| format!("{}{}", if it.is_on { "" } else { "!" }, it.flag.text);
    format!("#[{attribute}({})] ", switches.iter().map(written).collect_vec().join(", "))
}
