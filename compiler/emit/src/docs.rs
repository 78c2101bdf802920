//! The rustdoc of generated items.

use super::Program;
use descant_base::grammar::RuleId;
use descant_base::kinds::{END, KindSet};
use descant_base::loops::Loops;
use descant_base::notation;
use proc_macro2::TokenStream;
use quote::quote;

/// Longer sets are cut, so that docs grow no faster than the grammar.
const MAX_NAMES: usize = 60;

/// What the user wrote, and then `generated` as a paragraph of its own.
pub fn attributes(written: &[String], generated: &str) -> TokenStream {
    // Doc comments start with a space, which rustdoc strips only if all lines have it.
    let generated: String = generated.lines().map(|line| format!("\n {line}")).collect();
    let generated =
        if written.is_empty() { generated.trim_start_matches('\n') } else { &generated };
    quote!(#(#[doc = #written])* #[doc = #generated])
}

/// A rule as written, and its sets.
pub fn of_rule(program: &Program<'_, '_>, rule: RuleId) -> TokenStream {
    let definition = &program.grammar.rules[rule];
    let text = program.grammar.notation().rule(rule);
    let fence = backticks_beyond(&text, 3);
    let nullable = if program.plain.sets.nullable[rule] { "yes" } else { "no" };
    let (first, follow) =
        (set(program, &program.plain.sets.first[rule]), set(program, &program.plain.follow[rule]));
    let generated = format!(
        "The rule {}.\n\n{fence}text\n{text}\n{fence}\n\n- Nullable: {nullable}\n- FIRST: {first}\n- FOLLOW: {follow}",
        code(&definition.name.text)
    );
    attributes(&definition.settings.docs, &generated)
}

fn set(program: &Program<'_, '_>, kinds: &KindSet) -> String {
    let name = |kind| match program.grammar.token_name(kind) {
        name if kind == END => name,
        name if name.starts_with('`') => code(&name[1..name.len() - 1]),
        name => name.replace('_', "\\_"),
    };
    let ordered =
        kinds.iter().filter(|&kind| kind != END).chain(kinds.contains(END).then_some(END));
    let mut names = ordered.take(MAX_NAMES + 1).map(name).collect_vec();
    names.resize(kinds.len(), String::new());
    if names.is_empty() { "nothing".into() } else { notation::list(names, "and", MAX_NAMES) }
}

/// `text` as inline code.
pub fn code(text: &str) -> String {
    let ticks = backticks_beyond(text, 1);
    let padding = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{padding}{text}{padding}{ticks}")
}

fn backticks_beyond(text: &str, at_least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}
