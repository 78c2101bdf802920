//! `#![visit]`.

use crate::common::on_small_stack;

descant::grammar! {
    #![visit]
    skip r" +";
    token NAME = r"[a-z]+";
    token INT: i64 = r"[0-9]+";

    program ::= if_stmt* ("end" expr ":" expr)?;
    if_stmt ::= "if" expr pairs:("," expr "=" expr)* way:("then" expr | "skip");
    expr    ::= #[left(1)] expr "+" expr => Add
              | #[prefix(2)] "-" expr    => Negate
              | "[" expr* % "," "]"      => List
              | NAME
              | INT;
}

#[derive(Default)]
struct Names<'ast>(Vec<&'ast str>);

impl<'ast> Visit<'ast> for Names<'ast> {
    fn visit_expr(&mut self, node: &'ast Expr<'ast>) {
        if let Expr::Name(name) = node {
            self.0.push(name);
        }
        walk_expr(self, node);
    }
}

struct Fold;

impl<'src> VisitMut<'src> for Fold {
    fn visit_expr_mut(&mut self, node: &mut Expr<'src>) {
        walk_expr_mut(self, node);
        if let Expr::Add(left, right) = node
            && let (Expr::Int(left), Expr::Int(right)) = (&**left, &**right)
        {
            *node = Expr::Int(left + right);
        }
    }
}

#[test]
fn children_come_in_the_order_of_the_text() {
    let tree = parse("if a + -b, c = [d, e], f = g then h if i skip end j : k").unwrap();
    let mut names = Names::default();
    (&mut names as &mut dyn Visit<'_>).visit_program(&tree);
    assert_eq!(names.0.concat(), "abcdefghijk");
}

#[test]
fn a_method_that_does_not_walk_prunes_the_tree() {
    struct Count(usize);
    impl<'ast> Visit<'ast> for Count {
        fn visit_if_stmt_way(&mut self, _: &'ast IfStmtWay<'ast>) {}
        fn visit_expr(&mut self, _: &'ast Expr<'ast>) {
            self.0 += 1;
        }
    }
    let mut count = Count(0);
    count.visit_program(&parse("if a + b then c").unwrap());
    assert_eq!(count.0, 1);
}

#[test]
fn a_tree_can_be_edited_in_place() {
    let mut tree = parse("if [1 + 2 + 3], x = 1 + 1 then -[2 + 2] end 3 + 4 : y").unwrap();
    Fold.visit_program_mut(&mut tree);
    assert_eq!(tree, parse("if [6], x = 2 then -[4] end 7 : y").unwrap());
}

#[test]
fn a_million_items_in_a_chain_need_no_large_stack() {
    let text = format!("if x{} skip", "+1".repeat(1_000_000));
    on_small_stack(|| {
        let mut tree = parse(&text).unwrap();
        Fold.visit_program_mut(&mut tree);
        let mut names = Names::default();
        names.visit_program(&tree);
        assert_eq!(names.0, ["x"]);
    });
}
