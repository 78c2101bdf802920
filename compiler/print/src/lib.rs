//! Works out how each tree turns back into text, and says where that cannot be done.
//!
//! A tree leaves out the brackets of `=> _` alternatives and the parts that were dropped. Afterwards
//! each of those has its spellings, and each place at which they could change the parse has a step
//! that lets the runtime's printer notice.

#![doc(hidden)]

mod attempts;
mod brackets;
mod caution;
mod choices;
mod conditions;
mod contests;
mod dropped;
mod firsts;
mod forms;
mod items;
mod looks;
mod rewritten;
mod variants;

pub use attempts::{Certainty, Production, Symbol};
pub use caution::Caution;
pub use forms::*;

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Place;
use descant_base::grammar::{self, Grammar, RuleId};
use descant_base::kinds::KindSet;
use descant_base::shapes::Shapes;
use descant_base::site::Site;
use descant_base::sorted::SortedSet;
use descant_base::steering::Guard;
use descant_lexer::Lexer;
use descant_rules::analysis::Analysed;
use firsts::Firsts;
use rewritten::Endings;
use std::collections::{HashMap, HashSet};

/// How many skipped texts the printer tries between two tokens.
const MAX_GAPS: usize = 8;

/// All that is needed to write the `Display` of each tree type.
#[derive(Default)]
pub struct Printing {
    /// Parallel to `Shapes::trees`.
    pub trees: Vec<TreeForm>,
    /// For each token, from the first on, the text that stands for it where it has no value.
    pub texts: Vec<Option<String>>,
    pub gaps: Vec<String>,
    pub caution: Caution,
    pub sets: Vec<KindSet>,
    /// The guards that the printer asks.
    pub guards: Vec<Guard>,
    /// The parser's rules, as far as attempts need them.
    pub rules: Vec<Vec<Production>>,
}

/// Gives nothing without `#![print]`, and after an error, whose placeholders would bring on more.
pub fn plan<'g>(
    grammar: &'g Grammar,
    lexer: Option<&Lexer>,
    shapes: &Shapes<'g>,
    plain: &Analysed<'g>,
    rules: &Analysed<'g>,
    diagnostics: &mut Diagnostics,
) -> Option<Printing> {
    let site = grammar.options.print.filter(|_| diagnostics.error_count() == 0)?;
    let Some(lexer) = lexer else {
        let message = "`#![print]` cannot go with `#![tokens(…)]`: the grammar does not know the \
            text of another lexer's tokens";
        diagnostics.error(site, message);
        return None;
    };
    let texts = grammar.kinds().map(|kind| dropped::stated_text(grammar, lexer, kind, diagnostics));
    let printing = Printing {
        texts: texts.collect(),
        gaps: gaps(lexer),
        caution: Caution::new(grammar, plain, rules),
        ..Printing::default()
    };
    let firsts = Firsts::new(grammar, plain);
    let mut planner = Planner {
        grammar,
        lexer,
        shapes,
        rules,
        contextual: grammar.contextual_tokens(),
        contested: firsts.contested(),
        endings: Endings::new(grammar, plain, rules),
        firsts,
        printing,
        set_numbers: HashMap::new(),
        attempt_bodies: attempts::bodies(rules),
        parsers_guards: rules
            .bnf
            .productions()
            .filter_map(|(_, it)| Some(it.guard?.source))
            .collect(),
        rule_numbers: HashMap::new(),
        continuations: HashMap::new(),
        contests: contests::by_side(grammar, rules),
        contest_numbers: HashMap::new(),
        dropped_rules: HashMap::new(),
        reported: SortedSet::default(),
        reported_symbols: HashSet::new(),
        diagnostics,
    };
    planner.printing.trees = (0..shapes.trees.len()).map(|tree| planner.tree(tree)).collect();
    Some(planner.printing)
}

/// A comment that runs to the end of its line keeps tokens apart only with that end after it. A
/// token that does so needs one before the gap.
fn gaps(lexer: &Lexer) -> Vec<String> {
    // A gap's first character is what ends the token before it, so each kind of those comes early.
    let samples = lexer.skip_samples();
    let blanks = samples.iter().filter(|it| *it == " " || *it == "\n").cloned();
    let mut gaps = Vec::new();
    for gap in blanks.chain(lexer.skip_openings()).chain(samples.clone()) {
        if !gaps.contains(&gap) {
            gaps.push(gap);
        }
    }
    gaps.truncate(MAX_GAPS);
    if !gaps.iter().any(|gap| gap == " ") {
        let plain = gaps.clone();
        gaps.extend(plain.iter().map(|gap| format!("{gap}\n")));
        gaps.extend(plain.iter().map(|gap| format!("\n{gap}")));
    }
    gaps
}

struct Planner<'g, 'a> {
    grammar: &'g Grammar,
    lexer: &'a Lexer,
    shapes: &'a Shapes<'g>,
    rules: &'a Analysed<'g>,
    firsts: Firsts<'g, 'a>,
    contextual: KindSet,
    /// See [`Firsts::contested`].
    contested: KindSet,
    endings: Endings,
    printing: Printing,
    set_numbers: HashMap<KindSet, usize>,
    /// By the id of an attempt, its bodies among `rules`.
    attempt_bodies: HashMap<usize, Vec<RuleId>>,
    /// The guards that flags and pruning have left in `rules`.
    parsers_guards: SortedSet<usize>,
    /// Where those of `rules` that attempts need are in `printing`.
    rule_numbers: HashMap<RuleId, usize>,
    /// What [`Self::continuation_rule`] has made.
    continuations: HashMap<(KindSet, RuleId, Option<u64>), usize>,
    contests: HashMap<contests::Side, Vec<RuleId>>,
    /// Where the rules that stand for those decisions are in `printing`.
    contest_numbers: HashMap<RuleId, usize>,
    /// The spellings of each rule whose value is dropped. `None` while they are worked out.
    dropped_rules: HashMap<RuleId, Option<Spellings>>,
    /// The places in the source that have had their one error.
    reported: SortedSet<usize>,
    reported_symbols: HashSet<grammar::Symbol>,
    diagnostics: &'a mut Diagnostics,
}

impl Planner<'_, '_> {
    fn set(&mut self, set: KindSet) -> usize {
        *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.printing.sets.push(set.clone());
            self.printing.sets.len() - 1
        })
    }

    fn report_symbol(&mut self, symbol: grammar::Symbol, site: Site, message: String) {
        if self.reported_symbols.insert(symbol) {
            self.diagnostics.error(site, message);
        }
    }

    fn report(&mut self, place: Place, message: impl Into<String>) {
        if self.reported.insert(place.source) {
            self.diagnostics.error(place.site, message);
        }
    }
}
