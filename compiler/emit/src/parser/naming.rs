//! Names for functions and variables, taken from the grammar so that `cargo expand` reads well.

use super::Writer;
use descant_base::bnf::{Bnf, Call, Mark, Op, Role, Step, Value, Var};
use descant_base::ebnf::Label;
use descant_base::grammar::{Grammar, RuleId, Symbol};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::Type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// For each variable, a word for what it holds.
pub fn meanings(grammar: &Grammar, bnf: &Bnf<'_>) -> Vec<String> {
    let mut words = vec![String::new(); bnf.var_types.len()];
    for rule in &bnf.rules {
        for (index, &parameter) in rule.parameters.iter().enumerate() {
            words[parameter] = match (rule.role, index, &bnf.var_types[parameter]) {
                (Role::Written | Role::Operators, 0, _) => "lowest_level",
                (Role::Rest, ..) => "list",
                (_, _, Type::Usize) => "start",
                _ => "left",
            }
            .into();
        }
    }
    for step in bnf.productions().flat_map(|(_, production)| &production.steps) {
        let Some(out) = step.out() else { continue };
        words[out] = match step {
            Step::Token { kind, .. } | Step::Build { op: Op::Convert(kind), .. } => {
                names::snake_case(&grammar.camel_name(Symbol::Token(*kind)))
            }
            Step::Call(call) => called(grammar, bnf, call),
            Step::Build { op: Op::Span, .. } => "span".into(),
            Step::Build { op: Op::Node, .. } => "node".into(),
            Step::Build { op: Op::Begin | Op::Push | Op::Finish, .. } => "list".into(),
            Step::Mark(Mark::Start(_)) => "start".into(),
            Step::Mark(Mark::End(_) | Mark::Reserve(_)) => "end".into(),
            _ => "value".into(),
        };
    }
    words
}

fn called(grammar: &Grammar, bnf: &Bnf<'_>, call: &Call<'_>) -> String {
    match call.item.map(|item| &item.label) {
        Some(Label::Named(label)) => names::unraw(label),
        _ => rule_word(grammar, bnf, call.rule),
    }
}

fn rule_word(grammar: &Grammar, bnf: &Bnf<'_>, rule: RuleId) -> String {
    let part = match bnf.rules[rule].role {
        Role::List => "_list",
        Role::Rest => "_rest",
        Role::Attempt => "_attempt",
        Role::Operators => "_operators",
        Role::Written => "",
        _ => "_part",
    };
    format!("{}{part}", grammar.rules[bnf.rules[rule].owner].name.text)
}

impl Writer<'_, '_> {
    /// A helper has its number in front, where no written rule's name can have one.
    pub(super) fn rule_name(&self, rule: RuleId) -> Ident {
        let word = rule_word(self.program.grammar, self.bnf, rule);
        match rule == self.bnf.rules[rule].owner {
            true => format_ident!("__parse_{word}"),
            false => format_ident!("__parse{rule}_{word}"),
        }
    }

    pub(super) fn var(&self, var: Var) -> Ident {
        format_ident!("__{}_{var}", self.meanings[var])
    }

    pub(super) fn vars(&self, vars: &[Var]) -> Vec<Ident> {
        vars.iter().map(|&var| self.var(var)).collect_vec()
    }

    pub(super) fn value(&self, value: Value) -> TokenStream {
        match value {
            Value::Var(number) => {
                let name = self.var(number);
                quote!(#name)
            }
            Value::Number(number) => quote!(#number),
            Value::Bool(truth) => quote!(#truth),
            Value::Unit => quote!(()),
        }
    }

    pub(super) fn values(&self, values: &[Value]) -> Vec<TokenStream> {
        values.iter().map(|&value| self.value(value)).collect_vec()
    }
}
