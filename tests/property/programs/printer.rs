//! The program around a batch of grammars with `#![print]`. It parses a text, prints the tree in
//! both ways, and says whether each comes back.

mod serve;

macro_rules! round_trip {
    ($text:ident, $parse:path) => {{
        let Ok(tree) = $parse($text) else { return "refused".to_owned() };
        let printed = [format!("{tree}"), format!("{tree:#}")];
        match printed.iter().find(|printed| $parse(printed).as_ref() != Ok(&tree)) {
            Some(wrong) => format!("{tree:?} prints as {wrong:?}, giving {:?}", $parse(wrong)),
            None => "equal".to_owned(),
        }
    }};
}

macro_rules! cases {
    ($($number:literal $module:ident)*) => {
        $(pub mod $module;)*

        fn main() {
            serve::serve(|case, text| match case {
                $($number => round_trip!(text, $module::parse),)*
                _ => unreachable!("case {case} did not compile"),
            });
        }
    };
}

include!("cases.rs");
