//! Tokens in context need nothing from `std`.

use fit_no_std::in_context::{Part, Stmt, parse};

#[test]
fn each_kind_of_context_is_read() {
    let Ok(Stmt::Block(body)) = parse("do:\n  x = do\n  x ' a'\n") else { panic!("no block") };
    assert!(matches!(&body[0], Stmt::Assign(_, value) if value.as_str() == "do"));
    assert!(matches!(&body[1], Stmt::Call(_, Part(text)) if text.as_str() == " a"));
}
