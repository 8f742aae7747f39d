//! One page's drawing operators (ISO 32000-1, 8 and 9), in the page's own dots.

use super::fonts::Fonts;
use super::pictures::Pictures;
use crate::page::{Bars, Colour, GlyphRun, Mark, Page, Picture, Segment, Shape, Transform};
use crate::units::{Length, Resolution};

/// Smaller differences between a glyph's place and the pen, in thousandths of an em, are carried to the next glyph.
const LEAST_KERN: i32 = 3;

pub struct ContentStream<'a> {
    text: Text<'a>,
    fonts: &'a mut Fonts,
    pictures: &'a mut Pictures,
    pictures_used: Vec<usize>,
    colour: Colour,
}

impl<'a> ContentStream<'a> {
    pub fn new(text: &'a mut Vec<u8>, fonts: &'a mut Fonts, pictures: &'a mut Pictures) -> Self {
        Self { text: Text(text), fonts, pictures, pictures_used: Vec::new(), colour: Colour::BLACK }
    }

    /// The page's top left corner goes to `left` and `top`, in points. Returns the pictures used.
    pub fn draw(mut self, page: &Page, dot: [Length; 2], [left, top]: [f32; 2]) -> Vec<usize> {
        let [across, down] = dot.map(Length::as_points);
        self.text.put(&format!("{across:.10} 0 0 -{down:.10} {left} {top} cm\n"));
        for item in &page.items {
            self.set_colour(item.mark.colour().unwrap_or(self.colour));
            match &item.mark {
                Mark::Bars(bars) => self.bars(bars),
                Mark::Glyphs(run) => self.glyphs(run, page.resolution),
                Mark::Shape(shape) => self.shape(shape),
                Mark::Picture(picture) => self.picture(picture),
            }
        }
        self.pictures_used
    }

    /// Greys are given as such, so that a colour printer makes them of black ink alone.
    fn set_colour(&mut self, colour: Colour) {
        if std::mem::replace(&mut self.colour, colour) == colour {
            return;
        }
        let levels = [colour.red, colour.green, colour.blue].map(|level| f32::from(level) / 255.0);
        if colour.red == colour.green && colour.green == colour.blue {
            self.text.operator(&levels[..1], "g\n");
        } else {
            self.text.operator(&levels, "rg\n");
        }
    }

    /// A printer inks every dot that a shape touches (10.6.4), so an edge exactly between two dots may widen a bar
    /// by a whole one. Each bar is drawn a hundredth of a dot inside its edges.
    fn bars(&mut self, bars: &Bars) {
        let Some(&first) = bars.rects.iter().find(|bar| !bar.is_empty()) else { return };
        // Measured from the first bar, the numbers are short and recur from label to label.
        self.text.put("q 1 0 0 1 .01 .01 cm 1 0 0 1 ").whole(first.x).put(" ").whole(first.y).put(" cm\n");
        for bar in bars.rects.iter().filter(|bar| !bar.is_empty()) {
            self.text.whole(bar.x.saturating_sub(first.x)).put(" ").whole(bar.y.saturating_sub(first.y)).put(" ");
            self.text.whole(bar.width - 1).put(".98 ").whole(bar.height - 1).put(".98 re\n");
        }
        self.text.put("f Q\n");
    }

    fn glyphs(&mut self, run: &GlyphRun, resolution: Resolution) {
        let line = &run.line;
        if line.glyphs.is_empty() {
            return;
        }
        if line.font.is_variable() {
            return self.fonts.outlined.show(run, resolution, self.text.0);
        }
        let (font, subset) = self.fonts.subset_of(line.font);
        let copies_right =
            line.glyphs.iter().all(|glyph| subset.letter(glyph.id, line.text_of(glyph)).text == line.text_of(glyph));
        if !copies_right {
            self.text.put("/Span<</ActualText<FEFF");
            line.text.encode_utf16().for_each(|unit| self.text.hex(unit));
            self.text.put(">>>BDC ");
        }
        self.text.put("BT/F").whole(font as i32).put(" 1 Tf ");
        self.text.matrix(run.dots_from_ems(resolution).pre_scale(1.0, -1.0), "Tm[<");
        let (mut pen, mut drop) = (0, 0.0);
        for glyph in &line.glyphs {
            if glyph.y != drop {
                drop = glyph.y;
                self.text.put(">]TJ ").operator(&[-drop], "Ts[<");
            }
            let kern = ((glyph.x * 1000.0).round() as i32).saturating_sub(pen);
            if kern.abs() >= LEAST_KERN {
                self.text.put(">").whole(-kern).put("<");
                pen += kern;
            }
            let letter = subset.letter(glyph.id, line.text_of(glyph));
            self.text.hex(letter.code);
            pen = pen.saturating_add(letter.width);
        }
        self.text.put(if drop == 0.0 { ">]TJ ET\n" } else { ">]TJ 0 Ts ET\n" });
        if !copies_right {
            self.text.put("EMC\n");
        }
    }

    fn shape(&mut self, shape: &Shape) {
        for segment in &shape.segments {
            match segment {
                Segment::Move(to) => self.text.operator(&[to.x, to.y], "m\n"),
                Segment::Line(to) => self.text.operator(&[to.x, to.y], "l\n"),
                Segment::Cubic(a, b, to) => self.text.operator(&[a.x, a.y, b.x, b.y, to.x, to.y], "c\n"),
                Segment::Close => self.text.operator(&[], "h\n"),
            }
        }
        if !shape.segments.is_empty() {
            self.text.put("f\n");
        }
    }

    fn picture(&mut self, picture: &Picture) {
        let (width, height) = picture.raster.size();
        if width * height == 0 {
            return;
        }
        let index = self.pictures.index_of(&picture.raster);
        self.pictures_used.push(index);
        // An image's first row lies along the top of the unit square, where y is 1.
        let upside_down = picture.dots_from_unit().pre_translate(0.0, 1.0).pre_scale(1.0, -1.0);
        self.text.put("q ").matrix(upside_down, "cm/P");
        self.text.whole(index as i32).put(" Do Q\n");
    }
}

/// Writes numbers by hand: a long run has tens of millions, and `write!` would take most of its time.
struct Text<'a>(&'a mut Vec<u8>);

impl Text<'_> {
    #[inline]
    fn put(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    #[inline(always)]
    fn whole(&mut self, number: i32) -> &mut Self {
        if number < 0 {
            self.0.push(b'-');
        }
        self.digits(number.unsigned_abs());
        self
    }

    #[inline(always)]
    fn digits(&mut self, number: u32) {
        let digit = |place: u32| b'0' + (number / place % 10) as u8;
        match number {
            0..10 => self.0.push(digit(1)),
            10..100 => self.0.extend_from_slice(&[digit(10), digit(1)]),
            100..1000 => self.0.extend_from_slice(&[digit(100), digit(10), digit(1)]),
            1000..10_000 => self.0.extend_from_slice(&[digit(1000), digit(100), digit(10), digit(1)]),
            _ => self.0.extend_from_slice(number.to_string().as_bytes()),
        }
    }

    fn hex(&mut self, unit: u16) {
        self.0.extend([12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[usize::from(unit >> shift & 15)]));
    }

    /// Operands to a thousandth.
    fn operator(&mut self, operands: &[f32], name: &str) {
        for &operand in operands {
            let thousandths = (f64::from(operand.abs()) * 1000.0).round() as u32;
            if operand < 0.0 && thousandths > 0 {
                self.0.push(b'-');
            }
            self.digits(thousandths / 1000);
            if !thousandths.is_multiple_of(1000) {
                self.0.push(b'.');
                self.0.extend([100, 10, 1].map(|place| b'0' + (thousandths / place % 10) as u8));
            }
            self.0.push(b' ');
        }
        self.put(name);
    }

    fn matrix(&mut self, Transform { sx, ky, kx, sy, tx, ty }: Transform, name: &str) {
        self.operator(&[sx, ky, kx, sy, tx, ty], name);
    }
}
