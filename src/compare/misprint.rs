//! What a comparison finds. It is stored with a run's inspection.

use serde::{Deserialize, Serialize};

use super::master::Master;
use super::pair::Pair;
use super::stored::StoredImage;
use crate::i18n::{Message, msg};
use crate::imaging::GreyImage;
use crate::label::Design;
use crate::label::edit::rounded;
use crate::page::ObjectId;
use crate::units::{DotRect, Length, Rect};

/// In millimetres, what a detail shows round the fault.
const CONTEXT: f32 = 4.0;
const LONGEST_DETAIL: usize = 240;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub misprints: Vec<Misprint>,
    /// The objects that lie outside the picture, or that it is too coarse for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unchecked: Vec<ObjectId>,
}

impl Comparison {
    pub fn of_nothing(master: &Master) -> Self {
        Self { misprints: Vec::new(), unchecked: master.parts.iter().map(|part| part.id).collect() }
    }

    pub fn is_sound(&self) -> bool {
        self.misprints.is_empty() && self.unchecked.is_empty()
    }

    /// A sentence for each misprint, and one for what was not checked.
    pub fn messages(&self, design: &Design) -> Vec<Message> {
        self.misprints.iter().map(|misprint| misprint.message(design)).chain(self.unchecked_message(design)).collect()
    }

    pub fn unchecked_message(&self, design: &Design) -> Option<Message> {
        let names: Vec<_> =
            self.unchecked.iter().filter_map(|id| Some(design.object(*id)?.title().to_string())).collect();
        (!names.is_empty()).then(|| msg!("misprint-unchecked", objects = names.join(", ")))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MisprintKind {
    Missing,
    Faded,
    Shifted,
    CutOff,
    /// A wrong or missing character.
    Character,
    Blot,
    Void,
    DeadLine,
}

pub(super) struct Finding {
    pub kind: MisprintKind,
    pub object: Option<ObjectId>,
    pub window: DotRect,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Misprint {
    pub kind: MisprintKind,
    /// `None` on bare paper.
    pub object: Option<ObjectId>,
    pub place: Rect,
    /// An area round the place, as it was seen.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    seen: Option<(Rect, StoredImage)>,
}

/// A misprint's surroundings, as they should be and as they were seen.
pub struct Detail {
    pub expected: GreyImage,
    pub seen: GreyImage,
    /// The misprint's left, top, width and height, as shares of either picture.
    pub place: [f32; 4],
}

impl Misprint {
    pub(super) fn new(Finding { kind, object, window }: Finding, master: &Master, pair: &Pair) -> Self {
        let place = pair.canvas.area(window);
        let around = pair.canvas.window(place, CONTEXT);
        let seen = (!master.is_document).then(|| {
            let step = (around.width.max(around.height) as usize).div_ceil(LONGEST_DETAIL).max(1);
            let dark = pair.darkness.part(around).blurred(0.4 * (step - 1) as f32);
            let level = |x: usize, y: usize| {
                (235.0 * (1.0 - dark.levels[(y * step + step / 2) * dark.width + x * step + step / 2])) as u8
            };
            let image = GreyImage::from_fn(dark.width / step, dark.height() / step, level);
            let shown =
                DotRect { width: (image.width() * step) as i32, height: (image.height() * step) as i32, ..around };
            (rounded(pair.canvas.area(shown)), StoredImage(image))
        });
        Self { kind, object, place: rounded(place), seen }
    }

    pub fn message(&self, design: &Design) -> Message {
        let what = match self.kind {
            MisprintKind::Missing => msg!("misprint-missing"),
            MisprintKind::Faded => msg!("misprint-faded"),
            MisprintKind::Shifted => msg!("misprint-shifted"),
            MisprintKind::CutOff => msg!("misprint-cut-off"),
            MisprintKind::Character => msg!("misprint-character"),
            MisprintKind::Blot => msg!("misprint-blot"),
            MisprintKind::Void => msg!("misprint-void"),
            MisprintKind::DeadLine => msg!("misprint-dead-line"),
        };
        let object =
            self.object.and_then(|id| design.object(id)).map_or(msg!("misprint-paper"), |object| object.title());
        let [left, top] = [self.place.x + self.place.width / 2.0, self.place.y + self.place.height / 2.0]
            .map(|middle| middle.as_mm().round());
        msg!("misprint-line", object = object, what = what, left = left, top = top)
    }

    /// The place, and enough round it that a mark does not hide it and a mask does.
    pub fn surroundings(&self) -> Rect {
        let (Rect { x, y, width, height }, border) = (self.place, Length::mm(0.7));
        Rect { x: x - border, y: y - border, width: width + border * 2.0, height: height + border * 2.0 }
    }

    /// `None` for a document, of which no picture is kept.
    pub fn detail(&self, master: &Master) -> Option<Detail> {
        let (area, StoredImage(seen)) = self.seen.clone()?;
        let pixels_per_mm = seen.width() as f32 / area.width.as_mm() as f32;
        let Rect { x, y, width, height } = self.surroundings();
        let place = [(x - area.x) / area.width, (y - area.y) / area.height, width / area.width, height / area.height]
            .map(|share| share as f32);
        Some(Detail { expected: master.drawn(area, pixels_per_mm, [seen.width(), seen.height()]), seen, place })
    }
}
