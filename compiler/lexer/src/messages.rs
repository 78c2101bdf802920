//! The wording of the lexer's compile errors.

use super::lazy::Difference;
use super::limits::{Limit, MAX_DEFINITIONS, MAX_NESTING, MAX_REGEX_SIZE, MAX_STEPS};
use super::regex::Flaw;
use super::{Definition, Pattern};
use descant_base::diagnostics::Diagnostics;
use descant_base::loops::Loops;
use descant_base::settings::Name;

const MAX_EXCERPT: usize = 40;
const MAX_RIVALS: usize = 3;
const SHRINK: &str = "help: use `*` or `+` in place of a large count and check the text in an \
                      action, or match only the opening and the rest with `#[scan(…)]`";

pub fn flawed(definition: &Definition, flaw: &Flaw, diagnostics: &mut Diagnostics) {
    let name = &definition.name;
    let is_literal = matches!(definition.pattern, Pattern::Literal(_));
    let message = match flaw {
        Flaw::Syntax { reason, excerpt } => {
            let place = match excerpt.chars().count() {
                1..=MAX_EXCERPT => format!(", at `{excerpt}`"),
                _ => String::new(),
            };
            format!(
                "the regex of {name} is invalid: {reason}{place}\n\
                 help: the syntax is the `regex` crate's, where `\\` makes punctuation literal"
            )
        }
        Flaw::LookAround => format!(
            "the regex of {name} uses look-around, which a token cannot\n\
             help: the longest match already wins; for more than that, use `#[scan(…)]`"
        ),
        Flaw::Anchor => format!(
            "the regex of {name} has an anchor or a word boundary, which a token cannot have\n\
             help: remove it: a token starts where the last one ended, and the longest match wins\n\
             help: `^` matches at the start of a line, but only where it begins the whole regex\n\
             help: for the character `^` or `$`, write `\\^` or `\\$`"
        ),
        Flaw::TooDeep => format!(
            "the regex of {name} is nested too deeply: the limit is {MAX_NESTING} levels\n\
             help: remove groups, or move the structure into rules"
        ),
        Flaw::TooLong if is_literal => format!(
            "this literal is too long: it must be under {MAX_REGEX_SIZE} characters\n\
             help: split it into several"
        ),
        Flaw::TooLong => format!(
            "the regex of {name} is too big: with its repetitions written out, it passes the \
             limit of {MAX_REGEX_SIZE} parts\n{SHRINK}"
        ),
        Flaw::MatchesEmpty if is_literal => {
            "a literal cannot be empty\nhelp: for an empty alternative, write `epsilon`".to_owned()
        }
        Flaw::MatchesEmpty => format!(
            "{name} can match the empty string\n\
             help: make it take at least one character, as with `+` in place of `*`"
        ),
        Flaw::MatchesNothing => {
            format!("{name} matches no text at all\nhelp: one of its character classes is empty")
        }
    };
    diagnostics.error(definition.span, message);
}

pub fn ends_early(definition: &Definition, found: &Difference, diagnostics: &mut Diagnostics) {
    let message = format!(
        "a lazy quantifier makes {} end at its shortest match: of {:?} it takes {:?}, where the \
         `regex` crate takes all. Write it with no lazy quantifier, using a class such as `[^…]` \
         that leaves out its end",
        definition.name,
        found.text,
        &found.text[..found.token_length]
    );
    diagnostics.warning(definition.span, "lazy_regex", message);
}

pub fn same_literal(loser: &Definition, winner: &Definition, diagnostics: &mut Diagnostics) {
    let message = format!(
        "{} can never match: it is the same literal as {} when case is ignored\n\
         help: spell both the same way",
        loser.name, winner.name
    );
    diagnostics.error(loser.span, message);
    point_at_winner(winner, diagnostics);
}

/// `rivals` are those that win on the loser's texts. There is at least one.
pub fn never_wins(
    loser: &Definition,
    rivals: &[&Definition],
    context_decides: bool,
    diagnostics: &mut Diagnostics,
) {
    let name = |rival: &&Definition| match rival.kind {
        Some(_) => rival.name.clone(),
        None if loser.kind.is_none() => "an earlier `skip`".to_owned(),
        None => "a `skip`".to_owned(),
    };
    let mut names: Vec<String> = rivals.iter().take(MAX_RIVALS).map(name).collect_vec();
    names.dedup();
    if rivals.len() > MAX_RIVALS {
        names.push("another token".to_owned());
    }
    let regex_rival = rivals.iter().find(|rival| matches!(rival.pattern, Pattern::Regex(_)));
    let help = match regex_rival {
        Some(_) => {
            "of two regexes that match the same text the earlier wins: declare this one \
                    first, or remove it"
        }
        None => "a literal beats a regex that matches the same text: use only one or the other",
    };
    let mut message = format!(
        "{} can never match: all that it matches goes to {}\nhelp: {help}",
        loser.name,
        names.join(" or ")
    );
    if context_decides {
        message += &format!("\nhelp: or let their place decide: {}", marking_contextual(rivals));
    } else if loser.kind.is_some() && !loser.is_contextual() && rivals[0].kind.is_none() {
        message += "\nhelp: with #[contextual] on it too, it is skipped where no rule can take it";
    }
    diagnostics.error(loser.span, message);
    point_at_winner(regex_rival.unwrap_or(&rivals[0]), diagnostics);
}

fn marking_contextual(rivals: &[&Definition]) -> String {
    let (mut tokens, mut literals, mut edits) = (Vec::new(), Vec::new(), Vec::new());
    for rival in rivals.iter().filter(|it| it.kind.is_some() && !it.is_contextual()) {
        match &rival.pattern {
            Pattern::Regex(_) => tokens.push(rival.name.clone()),
            Pattern::Literal(text) => literals.push(format!("{text:?}")),
        }
    }
    if !tokens.is_empty() {
        edits.push(format!("put #[contextual] on {}", tokens.join(", ")));
    }
    if !literals.is_empty() {
        edits.push(format!("add `#[contextual] token {};`", literals.join(", ")));
    }
    edits.join(", and ")
}

fn point_at_winner(winner: &Definition, diagnostics: &mut Diagnostics) {
    diagnostics.pointer(winner.span, &format!("{} takes that text here", winner.name));
}

pub fn too_big(culprit: &Definition, limit: Limit, diagnostics: &mut Diagnostics) {
    let message = format!("{} is too complex: its {}\n{SHRINK}", culprit.name, passed(limit));
    diagnostics.error(culprit.span, message);
}

pub fn too_big_together(largest: &Definition, limit: Limit, diagnostics: &mut Diagnostics) {
    let message = format!(
        "the tokens are too complex together: their {}, and {} is the largest\n{SHRINK}",
        passed(limit),
        largest.name
    );
    diagnostics.error(largest.span, message);
}

fn passed(limit: Limit) -> String {
    match limit {
        Limit::States(states) => format!("automaton passes the limit of {states} states"),
        Limit::Steps => format!("automaton passes the limit of {MAX_STEPS} steps to build"),
    }
}

pub fn too_many(excess: &Definition, diagnostics: &mut Diagnostics) {
    let message = format!(
        "the grammar has too many tokens: the limit is {MAX_DEFINITIONS}\n\
         help: match a family of words with one token, and tell them apart in an action"
    );
    diagnostics.error(excess.span, message);
}

pub fn idle_exception(token: &Name, text: &Name, diagnostics: &mut Diagnostics) {
    let message = format!(
        "`{}` never has the text {:?}, so this excepts nothing\nhelp: remove it, or mend its spelling",
        token.text, text.text
    );
    diagnostics.error(text.site, message);
}

pub fn takes_line_end(thief: &Definition, diagnostics: &mut Diagnostics) {
    let help = match thief.kind {
        None => "skip only the blanks inside a line, as with r\"[ \\t]+\"",
        Some(_) => "write `NEWLINE` in the rules",
    };
    let message =
        format!("{} takes the line ends that `#![layout]` needs\nhelp: {help}", thief.name);
    diagnostics.error(thief.span, message);
}
