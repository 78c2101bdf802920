//! Results as Markdown tables, aligned so that they also read well in a terminal.

use std::fmt::{self, Display, Formatter};

pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, columns: impl IntoIterator<Item = impl Display>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.row(title, columns);
        table
    }

    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = impl Display>) {
        let mut row = vec![label.to_owned()];
        row.extend(cells.into_iter().map(|cell| cell.to_string()));
        self.rows.push(row);
    }

    /// A row of three cells: a small case, a large one, and their ratio.
    pub fn growth_row(&mut self, label: &str, [small, large]: [f64; 2], unit: &str) {
        let amount = |value| format!("{value:.2} {unit}");
        let ratio = format!("{:.1}×", large / small);
        self.row(label, [amount(small), amount(large), ratio]);
    }

    fn width(&self, column: usize) -> usize {
        let widths = self.rows.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or(0)
    }
}

impl Display for Table {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let widths: Vec<_> = (0..self.rows[0].len()).map(|at| self.width(at)).collect();
        for (index, row) in self.rows.iter().enumerate() {
            write!(out, "| {:<1$} |", row[0], widths[0])?;
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(out, " {cell:>width$} |")?;
            }
            writeln!(out)?;
            if index == 0 {
                for width in &widths {
                    write!(out, "|{}", "-".repeat(width + 2))?;
                }
                writeln!(out, "|")?;
            }
        }
        Ok(())
    }
}
