//! Divides a stream of pages into the documents that a format needs.

use std::io::{self, Write};
use std::iter::Peekable;
use std::path::Path;

use super::cups_raster::CupsRaster;
use super::pdf::{Pdf, PdfPaper};
use super::{Format, PwgColour, Thermal, png, pwg, svg, tspl, zpl};
use crate::failure::Failure;
use crate::files;
use crate::page::{Move, Page, Turn};
use crate::render;

/// Viewers and print queues hold a whole PDF in memory, so a longer run goes out in parts.
const MAX_PDF_LABELS: usize = 20_000;
/// Only a run with a different photograph on each label comes near this.
const MAX_PDF_BYTES: usize = 300 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub format: Format,
    pub title: String,
    /// For paper that is fed sideways or upside down.
    pub turn: Turn,
    pub thermal: Thermal,
    pub intake: Intake,
    pages_per_pdf: usize,
}

/// What a printer has said about how it takes the format.
#[derive(Clone, Debug, PartialEq)]
pub enum Intake {
    /// Nothing: the document is a file, or goes to a printer that cannot be asked.
    Plain,
    Pdf(PdfPaper),
    Pwg(PwgColour),
    Driver(CupsRaster),
}

impl Settings {
    pub fn new(format: Format, title: &str) -> Self {
        Self {
            format,
            title: title.to_owned(),
            turn: Turn::None,
            thermal: Thermal::default(),
            intake: Intake::Plain,
            pages_per_pdf: usize::MAX,
        }
    }

    /// Lets a long run be divided between whole sheets.
    pub fn for_run(self, labels: usize, labels_per_page: usize) -> Self {
        let pages_per_pdf = if labels > MAX_PDF_LABELS { MAX_PDF_LABELS / labels_per_page.max(1) } else { usize::MAX };
        Self { pages_per_pdf: pages_per_pdf.max(1), ..self }
    }
}

/// The first document that the pages make: all of them as PDF, or the first of them as PNG or SVG.
pub fn bytes(format: Format, title: &str, pages: impl IntoIterator<Item = Page>) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let settings = Settings::new(format, title);
    if let Some(document) = Documents::new(&settings, pages.into_iter().map(Ok)).next_document()? {
        document.write(&mut bytes, Path::new(title))?;
    }
    Ok(bytes)
}

/// Draws each page only when its turn comes. A failure among the pages, such as a cancel, ends the export.
pub struct Documents<'a> {
    settings: &'a Settings,
    pages: Peekable<Box<dyn Iterator<Item = Result<Page, Failure>> + 'a>>,
}

pub struct Document<'d, 'a> {
    pub is_last: bool,
    source: &'d mut Documents<'a>,
    body: Body,
}

enum Body {
    Pdf(Box<Pdf>),
    Png(Page),
    Svg(Page),
    /// All the pages, each written as soon as it is drawn.
    Stream,
}

impl<'a> Documents<'a> {
    pub fn new(settings: &'a Settings, pages: impl Iterator<Item = Result<Page, Failure>> + 'a) -> Self {
        let pages: Box<dyn Iterator<Item = _>> = Box::new(pages.map(|page| Ok(turned(page?, settings.turn))));
        Self { settings, pages: pages.peekable() }
    }

    pub fn next_document(&mut self) -> Result<Option<Document<'_, 'a>>, Failure> {
        let body = match self.settings.format {
            Format::Pdf => self.gather_pdf()?.map(Body::Pdf),
            Format::Png => self.pages.next().transpose()?.map(Body::Png),
            Format::Svg => self.pages.next().transpose()?.map(Body::Svg),
            Format::Zpl | Format::Tspl | Format::Pwg | Format::CupsRaster | Format::Gdi => {
                self.pages.peek().map(|_| Body::Stream)
            }
        };
        let is_last = matches!(body, Some(Body::Stream)) || self.pages.peek().is_none();
        Ok(body.map(|body| Document { is_last, source: self, body }))
    }

    fn gather_pdf(&mut self) -> Result<Option<Box<Pdf>>, Failure> {
        let paper = if let Intake::Pdf(paper) = self.settings.intake { Some(paper) } else { None };
        let mut pdf = None;
        for page in self.pages.by_ref().take(self.settings.pages_per_pdf) {
            let pdf: &mut Box<Pdf> = pdf.get_or_insert_default();
            pdf.add(&page?, paper)?;
            if pdf.bytes_held() > MAX_PDF_BYTES {
                break;
            }
        }
        Ok(pdf)
    }

    /// The next page, and how many times in a row it stands where the format can say so.
    fn next_page(&mut self) -> Result<Option<(Page, usize)>, Failure> {
        let Some(page) = self.pages.next().transpose()? else { return Ok(None) };
        let mut copies = 1;
        while self.settings.format.is_thermal() && self.pages.next_if(|next| next.as_ref() == Ok(&page)).is_some() {
            copies += 1;
        }
        Ok(Some((page, copies)))
    }
}

impl Document<'_, '_> {
    /// `name` is what messages call the output.
    pub fn write(self, out: &mut impl Write, name: &Path) -> Result<(), Failure> {
        let unwritten = |error: io::Error| files::write_failure(name, &error);
        let settings = self.source.settings;
        match self.body {
            Body::Pdf(pdf) => pdf.write(&settings.title, out, name),
            Body::Png(page) => png::write(&render::bitmap(&page)?, page.resolution, out).map_err(unwritten),
            Body::Svg(page) => svg::write(&page, &settings.title, out).map_err(unwritten),
            Body::Stream => {
                if !settings.format.is_thermal() {
                    out.write_all(pwg::SYNC_WORD).map_err(unwritten)?;
                }
                settings.thermal.check(settings.format)?;
                while let Some((page, copies)) = self.source.next_page()? {
                    let bitmap = render::bitmap(&page)?;
                    match (settings.format, &settings.intake) {
                        (Format::Zpl, _) => zpl::write(&bitmap, copies, &settings.thermal, out),
                        (Format::Tspl, _) => tspl::write(&bitmap, page.size, copies, &settings.thermal, out),
                        (_, Intake::Driver(raster)) => raster.write(&bitmap, out),
                        (_, Intake::Pwg(colour)) => pwg::write(&bitmap, &page, *colour, out),
                        _ => pwg::write(&bitmap, &page, PwgColour::default(), out),
                    }
                    .map_err(unwritten)?;
                }
                Ok(())
            }
        }
    }
}

fn turned(mut page: Page, turn: Turn) -> Page {
    if turn != Turn::None {
        (page.size, page.resolution) = (turn.size(page.size), turn.resolution(page.resolution));
        let area = page.dots();
        page.items.iter_mut().for_each(|item| item.mark.apply(Move::onto(area, turn)));
    }
    page
}
