//! Which traits of a tree type are derived, and which are written out.

use super::Program;
use descant_base::shapes::Tree;
use proc_macro2::TokenStream;
use quote::quote;

/// The standard traits that recurse over a tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursive {
    Debug,
    Clone,
    PartialEq,
    Hash,
    PartialOrd,
    Ord,
}

#[derive(Default)]
pub struct Derives {
    /// What goes in `#[derive(…)]`.
    pub paths: Vec<TokenStream>,
    /// The traits that are written out, to check the stack.
    pub deep: Vec<Recursive>,
    /// The path of serde, if its `Serialize` is derived and has to check the stack.
    pub serde: Option<TokenStream>,
}

impl Derives {
    pub fn new(program: &Program<'_, '_>, tree: &Tree<'_>) -> Self {
        let options = &program.grammar.options;
        let mut derives = Self::default();
        derives.add(tree, Recursive::Debug, &quote!(::core::fmt::Debug));
        if !options.arena {
            derives.add(tree, Recursive::Clone, &quote!(::core::clone::Clone));
        }
        derives.add(tree, Recursive::PartialEq, &quote!(::core::cmp::PartialEq));

        let mut seen = Vec::new();
        for path in options.derives.iter().chain(&program.grammar.rules[tree.rule].settings.derives)
        {
            let text = path.to_string().replace(' ', "");
            if seen.contains(&text) {
                continue;
            }
            let (home, name) = text.rsplit_once("::").unwrap_or(("", &text));
            let home = home.trim_start_matches(':').split(':').next().unwrap_or_default();
            let is_standard = matches!(home, "" | "std" | "core");
            match name {
                "Debug" | "Clone" | "PartialEq" => {}
                "Copy" if options.arena => {}
                "Hash" if is_standard => derives.add(tree, Recursive::Hash, path),
                "PartialOrd" if is_standard => derives.add(tree, Recursive::PartialOrd, path),
                "Ord" if is_standard => derives.add(tree, Recursive::Ord, path),
                _ => derives.paths.push(path.clone()),
            }
            if name == "Serialize" && tree.nests_unchecked {
                let runtime = program.runtime();
                // Other crates have a `Serialize` too, but then nobody asks for the feature.
                derives.serde = match home {
                    "" | "serde" if cfg!(feature = "serde") => Some(quote!(#runtime::serde)),
                    "serde" => Some(quote!(serde)),
                    _ => derives.serde,
                };
            }
            seen.push(text);
        }
        derives
    }

    fn add(&mut self, tree: &Tree<'_>, which: Recursive, path: &TokenStream) {
        if tree.nests_unchecked { self.deep.push(which) } else { self.paths.push(path.clone()) }
    }
}
