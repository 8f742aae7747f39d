//! Limits on a PDF's streams. hayro has none, and would unpack a small forged file until the memory is full.

use std::io::{self, Read};

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::object::{Dict, Name, Stream};
use hayro::hayro_syntax::{Filter, Pdf};

use crate::imaging::fault::{Fault, MAX_DECODED_BYTES, check_size};
use crate::imaging::jpeg;

/// Of a font or a page's drawing instructions.
const MOST_UNPACKED_BYTES: u64 = 100_000_000;
/// Deflate cannot pack tighter than this.
const BEST_RATIO: u64 = 1032;
/// CMYK in 16 bits, and room for a predictor's byte on each row.
const MOST_BYTES_A_PIXEL: u64 = 9;

/// Images are checked when their page is read, so that one of them does not cost the other pages.
pub fn check_all_but_images(pdf: &Pdf) -> Result<(), Fault> {
    let is_image = |stream: &Stream| stream.dict().get::<Name>(b"Subtype").as_deref() == Some(&b"Image"[..]);
    let mut streams = pdf.objects().into_iter().filter_map(|object| object.into_stream());
    if streams.all(|stream| is_image(&stream) || unpacks_within(&stream, MOST_UNPACKED_BYTES)) {
        Ok(())
    } else {
        Err(Fault::TooComplex)
    }
}

pub fn check_image(stream: &Stream, (width, height): (u32, u32)) -> Result<(), Fault> {
    let (width, height) = (u64::from(width), u64::from(height));
    let fax_width = stream.dict().get::<Dict>(b"DecodeParms").and_then(|fax| fax.get::<u32>(b"Columns"));
    let is_fax = stream.filters().contains(&Filter::CcittFaxDecode);
    check_size(width.max(fax_width.filter(|_| is_fax).map_or(0, u64::from)), height, 1)?;
    if stream.filters()[..] == [Filter::DctDecode] {
        jpeg::check_whole(&stream.raw_data())?;
    }
    let most = (width * height * MOST_BYTES_A_PIXEL).clamp(MOST_UNPACKED_BYTES, MAX_DECODED_BYTES);
    if unpacks_within(stream, most) { Ok(()) } else { Err(Fault::TooComplex) }
}

fn unpacks_within(stream: &Stream, most: u64) -> bool {
    let layers = stream.filters().iter().take_while(|&filter| *filter == Filter::FlateDecode).count();
    if layers == 0 {
        return true;
    }
    let data = stream.raw_data();
    if (data.len() as u64).saturating_mul(BEST_RATIO.saturating_pow(layers as u32)) <= most {
        return true;
    }
    (1..=layers).all(|depth| {
        let packed: Box<dyn Read + '_> = Box::new(&data[..]);
        let mut unpacked = (0..depth).fold(packed, |inner, _| Box::new(ZlibDecoder::new(inner))).take(most + 1);
        // Damage is for the decoder to find.
        io::copy(&mut unpacked, &mut io::sink()).ok();
        unpacked.limit() > 0
    })
}
