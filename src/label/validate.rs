//! The rules that every stored design keeps. Opening and saving both check them, so what was saved always opens.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::attachment::too_many_pixels;
use super::limits::*;
use super::{Content, Design, Kind, Object, Stock};
use crate::data::formula::MAX_EXPRESSION_CHARACTERS;
use crate::data::name_key;
use crate::i18n::{Message, msg};
use crate::units::{Degrees, Length};

/// Makers round their figures, so a last label may pass the page's edge by this much.
const STOCK_SLACK: Length = Length::mm(0.1);

impl Design {
    /// Slips in content, such as an unknown field, are left to preflight: unfinished work can be saved.
    pub fn validate(&self) -> Result<(), Message> {
        self.stock.validate()?;
        at_most("object", self.objects.len(), MAX_OBJECTS)?;
        at_most("counter", self.counters.len(), MAX_VARIABLES)?;
        at_most("date", self.dates.len(), MAX_VARIABLES)?;
        at_most("prompt", self.prompts.len(), MAX_VARIABLES)?;
        self.validate_formulas()?;
        if let Some(query) = &self.query {
            bytes("sql", query.sql.len(), MAX_TEXT_BYTES)?;
            self.table.as_ref().map_or(Ok(()), |_| Err(msg!("query-and-table")))?;
        }
        self.variables().chain(self.copies_column.as_deref()).try_for_each(|name| short("name", name))?;
        let (mut ids, mut pixels) = (HashSet::new(), 0);
        for object in &self.objects {
            if !ids.insert(object.id) {
                return Err(msg!("label-id-repeated", id = object.id.0.to_string()));
            }
            validate_object(object).map_err(|fault| msg!("label-in-object", object = object.title(), fault = fault))?;
            if let Kind::Picture(picture) = &object.kind
                && picture.field.is_none()
            {
                let (width, height) = picture.file.picture_size().map_err(|failure| failure.message)?;
                pixels += u64::from(width) * u64::from(height);
            }
        }
        if pixels > MAX_PICTURE_PIXELS { Err(too_many_pixels().message) } else { Ok(()) }
    }

    fn validate_formulas(&self) -> Result<(), Message> {
        at_most("formula", self.formulas.len(), MAX_VARIABLES)?;
        at_most("format", self.formats.len(), MAX_VARIABLES)?;
        self.formats
            .iter()
            .try_for_each(|format| short("field", &format.field).and(short("format", &format.format)))?;
        if self.formulas.iter().any(|formula| formula.expression.chars().nth(MAX_EXPRESSION_CHARACTERS).is_some()) {
            return Err(msg!("formula-too-long", limit = MAX_EXPRESSION_CHARACTERS));
        }
        let for_copies = self.copies_column.as_deref().and_then(|name| self.formula(name));
        for_copies.map_or(Ok(()), |formula| Err(msg!("formula-as-copies", name = &formula.name)))
    }

    /// A name that two variables share.
    pub fn repeated_variable(&self) -> Option<&str> {
        let mut seen = HashSet::new();
        self.variables().find(|name| !seen.insert(name_key(name)))
    }
}

impl Stock {
    pub fn validate(&self) -> Result<(), Message> {
        self.validate_numbers().map_err(|fault| msg!("label-in-stock", fault = fault))?;
        let overlap = |count: u16, pitch: Length, side: Length| count > 1 && pitch + STOCK_SLACK < side;
        if overlap(self.columns, self.pitch_across, self.label.width)
            || overlap(self.rows, self.pitch_down, self.label.height)
        {
            return Err(msg!("label-stock-overlap"));
        }
        let last = self.slot(self.per_page() - 1);
        let beyond = (last.right() - self.page.width).max(last.bottom() - self.page.height);
        if beyond > STOCK_SLACK { Err(msg!("label-stock-off-page", beyond = beyond)) } else { Ok(()) }
    }

    fn validate_numbers(&self) -> Result<(), Message> {
        short("name", &self.name)?;
        for (key, side) in [
            ("page.width", self.page.width),
            ("page.height", self.page.height),
            ("label.width", self.label.width),
            ("label.height", self.label.height),
        ] {
            length(key, side, SIDE)?;
        }
        for (key, extent) in [
            ("left", self.left),
            ("top", self.top),
            ("pitch_across", self.pitch_across),
            ("pitch_down", self.pitch_down),
            ("corner", self.corner),
        ] {
            length(key, extent, EXTENT)?;
        }
        number("columns × rows", f64::from(self.columns) * f64::from(self.rows), 1.0..=MAX_LABELS_ON_A_PAGE as f64)
    }
}

fn validate_object(object: &Object) -> Result<(), Message> {
    short("name", &object.name)?;
    short("shown_if", object.shown_if.as_deref().unwrap_or_default())?;
    short("field", object.picture_field().unwrap_or_default())?;
    if object.angle != Degrees::default() && !object.kind.takes_any_angle() {
        return Err(msg!("label-angle-unsuited"));
    }
    length("x", object.frame.x, POSITION)?;
    length("y", object.frame.y, POSITION)?;
    length("width", object.frame.width, EXTENT)?;
    length("height", object.frame.height, EXTENT)?;
    object.templates().iter().try_for_each(|template| bytes("content", template.len(), MAX_TEXT_BYTES))?;
    match &object.kind {
        Kind::Symbol(symbol) => {
            symbol.module.map_or(Ok(()), |module| length("module", module, MODULE))?;
            symbol.text_points.map_or(Ok(()), |points| number("text_points", points, POINTS))?;
            let Content::File(file) = &symbol.content else { return Ok(()) };
            bytes("file", file.bytes().len(), MAX_DATA_BYTES)
        }
        Kind::Text(text) => {
            at_most("fallback_fonts", text.fallback_fonts.len(), MAX_FALLBACK_FONTS)?;
            text.fallback_fonts.iter().chain([&text.font]).try_for_each(|name| short("font", name))?;
            [text.padding.width, text.padding.height]
                .into_iter()
                .try_for_each(|side| length("padding", side, EXTENT))?;
            number("points", text.points, POINTS)?;
            number("line_spacing", text.line_spacing, LINE_SPACING)
        }
        Kind::Line(line) => length("thickness", line.thickness, THICKNESS),
        Kind::Box(shape) | Kind::Ellipse(shape) => {
            length("thickness", shape.thickness, THICKNESS)?;
            length("corner", shape.corner, EXTENT)
        }
        Kind::Picture(picture) => bytes("file", picture.file.bytes().len(), MAX_PICTURE_BYTES as usize),
        Kind::Zone(_) => Ok(()),
    }
}

fn number(key: &str, value: f64, range: RangeInclusive<f64>) -> Result<(), Message> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(msg!(
        "label-out-of-range",
        key = key,
        value = format!("{value:?}"),
        least = *range.start(),
        most = *range.end()
    ))
}

fn length(key: &str, value: Length, range: RangeInclusive<Length>) -> Result<(), Message> {
    number(key, value.as_mm(), range.start().as_mm()..=range.end().as_mm())
}

fn at_most(key: &str, count: usize, limit: usize) -> Result<(), Message> {
    if count > limit { Err(msg!("label-too-many", key = key, count = count, limit = limit)) } else { Ok(()) }
}

fn bytes(key: &str, count: usize, limit: usize) -> Result<(), Message> {
    if count > limit { Err(msg!("label-too-many-bytes", key = key, limit = limit)) } else { Ok(()) }
}

fn short(key: &str, name: &str) -> Result<(), Message> {
    let too_long = name.chars().nth(MAX_NAME_CHARACTERS).is_some();
    if too_long { Err(msg!("label-name-too-long", key = key, limit = MAX_NAME_CHARACTERS)) } else { Ok(()) }
}
