//! For the benchmarks of the reader and the grader.

use std::path::Path;
use std::sync::Arc;

use crate::grade::Settings;
use crate::imaging::Picture;
use crate::job::verify::verify_picture;
use crate::scan::{ScanOptions, Scanner};
use crate::symbology::Family;

/// A picture in memory, so that no benchmark times the opening of its file. PDF417 and Code 39 are sought in it.
pub struct OpenPicture {
    picture: Arc<Picture>,
    scanner: Scanner,
}

impl OpenPicture {
    pub fn open(path: &Path) -> Result<Self, String> {
        let picture = Picture::open(path).map_err(|failure| failure.to_string())?.into();
        let only = [Family::Pdf417, Family::Code39].into_iter().collect();
        Ok(Self { picture, scanner: Scanner::new(ScanOptions { only, ..ScanOptions::default() }) })
    }

    /// Returns how many symbols were read.
    pub fn read(&mut self) -> usize {
        self.scanner.scan(&self.picture.grey).len()
    }

    /// Returns how many symbols were read and graded.
    pub fn grade(&mut self) -> usize {
        let verified = verify_picture(&mut self.scanner, self.picture.clone(), &Settings::default());
        verified.symbols.iter().filter(|symbol| symbol.assessment.grading().is_some()).count()
    }
}
