//! What matching needs of a picture, without its pixels.

use super::event::{Text, View};
use super::symbol_key::SymbolKey;
use super::zones;
use crate::geometry::{Point, Quad};
use crate::grade::{VerifiedPicture, VerifiedSymbol};
use crate::ocr::FoundZone;
use crate::scan::Trouble;
use crate::symbology::Decoded;

#[derive(Clone, Debug, Default)]
pub struct Scene {
    /// Width and height in pixels.
    pub(super) size: Point,
    pub(super) symbols: Vec<Seen>,
    pub(super) mirrored: bool,
    /// Where bars were made out but not read.
    pub(super) unread: Vec<Point>,
}

#[derive(Clone, Debug)]
pub(super) struct Seen {
    pub content: SymbolKey,
    pub text: String,
    pub outline: Quad,
    pub module_pixels: f32,
    pub view: View,
}

impl Scene {
    pub fn of(verified: &VerifiedPicture) -> Self {
        let seen = |VerifiedSymbol { found, assessment }: &VerifiedSymbol| {
            let picture = &assessment.picture;
            let blur = Some(picture.blur).filter(|blur| blur.is_finite());
            let grade = assessment.grade_seen_in_full();
            let (flawed, unfit) = (!picture.problems.is_empty(), assessment.is_unfit());
            let view = View { grade, range: grade.and(assessment.range()), blur, flawed, unfit, is_zone: false };
            Seen::new(&found.decoded, found.outline, found.module_pixels, view)
        };
        let grey = &verified.picture.grey;
        Self {
            size: Point::new(grey.width() as f32, grey.height() as f32),
            symbols: verified.symbols.iter().map(seen).chain(verified.zones.iter().filter_map(Seen::of_zone)).collect(),
            // A linear symbol cannot tell, so one that can speaks for the whole picture.
            mirrored: verified.symbols.iter().any(|symbol| symbol.found.mirrored),
            unread: verified
                .hints
                .iter()
                .filter(|hint| hint.trouble != Trouble::SearchStopped)
                .map(|hint| hint.outline.centre())
                .collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    pub fn texts(&self) -> impl Iterator<Item = Text> {
        self.symbols.iter().map(Seen::described)
    }

    pub(super) fn holds(&self, point: Point) -> bool {
        (0.0..=self.size.x).contains(&point.x) && (0.0..=self.size.y).contains(&point.y)
    }
}

impl Seen {
    pub fn new(decoded: &Decoded, outline: Quad, module_pixels: f32, view: View) -> Self {
        Self { content: SymbolKey::of(decoded), text: decoded.text.clone(), outline, module_pixels, view }
    }

    /// Only a valid zone says which label it is on. Any other may have been misread.
    fn of_zone(found: &FoundZone) -> Option<Self> {
        let (zone, outline) = (&found.report.zone, found.outline);
        let text = zone.to_string();
        found.report.is_valid().then(|| Self {
            content: SymbolKey::of_zone(&text),
            text: zones::alias(&text).text,
            outline,
            module_pixels: outline.at(0.0, 0.5).distance(outline.at(1.0, 0.5)) / zone.format().columns() as f32,
            view: View { is_zone: true, ..View::default() },
        })
    }

    pub fn described(&self) -> Text {
        Text { symbology: self.content.symbology, text: self.text.clone() }
    }
}
