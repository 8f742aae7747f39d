//! Naming the paper to an IPP printer, and learning its margins (PWG 5100.7 and 5101.1).

use ipp::prelude::IppValue;

use super::request::{Attributes, collection, keyword, member, number};
use crate::layout::Margins;
use crate::page::Turn;
use crate::print::paper::{self, Feed, TOLERANCE, same};
use crate::units::{Length, Size};

const SIDES: [&str; 4] = ["media-left-margin", "media-top-margin", "media-right-margin", "media-bottom-margin"];

pub const ATTRIBUTES: [&str; 11] = [
    "media-default",
    "media-ready",
    "media-col-ready",
    "media-supported",
    "media-size-supported",
    "media-col-database",
    "media-col-default",
    "media-left-margin-supported",
    "media-top-margin-supported",
    "media-right-margin-supported",
    "media-bottom-margin-supported",
];

#[derive(Clone, Debug)]
pub struct Media {
    /// The paper as it is fed.
    pub size: Size,
    /// What takes the page onto that paper.
    pub turn: Turn,
    /// The printer's own name for this size.
    name: Option<String>,
    /// False if the printer lists its sizes and this is not among them.
    pub is_offered: bool,
    /// Of the page before it is turned, if the printer tells them.
    pub margins: Option<Margins>,
}

impl Media {
    /// Unless `turn` is given, a page is turned only if the printer cannot take it as it is.
    pub fn choose(printer: &Attributes, page: Size, turn: Option<Turn>) -> Self {
        let name_of = |size| {
            printer.texts("media-supported").find(|name| size_named(name).is_some_and(|named| same(named, size)))
        };
        let listed = printer.values("media-size-supported");
        let is_listed = |size| listed.iter().any(|listed| covers(listed, size));
        let fits = |size| name_of(size).is_some() || is_listed(size) || in_named_range(printer, size);
        let turn = turn.unwrap_or_else(|| paper::turn_to_fit(page, fits));
        let size = turn.size(page);
        let name = name_of(size);
        let is_offered = fits(size) || (listed.is_empty() && sizes(printer, "media-supported").is_empty());
        Self { size, turn, name, is_offered, margins: margins(printer, page, turn) }
    }

    /// The job attribute that asks for this paper.
    pub fn attribute(&self) -> (&'static str, IppValue) {
        if let Some(name) = &self.name {
            return ("media", keyword(name));
        }
        let [x, y] =
            [self.size.width, self.size.height].map(|side| IppValue::Integer((side.as_mm() * 100.0).round() as i32));
        ("media-col", collection([("media-size", collection([("x-dimension", x), ("y-dimension", y)]))]))
    }
}

pub fn feed(printer: &Attributes) -> Feed {
    let usual = [sizes(printer, "media-col-default"), sizes(printer, "media-default")].concat();
    Feed::of(&sizes(printer, "media-supported"), usual.first().copied())
}

/// The paper in the printer's trays, if it tells.
pub fn loaded(printer: &Attributes) -> Vec<Size> {
    [sizes(printer, "media-col-ready"), sizes(printer, "media-ready")].concat()
}

/// Of an attribute whose values are names or `media-col` collections.
fn sizes(printer: &Attributes, attribute: &str) -> Vec<Size> {
    let size = |media: &IppValue| {
        let Some(size) = member(media, "media-size") else { return size_named(&media.to_string()) };
        let side = |name| member(size, name).and_then(number).filter(|side| *side > 0).map(hundredths);
        Some(Size { width: side("x-dimension")?, height: side("y-dimension")? })
    };
    printer.values(attribute).iter().filter_map(size).collect()
}

/// Whether the size lies between names such as `custom_min_10x10mm` and `custom_max_4x40in`.
fn in_named_range(printer: &Attributes, size: Size) -> bool {
    let end = |word| dimensions(&printer.texts("media-supported").find(|name| name.contains(word))?);
    let within =
        |inner: Size, outer: Size| inner.width <= outer.width + TOLERANCE && inner.height <= outer.height + TOLERANCE;
    end("_min_").zip(end("_max_")).is_some_and(|(least, most)| within(least, size) && within(size, most))
}

/// A name such as `iso_a4_210x297mm` tells its size. The ends of a range of custom sizes are no sizes themselves.
fn size_named(name: &str) -> Option<Size> {
    dimensions(name).filter(|_| !name.contains("_min_") && !name.contains("_max_"))
}

fn dimensions(name: &str) -> Option<Size> {
    let dimensions = name.rsplit('_').next()?;
    let (dimensions, unit) = match dimensions.strip_suffix("mm") {
        Some(dimensions) => (dimensions, Length::mm(1.0)),
        None => (dimensions.strip_suffix("in")?, Length::inches(1.0)),
    };
    let (width, height) = dimensions.split_once('x')?;
    Some(Size { width: unit * width.parse().ok()?, height: unit * height.parse().ok()? })
}

fn hundredths(count: i32) -> Length {
    Length::mm(f64::from(count) / 100.0)
}

/// Whether a `media-size`, whose sides may be ranges, takes in this size.
fn covers(listed: &IppValue, size: Size) -> bool {
    [("x-dimension", size.width), ("y-dimension", size.height)].into_iter().all(|(side, length)| {
        let (least, most) = match member(listed, side) {
            Some(&IppValue::Integer(exact)) => (exact, exact),
            Some(&IppValue::RangeOfInteger { min, max }) => (min, max),
            _ => return false,
        };
        hundredths(least) - TOLERANCE <= length && length <= hundredths(most) + TOLERANCE
    })
}

/// The widest margins told for this size, as no borderless mode is asked for. Failing that, those of the usual paper.
fn margins(printer: &Attributes, page: Size, turn: Turn) -> Option<Margins> {
    let size = turn.size(page);
    let database = printer.values("media-col-database").iter();
    let fitting: Vec<_> =
        database.filter(|media| member(media, "media-size").is_some_and(|own| covers(own, size))).collect();
    let margins = SIDES.map(|side| {
        let of = |media: &IppValue| member(media, side).and_then(number);
        let usual = || printer.values("media-col-default").iter().find_map(of);
        let any = || printer.values(&format!("{side}-supported")).iter().filter_map(number).max();
        fitting.iter().copied().filter_map(of).max().or_else(usual).or_else(any)
    });
    let lengths = margins.map(|margin| hundredths(margin.unwrap_or(0)));
    margins.iter().any(Option::is_some).then(|| paper::unturned(lengths, turn))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn label_printer() -> Attributes {
        let names = ["custom_min_10x10mm", "na_letter_8.5x11in", "oe_address_36x89mm"].map(keyword);
        let range = |min, max| IppValue::RangeOfInteger { min, max };
        Attributes::of([
            ("media-supported", IppValue::Array(names.to_vec())),
            (
                "media-size-supported",
                collection([("x-dimension", range(1000, 6000)), ("y-dimension", range(1000, 30000))]),
            ),
            ("media-left-margin-supported", IppValue::Array(vec![IppValue::Integer(0), IppValue::Integer(500)])),
        ])
    }

    #[test]
    fn paper_is_named_as_the_printer_knows_it() {
        for (why, page, name, turn, offered) in [
            ("a name in inches", Size::mm(215.9, 279.4), Some("na_letter_8.5x11in"), Turn::None, true),
            ("known the other way round", Size::mm(89.0, 36.0), Some("oe_address_36x89mm"), Turn::Left, true),
            ("the end of a range is no name", Size::mm(10.0, 10.0), None, Turn::None, true),
            ("within the range as it is", Size::mm(50.0, 25.0), None, Turn::None, true),
            ("too wide unless turned", Size::mm(100.0, 50.0), None, Turn::Left, true),
            ("too large either way", Size::mm(210.0, 297.0), None, Turn::None, false),
        ] {
            let media = Media::choose(&label_printer(), page, None);
            assert_eq!((media.name.as_deref(), media.turn, media.is_offered), (name, turn, offered), "{why}");
        }
    }

    #[test]
    fn a_custom_size_that_fits_beats_a_named_one_that_is_turned() {
        let names = ["om_tall_50x80mm", "custom_min_10x10mm", "custom_max_4x40in"].map(keyword);
        let printer = Attributes::of([("media-supported", IppValue::Array(names.to_vec()))]);
        let media = Media::choose(&printer, Size::mm(80.0, 50.0), None);
        assert_eq!((media.name, media.turn, media.is_offered), (None, Turn::None, true));
        assert!(!Media::choose(&printer, Size::mm(210.0, 297.0), None).is_offered);
    }

    #[test]
    fn margins_are_those_of_ordinary_printing() {
        let media = Media::choose(&label_printer(), Size::mm(36.0, 89.0), None);
        assert_eq!(media.margins, Some(Margins { left: Length::mm(5.0), ..Margins::default() }));
        let turned = Media::choose(&label_printer(), Size::mm(89.0, 36.0), None);
        let top = Margins { top: Length::mm(5.0), ..Margins::default() };
        assert_eq!(turned.margins, Some(top), "the page's top is fed on the left");
        assert_eq!(Media::choose(&Attributes::default(), Size::mm(36.0, 89.0), None).margins, None);
    }
}
