//! What is inside numbers, strings and f-strings.

use super::{Checked, embedded_expression, refuse};
use descant::Lexeme;

/// CPython converts no longer decimal integer, since that takes quadratic time.
const MAX_DIGITS: usize = 4300;

pub fn number(token: &Lexeme<'_>) -> Checked {
    let digits = || token.trim_start_matches(['0', '_']).bytes().filter(|&byte| byte != b'_');
    if token.len() > MAX_DIGITS
        && digits().all(|byte| byte.is_ascii_digit())
        && digits().count() > MAX_DIGITS
    {
        return refuse(token.span().start, format!("this integer has over {MAX_DIGITS} digits"));
    }
    Ok(())
}

pub fn string(token: &Lexeme<'_>) -> Checked {
    let (prefix, quoted) = token.split_at(token.find(['"', '\'']).unwrap_or(0));
    let quotes = opening_quotes(quoted).len();
    let mut body = Body {
        rest: &quoted[quotes..quoted.len() - quotes],
        end: token.span().end - quotes,
        is_raw: prefix.contains(['r', 'R']),
        is_bytes: prefix.contains(['b', 'B']),
    };
    if body.is_bytes
        && let Some(at) = token.find(|c: char| !c.is_ascii())
    {
        return refuse(token.span().start + at, "bytes can contain only ASCII characters");
    }
    if prefix.contains(['f', 'F']) { body.formatted(0) } else { body.plain() }
}

/// `text` starts with a quote.
fn opening_quotes(text: &str) -> &str {
    &text[..if text.starts_with("'''") || text.starts_with(r#"""""#) { 3 } else { 1 }]
}

/// What is left to read between the quotes of a string.
struct Body<'a> {
    rest: &'a str,
    /// The offset of the closing quote.
    end: usize,
    is_raw: bool,
    is_bytes: bool,
}

impl<'a> Body<'a> {
    fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Goes to the next of `stops`, or else to the end. Gives the text that it has passed.
    fn skip_to(&mut self, stops: &[char]) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(self.rest.find(stops).unwrap_or(self.rest.len()));
        passed
    }

    fn plain(&mut self) -> Checked {
        while let Some((_, escape)) = self.rest.split_once('\\') {
            self.rest = escape;
            self.escape()?;
        }
        Ok(())
    }

    /// Reads what follows a backslash. An unknown escape stands for itself.
    fn escape(&mut self) -> Checked {
        let backslash = self.offset() - 1;
        let digits = match self.rest.chars().next() {
            _ if self.is_raw || self.take("\\") => return Ok(()),
            Some('x') => 2,
            Some('u') if !self.is_bytes => 4,
            Some('U') if !self.is_bytes => 8,
            Some('N') if !self.is_bytes => {
                let is_named = self.take("N{") && is_name(self.skip_to(&['}'])) && self.take("}");
                let message = "`\\N` needs the name of a character, in braces";
                return if is_named { Ok(()) } else { refuse(backslash, message) };
            }
            _ => return Ok(()),
        };
        let code = self.rest.get(1..=digits).filter(|code| !code.starts_with('+'));
        match code.and_then(|code| u32::from_str_radix(code, 16).ok()) {
            Some(code) if code <= char::MAX.into() => Ok(()),
            Some(_) => refuse(backslash, "this escape is beyond the last character of Unicode"),
            None => refuse(backslash, format!("this escape needs {digits} hexadecimal digits")),
        }
    }

    /// Reads an f-string, or a format specification inside `depth` of its fields.
    fn formatted(&mut self, depth: usize) -> Checked {
        loop {
            self.skip_to(&['\\', '{', '}']);
            if depth == 0 && (self.take("{{") || self.take("}}")) {
                continue;
            } else if self.take("\\") {
                self.escape()?;
            } else if self.take("{") {
                self.field(depth)?;
            } else if depth == 0 && !self.rest.is_empty() {
                return refuse(self.offset(), "a single `}` in an f-string must be doubled");
            } else {
                return Ok(());
            }
        }
    }

    /// Reads what follows the `{` of a field.
    fn field(&mut self, depth: usize) -> Checked {
        let (start, text) = (self.offset(), self.rest);
        if depth == 2 {
            return refuse(start - 1, "the fields of an f-string nest only two deep");
        }
        self.skip_expression();
        let expression = &text[..self.offset() - start];
        if let Some(at) = expression.find('\\') {
            return refuse(start + at, "an expression in an f-string cannot contain `\\`");
        } else if expression.trim_ascii().is_empty() {
            return refuse(start, "expected an expression in this field of an f-string");
        }
        embedded_expression(expression, start)?;
        if self.take("=") {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\x0B', '\x0C', '\r']);
        }
        if self.take("!") && !["s", "r", "a"].iter().any(|conversion| self.take(conversion)) {
            return refuse(self.offset(), "expected `s`, `r` or `a` after `!` in an f-string");
        }
        if self.take(":") {
            self.formatted(depth + 1)?;
        }
        if self.take("}") { Ok(()) } else { refuse(self.offset(), "expected `}` in an f-string") }
    }

    /// Goes to where the expression of a field ends, which a comment or a stray closer does too.
    fn skip_expression(&mut self) {
        let mut open = 0_usize;
        while let Some(next) = self.rest.chars().next() {
            if ["!=", "==", "<=", ">="].iter().any(|operator| self.take(operator)) {
                continue;
            }
            match next {
                '\'' | '"' => {
                    let quotes = opening_quotes(self.rest);
                    self.rest = self.rest[quotes.len()..].split_once(quotes).unwrap_or_default().1;
                    continue;
                }
                '#' => return,
                '!' | ':' | '=' | ')' | ']' | '}' if open == 0 => return,
                '(' | '[' | '{' => open += 1,
                ')' | ']' | '}' => open -= 1,
                _ => {}
            }
            self.rest = &self.rest[next.len_utf8()..];
        }
    }
}

/// Whether Unicode could have a character of this name. The list of names is not at hand.
fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ' || c == '-')
}
