//! The tiles of one layer, and which of them lie among many parallel edges.

use std::hint::select_unpredictable;

use super::tensor::{TILE, Tensor, measure_row};
use crate::geometry::Point;
use crate::ranking::higher;
use crate::scan::pyramid::Layer;

/// Gradients weaker than about 1.5 grey levels a pixel are taken for noise.
const FAINTEST_ENERGY: f32 = 2.5;
/// Shaken PDF417 with low rows falls to about this.
const LEAST_COHERENCE: f32 = 0.16;
/// A tile counts as having edges if it has this share of the energy of the busiest one in its line.
const BUSY_SHARE: f32 = 0.08;
/// Of five tiles in a line across the edges. One may lie within a wide bar or space.
const FEWEST_BUSY: usize = 4;
/// Empty tiles round the field, so that neighbours need no bounds of their own.
const BORDER: usize = 2;

#[derive(Default)]
pub struct TileField {
    /// Tiles in a row, with the border.
    pub stride: usize,
    /// All tiles, with the border. The lists may be longer, from an earlier layer.
    pub count: usize,
    /// Pixels of the full image to one of this layer.
    pub scale: f32,
    /// Of the layer, in pixels of the full image.
    pub middle: Point,
    tiles: Vec<Tensor>,
    /// Each tile's tensor brought to about the same energy, so that one strong edge cannot outvote its neighbours.
    votes: Vec<Tensor>,
    /// The mean vote round each striped tile, and zero for all others.
    pub stripes: Vec<Tensor>,
    /// The indices of the striped tiles, in order.
    pub striped: Vec<usize>,
    busy: Vec<usize>,
}

impl TileField {
    /// In noise it is chance whether a tile is busy or striped, so both lists are filled without a branch.
    pub fn measure(&mut self, layer: Layer) {
        let (columns, rows) = (layer.image.width().div_ceil(TILE), layer.image.height().div_ceil(TILE));
        self.stride = columns + 2 * BORDER;
        self.scale = layer.scale;
        self.middle = Point::new(layer.image.width() as f32, layer.image.height() as f32) * (layer.scale / 2.0);
        self.clear(rows + 2 * BORDER);
        for row in 0..rows {
            let first = (row + BORDER) * self.stride + BORDER;
            measure_row(layer.image, row * TILE, &mut self.tiles[first..first + columns]);
            self.tiles[first + columns..][..2 * BORDER].fill(Tensor::default());
            let mut count = self.busy.len();
            self.busy.resize(count + columns, 0);
            for (index, tile) in (first..).zip(&self.tiles[first..first + columns]) {
                self.busy[count] = index;
                count += usize::from(tile.energy > FAINTEST_ENERGY);
            }
            self.busy.truncate(count);
        }
    }

    /// Finds which of the tiles that were measured are striped.
    pub fn find_stripes(&mut self) {
        for &index in &self.busy {
            let tile = self.tiles[index];
            self.votes[index] = tile.scaled(1.0 / (tile.energy + FAINTEST_ENERGY));
        }
        self.striped.resize(self.busy.len(), 0);
        let mut count = 0;
        for &index in &self.busy {
            let (votes, is_striped) = self.votes_round(index);
            self.stripes[index] = votes.scaled(f32::from(is_striped) / 9.0);
            self.striped[count] = index;
            count += usize::from(is_striped);
        }
        self.striped.truncate(count);
    }

    /// Leaves the tiles' rows, which are measured next. Most votes and stripes are zero already.
    fn clear(&mut self, rows: usize) {
        for index in self.busy.drain(..) {
            (self.votes[index], self.stripes[index]) = Default::default();
        }
        self.count = self.stride * rows;
        for tiles in [&mut self.tiles, &mut self.votes, &mut self.stripes] {
            tiles.resize(tiles.len().max(self.count), Tensor::default());
        }
        let margin = BORDER * self.stride;
        self.tiles[..margin + BORDER].fill(Tensor::default());
        self.tiles[self.count - margin..self.count].fill(Tensor::default());
    }

    /// Their sum, and whether the tile is striped.
    #[inline(always)]
    fn votes_round(&self, index: usize) -> (Tensor, bool) {
        let mut sum = Tensor::default();
        for middle in [index - self.stride, index, index + self.stride] {
            let three = &self.votes[middle - 1..middle + 2];
            let mut row = three[0];
            row += three[1];
            row += three[2];
            sum += row;
        }
        let is_coherent = sum.cosine * sum.cosine + sum.sine * sum.sine >= (LEAST_COHERENCE * sum.energy).powi(2);
        // A lone edge or line is coherent too, but has nothing beside it.
        let straight = select_unpredictable(sum.cosine > 0.0, 1, self.stride);
        let slanting = select_unpredictable(sum.sine > 0.0, self.stride + 1, self.stride - 1);
        let step = select_unpredictable(sum.cosine.abs() > sum.sine.abs(), straight, slanting);
        let line: [f32; 5] = std::array::from_fn(|place| self.tiles[index - 2 * step + place * step].energy);
        let enough = higher(line.into_iter().fold(0.0, higher) * BUSY_SHARE, FAINTEST_ENERGY);
        let busy = line.iter().filter(|&&energy| energy > enough).count();
        (sum, is_coherent & (busy >= FEWEST_BUSY) & (line[2] > enough))
    }

    /// Row after row, with the border.
    pub fn tiles(&self) -> &[Tensor] {
        &self.tiles[..self.count]
    }

    /// Columns and rows, without the border.
    pub fn size(&self) -> (usize, usize) {
        (self.stride - 2 * BORDER, self.count / self.stride - 2 * BORDER)
    }

    pub fn is_striped(&self, index: usize) -> bool {
        self.stripes[index].energy > 0.0
    }

    /// The three by three tiles round one, itself included.
    #[inline(always)]
    pub fn around(&self, index: usize) -> [usize; 9] {
        let (above, below) = (index - self.stride, index + self.stride);
        [above - 1, above, above + 1, index - 1, index, index + 1, below - 1, below, below + 1]
    }

    /// The sum of the stripes of the five by five tiles round one, how many of them are striped, and the sum of those
    /// tiles' gradients.
    #[inline]
    pub fn stripes_round(&self, index: usize) -> (Tensor, f32, f32) {
        let (mut sums, mut counts, mut gradients) = ([Tensor::default(); 5], [0.0; 5], [0.0; 5]);
        for row in 0..5 {
            let first = index + row * self.stride - 2 * (self.stride + 1);
            let (stripes, tiles) = (&self.stripes[first..][..5], &self.tiles[first..][..5]);
            for column in 0..5 {
                let is_striped = f32::from(stripes[column].energy > 0.0);
                sums[column] += stripes[column];
                counts[column] += is_striped;
                gradients[column] += is_striped * tiles[column].energy.sqrt();
            }
        }
        let mut sum = Tensor::default();
        sums.into_iter().for_each(|column| sum += column);
        (sum, counts.iter().sum(), gradients.iter().sum())
    }

    /// A tile's side in pixels of the full image.
    pub fn tile_pixels(&self) -> f32 {
        TILE as f32 * self.scale
    }

    pub fn centre(&self, index: usize) -> Point {
        let place = |tiles: usize| (tiles as u32 as f32 - BORDER as f32 + 0.5) * self.tile_pixels();
        let (column, row) = self.column_and_row(index);
        Point::new(place(column), place(row))
    }

    /// With the border. Division is several times as quick in 32 bits, which hold the tiles of any picture.
    #[inline(always)]
    pub fn column_and_row(&self, index: usize) -> (usize, usize) {
        ((index as u32 % self.stride as u32) as usize, (index as u32 / self.stride as u32) as usize)
    }

    /// At a place that is counted in tiles, with the border.
    #[inline(always)]
    pub fn is_striped_at(&self, place: Point) -> bool {
        let column = usize::from(place.x as u16);
        let index = usize::from(place.y as u16) * self.stride + column;
        column < self.stride && index < self.count && self.is_striped(index)
    }
}
