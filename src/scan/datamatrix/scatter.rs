//! Tells modules of data from bars, letters and blank paper, which may keep to a lattice or fill an outline too.
//!
//! Error correction and padding scatter a symbol's dark modules as a tossed coin would.

/// Sharp modules correlate with their neighbours by up to this much, from the border, spreading ink and a lattice that
/// is a little off. The stems of letters and bars mostly reach more.
const MOST_NEXT_DOOR: f32 = 0.5;
/// Chance adds up to this much, divided by the root of their number.
const CHANCE: f32 = 2.4;
/// Under the worst blur or shake that can be read, neighbours correlate by up to this much...
const MOST_BLURRED_NEXT_DOOR: f32 = 0.8;
/// ...and modules so far apart, which no such blur joins, by no more than a blot over a quarter of the symbol gives.
const BEYOND_BLUR: usize = 4;
const MOST_BEYOND_BLUR: f32 = 0.33;
/// Such a blot and heavy ink together move the mean darkness this far from nought.
const MOST_IMBALANCE: f32 = 0.45;

/// Whether the modules at `places` may be data that is seen sharply. Each has one to its right and one below it.
pub fn may_be_sharp_data(darkness: &[f32], columns: usize, places: &[usize]) -> bool {
    let spread = Spread::of(darkness, places.iter().copied());
    let most = MOST_NEXT_DOOR + CHANCE / (places.len() as f32).sqrt();
    [1, columns].into_iter().all(|step| spread.correlation(places.iter().copied(), step) <= most)
}

/// Whether all of these modules may be a symbol, however blurred.
pub fn may_be_a_symbol(darkness: &[f32], columns: usize) -> bool {
    let spread = Spread::of(darkness, 0..darkness.len());
    let is_within = |apart: usize, most: f32| {
        [apart, apart * columns].into_iter().all(|step| spread.correlation(0..darkness.len() - step, step) <= most)
    };
    spread.mean.abs() <= MOST_IMBALANCE
        && is_within(1, MOST_BLURRED_NEXT_DOOR)
        && is_within(BEYOND_BLUR, MOST_BEYOND_BLUR)
}

/// Of darkness from -1 to 1, so that a glint counts as no more than a plain module.
struct Spread<'a> {
    darkness: &'a [f32],
    mean: f32,
    variance: f32,
}

impl<'a> Spread<'a> {
    fn of(darkness: &'a [f32], places: impl ExactSizeIterator<Item = usize> + Clone) -> Self {
        let mut spread = Self { darkness, mean: 0.0, variance: 1.0 };
        spread.mean = places.clone().map(|place| spread.at(place)).sum::<f32>() / places.len() as f32;
        spread.variance = spread.correlation(places, 0).max(f32::EPSILON);
        spread
    }

    fn at(&self, place: usize) -> f32 {
        self.darkness[place].clamp(-1.0, 1.0) - self.mean
    }

    /// With the modules `step` further on.
    fn correlation(&self, places: impl ExactSizeIterator<Item = usize>, step: usize) -> f32 {
        let count = places.len() as f32;
        places.map(|place| self.at(place) * self.at(place + step)).sum::<f32>() / (count * self.variance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIDE: usize = 24;

    fn modules(mut is_dark: impl FnMut(usize, usize) -> bool) -> Vec<f32> {
        (0..SIDE * SIDE).map(|at| if is_dark(at % SIDE, at / SIDE) { 1.0 } else { -1.0 }).collect()
    }

    #[test]
    fn tossed_modules_pass_even_with_a_blot_and_bars_do_not() {
        let (mut random, places) = (fastrand::Rng::with_seed(1), Vec::from_iter(0..SIDE * (SIDE - 1)));
        let verdicts =
            |darkness: Vec<f32>| (may_be_sharp_data(&darkness, SIDE, &places), may_be_a_symbol(&darkness, SIDE));
        for _ in 0..20 {
            assert_eq!(verdicts(modules(|_, _| random.bool())), (true, true));
            assert_eq!(verdicts(modules(|x, y| random.bool() || x.max(y) < SIDE / 2)), (true, true));
            let bars: [bool; SIDE] = std::array::from_fn(|_| random.bool());
            assert_eq!(verdicts(modules(|x, _| bars[x])), (false, false));
            assert_eq!(verdicts(modules(|_, y| bars[y])), (false, false));
        }
    }
}
