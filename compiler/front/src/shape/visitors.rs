//! Finds the names of `#![visit]` that are taken.

use descant_base::diagnostics::Diagnostics;
use descant_base::grammar::Grammar;
use descant_base::shapes::Shapes;
use descant_base::sorted::SortedMap;

/// Renames the type at fault, so that rustc does not report the clash again.
pub fn check(grammar: &Grammar, shapes: &mut Shapes<'_>, diagnostics: &mut Diagnostics) {
    let mut owners = SortedMap::default();
    for (index, tree) in shapes.trees.iter_mut().enumerate() {
        let name = &tree.name;
        let clash = [false, true].into_iter().find_map(|mutates| {
            let function = tree.visitor_function(grammar, "walk", mutates);
            Some((owners.insert(function.clone(), name.clone())?, function))
        });
        let problem = match clash {
            Some((earlier, function)) => {
                format!("`{name}` and `{earlier}` would both have a function `{function}`")
            }
            None if name == "Visit" || name == "VisitMut" => {
                format!("this type and a trait of `#![visit]` would both be named `{name}`")
            }
            None => continue,
        };
        diagnostics.error(tree.span, format!("{problem}\nhelp: rename the rule"));
        tree.name = format!("__Clash{index}");
    }
}
