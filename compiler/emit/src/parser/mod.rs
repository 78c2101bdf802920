//! One recursive-descent function for each rule. A helper with one caller is written in its place,
//! and a call that goes back to the start of its function is a loop.

mod allocation;
mod calls;
mod chains;
mod context;
mod decisions;
mod empty_spans;
mod guards;
mod journal;
mod lookahead;
mod naming;
mod plan;
mod recovery;
mod returns;
mod steps;
mod tables;
mod user_code;
mod user_state;

#[cfg(feature = "print")]
pub use guards::guard_name;
pub use user_code::user_code;

use super::scanner::Scanner;
use super::{Program, entries, spelling};
use calls::{Calls, Frame};
use chains::Chains;
use context::Context;
use descant_base::bnf::{Bnf, Role};
use descant_base::grammar::RuleId;
use descant_base::shapes::{Shapes, Type};
use descant_rules::analysis::Analysed;
use descant_rules::analysis::Sets;
use guards::Doubts;
use lookahead::Forks;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use recovery::Recovery;
use tables::Tables;

struct Writer<'a, 'g> {
    program: &'a Program<'a, 'g>,
    shapes: &'a Shapes<'g>,
    bnf: &'a Bnf<'g>,
    sets: &'a Sets,
    rules: &'a Analysed<'g>,
    /// `None` where tokens come from another lexer.
    scanner: Option<&'a Scanner<'a>>,
    calls: Calls,
    chains: Chains,
    tables: Tables,
    recovery: Recovery,
    context: Context,
    forks: Forks,
    doubts: Doubts,
    /// The item type of each scratch stack.
    lists: Vec<Type>,
    /// For each rule, whether it is an attempt whose outcome depends on the state.
    swayed_attempts: Vec<bool>,
    /// For each variable, the word in its name.
    meanings: Vec<String>,
    /// For each tree, whether its parent may have to move an empty span in it.
    movable: Vec<bool>,
}

pub fn items<'a, 'g>(
    program: &'a Program<'a, 'g>,
    shapes: &'a Shapes<'g>,
    rules: &'a Analysed<'g>,
    scanner: Option<&'a Scanner<'a>>,
) -> TokenStream {
    let Analysed { bnf, sets, .. } = rules;
    let (calls, tables, recovery) =
        (Calls::new(bnf), Tables::new(program, rules), Recovery::new(program, rules));
    let doubts = Doubts::new(rules);
    let told: Vec<_> =
        recovery.needs_follow.iter().zip(&doubts.needs_follow).map(|(a, b)| a | b).collect();
    let mut writer = Writer {
        program,
        shapes,
        bnf,
        sets,
        scanner,
        calls,
        chains: Chains::default(),
        tables,
        rules,
        context: Context::new(program, rules, &told),
        forks: Forks::new(program.grammar, rules, scanner),
        recovery,
        doubts,
        lists: Vec::new(),
        movable: empty_spans::movable_trees(program, shapes),
        swayed_attempts: user_state::swayed_attempts(program.grammar, shapes, bnf),
        meanings: naming::meanings(program.grammar, bnf),
    };
    writer.chains = Chains::new(bnf, &|rule| writer.may_chain(rule));
    let mut items: TokenStream =
        program.grammar.entry_points().map(|rule| writer.entry(rule)).collect();
    while let Some(rule) = writer.calls.next_to_write() {
        items.extend(writer.function(rule));
    }
    items.extend(writer.fork_functions());
    items.extend(writer.reader_function());
    // The parser of a lossless tree calls the same functions.
    if !shapes.is_lossless {
        items.extend(user_code(program, shapes));
        items.extend(writer.span_movers());
    }
    items.extend(writer.rewinder());
    items.extend(program.grammar.options.error.as_ref().map(user_code::error_keeper));
    items.extend(writer.landmarks());
    items.extend(writer.tables.constant(program, &writer.recovery));
    items.extend(writer.state());
    items
}

/// The function of `__Descant` that runs a parse of `rule`.
pub fn entry_name(rule: RuleId, is_lossless: bool) -> Ident {
    if is_lossless { format_ident!("__note{rule}") } else { format_ident!("__run{rule}") }
}

impl Writer<'_, '_> {
    fn rust_type(&self, ty: &Type) -> TokenStream {
        spelling::rust_type(self.program, self.shapes, ty)
    }

    fn entry(&mut self, rule: RuleId) -> TokenStream {
        let (name, function) =
            (entry_name(rule, self.shapes.is_lossless), self.function_name(rule));
        let result = if self.shapes.is_lossless {
            quote!(())
        } else {
            self.rust_type(&self.bnf.rules[rule].result)
        };
        let (source, input) = match &self.program.grammar.options.foreign_token {
            None => (quote!(&'src __rt::str), quote!(__rt::Text::new(__source, __lex))),
            Some(token) => (
                quote!(__rt::TokenSource<'_, #token>),
                quote!(__rt::Stream::new(__source, __classify, __debug, &__TABLES)),
            ),
        };
        let lowest_level = self.bnf.rules[rule].parameters.iter().map(|_| quote!(0));
        let (input, follow) = (self.in_context(rule, input), self.entry_arguments(rule));
        let (extras, extra_types) = entries::extra_parameters(self.program);
        let allocator = self.allocator().into_iter();
        let (lifetime, state) =
            self.state_type().map(|_| (quote!('state), quote!(__state))).unzip();
        let call = self.noted_entry(quote!(#function(__p, #(#lowest_level,)* #follow)));
        quote! {
            impl __Descant {
                fn #name<'src, #lifetime>(__source: #source, (#(#extras,)*): (#(#extra_types,)*), __options: __rt::Options) -> __rt::Outcome<#result> {
                    __State::run(#input, __Lists::__new(#(#allocator,)* #state), &__TABLES, __options, |__p| #call)
                }
            }
        }
    }

    fn function(&mut self, id: RuleId) -> TokenStream {
        let (rule, name) = (&self.bnf.rules[id], self.function_name(id));
        let written = (rule.role == Role::Written).then(|| &self.program.grammar.rules[rule.owner]);
        let recovers = written.is_some_and(|written| written.settings.recover.is_some());
        let mut body = if self.chains.is_head(id) {
            self.chain(id)
        } else {
            let value = self.body(id, &Frame::of_function(recovers));
            quote!(__rt::Ok(#value))
        };
        if self.calls.take_stacks_nodes() {
            body = quote!(__p.stacking(|__p| #body));
        }
        if recovers {
            body = self.recoverable(rule.owner, &body);
        }
        if let Some(written) = written.filter(|_| self.program.grammar.options.trace) {
            let title = &written.name.text;
            body = quote!(__p.traced(#title, |__p| #body));
        }
        let names = self.vars(&rule.parameters);
        let types =
            rule.parameters.iter().map(|&parameter| self.rust_type(&self.bnf.var_types[parameter]));
        let follow = self.context_parameters(id);
        let result = self.rust_type(&rule.result);
        // Unoptimised, inlining only makes stack frames larger.
        let inline = self.calls.plan.is_inlined[id]
            .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        quote! {
            #inline
            fn #name<'src>(__p: &mut __State<'src, '_>, #(#names: #types,)* #follow) -> __rt::Result<#result, __rt::Failed> {
                #body
            }
        }
    }

    /// The type of `__p`, and of its stacks for unfinished lists.
    fn state(&self) -> TokenStream {
        let input = match &self.program.grammar.options.foreign_token {
            None if self.program.has_reader() => quote!(__rt::Reader<'src>),
            None => quote!(__rt::Text<'src>),
            Some(token) => quote!(__rt::Stream<'__source, #token>),
        };
        let (options, count) = (self.tables.option_count(), self.lists.len());
        let stacks: Vec<_> = (0..count).map(steps::stack_name).collect();
        let (indices, types) = (0..count, self.lists.iter().map(|ty| self.rust_type(ty)));
        let arena = self.program.grammar.options.arena.then(|| quote!(__arena,));
        let allocator = arena.as_ref().map(|_| quote!(__arena: __rt::Allocator<'src>,));
        let (lifetime, state) =
            self.state_type().map(|_| (quote!('__source), quote!(__state,))).unzip();
        let state_field = self.state_type().map(|ty| quote!(__state: &'__source mut #ty,));
        quote! {
            type __State<'src, '__source> = __rt::State<#input, __Lists<'src, #lifetime>, #options>;

            struct __Lists<'src, #lifetime> {
                #(#stacks: __rt::Scratch<#types>,)*
                #allocator
                #state_field
                __source: __rt::PhantomData<&'src ()>,
            }

            impl<'src, #lifetime> __Lists<'src, #lifetime> {
                fn __new(#allocator #state_field) -> Self {
                    Self { #(#stacks: __rt::Scratch::empty(),)* #arena #state __source: __rt::PhantomData }
                }
            }

            impl<#lifetime> __rt::Lists for __Lists<'_, #lifetime> {
                type Heights = [__rt::usize; #count];

                #[inline]
                fn heights(&self) -> Self::Heights {
                    [#(self.#stacks.begin()),*]
                }

                fn abandon(&mut self, __heights: Self::Heights) {
                    #(self.#stacks.abandon(__heights[#indices]);)*
                }
            }
        }
    }
}
