//! A token with exceptions is a choice between its excepted texts and all its others.

use super::Lowering;
use descant_base::bnf::{Call, Origin, Production, Role, Step, Value, Var};
use descant_base::grammar::Item;
use descant_base::kinds::Kind;
use descant_base::shapes::Type;

impl<'g> Lowering<'g, '_> {
    /// The step that takes `kind` as `item` has it, and leaves its text in `out`.
    pub(super) fn take_token(&mut self, item: &'g Item, kind: Kind, out: Option<Var>) -> Step<'g> {
        let readings = self.grammar.readings(kind);
        if let [only] = readings[..] {
            return Step::Token { kind: only, out };
        }
        let ty = out.map(|out| self.bnf.var_types[out].clone());
        let result = ty.clone().unwrap_or(Type::UNIT);
        let rule = self.helper(Role::Part, Vec::new(), result, format!("{readings:?}"));
        for kind in readings {
            let out = ty.clone().map(|ty| self.bnf.var(ty));
            let (step, value) = (Step::Token { kind, out }, out.map_or(Value::Unit, Value::Var));
            self.bnf.rules[rule].productions.push(Production::new(
                vec![step],
                value,
                Origin::Take(item),
            ));
        }
        let call = self.bnf.call(rule, Vec::new());
        Step::Call(Call { out: out.unwrap_or(call.out), item: Some(item), ..call })
    }
}
