//! `fragment` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Fragment, Reader, heads};

/// `fragment` is not reserved, so this looks at what follows it.
pub fn starts_fragment(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    ahead.eat_word("fragment") && heads::name(&mut ahead).is_some() && ahead.sees_equals()
}

impl Reader<'_> {
    /// Reads the declaration, if `fragment` and a name come next.
    pub(super) fn fragment(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Option<Fragment> {
        let name = cursor.try_read(|c| c.eat_word("fragment").then(|| heads::name(c))?)?;
        attributes.docs();
        let allow_unused = attributes.allow_unused();
        let regex = if self.is_foreign() {
            self.abandon(cursor, "with `#![tokens(…)]` there are no regexes, and so no fragments")
        } else if cursor.eat("=") {
            self.regex(cursor, None).inspect(|_| self.end_of_token(cursor))
        } else {
            self.abandon(cursor, "expected `=`, as in `fragment NAME = r\"regex\";`")
        };
        Some(Fragment { name, regex, allow_unused })
    }
}
