//! Reading back the black and white PWG raster that a job was spooled as.

use std::io::{self, BufRead, ErrorKind};

use super::pwg::{HEADER_BYTES, SYNC_WORD};
use crate::page::Bitmap;

/// One page at a time.
pub struct PwgPages<R> {
    source: R,
    is_begun: bool,
}

impl<R: BufRead> PwgPages<R> {
    pub fn new(source: R) -> Self {
        Self { source, is_begun: false }
    }

    fn bytes<const COUNT: usize>(&mut self) -> io::Result<[u8; COUNT]> {
        let mut bytes = [0; COUNT];
        self.source.read_exact(&mut bytes).map(|()| bytes)
    }

    fn page(&mut self) -> io::Result<Option<Bitmap>> {
        if !std::mem::replace(&mut self.is_begun, true) && self.bytes::<4>()? != SYNC_WORD {
            return Err(ErrorKind::InvalidData.into());
        }
        if self.source.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let header = self.bytes::<HEADER_BYTES>()?;
        let [width, height] =
            [372, 376].map(|at| u32::from_be_bytes(std::array::from_fn(|byte| header[at + byte])) as usize);
        let (mut page, mut y) = (Bitmap::blank(width, height), 0);
        while y < height {
            let [repeats] = self.bytes()?;
            let line = self.line(page.bytes_per_row())?;
            let end = height.min(y + 1 + usize::from(repeats));
            (y..end).for_each(|y| page.row_mut(y).copy_from_slice(&line));
            y = end;
        }
        Ok(Some(page))
    }

    fn line(&mut self, length: usize) -> io::Result<Vec<u8>> {
        let mut line = Vec::with_capacity(length);
        while line.len() < length {
            let ([code], start) = (self.bytes()?.map(usize::from), line.len());
            if code < 128 {
                let [value] = self.bytes()?;
                line.resize(start + code + 1, value);
            } else {
                line.resize(start + 257 - code, 0);
                self.source.read_exact(&mut line[start..])?;
            }
        }
        if line.len() == length { Ok(line) } else { Err(ErrorKind::InvalidData.into()) }
    }
}

impl<R: BufRead> Iterator for PwgPages<R> {
    type Item = io::Result<Bitmap>;

    fn next(&mut self) -> Option<Self::Item> {
        self.page().transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::{PwgColour, pwg};
    use crate::page::Page;
    use crate::units::{DotRect, Resolution, Size};

    #[test]
    fn pages_come_back_dot_for_dot_and_a_cut_one_is_an_error() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pages = [Bitmap::blank(2501, 600), Bitmap::blank(3, 1)];
        pages[0].fill(DotRect::new(5, 20, 2400, 300), true);
        (0..2501).for_each(|x| pages[0].set(x, 599, random.bool()));
        let mut raster = SYNC_WORD.to_vec();
        let page = Page::new(Size::mm(1.0, 1.0), Resolution::DEFAULT);
        pages.iter().for_each(|dots| pwg::write(dots, &page, PwgColour::Black, &mut raster).unwrap());
        assert!(PwgPages::new(&raster[..]).map(Result::unwrap).eq(pages));
        assert!(PwgPages::new(&raster[..raster.len() - 1]).nth(1).unwrap().is_err());
    }
}
