//! The one interface behind which every parser is measured.

use anyhow::Result;

use crate::input::Input;

/// A parser under test. [`contender!`](crate::contender!) makes one from a parse function.
pub struct Contender {
    /// One word, since the command line selects contenders by it.
    pub name: &'static str,
    /// The measured work: parses the input and drops the result.
    pub run: fn(&Input) -> Result<()>,
    /// Parses the input for the agreement check, giving an answer per document. Never timed.
    pub answers: fn(&Input) -> Result<Vec<Answer>>,
    /// False if the work happens in another process, whose heap we cannot count.
    pub in_process: bool,
}

/// What a parser made of a document, in a form common to its group.
pub enum Answer {
    Json(serde_json::Value),
    Digest(u64),
    Accepted,
}

impl Answer {
    /// For groups whose results have nothing in common but success.
    pub fn accepted<T>(_result: T) -> Self {
        Self::Accepted
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Json(left), Self::Json(right)) => crate::json::equivalent(left, right),
            (Self::Digest(left), Self::Digest(right)) => left == right,
            (Self::Accepted, Self::Accepted) => true,
            _ => false,
        }
    }
}

/// `contender!(name, parse, answer)`, where `parse` is `fn(&str) -> Result<Tree, impl Debug>` and
/// `answer` is `fn(Tree) -> Answer`. With a last `in Arena`, each document gets a new `Arena`, which
/// `parse` takes too and which is dropped inside the measured time.
///
/// A macro, because no function bound can name a `Tree` that may or may not borrow the text.
#[macro_export]
macro_rules! contender {
    ($name:literal, $parse:expr, $answer:expr $(, in $arena:ty)? $(,)?) => {
        $crate::contender::Contender {
            name: $name,
            run: |input| {
                for document in &input.documents {
                    let text = ::std::hint::black_box(document.text.as_str());
                    ::std::hint::black_box($parse(text $(, &<$arena>::new())?))
                        .map_err(|error| document.rejected(&error))?;
                }
                Ok(())
            },
            answers: |input| {
                let mut answers = Vec::new();
                for document in &input.documents {
                    let result = $parse(document.text.as_str() $(, &<$arena>::new())?).map($answer);
                    answers.push(result.map_err(|error| document.rejected(&error))?);
                }
                Ok(answers)
            },
            in_process: true,
        }
    };
}
