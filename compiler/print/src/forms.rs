//! The text of an alternative, with holes for its values.

use descant_base::grammar::RuleId;
use descant_base::kinds::Kind;
use descant_base::shapes::TreeId;

/// The runtime has the same steps, and says what they mean.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Step {
    Token(Kind),
    Could(usize),
    Might(usize),
    Avoid(usize),
    Declined(usize, usize),
    Unless(usize),
    Only(usize, bool),
    Scope,
    With(usize, bool),
    Line,
    Indent,
    Outdent,
    ListStart,
    ListItem,
    ListEnd,
    AfterPrefix,
    BeforePostfix,
}

/// The ways to write a part that has no value, those with the fewest tokens first.
pub type Spellings = Vec<Vec<Step>>;

pub type Form = Vec<Part>;

#[derive(Clone)]
pub enum Part {
    Step(Step),
    Spelling(Spellings),
    /// Stands for the next of the values.
    Value(Value),
}

#[derive(Clone)]
pub enum Value {
    /// A `()`, whose text is in other parts.
    Unit,
    Token(Kind),
    /// The value of a rule with `#[print]`.
    Shown(RuleId),
    Tree(TreeId, Operand),
    Tuple(Form),
    /// A `bool` if `present` has no value.
    Optional {
        present: Form,
        absent: Form,
    },
    List(Box<List>),
    Choice(TreeId, Vec<Arm>),
}

/// What a tree is to the operators of its rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Left,
    Right,
    /// It is parsed with the operators of this level and up.
    From(u64),
}

/// A count if `element` has no value.
#[derive(Clone)]
pub struct List {
    pub empty: Form,
    pub start: Form,
    pub element: Form,
    pub between: Form,
    pub end: Form,
}

/// How to print the variant that one alternative builds.
#[derive(Clone)]
pub struct Arm {
    pub variant: usize,
    /// What sets it apart from later arms with the same variant, each with the index of its field.
    pub signs: Vec<(usize, Sign)>,
    pub operator: Option<Binding>,
    pub form: Form,
}

/// What an operator's field holds.
#[derive(Clone)]
pub enum Sign {
    Token(Kind),
    Variants(TreeId, Vec<usize>),
}

/// The runtime's `Operator`.
#[derive(Clone, Copy)]
pub struct Binding {
    pub left: Option<u64>,
    pub right: Option<u64>,
    pub chains: bool,
}

pub struct TreeForm {
    /// The `Error` variant has none.
    pub arms: Vec<Arm>,
    /// What its `=> _` alternatives have before and after their value, the best first.
    pub brackets: Vec<[Vec<Step>; 2]>,
}

impl From<Step> for Part {
    fn from(step: Step) -> Self {
        Self::Step(step)
    }
}

pub fn values(form: &[Part]) -> impl Iterator<Item = &Value> {
    form.iter().filter_map(|part| if let Part::Value(value) = part { Some(value) } else { None })
}
