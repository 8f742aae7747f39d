//! Messages that span several symbols: Macro PDF417 sets, and Code 39 concatenation.

use super::pdf417::{FileId, MacroSet, Segment};
use super::{Decoded, Joined, ReadOptions, Symbology, code39};
use crate::i18n::{Message, msg};

/// Macro sets, and finished Code 39 messages, held at once.
const MAX_MESSAGES: usize = 1_000;
/// About 25,000 full segments.
const MAX_HELD_BYTES: usize = 100_000_000;
/// A Code 39 symbol that stays in view of a camera counts once, though it be missed in so many frames in a row.
const FRAMES_IN_VIEW: usize = 15;

/// What became of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Added {
    /// It is a whole message, and was not kept.
    Alone,
    /// It was here already.
    Again,
    Held,
    /// It was the last that its message lacked.
    Completed,
}

#[derive(Clone, Debug, Default)]
pub struct Collector {
    sets: Vec<MacroSet>,
    held_bytes: usize,
    /// The Code 39 symbols that began with a space, in the order read.
    chain: Vec<Decoded>,
    messages: Vec<Joined>,
    /// Code 39 characters, and the frames since they were last seen.
    in_view: Vec<(Vec<u8>, usize)>,
}

/// Roughly the bytes that it takes in memory.
fn weight(symbol: &Decoded) -> usize {
    let fields = symbol.segment.as_ref().map_or(0, Segment::weight);
    let marks = size_of_val(&symbol.ecis[..]) + 2 * size_of_val(&symbol.reserved[..]);
    size_of::<Decoded>() + symbol.bytes.len() + symbol.text.len() + marks + fields
}

impl Collector {
    /// Macro segments may come in any order and any number of times. Code 39 symbols count in order, each time.
    pub fn add(&mut self, symbol: &Decoded, options: &ReadOptions) -> Result<Added, Message> {
        match &symbol.segment {
            Some(segment) => self.add_segment(symbol, segment),
            None if symbol.symbology == Symbology::Pdf417 || !symbol.continued && self.chain.is_empty() => {
                Ok(Added::Alone)
            }
            None => self.add_link(symbol, options),
        }
    }

    /// Those of a video frame's symbols that are to be added: all but the Code 39 symbols that were already in view.
    pub fn new_in_frame<'a>(&mut self, symbols: impl IntoIterator<Item = &'a Decoded>) -> Vec<&'a Decoded> {
        self.in_view.iter_mut().for_each(|(_, frames)| *frames += 1);
        self.in_view.retain(|(_, frames)| *frames <= FRAMES_IN_VIEW);
        let is_new = |symbol: &&Decoded| {
            if symbol.symbology == Symbology::Pdf417 {
                return true;
            }
            let known = self.in_view.len();
            self.in_view.retain(|(characters, _)| *characters != symbol.bytes);
            self.in_view.push((symbol.bytes.clone(), 0));
            self.in_view.len() > known
        };
        symbols.into_iter().filter(is_new).collect()
    }

    fn add_segment(&mut self, symbol: &Decoded, segment: &Segment) -> Result<Added, Message> {
        let place = self.sets.iter().position(|set| *set.file_id() == segment.file_id);
        // The text is left out, as it changes with the reader's character set.
        let same =
            |held: &Decoded| (&held.bytes, &held.ecis, &held.segment) == (&symbol.bytes, &symbol.ecis, &symbol.segment);
        if place.and_then(|place| self.sets[place].segment(segment.index)).is_some_and(same) {
            return Ok(Added::Again);
        }
        if self.held_bytes + weight(symbol) > MAX_HELD_BYTES {
            return Err(msg!("symbol-collector-full", megabytes = MAX_HELD_BYTES / 1_000_000));
        }
        let place = place.unwrap_or(self.sets.len());
        if place == MAX_MESSAGES {
            return Err(msg!("symbol-too-many-messages", limit = MAX_MESSAGES));
        }
        if place == self.sets.len() {
            self.sets.push(MacroSet::new(segment.file_id.clone()));
        }
        self.sets[place].add(symbol, segment)?;
        self.held_bytes += weight(symbol);
        Ok(if self.sets[place].is_complete() { Added::Completed } else { Added::Held })
    }

    fn add_link(&mut self, symbol: &Decoded, options: &ReadOptions) -> Result<Added, Message> {
        if symbol.continued {
            if self.chain.len() + 1 == code39::MAX_CHAIN {
                self.chain.clear();
                return Err(msg!("symbol-chain-dropped", limit = code39::MAX_CHAIN));
            }
            self.chain.push(symbol.clone());
            return Ok(Added::Held);
        }
        if self.messages.len() == MAX_MESSAGES {
            return Err(msg!("symbol-too-many-messages", limit = MAX_MESSAGES));
        }
        let chain = std::mem::take(&mut self.chain);
        let characters: Vec<&[u8]> = chain.iter().chain([symbol]).map(|link| &link.bytes[..]).collect();
        let message = code39::decode_chain(&characters, options).map_err(|error| error.message())?;
        self.messages.push(Joined { message, symbols: characters.len(), checksum: None });
        Ok(Added::Completed)
    }

    /// In the order in which they were first seen.
    pub fn sets(&self) -> &[MacroSet] {
        &self.sets
    }

    pub fn abandon(&mut self, file_id: &FileId) {
        self.sets.retain(|set| set.file_id() != file_id);
        self.held_bytes = self.sets.iter().flat_map(MacroSet::symbols).map(weight).sum();
    }

    /// The Code 39 symbols that wait for the one that ends their message.
    pub fn chain(&self) -> &[Decoded] {
        &self.chain
    }

    pub fn abandon_chain(&mut self) {
        self.chain.clear();
    }

    /// The finished Code 39 messages, oldest first.
    pub fn messages(&self) -> &[Joined] {
        &self.messages
    }

    pub fn forget_message(&mut self, index: usize) {
        if index < self.messages.len() {
            self.messages.remove(index);
        }
    }
}
