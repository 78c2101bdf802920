//! Prints a grammar as the input of `grammar!`.

use super::{Alternative, Atom, Builds, Grammar, Item, Lexical, Repeat, Rule, variant_name};

impl Grammar {
    pub fn source(&self) -> String {
        let mut lines = Vec::new();
        lines.extend(self.rewrite.then(|| "#![rewrite]".to_owned()));
        lines.extend(self.vocabulary.ignore_case.then(|| "#![ignore_case]".to_owned()));
        lines.extend(self.lookahead.map(|k| format!("#![lookahead({k})]")));
        lines.extend(self.vocabulary.layout().map(|_| "#![layout]".to_owned()));
        lines
            .extend((0..self.vocabulary.entries.len()).filter_map(|entry| self.declaration(entry)));
        lines.extend(self.rules.iter().enumerate().map(|(index, rule)| self.rule(index, rule)));
        lines.join("\n")
    }

    fn declaration(&self, entry: usize) -> Option<String> {
        let manner = self.vocabulary.manner(entry);
        let is_contextual = self.vocabulary.is_contextual(entry);
        let attribute =
            is_contextual.then(|| format!("#[{:?}] ", manner.competition).to_lowercase());
        let regex = |regex| format!("r#\"{}{regex}\"#", if manner.starts_line { "^" } else { "" });
        match &self.vocabulary.entries[entry] {
            Lexical::Literal(text) => Some(format!("{}token {text:?};", attribute?)),
            Lexical::Token(it) => {
                Some(format!("{}token T{entry} = {};", attribute.unwrap_or_default(), regex(it)))
            }
            Lexical::Skip(it) => Some(format!("skip {};", regex(it))),
        }
    }

    fn rule(&self, index: usize, rule: &Rule) -> String {
        let spanned = if rule.spanned { "#[spanned] " } else { "" };
        let recover = match (rule.recover, rule.computed) {
            (false, _) => "",
            (true, false) => "#[recover] ",
            (true, true) => "#[recover(crate::show(\"Error\", &[]))] ",
        };
        let returns = if rule.computed { " -> crate::Shown" } else { "" };
        let alternatives = self.alternatives(&rule.alternatives, rule).join("\n    | ");
        format!("{spanned}{recover}r{index}{returns} ::= {alternatives};")
    }

    fn alternatives(&self, alternatives: &[Alternative], rule: &Rule) -> Vec<String> {
        let print = |(index, alternative): (usize, &Alternative)| {
            let operator = alternative.operator.map_or(String::new(), |operator| {
                format!("#[{:?}({})] ", operator.fixity, operator.level).to_lowercase()
            });
            let attempt = if alternative.attempt { "#[attempt] " } else { "" };
            let items = self.items(&alternative.items);
            format!("{operator}{attempt}{items}{}", ending(index, alternative, rule))
        };
        alternatives.iter().enumerate().map(print).collect()
    }

    fn items(&self, items: &[Item]) -> String {
        if items.is_empty() {
            return "epsilon".to_owned();
        }
        items.iter().map(|item| self.item(item)).collect::<Vec<_>>().join(" ")
    }

    fn item(&self, item: &Item) -> String {
        let greedy = if item.greedy { "#[greedy] " } else { "" };
        let label = if item.dropped { Some("_") } else { item.label.as_deref() };
        let label = label.map_or(String::new(), |label| format!("{label}:"));
        let atom = match &item.atom {
            Atom::Terminal(terminal) => self.terminal(*terminal),
            Atom::Rule(rule) => format!("r{rule}"),
            Atom::Group(items) => format!("({})", self.items(items)),
            Atom::Choice(alternatives) => {
                format!("({})", self.alternatives(alternatives, &Rule::default()).join(" | "))
            }
        };
        format!("{greedy}{label}{atom}{}", self.repeat(item.repeat))
    }

    fn repeat(&self, repeat: Repeat) -> String {
        match repeat {
            Repeat::Once => String::new(),
            Repeat::Optional => "?".to_owned(),
            Repeat::List { at_least_one, separator } => {
                let separator = separator.map_or(String::new(), |separator| {
                    let sign = if separator.may_trail { "%%" } else { "%" };
                    let drop =
                        if self.vocabulary.is_literal(separator.terminal) { "" } else { "_:" };
                    format!(" {sign} {drop}{}", self.terminal(separator.terminal))
                });
                format!("{}{separator}", if at_least_one { '+' } else { '*' })
            }
        }
    }

    fn terminal(&self, terminal: usize) -> String {
        let manner = self.vocabulary.manner(terminal);
        match (&self.vocabulary.entries[terminal], manner.excepted) {
            (Lexical::Literal(name), _) if manner.is_layout => name.clone(),
            (Lexical::Literal(text), _) => format!("{text:?}"),
            (_, Some(text)) => format!("T{terminal} - {text:?}"),
            _ => format!("T{terminal}"),
        }
    }
}

fn ending(index: usize, alternative: &Alternative, rule: &Rule) -> String {
    let name = variant_name(index);
    match (alternative.builds, rule.computed) {
        (Builds::Struct, _) | (Builds::PassThrough, true) => String::new(),
        (Builds::PassThrough, false) => " => _".to_owned(),
        (Builds::Variant, false) => format!(" => {name}"),
        (Builds::Variant, true) => {
            let labels = alternative.items.iter().filter_map(|item| item.label.as_deref());
            let values = labels.chain(rule.spanned.then_some("span"));
            let values: Vec<_> = values.map(|value| format!("&{value}")).collect();
            format!(" => {{ crate::show({name:?}, &[{}]) }}", values.join(", "))
        }
    }
}
