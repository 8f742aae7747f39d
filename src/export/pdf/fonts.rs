//! The glyphs in use, and the subsets of their fonts.

use std::hash::{DefaultHasher, Hash, Hasher};

use printpdf::{Codepoint, FontId, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt, TextItem};
use subsetter::GlyphRemapper;

use super::outlined::OutlinedFonts;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::text::Font;

#[derive(Default)]
pub struct Fonts {
    /// A page's content names them `F0`, `F1` and so on.
    subsets: Vec<Subset>,
    pub outlined: OutlinedFonts,
}

pub struct Subset {
    font: Font,
    remapper: GlyphRemapper,
    /// By the glyph's id in the whole font.
    letters: Vec<Option<Letter>>,
}

#[derive(Clone)]
pub struct Letter {
    /// The glyph's id in the subset.
    pub code: u16,
    /// In whole thousandths of an em, rounded down as printpdf writes it.
    pub width: i32,
    /// What copying the glyph gives: the text that it first stood for.
    pub text: String,
}

impl Fonts {
    pub fn subset_of(&mut self, font: Font) -> (usize, &mut Subset) {
        let index = self.subsets.iter().position(|subset| subset.font == font).unwrap_or_else(|| {
            self.subsets.push(Subset { font, remapper: GlyphRemapper::new(), letters: Vec::new() });
            self.subsets.len() - 1
        });
        (index, &mut self.subsets[index])
    }

    /// Adds the subsets to the document, and returns operations that show every glyph of each.
    pub fn embed(&mut self, document: &mut PdfDocument) -> Result<Vec<Op>, Failure> {
        let mut operations = vec![Op::StartTextSection];
        for (index, subset) in self.subsets.drain(..).enumerate() {
            let id = FontId(format!("F{index}"));
            document.resources.fonts.map.insert(id.clone(), PdfFont::new(subset.cut()?));
            let glyphs =
                subset.letters.into_iter().flatten().map(|letter| Codepoint::with_cid(letter.code, 0.0, letter.text));
            operations.push(Op::SetFont { font: PdfFontHandle::External(id), size: Pt(1.0) });
            operations.push(Op::ShowText { items: vec![TextItem::GlyphIds(glyphs.collect())] });
        }
        operations.push(Op::EndTextSection);
        Ok(operations)
    }
}

impl Subset {
    pub fn letter(&mut self, glyph: u16, text: &str) -> &Letter {
        let index = usize::from(glyph);
        if self.letters.len() <= index {
            self.letters.resize(index + 1, None);
        }
        self.letters[index].get_or_insert_with(|| Letter {
            code: self.remapper.remap(glyph),
            width: (self.font.advance(glyph) * 1000.0 + 0.001) as i32,
            text: if text.is_empty() { char::REPLACEMENT_CHARACTER.to_string() } else { text.to_owned() },
        })
    }

    fn cut(&self) -> Result<ParsedFont, Failure> {
        let (file, index) = self.font.file();
        let bytes = subsetter::subset(file, index, &self.remapper).ok();
        let mut font = bytes
            .and_then(|bytes| ParsedFont::from_bytes(&bytes, 0, &mut Vec::new()))
            .ok_or_else(|| Failure::input(msg!("export-font-unfit", family = self.font.family())))?;
        // ISO 32000-1, 9.6.4: six letters tell subsets apart, or a printer may reuse one from another job.
        let mut hasher = DefaultHasher::new();
        font.original_bytes.hash(&mut hasher);
        let tag: String = hasher.finish().to_le_bytes()[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
        font.font_name = Some(format!("{tag}+{}", self.font.postscript_name()));
        Ok(font)
    }
}
