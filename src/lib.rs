//! Runs the code in the README and the manual as doctests.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    arena: "../docs/arena.md",
    beyond_ll1: "../docs/beyond-ll1.md",
    context: "../docs/context.md",
    grammar_errors: "../docs/grammar-errors.md",
    inspect: "../docs/inspect.md",
    lossless: "../docs/lossless.md",
    parsing: "../docs/parsing.md",
    porting: "../docs/porting.md",
    recipes: "../docs/recipes.md",
    rules: "../docs/rules.md",
    steering: "../docs/steering.md",
    tokens: "../docs/tokens.md",
    tools: "../docs/tools.md",
    trees: "../docs/trees.md",
    tutorial: "../docs/tutorial.md",
}
