//! Places where a stacked symbol may lie. One spot anywhere inside it is enough to read it from.

use std::hint::select_unpredictable;

use fearless_simd::{Level, Simd, dispatch};

use super::field::TileField;
use super::tensor::TILE;
use crate::geometry::Point;

/// Each square of this many tiles a side offers its best tile.
const BLOCK: usize = 4;
/// How many tiles up and down the bars a spot's surroundings are followed.
const REACH: usize = 6;
/// A tile's merit is the number of its striped neighbours, and a fraction for its own energy. It needs one neighbour.
const LEAST_MERIT: f32 = 1.0;
/// Of the 25 round a spot. With fewer striped ones, their direction is mostly noise.
const FEWEST_TILES: f32 = 4.0;
/// The coherence of PDF417 in focus lies between these.
const USUAL_COHERENCE: (f32, f32) = (0.45, 0.7);
/// How fast promise falls above that. Perfect stripes keep 40 %, as the start pattern is such a place.
const STRIPES_PENALTY: f32 = 2.0;
/// Brings promise to the size that [`Spot::promise`] states.
const CONTRAST_SCALE: f32 = 20.0;
/// In tiles. It is added to the height that was followed, so that a low symbol keeps some promise.
const OWN_HEIGHT: f32 = 3.0;

#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub centre: Point,
    /// The unit direction across the bars. Slanting rows pull it aside by up to 20 degrees.
    pub across: Point,
    /// How far the texture goes on along the bars, at least, in pixels of the full image.
    pub half_height: f32,
    /// The reduction at which the texture was seen.
    pub scale: f32,
    /// About 300 inside a symbol, and 60 in a line of text.
    pub promise: f32,
}

impl Spot {
    /// Whether the texture is so high that it may have been followed to no end, on one side at least.
    pub fn may_go_on(&self) -> bool {
        2.0 * self.half_height > (REACH * TILE) as f32 * self.scale
    }
}

pub fn gather(field: &TileField, best: &mut Vec<(f32, usize)>, spots: &mut Vec<Spot>) {
    let blocks_in_row = field.stride.div_ceil(BLOCK);
    best.clear();
    best.resize(blocks_in_row * (field.count / field.stride).div_ceil(BLOCK), (0.0, 0));
    for &index in &field.striped {
        let (column, row) = field.column_and_row(index);
        let block = row / BLOCK * blocks_in_row + column / BLOCK;
        let near = [index - 1, index + 1, index - field.stride, index + field.stride];
        let company = near.iter().filter(|&&tile| field.is_striped(tile)).count();
        let merit = company as f32 + field.stripes.energy[index];
        best[block] = select_unpredictable(merit > best[block].0, (merit, index), best[block]);
    }
    dispatch!(Level::new(), simd => for &(merit, index) in &*best {
        if merit > LEAST_MERIT {
            spots.extend(spot_at(simd, field, index));
        }
    });
}

#[inline(always)]
fn spot_at<S: Simd>(simd: S, field: &TileField, index: usize) -> Option<Spot> {
    let (sum, count, contrast) = field.stripes_round(simd, index);
    if count < FEWEST_TILES {
        return None;
    }
    let (centre, across) = (field.centre(index), sum.across());
    let along = Point::new(-across.y, across.x);
    let (up, down) = (reach(field, index, along * -1.0, across), reach(field, index, along, across));
    // Rows break up a stacked symbol's edges, so perfect stripes are less promising than good ones.
    let coherence = sum.coherence();
    let likeness =
        (coherence / USUAL_COHERENCE.0).min(1.0 - STRIPES_PENALTY * (coherence - USUAL_COHERENCE.1)).min(1.0);
    // Contrast counts for little, as a label under film is fainter than the print round it.
    let boldness = (CONTRAST_SCALE * contrast / count).sqrt().sqrt();
    Some(Spot {
        centre: centre + along * ((down - up) / 2.0 * field.tile_pixels()),
        across,
        half_height: (up + down + 1.0) / 2.0 * field.tile_pixels(),
        scale: field.scale,
        promise: likeness * boldness * f32::sqrt(count) * (up + down + OWN_HEIGHT),
    })
}

/// For how many tiles the stripes go on from one, in a strip three tiles wide.
fn reach(field: &TileField, index: usize, step: Point, aside: Point) -> f32 {
    let (column, row) = field.column_and_row(index);
    let (mut place, mut tiles) = (Point::new(column as u32 as f32 + 0.5, row as u32 as f32 + 0.5) + step, 0.0);
    while tiles < REACH as f32
        && (field.is_striped_at(place) | field.is_striped_at(place - aside) | field.is_striped_at(place + aside))
    {
        (place, tiles) = (place + step, tiles + 1.0);
    }
    tiles
}
