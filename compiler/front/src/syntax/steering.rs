//! `flag` declarations, and the attributes that steer decisions.

use super::attributes::{Attributes, level};
use super::cursor::Cursor;
use super::{Reader, heads};
use descant_base::steering::{Conditions, Guard, Steering, Switch};
use descant_base::trees::variable;
use proc_macro2::{Span, TokenStream};

impl Reader<'_> {
    /// Reads the declaration, if `flag` and a name come next, and says whether they do.
    pub(super) fn flags(&mut self, cursor: &mut Cursor) -> bool {
        let mut next = cursor.try_read(|c| c.eat_word("flag").then(|| heads::name(c))?);
        if next.is_none() {
            return false;
        }
        while let Some(name) = next {
            self.source.options.flags.push(name);
            next = cursor.try_read(|c| c.eat(",").then(|| heads::name(c))?);
        }
        if !cursor.is_done() && !self.ends_declaration(cursor) {
            let message = "expected `;` after the flag's name\n\
                help: a flag starts off, and `#[with(name)]` on an item turns it on";
            self.abandon::<()>(cursor, message);
        }
        true
    }

    pub(super) fn conditions(&mut self, attributes: &mut Attributes) -> Conditions {
        let guard =
            attributes.argument("guard", "state.is_type(&next)", Some).map(|(site, condition)| {
                let state =
                    self.source.options.state.as_ref().and_then(|_| variable(&condition, "state"));
                Guard { condition, state, site, source: self.place(site).source }
            });
        Conditions { guard, only: attributes.switches("only") }
    }
}

impl Attributes {
    pub fn steering(&mut self) -> Steering {
        Steering {
            commit: self.flag("commit"),
            level: self.argument("level", "1", level),
            with: self.switches("with"),
        }
    }

    fn switches(&mut self, name: &str) -> Vec<Switch> {
        self.each_argument(name, "some_flag, !another", switches).concat()
    }
}

fn switches(list: TokenStream) -> Option<Vec<Switch>> {
    let (mut cursor, mut switches) = (Cursor::new(list, Span::call_site()), Vec::new());
    while !cursor.is_done() {
        let is_on = !cursor.eat("!");
        switches.push(Switch { flag: heads::name(&mut cursor)?, is_on });
        if !cursor.eat(",") {
            break;
        }
    }
    cursor.is_done().then_some(switches)
}
