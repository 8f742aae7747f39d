//! Text in its frame.

use std::sync::Arc;

use super::frame::{Drawn, Frame};
use super::{Fault, Finding};
use crate::geometry::Point;
use crate::i18n::{Message, msg, shortened};
use crate::label::content::{Source, Template};
use crate::label::limits::MAX_TEXT_BYTES;
use crate::label::{Colour, TextObject, Turn};
use crate::page::{GlyphRun, Mark};
use crate::text::{Font, Line, MissingFont, paragraphs, shape, wrap};
use crate::units::Length;

/// Smaller text cannot be read off a thermal label, so shrinking stops here and the text is reported as clipped.
const SMALLEST_SHRUNK: Length = Length::points(4.0);
/// Wrapped text shrinks in steps of this size.
const SHRINK_STEP: Length = Length::points(0.25);
/// How far text may pass its frame unreported.
const SLACK: Length = Length::mm(0.1);
/// White text keeps this far from the sides of its black box, in ems.
const INVERTED_INSET: f64 = 0.25;

/// Lines set at one size.
struct Block {
    lines: Vec<Arc<Line>>,
    size: Length,
}

struct Setter<'a> {
    object: &'a TextObject,
    font: Font,
    text: &'a str,
    frame: Frame<'a>,
}

pub fn draw(object: &TextObject, template: &Template, source: Source, frame: Frame) -> Result<Drawn, Finding> {
    let fill = if object.close_empty_lines { Template::fill_closing_up } else { Template::fill };
    let text = fill(template, source, MAX_TEXT_BYTES)?.replace('\t', " ");
    let setter = Setter { object, font: find_font(object)?, text: &text, frame };
    let block = setter.fitted();
    let ink = frame.target.ink(object.colour);
    let (ground, colour) = if object.inverted { (Some(ink), Colour::WHITE) } else { (None, ink) };
    let mut drawn = Drawn::from(Vec::from_iter(ground.map(|ground| Mark::rectangle(frame.dots, ground))));
    let mut beyond = Length::ZERO;
    for (index, line) in block.lines.iter().enumerate() {
        let Some(ink) = line.ink else { continue };
        let (x, baseline) = setter.origin(&block, index);
        let (top, bottom) = (baseline + block.size * ink.top().into(), baseline + block.size * ink.bottom().into());
        // The inset can push a line that is narrower than its box out of the other side, where white does not show.
        let right = x + block.size * line.width.into();
        let sideways = (-x).max(Length::ZERO) + (right - frame.size.width).max(Length::ZERO);
        beyond = beyond.max(sideways).max(-top).max(bottom - frame.size.height);
        drawn.marks.push(run(line.clone(), block.size, (x, baseline), colour, frame));
    }
    drawn.findings.extend(block.lines.iter().find_map(|line| missing_glyph(line)));
    if beyond > SLACK {
        let excerpt = shortened(&text, 30).replace(char::is_whitespace, " ");
        let problem = msg!("layout-text-clipped", text = excerpt, beyond = tenths(beyond));
        drawn.findings.push(Finding::error(Fault::ClippedText, problem).with_remedy(clipped_remedy(object)));
    }
    Ok(drawn)
}

impl Setter<'_> {
    fn inset(&self, size: Length) -> Length {
        if self.object.inverted { size * INVERTED_INSET } else { Length::ZERO }
    }

    fn room(&self, size: Length) -> Length {
        self.frame.size.width - self.inset(size) * 2.0
    }

    fn line_height(&self) -> f64 {
        f64::from(self.font.ascent() + self.font.descent())
    }

    /// In ems.
    fn height(&self, block: &Block) -> f64 {
        self.line_height() * (1.0 + self.object.line_spacing * block.lines.len().saturating_sub(1) as f64)
    }

    fn set(&self, size: Length) -> Block {
        let lines = match self.object.wrap {
            true => wrap(self.font, self.text, (self.room(size) / size) as f32),
            false => paragraphs(self.text).map(|line| shape(self.font, line.trim_end_matches(' '))).collect(),
        };
        Block { lines, size }
    }

    /// The largest size at which these very lines fit.
    fn largest_for(&self, block: &Block) -> Length {
        let widest = block.lines.iter().map(|line| f64::from(line.width)).fold(0.0, f64::max);
        let insets = self.inset(block.size) / block.size * 2.0;
        (self.frame.size.width / (widest + insets)).min(self.frame.size.height / self.height(block))
    }

    fn fitted(&self) -> Block {
        let asked = self.set(Length::points(self.object.points));
        let smallest = SMALLEST_SHRUNK.min(asked.size);
        if !self.object.shrink {
            return asked;
        }
        if !self.object.wrap {
            return Block { size: self.largest_for(&asked).min(asked.size).max(smallest), ..asked };
        }
        // A smaller word is better than one broken in two.
        let words = self.text.split([' ', '-', '/', '\n', '\r']).map(|word| f64::from(shape(self.font, word).width));
        let longest_word = words.fold(0.0, f64::max);
        let fits =
            |block: &Block| self.largest_for(block) >= block.size && block.size * longest_word <= self.room(block.size);
        if fits(&asked) {
            return asked;
        }
        let (mut fitting, mut too_large) = (0, ((asked.size - smallest) / SHRINK_STEP).ceil() as u32);
        while fitting + 1 < too_large {
            let middle = fitting.midpoint(too_large);
            *(if fits(&self.set(smallest + SHRINK_STEP * middle.into())) { &mut fitting } else { &mut too_large }) =
                middle;
        }
        self.set(smallest + SHRINK_STEP * fitting.into())
    }

    /// Where a line's baseline starts.
    fn origin(&self, block: &Block, index: usize) -> (Length, Length) {
        let (align, size) = (self.object.align, block.size);
        let x = self.inset(size) + (self.room(size) - size * block.lines[index].width.into()) * align.across.share();
        let top = (self.frame.size.height - size * self.height(block)) * align.down.share();
        let ems_down = f64::from(self.font.ascent()) + self.line_height() * self.object.line_spacing * index as f64;
        (x, top + size * ems_down)
    }
}

/// A line whose baseline starts on the dot nearest to `origin`.
pub fn run(line: Arc<Line>, size: Length, origin: (Length, Length), colour: Colour, frame: Frame) -> Mark {
    let (x, y) = (frame.resolution.across.nearest_dots(origin.0), frame.resolution.down.nearest_dots(origin.1));
    Mark::Glyphs(GlyphRun { line, size, origin: Point::new(x.0 as f32, y.0 as f32), turn: Turn::None, colour })
}

fn find_font(object: &TextObject) -> Result<Font, Finding> {
    object.find_font().map_err(|missing| {
        let (problem, remedy) = match missing {
            MissingFont::Family => (msg!("layout-font-missing", font = &object.font), msg!("layout-remedy-font")),
            MissingFont::Style => (msg!("layout-style-missing", font = &object.font), msg!("layout-remedy-style")),
        };
        Finding::error(Fault::MissingFont, problem).with_remedy(remedy)
    })
}

pub fn missing_glyph(line: &Line) -> Option<Finding> {
    let character = line.missing?;
    let code = format!("U+{:04X}", u32::from(character));
    let problem = msg!("layout-glyph-missing", font = line.font.family(), character = character, code = code);
    Some(Finding::error(Fault::MissingGlyph, problem).with_remedy(msg!("layout-remedy-glyph")))
}

fn clipped_remedy(object: &TextObject) -> Message {
    if object.shrink { msg!("layout-remedy-clipped-shrunk") } else { msg!("layout-remedy-clipped") }
}

/// Rounded up, so that a frame enlarged by the figure shown is large enough.
pub fn tenths(length: Length) -> Length {
    Length::mm((length.as_mm() * 10.0 - 1e-6).ceil() / 10.0)
}
