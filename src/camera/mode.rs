//! A camera's picture sizes, rates and encodings, and which to use.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

/// Modes past this many pixels are not offered: 8K video has 33 million.
const MOST_PIXELS: u64 = 50_000_000;
/// Larger pictures slow the live view, so they are used only when chosen.
const MOST_PIXELS_BY_DEFAULT: u64 = 1920 * 1200;
/// Below this rate, aiming at a label is awkward.
const SMOOTH_RATE: u32 = 15;
/// Faster modes shorten the exposure and add noise, to no gain.
const USEFUL_RATE: u32 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    Yuyv,
    Nv12,
    Grey,
    Rgb,
    Bgr,
    Mjpeg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mode {
    pub width: u32,
    pub height: u32,
    /// Frames a second.
    pub rate: u32,
    pub encoding: Encoding,
}

impl Mode {
    pub fn is_compressed(&self) -> bool {
        self.encoding == Encoding::Mjpeg
    }

    fn pixels(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }
}

/// The modes worth choosing between, largest first: for each size, one compressed and one uncompressed.
pub(super) fn worth_offering(mut modes: Vec<Mode>) -> Vec<Mode> {
    modes.retain(|mode| (1..=MOST_PIXELS).contains(&mode.pixels()) && mode.rate > 0);
    modes.sort_by_key(|mode| {
        let colourless = mode.encoding == Encoding::Grey;
        (Reverse((mode.pixels(), mode.width)), mode.is_compressed(), mode.rate.abs_diff(USEFUL_RATE), colourless)
    });
    modes.dedup_by_key(|mode| (mode.width, mode.height, mode.is_compressed()));
    modes
}

/// `wanted` if the camera has it. Otherwise the most pixels at a smooth rate, uncompressed if that costs nothing.
pub(super) fn choose(modes: &[Mode], wanted: Option<Mode>) -> Option<Mode> {
    let merit = |mode: &Mode| {
        let modest = mode.pixels() <= MOST_PIXELS_BY_DEFAULT;
        let size = if modest { mode.pixels() } else { MOST_PIXELS.saturating_sub(mode.pixels()) };
        (modest, mode.rate >= SMOOTH_RATE, size, !mode.is_compressed())
    };
    wanted.filter(|wanted| modes.contains(wanted)).or_else(|| modes.iter().copied().max_by_key(merit))
}

#[cfg(test)]
mod tests {
    use super::Encoding::{Mjpeg, Yuyv};
    use super::*;

    fn mode(width: u32, height: u32, rate: u32, encoding: Encoding) -> Mode {
        Mode { width, height, rate, encoding }
    }

    #[test]
    fn the_default_is_the_largest_smooth_mode() {
        let (vga, full) = (mode(640, 480, 30, Yuyv), mode(1920, 1080, 30, Mjpeg));
        let (slow, huge) = (mode(1920, 1080, 5, Yuyv), mode(3840, 2160, 30, Mjpeg));
        let raw = mode(1920, 1080, 30, Yuyv);
        for (why, modes, wanted, expected) in [
            ("a USB 2 webcam", vec![vga, slow, full, huge], None, Some(full)),
            ("uncompressed wins a tie", vec![full, raw], None, Some(raw)),
            ("the user's choice", vec![vga, slow, full], Some(slow), Some(slow)),
            ("a choice made on another camera", vec![vga], Some(slow), Some(vga)),
            ("only large modes", vec![huge, mode(7680, 4320, 30, Mjpeg)], None, Some(huge)),
            ("nothing", vec![], None, None),
        ] {
            assert_eq!(choose(&modes, wanted), expected, "{why}");
        }
    }

    #[test]
    fn each_size_is_offered_once_for_each_kind() {
        let all = [60, 30, 5].into_iter().flat_map(|rate| [mode(640, 480, rate, Mjpeg), mode(640, 480, rate, Yuyv)]);
        let absurd = [mode(0, 480, 30, Yuyv), mode(u32::MAX, u32::MAX, 30, Yuyv)];
        assert_eq!(worth_offering(all.chain(absurd).collect()), [mode(640, 480, 30, Yuyv), mode(640, 480, 30, Mjpeg)]);
    }
}
