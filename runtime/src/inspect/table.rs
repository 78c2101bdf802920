//! The predictive parsing table, and how it is drawn.

use super::data::{Data, RuleData, Symbol};
use crate::engine::{END, INVALID, Kind};
use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::fmt;

const DEFAULT_WIDTH: usize = 80;
const GAP: &str = "  ";

/// The predictive parsing table: for each rule and next token, the alternatives to take.
///
/// `Display` numbers the alternatives and draws the table of those numbers, with `!` before each
/// conflict. An option, list or choice inside a rule has rows of its own, named as in `value.1`.
/// A table wider than 80 columns is drawn in pieces, less their empty rows; `{:120}` asks for
/// another width.
#[derive(Clone)]
pub struct Table {
    data: &'static Data,
    /// By rule and then by kind: alternatives, counted from 0 in each rule.
    cells: Vec<Vec<Vec<usize>>>,
}

impl Table {
    pub(super) fn new(data: &'static Data) -> Self {
        let row = |rule: &RuleData| {
            let mut cells = vec![Vec::new(); data.tokens.len()];
            for (alternative, symbols) in rule.alternatives.iter().enumerate() {
                for kind in predicted_by(data, rule, symbols) {
                    cells[usize::from(kind)].push(alternative);
                }
            }
            cells
        };
        Self { data, cells: shown_rules(data).map(row).collect() }
    }

    /// The alternatives of `rule`, counted from 0, that the next `token` allows. Several are a
    /// conflict. Tokens are named as in the sets of a [`Rule`](super::Rule), and an unknown name
    /// gives `None`.
    #[must_use]
    pub fn cell(&self, rule: &str, token: &str) -> Option<&[usize]> {
        let row = shown_rules(self.data).position(|it| it.name == rule)?;
        let column = self.data.tokens.iter().position(|it| it.name == token && !it.is_hidden)?;
        Some(&self.cells[row][column])
    }

    /// Each rule, with the number that its first alternative is drawn as.
    fn numbered_rules(&self) -> impl Iterator<Item = (&'static RuleData, usize)> {
        shown_rules(self.data).scan(1, |next, rule| {
            Some((rule, core::mem::replace(next, *next + rule.alternatives.len())))
        })
    }

    fn write_alternatives(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count: usize = shown_rules(self.data).map(|rule| rule.alternatives.len()).sum();
        let digits = count.to_string().len();
        for (rule, first_number) in self.numbered_rules() {
            if rule.is_part() {
                writeln!(f, "{:digits$}{GAP}{} stands for {}", "", rule.name, rule.text)?;
            }
            for (number, symbols) in (first_number..).zip(rule.alternatives) {
                let names: Vec<_> = symbols.iter().map(|&symbol| self.data.name(symbol)).collect();
                let side = if names.is_empty() { "epsilon".into() } else { names.join(" ") };
                writeln!(f, "{number:digits$}{GAP}{} ::= {side}", rule.name)?;
            }
        }
        Ok(())
    }

    fn columns(&self) -> Vec<Column> {
        let column = |kind: usize| {
            let cells = self.numbered_rules().zip(&self.cells);
            let cells = cells.map(|((_, first_number), row)| cell_text(&row[kind], first_number));
            Column::new(self.data.tokens[kind].name, cells.collect())
        };
        let tokens = usize::from(INVALID) + 1..self.data.tokens.len();
        let tokens = tokens.filter(|&kind| !self.data.tokens[kind].is_hidden);
        tokens.chain([usize::from(END)]).map(column).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_alternatives(f)?;
        let names = Column::new("", shown_rules(self.data).map(|it| it.name.into()).collect());
        let room = f.width().unwrap_or(DEFAULT_WIDTH).saturating_sub(names.width + 2);
        let columns = self.columns();
        let mut rest = &columns[..];
        while !rest.is_empty() {
            let ends = rest.iter().scan(0, |end, column| {
                *end += GAP.len() + column.width;
                Some(*end)
            });
            let piece;
            (piece, rest) = rest.split_at(ends.take_while(|&end| end <= room).count().max(1));
            if piece.iter().flat_map(|column| &column.cells).any(|cell| !cell.is_empty()) {
                write_piece(f, &names, piece)?;
            }
        }
        match self.cells.iter().flatten().filter(|cell| cell.len() > 1).count() {
            0 => write!(f, "\nNo cell has a conflict."),
            1 => write!(f, "\n1 cell has a conflict, marked with `!`."),
            count => write!(f, "\n{count} cells have a conflict, marked with `!`."),
        }
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn shown_rules(data: &'static Data) -> impl Iterator<Item = &'static RuleData> {
    data.rules.iter().filter(|rule| !rule.is_token)
}

/// The tokens that can come first when `rule` takes the alternative `symbols`.
fn predicted_by(data: &Data, rule: &RuleData, symbols: &[Symbol]) -> Vec<Kind> {
    let mut kinds = Vec::new();
    let nullable = symbols.iter().all(|&symbol| match symbol {
        Symbol::Token(kind) => {
            kinds.push(kind);
            false
        }
        Symbol::Rule(inner) => {
            kinds.extend(data.rules[inner].first);
            data.rules[inner].nullable
        }
    });
    if nullable {
        kinds.extend(rule.follow);
    }
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

/// Such as `4`, or `!4,6-9` for a conflict.
fn cell_text(alternatives: &[usize], first_number: usize) -> String {
    let runs = alternatives.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match *run {
        [low, _, .., high] => vec![format!("{}-{}", first_number + low, first_number + high)],
        _ => run.iter().map(|alternative| (first_number + alternative).to_string()).collect(),
    });
    let mark = if alternatives.len() > 1 { "!" } else { "" };
    format!("{mark}{}", runs.collect::<Vec<_>>().join(","))
}

struct Column {
    heading: &'static str,
    cells: Vec<String>,
    width: usize,
}

impl Column {
    fn new(heading: &'static str, cells: Vec<String>) -> Self {
        let texts = cells.iter().map(String::as_str).chain([heading]);
        let width = texts.map(|text| text.chars().count()).fold(1, usize::max);
        Self { heading, cells, width }
    }
}

/// Draws some columns, and only the rows that have something in them.
fn write_piece(f: &mut fmt::Formatter<'_>, names: &Column, columns: &[Column]) -> fmt::Result {
    let line = |name: &str, text: &dyn Fn(&Column) -> &str| {
        let cells = columns.iter().map(|it| format!("{GAP}{:1$}", text(it), it.width));
        format!("{name:1$} │{}", cells.collect::<String>().trim_end(), names.width)
    };
    let width = columns.iter().map(|column| GAP.len() + column.width).sum();
    writeln!(f, "\n{}", line("", &|column| column.heading))?;
    writeln!(f, "{}┼{}", "─".repeat(names.width + 1), "─".repeat(width))?;
    for (row, name) in names.cells.iter().enumerate() {
        if columns.iter().any(|column| !column.cells[row].is_empty()) {
            let cells =
                line(name, &|it| if it.cells[row].is_empty() { "·" } else { &it.cells[row] });
            writeln!(f, "{cells}")?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::cell_text;

    #[test]
    fn a_cell_marks_a_conflict_and_shortens_a_run() {
        assert_eq!(cell_text(&[], 1), "");
        assert_eq!(cell_text(&[2], 1), "3");
        assert_eq!(cell_text(&[0, 1], 4), "!4,5");
        assert_eq!(cell_text(&[0, 2, 3, 4, 5], 4), "!4,6-9");
    }
}
