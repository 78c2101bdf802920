//! The table in `docs/limits.md`.

pub fn rows() -> impl Iterator<Item = &'static str> {
    include_str!("../../docs/limits.md").lines().filter(|line| line.starts_with("| ")).skip(1)
}

/// The one row that has `words`.
#[track_caller]
pub fn row(words: &str) -> &'static str {
    let found: Vec<_> = rows().filter(|row| row.contains(words)).collect();
    assert_eq!(found.len(), 1, "{words:?} must be in one row: {found:#?}");
    found[0]
}

/// The numbers in that row's column "Limit".
#[track_caller]
pub fn figures<const N: usize>(words: &str) -> [usize; N] {
    let cell = row(words).split(" | ").nth(2).unwrap().replace(',', "");
    let numbers = cell.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
    Vec::from_iter(numbers).try_into().expect("the row has another number of figures")
}
