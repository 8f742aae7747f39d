//! JPEG in a TIFF: the present kind (Technical Note 2), and the old one of TIFF 6.0, section 22.

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::directory::{Directory, tag};
use super::layout::{Compression, Layout, Photometric};
use crate::imaging::fault::Fault;
use crate::imaging::jpeg::{END, SCAN, START, Segment, segments};

const BASELINE_FRAME: u8 = 0xc0;
const EXTENDED_FRAME: u8 = 0xc1;
const HUFFMAN_TABLE: u8 = 0xc4;
const QUANTISATION_TABLE: u8 = 0xdb;
const RESTART_INTERVAL: u8 = 0xdd;
/// An old-style stream's tables and headers lie within this many bytes.
const LONGEST_HEADER: u64 = 1 << 16;
/// A writer may code the padding of a chunk's last blocks, which are at most this many pixels a side.
const LARGEST_BLOCK: usize = 32;

/// Old-style JPEG is mostly one ordinary stream, into which the strips merely point. That stream becomes the one chunk.
pub fn take_old_stream_whole(directory: &Directory, layout: &mut Layout) -> Result<(), Fault> {
    let (Compression::OldJpeg, Some(start @ 1..)) = (layout.compression, directory.number(tag::JPEG_STREAM)) else {
        return Ok(());
    };
    let file = directory.container;
    let holds = |offset: u64, marker: [u8; 2]| file.bytes(offset, 2).is_ok_and(|bytes| bytes == marker);
    let length = directory.number(tag::JPEG_STREAM_LENGTH).filter(|&length| length > 2);
    let stated_end = length.map(|length| start.saturating_add(length));
    let end = match (&layout.chunks[..], stated_end) {
        ([_, (second, _), ..], _) if holds(*second, START) => return Ok(()),
        ([], _) => stated_end.unwrap_or(file.length),
        ([(first, _), ..], Some(end)) if (start..end).contains(first) => {
            layout.chunks.iter().map(|&(offset, length)| offset.saturating_add(length)).fold(end, u64::max)
        }
        (_, Some(end)) if holds(end - 2, END) && old_header(directory)?.iter().any(|segment| segment.0 == SCAN) => end,
        _ => return Ok(()),
    };
    (layout.chunk_size, layout.is_tiled, layout.is_planar) = ((layout.width, layout.height), false, false);
    layout.chunks = vec![(start, end.saturating_sub(start))];
    Ok(())
}

/// The first `rows` rows of a chunk. Three samples to a pixel come out as RGB.
pub fn decode(directory: &Directory, layout: &Layout, data: Vec<u8>, rows: usize) -> Result<Vec<u8>, Fault> {
    let is_old = layout.compression == Compression::OldJpeg;
    let tables: Vec<u8> = directory.numbers(tag::JPEG_TABLES)?.into_iter().map(|byte| byte as u8).collect();
    let stream = match data.strip_prefix(&START) {
        None if is_old => old_stream(directory, layout, &data, rows)?,
        Some(rest) if tables.starts_with(&START) => [tables.strip_suffix(&END).unwrap_or(&tables), rest].concat(),
        _ => data,
    };
    let (width, height) = layout.chunk_size;
    let options = DecoderOptions::default()
        .set_strict_mode(!is_old)
        .set_max_width(width + LARGEST_BLOCK)
        .set_max_height(height + LARGEST_BLOCK);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(&stream), options);
    decoder.decode_headers().map_err(Fault::damaged)?;
    let stored = decoder.input_colorspace().unwrap_or(ColorSpace::Unknown);
    // With no JFIF header to say otherwise, the samples are what the tags call them.
    let is_plain_rgb = !is_old && layout.photometric == Photometric::Rgb && !is_jfif(&stream);
    let colours = match (layout.chunk_samples(), stored) {
        (1, _) => ColorSpace::Luma,
        (3, _) if !is_plain_rgb => ColorSpace::RGB,
        (4, ColorSpace::YCCK) => ColorSpace::CMYK,
        _ => stored,
    };
    decoder.set_options(options.jpeg_set_out_colorspace(colours));
    let pixels = decoder.decode().map_err(Fault::damaged)?;
    let (coded_width, samples) = (decoder.dimensions().map_or(0, |size| size.0), colours.num_components());
    if coded_width < width || samples != layout.chunk_samples() {
        return Err(Fault::damaged("the JPEG data is of another picture"));
    }
    if coded_width == width {
        return Ok(pixels);
    }
    Ok(pixels.chunks_exact(coded_width * samples).flat_map(|row| &row[..width * samples]).copied().collect())
}

fn is_jfif(stream: &[u8]) -> bool {
    segments(stream).0.iter().any(|(_, body)| body.starts_with(b"JFIF\0"))
}

fn old_header(directory: &Directory) -> Result<Vec<Segment>, Fault> {
    let (file, Some(start @ 1..)) = (directory.container, directory.number(tag::JPEG_STREAM)) else {
        return Ok(Vec::new());
    };
    Ok(segments(&file.bytes(start, file.length.saturating_sub(start).min(LONGEST_HEADER))?).0)
}

/// An old-style chunk is bare scan data. Its tables and headers stand elsewhere in the file, or only in the tags.
fn old_stream(directory: &Directory, layout: &Layout, data: &[u8], rows: usize) -> Result<Vec<u8>, Fault> {
    let mut header = old_header(directory)?;
    let has = |header: &[Segment], marker: u8| header.iter().any(|segment| segment.0 == marker);
    if !has(&header, QUANTISATION_TABLE) {
        header = header_from_tags(directory, layout)?;
    }
    let frame =
        header.iter_mut().find(|(marker, body)| matches!(*marker, BASELINE_FRAME | EXTENDED_FRAME) && body.len() > 6);
    let (_, frame) = frame.ok_or_else(|| Fault::damaged("no JPEG frame header"))?;
    frame[1..3].copy_from_slice(&(rows as u16).to_be_bytes());
    frame[3..5].copy_from_slice(&(layout.chunk_size.0 as u16).to_be_bytes());
    let components = frame[6..].iter().step_by(3).enumerate();
    let selectors = components.flat_map(|(index, &id)| [id, if index == 0 { 0 } else { 0x11 }]);
    let scan: Vec<u8> = [frame[5]].into_iter().chain(selectors).chain([0, 63, 0]).collect();
    if data.starts_with(&[0xff, SCAN]) {
        header.retain(|segment| segment.0 != SCAN);
    } else if !has(&header, SCAN) {
        header.push((SCAN, scan));
    }
    let mut stream = START.to_vec();
    for (marker, body) in header {
        stream.extend([0xff, marker].into_iter().chain((body.len() as u16 + 2).to_be_bytes()).chain(body));
    }
    Ok([&stream, data, &END].concat())
}

/// Baseline JPEG has two Huffman tables of each class: one for the first component, one for the others.
fn header_from_tags(directory: &Directory, layout: &Layout) -> Result<Vec<Segment>, Fault> {
    let (file, mut header) = (directory.container, Vec::new());
    let quantisers = directory.numbers(tag::JPEG_Q_TABLES)?;
    for (id, &offset) in (0..4).zip(&quantisers) {
        header.push((QUANTISATION_TABLE, [vec![id], file.bytes(offset, 64)?].concat()));
    }
    for (class, tag) in [(0, tag::JPEG_DC_TABLES), (0x10, tag::JPEG_AC_TABLES)] {
        for (id, &offset) in (0..2).zip(directory.numbers(tag)?.iter().cycle()) {
            let codes: u64 = file.bytes(offset, 16)?.into_iter().map(u64::from).sum();
            header.push((HUFFMAN_TABLE, [vec![class | id], file.bytes(offset, 16 + codes)?].concat()));
        }
    }
    if let Some(interval @ 1..) = directory.number(tag::JPEG_RESTART_INTERVAL) {
        header.push((RESTART_INTERVAL, (interval as u16).to_be_bytes().to_vec()));
    }
    let (samples, (across, down)) = (layout.chunk_samples() as u8, layout.subsampling);
    let last_quantiser = quantisers.len().clamp(1, 4) as u8 - 1;
    let sampling = |index: u8| if index == 0 && samples > 1 { (16 * across + down) as u8 } else { 0x11 };
    let components = (0..samples).flat_map(|index| [index + 1, sampling(index), index.min(last_quantiser)]);
    header.push((BASELINE_FRAME, [8, 0, 0, 0, 0, samples].into_iter().chain(components).collect()));
    Ok(header)
}
