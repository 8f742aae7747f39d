//! A camera's picture sizes, rates and encodings, and which to use.

use std::cmp::Reverse;
use std::fmt;

use serde::{Deserialize, Serialize};

/// Modes past this many pixels are not offered: 8K video has 33 million.
const MOST_PIXELS: u64 = 50_000_000;
/// Larger pictures slow the live view, so they are used only when chosen.
const MOST_PIXELS_BY_DEFAULT: u64 = 1920 * 1200;
/// Below this rate, aiming at a label is awkward.
const SMOOTH_RATE: u32 = 15;
/// Faster modes shorten the exposure and add noise, to no gain.
pub(super) const USEFUL_RATE: u32 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    Yuyv,
    Uyvy,
    Nv12,
    Yu12,
    Grey,
    Rgb,
    Bgr,
    Mjpeg,
}

impl Encoding {
    pub(super) fn is_plain_video(self) -> bool {
        matches!(self, Self::Yuyv | Self::Uyvy | Self::Nv12 | Self::Yu12)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mode {
    pub width: u32,
    pub height: u32,
    /// Frames a second, to the nearest whole one.
    pub rate: u32,
    pub encoding: Encoding,
}

impl Mode {
    pub fn is_compressed(&self) -> bool {
        self.encoding == Encoding::Mjpeg
    }

    /// Whether it sends luma and chroma as they are, in the range that video uses unless the driver says otherwise.
    pub fn is_plain_video(&self) -> bool {
        self.encoding.is_plain_video()
    }

    pub fn has_size_of(&self, other: Self) -> bool {
        (self.width, self.height) == (other.width, other.height)
    }

    /// Whether a user would not tell the two apart.
    pub(super) fn is_like(&self, other: Self) -> bool {
        self.has_size_of(other) && self.is_compressed() == other.is_compressed()
    }

    fn is_usable(&self) -> bool {
        (1..=MOST_PIXELS).contains(&self.pixels()) && self.rate > 0
    }

    /// Among modes that are alike, the lowest is the best.
    fn drawbacks(&self) -> (u32, bool) {
        (self.rate.abs_diff(USEFUL_RATE), self.encoding == Encoding::Grey)
    }

    fn pixels(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} × {}{}", self.width, self.height, if self.is_compressed() { " MJPEG" } else { "" })
    }
}

/// The modes worth choosing between, largest first: for each size, one compressed and one uncompressed.
pub(super) fn worth_offering(mut modes: Vec<Mode>) -> Vec<Mode> {
    modes.retain(Mode::is_usable);
    modes.sort_by_key(|mode| (Reverse((mode.pixels(), mode.width)), mode.is_compressed(), mode.drawbacks()));
    modes.dedup_by(|later, earlier| later.is_like(*earlier));
    modes
}

/// Every mode, in the order to try them. `wanted` leads, then others of its size, for which a calibration still holds.
/// After those come the most pixels at a smooth rate, uncompressed if that costs nothing.
pub(super) fn best_first(modes: &[Mode], wanted: Option<Mode>) -> Vec<Mode> {
    let merit = |mode: &Mode| {
        let nearness = wanted.map(|wanted| (*mode == wanted, mode.is_like(wanted), mode.has_size_of(wanted)));
        let modest = mode.pixels() <= MOST_PIXELS_BY_DEFAULT;
        let size = if modest { mode.pixels() } else { MOST_PIXELS - mode.pixels() };
        (nearness, modest, mode.rate >= SMOOTH_RATE, size, !mode.is_compressed(), Reverse(mode.drawbacks()))
    };
    let mut modes: Vec<_> = modes.iter().copied().filter(Mode::is_usable).collect();
    modes.sort_by_key(|mode| Reverse(merit(mode)));
    modes.dedup();
    modes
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
            ("a choice at a rate that the camera lacks", vec![full, slow], Some(raw), Some(slow)),
            ("only large modes", vec![huge, mode(7680, 4320, 30, Mjpeg)], None, Some(huge)),
            ("nothing", vec![], None, None),
        ] {
            assert_eq!(best_first(&modes, wanted).first().copied(), expected, "{why}");
        }
    }

    #[test]
    fn each_size_is_offered_once_for_each_kind() {
        let all = [60, 30, 5].into_iter().flat_map(|rate| [mode(640, 480, rate, Mjpeg), mode(640, 480, rate, Yuyv)]);
        let absurd = [mode(0, 480, 30, Yuyv), mode(u32::MAX, u32::MAX, 30, Yuyv)];
        assert_eq!(worth_offering(all.chain(absurd).collect()), [mode(640, 480, 30, Yuyv), mode(640, 480, 30, Mjpeg)]);
    }
}
