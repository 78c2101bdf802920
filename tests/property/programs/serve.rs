//! The child's side of `harness::Scratch::ask`.

use std::io::{Read, stdin};
use std::panic::{RefUnwindSafe, catch_unwind};

/// Reads requests of the form `CASE LENGTH TEXT`, and prints one line for each.
pub fn serve(answer: impl Fn(usize, &str) -> String + RefUnwindSafe) {
    let mut requests = String::new();
    stdin().read_to_string(&mut requests).expect("the requests are text");
    let mut rest = requests.as_str();
    while let [case, length, after] = rest.splitn(3, ' ').collect::<Vec<_>>()[..] {
        let text;
        (text, rest) = after.split_at(length.parse().expect("a length"));
        match catch_unwind(|| answer(case.parse().expect("a case"), text)) {
            Ok(line) => println!("{line}"),
            Err(panic) => {
                let fixed = panic.downcast_ref::<&str>().copied();
                let message = panic.downcast_ref::<String>().map(String::as_str).or(fixed);
                println!("panic {:?}", message.unwrap_or_default());
            }
        }
    }
}
