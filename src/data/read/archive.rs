//! The XML parts of a zipped workbook, read as a stream within a budget.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};

use percent_encoding::percent_decode;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use zip::ZipArchive;

use crate::data::limits::{MAX_CELL_BYTES, MAX_UNPACKED_BYTES, MAX_XML_DEPTH};
use crate::failure::Failure;
use crate::i18n::{msg, shortened};

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Each part's place in the archive, by [`part_key`].
    parts: HashMap<String, usize>,
    /// Unpacked bytes that may still be read.
    budget: u64,
}

/// Names come without their namespace prefix.
pub enum Node<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut all = self.0.attributes();
        let found =
            all.with_checks(false).map_while(Result::ok).find(|one| one.key.local_name().into_inner() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    /// Whether the attribute has this value under any prefix.
    pub fn has(&self, name: &str, value: &str) -> bool {
        let mut all = self.0.attributes();
        let mut named =
            all.with_checks(false).map_while(Result::ok).filter(|one| one.key.local_name().into_inner() == name);
        named.any(|one| one.normalized_value(XmlVersion::Implicit1_0).is_ok_and(|own| own == value))
    }

    pub fn text(&self, name: &str) -> String {
        self.get(name).unwrap_or_default().into_owned()
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Walk {
    On,
    /// After an opening tag: pass over the element with all that it holds.
    Skip,
    Stop,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Failure> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let parts = zip.file_names_raw().map(part_key).zip(0..).collect();
        Ok(Self { zip, parts, budget: MAX_UNPACKED_BYTES })
    }

    pub fn has(&self, part: &str) -> bool {
        self.parts.contains_key(&part_key(part.as_bytes()))
    }

    /// For a second pass over what has been read.
    pub fn renew_budget(&mut self) {
        self.budget = MAX_UNPACKED_BYTES;
    }

    pub fn walk(&mut self, part: &str, mut visit: impl FnMut(Node) -> Result<Walk, Failure>) -> Result<(), Failure> {
        let index = *self.parts.get(&part_key(part.as_bytes())).ok_or_else(|| damaged(part))?;
        let file = self.zip.by_index(index).map_err(damaged)?;
        if file.size() > self.budget {
            return Err(too_large());
        }
        // The size above is only what the archive claims.
        let mut reader = Reader::from_reader(BufReader::with_capacity(1 << 16, file.take(self.budget)));
        reader.config_mut().expand_empty_elements = true;
        let walked = walk_events(&mut reader, &mut visit);
        self.budget = reader.get_ref().get_ref().limit();
        if self.budget == 0 { Err(too_large()) } else { walked }
    }
}

/// Part names are addresses whose case does not matter (ECMA-376 part 2). Some programs write them with backslashes.
fn part_key(name: &[u8]) -> String {
    let (name, mut steps) = (percent_decode(name).decode_utf8_lossy().to_ascii_lowercase(), Vec::new());
    for step in name.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            step => steps.push(step),
        }
    }
    steps.join("/")
}

fn walk_events(
    reader: &mut Reader<impl std::io::BufRead>,
    visit: &mut impl FnMut(Node) -> Result<Walk, Failure>,
) -> Result<(), Failure> {
    let (mut buffer, mut depth, mut skipped_at) = (Vec::new(), 0_usize, None);
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        match event {
            Event::Start(_) if depth == MAX_XML_DEPTH => {
                return Err(Failure::input(msg!("data-workbook-too-deep", limit = MAX_XML_DEPTH)));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof if depth > 0 => return Err(damaged("XML")),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if let Some(level) = skipped_at {
            skipped_at = (depth >= level).then_some(level);
            continue;
        }
        let step = match &event {
            Event::Start(tag) => visit(Node::Open(tag.local_name().into_inner(), Attributes(tag)))?,
            Event::End(tag) => visit(Node::Close(tag.local_name().into_inner()))?,
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(character) => visit(Node::Text(character.encode_utf8(&mut [0; 4])))?,
                None => visit(Node::Text(escape::resolve_xml_entity(name).ok_or_else(|| damaged("XML entity"))?))?,
            },
            _ => Walk::On,
        };
        match step {
            Walk::On => {}
            Walk::Skip => skipped_at = Some(depth),
            Walk::Stop => return Ok(()),
        }
    }
}

/// Gathers a cell's text, but only as far as it takes to be refused as too long.
pub fn gather(cell: &mut String, more: &str) {
    let room = (MAX_CELL_BYTES + 2 * char::MAX_LEN_UTF8).saturating_sub(cell.len());
    cell.push_str(&more[..more.floor_char_boundary(room)]);
}

pub fn damaged(detail: impl ToString) -> Failure {
    Failure::input(msg!("data-workbook-damaged", detail = shortened(&detail.to_string(), 200)))
}

fn too_large() -> Failure {
    Failure::input(msg!("data-workbook-too-large", megabytes = MAX_UNPACKED_BYTES / 1_000_000))
}
