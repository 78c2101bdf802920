//! Rust's escapes. A macro gets a literal as it was written, even one with a wrong escape.

/// The text that `body`, which stood between quotes, means. `None` if an escape is wrong.
pub fn unescape(mut body: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escaped)) = body.split_once('\\') {
        text += plain;
        if escaped.starts_with('\n') {
            body = escaped.trim_start_matches([' ', '\t', '\n', '\r']);
        } else {
            let character;
            (character, body) = escape(escaped)?;
            text.push(character);
        }
    }
    Some(text + body)
}

/// The character that the text after a backslash starts with, and the rest of that text.
fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let character = match letter {
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "0" => '\0',
        "\\" => '\\',
        "'" => '\'',
        "\"" => '"',
        "x" => {
            let (digits, rest) = rest.split_at_checked(2)?;
            return Some((with_code(digits).filter(char::is_ascii)?, rest));
        }
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            let is_led_by_digit = !digits.starts_with('_');
            return Some((with_code(&digits.replace('_', "")).filter(|_| is_led_by_digit)?, rest));
        }
        _ => return None,
    };
    Some((character, rest))
}

fn with_code(digits: &str) -> Option<char> {
    let code = u32::from_str_radix(digits, 16).ok()?;
    char::from_u32(code).filter(|_| digits.len() <= 6 && !digits.starts_with('+'))
}

#[cfg(test)]
mod tests {
    use super::unescape;

    /// Each literal as it is written, and as Rust reads it.
    macro_rules! written_and_read {
        ($($literal:literal)*) => { [$((stringify!($literal), $literal)),*] };
    }

    #[test]
    fn escapes_mean_what_they_do_in_rust() {
        for (written, read) in written_and_read! {
            "" "é" "\n\r\t\0\\\'\"" "\\n" "\x00a\x7F0" "\u{0}\u{e9}\u{10_FF_FF_}}" "a\
                b"
        } {
            assert_eq!(unescape(&written[1..written.len() - 1]).as_deref(), Some(read));
        }
    }

    #[test]
    fn what_rust_refuses_is_refused() {
        let wrong =
            r"\ \d \é \x4 \x80 \x+1 \x1é \u41 \u{} \u{41 \u{_41} \u{+41} \u{0000041} \u{D800}";
        for body in wrong.split(' ') {
            assert_eq!(unescape(body), None, "{body}");
        }
    }
}
