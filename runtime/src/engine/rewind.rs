//! Taking back what actions have done to the user's state.

/// State that can go back to an earlier point, so that an `#[attempt]` that fails leaves no trace.
///
/// A grammar with `#![state(T)]` and attempts needs `T: Rewind`. The parser takes a mark before each
/// attempt, and rewinds to it if the attempt fails. Marks nest, and one that is not needed is just
/// dropped.
///
/// Whatever a guard or an action goes by must be put back: the parser remembers that an attempt has
/// failed, and does not repeat it after the same actions.
///
/// ```
/// struct Declared(Vec<String>);
///
/// impl descant::Rewind for Declared {
///     type Mark = usize;
///
///     fn mark(&self) -> usize {
///         self.0.len()
///     }
///
///     fn rewind(&mut self, mark: usize) {
///         self.0.truncate(mark);
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "a grammar with `#[attempt]` must be able to rewind its state, but `{Self}` is not `Rewind`",
    note = "implement `descant::Rewind` for it; a `Mark` can be a length to truncate to, or a clone"
)]
pub trait Rewind {
    /// What it takes to go back.
    type Mark;

    /// Notes the state as it is now.
    fn mark(&self) -> Self::Mark;

    /// Undoes all changes since `mark` was taken.
    fn rewind(&mut self, mark: Self::Mark);
}
