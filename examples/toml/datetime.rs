//! Dates and times: read from text that the lexer has matched, checked, and shown as in RFC 3339.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

/// It has a date or a time, and an offset only with both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DateTime {
    pub date: Option<Date>,
    pub time: Option<Time>,
    pub offset: Option<Offset>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offset {
    Utc,
    Hours { sign: char, hour: u8, minute: u8 },
}

impl DateTime {
    pub fn new(text: &str) -> Result<Self, String> {
        let (date, rest) = match text.as_bytes() {
            time @ [_, _, b':', ..] => (None, time),
            text => (Some(Date::new(text)?), text.get("2000-01-01T".len()..).unwrap_or_default()),
        };
        let length = rest.iter().take_while(|byte| matches!(byte, b'0'..=b':' | b'.')).count();
        let (time, offset) = rest.split_at(length);
        Ok(Self {
            date,
            time: (!time.is_empty()).then(|| Time::new(time)).transpose()?,
            offset: (!offset.is_empty()).then(|| Offset::new(offset)).transpose()?,
        })
    }
}

impl Date {
    fn new(text: &[u8]) -> Result<Self, String> {
        let year = u16::from(two_digits(text)) * 100 + u16::from(two_digits(&text[2..]));
        let month = field("month", &text[5..], 1..=12)?;
        let days = match month {
            2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Ok(Self { year, month, day: field("day", &text[8..], 1..=days)? })
    }
}

impl Time {
    fn new(text: &[u8]) -> Result<Self, String> {
        let fraction = text.get("00:00:00.".len()..).unwrap_or_default();
        // The specification has further digits cut off, not rounded.
        let digits = fraction.iter().chain(&[b'0'; 9]).take(9);
        Ok(Self {
            hour: field("hour", text, 0..=23)?,
            minute: field("minute", &text[3..], 0..=59)?,
            second: text.get(6..).map_or(Ok(0), |text| field("second", text, 0..=60))?,
            nanosecond: digits.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')),
        })
    }
}

impl Offset {
    fn new(text: &[u8]) -> Result<Self, String> {
        let [sign @ (b'+' | b'-'), text @ ..] = text else { return Ok(Self::Utc) };
        Ok(Self::Hours {
            sign: char::from(*sign),
            hour: field("offset's hour", text, 0..=23)?,
            minute: field("offset's minute", &text[3..], 0..=59)?,
        })
    }
}

fn field(name: &str, text: &[u8], range: RangeInclusive<u8>) -> Result<u8, String> {
    match two_digits(text) {
        value if range.contains(&value) => Ok(value),
        value => Err(format!("the {name} is {value}, not {} to {}", range.start(), range.end())),
    }
}

fn two_digits(text: &[u8]) -> u8 {
    (text[0] - b'0') * 10 + (text[1] - b'0')
}

impl Display for DateTime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            write!(f, "{year:04}-{month:02}-{day:02}")?;
        }
        if let Some(time) = self.time {
            write!(f, "{}{time}", if self.date.is_some() { "T" } else { "" })?;
        }
        match self.offset {
            Some(Offset::Utc) => f.write_str("Z"),
            Some(Offset::Hours { sign, hour, minute }) => write!(f, "{sign}{hour:02}:{minute:02}"),
            None => Ok(()),
        }
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            nanos => write!(f, ".{:0<3}", format!("{nanos:09}").trim_end_matches('0')),
        }
    }
}
