//! The child's side of `harness::Scratch::ask`.

use std::io::{Read, stdin};

/// Reads requests of the form `CASE LENGTH TEXT`, and prints one line for each, up to a panic.
pub fn serve(answer: impl Fn(usize, &str) -> String) {
    std::panic::set_hook(Box::new(|panic| println!("panic {:?}", panic.to_string())));
    let mut requests = String::new();
    stdin().read_to_string(&mut requests).expect("the requests are text");
    let mut rest = requests.as_str();
    while let [case, length, after] = rest.splitn(3, ' ').collect::<Vec<_>>()[..] {
        let text;
        (text, rest) = after.split_at(length.parse().expect("a length"));
        println!("{}", answer(case.parse().expect("a case"), text));
    }
}
