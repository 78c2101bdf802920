//! Helpers that give the user's code its types.

/// What can follow `return` in an action: its value, or the `Result` of the function around it.
#[diagnostic::on_unimplemented(message = "this returns a `{Self}`, but the value must be a `{T}`")]
pub trait Returned<T, E> {
    /// The result of that function.
    ///
    /// # Errors
    /// The error that was returned.
    fn into_result(self) -> Result<T, E>;
}

impl<T, E> Returned<T, E> for T {
    #[inline]
    fn into_result(self) -> Result<T, E> {
        Ok(self)
    }
}

impl<T, E> Returned<T, E> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

/// The value of a choice, on its way to be its rule's.
pub struct Choice<V>(pub V);

impl<V> Choice<V> {
    /// The value itself. As a method, it has `V` known before the bound is looked at.
    #[inline]
    pub fn pass<T>(self) -> T
    where
        V: PassesAs<T>,
    {
        self.0.pass()
    }
}

/// Holds for `T` alone. It words the error for a choice that cannot be its rule's value.
#[diagnostic::on_unimplemented(
    message = "this choice makes a type of its own, `{Self}`, but the rule gives `{T}`",
    note = "make them alternatives of the rule itself, or add an action that matches on the choice"
)]
pub trait PassesAs<T> {
    /// The value itself.
    fn pass(self) -> T;
}

impl<T> PassesAs<T> for T {
    #[inline]
    fn pass(self) -> T {
        self
    }
}

/// Runs a token's conversion.
#[inline]
pub fn apply<'src, T>(text: &'src str, convert: impl FnOnce(&'src str) -> T) -> T {
    convert(text)
}
