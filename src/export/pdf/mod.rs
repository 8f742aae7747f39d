//! Vector PDF at exact size.
//!
//! printpdf embeds the fonts and lays down the document. Its drawing operations would cost a hundred bytes of memory
//! for each bar, so each page is written and compressed here as it comes, and joined to the document at the end.

mod content;
mod deflate;
mod fonts;
mod outlined;
mod pictures;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use printpdf::{Mm, PdfDocument, PdfPage, PdfSaveOptions};

use self::content::ContentStream;
use self::deflate::Deflater;
use self::fonts::Fonts;
use self::pictures::Pictures;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::page::Page;
use crate::units::{Dots, Dpi, Length, Size};

/// The paper of a printer that turns the PDF into dots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PdfPaper {
    /// A page of any other size would be centred on it, and so moved off the dots.
    pub size: Size,
    /// Where its dots start, from the left and from the top. The page moves by up to half a dot to stand on them.
    pub first_dot: [Length; 2],
}

impl PdfPaper {
    pub fn of(size: Size) -> Self {
        Self { size, first_dot: [Length::ZERO; 2] }
    }
}

#[derive(Default)]
pub struct Pdf {
    pages: Vec<EncodedPage>,
    fonts: Fonts,
    pictures: Pictures,
    deflater: Deflater,
    /// Kept between pages for its capacity.
    text: Vec<u8>,
    content_bytes: usize,
}

struct EncodedPage {
    /// In points.
    size: [f32; 2],
    deflated: Vec<u8>,
    pictures: Vec<usize>,
}

impl Pdf {
    pub fn add(&mut self, page: &Page, printer: Option<PdfPaper>) {
        let paper = printer.unwrap_or(PdfPaper::of(page.size));
        let size = [paper.size.width, paper.size.height].map(|side| side.as_points() as f32);
        self.text.clear();
        let content = ContentStream::new(&mut self.text, &mut self.fonts, &mut self.pictures);
        // A printer draws a PDF at 203 dpi for a head that has 203.2.
        let dot = [page.resolution.across, page.resolution.down].map(|dpi: Dpi| match printer {
            Some(_) => Length::inches(1.0) / f64::from(dpi.nominal()),
            None => dpi.length(Dots(1)),
        });
        let [right, down] = [0, 1].map(|axis| {
            let (first, dot) = (paper.first_dot[axis], dot[axis]);
            (first - dot * (first / dot).round()).as_points() as f32
        });
        let pictures = content.draw(page, dot, [right, size[1] - down]);
        let deflated = self.deflater.deflate(&self.text);
        self.content_bytes += deflated.len();
        self.pages.push(EncodedPage { size, deflated, pictures });
    }

    pub fn bytes_held(&self) -> usize {
        self.content_bytes + self.pictures.bytes_held()
    }

    pub fn finish(mut self, title: &str) -> Result<Document, Failure> {
        let mut source = PdfDocument::new(title);
        let info = &mut source.metadata.info;
        info.producer = concat!("labelproof ", env!("CARGO_PKG_VERSION")).to_owned();
        if let Ok(now) = printpdf::OffsetDateTime::from_unix_timestamp(jiff::Timestamp::now().as_second()) {
            (info.creation_date, info.modification_date) = (now, now);
        }
        // printpdf embeds a font when a page uses it, so one stand-in page shows every glyph.
        let every_glyph = self.fonts.embed(&mut source)?;
        source.pages.push(PdfPage::new(Mm(1.0), Mm(1.0), every_glyph));
        let mut document = source.to_lopdf_document(&PdfSaveOptions::default(), &mut Vec::new());
        self.fonts.outlined.embed(&mut document)?;
        document.compress();
        document.version = "1.7".to_owned();
        let pictures = self.pictures.embed(&mut document);
        replace_pages(&mut document, self.pages, &pictures)
            .map_err(|error| Failure::system(msg!("internal-fault", detail = error.to_string())))?;
        Ok(document)
    }
}

fn replace_pages(document: &mut Document, pages: Vec<EncodedPage>, pictures: &[ObjectId]) -> lopdf::Result<()> {
    let tree = document.catalog()?.get(b"Pages")?.as_reference()?;
    let stand_in = document.page_iter().next().ok_or(lopdf::Error::PageNumberNotFound(1))?;
    let link = |from, key: &[u8]| document.get_dictionary(from)?.get(key)?.as_reference();
    let (contents, resources) = (link(stand_in, b"Contents")?, link(stand_in, b"Resources")?);
    let fonts = link(resources, b"Font")?;
    document.objects.retain(|id, _| ![stand_in, contents].contains(id));
    document.set_object(resources, dictionary! { "Font" => fonts });

    let mut kids = Vec::with_capacity(pages.len());
    for EncodedPage { size: [width, height], deflated, pictures: used } in pages {
        // A page names only its own pictures, so that it stays small when it is split off.
        let own: Dictionary = used.iter().map(|&index| (format!("P{index}"), pictures[index].into())).collect();
        let resources: Object =
            if own.is_empty() { resources.into() } else { dictionary! { "Font" => fonts, "XObject" => own }.into() };
        let contents = document.add_object(Stream::new(dictionary! { "Filter" => "FlateDecode" }, deflated));
        let page = dictionary! {
            "Type" => "Page",
            "Parent" => tree,
            "MediaBox" => vec![0.into(), 0.into(), width.into(), height.into()],
            "Resources" => resources,
            "Contents" => contents,
        };
        kids.push(Object::from(document.add_object(page)));
    }
    document.set_object(tree, dictionary! { "Type" => "Pages", "Count" => kids.len() as i64, "Kids" => kids });
    // "Fit to page" would take the bars off their dots and the labels off their die cuts.
    let preferences = dictionary! { "PrintScaling" => "None", "PickTrayByPDFSize" => true, "Duplex" => "Simplex" };
    document.catalog_mut()?.set("ViewerPreferences", preferences);
    // printpdf claims PDF/X for every file.
    let info = document.trailer.get(b"Info")?.as_reference()?;
    document.get_dictionary_mut(info)?.remove(b"GTS_PDFXVersion");
    Ok(())
}
