//! A run's spec as it is stored: JSON, compressed with zlib.

use std::io::{self, BufReader, BufWriter, Read};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::Serialize;

/// Above the largest table with the largest design.
const MAX_SPEC_BYTES: u64 = 1_000_000_000;

pub(super) fn pack(spec: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut out = BufWriter::new(ZlibEncoder::new(Vec::new(), Compression::fast()));
    serde_json::to_writer(&mut out, spec)?;
    out.into_inner()?.finish()
}

pub(super) fn unpacked(packed: &[u8]) -> impl Read {
    BufReader::new(ZlibDecoder::new(packed).take(MAX_SPEC_BYTES))
}
