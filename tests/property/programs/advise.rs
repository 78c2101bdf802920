//! Prints the first error that the macro gives for each grammar, with tabs between its lines.

mod serve;

fn main() {
    serve::serve(|_, grammar| {
        let input = format!("(::descant) {grammar}").parse().expect("a grammar is Rust tokens");
        let output = descant_compiler::expand(input).to_string();
        let Some((_, rest)) = output.split_once("compile_error ! { \"") else {
            return String::new();
        };
        let (message, _) = rest.split_once("\" }").expect("the message ends");
        message.replace("\\n", "\t").replace("\\\"", "\"")
    });
}
