//! The white line that a dead dot of a print head leaves. It is too thin to count as a void, but it is long.
//!
//! Along a letter's stem it only makes the stem thinner. So each object is first fitted closely, by its own place,
//! size, weight and blur, and then the ink that is still lacking is summed along each line.

use super::master::{Master, Nature, SURROUND};
use super::misprint::{Finding, MisprintKind};
use super::pair::Pair;
use super::plane::Plane;
use super::tiles::pieces;
use crate::scan::{Normals, median};
use crate::units::DotRect;

/// In millimetres: the pieces that are fitted. Each holds several letters, so that one stem has little say.
const PIECE: f32 = 7.0;
/// Pixels that should be lighter than this are paper.
const INKED: f32 = 0.1;
/// In millimetres: how far to each side of a line its place is shown, and how much ink it must cross.
const BESIDE: f32 = 0.25;
const LEAST_CROSSED: f32 = 0.2;
/// In millimetres, for a line through a millimetre of ink. A driver that brings an edge onto whole dots takes less.
const LEAST_WIDTH: f32 = 0.065;
/// A longer line may be thinner by this power of its length, down to the thinnest.
const THINNING: f32 = 0.35;
const THINNEST: f32 = 0.036;
/// The ink that a line takes, in standard deviations of what the other lines of its object lack.
const LEAST_SIGNIFICANCE: f32 = 6.5;
/// Of black, for each root of a millimetre: no print and picture are taken to be more even.
const LEAST_SCATTER: f32 = 0.008;

/// The `blemishes`, with a dead line in place of those that are only its pieces.
pub fn among(mut blemishes: Vec<Finding>, master: &Master, pair: &Pair) -> Vec<Finding> {
    for line in find(master, pair) {
        let is_upright = line.window.height > line.window.width;
        let breadth = |window: DotRect| if is_upright { window.width } else { window.height };
        let is_on_it = |blemish: &Finding| blemish.window.intersection(line.window).is_some();
        if blemishes
            .iter()
            .filter(|blemish| is_on_it(blemish))
            .all(|blemish| breadth(blemish.window) < breadth(line.window))
        {
            blemishes.retain(|blemish| !is_on_it(blemish));
            blemishes.push(line);
        }
    }
    blemishes
}

/// In text and shapes, upright or level. A symbol's grade covers a line through it.
fn find(master: &Master, pair: &Pair) -> Vec<Finding> {
    let (beside, inner) = (pair.canvas.pixels(BESIDE).max(1), pair.canvas.whole().grown(-1, -1));
    let parts = master.parts.iter().enumerate().filter(|(_, part)| part.is_black && part.nature != Nature::Symbol);
    let found = parts.filter_map(|(number, part)| {
        let window = pair.canvas.window(part.ink, SURROUND).intersection(inner)?;
        let (mut columns, mut rows) =
            (vec![Line::default(); window.width as usize], vec![Line::default(); window.height as usize]);
        for piece in pieces(window, pair.canvas.pixels(PIECE)) {
            for (index, lacking) in lacking_ink(pair, number, piece) {
                let (x, y) = (index % pair.canvas.width, index / pair.canvas.width);
                for line in [&mut columns[x - window.x as usize], &mut rows[y - window.y as usize]] {
                    line.add(pair.expected.levels[index], lacking);
                }
            }
        }
        let upright =
            weakest(&columns, pair).map(|(at, loss)| (DotRect { x: window.x + at, width: 1, ..window }, loss));
        let level = weakest(&rows, pair).map(|(at, loss)| (DotRect { y: window.y + at, height: 1, ..window }, loss));
        let (line, _) = upright.into_iter().chain(level).max_by(|one, other| one.1.total_cmp(&other.1))?;
        Some(Finding { kind: MisprintKind::DeadLine, object: Some(part.id), window: line.grown(beside, beside) })
    });
    found.collect()
}

/// Each inked pixel of a piece, with what it lacks once the piece is fitted.
fn lacking_ink(pair: &Pair, part: usize, piece: DotRect) -> Vec<(usize, f32)> {
    const TERMS: usize = 8;
    /// Settles what a straight rule leaves open.
    const AT_REST: f32 = 0.01;
    let (Plane { width, levels: expected }, seen) = (&pair.expected, &pair.seen.levels);
    let terms = |index: usize| {
        let [own, left, right, above, below] =
            [index, index - 1, index + 1, index - width, index + width].map(|at| expected[at]);
        let (across, down) = (right - left, below - above);
        let bolder = (across * across + down * down).sqrt();
        let from_middle = |at: usize, first: i32, length: i32| (at as i32 - first) as f32 / length as f32 - 0.5;
        let wider = across * from_middle(index % width, piece.x, piece.width);
        let taller = down * from_middle(index / width, piece.y, piece.height);
        let factors = [own, across, down, wider, taller, bolder, left + right - 2.0 * own, above + below - 2.0 * own];
        std::array::from_fn::<_, TERMS, _>(|term| (term, factors[term]))
    };
    let inked: Vec<_> = pair.pixels_of(part, piece).filter(|&index| expected[index] > INKED).collect();
    let mut normals = Normals::dense(TERMS);
    (0..TERMS).for_each(|term| normals.add(&[(term, 1.0)], 0.0, AT_REST));
    inked.iter().step_by(3).for_each(|&index| normals.add(&terms(index), expected[index] - seen[index], 1.0));
    let Some(amounts) = normals.solve() else { return Vec::new() };
    let explained = |index: usize| terms(index).iter().map(|&(term, factor)| amounts[term] * factor).sum::<f32>();
    inked.into_iter().map(|index| (index, expected[index] - seen[index] - explained(index))).collect()
}

/// Sums over a row or a column of pixels, each weighted by the ink that it should have.
#[derive(Clone, Copy, Default)]
struct Line {
    ink: f32,
    lacking: f32,
}

impl Line {
    fn add(&mut self, ink: f32, lacking: f32) {
        (self.ink, self.lacking) = (self.ink + ink * ink, self.lacking + ink * lacking);
    }
}

/// The place and significance of the line that lacks most, if it is a dead one.
fn weakest(lines: &[Line], pair: &Pair) -> Option<(i32, f32)> {
    /// A normal distribution's standard deviation over its median distance from the middle.
    const SPREAD: f32 = 1.483;
    let scale = pair.canvas.pixels_per_mm;
    let crossing = || (0..).zip(lines).filter(|(_, line)| line.ink > LEAST_CROSSED * scale);
    let loss = |line: &Line| line.lacking / (line.ink * scale).sqrt();
    let mut sizes: Vec<_> = crossing().map(|(_, line)| loss(line).abs()).chain([0.0]).collect();
    let scatter = (SPREAD * median(&mut sizes)).max(LEAST_SCATTER);
    let is_wide = |line: &Line| {
        let width = line.lacking / line.ink * pair.blur * std::f32::consts::TAU.sqrt();
        width > THINNEST.max(LEAST_WIDTH * (line.ink / scale).powf(-THINNING))
    };
    let wide = crossing().filter(|(_, line)| is_wide(line)).map(|(at, line)| (at, loss(line) / scatter));
    wide.max_by(|one, other| one.1.total_cmp(&other.1)).filter(|(_, significance)| *significance > LEAST_SIGNIFICANCE)
}
