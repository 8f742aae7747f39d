//! How a page's samples are stored.

use super::directory::{Directory, tag};
use crate::i18n::msg;
use crate::imaging::fault::{Fault, MAX_DECODED_BYTES, check_size};

/// CMYK with transparency has five.
const MOST_SAMPLES: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Compression {
    None,
    /// Group 3's one-dimensional code, each row from a new byte and with no end-of-line marks.
    CcittRle,
    Group3,
    Group4,
    Lzw,
    OldJpeg,
    Jpeg,
    Deflate,
    PackBits,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Photometric {
    WhiteIsZero,
    BlackIsZero,
    Rgb,
    Palette,
    Cmyk,
    YCbCr,
}

pub struct Layout {
    pub width: usize,
    pub height: usize,
    /// To a sample.
    pub bits: usize,
    /// To a pixel.
    pub samples: usize,
    /// Whether each of a pixel's samples lies in chunks of its own.
    pub is_planar: bool,
    pub compression: Compression,
    pub photometric: Photometric,
    /// The pixels across and down that share their colour in YCbCr.
    pub subsampling: (usize, usize),
    /// A chunk is a strip or a tile. The last strip may have fewer rows; tiles are padded.
    pub chunk_size: (usize, usize),
    pub is_tiled: bool,
    /// Each chunk's offset and length in the file.
    pub chunks: Vec<(u64, u64)>,
}

impl Layout {
    pub fn of(directory: &Directory) -> Result<Self, Fault> {
        let required = |tag| {
            let number = directory.number(tag).filter(|&number| number > 0);
            number.ok_or_else(|| Fault::damaged(format!("tag {tag} is missing")))
        };
        let (width, height) = (required(tag::WIDTH)?, required(tag::HEIGHT)?);
        let compression = compression(directory)?;
        let (bits, samples) = depth(directory, compression)?;
        let bytes_a_pixel = samples * bits.div_ceil(8);
        check_size(width, height, bytes_a_pixel)?;

        let is_tiled = directory.has(tag::TILE_WIDTH);
        let (chunk_width, chunk_height) = match is_tiled {
            true => (required(tag::TILE_WIDTH)?, required(tag::TILE_HEIGHT)?),
            false => (width, required(tag::ROWS_PER_STRIP).map_or(height, |rows| rows.min(height))),
        };
        check_size(chunk_width, chunk_height, bytes_a_pixel)?;
        let padded = width.next_multiple_of(chunk_width) * height.next_multiple_of(chunk_height);
        if padded * bytes_a_pixel > 2 * MAX_DECODED_BYTES {
            return Err(Fault::TooLarge);
        }
        let photometric = photometric(directory, bits, samples)?;
        let subsampling = match directory.numbers(tag::YCBCR_SUBSAMPLING)?[..] {
            _ if photometric != Photometric::YCbCr => (1, 1),
            [across @ 1..=4, down @ 1..=4] => (across as usize, down as usize),
            _ => (2, 2),
        };
        Ok(Self {
            width: width as usize,
            height: height as usize,
            bits: bits as usize,
            samples: samples as usize,
            is_planar: samples > 1 && directory.number(tag::PLANAR_CONFIGURATION) == Some(2),
            compression,
            photometric,
            subsampling,
            chunk_size: (chunk_width as usize, chunk_height as usize),
            is_tiled,
            chunks: chunks(directory)?,
        })
    }

    /// To a pixel of one chunk.
    pub fn chunk_samples(&self) -> usize {
        if self.is_planar { 1 } else { self.samples }
    }

    pub fn is_jpeg(&self) -> bool {
        matches!(self.compression, Compression::Jpeg | Compression::OldJpeg)
    }

    pub fn is_fax(&self) -> bool {
        self.compression.is_fax()
    }
}

impl Compression {
    fn is_fax(self) -> bool {
        matches!(self, Self::CcittRle | Self::Group3 | Self::Group4)
    }
}

fn compression(directory: &Directory) -> Result<Compression, Fault> {
    Ok(match directory.number(tag::COMPRESSION).unwrap_or(1) {
        1 => Compression::None,
        2 => Compression::CcittRle,
        3 => Compression::Group3,
        4 => Compression::Group4,
        5 => Compression::Lzw,
        6 => Compression::OldJpeg,
        7 => Compression::Jpeg,
        8 | 32_946 => Compression::Deflate,
        32_773 => Compression::PackBits,
        code => return Err(Fault::Unsupported(msg!("picture-tiff-compression", code = code.to_string()))),
    })
}

/// Bits to a sample, and samples to a pixel.
fn depth(directory: &Directory, compression: Compression) -> Result<(u64, u64), Fault> {
    let each = directory.numbers(tag::BITS_PER_SAMPLE)?;
    let bits = each.first().copied().unwrap_or(1);
    let samples = directory.number(tag::SAMPLES_PER_PIXEL).unwrap_or(each.len().max(1) as u64);
    let is_known = match (compression, directory.number(tag::SAMPLE_FORMAT)) {
        _ if compression.is_fax() => (bits, samples) == (1, 1),
        (Compression::Jpeg | Compression::OldJpeg, _) => bits == 8,
        (_, None | Some(1 | 4)) => (1..=16).contains(&bits),
        (_, Some(3)) => bits == 32,
        _ => false,
    };
    if is_known && (1..=MOST_SAMPLES).contains(&samples) && each.iter().take(samples as usize).all(|&of| of == bits) {
        Ok((bits, samples))
    } else {
        Err(Fault::Unsupported(msg!("picture-tiff-samples", samples = samples, bits = bits)))
    }
}

fn photometric(directory: &Directory, bits: u64, samples: u64) -> Result<Photometric, Fault> {
    Ok(match (directory.number(tag::PHOTOMETRIC), samples) {
        (Some(0), _) => Photometric::WhiteIsZero,
        // A fax is black on white unless it says otherwise.
        (None, 1) if bits == 1 => Photometric::WhiteIsZero,
        (Some(1), _) | (None | Some(2 | 6), ..3) => Photometric::BlackIsZero,
        (None | Some(2), _) => Photometric::Rgb,
        (Some(3), _) if bits <= 8 => Photometric::Palette,
        (Some(5), 4..) => Photometric::Cmyk,
        (Some(6), 3) if bits == 8 => Photometric::YCbCr,
        (Some(code), _) => return Err(Fault::Unsupported(msg!("picture-tiff-colours", code = code.to_string()))),
    })
}

fn chunks(directory: &Directory) -> Result<Vec<(u64, u64)>, Fault> {
    let either = |of_tiles, of_strips| directory.numbers(if directory.has(of_tiles) { of_tiles } else { of_strips });
    let offsets = either(tag::TILE_OFFSETS, tag::STRIP_OFFSETS)?;
    let lengths = either(tag::TILE_BYTE_COUNTS, tag::STRIP_BYTE_COUNTS)?;
    // A writer that streams its output may leave the lengths out, or at 0.
    let length = |index: usize, offset: u64| {
        let stated = lengths.get(index).copied().filter(|&length| length > 0 || offset == 0);
        stated.unwrap_or(directory.container.length.saturating_sub(offset))
    };
    Ok(offsets.iter().enumerate().map(|(index, &offset)| (offset, length(index, offset))).collect())
}
