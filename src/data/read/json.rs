//! JSON and JSON Lines: each object is a row. Numbers stay as they were written, so `12.50` keeps its zero.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::header::{self, Wanted};
use super::raw_table::RawTable;
use crate::data::Table;
use crate::data::limits::check_shape;
use crate::failure::Failure;
use crate::i18n::{Message, excerpt, msg};

/// An object deeper than this stays JSON text in its cell.
const MAX_DEPTH: usize = 8;

/// Whether it begins as an object or a list of objects does.
pub fn is_json(text: &str) -> bool {
    let mut signs = text.chars().filter(|sign| !sign.is_whitespace());
    matches!([signs.next(), signs.next()], [Some('['), Some('{' | ']')] | [Some('{'), Some('"' | '}')])
}

pub fn read(text: &str, wanted: &Wanted, notes: &mut Vec<Message>) -> Result<Table, Failure> {
    let mut reader = Reader { sheet: RawTable::whole(), columns: HashMap::new(), last_rows: Vec::new(), row: 0 };
    for record in records(text.trim_end_matches('\0'), wanted, notes)? {
        reader.row += 1;
        reader.sheet.grid.start_row(reader.row)?;
        if !record.get().starts_with('{') {
            return Err(Failure::input(msg!("data-json-not-a-row", row = reader.row, found = excerpt(record.get()))));
        }
        reader.put_members("", record, 0)?;
        reader.sheet.end_row();
    }
    // The names are known only now, so their row comes last.
    let Reader { mut sheet, columns, .. } = reader;
    let rows: Vec<_> = (0..sheet.grid.row_count()).collect();
    if rows.is_empty() {
        return Err(Failure::input(msg!("data-empty")));
    }
    sheet.grid.start_row(usize::MAX)?;
    columns.iter().try_for_each(|(name, &column)| sheet.put(column, name))?;
    let columns = header::name_columns(&sheet.grid, Some(rows.len()), &rows, wanted, notes)?;
    sheet.into_table(&rows, columns)
}

/// The items of a list, the lines of JSON Lines, or the one list that an object wraps, as in `{"items": [...]}`.
fn records<'a>(text: &'a str, wanted: &Wanted, notes: &mut Vec<Message>) -> Result<Vec<&'a RawValue>, Failure> {
    let mut values = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(broken)?;
        if value.get().starts_with('[') {
            values.extend(parse::<Vec<&RawValue>>(value)?);
        } else {
            values.push(value);
        }
        check_shape(values.len(), 0)?;
    }
    if let ([only], true) = (&values[..], text.trim_start().starts_with('{')) {
        let JsonMembers(members) = parse(only)?;
        let mut lists = members.iter().filter(|(_, value)| value.get().starts_with('[') && is_json(value.get()));
        if let (Some((name, list)), None) = (lists.next(), lists.next())
            && !members.iter().any(|(name, _)| wanted.has(name))
        {
            notes.push(msg!("data-json-inner-list", name = excerpt(name)));
            return parse(list);
        }
    }
    Ok(values)
}

struct Reader {
    sheet: RawTable,
    columns: HashMap<String, usize>,
    /// For each column, the last row that named it.
    last_rows: Vec<usize>,
    row: usize,
}

impl Reader {
    /// An inner object's members become columns such as `address.city`.
    fn put_members(&mut self, prefix: &str, object: &RawValue, depth: usize) -> Result<(), Failure> {
        for (key, value) in parse::<JsonMembers>(object)?.0 {
            let name = format!("{prefix}{key}");
            let cell: Cow<str> = match value.get().as_bytes()[0] {
                b'{' if depth < MAX_DEPTH => {
                    self.put_members(&(name + "."), value, depth + 1)?;
                    continue;
                }
                b'"' => parse::<String>(value)?.into(),
                b'n' => "".into(),
                _ => value.get().into(),
            };
            let column = self.column(name)?;
            self.sheet.put(column, &cell)?;
        }
        Ok(())
    }

    fn column(&mut self, name: String) -> Result<usize, Failure> {
        let column = self.columns.get(&name).copied().unwrap_or(self.last_rows.len());
        if column == self.last_rows.len() {
            check_shape(0, column + 1)?;
            self.columns.insert(name.clone(), column);
            self.last_rows.push(0);
        }
        if std::mem::replace(&mut self.last_rows[column], self.row) == self.row {
            return Err(Failure::input(msg!("data-json-repeated", row = self.row, name = excerpt(&name))));
        }
        Ok(column)
    }
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T, Failure> {
    let unreadable = |_| Failure::input(msg!("data-json-value", found = excerpt(value.get())));
    serde_json::from_str(value.get()).map_err(unreadable)
}

fn broken(error: serde_json::Error) -> Failure {
    Failure::input(match error.is_eof() {
        true => msg!("data-json-cut"),
        false => msg!("data-json-broken", line = error.line(), column = error.column()),
    })
}

/// In their order and with repeats, which a map would lose.
pub struct JsonMembers<'a>(pub Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for JsonMembers<'de> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_map(JsonMembers(Vec::new()))
    }
}

impl<'de> Visitor<'de> for JsonMembers<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use crate::data::{Table, TableOptions, read_table_bytes};

    fn read(text: &str) -> Result<Table, &'static str> {
        let read = read_table_bytes(text.as_bytes(), &TableOptions::default(), &[]);
        read.map(|read| read.table).map_err(|failure| failure.message.key())
    }

    #[test]
    fn every_usual_shape_gives_the_same_rows_with_numbers_as_written() {
        let first = r#"{"sku": 123456789012345678901, "price": 12.50, "maker": {"name": "\u0411\"x"}, "new": true}"#;
        let second = r#"{"price": 1e3, "sku": "007", "maker": {"name": null}, "sizes": [1, 2.0]}"#;
        let rows = [["123456789012345678901", "12.50", "Б\"x", "true", ""], ["007", "1e3", "", "", "[1, 2.0]"]];
        let expected = Table::from_rows(["sku", "price", "maker.name", "new", "sizes"], rows).unwrap();
        for text in [
            format!("[{first},{second}]"),
            format!("\u{feff}\r\n[\r\n  {first},\r\n  {second}\r\n]\r\n"),
            format!("{first}\n\n{second}\n"),
            format!("[{first}]\n[{second}]"),
            format!(r#"{{"count": 2, "items": [{first}, {second}]}}"#),
        ] {
            assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
        }
    }

    #[test]
    fn each_slip_is_named() {
        let deep = format!(r#"{{"a": {}"#, "[".repeat(100_000));
        for (text, expected) in [
            (r#"[{"a": 1}, {"a": 2"#, "data-json-cut"),
            (&deep, "data-json-cut"),
            (r#"[{"a": 1},]"#, "data-json-broken"),
            (r#"[{"a": 1}, 5]"#, "data-json-not-a-row"),
            (r#"{"a": 1, "a": 2}"#, "data-json-repeated"),
            (r#"{"a": "\ud800"}"#, "data-json-value"),
            ("[]", "data-empty"),
        ] {
            assert_eq!(read(text), Err(expected), "{text:.40}");
        }
    }
}
