//! Reads upright symbols of one pixel to a module, as in a screen capture.
//!
//! Their rows may be a single pixel high, which is too fine for the stages that sample between pixels. But then each
//! pixel is a module, and the characters can be looked up as they stand.

use std::collections::HashSet;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};

use super::attempt::{hint, is_mirrored};
use super::error_correction::{Corrected, SeenCodeword, SeenCodewords};
use super::optics::MODULES;
use super::templates::{START, STOP, modules};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::scan::reader::Findings;
use crate::scan::signal::extremes;
use crate::scan::{Found, Hint, ReadRows, Structure, Trouble};
use crate::symbology::ReadOptions;
use crate::symbology::pdf417::{self, Cluster, Fact, Indicator, Shape, Side};

/// No screen has more pixels.
const LARGEST_SCREEN: usize = 16_000_000;
/// A picture this small is searched whatever it shows. It may be all symbol.
const SMALL_PICTURE: usize = 100_000;
/// In a larger one, this share of neighbouring pixels must be just alike, as a screen's are and a camera's are not...
const FLAT_SHARE: f32 = 0.5;
/// ...in about this many places.
const FLATNESS_SAMPLES: usize = 500;
/// Levels between a bar and a space. A JPEG's ringing stays below it.
const LEAST_CONTRAST: u8 = 64;
/// A symbol has at least three rows, so every third line of pixels meets it.
const LINE_STEP: usize = 3;
/// The start pattern's wide bar, after which come its six narrow elements and its last space.
const WIDE_BAR: usize = 8;
/// Edges between those eight elements, one pixel apart.
const NARROW_EDGES: usize = 7;
/// All 17 pixels of the character matched.
const EXACT: f32 = 2.0;

pub struct OnePixelSymbol {
    pub shape: Shape,
    pub compact: bool,
    pub corrected: Corrected,
    pub outline: Quad,
    pub inverted: bool,
}

/// A line of pixels that begins with a start pattern.
#[derive(Clone, Copy)]
struct PixelLine<'a> {
    image: &'a GreyImage,
    first: [isize; 2],
    along: [isize; 2],
    threshold: u8,
    inverted: bool,
}

/// Adds to `findings`, in place of any rougher reading of the same symbol.
pub fn read(image: &GreyImage, options: &ReadOptions, findings: &mut Findings) {
    for OnePixelSymbol { shape, compact, corrected, outline, inverted } in find(image) {
        let Corrected { codewords, errors, erasures } = corrected;
        findings.found.retain(|symbol| !outline.contains(symbol.outline.centre()));
        // The other stages misjudge the height of such rows, so their outline may lie mostly beside the symbol, or
        // even beyond the picture.
        let is_astray =
            |hint: &Hint| matches!(hint.trouble, Trouble::TooSmall { .. }) && !image.contains(hint.outline.centre());
        findings.hints.retain(|hint| !overlap(hint.outline, outline) && !is_astray(hint));
        match pdf417::decode(&codewords, options) {
            Ok(decoded) => {
                let structure = Structure::Stacked(ReadRows { shape, compact, codewords, errors, erasures });
                let mirrored = is_mirrored(outline);
                findings.found.push(Found { decoded, outline, module_pixels: 1.0, inverted, mirrored, structure });
            }
            Err(error) => findings.hints.push(hint(outline, Trouble::Refused(error.message()))),
        }
    }
}

/// Whether the upright rectangles round them do.
fn overlap(a: Quad, b: Quad) -> bool {
    let axes: [fn(Point) -> f32; 2] = [|point| point.x, |point| point.y];
    axes.into_iter().all(|axis| {
        let (a, b) = (extremes(&a.corners().map(axis)), extremes(&b.corners().map(axis)));
        a.0 < b.1 && b.0 < a.1
    })
}

pub fn find(image: &GreyImage) -> Vec<OnePixelSymbol> {
    let (mut symbols, mut visited) = (Vec::new(), HashSet::new());
    if !may_be_a_screen(image) {
        return symbols;
    }
    for (place, axis) in narrow_elements(image) {
        for line in [false, true].into_iter().filter_map(|backwards| PixelLine::through(image, place, axis, backwards))
        {
            if !visited.contains(&(line.first, line.along)) {
                let lines = line.with_neighbours();
                visited.extend(lines.iter().map(|line| (line.first, line.along)));
                symbols.extend(read_lines(&lines));
            }
        }
    }
    symbols
}

fn may_be_a_screen(image: &GreyImage) -> bool {
    let pixels = image.pixels();
    // An odd step does not keep to a few columns.
    let pairs = || pixels.windows(2).step_by((pixels.len() / FLATNESS_SAMPLES) | 1);
    let is_flat = || pairs().filter(|pair| pair[0] == pair[1]).count() as f32 >= FLAT_SHARE * pairs().count() as f32;
    pixels.len() <= SMALL_PICTURE || (pixels.len() <= LARGEST_SCREEN && is_flat())
}

/// The first pixel of each run of exactly [`NARROW_EDGES`] edges, and the direction of the run.
fn narrow_elements(image: &GreyImage) -> Vec<([isize; 2], [isize; 2])> {
    let (width, mut found) = (image.width(), Vec::new());
    let is_edge = |a: u8, b: u8| a.abs_diff(b) >= LEAST_CONTRAST;
    // Such a run holds one of every seven pairs of pixels, so the others are looked at only round an edge.
    let mut follow = |first: usize, stride: usize, length: usize, at: usize, axis: [isize; 2]| {
        let level = |at: usize| image.pixels()[first + at * stride];
        let has_edge = |at: &usize| is_edge(level(*at), level(at + 1));
        let before = (0..at).rev().take(NARROW_EDGES).take_while(has_edge).count();
        if before + (at..length - 1).take(NARROW_EDGES + 1).take_while(has_edge).count() == NARROW_EDGES {
            let index = first + (at - before) * stride;
            found.push(([(index % width) as isize, (index / width) as isize], axis));
        }
    };
    let shifted = |y: usize| [0, 1, 2].map(|x| &image.row(y)[x..]);
    for y in (0..image.height()).step_by(LINE_STEP).filter(|&y| has_lone_pixel(shifted(y))) {
        let pairs = image.row(y).windows(2).enumerate().step_by(NARROW_EDGES);
        pairs.filter(|(_, pair)| is_edge(pair[0], pair[1])).for_each(|(x, _)| follow(y * width, 1, width, x, [1, 0]));
    }
    let stacked = |y: usize| [y - 1, y, y + 1].map(|y| image.row(y));
    for y in (1..image.height() - 1).step_by(NARROW_EDGES - 1).filter(|&y| has_lone_pixel(stacked(y))) {
        let pairs = image.row(y).iter().zip(image.row(y + 1)).enumerate().step_by(LINE_STEP);
        pairs.filter(|(_, (a, b))| is_edge(**a, **b)).for_each(|(x, _)| follow(x, width, image.height(), y, [0, 1]));
    }
    found
}

/// Whether any of the middle pixels may stand out from both its neighbours, as a narrow element does. A lens seldom
/// leaves one, and this test of a whole row takes a few vector instructions.
fn has_lone_pixel([before, middle, after]: [&[u8]; 3]) -> bool {
    const LANES: usize = 32;
    let Some(last) = after.len().checked_sub(LANES) else { return true };
    dispatch!(Level::new(), simd => {
        let mut highest = u8x32::splat(simd, 0);
        for first in (0..after.len()).step_by(LANES) {
            let pixels = first.min(last)..first.min(last) + LANES;
            let (before, after) = (u8x32::from_slice(simd, &before[pixels.clone()]), u8x32::from_slice(simd, &after[pixels.clone()]));
            let middle = u8x32::from_slice(simd, &middle[pixels]);
            highest = highest.max(middle.saturating_sub(before.max(after)) | before.min(after).saturating_sub(middle));
        }
        highest.simd_ge(LEAST_CONTRAST).any_true()
    })
}

impl<'a> PixelLine<'a> {
    /// If the run of edges from `place` on is a start pattern's, read with `axis` or against it.
    fn through(image: &'a GreyImage, place: [isize; 2], axis: [isize; 2], backwards: bool) -> Option<Self> {
        let (along, bar_end) = if backwards { (axis.map(|step| -step), NARROW_EDGES as isize) } else { (axis, 0) };
        let first = [0, 1].map(|i| place[i] + bar_end * axis[i] - (WIDE_BAR as isize - 1) * along[i]);
        let line = Self { image, first, along, threshold: 0, inverted: false };
        let (bar, space) = (line.level(WIDE_BAR / 2)?, line.level(MODULES - 2)?);
        Some(Self { threshold: bar.midpoint(space), inverted: bar > space, ..line }).filter(Self::has_start)
    }

    fn level(&self, pixel: usize) -> Option<u8> {
        let [x, y] = [0, 1].map(|i| usize::try_from(self.first[i] + pixel as isize * self.along[i]).ok());
        y.filter(|&y| y < self.image.height()).and_then(|y| self.image.row(y).get(x?).copied())
    }

    /// The modules of a character, the first in bit 16. `None` beyond the picture.
    fn character(&self, index: usize) -> Option<u32> {
        let is_bar = |pixel| Some((self.level(pixel)? <= self.threshold) != self.inverted);
        (index * MODULES..).take(MODULES).try_fold(0, |bits, pixel| Some((bits << 1) | u32::from(is_bar(pixel)?)))
    }

    fn has_start(&self) -> bool {
        self.character(0) == Some(modules(Cluster::Zero, START))
    }

    fn across(&self) -> [isize; 2] {
        [-self.along[1], self.along[0]]
    }

    /// Every line of the same start pattern, in the order of [`Self::across`].
    fn with_neighbours(self) -> Vec<Self> {
        let beside = |lines: isize| Self { first: [0, 1].map(|i| self.first[i] + lines * self.across()[i]), ..self };
        let before = (1..).take_while(|&lines: &isize| beside(-lines).has_start()).count() as isize;
        (-before..).map(beside).take_while(Self::has_start).collect()
    }

    /// The line's row, and what it says of the symbol's shape.
    fn indicator(&self) -> Option<Indicator> {
        let (cluster, value) = pdf417::lookup_modules(self.character(1)?)?;
        Indicator::read(value, cluster, Side::Left)
    }

    /// The corner before the first pixel, on the side away from [`Self::across`].
    fn corner(&self) -> Point {
        point(self.first) + Point::new(0.5, 0.5) - (point(self.along) + point(self.across())) * 0.5
    }
}

fn point([x, y]: [isize; 2]) -> Point {
    Point::new(x as f32, y as f32)
}

fn read_lines(lines: &[PixelLine]) -> Option<OnePixelSymbol> {
    let rows: Vec<_> = lines.iter().filter_map(|line| Some((line, line.indicator()?))).collect();
    let shape = shape(rows.iter().map(|(_, indicator)| indicator.fact))?;
    let mut seen = SeenCodewords { shape, codewords: vec![None; shape.codewords()] };
    for (line, Indicator { row, .. }) in rows.iter().filter(|(_, indicator)| indicator.row < shape.rows()) {
        for (column, codeword) in seen.codewords[row * shape.columns()..][..shape.columns()].iter_mut().enumerate() {
            let character = line.character(column + 2).and_then(pdf417::lookup_modules);
            let value = character.filter(|&(cluster, _)| cluster == Cluster::of_row(*row)).map(|(_, value)| value);
            *codeword = codeword.or(value.map(|value| SeenCodeword { value, quality: EXACT }));
        }
    }
    let corrected = seen.corrected()?;
    let compact = lines.iter().all(|line| line.character(shape.columns() + 3) != Some(modules(Cluster::Zero, STOP)));
    let characters = shape.columns() + if compact { 2 } else { 4 };
    let first = lines.first()?;
    let length = point(first.along) * (characters * MODULES + 1) as f32;
    let mut sides = [first.corner(), first.corner() + point(first.across()) * lines.len() as f32];
    if rows.first()?.1.row > rows.last()?.1.row {
        sides.reverse();
    }
    let [top_left, bottom_left] = sides;
    let outline = Quad { top_left, top_right: top_left + length, bottom_right: bottom_left + length, bottom_left };
    Some(OnePixelSymbol { shape, compact, corrected, outline, inverted: first.inverted })
}

/// By the first indicator to state each fact. Error correction and the length descriptor show up a wrong one.
fn shape(facts: impl Iterator<Item = Fact>) -> Option<Shape> {
    let (mut groups, mut level_and_remainder, mut columns) = (None, None, None);
    for fact in facts {
        match fact {
            Fact::RowGroups(count) => groups = groups.or(Some(count)),
            Fact::LevelAndRemainder { level, remainder } => {
                level_and_remainder = level_and_remainder.or(Some((level, remainder)));
            }
            Fact::Columns(count) => columns = columns.or(Some(count)),
        }
    }
    let (level, remainder) = level_and_remainder?;
    Shape::new(3 * groups? + remainder + 1, columns?, level)
}
