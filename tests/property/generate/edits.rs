//! Small random changes to a grammar's rules.

use super::Family;
use crate::model::{
    Alternative, Atom, Fixity, Grammar, Item, Operator, Repeat, Rule, Separator, Vocabulary,
};
use fastrand::Rng;

const MAX_RULES: usize = 6;

pub fn seedling(vocabulary: Vocabulary) -> Grammar {
    let only = Alternative::of(vec![Item::terminal(vocabulary.terminals()[0])]);
    Grammar { vocabulary, rules: vec![Rule::of(vec![only])], rewrite: false, lookahead: None }
}

pub struct Editor<'a> {
    grammar: &'a mut Grammar,
    family: Family,
    rng: &'a mut Rng,
    /// The rule and the alternative to change.
    rule: usize,
    alternative: usize,
}

impl<'a> Editor<'a> {
    pub fn new(grammar: &'a mut Grammar, family: Family, rng: &'a mut Rng) -> Self {
        let rule = rng.usize(..grammar.rules.len());
        let alternative = rng.usize(..grammar.rules[rule].alternatives.len());
        Self { grammar, family, rng, rule, alternative }
    }

    pub fn extend(&mut self) {
        match (self.rng.u8(..12), self.family) {
            (0..5, Family::Operators) => self.add_operator(),
            (0..3, Family::Ordered) => self.add_attempt(),
            (0..3, Family::Layout) => self.add_indented_block(),
            (5..7, _) if self.grammar.rules.len() < MAX_RULES => self.add_rule(),
            (7..10, _) => {
                let items = self.items(0, 0);
                self.add_alternative(Alternative::of(items));
            }
            _ => {
                let item = self.item(0);
                self.insert(item);
            }
        }
    }

    pub fn tangle(&mut self) {
        if self.grammar.rules[self.rule].has_operators() {
            return self.add_rule();
        }
        match self.rng.u8(..16) {
            0..3 => {
                let items = [vec![Item::rule(self.rule)], self.distinct_ending()].concat();
                self.add_alternative(Alternative::of(items));
            }
            3..6 => {
                let items = [self.prefix(), self.distinct_ending()].concat();
                self.add_alternative(Alternative::of(items));
            }
            6..9 => self.hide_prefix(),
            9..12 => self.echo(),
            12..14 => self.add_lists_side_by_side(),
            14 => self.add_block(),
            _ => self.extend(),
        }
    }

    fn target(&mut self) -> &mut Alternative {
        &mut self.grammar.rules[self.rule].alternatives[self.alternative]
    }

    fn add_alternative(&mut self, alternative: Alternative) {
        let alternatives = &mut self.grammar.rules[self.rule].alternatives;
        alternatives.insert(self.rng.usize(..=alternatives.len()), alternative);
    }

    /// An operator keeps its operands at its ends.
    fn insert(&mut self, item: Item) {
        let target = self.target();
        let first = usize::from(target.has_left_operand());
        let last = target.items.len() - usize::from(target.has_right_operand());
        let at = self.rng.usize(first..=last);
        self.target().items.insert(at, item);
    }

    fn add_rule(&mut self) {
        self.grammar.rules.push(Rule::default());
        let new = self.grammar.rules.len() - 1;
        for _ in 0..self.rng.usize(1..3) {
            let items = self.items(0, 0);
            self.grammar.rules[new].alternatives.push(Alternative::of(items));
        }
        let stays_unreachable = self.rng.u8(..24) == 0;
        if !stays_unreachable {
            let item = self.repeated(Atom::Rule(new));
            self.insert(item);
        }
    }

    fn add_operator(&mut self) {
        use Fixity::{Left, Nonassoc, Postfix, Prefix, Right};
        // Most go to one rule, where they meet each other.
        self.rule = if self.rng.u8(..4) == 0 { self.rule } else { 0 };
        let level = self.rng.usize(1..6);
        let fresh = [Left, Right, Nonassoc, Prefix, Postfix][self.rng.usize(..5)];
        // A second operator of that level stays a competitor, for the sake of the error.
        let has_context = !self.grammar.vocabulary.manners.is_empty();
        let fresh = if has_context && fresh == Nonassoc { Left } else { fresh };
        let mut others = self.grammar.rules[self.rule].alternatives.iter().flat_map(|a| a.operator);
        let operator =
            others.find(|o| o.level == level).unwrap_or(Operator { level, fixity: fresh });

        let mut items = vec![self.terminal()];
        if self.rng.u8(..4) == 0 {
            items.extend([Item::rule(self.rule), self.terminal()]);
        }
        let mut alternative = Alternative { operator: Some(operator), ..Alternative::of(items) };
        if alternative.has_left_operand() {
            alternative.items.insert(0, Item::rule(self.rule));
        }
        if alternative.has_right_operand() {
            alternative.items.push(Item::rule(self.rule));
        }
        self.add_alternative(alternative);
    }

    fn add_indented_block(&mut self) {
        let Some([newline, indent, dedent]) = self.grammar.vocabulary.layout() else { return };
        let line = Atom::Group(vec![
            Item::rule(self.rng.usize(..self.grammar.rules.len())),
            Item::terminal(newline),
        ]);
        let lines =
            Item { repeat: Repeat::List { at_least_one: true, separator: None }, ..Item::of(line) };
        let [newline, indent, dedent] = [newline, indent, dedent].map(Item::terminal);
        let items = vec![self.terminal(), newline, indent, lines, dedent, self.terminal()];
        self.add_alternative(Alternative::of(items));
    }

    /// Puts a look-alike before an alternative.
    fn add_attempt(&mut self) {
        let items = [self.prefix(), self.distinct_ending()].concat();
        let attempt = Alternative { attempt: true, ..Alternative::of(items) };
        self.grammar.rules[self.rule].alternatives.insert(self.alternative, attempt);
    }

    /// Moves the start of an alternative to a rule of its own, which makes left recursion indirect.
    fn hide_prefix(&mut self) {
        let prefix = self.prefix();
        let new = Item::rule(self.grammar.rules.len());
        self.target().items.splice(..prefix.len(), [new]);
        self.grammar.rules.push(Rule::of(vec![Alternative::of(prefix)]));
    }

    /// Puts a rule before an item that may end in the same item, so that a later token decides.
    fn echo(&mut self) {
        let mut prefix = self.prefix();
        let Some(echoed) = prefix.pop() else { return };
        let lead = if self.rng.bool() { vec![self.terminal()] } else { Vec::new() };
        let mut alternatives = [[lead.clone(), vec![echoed]].concat(), lead].map(Alternative::of);
        self.rng.shuffle(&mut alternatives);
        let new = Item::rule(self.grammar.rules.len());
        self.target().items.insert(prefix.len(), new);
        self.grammar.rules.push(Rule::of(alternatives.into()));
    }

    /// Adds `(x y)* …` and `x (y x)* …`, which read the same tokens into different lists.
    fn add_lists_side_by_side(&mut self) {
        let (x, y) = (self.terminal(), self.terminal());
        let one = vec![many(Atom::Group(vec![x.clone(), y.clone()]))];
        let other = vec![x.clone(), many(Atom::Group(vec![y, x]))];
        for start in [one, other] {
            let items = [start, self.distinct_ending()].concat();
            self.add_alternative(Alternative::of(items));
        }
    }

    /// Adds `x y rule* x z`, whose list ends in the token that starts it.
    fn add_block(&mut self) {
        let (x, body) = (self.terminal(), many(Atom::Rule(self.rule)));
        let items = vec![x.clone(), self.terminal(), body, x, self.terminal()];
        self.add_alternative(Alternative::of(items));
    }

    fn prefix(&mut self) -> Vec<Item> {
        let mut items = self.target().items.clone();
        items.truncate(self.rng.usize(1..=items.len().max(1)));
        items
    }

    fn distinct_ending(&mut self) -> Vec<Item> {
        let mut items = vec![self.terminal()];
        if self.rng.bool() {
            items.push(self.item(0));
        }
        items
    }

    fn any_terminal(&mut self) -> usize {
        let mut terminals = self.grammar.vocabulary.terminals();
        terminals.retain(|&it| self.grammar.vocabulary.layout_index(it).is_none());
        // Fewer terminals make the conflicts that the attributes are there for.
        let count = if self.family == Family::Ordered { 5 } else { terminals.len() };
        terminals[self.rng.usize(..count)]
    }

    fn terminal(&mut self) -> Item {
        Item::terminal(self.any_terminal())
    }

    fn items(&mut self, at_least: usize, depth: usize) -> Vec<Item> {
        (0..self.rng.usize(at_least..4 - depth)).map(|_| self.item(depth)).collect()
    }

    fn item(&mut self, depth: usize) -> Item {
        let may_nest = self.family != Family::Plain && depth < 2;
        let atom = match self.rng.u8(..12) {
            0..4 => Atom::Rule(self.rng.usize(..self.grammar.rules.len())),
            4 if may_nest => {
                // A choice needs a label to name its enum, and a group's items have none.
                let mut items = self.items(1, depth + 1);
                items.retain(|item| !matches!(item.atom, Atom::Choice(_)));
                if items.is_empty() {
                    Atom::Terminal(self.any_terminal())
                } else {
                    Atom::Group(items)
                }
            }
            5 if may_nest => {
                let arms =
                    (0..self.rng.usize(2..4)).map(|_| Alternative::of(self.items(0, depth + 1)));
                Atom::Choice(arms.collect())
            }
            _ => Atom::Terminal(self.any_terminal()),
        };
        self.repeated(atom)
    }

    fn repeated(&mut self, atom: Atom) -> Item {
        let separator = Separator { terminal: self.any_terminal(), may_trail: self.rng.bool() };
        let repeat = match self.rng.u8(..10) {
            _ if self.family == Family::Plain => Repeat::Once,
            0..2 => Repeat::Optional,
            2 => Repeat::List { at_least_one: self.rng.bool(), separator: None },
            3 => Repeat::List { at_least_one: self.rng.bool(), separator: Some(separator) },
            _ => Repeat::Once,
        };
        let can_be_empty =
            matches!(repeat, Repeat::Optional | Repeat::List { at_least_one: false, .. });
        let greedy = self.family == Family::Ordered && can_be_empty && self.rng.bool();
        Item { repeat, greedy, ..Item::of(atom) }
    }
}

fn many(atom: Atom) -> Item {
    Item { repeat: Repeat::List { at_least_one: false, separator: None }, ..Item::of(atom) }
}
