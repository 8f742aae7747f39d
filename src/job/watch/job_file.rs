//! What a job file says, or why it says nothing.

use std::collections::HashSet;

use serde_json::value::RawValue;

use crate::data::{JsonMembers, Table, TableOptions, TextEncoding, decode_text, name_key, read_table_bytes};
use crate::failure::Failure;
use crate::i18n::{Message, excerpt, msg};
use crate::run::MAX_LABELS;

pub const MAX_JOB_BYTES: u64 = 20_000_000;
const KEYS: [&str; 5] = ["design", "printer", "rows", "set", "copies"];
/// Fewer may be the start of a byte order mark.
const FEWEST_BYTES: usize = 4;

#[derive(Debug, PartialEq)]
pub struct JobFile {
    pub design: String,
    pub printer: String,
    /// As JSON. They are read once the design's columns are known.
    pub rows: Option<String>,
    pub answers: Vec<(String, String)>,
    pub copies: u32,
}

#[derive(Debug, PartialEq)]
pub struct Flaw {
    pub extent: Extent,
    pub failure: Failure,
}

/// How much is there of a file that is no job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// More writing may make it one.
    Unfinished,
    /// More may be coming, but cannot mend it.
    Broken,
    Whole,
}

impl JobFile {
    /// `encoding` is that of a file that is not in Unicode.
    pub fn parse(bytes: &[u8], encoding: Option<TextEncoding>) -> Result<Self, Flaw> {
        let flaw = |extent| move |failure| Flaw { extent, failure };
        let unfinished = flaw(Extent::Unfinished);
        if bytes.len() < FEWEST_BYTES {
            return Err(unfinished(Failure::input(msg!("watch-job-empty"))));
        }
        let (mut text, mut is_guessed) = decode_text(bytes, None).map_err(unfinished)?;
        if is_guessed && encoding.is_some() {
            (text, is_guessed) = decode_text(bytes, encoding).map_err(unfinished)?;
        }
        // Copying to a share sets a file's length first, and what is not yet written reads as zeros.
        let (is_padded, text) = (text.ends_with('\0'), text.trim_end_matches('\0'));
        let value: &RawValue = serde_json::from_str(text).map_err(|error| {
            // A number that is cut after its point or its sign is reported as a slip.
            let ends_early = |text: &str| serde_json::from_str::<&RawValue>(text).is_err_and(|error| error.is_eof());
            if text.trim().is_empty() {
                unfinished(Failure::input(msg!("watch-job-empty")))
            } else if is_padded || error.is_eof() || ends_early(&format!("{text}0")) {
                unfinished(Failure::input(msg!("data-json-cut")))
            } else {
                let slip = msg!("data-json-broken", line = error.line(), column = error.column());
                flaw(Extent::Broken)(Failure::input(slip))
            }
        })?;
        // Nobody is there to look at a guess before it prints.
        let job = if is_guessed { Err(msg!("watch-job-encoding")) } else { Self::of(value) };
        job.map_err(Failure::input).map_err(flaw(Extent::Whole))
    }

    fn of(job: &RawValue) -> Result<Self, Message> {
        let members = members(job)?.ok_or(msg!("watch-job-shape"))?;
        if let Some((key, _)) = members.iter().find(|(key, _)| !KEYS.contains(&name_key(key).as_str())) {
            return Err(msg!("watch-key-unknown", key = excerpt(key), keys = KEYS.join(", ")));
        }
        let value = |key: &str| members.iter().find(|(name, _)| name_key(name) == key).map(|(_, value)| *value);
        let text_of = |key: &str| value(key).map_or(Ok(None), |value| text(key, value));
        let needed = |key: &str| {
            let given = text_of(key)?.map(|text| text.trim().to_owned());
            given.filter(|text| !text.is_empty()).ok_or_else(|| msg!("watch-key-missing", key = key))
        };
        Ok(Self {
            design: needed("design")?,
            printer: needed("printer")?,
            rows: value("rows").map(|rows| rows.get().to_owned()),
            answers: value("set").map_or(Ok(Vec::new()), answers)?,
            copies: text_of("copies")?.as_deref().map_or(Ok(1), copies)?,
        })
    }
}

/// `None` if it is no object.
fn members(object: &RawValue) -> Result<Option<Vec<(String, &RawValue)>>, Message> {
    let Ok(JsonMembers(members)) = serde_json::from_str(object.get()) else { return Ok(None) };
    let mut seen = HashSet::new();
    match members.iter().find(|(key, _)| !seen.insert(name_key(key))) {
        Some((key, _)) => Err(msg!("watch-key-repeated", key = excerpt(key))),
        None => Ok(Some(members)),
    }
}

/// A number stays as it was written. `None` for null.
fn text(key: &str, value: &RawValue) -> Result<Option<String>, Message> {
    match value.get().as_bytes()[0] {
        b'n' => Ok(None),
        b'{' | b'[' => Err(msg!("watch-value-nested", key = excerpt(key))),
        b'"' => serde_json::from_str(value.get()).map_err(|_| msg!("data-json-value", found = excerpt(key))),
        _ => Ok(Some(value.get().to_owned())),
    }
}

fn answers(set: &RawValue) -> Result<Vec<(String, String)>, Message> {
    // PHP and Lua write an empty object as an empty list.
    if serde_json::from_str::<Option<[(); 0]>>(set.get()).is_ok() {
        return Ok(Vec::new());
    }
    let answer = |(name, value): (String, &RawValue)| Ok(text(&name, value)?.map(|value| (name, value)));
    members(set)?.ok_or(msg!("watch-set-shape"))?.into_iter().map(answer).filter_map(Result::transpose).collect()
}

/// `2.0` is two. `1.000` may be one or a thousand.
fn copies(given: &str) -> Result<u32, Message> {
    let whole = [".0", ".00"].iter().find_map(|zeros| given.trim().strip_suffix(zeros)).unwrap_or(given.trim());
    let count = whole.parse().ok().filter(|count| (1..=MAX_LABELS as u32).contains(count));
    count.ok_or_else(|| msg!("watch-copies-invalid", given = excerpt(given), most = MAX_LABELS))
}

/// A job's rows, and the reader's doubts. `wanted` names the columns that the design uses.
pub fn read_rows(json: &str, wanted: &[String]) -> Result<(Table, Vec<Message>), Failure> {
    // PowerShell writes a list of one as that one.
    let list = if json.starts_with('{') { Ok(None) } else { serde_json::from_str::<Option<Vec<&RawValue>>>(json) };
    let items = list.map_err(|_| Failure::input(msg!("watch-rows-shape")))?.unwrap_or_default();
    let is_blank = |item: &&RawValue| members(item).is_ok_and(|members| members.is_some_and(|all| all.is_empty()));
    match items.first() {
        None if !json.starts_with('{') => Err(Failure::input(msg!("watch-rows-none"))),
        Some(first) if !first.get().starts_with('{') => Err(Failure::input(msg!("watch-rows-shape"))),
        // A table drops its empty rows, but for a design that needs no column each is a label.
        Some(_) if items.iter().all(is_blank) => Ok((Table::from_rows(["#"], items.iter().map(|_| [""]))?, Vec::new())),
        _ => read_table_bytes(json.as_bytes(), &TableOptions::default(), wanted).map(|read| (read.table, read.notes)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const JOB: &str = r#"{"design": "a.label", "printer": "Склад", "copies": 2,
        "rows": [{"n": -1.50e+3, "new": true, "name": "\u0411 😀"}], "set": {"lot": 123456789012345678901.50}}"#;

    fn forms() -> [Vec<u8>; 5] {
        let wide = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let marked = format!("\u{feff}{JOB}");
        let (little, big) = (u16::to_le_bytes, u16::to_be_bytes);
        [JOB.into(), marked.clone().into(), wide(&marked, little), wide(&marked, big), wide(JOB, little)]
    }

    #[test]
    fn every_form_of_unicode_gives_the_same_job_with_numbers_as_written() {
        for bytes in forms() {
            let job = JobFile::parse(&bytes, None).unwrap();
            assert_eq!((&*job.design, &*job.printer, job.copies), ("a.label", "Склад", 2));
            assert_eq!(job.answers, [("lot".to_owned(), "123456789012345678901.50".to_owned())]);
            let expected = Table::from_rows(["n", "new", "name"], [["-1.50e+3", "true", "Б 😀"]]).unwrap();
            assert_eq!(read_rows(&job.rows.unwrap(), &[]).unwrap(), (expected, vec![]));
        }
    }

    #[test]
    fn a_file_waits_wherever_its_writer_pauses() {
        for (form, bytes) in forms().iter().enumerate() {
            // The last byte of UTF-16LE is a zero, which a file of full length has already.
            for length in 0..bytes.len() - 1 {
                let padded = [&bytes[..length], &vec![0; bytes.len() - length]].concat();
                for part in [&bytes[..length], &padded] {
                    let extent = JobFile::parse(part, None).map_err(|flaw| flaw.extent);
                    assert_eq!(extent, Err(Extent::Unfinished), "form {form}, {length} of {} bytes", part.len());
                }
            }
        }
    }

    #[test]
    fn an_older_encoding_is_never_guessed_and_never_laid_over_utf_8() {
        let text = r#"{"design": "a.label", "printer": "Склад"}"#;
        let (old, named) = (encoding_rs::WINDOWS_1251.encode(text).0, "windows-1251".parse().ok());
        assert_eq!(JobFile::parse(&old, None).unwrap_err().failure.message.key(), "watch-job-encoding");
        for bytes in [&old, text.as_bytes()] {
            assert_eq!(JobFile::parse(bytes, named).unwrap().printer, "Склад");
        }
    }

    #[test]
    fn each_habit_is_understood_and_each_slip_is_named() {
        for (more, expected) in [
            (r#""Copies": "3""#, Ok(3)),
            (r#""copies": 3.0"#, Ok(3)),
            (r#""copies": null, "set": null"#, Ok(1)),
            (r#""set": [ ]"#, Ok(1)),
            (r#""copies": "1.000""#, Err("watch-copies-invalid")),
            (r#""copies": 0"#, Err("watch-copies-invalid")),
            (r#""copies": 2000001"#, Err("watch-copies-invalid")),
            (r#""copys": 3"#, Err("watch-key-unknown")),
            (r#""PRINTER": "b""#, Err("watch-key-repeated")),
            (r#""set": {"lot": 1, "Lot": 2}"#, Err("watch-key-repeated")),
            (r#""set": {"lot": [1]}"#, Err("watch-value-nested")),
            (r#""set": "lot=1""#, Err("watch-set-shape")),
            (r#""copies": 3,"#, Err("data-json-broken")),
        ] {
            let job = JobFile::parse(format!(r#"{{"design": "a", "printer": "b", {more}}}"#).as_bytes(), None);
            assert_eq!(job.map(|job| job.copies).map_err(|flaw| flaw.failure.message.key()), expected, "{more}");
        }
    }

    #[test]
    fn rows_are_a_list_of_objects_or_one_of_them() {
        for (rows, expected) in [
            (r#"{"a": 1}"#, Ok(1)),
            (r#"{"value": [{"a": 1}, {"a": 2}], "Count": 2}"#, Ok(2)),
            ("[{}, { }]", Ok(2)),
            ("[]", Err("watch-rows-none")),
            ("null", Err("watch-rows-none")),
            ("[[1, 2]]", Err("watch-rows-shape")),
            (r#""rows.csv""#, Err("watch-rows-shape")),
        ] {
            let read = read_rows(rows, &[]).map(|(table, _)| table.row_count());
            assert_eq!(read.map_err(|failure| failure.message.key()), expected, "{rows}");
        }
    }
}
