//! A document as the JSON of the toml-test suite, in which each scalar has its type beside it.

use super::datetime::DateTime;
use super::document::{Document, TableId, Value};
use std::fmt::Display;
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, document: &Document<'_>) -> io::Result<()> {
    Writer { out, document }.table(Document::ROOT)?;
    writeln!(out)
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    document: &'a Document<'a>,
}

impl Writer<'_> {
    fn table(&mut self, table: TableId) -> io::Result<()> {
        self.list(["{", "}"], self.document.entries(table), |writer, (key, value)| {
            serde_json::to_writer(&mut writer.out, key)?;
            write!(writer.out, ":")?;
            writer.value(value)
        })
    }

    fn value(&mut self, value: &Value<'_>) -> io::Result<()> {
        match value {
            Value::String(text) => self.scalar("string", text),
            Value::Integer(integer) => self.scalar("integer", integer),
            Value::Float(float) if float.is_nan() => self.scalar("float", "nan"),
            Value::Float(float) => self.scalar("float", format_args!("{float:?}")),
            Value::Boolean(boolean) => self.scalar("bool", boolean),
            Value::DateTime(date_time) => self.scalar(type_of(date_time), date_time),
            Value::Array(values) => self.list(["[", "]"], values.iter(), Self::value),
            Value::Table(table) => self.table(*table),
            Value::Tables(tables) => self.list(["[", "]"], tables.iter().copied(), Self::table),
        }
    }

    fn scalar(&mut self, tag: &str, value: impl Display) -> io::Result<()> {
        let value = serde_json::Value::String(value.to_string());
        write!(self.out, r#"{{"type":"{tag}","value":{value}}}"#)
    }

    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl Iterator<Item = T>,
        write_item: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.out, "{open}")?;
        for (index, item) in items.enumerate() {
            write!(self.out, "{}", if index == 0 { "" } else { "," })?;
            descant::deep(|| write_item(self, item))?;
        }
        write!(self.out, "{close}")
    }
}

fn type_of(date_time: &DateTime) -> &'static str {
    match date_time {
        DateTime { date: None, .. } => "time-local",
        DateTime { time: None, .. } => "date-local",
        DateTime { offset: None, .. } => "datetime-local",
        _ => "datetime",
    }
}
