//! What the next token alone says about what the parser does.

use crate::Checker;
use descant_base::bnf::{Op, Production, Step};
use descant_base::grammar::{Grammar, RuleId};
use descant_base::loops::Loops;
use descant_base::shapes::Shapes;
use descant_rules::analysis::Analysed;
use proc_macro2::{TokenStream, TokenTree};

#[derive(Clone, Copy)]
pub struct Certainty<'a> {
    pub rules: &'a Analysed<'a>,
    grammar: &'a Grammar,
    shapes: &'a Shapes<'a>,
}

impl<'a> Certainty<'a> {
    pub fn new(checker: &Checker<'_, 'a>) -> Self {
        Self { rules: &checker.verdict.rules, grammar: checker.grammar, shapes: checker.shapes }
    }

    /// Whether `rule` takes `production` whenever it is the first that the next token fits.
    pub fn is_sure(self, rule: RuleId, production: &Production<'_>) -> bool {
        production.level.is_none() && !production.is_tried_first() && self.sees_one_token(rule)
    }

    pub fn sees_one_token(self, rule: RuleId) -> bool {
        self.grammar.lookahead(self.rules.owner(rule)) == 1
    }

    /// Whether `production` has an action that can fail.
    pub fn may_refuse(self, production: &Production<'_>) -> bool {
        production.steps.iter().any(|step| match *step {
            Step::Build { op: Op::Action(action), .. } => {
                can_fail(self.shapes.actions[action].code.stream())
            }
            _ => false,
        })
    }
}

/// A macro can hide a `?`.
fn can_fail(code: TokenStream) -> bool {
    let mut pending = vec![code];
    while let Some(code) = pending.pop() {
        for tree in code {
            match tree {
                TokenTree::Punct(punct) if matches!(punct.as_char(), '?' | '!') => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}
