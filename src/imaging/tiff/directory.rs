//! The directories of tags in a TIFF (TIFF 6.0, section 2) or a BigTIFF.

use std::io::{Read, Seek, SeekFrom};
use std::sync::{Mutex, PoisonError};

use crate::imaging::fault::Fault;

pub mod tag {
    pub const NEW_SUBFILE_TYPE: u16 = 254;
    pub const SUBFILE_TYPE: u16 = 255;
    pub const WIDTH: u16 = 256;
    pub const HEIGHT: u16 = 257;
    pub const BITS_PER_SAMPLE: u16 = 258;
    pub const COMPRESSION: u16 = 259;
    pub const PHOTOMETRIC: u16 = 262;
    pub const FILL_ORDER: u16 = 266;
    pub const STRIP_OFFSETS: u16 = 273;
    pub const ORIENTATION: u16 = 274;
    pub const SAMPLES_PER_PIXEL: u16 = 277;
    pub const ROWS_PER_STRIP: u16 = 278;
    pub const STRIP_BYTE_COUNTS: u16 = 279;
    pub const X_RESOLUTION: u16 = 282;
    pub const Y_RESOLUTION: u16 = 283;
    pub const PLANAR_CONFIGURATION: u16 = 284;
    pub const T4_OPTIONS: u16 = 292;
    pub const RESOLUTION_UNIT: u16 = 296;
    pub const PREDICTOR: u16 = 317;
    pub const COLOUR_MAP: u16 = 320;
    pub const TILE_WIDTH: u16 = 322;
    pub const TILE_HEIGHT: u16 = 323;
    pub const TILE_OFFSETS: u16 = 324;
    pub const TILE_BYTE_COUNTS: u16 = 325;
    pub const EXTRA_SAMPLES: u16 = 338;
    pub const SAMPLE_FORMAT: u16 = 339;
    pub const JPEG_TABLES: u16 = 347;
    pub const JPEG_STREAM: u16 = 513;
    pub const JPEG_STREAM_LENGTH: u16 = 514;
    pub const JPEG_RESTART_INTERVAL: u16 = 515;
    pub const JPEG_Q_TABLES: u16 = 519;
    pub const JPEG_DC_TABLES: u16 = 520;
    pub const JPEG_AC_TABLES: u16 = 521;
    pub const YCBCR_SUBSAMPLING: u16 = 530;
    pub const REFERENCE_BLACK_WHITE: u16 = 532;
    pub const EXIF: u16 = 34_665;
    /// Exposure time, F number and focal length.
    pub const OF_A_CAMERA: [u16; 3] = [33_434, 33_437, 37_386];
}

/// As in libtiff: a directory of more tags is some other data, reached by a wrong offset.
const MOST_TAGS: u64 = 4096;
/// More than the largest page has tiles of the smallest size, 16 x 16.
const MOST_VALUES: u64 = 1 << 20;
const RATIONAL: u64 = 5;

trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

/// The file's bytes, which several threads may ask for.
pub struct Container {
    input: Mutex<Box<dyn Input>>,
    pub length: u64,
    pub is_big_endian: bool,
    /// Of an offset: 4, or 8 in a BigTIFF.
    word: usize,
}

pub struct Directory<'a> {
    pub container: &'a Container,
    entries: Vec<u8>,
    /// 0 after the last.
    pub next: u64,
}

impl Container {
    /// Also gives the place of the first directory.
    pub fn open(input: impl Read + Seek + Send + 'static, length: u64) -> Result<(Self, u64), Fault> {
        let mut container = Self { input: Mutex::new(Box::new(input)), length, is_big_endian: false, word: 4 };
        let head = container.bytes(0, 4)?;
        container.is_big_endian = head[0] == b'M';
        container.word = if container.whole(&head[2..]) == 43 { 8 } else { 4 };
        let first = container.whole(&container.bytes(container.word as u64, container.word as u64)?);
        Ok((container, first))
    }

    pub fn bytes(&self, offset: u64, count: u64) -> Result<Vec<u8>, Fault> {
        if offset.saturating_add(count) > self.length {
            return Err(Fault::damaged("unexpected end of file"));
        }
        let mut bytes = vec![0; count as usize];
        let mut input = self.input.lock().unwrap_or_else(PoisonError::into_inner);
        input.seek(SeekFrom::Start(offset))?;
        input.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    pub fn directory(&self, offset: u64) -> Result<Directory<'_>, Fault> {
        let (counter, word) = (if self.word == 8 { 8 } else { 2 }, self.word as u64);
        let tags = self.whole(&self.bytes(offset, counter)?);
        if !(1..=MOST_TAGS).contains(&tags) {
            return Err(Fault::damaged("no directory of tags"));
        }
        let size = tags * (4 + 2 * word);
        let mut entries = self.bytes(offset + counter, size + word)?;
        let next = self.whole(&entries.split_off(size as usize));
        Ok(Directory { container: self, entries, next })
    }

    /// An unsigned number in the file's byte order.
    pub fn whole(&self, bytes: &[u8]) -> u64 {
        let append = |sum: u64, &byte: &u8| (sum << 8) | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }
}

impl Directory<'_> {
    pub fn has(&self, tag: u16) -> bool {
        self.entry(tag).is_some()
    }

    /// `None` if the tag is absent or cannot be read.
    pub fn number(&self, tag: u16) -> Option<u64> {
        self.values(tag, 1).ok()?.first().copied()
    }

    /// Empty if the tag is absent. A fraction gives two numbers.
    pub fn numbers(&self, tag: u16) -> Result<Vec<u64>, Fault> {
        self.values(tag, MOST_VALUES)
    }

    /// Empty if the tag is absent or cannot be read.
    pub fn ratios(&self, tag: u16) -> Vec<f64> {
        let numbers = self.numbers(tag).unwrap_or_default();
        if self.entry(tag).is_some_and(|entry| self.container.whole(&entry[2..4]) == RATIONAL) {
            numbers.as_chunks().0.iter().map(|&[above, below]| above as f64 / below as f64).collect()
        } else {
            numbers.into_iter().map(|number| number as f64).collect()
        }
    }

    fn entry(&self, tag: u16) -> Option<&[u8]> {
        let mut entries = self.entries.chunks_exact(4 + 2 * self.container.word);
        entries.find(|entry| self.container.whole(&entry[..2]) == u64::from(tag))
    }

    fn values(&self, tag: u16, most: u64) -> Result<Vec<u64>, Fault> {
        let (file, Some(entry)) = (self.container, self.entry(tag)) else { return Ok(Vec::new()) };
        let (count, field) = entry[4..].split_at(file.word);
        let (size, parts) = match file.whole(&entry[2..4]) {
            1 | 6 | 7 => (1, 1),
            3 | 8 => (2, 1),
            4 | 9 | 13 => (4, 1),
            RATIONAL => (4, 2),
            16..=18 => (8, 1),
            other => return Err(Fault::damaged(format!("tag {tag} has type {other}"))),
        };
        let count = file.whole(count);
        let wanted = count.min(most) * size * parts;
        let is_inline = count.saturating_mul(size * parts) <= file.word as u64;
        let bytes = if is_inline { field[..wanted as usize].to_vec() } else { file.bytes(file.whole(field), wanted)? };
        Ok(bytes.chunks_exact(size as usize).map(|value| file.whole(value)).collect())
    }
}
