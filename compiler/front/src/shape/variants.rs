//! The fields and names of variants.

use super::Shaper;
use super::items::{Context, field_name};
use descant_base::ebnf::{Label, Outcome};
use descant_base::grammar::{Alternative, Item};
use descant_base::loops::Loops;
use descant_base::names;
use descant_base::shapes::{Field, Plan, TreeId, Type, Variant};
use proc_macro2::{Ident, Span};
use std::collections::HashMap;

/// An alternative whose variant has no name yet.
pub struct Draft<'g> {
    alternative: &'g Alternative,
    fields: Vec<Field>,
}

impl<'g> Shaper<'g, '_> {
    pub(super) fn draft_variant(&mut self, tree: TreeId, alternative: &'g Alternative) {
        let values = self.values(&alternative.items, Context { holder: Some(tree), label: None });
        let is_named = values.iter().any(|(item, _)| matches!(item.label, Label::Named(_)));
        let is_spanned = self.shapes.trees[tree].is_spanned;
        let mut fields: Vec<Field> = Vec::new();
        for (item, ty) in values {
            let name = operand_name(alternative, item)
                .or_else(|| Some(field_name(self.grammar, &self.shapes, item)?.0))
                .filter(|_| is_named);
            let problem = match &name {
                None if is_named => {
                    "this value has no name, but others in its alternative have".into()
                }
                Some(name)
                    if fields.iter().any(|f| f.name.as_ref() == Some(name))
                        || (is_spanned && name == "span") =>
                {
                    format!("this would be a second field named `{name}`")
                }
                _ => {
                    fields.push(Field { name, ty, text: self.grammar.notation().item(item) });
                    continue;
                }
            };
            if !self.grammar.is_damaged(alternative) {
                self.report(
                    item.place,
                    format!("{problem}\nhelp: give it a label of its own, or drop it with `_:`"),
                );
            }
        }
        if is_spanned {
            let name = is_named.then(|| Ident::new("span", Span::call_site()));
            fields.push(Field { name, ty: Type::Span, text: String::new() });
        }
        self.drafts.entry(tree).or_default().push(Draft { alternative, fields });
    }

    pub(super) fn name_variants(&mut self, tree: TreeId) {
        let drafts = self.drafts.remove(&tree).unwrap_or_default();
        let declared = &self.shapes.trees[tree];
        let recovers =
            declared.is_rule && self.grammar.rules[declared.rule].settings.recover.is_some();
        let mut variants: Vec<Variant<'g>> = Vec::new();
        let mut by_name: HashMap<String, usize> = HashMap::new();
        for (name, Draft { alternative, fields }) in
            self.variant_names(&drafts, recovers).into_iter().zip(drafts)
        {
            let index = *by_name.entry(name.clone()).or_insert(variants.len());
            self.shapes.plans.insert(alternative.place.id, Plan::Variant(tree, index));
            match variants.get_mut(index) {
                Some(earlier) if self.can_share(tree, earlier, alternative, &fields) => {
                    earlier.alternatives.push(alternative)
                }
                Some(_) => self.name_is_taken(tree, alternative, &name),
                None => {
                    let span = match &alternative.outcome {
                        Outcome::Variant(name) => name.span(),
                        _ => alternative.place.site.start,
                    };
                    variants.push(Variant { name, span, fields, alternatives: vec![alternative] });
                }
            }
        }
        if recovers && let Some(&taken) = by_name.get("Error") {
            self.name_is_taken(tree, variants[taken].alternatives[0], "Error");
        } else if recovers {
            let fields = vec![Field { name: None, ty: Type::Span, text: String::new() }];
            variants.push(Variant {
                name: "Error".into(),
                span: Span::call_site(),
                fields,
                alternatives: vec![],
            });
        }
        self.shapes.trees[tree].variants = variants;
    }

    /// Starts each name from the first symbol, and lengthens those that clash.
    fn variant_names(&self, drafts: &[Draft<'g>], recovers: bool) -> Vec<String> {
        let mut parts =
            drafts.iter().map(|draft| self.name_parts(draft.alternative).into_iter()).collect_vec();
        let mut names =
            parts.iter_mut().map(|parts| parts.next().unwrap_or("Empty".into())).collect_vec();
        let texts = drafts
            .iter()
            .map(|draft| self.grammar.notation().items(&draft.alternative.items))
            .collect_vec();
        loop {
            // The same alternative in two choices of one label is no clash.
            let mut users: HashMap<String, Option<&str>> = HashMap::new();
            users.extend(recovers.then(|| ("Error".into(), None)));
            for (name, text) in names.iter().zip(&texts) {
                users.entry(name.clone()).or_insert(Some(text)).take_if(|first| first != text);
            }
            let mut lengthened = false;
            for (name, parts) in
                names.iter_mut().zip(&mut parts).filter(|(name, _)| users[&**name].is_none())
            {
                if let Some(part) = parts.next() {
                    *name = name.trim_end_matches('_').to_owned() + part.trim_end_matches('_');
                    lengthened = true;
                }
            }
            if !lengthened {
                return names;
            }
        }
    }

    fn name_parts(&self, alternative: &Alternative) -> Vec<String> {
        match &alternative.outcome {
            Outcome::Variant(name) => vec![names::unraw(name)],
            _ => alternative
                .symbols()
                .into_iter()
                .filter(|symbol| !self.grammar.is_unreadable(**symbol))
                .map(|symbol| self.grammar.camel_name(*symbol))
                .collect_vec(),
        }
    }

    /// Whether two alternatives can be one variant with no loss: they are the same choice twice, or
    /// operators that were given one name and keep their sign in a labelled field.
    fn can_share(
        &self,
        tree: TreeId,
        earlier: &Variant<'g>,
        alternative: &Alternative,
        fields: &[Field],
    ) -> bool {
        let first = earlier.alternatives[0];
        let notation = self.grammar.notation();
        let is_named_operator = |each: &Alternative| {
            let operand = |item: &Item| item.is_rule(self.shapes.trees[tree].rule);
            let keeps_sign = each
                .items
                .iter()
                .any(|item| matches!(item.label, Label::Named(_)) && !operand(item));
            keeps_sign
                && each.items.iter().any(operand)
                && matches!(each.outcome, Outcome::Variant(_))
        };
        let same_fields = earlier
            .fields
            .iter()
            .map(|f| (&f.name, &f.ty))
            .eq(fields.iter().map(|f| (&f.name, &f.ty)));
        // A rule with the same alternative twice gets a conflict, which says more than a clash.
        same_fields
            && (notation.items(&first.items) == notation.items(&alternative.items)
                || (is_named_operator(first) && is_named_operator(alternative)))
    }

    fn name_is_taken(&mut self, tree: TreeId, alternative: &Alternative, name: &str) {
        if !self.grammar.is_damaged(alternative) {
            let owner = &self.shapes.trees[tree].name;
            let message = format!(
                "`{owner}` would have two variants named `{name}`\nhelp: name this one with `=> OtherName`"
            );
            self.report(alternative.place, message);
        }
    }
}

/// The two unlabelled operands of a binary operator would both take their rule's name.
fn operand_name(alternative: &Alternative, item: &Item) -> Option<Ident> {
    let fixity = alternative.operator?.fixity;
    let [left, .., right] = &alternative.items[..] else { return None };
    let is_bare = |operand: &Item| matches!(operand.label, Label::None);
    if !(fixity.is_binary() && is_bare(left) && is_bare(right)) {
        return None;
    }
    let (_, name) = [(left, "left"), (right, "right")]
        .into_iter()
        .find(|(side, _)| side.place.id == item.place.id)?;
    Some(Ident::new(name, Span::call_site()))
}
