//! Printer dots, and the one place where lengths are rounded to them.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Length, MM_PER_INCH, Rect, split_at_times};

/// A whole number of printer dots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dots(pub i32);

/// Dots to the inch along one axis, as the printer's maker names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dpi(u16);

impl Dpi {
    pub const MIN: u32 = 72;
    pub const MAX: u32 = 2400;
    /// Keeps 0.25 mm at 8 dots/mm from becoming 1.9999 dots.
    const SLACK: f64 = 1e-6;

    pub fn new(dpi: u32) -> Option<Self> {
        (Self::MIN..=Self::MAX).contains(&dpi).then_some(Self(dpi as u16))
    }

    /// The figure on the printer's label, such as 203.
    pub fn nominal(self) -> u32 {
        self.0.into()
    }

    /// Thermal heads are built in whole dots to the millimetre and sold under a rounded figure.
    pub fn per_mm(self) -> f64 {
        match self.0 {
            152 => 6.0,
            203 => 8.0,
            304 | 305 => 12.0,
            406 => 16.0,
            609 | 610 => 24.0,
            dpi => f64::from(dpi) / MM_PER_INCH,
        }
    }

    /// The length in dots, unrounded.
    pub fn dots(self, length: Length) -> f64 {
        length.as_mm() * self.per_mm()
    }

    pub fn nearest_dots(self, length: Length) -> Dots {
        Dots(self.dots(length).round() as i32)
    }

    /// The most dots that fit in the length.
    pub fn dots_within(self, length: Length) -> Dots {
        Dots((self.dots(length) + Self::SLACK).floor() as i32)
    }

    /// The fewest dots that cover the length.
    pub fn dots_covering(self, length: Length) -> Dots {
        Dots((self.dots(length) - Self::SLACK).ceil() as i32)
    }

    pub fn length(self, dots: Dots) -> Length {
        Length::mm(f64::from(dots.0) / self.per_mm())
    }
}

/// Written `300`, or `300x600` where the dots are not square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Resolution {
    pub across: Dpi,
    pub down: Dpi,
}

impl Resolution {
    pub const DEFAULT: Self = Self { across: Dpi(600), down: Dpi(600) };

    /// `None` outside [`Dpi::MIN`] to [`Dpi::MAX`].
    pub fn new(across: u32, down: u32) -> Option<Self> {
        Some(Self { across: Dpi::new(across)?, down: Dpi::new(down)? })
    }

    pub fn square(dpi: u32) -> Option<Self> {
        Self::new(dpi, dpi)
    }

    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let text = text.strip_suffix("dpi").unwrap_or(&text);
        let (across, down) = split_at_times(text).unwrap_or((text, text));
        Self::new(across.trim().parse().ok()?, down.trim().parse().ok()?)
    }

    pub fn swapped(self) -> Self {
        Self { across: self.down, down: self.across }
    }

    /// Each edge moved to its nearest dot, so that boxes that touch go on touching.
    pub fn snap(self, rect: Rect) -> DotRect {
        let (left, right) = (self.across.nearest_dots(rect.x), self.across.nearest_dots(rect.right()));
        let (top, bottom) = (self.down.nearest_dots(rect.y), self.down.nearest_dots(rect.bottom()));
        DotRect::between(left.0, top.0, right.0, bottom.0)
    }

    pub fn measure(self, rect: DotRect) -> Rect {
        Rect {
            x: self.across.length(Dots(rect.x)),
            y: self.down.length(Dots(rect.y)),
            width: self.across.length(Dots(rect.width)),
            height: self.down.length(Dots(rect.height)),
        }
    }
}

impl Default for Resolution {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (self.across.0, self.down.0) {
            (across, down) if across == down => write!(out, "{across}"),
            (across, down) => write!(out, "{across}x{down}"),
        }
    }
}

impl TryFrom<String> for Resolution {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        Self::parse(&text).ok_or_else(|| format!("{text:?} is not {} to {} dpi", Dpi::MIN, Dpi::MAX))
    }
}

impl From<Resolution> for String {
    fn from(resolution: Resolution) -> Self {
        resolution.to_string()
    }
}

/// A box of whole dots, from the top left corner, with y downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DotRect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl DotRect {
    pub const fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { x, y, width, height }
    }

    pub const fn between(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self::new(left, top, right.saturating_sub(left), bottom.saturating_sub(top))
    }

    pub const fn right(self) -> i32 {
        self.x.saturating_add(self.width)
    }

    pub const fn bottom(self) -> i32 {
        self.y.saturating_add(self.height)
    }

    pub const fn is_empty(self) -> bool {
        self.width <= 0 || self.height <= 0
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let (right, bottom) = (self.right().min(other.right()), self.bottom().min(other.bottom()));
        Some(Self::between(self.x.max(other.x), self.y.max(other.y), right, bottom)).filter(|both| !both.is_empty())
    }

    pub fn union(self, other: Self) -> Self {
        let (right, bottom) = (self.right().max(other.right()), self.bottom().max(other.bottom()));
        Self::between(self.x.min(other.x), self.y.min(other.y), right, bottom)
    }

    /// The union of many, with no rectangle made on the way.
    #[inline(always)]
    pub fn around(rects: &[Self]) -> Option<Self> {
        let widen = |[left, top, right, bottom]: [i32; 4], rect: &Self| {
            [left.min(rect.x), top.min(rect.y), right.max(rect.right()), bottom.max(rect.bottom())]
        };
        let [left, top, right, bottom] = rects.iter().fold([i32::MAX, i32::MAX, i32::MIN, i32::MIN], widen);
        (!rects.is_empty()).then(|| Self::between(left, top, right, bottom))
    }

    pub fn contains(self, other: Self) -> bool {
        self.union(other) == self
    }

    /// Larger by `across` on the left and right, and by `down` above and below.
    pub fn grown(self, across: i32, down: i32) -> Self {
        Self::new(self.x - across, self.y - down, self.width + 2 * across, self.height + 2 * down)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thermal_head_has_exactly_eight_dots_to_the_millimetre() {
        let dpi = Dpi::new(203).unwrap();
        assert_eq!(dpi.nearest_dots(Length::mm(1000.0)), Dots(8000));
        assert_eq!(dpi.length(Dots(2)), Length::mm(0.25));
        assert_eq!(Dpi::new(300).unwrap().dots_within(Length::mm(0.254)), Dots(3));
    }

    #[test]
    fn resolutions_are_read_as_people_write_them() {
        for (text, expected) in [
            ("203", Some("203")),
            (" 300 X 600 dpi", Some("300x600")),
            ("600×600", Some("600")),
            ("900000", None),
            ("0", None),
            ("-300", None),
            ("300x", None),
        ] {
            assert_eq!(Resolution::parse(text).map(String::from).as_deref(), expected, "{text}");
        }
    }
}
