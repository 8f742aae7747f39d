//! PDF files, through hayro: scans with their own pixels, and drawn pages as artwork.
//!
//! [`contents`] lists what a page draws, [`raster`] chooses the pixels to give it, and [`paint`] fills them.

mod contents;
mod paint;
mod raster;
mod streams;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning};
use hayro::hayro_syntax::object::Dict;
use hayro::hayro_syntax::{LoadPdfError, Pdf};

use self::contents::Contents;
use self::raster::Raster;
use super::fault::{Fault, MAX_PAGES};
use super::picture::Picture;

/// Readers accept the header anywhere in this many first bytes.
const HEADER_WITHIN: usize = 1024;
/// hayro keeps the drawing instructions of each page that it has seen, so the file is parsed afresh after this many.
const PAGES_TO_A_PARSE: usize = 64;

pub struct PdfFile {
    /// With the number of pages that it has served.
    parsed: Mutex<(Arc<Pdf>, usize)>,
    pages: usize,
    is_cut_short: bool,
}

impl PdfFile {
    pub fn is_one(head: &[u8]) -> bool {
        last_place(&head[..head.len().min(HEADER_WITHIN)], b"%PDF-").is_some()
    }

    pub fn open(bytes: Vec<u8>) -> Result<Self, Fault> {
        let is_cut_short = last_place(&bytes, b"%%EOF") < last_place(&bytes, b" obj");
        let pdf = Pdf::new(bytes)?;
        let found = pdf.pages().len();
        if found == 0 {
            return Err(Fault::damaged("no pages"));
        }
        if found > MAX_PAGES {
            return Err(Fault::TooManyPages);
        }
        streams::check_all_but_images(&pdf)?;
        // hayro passes over the pages that it cannot find.
        let tree = pdf.xref().get::<Dict>(pdf.xref().root_id()).and_then(|root| root.get::<Dict>(b"Pages"));
        let has_lost_pages = tree.and_then(|tree| tree.get::<usize>(b"Count")).map_or(is_cut_short, |all| all > found);
        Ok(Self { parsed: Mutex::new((Arc::new(pdf), 0)), pages: found + usize::from(has_lost_pages), is_cut_short })
    }

    pub fn pages(&self) -> usize {
        self.pages
    }

    pub fn page(&self, index: usize) -> Result<Picture, Fault> {
        let pdf = self.parsed()?;
        let page = pdf.pages().get(index).ok_or(Fault::PagesLost)?;
        let contents = Contents::of(page, self.is_cut_short)?;
        let raster = Raster::for_page(&contents)?;
        let lost_an_image = Arc::new(AtomicBool::new(false));
        let flag = lost_an_image.clone();
        let warning_sink = Arc::new(move |warning: InterpreterWarning| {
            flag.fetch_or(matches!(warning, InterpreterWarning::ImageDecodeFailure), Relaxed);
        });
        let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
        let picture = match raster.is_of_a_scan && contents.is_images_alone() {
            true => paint::images(page, &raster, settings)?,
            false => paint::everything(page, &raster, &settings),
        };
        if lost_an_image.load(Relaxed) {
            return Err(Fault::damaged("an image does not decode"));
        }
        picture.at_density(raster.density)
    }

    fn parsed(&self) -> Result<Arc<Pdf>, Fault> {
        let (pdf, served) = &mut *self.parsed.lock().unwrap_or_else(PoisonError::into_inner);
        *served += 1;
        if served.is_multiple_of(PAGES_TO_A_PARSE) {
            *pdf = Arc::new(Pdf::new(pdf.data().clone())?);
        }
        Ok(pdf.clone())
    }
}

impl From<LoadPdfError> for Fault {
    fn from(error: LoadPdfError) -> Self {
        match error {
            LoadPdfError::Decryption(_) => Self::Password,
            LoadPdfError::Invalid => Self::damaged(error),
        }
    }
}

fn last_place(bytes: &[u8], word: &[u8]) -> Option<usize> {
    bytes.windows(word.len()).rposition(|window| window == word)
}
