//! Puts a page's samples together from its strips or tiles.

use super::compression::{row_bytes, unpack};
use super::directory::{Directory, tag};
use super::layout::{Compression, Layout};
use crate::i18n::msg;
use crate::imaging::fault::Fault;
use crate::imaging::picture::narrowed;

const HORIZONTAL_PREDICTOR: u64 = 2;
const FLOATING_POINT_PREDICTOR: u64 = 3;

/// One byte to a sample, a pixel's samples side by side. Samples of under 8 bits keep their values; deeper ones are
/// narrowed, of which the first `colours` in each pixel are levels of light or ink.
pub fn read(directory: &Directory, layout: &Layout, colours: usize) -> Result<Vec<u8>, Fault> {
    if layout.is_planar && layout.subsampling != (1, 1) {
        return Err(Fault::Unsupported(msg!("picture-tiff-colours", code = "6")));
    }
    let may_predict = matches!(layout.compression, Compression::Lzw | Compression::Deflate);
    let predictor = directory.number(tag::PREDICTOR).filter(|_| may_predict).unwrap_or(1);
    let (bits, step, file) = (layout.bits, layout.chunk_samples(), directory.container);
    let deep = match (bits, predictor) {
        (8, HORIZONTAL_PREDICTOR) => {
            return assemble(directory, layout, |bytes, row| {
                row.copy_from_slice(bytes);
                accumulate(row, step, u8::wrapping_add);
            });
        }
        (..=8, 1) if bits == 8 || layout.is_fax() => {
            return assemble(directory, layout, |bytes, row| row.copy_from_slice(bytes));
        }
        (..8, 1) => {
            return assemble(directory, layout, |bytes, row| unpack_bits(bytes, bits, row, |value| value as u8));
        }
        (..16, 1) => {
            let widened = |value: u32| (value * u32::from(u16::MAX) / ((1 << bits) - 1)) as u16;
            assemble(directory, layout, |bytes, row| unpack_bits(bytes, bits, row, widened))
        }
        (16, 1 | HORIZONTAL_PREDICTOR) => assemble(directory, layout, |bytes, row| {
            let level = if file.is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            row.iter_mut().zip(bytes.as_chunks().0).for_each(|(sample, &pair)| *sample = level(pair));
            if predictor == HORIZONTAL_PREDICTOR {
                accumulate(row, step, u16::wrapping_add);
            }
        }),
        (32, 1..=FLOATING_POINT_PREDICTOR) => assemble(directory, layout, |bytes, row| {
            let mut words: Vec<u32> = if predictor == FLOATING_POINT_PREDICTOR {
                // The row holds every sample's highest byte, then every second byte, and so on.
                accumulate(bytes, step, u8::wrapping_add);
                let word = |at: usize| u32::from_be_bytes([0, 1, 2, 3].map(|byte| bytes[byte * row.len() + at]));
                (0..row.len()).map(word).collect()
            } else {
                bytes.chunks_exact(4).map(|word| file.whole(word) as u32).collect()
            };
            if predictor == HORIZONTAL_PREDICTOR {
                accumulate(&mut words, step, u32::wrapping_add);
            }
            let level = |word: u32| (f32::from_bits(word) * f32::from(u16::MAX)).round() as u16;
            row.iter_mut().zip(words).for_each(|(sample, word)| *sample = level(word));
        }),
        _ => Err(Fault::damaged(format!("predictor {predictor} with {bits} bits"))),
    }?;
    Ok(narrowed(&deep, layout.samples, if bits == 16 { colours } else { 0 }))
}

/// `convert` turns the bytes of one row of a chunk into its samples.
fn assemble<Sample: Copy + Default>(
    directory: &Directory,
    layout: &Layout,
    convert: impl Fn(&mut [u8], &mut [Sample]),
) -> Result<Vec<Sample>, Fault> {
    let &Layout { width, height, samples, chunk_size: (chunk_width, chunk_height), .. } = layout;
    let mut page = vec![Sample::default(); width * height * samples];
    let mut row = vec![Sample::default(); chunk_width * layout.chunk_samples()];
    let (across, down) = (width.div_ceil(chunk_width), height.div_ceil(chunk_height));
    for index in 0..across * down * samples / layout.chunk_samples() {
        let (left, top) = (index % across * chunk_width, index / across % down * chunk_height);
        let (columns, rows) = (chunk_width.min(width - left), chunk_height.min(height - top));
        let mut chunk = unpack(directory, layout, index, if layout.is_tiled { chunk_height } else { rows })?;
        for (y, bytes) in (top..top + rows).zip(chunk.chunks_exact_mut(row_bytes(layout))) {
            convert(bytes, &mut row);
            let place = &mut page[(y * width + left) * samples..][..columns * samples];
            if layout.is_planar {
                let plane = place.iter_mut().skip(index / (across * down)).step_by(samples);
                plane.zip(&row).for_each(|(sample, &value)| *sample = value);
            } else {
                place.copy_from_slice(&row[..columns * samples]);
            }
        }
    }
    Ok(page)
}

/// Undoes a predictor, which stores each sample as its difference from the one `step` before.
fn accumulate<Sample: Copy>(row: &mut [Sample], step: usize, add: impl Fn(Sample, Sample) -> Sample) {
    for at in step..row.len() {
        row[at] = add(row[at], row[at - step]);
    }
}

/// Samples of up to 16 bits, packed from the highest bit of each byte.
fn unpack_bits<Sample>(bytes: &[u8], bits: usize, row: &mut [Sample], sample: impl Fn(u32) -> Sample) {
    let (mut held, mut count, mut next) = (0u32, 0, 0);
    for place in row {
        while count < bits {
            (held, count, next) = ((held << 8) | u32::from(bytes[next]), count + 8, next + 1);
        }
        count -= bits;
        *place = sample((held >> count) & ((1 << bits) - 1));
    }
}
