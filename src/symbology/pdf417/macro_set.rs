//! The segments of one Macro PDF417 file, gathered in any order and put together (ISO/IEC 15438:2015, H.6.1).

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::block_codewords::interpret;
use super::checksum::VARIANTS;
use super::control_block::Field;
use super::transmission::{GLI_0, GLI_1};
use super::{Extras, FileFields, FileId, Reserved, Segment};
use crate::i18n::{Message, msg};
use crate::symbology::charset::text_of;
use crate::symbology::{self, Decoded, Eci, EciChange, Joined, ReadOptions, Symbology};

/// How many runs of missing segments a message lists.
const LISTED_GAPS: usize = 40;

#[derive(Clone, Debug)]
pub struct MacroSet {
    file_id: FileId,
    segments: BTreeMap<u32, Decoded>,
    /// From the segment count field or the terminator.
    count: Option<u32>,
    fields: FileFields,
    raw: Vec<Field>,
    /// Set once two segments disagree. Which is the stranger cannot be told, so the set can only be abandoned.
    conflict: Option<Message>,
}

impl MacroSet {
    pub(in crate::symbology) fn new(file_id: FileId) -> Self {
        let (segments, fields) = Default::default();
        Self { file_id, segments, count: None, fields, raw: Vec::new(), conflict: None }
    }

    pub fn file_id(&self) -> &FileId {
        &self.file_id
    }

    /// From all the segments so far.
    pub fn fields(&self) -> &FileFields {
        &self.fields
    }

    /// `None` until a segment has told it.
    pub fn count(&self) -> Option<usize> {
        self.count.map(|count| count as usize)
    }

    pub fn held(&self) -> usize {
        self.segments.len()
    }

    pub(in crate::symbology) fn segment(&self, index: u32) -> Option<&Decoded> {
        self.segments.get(&index)
    }

    pub(in crate::symbology) fn symbols(&self) -> impl Iterator<Item = &Decoded> {
        self.segments.values()
    }

    pub fn conflict(&self) -> Option<&Message> {
        self.conflict.as_ref()
    }

    pub fn is_complete(&self) -> bool {
        self.count() == Some(self.held())
    }

    /// The runs of segments known to be missing, numbered from 1. More may follow while the count is unknown.
    pub fn missing(&self) -> Vec<RangeInclusive<u32>> {
        let mut next = 0;
        let gap = |index: u32| {
            let first = std::mem::replace(&mut next, index + 1);
            (first < index).then_some(first + 1..=index)
        };
        self.segments.keys().copied().chain(self.count).filter_map(gap).collect()
    }

    pub(in crate::symbology) fn add(&mut self, symbol: &Decoded, segment: &Segment) -> Result<(), Message> {
        let stated = segment.fields.segment_count.map(|count| count as u32);
        let counts = [self.count, stated, segment.last.then_some(segment.index + 1)];
        let count = counts.into_iter().flatten().next();
        let highest = self.segments.last_key_value().map_or(segment.index, |(&last, _)| last.max(segment.index));
        let differs = |field: &Field| self.raw.iter().any(|held| held.designator == field.designator && held != field);
        if self.segments.contains_key(&segment.index)
            || counts.into_iter().flatten().any(|other| Some(other) != count || highest >= other)
            || segment.raw.iter().any(differs)
        {
            let conflict = msg!("symbol-set-conflict", id = self.file_id.to_string(), number = segment.index + 1);
            return Err(self.conflict.insert(conflict).clone());
        }
        self.count = count;
        for field in &segment.raw {
            if !self.raw.contains(field) {
                interpret(field, &mut self.fields);
                self.raw.push(field.clone());
            }
        }
        self.raw.sort_by_key(|field| field.designator);
        self.segments.insert(segment.index, symbol.clone());
        Ok(())
    }

    /// Names the segments that are still wanted. `None` when there are none.
    pub fn shortfall(&self) -> Option<Message> {
        let (id, gaps) = (self.file_id.to_string(), self.missing());
        let spell = |gap: &RangeInclusive<u32>| match gap.end() - gap.start() {
            0 => gap.start().to_string(),
            1 => format!("{}, {}", gap.start(), gap.end()),
            _ => format!("{}–{}", gap.start(), gap.end()),
        };
        let more = (gaps.len() > LISTED_GAPS).then(|| "…".to_owned());
        let list = gaps.iter().take(LISTED_GAPS).map(spell).chain(more).collect::<Vec<_>>().join(", ");
        let highest = self.segments.last_key_value().map_or(0, |(index, _)| index + 1);
        Some(match self.count() {
            Some(count) if count == self.held() => return None,
            Some(count) if count == self.held() + 1 => {
                msg!("symbol-set-lacks-one", id = id, list = list, count = count)
            }
            Some(count) => msg!("symbol-set-lacks-several", id = id, list = list, count = count),
            None if gaps.is_empty() => msg!("symbol-set-lacks-end", id = id, highest = highest),
            None => msg!("symbol-set-lacks-end-and-more", id = id, list = list, highest = highest),
        })
    }

    /// The whole file, if every segment is here and it has the size and checksum that they state.
    pub fn join(&self, options: &ReadOptions) -> Result<Joined, Message> {
        if let Some(reason) = self.conflict.clone().or_else(|| self.shortfall()) {
            return Err(reason);
        }
        let mut message = self.concatenate();
        let (id, size) = (self.file_id.to_string(), message.bytes.len() as u64);
        if let Some(reserved) = Extras::of(&message).reserved.first() {
            return Err(msg!("symbol-set-reserved", id = id, value = reserved.codewords[0]));
        }
        if let Some(stated) = self.fields.file_size.filter(|&stated| stated != size) {
            return Err(msg!("symbol-set-wrong-size", id = id, size = size, stated = stated));
        }
        let matching = |stated: u64| {
            let variant = VARIANTS.iter().find(|variant| u64::from(variant.of(&message.bytes)) == stated);
            variant
                .map(|variant| variant.name)
                .ok_or_else(|| msg!("symbol-set-wrong-checksum", id = id, stated = stated))
        };
        let checksum = self.fields.checksum.map(matching).transpose()?;
        message.text = text_of(&message.bytes, &message.ecis, options.pdf417.charset.unwrap_or(Eci::LATIN_1));
        Ok(Joined { message, symbols: self.held(), checksum })
    }

    /// As the first and only segment of a set, with every field that any segment had.
    fn concatenate(&self) -> Decoded {
        let mut whole = Decoded::new(Symbology::Pdf417, Vec::new(), String::new());
        let mut extras = Extras::default();
        let (mut charset, mut latest) = (None, None);
        for symbol in self.segments.values() {
            let start = whole.bytes.len();
            let restated = |change: &&EciChange| change.at == 0 && [charset, latest].contains(&Some(change.eci));
            let skipped = symbol.ecis.iter().take_while(restated).count();
            // H.5.1: unlike an ECI, the first edition's GLI 1 ends with its segment.
            let reset = (latest == Some(GLI_1) && skipped == 0).then_some(EciChange { at: 0, eci: GLI_0 });
            let restates_latest = skipped == 0 || Some(symbol.ecis[skipped - 1].eci) == latest;
            for change in reset.iter().chain(&symbol.ecis[if restates_latest { skipped } else { 0 }..]) {
                whole.ecis.push(EciChange { at: start + change.at, ..*change });
                latest = Some(change.eci);
                charset = latest.filter(|eci| eci.names_a_charset()).or(charset);
            }
            let own = Extras::of(symbol);
            extras.reserved.extend(own.reserved.iter().map(|run| Reserved { at: start + run.at, ..run.clone() }));
            whole.bytes.extend(&symbol.bytes);
            extras.reader_init |= own.reader_init;
            extras.linkage = extras.linkage.or(own.linkage);
        }
        let (file_id, fields, raw) = (self.file_id.clone(), self.fields.clone(), self.raw.clone());
        extras.segment = Some(Box::new(Segment { index: 0, file_id, last: true, fields, raw }));
        Decoded { extras: symbology::Extras::Pdf417(extras), ..whole }
    }
}
