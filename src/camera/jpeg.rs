//! Telling whole JPEG frames from cut ones, which a decoder would fill with grey and accept.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

/// More than the buffers that a driver takes turns with.
const ENDINGS_KEPT: usize = 8;
const ENDING_BYTES: usize = 512;
/// A blank stretch of picture repeats a few byte values, and may truly end two frames alike.
const VALUES_IN_A_TELLING_ENDING: usize = 64;

/// The length up to and including the end-of-image marker (ITU-T T.81, B.1.1), if there is one.
pub(super) fn whole_length(buffer: &[u8]) -> Option<usize> {
    buffer.strip_prefix(&[0xFF, 0xD8])?;
    let (mut at, mut scanned) = (2, false);
    loop {
        at += buffer.get(at..)?.iter().position(|&byte| byte == 0xFF)? + 1;
        match *buffer.get(at)? {
            0xD9 => return scanned.then_some(at + 1),
            0xD8 => return None,
            // A stuffed zero, a restart marker or fill: none has a length.
            0x00 | 0x01 | 0xD0..=0xD7 | 0xFF => {}
            marker => {
                scanned |= marker == 0xDA;
                at += 1 + usize::from(u16::from_be_bytes([*buffer.get(at + 1)?, *buffer.get(at + 2)?]));
            }
        }
    }
}

/// Buffers are reused without being cleared, so a cut frame runs on into the end of an earlier one, marker and all.
#[derive(Default)]
pub(super) struct Endings(VecDeque<Ending>);

#[derive(Clone, Copy)]
struct Ending {
    length: usize,
    end: u64,
    whole: u64,
}

impl Endings {
    /// Whether `frame` ends with the very bytes, in the very place, of a different recent frame.
    pub(super) fn is_left_over(&mut self, frame: &[u8]) -> bool {
        let end = &frame[frame.len().saturating_sub(ENDING_BYTES)..];
        let mut values = [false; 256];
        end.iter().for_each(|&byte| values[usize::from(byte)] = true);
        if values.iter().filter(|&&present| present).count() < VALUES_IN_A_TELLING_ENDING {
            return false;
        }
        let new = Ending { length: frame.len(), end: digest(end), whole: digest(frame) };
        let owner = self.0.iter().copied().find(|old| (old.length, old.end) == (new.length, new.end)).unwrap_or(new);
        self.0.truncate(ENDINGS_KEPT - 1);
        self.0.push_front(owner);
        owner.whole != new.whole
    }
}

fn digest(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}
