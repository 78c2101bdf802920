//! The tables that a file's expressions define, by the rules that no grammar can state.

use super::datetime::DateTime;
use super::scalar::{self, Invalid};
use super::syntax::{Expression, Key, Keyval, Toml, Val};
use descant::Lexeme;
use std::borrow::Cow;
use std::collections::btree_map::{BTreeMap, Entry};

/// Tables lie side by side, so that dropping a key of a million parts takes no recursion.
pub struct Document<'src> {
    tables: Vec<Table<'src>>,
}

#[derive(Clone, Copy)]
pub struct TableId(usize);

pub enum Value<'src> {
    String(Cow<'src, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    DateTime(DateTime),
    Array(Vec<Value<'src>>),
    Table(TableId),
    /// What `[[headers]]` have defined. It is never empty.
    Tables(Vec<TableId>),
}

struct Table<'src> {
    entries: BTreeMap<Cow<'src, str>, Value<'src>>,
    origin: Origin,
}

/// What made a table, which decides what may add to it.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// `[a.b]` makes `a`, and leaves it to be defined later.
    Implied,
    Header,
    DottedKey,
    Inline,
}

impl<'src> Document<'src> {
    pub const ROOT: TableId = TableId(0);

    pub fn new(toml: &Toml<'src>) -> Result<Self, Invalid> {
        let mut document = Self { tables: Vec::new() };
        let mut section = document.add_table(Origin::Header);
        for expression in toml.0.iter() {
            match expression {
                Expression::Keyval(keyval) => document.assign(section, keyval)?,
                Expression::StdTable(key) => section = document.define_table(key)?,
                Expression::ArrayTable(key) => section = document.append_table(key)?,
            }
        }
        Ok(document)
    }

    /// A table's keys and values, sorted by key.
    pub fn entries(&self, table: TableId) -> impl Iterator<Item = (&str, &Value<'src>)> {
        self.tables[table.0].entries.iter().map(|(key, value)| (key.as_ref(), value))
    }

    fn assign(&mut self, table: TableId, Keyval(key, val): &Keyval<'src>) -> Result<(), Invalid> {
        let (table, last) = self.follow(table, key, Origin::DottedKey)?;
        let value = self.value(val)?;
        let Entry::Vacant(entry) = self.entry(table, last)? else { return Err(defined(last)) };
        entry.insert(value);
        Ok(())
    }

    fn define_table(&mut self, key: &Key<'src>) -> Result<TableId, Invalid> {
        let (parent, last) = self.follow(Self::ROOT, key, Origin::Implied)?;
        self.enter(parent, last, Origin::Header)
    }

    fn append_table(&mut self, key: &Key<'src>) -> Result<TableId, Invalid> {
        let (parent, last) = self.follow(Self::ROOT, key, Origin::Implied)?;
        let table = self.add_table(Origin::Header);
        match self.entry(parent, last)?.or_insert(Value::Tables(Vec::new())) {
            Value::Tables(tables) => tables.push(table),
            _ => return Err(defined(last)),
        }
        Ok(table)
    }

    /// The last part of `key`, and the table that the others lead to.
    fn follow(
        &mut self,
        mut table: TableId,
        key: &Key<'src>,
        origin: Origin,
    ) -> Result<(TableId, Lexeme<'src>), Invalid> {
        let mut part = key.first;
        for &next in key.rest.iter() {
            table = self.enter(table, part, origin)?;
            part = next;
        }
        Ok((table, part))
    }

    /// The table called `name`, which is made if it is missing.
    fn enter(
        &mut self,
        parent: TableId,
        name: Lexeme<'src>,
        origin: Origin,
    ) -> Result<TableId, Invalid> {
        let fresh = TableId(self.tables.len());
        let table = match self.entry(parent, name)?.or_insert(Value::Table(fresh)) {
            Value::Table(table) if table.0 == fresh.0 => return Ok(self.add_table(origin)),
            Value::Table(table) => *table,
            Value::Tables(tables) => tables[tables.len() - 1],
            _ => return Err(defined(name)),
        };
        match (self.tables[table.0].origin, origin) {
            (Origin::Implied, _) => self.tables[table.0].origin = origin,
            (Origin::Header | Origin::DottedKey, Origin::Implied)
            | (Origin::DottedKey, Origin::DottedKey) => {}
            _ => return Err(defined(name)),
        }
        Ok(table)
    }

    fn value(&mut self, val: &Val<'src>) -> Result<Value<'src>, Invalid> {
        Ok(match val {
            Val::String(token) => Value::String(scalar::string(*token)?),
            Val::Integer(integer) => Value::Integer(*integer),
            Val::Float(float) => Value::Float(*float),
            Val::Boolean(boolean) => Value::Boolean(*boolean),
            Val::DateTime(date_time) => Value::DateTime(*date_time),
            Val::Array(vals) => Value::Array(descant::deep(|| self.array(vals))?),
            Val::InlineTable(keyvals) => {
                let table = self.add_table(Origin::Inline);
                descant::deep(|| keyvals.iter().try_for_each(|each| self.assign(table, each)))?;
                Value::Table(table)
            }
        })
    }

    fn array(&mut self, vals: &[Val<'src>]) -> Result<Vec<Value<'src>>, Invalid> {
        let mut values = Vec::with_capacity(vals.len());
        for val in vals {
            values.push(self.value(val)?);
        }
        Ok(values)
    }

    fn entry(
        &mut self,
        table: TableId,
        name: Lexeme<'src>,
    ) -> Result<Entry<'_, Cow<'src, str>, Value<'src>>, Invalid> {
        Ok(self.tables[table.0].entries.entry(scalar::string(name)?))
    }

    fn add_table(&mut self, origin: Origin) -> TableId {
        self.tables.push(Table { entries: BTreeMap::new(), origin });
        TableId(self.tables.len() - 1)
    }
}

fn defined(name: Lexeme<'_>) -> Invalid {
    Invalid { offset: name.span().start, message: format!("`{name}` is already defined") }
}
