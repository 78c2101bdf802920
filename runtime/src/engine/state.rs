//! The state that generated rule functions share.

use super::attempt::Attempts;
use super::bypassed::Bypassed;
use super::failure::{Cause, Failed, Failure, Limit};
use super::input::{Checkpoint, Input};
use super::outcome::{Mode, Options, Outcome};
use super::payload::Payload;
use super::recovery::Errors;
use super::tables::{END, Kind, Landmarks, Tables, add_all};
use super::values::{ActionError, Lists, span};
use crate::Span;
use crate::stack::{CAN_GROW, SURE_DROP_DEPTH, drop_depth, has_room, with_room};

/// One run of a parser over the input `I`, with the list stacks `L` and `OPTIONS` optional parts.
pub struct State<I, L, const OPTIONS: usize> {
    /// The tokens.
    pub input: I,
    /// The unfinished lists.
    pub lists: L,
    /// The tokens and nodes so far, in the parser of a lossless tree.
    #[cfg(feature = "lossless")]
    pub journal: crate::syntax::Journal,
    /// Where each optional part was last left out. An error there expects its tokens too.
    pub(super) left_out: [usize; OPTIONS],
    bypassed: Bypassed,
    /// How many more nested calls may open.
    room: usize,
    /// The least room that the tree being built leaves. Kept only where the stack cannot grow.
    least_room: usize,
    max_depth: usize,
    /// How many nested calls `room` allows in all. It starts low if the thread may be the limit.
    granted_depth: usize,
    /// False inside an attempt that can still be taken back.
    pub(super) recovering: bool,
    pub(super) attempts: Attempts,
    chained_at: Option<usize>,
    /// Where the latest stand-in starts. If it took no input, forcing another would never end.
    stalled_at: Option<usize>,
    pub(super) errors: Errors,
    pub(super) tables: &'static Tables,
    #[cfg(feature = "std")]
    pub(super) trace_depth: usize,
}

pub(super) type Parsed<T> = Result<T, Failed>;

impl<I: Input, L: Lists, const OPTIONS: usize> State<I, L, OPTIONS> {
    /// Parses `input` as `rule`.
    pub fn run<T>(
        input: I,
        lists: L,
        tables: &'static Tables,
        Options { mode, max_depth }: Options,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Outcome<T> {
        let asks_thread = CAN_GROW && tables.nests_in_vec && max_depth == Options::DEFAULT_DEPTH;
        let granted_depth = if asks_thread { SURE_DROP_DEPTH } else { max_depth };
        let mut state = Self {
            input,
            lists,
            #[cfg(feature = "lossless")]
            journal: crate::syntax::Journal::default(),
            left_out: [usize::MAX; OPTIONS],
            bypassed: Bypassed::default(),
            room: granted_depth,
            least_room: max_depth,
            max_depth,
            granted_depth,
            recovering: !matches!(mode, Mode::Whole | Mode::Prefix),
            attempts: Attempts::default(),
            chained_at: None,
            stalled_at: None,
            errors: Errors::new(tables),
            tables,
            #[cfg(feature = "std")]
            trace_depth: 0,
        };
        if mode.refuses_end() {
            state.input.leave_open();
        }
        let mut value = state.deep(rule);
        let end = state.input.checkpoint().last_end;
        let must_end =
            mode != Mode::Prefix || state.is_at_refused_chain() || state.noted_ahead().is_some();
        if value.is_ok() && must_end && (state.input.current() != END || mode.refuses_end()) {
            let failed = state.expected_token(END);
            if mode == Mode::Recover && tables.recovers {
                state.errors.conclude(&mut state.input);
            } else {
                value = Err(failed);
            }
        }
        let result = value.map_err(|Failed| state.errors.conclude(&mut state.input));
        Outcome {
            result,
            #[cfg(feature = "lossless")]
            journal: state.journal,
            #[cfg(feature = "lossless")]
            expected_at_end: state.errors.expected_at_end.take(),
            errors: state.errors.into_list(),
            end,
        }
    }

    /// Notes that an optional part is left out here.
    #[inline]
    pub fn leave_out(&mut self, option: usize) {
        self.left_out[option] = self.input.checkpoint().position;
    }

    /// Notes that an error here also expects `follow`, although a rule is entered first.
    pub fn bypass(&mut self, follow: &[u64]) {
        self.bypassed.note(self.input.checkpoint().position, follow);
    }

    /// Whether `leave_out(option)` was called at the current token.
    #[inline]
    pub fn was_left_out(&self, option: usize) -> bool {
        self.left_out[option] == self.input.checkpoint().position
    }

    /// Fails because the current token is not in the set numbered `set`.
    #[cold]
    pub fn expected(&mut self, set: usize) -> Failed {
        self.syntax_failure(self.tables.set(set))
    }

    /// Fails because the current token is not `kind`.
    #[cold]
    pub fn expected_token(&mut self, kind: Kind) -> Failed {
        let mut set = alloc::vec![0; self.tables.words];
        set[usize::from(kind / 64)] = 1 << (kind % 64);
        self.syntax_failure(&set)
    }

    /// Notes that the current token is a second non-associative operator. No rule will take it, and
    /// the failure that follows says why.
    #[cold]
    pub fn refuse_chain(&mut self) {
        self.chained_at = Some(self.input.checkpoint().position);
    }

    fn is_at_refused_chain(&self) -> bool {
        self.chained_at == Some(self.input.checkpoint().position)
    }

    fn syntax_failure(&mut self, set: &[u64]) -> Failed {
        let (at, mut expected) = match self.noted_ahead() {
            Some(further) => (further, alloc::vec![0; set.len()]),
            None => (self.input.checkpoint(), set.to_vec()),
        };
        for (&position, option) in self.left_out.iter().zip(self.tables.options.chunks(set.len())) {
            if position == at.position {
                add_all(&mut expected, option);
            }
        }
        add_all(&mut expected, self.bypassed.at(at.position));
        let cause = Cause::Syntax { expected, chained: self.chained_at == Some(at.position) };
        self.errors.note(Failure { at, cause });
        Failed
    }

    /// Fails because an action over `span` did.
    #[cold]
    pub fn action_failed(&mut self, error: &ActionError, span: Span) -> Failed {
        self.fail(Cause::Value { span, message: error.message(), payload: Payload::default() })
    }

    /// The same under `#![error(E)]`, which keeps the error itself.
    #[cfg(target_has_atomic = "ptr")]
    #[cold]
    pub fn failed_with<E>(&mut self, error: E, span: Span) -> Failed
    where
        E: core::fmt::Display + Send + Sync + 'static,
    {
        let message = ActionError::from(&error).message();
        self.fail(Cause::Value { span, message, payload: Payload::of(error) })
    }

    #[cold]
    fn too_deep(&mut self) -> Failed {
        let is_granted = self.granted_depth == self.max_depth;
        let limit = if is_granted { Limit::MaxDepth(self.max_depth) } else { Limit::Thread };
        self.fail(Cause::TooDeep(limit))
    }

    /// Allows as much more nesting as the thread that began the run can drop.
    #[cold]
    fn find_room(&mut self) -> Parsed<()> {
        if self.granted_depth < self.max_depth {
            let fitting = drop_depth(core::ptr::from_ref(self).addr()).unwrap_or(usize::MAX);
            self.room = fitting.min(self.max_depth).saturating_sub(self.granted_depth);
            self.granted_depth += self.room;
        }
        if self.room == 0 { Err(self.too_deep()) } else { Ok(()) }
    }

    fn fail(&mut self, cause: Cause) -> Failed {
        self.errors.note(Failure { at: self.input.checkpoint(), cause });
        Failed
    }

    /// Counts a recursive call that has something left to parse after it.
    #[inline]
    pub fn open_nested(&mut self) -> Parsed<()> {
        if self.room == 0 {
            self.find_room()?;
        }
        self.room -= 1;
        if !CAN_GROW {
            self.least_room = self.least_room.min(self.room);
        }
        Ok(())
    }

    /// Ends that call, whether or not it has failed.
    #[inline]
    pub fn close_nested(&mut self) {
        self.room += 1;
    }

    /// Makes a call, on a new stretch of stack if this one is running out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn deep<T>(&mut self, call: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if has_room() { call(self) } else { self.call_with_room(call) }
    }

    #[cold]
    #[inline(never)]
    fn call_with_room<T>(&mut self, call: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        with_room(|| call(self)).unwrap_or_else(|| Err(self.fail(Cause::TooDeep(Limit::Memory))))
    }

    /// Makes a recursive call that ends its alternative.
    #[inline]
    pub fn chain<T>(&mut self, call: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if CAN_GROW {
            return self.deep(call);
        }
        self.open_nested()?;
        let result = call(self);
        self.close_nested();
        result
    }

    /// Runs the body of a rule that loops in place of such calls.
    #[inline]
    pub fn linking<T>(&mut self, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if CAN_GROW {
            return self.deep(body);
        }
        let room = self.room;
        let result = body(self);
        self.room = room;
        result
    }

    /// Counts one of those calls. The loop needs no stack, but dropping its tree does.
    #[inline]
    pub fn count_link(&mut self) -> Parsed<()> {
        if CAN_GROW { Ok(()) } else { self.open_nested() }
    }

    /// Runs the body of a rule whose loop stacks nodes, as left recursion does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stacking<T>(&mut self, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if CAN_GROW {
            return body(self);
        }
        let outside = core::mem::replace(&mut self.least_room, self.room);
        let result = body(self);
        self.least_room = self.least_room.min(outside);
        result
    }

    /// Counts one stacked node. The loop needs no stack, but dropping its tree does.
    #[inline]
    pub fn stack_node(&mut self) -> Parsed<()> {
        if !CAN_GROW {
            self.least_room = self.least_room.checked_sub(1).ok_or_else(|| self.too_deep())?;
        }
        Ok(())
    }

    /// What a failed attempt noted further on must not steer the alternatives after it.
    pub(super) fn forget_after(&mut self, position: usize) {
        self.left_out.iter_mut().filter(|at| **at > position).for_each(|at| *at = usize::MAX);
        self.chained_at.take_if(|at| *at > position);
    }

    /// Runs the body of a `#[recover]` rule. The inner `Err` is the span that needs a stand-in.
    #[inline]
    pub fn recoverable<T>(
        &mut self,
        landmarks: &Landmarks,
        follow: &[u64],
        body: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Result<T, Span>> {
        let entry = (self.input.checkpoint(), self.input.start(), self.lists.heights());
        let result = body(self);
        self.leave_recoverable(result, &entry, landmarks, follow)
    }

    /// Apart from the recursion, so that a debug build does not keep its locals at each level.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave_recoverable<T>(
        &mut self,
        result: Parsed<T>,
        &(from, start, heights): &(Checkpoint, usize, L::Heights),
        landmarks: &Landmarks,
        follow: &[u64],
    ) -> Parsed<Result<T, Span>> {
        match result {
            Ok(value) if !self.recovering || !self.has_junk_after(landmarks, follow) => {
                Ok(Ok(value))
            }
            Err(failed) if !self.recovering || self.errors.is_fatal() => Err(failed),
            _ => {
                self.lists.abandon(heights);
                Ok(Err(span(start, self.skip_damage(from, landmarks, follow))))
            }
        }
    }

    #[cold]
    fn has_junk_after(&mut self, landmarks: &Landmarks, follow: &[u64]) -> bool {
        let junk = self.errors.is_junk_after(&mut self.input, landmarks, follow);
        if junk {
            self.syntax_failure(follow);
        }
        junk
    }

    #[cold]
    fn skip_damage(&mut self, from: Checkpoint, landmarks: &Landmarks, follow: &[u64]) -> usize {
        self.errors.recover(&mut self.input, from, landmarks, follow);
        self.attempts.forget_failures();
        self.stalled_at = Some(from.position);
        self.input.checkpoint().last_end
    }

    /// Whether to enter a `#[recover]` rule although the current token is not in `allowed`, so that
    /// the failure happens inside it.
    #[inline]
    pub fn enters_anyway(
        &mut self,
        landmarks: &Landmarks,
        allowed: &[u64],
        required: bool,
    ) -> bool {
        self.recovering && self.stalled_at != Some(self.input.checkpoint().position) && {
            let enters = self.errors.is_misplaced(&mut self.input, landmarks, allowed, required);
            if enters {
                self.syntax_failure(allowed);
            }
            enters
        }
    }

    /// Fails because the current token is not `closer`, unless recovery finds that the input lacks
    /// one and goes on as if it were here.
    #[cold]
    pub fn expected_closer(&mut self, closer: Kind) -> Parsed<()> {
        let failed = self.expected_token(closer);
        let supplied = self.recovering && self.errors.supply_closer(&mut self.input, closer);
        if supplied { Ok(()) } else { Err(failed) }
    }
}
