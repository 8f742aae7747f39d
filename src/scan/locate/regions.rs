//! Patches of parallel bars, where a linear symbol may lie.

use super::field::TileField;
use super::tensor::{TILE, Tensor};
use crate::geometry::{Point, Quad};
use crate::ranking::{higher, lower};

/// Text and PDF417 mostly stay below this.
const LEAST_COHERENCE: f32 = 0.6;
/// The cosine of twice the angle by which a tile may differ from its region: 20 degrees.
const LEAST_AGREEMENT: f32 = 0.77;
/// The cosine of the angle by which one patch may seem turned from one scale to the next: 11 degrees.
const SAME_DIRECTION: f32 = 0.98;
/// Smaller patches come about by chance in letters and noise.
const FEWEST_TILES: usize = 5;
/// The shortest symbol, of three characters at one pixel a module, is about this many tiles long.
const SHORTEST_TILES: f32 = 4.0;
/// At the scale that shows it best, a symbol is at least this coherent and this many tiles long. Letters seldom are.
const SYMBOL_COHERENCE: f32 = 0.85;
const SYMBOL_TILES: f32 = 10.0;

/// A rectangle round a patch of bars, in pixels of the full image. It is good to about a tile, 8 times `scale`, and
/// may hold only part of a symbol, or several that lie close together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub centre: Point,
    /// The unit direction across the bars, pointing rightwards.
    pub across: Point,
    /// Across the bars.
    pub half_length: f32,
    /// Along the bars.
    pub half_height: f32,
    /// The reduction at which the bars were seen: 1, 2, 4, ...
    pub scale: f32,
    /// 1 for perfectly parallel edges.
    pub coherence: f32,
}

impl Region {
    /// The unit direction along the bars, downwards when `across` is rightwards.
    pub fn along(&self) -> Point {
        Point::new(-self.across.y, self.across.x)
    }

    pub fn outline(&self) -> Quad {
        Quad::about(self.centre, self.across * self.half_length, self.along() * self.half_height)
    }

    /// Whether `other` is the same patch, or a piece of it, seen at another scale.
    fn covers(&self, other: &Self) -> bool {
        let (offset, slack) = (other.centre - self.centre, TILE as f32 * self.scale.max(other.scale));
        self.across.dot(other.across).abs() > SAME_DIRECTION
            && offset.dot(self.across).abs() + other.half_length <= self.half_length + slack
            && offset.dot(self.along()).abs() + other.half_height <= self.half_height + slack
    }

    /// Larger for what is more likely a whole symbol.
    fn promise(&self) -> f32 {
        self.half_length * self.half_height.sqrt() * self.coherence.powi(4) / self.scale
    }

    /// Whether it must not be passed over in silence.
    pub fn is_like_a_symbol(&self) -> bool {
        self.coherence > SYMBOL_COHERENCE && 2.0 * self.half_length > SYMBOL_TILES * TILE as f32 * self.scale
    }
}

/// The regions of one picture, the most promising first.
#[derive(Default)]
pub struct Regions(Vec<Region>);

impl Regions {
    pub fn new(mut regions: Vec<Region>) -> Self {
        regions.sort_by(|a, b| b.promise().total_cmp(&a.promise()));
        Self(regions)
    }

    pub fn all(&self) -> &[Region] {
        &self.0
    }

    /// Those that are not an earlier one over again, each with its index in [`Self::all`]. The work grows with the
    /// square of the number taken.
    pub fn distinct(&self) -> impl Iterator<Item = (usize, &Region)> {
        let mut kept: Vec<&Region> = Vec::new();
        self.0.iter().enumerate().filter(move |&(_, region)| {
            // A coarse region can span several symbols, which finer ones tell apart.
            let repeats =
                |better: &&Region| better.covers(region) && (better.scale <= region.scale || region.covers(better));
            let is_new = !kept.iter().any(repeats);
            kept.extend(is_new.then_some(region));
            is_new
        })
    }
}

/// Joins neighbouring tiles whose edges run the same way.
pub fn gather(field: &TileField, taken: &mut Vec<bool>, regions: &mut Vec<Region>) {
    taken.clear();
    taken.resize(field.count, true);
    for &index in &field.striped {
        taken[index] = field.stripes.at(index).coherence() < LEAST_COHERENCE;
    }
    let mut members = Vec::new();
    for &first in &field.striped {
        if std::mem::replace(&mut taken[first], true) {
            continue;
        }
        members.clear();
        members.push(first);
        let (mut sum, mut next) = (field.stripes.at(first), 0);
        while let Some(&member) = members.get(next) {
            next += 1;
            for neighbour in field.around(member) {
                if !taken[neighbour] && agree(sum, field.stripes.at(neighbour)) {
                    taken[neighbour] = true;
                    sum += field.stripes.at(neighbour);
                    members.push(neighbour);
                }
            }
        }
        regions.extend(enclose(field, &members, sum));
    }
}

fn agree(a: Tensor, b: Tensor) -> bool {
    let (a, b) = (Point::new(a.cosine, a.sine), Point::new(b.cosine, b.sine));
    a.dot(b) * a.dot(b).abs() > LEAST_AGREEMENT.powi(2) * a.dot(a) * b.dot(b)
}

fn enclose(field: &TileField, members: &[usize], sum: Tensor) -> Option<Region> {
    if members.len() < FEWEST_TILES {
        return None;
    }
    let across = sum.across();
    let along = Point::new(-across.y, across.x);
    let [mut lows, mut highs] = [[f32::MAX; 2], [f32::MIN; 2]];
    for centre in members.iter().map(|&index| field.centre(index)) {
        for (axis, place) in [centre.dot(across), centre.dot(along)].into_iter().enumerate() {
            (lows[axis], highs[axis]) = (lower(lows[axis], place), higher(highs[axis], place));
        }
    }
    let extent =
        |axis: usize| (lows[axis].midpoint(highs[axis]), (highs[axis] - lows[axis] + field.tile_pixels()) / 2.0);
    let ((middle, half_length), (level, half_height)) = (extent(0), extent(1));
    (2.0 * half_length >= SHORTEST_TILES * field.tile_pixels()).then(|| Region {
        centre: across * middle + along * level,
        across,
        // The outermost tiles have too few busy neighbours to count as striped.
        half_length: half_length + field.tile_pixels(),
        half_height,
        scale: field.scale,
        coherence: sum.coherence(),
    })
}
