//! The errors of one run, and the decisions that recovery makes about them.

use super::failure::{Cause, Failure};
use super::input::{Checkpoint, Input};
use super::resync::{Damage, Survey};
use super::tables::{END, Kind, Landmarks, Tables, contains, overlap};
use crate::ParseError;
use alloc::vec::Vec;

/// After this many errors, recovery skips the rest of the input.
const MAX_ERRORS: usize = 100;

pub(super) struct Errors {
    tables: &'static Tables,
    /// The furthest failure since the last recovery.
    pending: Option<Failure>,
    list: Vec<ParseError>,
    /// Syntax failures before this position only echo the last error.
    quiet_before: usize,
    survey: Option<Survey>,
    #[cfg(feature = "lossless")]
    pub(super) expected_at_end: Option<Vec<u64>>,
}

impl Errors {
    pub(super) fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            pending: None,
            list: Vec::new(),
            quiet_before: 0,
            survey: None,
            #[cfg(feature = "lossless")]
            expected_at_end: None,
        }
    }

    pub(super) fn into_list(self) -> Vec<ParseError> {
        self.list
    }

    pub(super) fn note(&mut self, failure: Failure) {
        self.pending = Some(match self.pending.take() {
            Some(earlier) => earlier.merge(failure),
            None => failure,
        });
    }

    pub(super) fn is_fatal(&self) -> bool {
        self.pending.as_ref().is_some_and(Failure::is_too_deep)
    }

    /// Ends the run on the pending failure.
    pub(super) fn conclude(&mut self, input: &mut dyn Input) -> ParseError {
        self.record(input);
        self.list.last().expect("the first failure is always recorded").clone()
    }

    /// Moves the input to the pending failure and lists it. Says whether the fault lay in a value.
    fn record(&mut self, input: &mut dyn Input) -> bool {
        let Some(failure) = self.pending.take() else { return false };
        input.seek(failure.at);
        #[cfg(feature = "lossless")]
        if let Cause::Syntax { expected, .. } = &failure.cause
            && input.current() == END
        {
            self.expected_at_end.get_or_insert_with(|| expected.clone());
        }
        let echo = matches!(failure.cause, Cause::Syntax { .. })
            && failure.at.position < self.quiet_before;
        if !echo && self.list.len() < MAX_ERRORS {
            self.list.push(failure.to_error(input, self.tables));
        }
        matches!(failure.cause, Cause::Value { .. })
    }

    /// Records the failure of a rule that began at `from`, and skips to where parsing can go on.
    pub(super) fn recover(
        &mut self,
        input: &mut dyn Input,
        from: Checkpoint,
        landmarks: &Landmarks,
        follow: &[u64],
    ) {
        let listed = self.list.len();
        let bad_value = self.record(input);
        let (tables, gives_up) = (self.tables, self.list.len() == MAX_ERRORS);
        let at = input.checkpoint();
        let survey =
            surveyed(&mut self.survey, input, tables, !gives_up && self.list.len() > listed);
        let brackets = input.open_brackets(tables);
        let damage = Damage { from: from.position, at, bad_value, gives_up, landmarks, follow };
        let resume = survey.resume(&damage, brackets);
        brackets.seen_to = resume.at.position;
        self.quiet_before = resume.quiet_before;
        input.seek(resume.at);
    }

    /// Whether the current token is to blame for not being in `allowed`. Otherwise it belongs to an
    /// enclosing rule, which matters only if the rule that could begin here is not `required`.
    pub(super) fn is_misplaced(
        &mut self,
        input: &mut dyn Input,
        landmarks: &Landmarks,
        allowed: &[u64],
        required: bool,
    ) -> bool {
        let kind = input.current();
        if contains(allowed, kind) {
            return false;
        }
        required
            || !(kind == END || contains(landmarks.fences, kind) || self.closes_outer(input, kind))
    }

    /// Whether a finished rule is followed by junk that no further instance of it could take in.
    pub(super) fn is_junk_after(
        &mut self,
        input: &mut dyn Input,
        landmarks: &Landmarks,
        follow: &[u64],
    ) -> bool {
        !overlap(landmarks.first, follow)
            && self.is_misplaced(input, landmarks, follow, false)
            && !self.lacks_innermost_closer(input)
    }

    /// If the input has too few of `closer`, records the pending failure and closes the bracket.
    pub(super) fn supply_closer(&mut self, input: &mut dyn Input, closer: Kind) -> bool {
        let position = input.checkpoint().position;
        let failed_here = self.pending.as_ref().is_some_and(|f| f.at.position == position);
        let family = self.tables.bracket(closer).map(|bracket| bracket.family);
        let supplied = failed_here && family.is_some_and(|family| self.surplus(input, family) < 0);
        if supplied {
            self.record(input);
            input.open_brackets(self.tables).pop();
            self.quiet_before = position + 1;
        }
        supplied
    }

    fn lacks_innermost_closer(&mut self, input: &mut dyn Input) -> bool {
        let innermost = input.open_brackets(self.tables).innermost();
        innermost.is_some_and(|open| self.surplus(input, open.family) < 0)
    }

    fn closes_outer(&mut self, input: &mut dyn Input, kind: Kind) -> bool {
        self.tables.bracket(kind).is_some_and(|b| !b.opens && self.surplus(input, b.family) <= 0)
    }

    /// By how many the closers of `family` from here on outnumber its open brackets.
    fn surplus(&mut self, input: &mut dyn Input, family: usize) -> isize {
        let tables = self.tables;
        let survey = surveyed(&mut self.survey, input, tables, false);
        let closers = survey.closers(survey.index(input.checkpoint().position), family);
        closers.cast_signed() - input.open_brackets(tables).count(family).cast_signed()
    }
}

/// Past the first error a survey can only guess at tokens that depend on the parser. Where the
/// parser has since read the text another way, the survey is made again.
fn surveyed<'a>(
    survey: &'a mut Option<Survey>,
    input: &mut dyn Input,
    tables: &'static Tables,
    is_at_error: bool,
) -> &'a Survey {
    survey.take_if(|it| is_at_error && !it.has_token_at(input.checkpoint().position));
    survey.get_or_insert_with(|| Survey::new(input.survey(), tables))
}
