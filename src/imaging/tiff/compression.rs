//! Unpacks one strip or tile.

use std::io::Read;

use flate2::read::ZlibDecoder;
use hayro_ccitt::{DecodeSettings, EncodingMode};
use weezl::{BitOrder, LzwStatus};

use super::directory::{Directory, tag};
use super::jpeg;
use super::layout::{Compression, Layout};
use crate::imaging::fault::Fault;

/// No compression makes a chunk longer than twice its samples and this much for tables. More is not read.
const MOST_OVERHEAD: usize = 1 << 20;

/// The chunk's first `rows` rows, each from a new byte. A fax gives a whole byte to each pixel.
pub fn unpack(directory: &Directory, layout: &Layout, index: usize, rows: usize) -> Result<Vec<u8>, Fault> {
    let (width, (across, down)) = (layout.chunk_size.0, layout.subsampling);
    let is_in_blocks = (across, down) != (1, 1) && !layout.is_jpeg();
    let size = match is_in_blocks {
        true => width.div_ceil(across) * rows.div_ceil(down) * (across * down + 2),
        false => row_bytes(layout) * rows,
    };
    let &(offset, length) = layout.chunks.get(index).ok_or_else(|| Fault::damaged("too few strips or tiles"))?;
    let file = directory.container;
    // JPEG decodes with no error when it is cut short. The others run out of data, so a wrong length does no harm.
    let length = if layout.is_jpeg() { length } else { length.min(file.length.saturating_sub(offset)) };
    let most = if layout.compression == Compression::None { size } else { 2 * size + MOST_OVERHEAD };
    let mut data = file.bytes(offset, length.min(most as u64))?;
    if directory.number(tag::FILL_ORDER) == Some(2) && !layout.is_jpeg() {
        data.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
    let is_2d = directory.number(tag::T4_OPTIONS).is_some_and(|options| options & 1 != 0);
    let unpacked = match layout.compression {
        Compression::None => data,
        Compression::PackBits => pack_bits(&data, size),
        Compression::Lzw => lzw(&data, size)?,
        Compression::Deflate => inflate(&data, size)?,
        Compression::Group3 if is_2d => fax(&data, layout, rows, EncodingMode::Group3_2D)?,
        Compression::Group3 | Compression::CcittRle => fax(&data, layout, rows, EncodingMode::Group3_1D)?,
        Compression::Group4 => fax(&data, layout, rows, EncodingMode::Group4)?,
        Compression::Jpeg | Compression::OldJpeg => jpeg::decode(directory, layout, data, rows)?,
    };
    if unpacked.len() < size {
        return Err(Fault::damaged("fewer pixels than promised"));
    }
    Ok(if is_in_blocks { spread_blocks(&unpacked, layout, rows) } else { unpacked })
}

/// Of a row that [`unpack`] gives.
pub fn row_bytes(layout: &Layout) -> usize {
    let bits = if layout.is_fax() { 8 } else { layout.bits };
    (layout.chunk_size.0 * layout.chunk_samples() * bits).div_ceil(8)
}

/// TIFF 6.0, section 9.
fn pack_bits(mut data: &[u8], size: usize) -> Vec<u8> {
    let mut unpacked = Vec::with_capacity(size);
    while let Some((&header, rest)) = data.split_first().filter(|_| unpacked.len() < size) {
        let taken = match header {
            ..128 => usize::from(header) + 1,
            128 => 0,
            _ => 1,
        };
        let Some((run, rest)) = rest.split_at_checked(taken) else { break };
        match header {
            ..=128 => unpacked.extend_from_slice(run),
            _ => unpacked.resize(unpacked.len() + 257 - usize::from(header), run[0]),
        }
        data = rest;
    }
    unpacked
}

fn lzw(mut data: &[u8], size: usize) -> Result<Vec<u8>, Fault> {
    // Before TIFF 6.0 the codes were written from the lowest bit, which shows in the opening Clear code.
    let configuration = match data {
        [0, second, ..] if second & 1 != 0 => weezl::decode::Configuration::new(BitOrder::Lsb, 8),
        _ => weezl::decode::Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let mut decoder = configuration.with_yield_on_full_buffer(true).build();
    let (mut unpacked, mut filled) = (vec![0; size], 0);
    while filled < size {
        let step = decoder.decode_bytes(data, &mut unpacked[filled..]);
        (data, filled) = (&data[step.consumed_in..], filled + step.consumed_out);
        if filled < size && !matches!(step.status.map_err(Fault::damaged)?, LzwStatus::Ok) {
            break;
        }
    }
    unpacked.truncate(filled);
    Ok(unpacked)
}

fn inflate(data: &[u8], size: usize) -> Result<Vec<u8>, Fault> {
    let mut unpacked = Vec::with_capacity(size + 1);
    // Asking for one byte more reaches the checksum.
    ZlibDecoder::new(data).take(size as u64 + 1).read_to_end(&mut unpacked)?;
    Ok(unpacked)
}

/// 1 for each pixel of a black run, which the photometric interpretation may yet call white.
fn fax(data: &[u8], layout: &Layout, rows: usize, encoding: EncodingMode) -> Result<Vec<u8>, Fault> {
    struct Rows {
        pixels: Vec<u8>,
        width: usize,
    }
    impl hayro_ccitt::Decoder for Rows {
        fn push_row(&mut self, changes: &[u32]) {
            let start = self.pixels.len();
            let ends = changes.iter().map(|&end| end as usize).chain([self.width]);
            ends.enumerate().for_each(|(run, end)| self.pixels.resize(start + end, (run % 2) as u8));
        }
    }
    let width = layout.chunk_size.0;
    let settings = DecodeSettings {
        columns: width as u32,
        rows: rows as u32,
        end_of_block: true,
        end_of_line: false,
        rows_are_byte_aligned: layout.compression == Compression::CcittRle,
        encoding,
        // A telephone line spoils a row now and then, and Group 3 is made to go on with the next.
        strict: layout.compression != Compression::Group3,
        cancel: None,
    };
    let mut decoded = Rows { pixels: Vec::with_capacity(width * rows), width };
    hayro_ccitt::decode(data, &mut decoded, &settings).map_err(Fault::damaged)?;
    Ok(decoded.pixels)
}

/// Subsampled YCbCr comes in blocks of several Y, one Cb and one Cr (TIFF 6.0, section 21). Gives each pixel all three.
fn spread_blocks(blocks: &[u8], layout: &Layout, rows: usize) -> Vec<u8> {
    let (width, (across, down)) = (layout.chunk_size.0, layout.subsampling);
    let lumas = across * down;
    let pixel = |x: usize, y: usize| {
        let block = &blocks[(y / down * width.div_ceil(across) + x / across) * (lumas + 2)..];
        [block[y % down * across + x % across], block[lumas], block[lumas + 1]]
    };
    (0..rows).flat_map(|y| (0..width).flat_map(move |x| pixel(x, y))).collect()
}
