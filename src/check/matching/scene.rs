//! What matching needs of a picture, without its pixels.

use super::content::Content;
use super::event::{Text, View};
use crate::geometry::{Point, Quad};
use crate::grade::{VerifiedPicture, VerifiedSymbol};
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
    pub content: Content,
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
            // Anything might lie in a quiet zone that is out of sight, so that view must not pass the label.
            let grade = assessment.grade().filter(|_| !assessment.lacks_a_quiet_zone());
            let view = View { grade, blur, flawed: !picture.problems.is_empty() };
            Seen::new(&found.decoded, found.outline, found.module_pixels, view)
        };
        let grey = &verified.picture.grey;
        Self {
            size: Point::new(grey.width() as f32, grey.height() as f32),
            symbols: verified.symbols.iter().map(seen).collect(),
            // A linear symbol cannot tell, so one that can speaks for the whole picture.
            mirrored: verified.symbols.iter().any(|symbol| symbol.found.mirrored),
            unread: verified.hints.iter().map(|hint| hint.outline.centre()).collect(),
        }
    }

    /// A flawless picture of a page of the run, as the reader would report it.
    #[cfg(any(test, feature = "internals"))]
    pub fn of_page(plan: &crate::run::Plan, page: usize) -> Result<Self, crate::failure::Failure> {
        const PIXELS_PER_MM: f32 = 20.0;
        let (labels, stock) = (plan.labels_on(page), &plan.spec().design.stock);
        let mut scene = Self { size: super::pose::point(stock.page) * PIXELS_PER_MM, ..Self::default() };
        for (label, symbols) in labels.clone().zip(super::SymbolLayout::new(plan)?.labels(labels)?) {
            let slot = stock.slot(plan.entry(label).slot);
            let corner = Point::new(slot.x.as_mm() as f32, slot.y.as_mm() as f32);
            symbols.iter().for_each(|printed| scene.add(printed, |point| (corner + point) * PIXELS_PER_MM));
        }
        Ok(scene)
    }

    #[cfg(any(test, feature = "internals"))]
    pub(super) fn add(&mut self, printed: &super::printed::Printed, picture_from_label: impl Fn(Point) -> Point) {
        let [top_left, top_right, bottom_right, bottom_left] =
            printed.place.outline().corners().map(&picture_from_label);
        let centre = printed.place.centre;
        let module_pixels =
            picture_from_label(centre).distance(picture_from_label(centre + Point::new(printed.place.module(), 0.0)));
        let view = View { grade: Some(crate::grade::Grade::BEST), blur: Some(0.3), flawed: false };
        let outline = Quad { top_left, top_right, bottom_right, bottom_left };
        self.symbols.push(Seen::new(&printed.decoded, outline, module_pixels, view));
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    pub(super) fn holds(&self, point: Point) -> bool {
        (0.0..=self.size.x).contains(&point.x) && (0.0..=self.size.y).contains(&point.y)
    }
}

impl Seen {
    fn new(decoded: &Decoded, outline: Quad, module_pixels: f32, view: View) -> Self {
        Self { content: Content::of(decoded), text: decoded.text.clone(), outline, module_pixels, view }
    }

    pub fn described(&self) -> Text {
        Text { symbology: Some(self.content.family), text: self.text.clone() }
    }
}
