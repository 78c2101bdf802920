//! The code that describes a variant to the printer.

use super::Writer;
use crate::deep_impls::bind;
use crate::spelling::tree_type;
use descant_base::shapes::Tree;
use descant_print::{Arm, Binding, List, Operand, Part, Sign, Value, values};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Writer<'_, '_> {
    pub(super) fn arms(&self, tree: &Tree<'_>, arms: &[Arm]) -> TokenStream {
        let arm = |Arm { variant, signs, operator, form }: &Arm| {
            let (pattern, fields) = bind(tree, &tree.variants[*variant], "field");
            let tests = signs.iter().map(|(field, sign)| self.test(sign, &fields[*field]));
            let guard = (!signs.is_empty()).then(|| quote!(if #(#tests)&&*));
            let operator = operator.map(|Binding { left, right, chains }| {
                let [left, right] = [left, right].map(super::tables::option);
                quote!(__out.operator(__print::Operator { left: #left, right: #right, chains: #chains });)
            });
            let form = self.form(form, &fields);
            quote!(#pattern #guard => { #operator #form })
        };
        arms.iter().map(arm).collect()
    }

    fn test(&self, sign: &Sign, field: &TokenStream) -> TokenStream {
        match sign {
            Sign::Token(kind) => {
                let kind = self.program.kind(*kind);
                quote!(__out.is_token(#kind, #field))
            }
            Sign::Variants(tree, variants) => {
                let tree = &self.shapes.trees[*tree];
                let patterns = variants.iter().map(|&it| bind(tree, &tree.variants[it], "sign").0);
                quote!((match #field { #(#patterns => true,)* _ => false }))
            }
        }
    }

    /// `references` lead to the form's values.
    fn form(&self, form: &[Part], references: &[TokenStream]) -> TokenStream {
        let mut references = references.iter();
        let runs = form.chunk_by(|one, next| matches!((one, next), (Part::Step(_), Part::Step(_))));
        let code = runs.map(|run| match &run[0] {
            Part::Value(value) => {
                references.next().map(|it| self.value(value, it)).unwrap_or_default()
            }
            Part::Spelling(spellings) => {
                let spellings = spellings.iter().map(|steps| self.steps(steps));
                quote!(__out.spelling(&[#(#spellings),*]);)
            }
            Part::Step(_) => {
                let steps = run
                    .iter()
                    .filter_map(|it| if let Part::Step(it) = it { Some(it) } else { None });
                let steps = self.steps(steps);
                quote!(__out.steps(#steps);)
            }
        });
        code.collect()
    }

    fn value(&self, value: &Value, reference: &TokenStream) -> TokenStream {
        let inner = |form| self.form(form, &[quote!(__it)]);
        match value {
            Value::Unit => TokenStream::new(),
            Value::Token(kind) => self.token(*kind, reference),
            Value::Shown(rule) => self.shown_rule(*rule, reference),
            Value::Tree(tree, operand) => {
                let ty = tree_type(&self.shapes.trees[*tree]);
                match operand {
                    Operand::Left => quote!(__out.left::<#ty>(#reference);),
                    Operand::Right => quote!(__out.right::<#ty>(#reference);),
                    Operand::From(lowest) => quote!(__out.child::<#ty>(#reference, #lowest);),
                }
            }
            Value::Tuple(form) => {
                let parts = (0..values(form).count()).map(|at| format_ident!("__part{at}"));
                let parts: Vec<_> = parts.map(|part| quote!(#part)).collect();
                let form = self.form(form, &parts);
                quote!({ let (#(#parts,)*) = #reference; #form })
            }
            Value::Optional { present, absent } => {
                let test = match values(present).next() {
                    Some(_) => quote!(let __rt::Some(__it) = #reference),
                    None => quote!(*#reference),
                };
                let (present, absent) = (inner(present), inner(absent));
                quote!(if #test { #present } else { #absent })
            }
            Value::List(list) => self.list(list, reference),
            Value::Choice(tree, arms) => {
                // A variant of another choice with the same label has no place here.
                let arms = self.arms(&self.shapes.trees[*tree], arms);
                quote!(match #reference { #arms __other => __out.child(__other, 0) })
            }
        }
    }

    fn list(&self, list: &List, reference: &TokenStream) -> TokenStream {
        let items = match values(&list.element).next() {
            Some(_) => quote!(#reference.iter()),
            None => quote!(0..*#reference),
        };
        let [empty, start, element, between, end] =
            [&list.empty, &list.start, &list.element, &list.between, &list.end]
                .map(|form| self.form(form, &[quote!(__it)]));
        quote!({
            let mut __is_empty = true;
            for __it in #items {
                if __is_empty { #start } else { #between }
                __is_empty = false;
                #element
            }
            if __is_empty { #empty } else { #end }
        })
    }
}
