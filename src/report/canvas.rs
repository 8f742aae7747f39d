//! Drawing on a page in millimetres from its top left corner.

use std::sync::Arc;

use super::PlainSymbol;
use crate::geometry::Point;
use crate::i18n::visible;
use crate::page::{Bars, Colour, GlyphRun, Mark, Page, Picture, Pixels, Raster, Shape, Turn};
use crate::text::{self, Font, Line, Style};
use crate::tune::Direction;
use crate::units::{DotRect, Dots, Length, Resolution, Size};

/// Colour never carries a meaning alone: a report may be printed in black.
pub mod palette {
    use crate::page::Colour;

    pub const INK: Colour = Colour::rgb(0x1a, 0x1d, 0x21);
    pub const FAINT: Colour = Colour::rgb(0x5c, 0x63, 0x6b);
    pub const RULE: Colour = Colour::rgb(0xd0, 0xd4, 0xd9);
    pub const SHADE: Colour = Colour::rgb(0xf1, 0xf3, 0xf5);
    pub const ACCENT: Colour = Colour::rgb(0x1c, 0x5f, 0xb8);
    pub const GOOD: Colour = Colour::rgb(0x1b, 0x7a, 0x3d);
    pub const WARNING: Colour = Colour::rgb(0xa8, 0x62, 0x00);
    pub const BAD: Colour = Colour::rgb(0xc0, 0x26, 0x26);
}

#[derive(Clone, Copy, Debug)]
pub struct Type {
    pub points: f32,
    pub bold: bool,
    pub colour: Colour,
}

impl Type {
    pub const TITLE: Self = Self { points: 16.0, bold: true, colour: palette::INK };
    pub const HEADING: Self = Self { points: 10.5, bold: true, colour: palette::INK };
    pub const BODY: Self = Self { points: 8.5, bold: false, colour: palette::INK };
    pub const SMALL: Self = Self { points: 7.0, bold: false, colour: palette::FAINT };

    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    /// From one baseline to the next.
    pub fn line_height(self) -> f32 {
        self.em() * 1.35
    }

    /// Text may come from a scanned symbol, so hidden characters are spelt out here for every caller.
    pub fn wrap(self, text: &str, width: f32) -> Vec<Arc<Line>> {
        text::wrap(self.font(), &visible(text), width / self.em())
    }

    pub fn width(self, text: &str) -> f32 {
        text::shape(self.font(), &visible(text)).width * self.em()
    }

    fn em(self) -> f32 {
        Length::points(self.points.into()).as_mm() as f32
    }

    fn font(self) -> Font {
        Font::sans(if self.bold { Style::BOLD } else { Style::REGULAR })
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Align {
    Left,
    Centre,
    Right,
}

pub struct Canvas {
    page: Page,
}

impl Canvas {
    pub fn new(size: Size, resolution: Resolution) -> Self {
        Self { page: Page::new(size, resolution) }
    }

    pub fn into_page(self) -> Page {
        self.page
    }

    pub fn rectangle(&mut self, area: [f32; 4], colour: Colour) {
        let rect = self.dot_rect(area);
        self.page.push(Mark::rectangle(rect, colour));
    }

    /// A line `width` wide through the points.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, width: f32, colour: Colour) {
        let points: Vec<_> = points.into_iter().map(|point| self.dots(point)).collect();
        let width = self.dots(Point::new(width, 0.0)).x;
        self.page.push(Mark::Shape(Shape::polyline(&points, width, colour)));
    }

    /// One line of text, whose top is at `y` and whose left end, middle or right end is at `x`.
    pub fn text(&mut self, x: f32, y: f32, align: Align, style: Type, text: &str) {
        self.shaped(x, y, align, style, text::shape(style.font(), &visible(text)));
    }

    pub fn shaped(&mut self, x: f32, y: f32, align: Align, style: Type, line: Arc<Line>) {
        let before = match align {
            Align::Left => 0.0,
            Align::Centre => line.width / 2.0,
            Align::Right => line.width,
        };
        let origin = self.dots(Point::new(x - before * style.em(), y + style.em()));
        let size = Length::points(style.points.into());
        self.page.push(Mark::Glyphs(GlyphRun { line, size, origin, turn: Turn::None, colour: style.colour }));
    }

    /// Wrapped text. Returns where it ends.
    pub fn paragraph(&mut self, x: f32, mut y: f32, width: f32, style: Type, text: &str) -> f32 {
        for line in style.wrap(text, width) {
            self.shaped(x, y, Align::Left, style, line);
            y += style.line_height();
        }
        y
    }

    /// A grey picture of `width` by `height` pixels, stretched over `area`.
    pub fn picture(&mut self, area: [f32; 4], (width, height): (usize, usize), level: impl Fn(usize, usize) -> u8) {
        let pixel = |index: usize| {
            let level = level(index % width, index / width);
            [level, level, level, u8::MAX]
        };
        let rgba = (0..width * height).flat_map(pixel).collect();
        let (area, raster) = (self.dot_rect(area), Raster::new(Pixels::Colour { width, height, rgba }));
        self.page.push(Mark::Picture(Picture { area, turn: Turn::None, raster }));
    }

    /// A millimetre ruler whose 0 is at (`x`, `y`).
    pub fn ruler(&mut self, x: f32, y: f32, length: f32) {
        const THICKNESS: f32 = 0.2;
        const TICKS: [f32; 10] = [3.0, 1.2, 1.2, 1.2, 1.2, 2.0, 1.2, 1.2, 1.2, 1.2];
        for millimetre in 0..=length as usize {
            let x = x + millimetre as f32;
            self.rectangle([x - THICKNESS / 2.0, y, THICKNESS, TICKS[millimetre % 10]], Colour::BLACK);
            if millimetre.is_multiple_of(10) {
                self.text(x, y + TICKS[0], Align::Centre, Type::SMALL.coloured(Colour::BLACK), &millimetre.to_string());
            }
        }
    }

    /// The symbol with the corner of its quiet zone at (`x`, `y`).
    pub fn symbol(&mut self, symbol: &PlainSymbol, x: f32, y: f32, bar_height: f32, direction: Direction) {
        let place = self.dot_rect([x, y, bar_height, bar_height]);
        let bar = |&(Dots(start), Dots(width)): &(Dots, Dots)| match direction {
            Direction::Across => DotRect { x: place.x + start, width, ..place },
            Direction::Down => DotRect { y: place.y + start, height: width, ..place },
        };
        self.page.push(Mark::Bars(Bars { rects: symbol.bars.iter().map(bar).collect(), colour: Colour::BLACK }));
    }

    fn dots(&self, point: Point) -> Point {
        let Resolution { across, down } = self.page.resolution;
        Point::new(point.x * across.per_mm() as f32, point.y * down.per_mm() as f32)
    }

    /// At least one dot each way, so that a hairline never vanishes.
    fn dot_rect(&self, [x, y, width, height]: [f32; 4]) -> DotRect {
        let (corner, size) = (self.dots(Point::new(x, y)), self.dots(Point::new(width, height)));
        let whole = |dots: f32| dots.round() as i32;
        DotRect::new(whole(corner.x), whole(corner.y), whole(size.x).max(1), whole(size.y).max(1))
    }
}
