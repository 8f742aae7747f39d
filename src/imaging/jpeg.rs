//! The structure of a JPEG stream, which the decoders do not show.

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::fault::{Fault, check_size};

pub const START: [u8; 2] = [0xff, 0xd8];
pub const END: [u8; 2] = [0xff, 0xd9];
pub const SCAN: u8 = 0xda;

/// A marker and what follows its length.
pub type Segment = (u8, Vec<u8>);

/// Those after the start marker, up to the first scan's header, and the rest of the stream.
pub fn segments(stream: &[u8]) -> (Vec<Segment>, &[u8]) {
    let (mut found, mut rest) = (Vec::<Segment>::new(), stream.strip_prefix(&START).unwrap_or_default());
    while found.last().is_none_or(|segment| segment.0 != SCAN)
        && let &[0xff, marker, high, low, ref after @ ..] = rest
        && let Some(length) = u16::from_be_bytes([high, low]).checked_sub(2)
        && let Some((body, after)) = after.split_at_checked(length.into())
    {
        found.push((marker, body.to_vec()));
        rest = after;
    }
    (found, rest)
}

/// The decoders paint the lost part of a stream grey and say nothing, so the symbols there would be missed in silence.
pub fn check_whole(stream: &[u8]) -> Result<(), Fault> {
    if !stream.starts_with(&START) || segments(stream).1.windows(2).rev().any(|pair| pair == END) {
        return Ok(());
    }
    // Some devices leave out the end marker and nothing else.
    let side = usize::from(u16::MAX);
    let options = DecoderOptions::default().set_strict_mode(true).set_max_width(side).set_max_height(side);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new([stream, &END].concat()), options);
    decoder.decode_headers().map_err(Fault::damaged)?;
    decoder.dimensions().map_or(Ok(()), |(width, height)| check_size(width as u64, height as u64, 3))?;
    decoder.decode().map(drop).map_err(|_| Fault::damaged("the JPEG data ends early"))
}
