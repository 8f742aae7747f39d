//! Instances of variable fonts, which PDF cannot embed, as Type 3 fonts of their outlines (ISO 32000-1, 9.6.5).
//!
//! printpdf writes no Type 3 fonts, and the subsetter makes instances only with a second copy of the font crates.

use std::collections::HashMap;

use lopdf::{Dictionary, Document, Object, Stream, dictionary};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::page::{Colour, GlyphRun, Segment, Shape, Transform};
use crate::text::Font;
use crate::units::Resolution;

/// A code is one byte.
const GLYPHS_IN_A_FONT: usize = 256;
/// Glyph space, in which viewers expect a Type 3 font to be.
const UNITS_PER_EM: f32 = 1000.0;

/// A page's content names them `T0`, `T1` and so on.
#[derive(Default)]
pub struct OutlinedFonts {
    /// Each with the text that it first stood for. They fill one font after another.
    glyphs: Vec<(Font, u16, String)>,
    places: HashMap<(Font, u16), usize>,
}

impl OutlinedFonts {
    /// Adds the operators that show the run to a page's content.
    pub fn show(&mut self, run: &GlyphRun, resolution: Resolution, content: &mut Vec<u8>) {
        let line = &run.line;
        let Transform { sx, ky, kx, sy, tx, ty } = run.dots_from_ems(resolution).pre_scale(1.0, -1.0);
        let mut text = format!("BT {sx} {ky} {kx} {sy} {tx} {ty} Tm\n");
        let (mut pen, mut current, mut copies_right) = ((0.0, 0.0), None, true);
        for glyph in &line.glyphs {
            let place = *self.places.entry((line.font, glyph.id)).or_insert_with(|| {
                self.glyphs.push((line.font, glyph.id, line.text_of(glyph).to_owned()));
                self.glyphs.len() - 1
            });
            copies_right &= self.glyphs[place].2 == line.text_of(glyph);
            let (font, code) = (place / GLYPHS_IN_A_FONT, place % GLYPHS_IN_A_FONT);
            if current.replace(font) != Some(font) {
                text += &format!("/T{font} 1 Tf ");
            }
            text += &format!("{:.5} {:.5} Td<{code:02X}>Tj\n", glyph.x - pen.0, pen.1 - glyph.y);
            pen = (glyph.x, glyph.y);
        }
        text += "ET\n";
        if !copies_right {
            text = format!("/Span<</ActualText<FEFF{}>>>BDC {text}EMC\n", utf16(&line.text));
        }
        content.extend_from_slice(text.as_bytes());
    }

    /// Adds the fonts to those of the document's first page.
    pub fn embed(&self, document: &mut Document) -> Result<(), Failure> {
        self.add_to(document).map_err(|error| Failure::system(msg!("internal-fault", detail = error.to_string())))
    }

    fn add_to(&self, document: &mut Document) -> lopdf::Result<()> {
        let page = document.page_iter().next().ok_or(lopdf::Error::PageNumberNotFound(1))?;
        let link = |from, key: &[u8]| document.get_dictionary(from)?.get(key)?.as_reference();
        let fonts = link(link(page, b"Resources")?, b"Font")?;
        for (index, glyphs) in self.glyphs.chunks(GLYPHS_IN_A_FONT).enumerate() {
            let font = type3_font(glyphs, document);
            let font = document.add_object(font);
            document.get_dictionary_mut(fonts)?.set(format!("T{index}"), font);
        }
        Ok(())
    }
}

fn type3_font(glyphs: &[(Font, u16, String)], document: &mut Document) -> Dictionary {
    let mut stream = |text: String| document.add_object(Stream::new(Dictionary::new(), text.into_bytes()));
    let (mut procedures, mut names, mut widths) = (Dictionary::new(), vec![Object::from(0)], Vec::new());
    let (mut unicode, mut all) = (String::new(), [0.0_f32; 4]);
    for (code, (font, glyph, text)) in glyphs.iter().enumerate() {
        let upright = Transform::from_scale(UNITS_PER_EM, -UNITS_PER_EM);
        let outline = font.outline(*glyph).and_then(|outline| outline.clone().transform(upright));
        let bounds = outline.as_ref().map(|outline| outline.bounds());
        let [left, bottom, right, top] = bounds.map_or([0.0; 4], |it| [it.left(), it.top(), it.right(), it.bottom()]);
        all = [all[0].min(left), all[1].min(bottom), all[2].max(right), all[3].max(top)];
        let width = font.advance(*glyph) * UNITS_PER_EM;
        let mut procedure = format!("{width} 0 {left} {bottom} {right} {top} d1\n");
        if let Some(outline) = outline {
            procedure.extend(Shape::from_path(&outline, Colour::BLACK).segments.iter().map(operator));
            procedure += "f\n";
        }
        procedures.set(format!("g{code}"), stream(procedure));
        names.push(Object::Name(format!("g{code}").into_bytes()));
        widths.push(Object::from(width));
        let text = if text.is_empty() { "\u{fffd}" } else { text };
        unicode += &format!("1 beginbfchar <{code:02X}> <{}> endbfchar\n", utf16(text));
    }
    let unicode = format!(
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n\
         /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
         /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n\
         1 begincodespacerange <00> <FF> endcodespacerange\n\
         {unicode}endcmap CMapName currentdict /CMap defineresource pop end end\n"
    );
    let numbers = |numbers: &[f32]| numbers.iter().copied().map(Object::from).collect::<Vec<_>>();
    dictionary! {
        "Type" => "Font",
        "Subtype" => "Type3",
        "FontBBox" => numbers(&all),
        "FontMatrix" => numbers(&[UNITS_PER_EM.recip(), 0.0, 0.0, UNITS_PER_EM.recip(), 0.0, 0.0]),
        "CharProcs" => procedures,
        "Encoding" => dictionary! { "Type" => "Encoding", "Differences" => names },
        "FirstChar" => 0,
        "LastChar" => glyphs.len() as i64 - 1,
        "Widths" => widths,
        "Resources" => Dictionary::new(),
        "ToUnicode" => stream(unicode),
    }
}

fn operator(segment: &Segment) -> String {
    match segment {
        Segment::Move(to) => format!("{:.1} {:.1} m\n", to.x, to.y),
        Segment::Line(to) => format!("{:.1} {:.1} l\n", to.x, to.y),
        Segment::Cubic(a, b, to) => format!("{:.1} {:.1} {:.1} {:.1} {:.1} {:.1} c\n", a.x, a.y, b.x, b.y, to.x, to.y),
        Segment::Close => "h\n".to_owned(),
    }
}

fn utf16(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}
