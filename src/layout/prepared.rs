//! An object with all the work done that does not depend on a row.

use std::sync::{Arc, OnceLock};

use super::symbol::{self, Data, PlacedSymbol};
use super::zone::{self, Zone};
use super::{Fault, Finding, Target, picture, shapes, text};
use crate::label::content::{Source, Template};
use crate::label::{Kind, Object, SymbolObject, Values};
use crate::page::{Mark, Move};
use crate::symbology::Encoder;
use crate::units::{DotRect, Length, Rect, Resolution, Size};

/// What one object puts on a label.
#[derive(Clone, Debug, Default)]
pub struct Drawn {
    pub marks: Vec<Mark>,
    pub ink: Option<DotRect>,
    pub symbol: Option<PlacedSymbol>,
    pub findings: Vec<Finding>,
}

impl From<Vec<Mark>> for Drawn {
    fn from(marks: Vec<Mark>) -> Self {
        Self { marks, ..Self::default() }
    }
}

impl From<Finding> for Drawn {
    fn from(finding: Finding) -> Self {
        Self { findings: vec![finding], ..Self::default() }
    }
}

/// An object's frame as its content sees it: upright, with its corner at the origin.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    /// As designed, so that text breaks alike on every printer.
    pub size: Size,
    pub dots: DotRect,
    pub resolution: Resolution,
    /// For bars that stand upright in the frame.
    pub bar_reduction: Length,
    pub target: &'a Target,
}

impl<'a> Frame<'a> {
    /// With the move that takes its content to the label.
    pub fn of(object: &Object, target: &'a Target) -> (Self, Move) {
        let Resolution { across, down } = target.resolution;
        // A size in dots must not depend on where the object stands, or moving a symbol could change its module.
        let sized = |frame: Rect| {
            let place = target.resolution.snap(frame);
            DotRect::new(place.x, place.y, across.nearest_dots(frame.width).0, down.nearest_dots(frame.height).0)
        };
        let area = if matches!(object.kind, Kind::Line(_) | Kind::Box(_) | Kind::Ellipse(_)) {
            sized(target.stretched(object.frame))
        } else if matches!(object.kind, Kind::Symbol(_)) {
            sized(target.carried(object.frame))
        } else {
            target.resolution.snap(target.carried(object.frame))
        };
        let (width, height) =
            if object.turn.is_sideways() { (area.height, area.width) } else { (area.width, area.height) };
        let (size, resolution) = (object.turn.size(object.frame.size()), object.turn.resolution(target.resolution));
        let (dots, bar_reduction) =
            (DotRect::new(0, 0, width, height), target.bar_reduction_along(object.turn.is_sideways()));
        (Self { size, dots, resolution, bar_reduction, target }, Move::onto(area, object.turn))
    }
}

#[derive(Debug)]
pub struct Prepared {
    /// The object's place in the design.
    pub index: usize,
    content: Result<Parsed, Finding>,
    splits: bool,
    /// Kept for an object whose content is the same on every label.
    drawing: OnceLock<Drawn>,
    encoder: OnceLock<Result<Arc<Encoder>, Finding>>,
}

#[derive(Debug)]
enum Parsed {
    Nothing,
    Text(Template),
    Zone(Zone),
    Symbol(Data),
}

impl Prepared {
    pub fn new(index: usize, object: &Object, target: &Target) -> Self {
        let content = match &object.kind {
            Kind::Text(text) => Template::parse(&text.content).map(Parsed::Text),
            Kind::Zone(fields) => Zone::parse(fields).map(Parsed::Zone),
            Kind::Symbol(symbol) => Data::parse(&symbol.content).map(Parsed::Symbol),
            _ => Ok(Parsed::Nothing),
        };
        let splits = matches!(&object.kind, Kind::Symbol(symbol) if symbol.options.may_split());
        let content = content.map_err(Finding::from);
        let prepared = Self { index, content, splits, drawing: OnceLock::new(), encoder: OnceLock::new() };
        if matches!(object.kind, Kind::Picture(_)) && object.shown_if.is_none() {
            // The slowest step, so it is taken before any progress is counted.
            prepared.draw(object, target, Source::new(&Values::new()), None);
        }
        prepared
    }

    pub fn may_split(&self) -> bool {
        self.splits
    }

    fn is_fixed(&self) -> bool {
        match &self.content {
            Ok(Parsed::Nothing) | Err(_) => true,
            Ok(Parsed::Text(template)) => template.is_fixed(),
            Ok(Parsed::Zone(zone)) => zone.is_fixed(),
            Ok(Parsed::Symbol(data)) => data.is_fixed(),
        }
    }

    pub fn encoder(&self, symbol: &SymbolObject, source: Source) -> Result<Arc<Encoder>, Finding> {
        let encode = || match &self.content {
            Ok(Parsed::Symbol(data)) => data.encoder(&symbol.options, source).map(Arc::new),
            Ok(_) => Err(Finding::error(Fault::CannotEncode, crate::symbology::EncodeError::Empty.message())),
            Err(finding) => Err(finding.clone()),
        };
        if self.is_fixed() { self.encoder.get_or_init(encode).clone() } else { encode() }
    }

    /// For a symbol that may split, shows on this row and can be encoded.
    pub fn set_encoder(&self, object: &Object, source: Source) -> Option<Arc<Encoder>> {
        match &object.kind {
            Kind::Symbol(symbol) if self.splits && is_shown(object, source) == Ok(true) => {
                self.encoder(symbol, source).ok()
            }
            _ => None,
        }
    }

    /// `None` if the object does not show on this label. `set` is what [`Self::set_encoder`] gave, and the segment.
    pub fn draw(
        &self,
        object: &Object,
        target: &Target,
        source: Source,
        set: Option<(&Encoder, usize)>,
    ) -> Option<Drawn> {
        match is_shown(object, source) {
            Ok(true) => {}
            Ok(false) => return None,
            Err(finding) => return Some(finding.into()),
        }
        // A lone symbol stands on every label of a set; a shorter set is not repeated.
        if set.is_some_and(|(encoder, segment)| encoder.count() > 1 && segment >= encoder.count()) {
            return None;
        }
        let draw = || self.draw_afresh(object, target, source, set);
        Some(if self.is_fixed() && !self.splits { self.drawing.get_or_init(draw).clone() } else { draw() })
    }

    fn draw_afresh(&self, object: &Object, target: &Target, source: Source, set: Option<(&Encoder, usize)>) -> Drawn {
        let (frame, step) = Frame::of(object, target);
        let drawn = match (&object.kind, &self.content) {
            (_, Err(finding)) => Err(finding.clone()),
            (Kind::Symbol(symbol), Ok(Parsed::Symbol(data))) => {
                let drawn = match set {
                    Some((encoder, segment)) => symbol::draw(symbol, encoder, segment, frame),
                    None => self.encoder(symbol, source).and_then(|encoder| symbol::draw(symbol, &encoder, 0, frame)),
                };
                drawn.map(|mut drawn| {
                    drawn.findings.extend(data.warnings(source));
                    drawn
                })
            }
            (Kind::Text(text), Ok(Parsed::Text(template))) => text::draw(text, template, source, frame),
            (_, Ok(Parsed::Zone(fields))) => zone::draw(fields, source, frame),
            (Kind::Line(line), _) => Ok(shapes::line(line, frame).into()),
            (Kind::Box(shape), _) => Ok(shapes::rounded_box(shape, frame).into()),
            (Kind::Ellipse(shape), _) => Ok(shapes::ellipse(shape, frame).into()),
            (Kind::Picture(picture), _) => picture::draw(picture, frame).map(Drawn::from),
            (Kind::Symbol(_) | Kind::Text(_) | Kind::Zone(_), _) => Ok(Drawn::default()),
        };
        let mut drawn = drawn.unwrap_or_else(Drawn::from);
        drawn.marks.iter_mut().for_each(|mark| mark.apply(step));
        drawn.symbol.iter_mut().for_each(|symbol| symbol.apply(step));
        drawn.ink = drawn.marks.iter().filter_map(|mark| mark.bounds(target.resolution)).reduce(DotRect::union);
        drawn
    }
}

fn is_shown(object: &Object, source: Source) -> Result<bool, Finding> {
    let Some(field) = &object.shown_if else { return Ok(true) };
    Ok(!source.get(field)?.trim().is_empty())
}
