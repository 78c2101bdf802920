//! Errors as source snippets.

use crate::error::not_closed;
use crate::escape::one_line;
use crate::span::{BYTE_ORDER_MARK, before_line_end, character_start, line_and_column};
use crate::{ParseError, Span};
use alloc::{format, string::String};
use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use core::fmt::{self, Display};
use core::ops::Range;

/// How many characters of a long line are shown on each side of a mark.
const CONTEXT: usize = 48;

impl ParseError {
    /// Shows the error in `text`, the input that was parsed, in the style of rustc.
    ///
    /// Long lines are cut, and control characters are replaced with visible ones.
    ///
    /// ```
    /// descant::grammar! { pair ::= "(" "a" ")"; }
    ///
    /// let report = parse("(a").unwrap_err().report("pair.txt", "(a").to_string();
    /// assert!(report.contains("--> pair.txt:1:3"));
    /// assert!(report.contains("this `(` is not closed"));
    /// ```
    pub fn report<N: Display>(&self, file_name: N, text: &str) -> Report {
        let details = &*self.0;
        let mut excerpt = Excerpt::new(text);
        let opener = details.opener.map(|(name, span)| (not_closed(name), excerpt.include(span)));
        // An error on a blank last line would be shown with nothing around it.
        let last = text.trim_end().len();
        let lead_in = (details.span.start >= text.len() && text[last..].contains('\n'))
            .then(|| excerpt.include((last..last).into()));
        let fault = excerpt.include(details.span);
        let (line, column) = line_and_column(text, details.span.start);
        let path = one_line(&format!("{file_name}"), usize::MAX);
        Report {
            message: details.message.clone(),
            place: format!("{path}:{line}:{column}"),
            first_line: excerpt.first_line,
            excerpt: excerpt.finish(),
            fault,
            lead_in,
            opener,
            is_colored: false,
        }
    }
}

/// An error in its source, to be shown with `Display`. [`ParseError::report`] makes it.
#[derive(Debug, Clone)]
#[must_use = "a report shows nothing until it is displayed"]
pub struct Report {
    message: String,
    place: String,
    excerpt: String,
    first_line: usize,
    /// These three lie in the excerpt.
    fault: Range<usize>,
    lead_in: Option<Range<usize>>,
    opener: Option<(String, Range<usize>)>,
    is_colored: bool,
}

impl Report {
    /// Sets whether the report has ANSI colours. By default it has none.
    pub fn color(mut self, is_colored: bool) -> Self {
        self.is_colored = is_colored;
        self
    }

    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let lead_in = self.lead_in.clone().map(|range| AnnotationKind::Visible.span(range));
        let opener = self.opener.as_ref();
        let opener =
            opener.map(|(label, at)| AnnotationKind::Context.span(at.clone()).label(label));
        Snippet::source(&self.excerpt)
            .line_start(self.first_line)
            .annotation(AnnotationKind::Primary.span(self.fault.clone()))
            .annotations(lead_in.into_iter().chain(opener))
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (renderer, style) = match self.is_colored {
            true => (Renderer::styled(), AnsiColor::BrightBlue.on_default().bold()),
            false => (Renderer::plain(), Style::new()),
        };
        let group = Level::ERROR.primary_title(&self.message).element(self.snippet());
        // The excerpt is already cut, and the renderer must not cut it again.
        let rendered = renderer.line_num(style).term_width(usize::MAX / 4).render(&[group]);

        // The renderer would count the column in the excerpt, so the place is written here.
        let (title, lines) = rendered.split_once('\n').unwrap_or((&rendered, ""));
        let gutter = lines.chars().take_while(|&c| c == ' ').count().saturating_sub(1);
        let (on, off, place) = (style.render(), style.render_reset(), &self.place);
        f.pad(&format!("{title}\n{:gutter$}{on}-->{off} {place}\n{lines}", ""))
    }
}

/// A cleaned copy of the parts of a text that lie around some marks, on their own lines.
struct Excerpt<'a> {
    text: &'a str,
    shown: String,
    first_line: usize,
    /// How far into `text` the copy has got, once it has begun.
    copied: Option<usize>,
}

impl<'a> Excerpt<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, shown: String::new(), first_line: 1, copied: None }
    }

    /// Copies `span` and what leads up to it, and returns its place in the copy. Spans come in order.
    fn include(&mut self, span: Span) -> Range<usize> {
        let start = before_line_end(self.text, character_start(self.text, span.start));
        let start = start.max(self.copied.unwrap_or(0));
        let line_start = self.text[..start].rfind('\n').map_or(0, |at| at + 1);
        let from = match self.copied {
            Some(copied) if copied >= line_start => copied,
            Some(copied) => {
                self.copy_rest_of_line(copied);
                self.copy_lines_between(copied..line_start);
                line_start
            }
            None => {
                self.first_line = line_and_column(self.text, start).0;
                line_start
            }
        };
        let lead =
            self.text[from..start].char_indices().nth_back(CONTEXT).filter(|&(at, _)| at > 0);
        if lead.is_some() {
            self.shown.push('…');
        }
        self.copy(lead.map_or(from, |(at, _)| from + at)..start);

        let mark = self.shown.len();
        let end = character_start(self.text, span.end).clamp(start, self.context_end(start));
        self.copy(start..end);
        self.copied = Some(end);
        mark..self.shown.len()
    }

    /// The renderer shows one line between two marks, and folds several into dots.
    fn copy_lines_between(&mut self, gap: Range<usize>) {
        let text = &self.text[gap.clone()];
        let shows_line = text.matches('\n').count() == 2;
        for (index, (at, line_end)) in text.match_indices('\n').enumerate() {
            self.shown.push_str(line_end);
            if shows_line && index == 0 {
                self.copy_rest_of_line(gap.start + at + 1);
            }
        }
    }

    fn finish(mut self) -> String {
        self.copy_rest_of_line(self.copied.unwrap_or(0));
        // Gives an empty mark at the end of the line a place to stand.
        self.shown.push('\n');
        self.shown
    }

    fn rest_of_line(&self, from: usize) -> &'a str {
        self.text[from..].lines().next().unwrap_or_default()
    }

    fn context_end(&self, from: usize) -> usize {
        let rest = self.rest_of_line(from);
        from + rest.char_indices().nth(CONTEXT).map_or(rest.len(), |(at, _)| at)
    }

    fn copy_rest_of_line(&mut self, from: usize) {
        let end = self.context_end(from);
        self.copy(from..end);
        if end < from + self.rest_of_line(from).len() {
            self.shown.push('…');
        }
    }

    fn copy(&mut self, range: Range<usize>) {
        let at_start = range.start == 0;
        let part = &self.text[range];
        let part = part.strip_prefix(BYTE_ORDER_MARK).filter(|_| at_start).unwrap_or(part);
        self.shown.extend(part.chars().map(visible));
    }
}

fn visible(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or('\u{fffd}'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}
