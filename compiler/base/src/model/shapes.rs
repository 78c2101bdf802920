//! The types that a grammar makes, and how each alternative gives its value.

use crate::grammar::{Alternative, Item, RuleId};
use crate::loops::Loops;
use proc_macro2::{Group, Ident, Span, TokenStream};
use std::collections::HashMap;

/// An index into [`Shapes::trees`].
pub type TreeId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    Lexeme,
    Span,
    Bool,
    /// A count, an offset or the start of a list.
    Usize,
    /// A token from another lexer, before its value is taken out.
    Taken,
    /// An index into [`Shapes::user_types`].
    User(usize),
    Tree(TreeId),
    Node(TreeId),
    Option(Box<Type>),
    Vec(Box<Type>),
    /// Items that rewriting keeps apart until it knows whose list they are in.
    Held(Box<Type>),
    Tuple(Vec<Type>),
}

impl Type {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// Whether a `Node` or a `Vec` is part of it, which in an arena are references.
    pub fn is_indirect(&self) -> bool {
        match self {
            Self::Node(_) | Self::Vec(_) => true,
            Self::Option(inner) => inner.is_indirect(),
            Self::Tuple(parts) => parts.iter().any(Self::is_indirect),
            _ => false,
        }
    }

    /// Calls `visit` on each innermost type, and says whether it lies in a `Vec`.
    pub fn leaves(&self, in_vec: bool, visit: &mut dyn FnMut(&Self, bool)) {
        match self {
            Self::Option(inner) => inner.leaves(in_vec, visit),
            Self::Vec(inner) | Self::Held(inner) => inner.leaves(true, visit),
            Self::Tuple(parts) => parts.iter().for_each(|part| part.leaves(in_vec, visit)),
            leaf => visit(leaf, in_vec),
        }
    }
}

#[derive(Default)]
pub struct Shapes<'g> {
    pub trees: Vec<Tree<'g>>,
    pub user_types: Vec<TokenStream>,
    pub actions: Vec<Action>,
    pub rule_types: Vec<Type>,
    /// For each token, from the first on, its declared type.
    pub token_types: Vec<Option<Type>>,
    /// By id, the items whose values are used.
    pub item_types: HashMap<usize, Type>,
    /// By id, the alternatives that give a value.
    pub plans: HashMap<usize, Plan>,
    /// These are the shapes of the parser that notes tokens and nodes for a lossless tree.
    pub is_lossless: bool,
}

/// A generated struct or enum.
pub struct Tree<'g> {
    pub name: String,
    pub span: Span,
    pub rule: RuleId,
    /// False for the enum of a choice inside the rule.
    pub is_rule: bool,
    pub is_struct: bool,
    pub is_spanned: bool,
    pub borrows: bool,
    /// It holds a `Vec`, or in an arena any reference, that leads back to it. So derived code would
    /// recurse with no check of the stack.
    pub nests_unchecked: bool,
    pub variants: Vec<Variant<'g>>,
}

pub struct Variant<'g> {
    pub name: String,
    pub span: Span,
    /// The span, if any, is the last.
    pub fields: Vec<Field>,
    /// Empty for the `Error` variant.
    pub alternatives: Vec<&'g Alternative>,
}

#[derive(Clone)]
pub struct Field {
    /// `None` in a tuple.
    pub name: Option<Ident>,
    pub ty: Type,
    /// The item as written.
    pub text: String,
}

pub struct Action {
    pub code: Group,
    pub parameters: Vec<(Ident, Type)>,
    pub sees_span: bool,
    /// The name by which it uses the state, if it does.
    pub state: Option<Ident>,
    pub result: Type,
}

/// What an alternative makes of its items' values.
#[derive(Clone, Copy)]
pub enum Plan {
    Variant(TreeId, usize),
    Action(usize),
    /// The one value, or a tuple of them.
    Values,
}

impl Tree<'_> {
    /// The fields of all variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Shapes<'_> {
    pub fn item_type(&self, item: &Item) -> Option<&Type> {
        self.item_types.get(&item.place.id)
    }

    pub fn plan(&self, alternative: &Alternative) -> Option<Plan> {
        self.plans.get(&alternative.place.id).copied()
    }

    /// Whether `ty` mentions `'src`.
    pub fn borrows(&self, ty: &Type) -> bool {
        let mut borrows = false;
        ty.leaves(false, &mut |leaf, _| {
            borrows |= match leaf {
                Type::Lexeme => true,
                Type::User(index) => mentions_src(&self.user_types[*index]),
                Type::Tree(tree) | Type::Node(tree) => self.trees[*tree].borrows,
                _ => false,
            }
        });
        borrows
    }
}

pub fn mentions_src(ty: &TokenStream) -> bool {
    ty.to_string().split('\'').skip(1).any(|lifetime| {
        lifetime
            .trim_start()
            .strip_prefix("src")
            .is_some_and(|rest| !rest.starts_with(|c: char| c == '_' || c.is_alphanumeric()))
    })
}
