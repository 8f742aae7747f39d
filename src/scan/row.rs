//! Arithmetic on 32 samples at once, in vector instructions. It is fast only within `dispatch!`.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

pub const SAMPLES: usize = 32;
pub type Samples = [f32; SAMPLES];

#[derive(Clone, Copy)]
pub struct Row<S: Simd>([f32x16<S>; 2]);

impl<S: Simd> Row<S> {
    #[inline(always)]
    pub fn new(simd: S, samples: &Samples) -> Self {
        Self([f32x16::from_slice(simd, &samples[..SAMPLES / 2]), f32x16::from_slice(simd, &samples[SAMPLES / 2..])])
    }

    #[inline(always)]
    pub fn even(simd: S, value: f32) -> Self {
        Self([f32x16::splat(simd, value); 2])
    }

    /// Where each sample lies, from 0 at the start of the first to 1 at the end of the last.
    #[inline(always)]
    pub fn shares(simd: S) -> Self {
        const SHARES: Samples = {
            let (mut shares, mut index) = ([0.0; SAMPLES], 0);
            while index < SAMPLES {
                shares[index] = (index as f32 + 0.5) / SAMPLES as f32;
                index += 1;
            }
            shares
        };
        Self::new(simd, &SHARES)
    }

    #[inline(always)]
    pub fn samples(self) -> Samples {
        let mut samples = [0.0; SAMPLES];
        self.0[0].store_slice(&mut samples[..SAMPLES / 2]);
        self.0[1].store_slice(&mut samples[SAMPLES / 2..]);
        samples
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        (self.0[0] + self.0[1]).reduce_sum()
    }

    #[inline(always)]
    pub fn mean(self) -> f32 {
        self.sum() / SAMPLES as f32
    }

    #[inline(always)]
    pub fn centred(self) -> Self {
        self - self.mean()
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f32 {
        (self.0[0] * other.0[0] + self.0[1] * other.0[1]).reduce_sum()
    }

    /// At each sample, the one after it. The last stays.
    #[inline(always)]
    pub fn later(self) -> Self {
        let [first, second] = self.0;
        Self([first.slide::<1>(second), second.slide::<1>(second.reverse())])
    }

    /// At each sample, the one before it. The first stays.
    #[inline(always)]
    pub fn earlier(self) -> Self {
        let [first, second] = self.0;
        Self([first.reverse().slide::<{ SAMPLES / 2 - 1 }>(first), first.slide::<{ SAMPLES / 2 - 1 }>(second)])
    }

    /// 1 for each sample from 0 up to `end`, and 0 for the others.
    #[inline(always)]
    pub fn is_within(mut self, end: f32) -> Self {
        for half in &mut self.0 {
            let (one, zero) = (f32x16::splat(half.simd, 1.0), f32x16::splat(half.simd, 0.0));
            *half = (half.simd_ge(0.0) & half.simd_lt(end)).select(one, zero);
        }
        self
    }

    #[inline(always)]
    pub fn clamp(self, least: f32, most: f32) -> Self {
        Self([self.0[0].max(least).min(most), self.0[1].max(least).min(most)])
    }
}

/// Each works sample by sample, with another row or with one number.
macro_rules! operators {
    ($($operator:ident $method:ident)+) => {$(
        impl<S: Simd> $operator for Row<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self([self.0[0].$method(other.0[0]), self.0[1].$method(other.0[1])])
            }
        }

        impl<S: Simd> $operator<f32> for Row<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                Self([self.0[0].$method(other), self.0[1].$method(other)])
            }
        }
    )+};
}

operators!(Add add Sub sub Mul mul Div div);

impl<S: Simd> AddAssign for Row<S> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
