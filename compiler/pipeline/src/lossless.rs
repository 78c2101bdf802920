//! The stages again, for the parser of a lossless tree. It is a parser of its own, so that `parse`
//! does no work for that tree.

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::shapes::Shapes;
use descant_front::shape;
use descant_lexer::Lexer;
use descant_rules::analysis::Analysed;
use descant_rules::{lower, rewrite};

/// Its shapes and rules, for a grammar that asks for it and has no errors. The two parsers differ
/// only in what they build, so nothing can fail here but rewriting, which now has nodes to put off.
pub fn second_parser<'g>(
    grammar: &'g Grammar,
    plain: &Analysed<'g>,
    lexer: Option<&Lexer>,
    diagnostics: &mut Diagnostics,
) -> Option<(Shapes<'g>, Analysed<'g>)> {
    let site = grammar.options.lossless.filter(|_| diagnostics.error_count() == 0)?;
    let shapes = shape::for_actions(grammar);
    let rewritten = rewrite::rewrite(grammar, lower::with_values(grammar, &shapes));
    let stuck = rewritten.exhausted.first().map(|knot| &grammar.rules[knot.owner].name.text);
    let unseen = &mut Diagnostics::default();
    let rules = descant_check::check(grammar, &shapes, rewritten, plain, lexer, unseen);
    if unseen.error_count() > 0 {
        let place = stuck.map_or_else(|| "this grammar".into(), |name| format!("`{name}`"));
        let message = format!(
            "rewriting cannot keep the nodes of a lossless tree in {place}\n\
             note: any number of rules can be open there before a token tells which they are\n\
             help: write the recursion as a list, or put `#[attempt]` on the first alternative"
        );
        diagnostics.error(site, message);
    }
    Some((shapes, rules))
}
