//! A numbered list, to choose from with the arrow keys or by number.

use super::spellings::plain;
use super::wedge::Entry;
use crate::i18n::Message;

#[derive(Clone, Debug, PartialEq)]
pub struct Menu {
    pub title: Message,
    /// Untrusted: show them through `i18n::visible`.
    pub options: Vec<String>,
    /// What Enter alone takes.
    pub highlighted: Option<usize>,
}

impl Menu {
    pub(super) fn step(&mut self, is_down: bool) {
        let last = self.options.len().saturating_sub(1);
        let moved = |at: usize| if is_down { last.min(at + 1) } else { at.saturating_sub(1) };
        self.highlighted = Some(self.highlighted.map_or(0, moved));
    }

    pub(super) fn chosen(&self, entry: &Entry) -> Option<usize> {
        if entry.text.is_empty() {
            return self.highlighted;
        }
        whole_number(entry).map(|number| number as usize - 1).filter(|&index| index < self.options.len())
    }
}

/// From 1, as a person writes it: a barcode's leading zeros make it no number.
pub(super) fn whole_number(entry: &Entry) -> Option<u32> {
    let text = plain(&entry.text);
    text.parse().ok().filter(|_| text.starts_with(|first| ('1'..='9').contains(&first)))
}
