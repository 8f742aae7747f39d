//! One loaded face.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};
use tiny_skia::{Path, PathBuilder};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub bold: bool,
    pub italic: bool,
}

impl Style {
    pub const REGULAR: Self = Self { bold: false, italic: false };
    pub const BOLD: Self = Self { bold: true, italic: false };
}

/// A handle that costs nothing to copy, compare or hash. A face stays loaded until the program ends.
#[derive(Clone, Copy)]
pub struct Font(&'static Face);

struct Face {
    family: String,
    style: Style,
    is_plain: bool,
    /// Where it stands among the instances of a variable font.
    location: Location,
    data: &'static [u8],
    index: u32,
    tables: FontRef<'static>,
    shaper: harfrust::Font,
    units_per_em: f32,
    ascent: f32,
    descent: f32,
    outlines: Vec<OnceLock<Option<Box<Path>>>>,
}

impl Font {
    /// `None` unless the data holds a font of outlines. `axes` choose an instance of a variable font.
    pub(super) fn load(
        family: &str,
        style: Style,
        is_plain: bool,
        (data, index): (&'static [u8], u32),
        axes: &[(Tag, f32)],
    ) -> Option<Self> {
        let tables = FontRef::from_index(data, index).ok()?;
        tables.outline_glyphs().format()?;
        let location = tables.axes().location(axes.iter().copied());
        let shaper = harfrust::Font::new(data, index)?.instance_builder();
        let metrics = tables.metrics(Size::unscaled(), &location);
        let units_per_em = Some(f32::from(metrics.units_per_em)).filter(|units| *units > 0.0)?;
        let face = Face {
            family: family.to_owned(),
            style,
            is_plain,
            data,
            index,
            tables,
            shaper: shaper.normalized_coords(location.coords().iter().copied()).build(),
            units_per_em,
            ascent: (metrics.ascent / units_per_em).max(0.5),
            descent: metrics.descent.abs() / units_per_em,
            outlines: (0..metrics.glyph_count).map(|_| OnceLock::new()).collect(),
            location,
        };
        Some(Self(Box::leak(Box::new(face))))
    }

    pub fn family(self) -> &'static str {
        &self.0.family
    }

    pub fn style(self) -> Style {
        self.0.style
    }

    /// Whether another program finds this very face by its family and [`Self::style`].
    pub fn is_plain(self) -> bool {
        self.0.is_plain && !self.is_variable()
    }

    /// Its file holds many styles, so the file alone does not say how the letters look.
    pub fn is_variable(self) -> bool {
        !self.0.location.coords().is_empty()
    }

    /// Letters, digits and hyphens only, so it is safe as a name in any format.
    pub fn postscript_name(self) -> String {
        let name = self.0.tables.localized_strings(StringId::POSTSCRIPT_NAME).english_or_first();
        let name = name.map_or_else(|| self.0.family.clone(), |name| name.to_string());
        name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '-').collect()
    }

    /// The sum of the file's bytes that its maker wrote into it (OpenType, `head` table, checksumAdjustment).
    pub fn checksum(self) -> u32 {
        self.0.tables.head().map_or(0, |head| head.checksum_adjustment())
    }

    /// The font file, and the face's index in it.
    pub fn file(self) -> (&'static [u8], u32) {
        (self.0.data, self.0.index)
    }

    /// Height above the baseline.
    pub fn ascent(self) -> f32 {
        self.0.ascent
    }

    /// Depth below the baseline, as a positive number.
    pub fn descent(self) -> f32 {
        self.0.descent
    }

    /// The glyph's own width, without kerning.
    pub fn advance(self, glyph: u16) -> f32 {
        let metrics = self.0.tables.glyph_metrics(Size::unscaled(), &self.0.location);
        metrics.advance_width(GlyphId::from(glyph)).unwrap_or(0.0) / self.0.units_per_em
    }

    /// `None` for a blank.
    pub fn outline(self, glyph: u16) -> Option<&'static Path> {
        let draw = || {
            let mut pen = Pen { path: PathBuilder::new(), scale: self.0.units_per_em.recip() };
            let settings = DrawSettings::unhinted(Size::unscaled(), &self.0.location);
            self.0.tables.outline_glyphs().get(GlyphId::from(glyph))?.draw(settings, &mut pen).ok()?;
            pen.path.finish().map(Box::new)
        };
        self.0.outlines.get(usize::from(glyph))?.get_or_init(draw).as_deref()
    }

    pub(super) fn glyph_of(self, character: char) -> Option<u16> {
        self.0.tables.charmap().map(character).and_then(|glyph| glyph.to_u32().try_into().ok())
    }

    pub(super) fn shaper(self) -> &'static harfrust::Font {
        &self.0.shaper
    }

    pub(super) fn units_per_em(self) -> f32 {
        self.0.units_per_em
    }
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Font {}

impl Hash for Font {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.postscript_name())
    }
}

struct Pen {
    path: PathBuilder,
    scale: f32,
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(x * self.scale, -y * self.scale);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(x * self.scale, -y * self.scale);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let scale = self.scale;
        self.path.quad_to(x1 * scale, -y1 * scale, x * scale, -y * scale);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let scale = self.scale;
        self.path.cubic_to(x1 * scale, -y1 * scale, x2 * scale, -y2 * scale, x * scale, -y * scale);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
