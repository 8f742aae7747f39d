//! Fast compression of many small streams.

use flate2::{Compress, Compression, FlushCompress, Status};

/// Kept between streams, as setting up costs more than one label's page does.
pub struct Deflater(Compress);

impl Default for Deflater {
    fn default() -> Self {
        Self(Compress::new(Compression::fast(), true))
    }
}

impl Deflater {
    pub fn deflate(&mut self, plain: &[u8]) -> Vec<u8> {
        self.0.reset();
        let mut deflated = Vec::new();
        loop {
            deflated.reserve(plain.len() / 2 + 64);
            let rest = &plain[self.0.total_in() as usize..];
            let status = self.0.compress_vec(rest, &mut deflated, FlushCompress::Finish);
            if status.expect("compressing into memory cannot fail") == Status::StreamEnd {
                deflated.shrink_to_fit();
                return deflated;
            }
        }
    }
}
