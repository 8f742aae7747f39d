//! Edits leave whole micrometres, so that files diff well.

use std::ops::RangeInclusive;

use crate::label::limits::{EXTENT, POSITION};
use crate::units::{Length, Rect};

pub fn micrometres(length: Length) -> Length {
    // Adding zero turns -0 into 0.
    Length::mm((length.as_mm() * 1000.0).round() / 1000.0 + 0.0)
}

pub fn rounded(Rect { x, y, width, height }: Rect) -> Rect {
    let [x, y, width, height] = [x, y, width, height].map(micrometres);
    Rect { x, y, width, height }
}

/// For a module, which must ask for no more than its frame holds.
pub fn micrometres_within(length: Length) -> Length {
    Length::mm((length.as_mm() * 1000.0 + 1e-6).floor() / 1000.0)
}

/// Rounds what differs from `before`, and brings it within the limits of a file.
pub fn tidy(frame: Rect, before: Rect) -> Rect {
    let one = |new: Length, old: Length, range: RangeInclusive<Length>| {
        if new == old { old } else { micrometres(new).max(*range.start()).min(*range.end()) }
    };
    Rect {
        x: one(frame.x, before.x, POSITION),
        y: one(frame.y, before.y, POSITION),
        width: one(frame.width, before.width, EXTENT),
        height: one(frame.height, before.height, EXTENT),
    }
}
