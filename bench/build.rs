use std::{env, fs};

const LUA: &str = "../examples/lua/grammar.rs";
const LUA_KEYWORDS: &str = "and break do else elseif end false for function goto if in local nil \
                            not or repeat return then true until while";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    write_lua_with_contextual_keywords()?;
    lalrpop::Configuration::new().emit_rerun_directives(true).set_in_dir("src").process()
}

/// Made from the example, so that the two cannot drift apart.
fn write_lua_with_contextual_keywords() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={LUA}");
    let keywords: Vec<_> = LUA_KEYWORDS.split(' ').map(|word| format!("{word:?}")).collect();
    let declared = format!("#[contextual] token {};\ntoken NAME", keywords.join(", "));
    let source = fs::read_to_string(LUA)?.replace("//!", "//").replacen("token NAME", &declared, 1);
    Ok(fs::write(env::var("OUT_DIR")? + "/lua_contextual.rs", source)?)
}
