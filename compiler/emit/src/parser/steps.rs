//! The steps of one production.

use super::calls::Frame;
use super::tables::Slot;
use super::{Writer, journal, user_code};
use crate::scanner::Scanner;
use descant_base::bnf::{Mark, Op, Production, Role, Step, Value, Var};
use descant_base::grammar::RuleId;
use descant_base::kinds::{Kind, KindSet};
use descant_base::shapes::Type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn stack_name(index: usize) -> Ident {
    format_ident!("__stack{index}")
}

impl<'g> Writer<'_, 'g> {
    /// A block with the production's value. `seen` is the set that the current token is known to be in.
    pub(super) fn production(
        &mut self,
        rule: RuleId,
        production: &Production<'g>,
        frame: &Frame,
        seen: Option<&KindSet>,
    ) -> TokenStream {
        let count = self.count_node(production, frame);
        let steps = self.steps_from(rule, production, 0, frame, seen);
        quote!({ #count #steps })
    }

    /// The statements for the steps from `first` on, and then the production's value.
    pub(super) fn steps_from(
        &mut self,
        rule: RuleId,
        production: &Production<'g>,
        first: usize,
        frame: &Frame,
        mut seen: Option<&KindSet>,
    ) -> TokenStream {
        let (steps, mut code) = (&production.steps, TokenStream::new());
        for (at, step) in steps.iter().enumerate().skip(first) {
            if let Some(rest) = self.link(rule, production, at, frame) {
                return quote!(#code #rest);
            }
            let expression = match step {
                Step::Token { kind, out } => self.token(
                    *kind,
                    *out,
                    (rule, &steps[at + 1..]),
                    seen.is_some_and(|seen| seen.len() == 1),
                ),
                Step::Call(call) if at + 1 == steps.len() && production.tail_call().is_some() => {
                    let result = self.call(rule, call, (steps, at), true, frame);
                    return quote!(#code #result);
                }
                Step::Call(call) => self.call(rule, call, (steps, at), false, frame),
                Step::Build { op, arguments, out } => self.build(*op, arguments, *out),
                // Nothing can fail at a token that has been seen to fit.
                Step::Mark(Mark::Label(_)) if seen.is_some() => continue,
                Step::Mark(mark) => self.mark(*mark),
            };
            let name = step.out().map(|out| self.var(out)).into_iter();
            code.extend(quote!(#(let #name =)* #expression;));
            seen = seen.filter(|_| !step.is_symbol());
        }
        let result = self.value(production.result);
        quote!(#code #result)
    }

    /// The token stands in `rule`, before the steps `after`.
    fn token(
        &mut self,
        kind: Kind,
        out: Option<Var>,
        (rule, after): (RuleId, &[Step<'g>]),
        is_seen: bool,
    ) -> TokenStream {
        let advance = |scanner: &Scanner<'_>| match self.program.has_reader() {
            true => self.advance_reader(rule, after),
            false => scanner.advance(kind),
        };
        let trace = self.trace("consume");
        let take = match (self.scanner, out.map(|out| &self.bnf.var_types[out])) {
            (Some(scanner), None) => advance(scanner),
            (Some(scanner), Some(_)) => {
                let (end, advance) = (scanner.end(kind), advance(scanner));
                quote!(let __lexeme = __p.input.lexeme(#end); #advance __lexeme)
            }
            (None, None) => quote!(__p.input.advance();),
            (None, Some(Type::Taken)) if self.can_rewind() => {
                let token = self.program.grammar.options.foreign_token.as_ref();
                token.map(user_code::take_clone).unwrap_or_default()
            }
            (None, Some(Type::Taken)) => quote!(__p.input.take()),
            (None, Some(_)) => quote!(__p.input.advance()),
        };
        let take =
            if self.scanner.is_none() { self.advance_stream(rule, after, take) } else { take };
        let take = self.noted_token(kind, take);
        if is_seen {
            return quote!({ #trace #take });
        }
        let (peek, number) = (self.peek(&KindSet::of(kind)), self.program.kind(kind));
        let otherwise = match out.is_none() && self.recovery.suppliable.contains(kind) {
            true => {
                let supplied = self.noted_closer(quote!(__p.expected_closer(#number)?));
                let read = self.read_after_closer(rule, after);
                quote!({ #supplied }; #read)
            }
            false => quote!(return __rt::Err(__p.expected_token(#number))),
        };
        quote!(if #peek == #number { #trace #take } else { #otherwise })
    }

    pub(super) fn can_rewind(&self) -> bool {
        self.bnf.rules.iter().any(|rule| rule.role == Role::Attempt)
    }

    fn mark(&mut self, mark: Mark) -> TokenStream {
        match mark {
            Mark::Start(_) => self.start_mark(quote!(__rt::Input::start(&mut __p.input))),
            Mark::Reserve(_) => quote!(__p.journal.reserve()),
            Mark::End(_) => quote!(__p.input.last_end),
            Mark::Greedy => TokenStream::new(),
            Mark::Commit => quote!(__p.commit()),
            Mark::Label(rule) => {
                let slot =
                    self.tables.slot(Slot::Expecting(KindSet::of(self.tables.labels[&rule])));
                quote!(__p.leave_out(#slot))
            }
            Mark::Bar(rule, rank) => {
                // A looser operator inside the right operand may have made room for one more.
                let (open, barred) =
                    (self.tables.slot(Slot::Open(rule, rank)), self.barred_slot(rule, rank));
                quote!(if !__p.was_left_out(#open) { __p.leave_out(#barred) })
            }
        }
    }

    fn build(&mut self, op: Op, arguments: &[Value], out: Var) -> TokenStream {
        let parts: Vec<_> = self.values(arguments);
        let (first, last) = (parts.first(), parts.last());
        match op {
            Op::Node => self.new_node(&parts[0]),
            Op::Some => quote!(__rt::Some(#first)),
            Op::None => quote!(__rt::None),
            Op::Tuple => quote!((#(#parts,)*)),
            Op::Span => {
                let start = self.start_offset(quote!(#first));
                quote!(__rt::span(#start, #last))
            }
            Op::Close(_) | Op::Draft(_) | Op::CloseDrafts => journal::node(op, &parts),
            Op::Increment => quote!(#first + 1),
            Op::EmptyList => self.empty_list(),
            Op::Begin | Op::Push => {
                let stack = self.stack(self.type_of(arguments[arguments.len() - 1]));
                let start = if op == Op::Begin { quote!(#stack.begin()) } else { quote!(#first) };
                quote!({ let __start = #start; #stack.push(#last); __start })
            }
            Op::Finish => self.finish(&quote!(#first), out),
            Op::Hold if parts.len() == 1 => quote!(__rt::hold(__rt::Vec::new(), #last)),
            Op::Hold => quote!(__rt::hold(#first, #last)),
            Op::Release => self.release(arguments),
            Op::FinishHeld => {
                let start = self.release(arguments);
                let finish = self.finish(&quote!(__start), out);
                quote!({ let __start = #start; #finish })
            }
            Op::Share => quote!(__rt::Share::share(&#first)),
            Op::Variant(tree, index) => self.variant(tree, index, parts),
            Op::Action(action) => {
                let span = quote!(#last);
                let parts: Vec<_> =
                    parts.iter().cloned().chain(self.state_argument(action, out)).collect();
                self.fallible(&user_code::action_name(action), &parts, &span, true)
            }
            Op::Convert(kind) => {
                let span =
                    if self.scanner.is_some() { quote!(#first.span()) } else { quote!(#first.1) };
                let is_own = self.program.grammar.token(kind).details.conversion.is_some();
                self.fallible(&user_code::conversion_name(kind), &parts, &span, is_own)
            }
        }
    }

    fn finish(&mut self, start: &TokenStream, list: Var) -> TokenStream {
        let stack = self.stack_for(self.bnf.var_types[list].clone());
        self.finished_list(&quote!(#stack), start)
    }

    fn release(&mut self, arguments: &[Value]) -> TokenStream {
        let (stack, parts) =
            (self.stack_for(self.type_of(arguments[arguments.len() - 1])), self.values(arguments));
        let held = parts.last();
        let start = if parts.len() == 1 { quote!(#stack.begin()) } else { parts[0].clone() };
        quote!({ let __start = #start; #stack.release(#held); __start })
    }

    fn stack_for(&mut self, list: Type) -> Option<TokenStream> {
        let (Type::Vec(item) | Type::Held(item)) = list else { return None };
        Some(self.stack(*item))
    }

    fn type_of(&self, value: Value) -> Type {
        match value {
            Value::Var(var) => self.bnf.var_types[var].clone(),
            Value::Number(_) => Type::Usize,
            Value::Bool(_) => Type::Bool,
            Value::Unit => Type::UNIT,
        }
    }

    pub(super) fn stack(&mut self, item: Type) -> TokenStream {
        let name =
            stack_name(self.lists.iter().position(|known| *known == item).unwrap_or_else(|| {
                self.lists.push(item);
                self.lists.len() - 1
            }));
        quote!(__p.lists.#name)
    }

    /// Calls the user's code, whose error becomes a parse error over `span`. `is_own` is false
    /// for a conversion that the user did not write.
    fn fallible(
        &self,
        function: &Ident,
        arguments: &[TokenStream],
        span: &TokenStream,
        is_own: bool,
    ) -> TokenStream {
        let arena = self.arena_argument();
        let failed = match self.program.error_type(is_own) {
            Some(_) => quote!(__failed_with(__p, __error, __span)),
            None => quote!(__p.action_failed(&__error, __span)),
        };
        quote!({
            let __span = #span;
            match #function(#(#arguments,)* #arena) {
                __rt::Ok(__value) => __value,
                __rt::Err(__error) => return __rt::Err(#failed),
            }
        })
    }
}
