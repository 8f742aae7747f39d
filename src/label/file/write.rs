//! From a design to text that diffs well: one setting to a line, one sample row to a line, always in one order.

use std::fmt::Write;

use toml::{Table, Value};

use super::bulk::check_bulk;
use super::{END, HEADING, VERSION};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::Design;
use crate::label::limits::MAX_FILE_BYTES;

/// Small tables that read best on one line.
const INLINE: [&str; 3] = ["page", "label", "align"];

pub fn to_text(design: &Design) -> Result<String, Failure> {
    let refuse = |fault| Failure::input(msg!("label-not-saved", fault = fault));
    design.validate().map_err(refuse)?;
    let table =
        Table::try_from(design).map_err(|error| refuse(msg!("label-unwritable", detail = error.to_string())))?;
    let mut text = format!("{HEADING}. Lengths are in millimetres.\nversion = {VERSION}\n");
    write_table(&mut text, "", &table);
    text.push_str(&format!("\n[{END}]\n"));
    check_bulk(&text).map_err(refuse)?;
    if text.len() as u64 > MAX_FILE_BYTES {
        return Err(refuse(msg!("label-too-large", megabytes = MAX_FILE_BYTES / 1_000_000)));
    }
    Ok(text)
}

fn is_section((key, value): &(&String, &Value)) -> bool {
    match value {
        Value::Table(_) => !INLINE.contains(&key.as_str()),
        Value::Array(entries) => entries.first().is_some_and(Value::is_table),
        _ => false,
    }
}

fn write_table(text: &mut String, path: &str, table: &Table) {
    let (sections, settings): (Vec<_>, Vec<_>) = table.iter().partition(is_section);
    for (key, value) in settings {
        text.extend([key, " = "]);
        write_value(text, value, true);
        text.push('\n');
    }
    for (key, value) in sections {
        let (gap, path) = if path.is_empty() { ("\n", key.clone()) } else { ("", format!("{path}.{key}")) };
        let (entries, open, close) = match value {
            Value::Array(entries) => (&entries[..], "[[", "]]"),
            table => (std::slice::from_ref(table), "[", "]"),
        };
        for table in entries.iter().filter_map(Value::as_table) {
            // The heading of a lone subsection implies its parent's.
            if value.is_array() || table.len() != 1 || !table.iter().all(|entry| is_section(&entry)) {
                text.extend([gap, open, &path, close, "\n"]);
            }
            write_table(text, &path, table);
        }
    }
}

fn write_value(text: &mut String, value: &Value, own_line: bool) {
    match value {
        Value::String(string) => write_string(text, string, own_line && string.contains('\n')),
        Value::Array(rows) if rows.first().is_some_and(Value::is_array) => {
            text.push_str("[\n");
            for row in rows {
                text.push_str("  ");
                write_value(text, row, false);
                text.push_str(",\n");
            }
            text.push(']');
        }
        Value::Array(cells) => {
            text.push('[');
            for (index, cell) in cells.iter().enumerate() {
                text.push_str(if index > 0 { ", " } else { "" });
                write_value(text, cell, false);
            }
            text.push(']');
        }
        other => text.push_str(&other.to_string()),
    }
}

/// Whatever an editor might change unseen is escaped: CR, tabs, and a space at the end of a line.
fn write_string(text: &mut String, string: &str, long: bool) {
    text.push_str(if long { "\"\"\"\n" } else { "\"" });
    for (at, character) in string.char_indices() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text.push_str(if long { "\n" } else { "\\n" }),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            ' ' if long && string[at..].starts_with(" \n") => text.push_str("\\u0020"),
            _ if character.is_control() => write!(text, "\\u{:04X}", u32::from(character)).unwrap_or_default(),
            _ => text.push(character),
        }
    }
    text.push_str(if long { "\"\"\"" } else { "\"" });
}
