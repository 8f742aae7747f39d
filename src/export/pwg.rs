//! PWG raster (PWG 5102.4). A page covers the whole paper, margins included.

use std::io::{self, Write};

use crate::page::{Bitmap, Page};

/// CUPS raster shares this, the header's size and the compression.
pub const SYNC_WORD: &[u8] = b"RaS2";
pub const HEADER_BYTES: usize = 1796;
const LONGEST_RUN: usize = 128;
const MOST_LINE_REPEATS: usize = 256;

/// Every dot is pure black or white in all three, so the printer has nothing to dither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PwgColour {
    #[default]
    Black,
    Grey,
    Rgb,
}

impl PwgColour {
    /// The smallest first.
    pub const ALL: [Self; 3] = [Self::Black, Self::Grey, Self::Rgb];

    /// As in `pwg-raster-document-type-supported`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Black => "black_1",
            Self::Grey => "sgray_8",
            Self::Rgb => "srgb_8",
        }
    }
}

/// How one dot is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    /// Of each colour: 1 or 8.
    pub bits: usize,
    pub colours: usize,
    /// Whether a high value is ink. Otherwise it is light.
    counts_ink: bool,
}

impl Pixel {
    /// By the header's numbers: spaces 0 and 18 are grey, 1 and 19 are RGB, and 3 is black.
    pub fn of(space: i32, bits: i32) -> Option<Self> {
        let colours = match (space, bits) {
            (0 | 3 | 18, 1 | 8) => 1,
            (1 | 19, 8) => 3,
            _ => return None,
        };
        Some(Self { bits: bits as usize, colours, counts_ink: space == 3 })
    }
}

pub fn write(bitmap: &Bitmap, page: &Page, colour: PwgColour, out: &mut impl Write) -> io::Result<()> {
    let (space, bits, colours) = match colour {
        PwgColour::Black => (3, 1, 1),
        PwgColour::Grey => (18, 8, 1),
        PwgColour::Rgb => (19, 8, 3),
    };
    let mut data = vec![0; HEADER_BYTES];
    data[..9].copy_from_slice(b"PwgRaster");
    for (offset, value) in [
        (276, page.resolution.across.nominal() as usize), // HWResolution
        (280, page.resolution.down.nominal() as usize),
        (340, 1),                                            // NumCopies
        (352, page.size.width.as_points().round() as usize), // PageSize
        (356, page.size.height.as_points().round() as usize),
        (372, bitmap.width()),
        (376, bitmap.height()),
        (384, bits),                                          // BitsPerColor
        (388, bits * colours),                                // BitsPerPixel
        (392, (bitmap.width() * bits * colours).div_ceil(8)), // BytesPerLine
        (400, space),                                         // ColorSpace
        (420, colours),                                       // NumColors
        (456, 1),                                             // CrossFeedTransform
        (460, 1),                                             // FeedTransform
        (480, 0xff_ffff),                                     // AlternatePrimary
    ] {
        data[offset..][..4].copy_from_slice(&(value as u32).to_be_bytes());
    }
    compress(bitmap, Pixel { bits, colours, counts_ink: colour == PwgColour::Black }, &mut data);
    out.write_all(&data)
}

pub fn compress(bitmap: &Bitmap, pixel: Pixel, data: &mut Vec<u8>) {
    let (mut y, blank) = (0, if pixel.counts_ink { 0 } else { 255 });
    while y < bitmap.height() {
        let row = bitmap.row(y);
        let lines = (y..bitmap.height()).take(MOST_LINE_REPEATS).take_while(|&next| bitmap.row(next) == row).count();
        data.push((lines - 1) as u8);
        let values: Vec<_> = match pixel.bits {
            1 => row.iter().map(|dots| dots ^ blank).collect(),
            _ => (0..bitmap.width()).map(|x| if bitmap.is_ink(x, y) { !blank } else { blank }).collect(),
        };
        pack(&values, pixel.colours, data);
        y += lines;
    }
}

/// One line as repeated and literal runs. Each value stands for a pixel of `colours` equal bytes.
fn pack(mut line: &[u8], colours: usize, data: &mut Vec<u8>) {
    while let [first, ..] = line {
        let window = &line[..line.len().min(LONGEST_RUN)];
        let repeated = window.iter().take_while(|value| *value == first).count();
        let literal = window.windows(2).position(|pair| pair[0] == pair[1]).unwrap_or(window.len());
        let (code, values, taken) = if literal > 1 {
            (257 - literal, &window[..literal], literal)
        } else {
            (repeated - 1, &window[..1], repeated)
        };
        data.push(code as u8);
        data.extend(values.iter().flat_map(|&value| std::iter::repeat_n(value, colours)));
        line = &line[taken..];
    }
}
