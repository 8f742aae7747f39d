//! Arithmetic on rows of samples, written so that it compiles to vector instructions.

use crate::ranking::{higher, lower};

use std::hint::select_unpredictable;

/// The lowest and the highest.
#[inline(always)]
pub fn extremes(values: &[f32]) -> (f32, f32) {
    let (mut lows, mut highs) = ([f32::MAX; 8], [f32::MIN; 8]);
    let (chunks, rest) = values.as_chunks::<8>();
    for chunk in chunks {
        for lane in 0..8 {
            (lows[lane], highs[lane]) = (lower(lows[lane], chunk[lane]), higher(highs[lane], chunk[lane]));
        }
    }
    (lows.iter().chain(rest).copied().fold(f32::MAX, lower), highs.iter().chain(rest).copied().fold(f32::MIN, higher))
}

/// Sums in eight lanes, which the compiler may not do by itself with floating point. Lengths are multiples of 8.
#[inline(always)]
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    let mut lanes = [0.0; 8];
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]))
}

pub fn sum(values: &[f32]) -> f32 {
    let (chunks, rest) = values.as_chunks::<8>();
    let lanes =
        chunks.iter().fold([0.0; 8], |lanes: [f32; 8], chunk| std::array::from_fn(|lane| lanes[lane] + chunk[lane]));
    lanes.iter().chain(rest).sum()
}

#[inline(always)]
pub fn add(sums: &mut [f32], values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
}

#[inline(always)]
pub fn remove_mean<const N: usize>(values: &mut [f32; N]) {
    let mean = dot(values, &[1.0; N]) / N as f32;
    values.iter_mut().for_each(|value| *value -= mean);
}

/// Where the top of a parabola through three values lies, from the middle one.
pub fn summit(before: f32, middle: f32, after: f32) -> f32 {
    let bend = 2.0 * middle - before - after;
    if bend > 0.0 { (0.5 * (after - before) / bend).clamp(-0.5, 0.5) } else { 0.0 }
}

/// The first `N` levels, less their mean.
#[inline(always)]
pub fn centred<const N: usize>(levels: &[f32]) -> [f32; N] {
    let mut centred = [0.0; N];
    centred.copy_from_slice(&levels[..N]);
    remove_mean(&mut centred);
    centred
}

/// The upper one, of an even number. There is at least one value.
pub fn median(values: &mut [f32]) -> f32 {
    *values.select_nth_unstable_by(values.len() / 2, f32::total_cmp).1
}

/// How grey levels are spread.
pub struct Tones {
    pub mean: f32,
    pub deviation: f32,
    pub skew: f32,
    /// 1 for two sharp tones in equal parts, and 3 for noise.
    pub kurtosis: f32,
}

impl Tones {
    pub fn of(mut levels: Vec<f32>) -> Self {
        let count = levels.len() as f32;
        let mean = sum(&levels) / count;
        levels.iter_mut().for_each(|level| *level -= mean);
        levels.resize(levels.len().next_multiple_of(8), 0.0);
        let squares: Vec<_> = levels.iter().map(|level| level * level).collect();
        let [second, third, fourth] =
            [sum(&squares), dot(&levels, &squares), dot(&squares, &squares)].map(|sum| sum / count);
        Self {
            mean,
            deviation: second.sqrt(),
            skew: third / (second * second.sqrt()),
            kurtosis: fourth / second.powi(2),
        }
    }
}

/// Finds the peaks and valleys of a row of samples, passing over ripples. It looks for a peak first.
pub struct Turns {
    /// 1 on the way up, -1 on the way down.
    way: f32,
    extreme: usize,
    /// The level at `extreme`, times `way`.
    furthest: f32,
}

impl Turns {
    pub fn starting(levels: &[f32]) -> Self {
        Self { way: 1.0, extreme: 0, furthest: levels.first().copied().unwrap_or(0.0) }
    }

    /// Takes the next sample. Gives the index of a peak or valley once the level has left it by more than `swing`.
    #[inline(always)]
    pub fn follow(&mut self, index: usize, level: f32, swing: f32) -> Option<usize> {
        let onwards = level * self.way;
        if onwards < self.furthest - swing {
            let turn = self.extreme;
            *self = Self { way: -self.way, extreme: index, furthest: -onwards };
            return Some(turn);
        }
        // Noise makes this a matter of chance, which a branch would keep guessing wrong.
        self.extreme = select_unpredictable(onwards > self.furthest, index, self.extreme);
        self.furthest = higher(onwards, self.furthest);
        None
    }

    /// The furthest sample since the last turn.
    pub fn pending(&self) -> usize {
        self.extreme
    }
}
