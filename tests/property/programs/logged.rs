//! The program around a batch of grammars that have a `Log` as their state.

mod serve;

use descant::{ErrorKind, ParseError, Recovered};

#[derive(Default)]
pub struct Log(pub Vec<usize>);

impl Log {
    pub fn check(&self) -> Result<(), &'static str> {
        if self.0.len() % 3 == 2 { Err("not now") } else { Ok(()) }
    }
}

impl descant::Rewind for Log {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.0.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.0.truncate(mark);
    }
}

fn observe(
    parse: impl Fn(&mut Log) -> Result<(), ParseError>,
    recover: impl Fn(&mut Log) -> Recovered<()>,
) -> String {
    let [mut log, mut other] = <[Log; 2]>::default();
    let (result, recovered) = (parse(&mut log), recover(&mut other));
    assert_eq!(result.is_ok(), recovered.errors.is_empty(), "`recover` has another verdict");
    let Err(error) = result else {
        assert_eq!(log.0, other.0, "`recover` runs other actions");
        return format!("ok {:?}", log.0);
    };
    if error.kind() == ErrorKind::InvalidValue {
        return "bad value".into();
    }
    let mut expected: Vec<_> = error.expected().collect();
    expected.sort_unstable();
    format!("error at {} expecting {expected:?}", error.span().start)
}

macro_rules! cases {
    ($($number:literal $module:ident)*) => {
        $(pub mod $module;)*

        fn main() {
            serve::serve(|case, text| match case {
                $($number => observe(
                    |log| $module::parse(text, log),
                    |log| $module::parser(text, log).recover(),
                ),)*
                _ => unreachable!("case {case} did not compile"),
            });
        }
    };
}

include!("cases.rs");
