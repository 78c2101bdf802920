//! Parts that leave no value in the tree. One can be printed if it is only a choice of spelling.

use super::items::Context;
use super::{Form, Part, Planner, Spellings, Step};
use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::{MAX_NESTING, Outcome, Place};
use descant_base::grammar::{Grammar, RuleId, TokenClass};
use descant_base::kinds::{FIRST_TOKEN, Kind};
use descant_base::settings::{Name, Print};
use descant_base::sorted::sort_by_key;
use descant_lexer::Lexer;

/// How many spellings of one part the printer can choose from, and how many steps each may have.
const MAX_SPELLINGS: usize = 16;
const MAX_STEPS: usize = 1000;

/// The text of a literal, or that in `#[print("text")]`.
pub fn stated_text(
    grammar: &Grammar,
    lexer: &Lexer,
    kind: Kind,
    errors: &mut Diagnostics,
) -> Option<String> {
    let token = grammar.token(kind);
    match (&token.details.print, token.class) {
        (Some(Print::Text(Name { text, site })), _) => {
            if !token.has_scan() && !matches(lexer, kind, text) {
                errors.error(*site, format!("`{}` does not match this text", token.name.text));
            }
            Some(text.clone())
        }
        (_, TokenClass::Literal) => Some(token.name.text.clone()),
        (_, TokenClass::Layout) => Some(String::new()),
        _ => None,
    }
}

fn matches(lexer: &Lexer, kind: Kind, text: &str) -> bool {
    lexer.matches_of(text).iter().any(|&id| lexer.definitions[id].kind == Some(kind))
}

/// The ways to write a form that has no values.
pub fn spell(form: &[Part]) -> Spellings {
    let mut spellings = vec![Vec::new()];
    for part in form {
        match part {
            Part::Step(step) => spellings.iter_mut().for_each(|spelling| spelling.push(*step)),
            Part::Spelling(ends) => {
                let joined =
                    |start: Vec<Step>| ends.iter().map(move |end| [&start[..], end].concat());
                spellings = shortest(spellings.into_iter().flat_map(joined).collect());
            }
            Part::Value(_) => {}
        }
    }
    spellings
}

/// The form that is written in any of these ways.
pub fn either(choices: impl IntoIterator<Item = Spellings>) -> Form {
    let mut spellings = shortest(choices.into_iter().flatten().collect());
    match spellings.len() {
        0 | 1 => spellings.pop().into_iter().flatten().map(Part::Step).collect(),
        _ => vec![Part::Spelling(spellings)],
    }
}

pub fn tokens_in(spelling: &[Step]) -> usize {
    spelling.iter().filter(|step| matches!(step, Step::Token(_))).count()
}

fn shortest(mut spellings: Spellings) -> Spellings {
    sort_by_key(&mut spellings, |spelling| tokens_in(spelling));
    spellings.dedup();
    spellings.truncate(MAX_SPELLINGS);
    spellings
}

impl Planner<'_, '_> {
    pub(super) fn dropped_token(&mut self, kind: Kind, dropped: Place) -> Form {
        let (token, text) =
            (self.grammar.token(kind), &mut self.printing.texts[kind - FIRST_TOKEN]);
        // A regex such as `,` matches only one text.
        if text.is_none() && !token.has_scan() {
            *text = <[String; 1]>::try_from(self.lexer.samples(kind)).ok().map(|[only]| only);
        }
        if text.is_none() {
            let name = &token.name.text;
            let message = format!(
                "`#![print]` cannot write the text of `{name}`, whose value is dropped here\n\
                 help: keep the value; or if any text will do, put #[print(\"text\")] on the token"
            );
            self.report(dropped, message);
        }
        vec![Step::Token(kind).into()]
    }

    pub(super) fn dropped_rule(&mut self, rule: RuleId, context: Context<'_>) -> Form {
        let spellings = match self.dropped_rules.get(&rule) {
            Some(Some(known)) => Ok(known.clone()),
            Some(None) => Err("can nest to any depth"),
            None if context.depth == MAX_NESTING => Err("lies too deep in rules that are dropped"),
            None => self.spell_rule(rule, context),
        };
        let spellings = spellings.unwrap_or_else(|problem| {
            self.report_dropped(context.dropped, rule, problem);
            Vec::new()
        });
        either([spellings])
    }

    fn spell_rule(
        &mut self,
        rule: RuleId,
        context: Context<'_>,
    ) -> Result<Spellings, &'static str> {
        self.dropped_rules.insert(rule, None);
        let (alternatives, follow) =
            (&self.grammar.rules[rule].alternatives, self.firsts.follow(rule));
        let inner = Context {
            rule,
            follow,
            leads: true,
            operand: None,
            depth: context.depth + 1,
            ..context
        };
        let spellings = spell(&either(self.choice(alternatives, inner).iter().map(|it| spell(it))));
        let has_action = alternatives.iter().any(|it| matches!(it.outcome, Outcome::Action(_)));
        let result = match &spellings[..] {
            [_, _, ..] if has_action => {
                Err("has several spellings, and an action that may tell them apart")
            }
            all if all.iter().any(|it| it.len() > MAX_STEPS) => Err("is too long"),
            _ => Ok(spellings),
        };
        self.dropped_rules.insert(rule, Some(result.clone().unwrap_or_default()));
        result
    }

    fn report_dropped(&mut self, place: Option<Place>, rule: RuleId, problem: &str) {
        let message = format!(
            "`#![print]` cannot write this part, as it leaves no value and `{}` {problem}\n\
             help: keep it in the tree, as the value of a rule with no `->`",
            self.grammar.rules[rule].name.text
        );
        place.into_iter().for_each(|place| self.report(place, &message));
    }
}
