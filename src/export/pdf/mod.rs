//! Vector PDF at exact size.
//!
//! printpdf embeds the fonts and lays down the document. Its drawing operations would cost a hundred bytes of memory
//! for each bar, so each page is written and compressed here as it comes, and joined to the document at the end.

mod content;
mod deflate;
mod fonts;
mod pictures;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use printpdf::{Mm, PdfDocument, PdfPage, PdfSaveOptions};

use self::content::Content;
use self::deflate::Deflater;
use self::fonts::Fonts;
use self::pictures::Pictures;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::page::Page;
use crate::units::{Dots, Dpi, Length};

#[derive(Default)]
pub struct Pdf {
    sheets: Vec<Sheet>,
    fonts: Fonts,
    pictures: Pictures,
    deflater: Deflater,
    /// Kept between pages for its capacity.
    text: Vec<u8>,
    content_bytes: usize,
}

struct Sheet {
    /// In points.
    size: [f32; 2],
    deflated: Vec<u8>,
    pictures: Vec<usize>,
}

impl Pdf {
    pub fn add(&mut self, page: &Page, for_rasteriser: bool) {
        let size = [page.size.width, page.size.height].map(|side| side.as_points() as f32);
        self.text.clear();
        let content = Content::new(&mut self.text, &mut self.fonts, &mut self.pictures);
        let dot = |dpi: Dpi| match for_rasteriser {
            true => Length::inches(1.0) / f64::from(dpi.nominal()),
            false => dpi.length(Dots(1)),
        };
        let pictures = content.draw(page, [page.resolution.across, page.resolution.down].map(dot), size[1]);
        let deflated = self.deflater.deflate(&self.text);
        self.content_bytes += deflated.len();
        self.sheets.push(Sheet { size, deflated, pictures });
    }

    pub fn bytes_held(&self) -> usize {
        self.content_bytes + self.pictures.bytes_held()
    }

    pub fn finish(self, title: &str) -> Result<Document, Failure> {
        let mut source = PdfDocument::new(title);
        let info = &mut source.metadata.info;
        info.producer = concat!("labelproof ", env!("CARGO_PKG_VERSION")).to_owned();
        if let Ok(now) = printpdf::OffsetDateTime::from_unix_timestamp(jiff::Timestamp::now().as_second()) {
            (info.creation_date, info.modification_date) = (now, now);
        }
        // printpdf embeds a font when a page uses it, so one stand-in page shows every glyph.
        let specimen = self.fonts.embed(&mut source)?;
        source.pages.push(PdfPage::new(Mm(1.0), Mm(1.0), specimen));
        let mut document = source.to_lopdf_document(&PdfSaveOptions::default(), &mut Vec::new());
        document.compress();
        document.version = "1.7".to_owned();
        let pictures = self.pictures.embed(&mut document);
        replace_pages(&mut document, self.sheets, &pictures)
            .map_err(|error| Failure::system(msg!("internal-fault", detail = error.to_string())))?;
        Ok(document)
    }
}

fn replace_pages(document: &mut Document, sheets: Vec<Sheet>, pictures: &[ObjectId]) -> lopdf::Result<()> {
    let tree = document.catalog()?.get(b"Pages")?.as_reference()?;
    let stand_in = document.page_iter().next().ok_or(lopdf::Error::PageNumberNotFound(1))?;
    let link = |from, key: &[u8]| document.get_dictionary(from)?.get(key)?.as_reference();
    let (contents, resources) = (link(stand_in, b"Contents")?, link(stand_in, b"Resources")?);
    let fonts = link(resources, b"Font")?;
    document.objects.retain(|id, _| ![stand_in, contents].contains(id));
    document.set_object(resources, dictionary! { "Font" => fonts });

    let mut kids = Vec::with_capacity(sheets.len());
    for Sheet { size: [width, height], deflated, pictures: used } in sheets {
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
