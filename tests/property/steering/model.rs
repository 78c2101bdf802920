//! Grammars whose actions write to a log in their state, which so stands for the tree.

/// Token `k` is the `k`th letter, in either case.
pub const TOKENS: usize = 12;
pub const FLAGS: usize = 2;

/// The first rule is the start rule.
#[derive(Clone, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    pub recover: bool,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub operator: Option<(&'static str, usize)>,
    pub only: Option<Switch>,
    pub guard: Option<Guard>,
    pub attempt: bool,
    pub action: Option<Action>,
}

/// A flag, and whether it is on.
pub type Switch = (usize, bool);

#[derive(Clone, Copy)]
pub enum Guard {
    IsUpperCase,
    LogIsEven,
}

/// It logs `id`. A `fussy` one fails instead if the log's length leaves 2 when divided by 3.
#[derive(Clone, Copy)]
pub struct Action {
    pub id: usize,
    pub fussy: bool,
}

#[derive(Clone)]
pub struct Item {
    pub term: Term,
    pub with: Option<Switch>,
    pub commit: bool,
    pub level: Option<usize>,
}

#[derive(Clone)]
pub enum Term {
    Token(usize),
    Rule(usize),
    Group(Vec<Alternative>, Repeat),
}

/// Optional parts and lists are greedy.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeat {
    Once,
    Optional,
    Many,
}

pub fn letter(token: usize) -> char {
    char::from(b'a' + token as u8)
}

impl From<Term> for Item {
    fn from(term: Term) -> Self {
        Self { term, with: None, commit: false, level: None }
    }
}

impl Grammar {
    /// The input of `grammar!`, after its options.
    pub fn source(&self) -> String {
        let flags = (0..FLAGS).map(|flag| format!("flag f{flag};"));
        let tokens = (0..TOKENS).map(letter).map(|lower| {
            let upper = lower.to_ascii_uppercase();
            format!("token {upper} = r\"[{lower}{upper}]\";")
        });
        let mut source = flags.chain(tokens).collect::<Vec<_>>().join(" ");
        for (index, Rule { alternatives, recover }) in self.rules.iter().enumerate() {
            let recover = if *recover { "#[recover] " } else { "" };
            source += &format!("\n{recover}r{index} -> () ::= {};", choice(alternatives));
        }
        source
    }
}

fn choice(alternatives: &[Alternative]) -> String {
    alternatives.iter().map(alternative).collect::<Vec<_>>().join(" | ")
}

fn alternative(
    Alternative { items, operator, only, guard, attempt, action }: &Alternative,
) -> String {
    let attributes = [
        operator.map(|(fixity, level)| format!("#[{fixity}({level})]")),
        only.map(|only| switch("only", only)),
        guard.map(|guard| match guard {
            Guard::IsUpperCase => "#[guard(next.starts_with(char::is_uppercase))]".into(),
            Guard::LogIsEven => "#[guard(state.0.len() % 2 == 0)]".into(),
        }),
        attempt.then(|| "#[attempt]".into()),
        items.is_empty().then(|| "epsilon".into()),
    ];
    let action = action.map(|Action { id, fussy }| match fussy {
        true => format!("=> {{ state.check()?; state.0.push({id}) }}"),
        false => format!("=> {{ state.0.push({id}) }}"),
    });
    let words = attributes.into_iter().flatten().chain(items.iter().map(item)).chain(action);
    words.collect::<Vec<_>>().join(" ")
}

fn item(Item { term, with, commit, level }: &Item) -> String {
    let term = match term {
        Term::Token(token) => letter(*token).to_uppercase().to_string(),
        Term::Rule(rule) => format!("r{rule}"),
        Term::Group(group, Repeat::Once) => format!("({})", choice(group)),
        Term::Group(group, Repeat::Optional) => format!("#[greedy] ({})?", choice(group)),
        Term::Group(group, Repeat::Many) => format!("#[greedy] ({})*", choice(group)),
    };
    let words = [
        commit.then(|| "#[commit]".into()),
        with.map(|with| switch("with", with)),
        level.map(|level| format!("#[level({level})]")),
        Some(term),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn switch(attribute: &str, (flag, is_on): Switch) -> String {
    format!("#[{attribute}({}f{flag})]", if is_on { "" } else { "!" })
}
