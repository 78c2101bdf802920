//! Checks the names of flags, and that the rules which flags and levels copy stay few enough.

use descant_base::diagnostics::Diagnostics;
use descant_base::ebnf::Term;
use descant_base::flags::Flags;
use descant_base::grammar::{Alternative, Grammar, Item, Rule, RuleId, Symbol};
use descant_base::loops::{Loops, PushAll};
use descant_base::names;
use descant_base::settings::Name;
use descant_base::sorted::SortedSet;
use descant_base::steering::Switch;

const MAX_FLAGS: usize = Flags::BITS as usize;
/// The most settings under which one rule can be called.
const MAX_SETTINGS: usize = 256;
/// The most items that the copies of all rules may have.
const MAX_COPIED: usize = 100_000;

/// After an error the grammar has no flags or levels, and its conflicts are not to be trusted.
pub fn check(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let errors = diagnostics.error_count();
    check_declarations(&grammar.options.flags, diagnostics);
    check_uses(grammar, diagnostics);
    if diagnostics.error_count() == errors {
        check_size(grammar, diagnostics);
    }
    if diagnostics.error_count() > errors {
        grammar.options.flags.clear();
        for rule in &mut grammar.rules {
            rule.settings.has_failed_attribute = true;
            strip(&mut rule.alternatives);
        }
    }
}

fn check_declarations(flags: &[Name], diagnostics: &mut Diagnostics) {
    let mut seen = SortedSet::default();
    for Name { text, site } in flags.iter().filter(|flag| !seen.insert(&flag.text)) {
        diagnostics.error(*site, format!("the flag `{text}` is declared twice"));
    }
    if let Some(flag) = flags.get(MAX_FLAGS) {
        diagnostics.error(flag.site, format!("there are too many flags: the limit is {MAX_FLAGS}"));
    }
}

fn check_uses(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let flags = &grammar.options.flags;
    let declared: SortedSet<_> = flags.iter().map(|flag| flag.text.as_str()).collect();
    let (mut used, mut tested) = (SortedSet::default(), SortedSet::default());
    let (tests, settings) = switches(grammar);
    tested.extend(tests.iter().map(|switch| switch.flag.text.as_str()));
    for Name { text, site } in tests.iter().chain(&settings).map(|switch| &switch.flag) {
        if used.insert(text) && !declared.contains(&text.as_str()) {
            let help = match names::nearest(text, declared.iter().copied().take(MAX_FLAGS)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("declare it with `flag {text};`"),
            };
            diagnostics.error(*site, format!("there is no flag `{text}`\nhelp: {help}"));
        }
    }
    for Name { text, site } in flags.iter().filter(|flag| !tested.contains(&flag.text.as_str())) {
        if !grammar.options.allow_unused && !text.starts_with('_') {
            let message =
                format!("no `#[only]` asks about the flag `{text}`: use it, or remove it");
            diagnostics.warning(site.start, "unused_flag", message);
        }
    }
}

/// All that stand in an `#[only]`, and all that stand in a `#[with]`.
fn switches(grammar: &Grammar) -> (Vec<&Switch>, Vec<&Switch>) {
    let tests =
        grammar.alternatives().into_iter().flat_map(|each| &each.conditions.only).collect_vec();
    let mut settings = Vec::new();
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.walk(&mut |item| settings.push_all(&item.steering.with));
    }
    (tests, settings)
}

fn check_size(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let settings = match Reach::settings(grammar) {
        Ok(settings) => settings,
        Err(rule) => {
            let Name { text, site } = &grammar.rules[rule].name;
            let message = format!(
                "`{text}` can be called under too many settings of flags: the limit is {MAX_SETTINGS}\n\
                 help: turn a flag off again with #[with(!name)] where it stops mattering, \
                 or keep it in #![state(…)] and ask with #[guard(…)]"
            );
            return diagnostics.error(*site, message);
        }
    };
    let (levels, mut copied) = (levels_in_use(grammar), 0);
    for ((rule, settings), levels) in grammar.rules.iter().zip(settings).zip(levels) {
        let copies = settings.len().max(1) * (1 + floors(rule, levels));
        let mut size = rule.alternatives.len();
        rule.alternatives.iter().for_each(|each| each.walk(&mut |_| size += 1));
        copied += (copies - 1) * size;
        if copied > MAX_COPIED {
            let message = format!(
                "flags and levels make this grammar too large: the limit is {MAX_COPIED} items in \
                 copies of rules, and `{}` has {copies} copies\n\
                 help: use fewer flags and levels, or move what does not depend on them into rules of its own",
                rule.name.text
            );
            return diagnostics.error(rule.name.site, message);
        }
    }
}

/// For each rule, the levels at which it is called.
fn levels_in_use(grammar: &Grammar) -> Vec<SortedSet<u32>> {
    let mut levels = vec![SortedSet::default(); grammar.rules.len()];
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.walk(&mut |item| {
            if let (Term::Symbol(Symbol::Rule(rule)), Some((_, level))) =
                (&item.term, item.steering.level)
            {
                levels[*rule].insert(level);
            }
        });
    }
    levels
}

/// At most how many copies of `rule` lack its loosest operators. An operand needs one too if its
/// operator sets a flag, or is a prefix inside another copy.
fn floors(rule: &Rule, mut levels: SortedSet<u32>) -> usize {
    for alternative in &rule.alternatives {
        let Some(operator) = alternative.operator else { continue };
        let sets_flags = alternative.items.last().is_some_and(|it| !it.steering.with.is_empty());
        if sets_flags || (!levels.is_empty() && !operator.fixity.has_left_operand()) {
            levels.insert(operator.level.saturating_add(1));
        }
    }
    levels.len()
}

/// A search for the settings under which each rule can be called.
struct Reach<'g> {
    grammar: &'g Grammar,
    read: Vec<Flags>,
    settings: Vec<SortedSet<Flags>>,
    work: Vec<(RuleId, Flags)>,
}

impl<'g> Reach<'g> {
    /// The error is a rule that has too many.
    fn settings(grammar: &'g Grammar) -> Result<Vec<SortedSet<Flags>>, RuleId> {
        let settings = vec![SortedSet::default(); grammar.rules.len()];
        let mut reach = Self { grammar, read: grammar.flags_read(), settings, work: Vec::new() };
        grammar.entry_points().for_each(|entry| reach.call(entry, 0));
        let mut rules = 0..grammar.rules.len();
        loop {
            while let Some((rule, flags)) = reach.work.pop() {
                if reach.settings[rule].len() > MAX_SETTINGS {
                    return Err(rule);
                }
                reach.choice(&grammar.rules[rule].alternatives, flags);
            }
            // A rule that nothing calls is still checked.
            match Iterator::find(&mut rules, |&rule| reach.settings[rule].is_empty()) {
                Some(unused) => reach.call(unused, 0),
                None => return Ok(reach.settings),
            }
        }
    }

    fn call(&mut self, rule: RuleId, flags: Flags) {
        let flags = flags & self.read[rule];
        if self.settings[rule].insert(flags) {
            self.work.push((rule, flags));
        }
    }

    fn choice(&mut self, alternatives: &[Alternative], flags: Flags) {
        for alternative in alternatives.iter().filter(|each| self.grammar.exists(each, flags)) {
            alternative.items.iter().for_each(|item| self.item(item, flags));
        }
    }

    fn item(&mut self, item: &Item, flags: Flags) {
        let flags = self.grammar.switched(flags, &item.steering.with);
        match &item.term {
            Term::Symbol(Symbol::Rule(rule)) => self.call(*rule, flags),
            Term::Group(alternatives) => self.choice(alternatives, flags),
            term => term.inner_items().for_each(|inner| self.item(inner, flags)),
        }
    }
}

fn strip(alternatives: &mut [Alternative]) {
    for alternative in alternatives {
        alternative.conditions.only.clear();
        alternative.items.iter_mut().for_each(strip_item);
    }
}

fn strip_item(item: &mut Item) {
    (item.steering.level, item.steering.with) = (None, Vec::new());
    match &mut item.term {
        Term::Group(alternatives) => strip(alternatives),
        term => term.inner_items_mut().for_each(strip_item),
    }
}
