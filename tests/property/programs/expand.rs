//! Runs the macro's code on grammars, outside rustc and as unoptimised as users run it.

mod expansion;
mod serve;

fn main() {
    serve::serve(|_, grammar| format!("{:?}", expansion::check(grammar)));
}
