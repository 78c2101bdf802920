//! The attributes that fit a tree to other tools.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literals;
use descant_base::diagnostics::Diagnostics;
use descant_base::settings::{Inspect, Name, Print, RustAttribute};
use descant_base::site::Site;
use proc_macro2::{Span, TokenStream};

impl Attributes {
    /// An option that needs the Cargo feature of the same name.
    pub fn featured(&mut self, name: &str, is_on: bool, errors: &mut Diagnostics) -> Option<Site> {
        let site = self.flag(name)?;
        if !is_on {
            errors.error(site, format!("`#![{name}]` needs the feature `{name}` of `descant`"));
        }
        is_on.then_some(site)
    }

    /// `is_foreign` says that tokens come from another lexer.
    pub fn lossless(
        &mut self,
        is_foreign: bool,
        inspect: Inspect,
        errors: &mut Diagnostics,
    ) -> Option<Site> {
        let site = self.featured("lossless", cfg!(feature = "lossless"), errors)?;
        let obstacle = match inspect {
            _ if is_foreign => "the text, which `#![tokens]` leaves to another lexer",
            Inspect::Only => "a parser, and `#![inspect(only)]` makes none",
            _ => return Some(site),
        };
        errors.error(site, format!("`#![lossless]` needs {obstacle}"));
        None
    }

    pub fn print(&mut self) -> Option<(Site, TokenStream)> {
        self.argument("print", "function", Some)
    }

    pub fn token_print(&mut self) -> Option<Print> {
        let (site, code) = self.print()?;
        let mut cursor = Cursor::new(code.clone(), site.start);
        let text = cursor.take().filter(|_| cursor.is_done()).and_then(|it| literals::text(&it));
        Some(text.map_or(Print::Function(code), |text| Print::Text(Name { text, site })))
    }

    /// What all the attributes called `name` hold. Like `cfg_attr`, each may hold several.
    pub fn passed_on(&mut self, name: &str) -> Vec<RustAttribute> {
        self.each_argument(name, "serde(rename = \"x\")", rust_attributes).concat()
    }
}

fn rust_attributes(list: TokenStream) -> Option<Vec<RustAttribute>> {
    let (mut cursor, mut attributes) = (Cursor::new(list, Span::call_site()), Vec::new());
    while !cursor.is_done() {
        if cursor.sees("#") || cursor.sees(",") {
            return None;
        }
        let start = cursor.span();
        let content = cursor.until(|c| c.sees(","));
        attributes.push(RustAttribute { content, site: cursor.since(start) });
        cursor.eat(",");
    }
    Some(attributes)
}
