//! Bounds the work that leads nowhere in one picture.

use super::columns::Borders;
use crate::scan::locate::Spot;

/// Work is counted in characters compared with a cluster. This much may be wasted on any picture, and this much more
/// for each megapixel.
const WORK: f32 = 12_000.0;
const WORK_A_MEGAPIXEL: f32 = 8_000.0;
/// Each symbol that is read earns this much more, several times what finding it took, so that a sheet of any number
/// of symbols is searched to its end.
const WORK_A_SYMBOL: usize = 1_500;
/// A spot of this promise may well be a symbol, and is not passed over in silence...
const LIKE_A_SYMBOL: f32 = 200.0;
/// ...so this many times the work is kept in reserve for such spots alone. A page of close print is full of them.
const RESERVE: usize = 8;
/// A spot of this promise is always worth a patch. Most lines of text stay below it, and all but the faintest or
/// lowest symbols have a spot above it.
const ALWAYS_WORTH_IT: f32 = 130.0;
/// The promise that is asked for rises to that over this many patches, and as many more for each megapixel.
const FREE_PATCHES: f32 = 5.0;
/// No picture is given up with fewer, if it has the spots.
const FEWEST_PATCHES: usize = 10;
/// Symbols on one sheet look much alike, so this share of the promise of one that was read is enough.
const LIKENESS: f32 = 0.7;
/// How many doubtful places get a retry, and how many more for each megapixel.
const RETRIES: f32 = 2.0;
const RETRIES_A_MEGAPIXEL: f32 = 1.5;

pub struct Budget {
    megapixels: f32,
    work_left: usize,
    reserve_left: usize,
    enough_promise: f32,
    /// Of borders like those of the symbols read so far.
    expected_promise: f32,
}

impl Budget {
    pub fn for_pixels(pixels: usize) -> Self {
        let megapixels = pixels as f32 / 1e6;
        let work = (WORK + WORK_A_MEGAPIXEL * megapixels) as usize;
        Self {
            megapixels,
            work_left: work,
            reserve_left: RESERVE * work,
            enough_promise: ALWAYS_WORTH_IT,
            expected_promise: f32::MAX,
        }
    }

    pub fn spend(&mut self, work: usize) {
        self.reserve_left = self.reserve_left.saturating_sub(work.saturating_sub(self.work_left));
        self.work_left = self.work_left.saturating_sub(work);
    }

    /// Only the reserve is left, if that.
    pub fn is_spent(&self) -> bool {
        self.work_left == 0
    }

    /// A weak spot is worth a patch only while few `patches` have been examined, as in a plain picture.
    pub fn lasts_for(&self, spot: &Spot, patches: usize) -> bool {
        let used_share = patches as f32 / (FREE_PATCHES * (1.0 + self.megapixels));
        if self.is_spent() {
            return spot.promise >= LIKE_A_SYMBOL && self.reserve_left > 0;
        }
        spot.promise >= self.enough_promise.min(ALWAYS_WORTH_IT * used_share)
    }

    /// Whether a likely spot goes unsearched for lack of work.
    pub fn misses(&self, spot: &Spot) -> bool {
        self.is_spent() && self.reserve_left == 0 && spot.promise >= LIKE_A_SYMBOL
    }

    /// After a symbol was read from this spot and these borders.
    pub fn expect_more_like(&mut self, spot: &Spot, borders: &Borders) {
        self.work_left += WORK_A_SYMBOL;
        self.expected_promise = self.expected_promise.min(LIKENESS * borders.promise());
        self.enough_promise = self.enough_promise.min(LIKENESS * spot.promise);
    }

    pub fn expects(&self, borders: &Borders) -> bool {
        borders.promise() > self.expected_promise
    }

    /// In a plain picture there is time to try a place again from another spot.
    pub fn spare_patches(&self, patches: usize) -> usize {
        FEWEST_PATCHES.saturating_sub(patches)
    }

    pub fn retries(&self) -> usize {
        (RETRIES + RETRIES_A_MEGAPIXEL * self.megapixels).round() as usize
    }
}
