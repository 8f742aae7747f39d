//! Choosing among the frames in which a symbol was seen.

use std::sync::Arc;

use crate::grade::{Grade, VerifiedPicture, VerifiedSymbol};

/// The sharpest view of each different symbol in a series of frames, in the order in which they were first seen.
pub struct SharpestViews {
    views: Vec<View>,
    pictures_kept: usize,
}

pub struct View {
    /// The frame, with this one symbol.
    pub verified: VerifiedPicture,
    pub frames: usize,
    /// The lowest and the highest grade that any frame gave it.
    pub spread: Option<(Grade, Grade)>,
}

impl SharpestViews {
    /// Only that many views keep their pixels, so that a long watch does not fill the memory.
    pub fn new(pictures_kept: usize) -> Self {
        Self { views: Vec::new(), pictures_kept }
    }

    pub fn see(&mut self, frame: &VerifiedPicture) {
        for symbol in &frame.symbols {
            let is_same = |view: &View| view.verified.symbols[0].found.decoded == symbol.found.decoded;
            let index = self.views.iter().position(is_same).unwrap_or(self.views.len());
            let picture = if index < self.pictures_kept { frame.picture.clone() } else { Arc::default() };
            let alone = || VerifiedPicture {
                picture,
                symbols: vec![symbol.clone()],
                hints: Vec::new(),
                settings: frame.settings.clone(),
            };
            match self.views.get_mut(index) {
                None => self.views.push(View { verified: alone(), frames: 0, spread: None }),
                Some(view) if softness(symbol) < softness(&view.verified.symbols[0]) => view.verified = alone(),
                Some(_) => {}
            }
            let view = &mut self.views[index];
            view.frames += 1;
            if let Some(grade) = symbol.assessment.grade() {
                view.spread = Some(view.spread.map_or((grade, grade), |(low, high)| (low.min(grade), high.max(grade))));
            }
        }
    }

    pub fn views(&self) -> &[View] {
        &self.views
    }
}

/// The blur in modules, and more for a view that shows too little. The grade plays no part: that would flatter.
pub fn softness(symbol: &VerifiedSymbol) -> f32 {
    let shortfall = match symbol.assessment.grading() {
        None => 20.0,
        Some(_) if symbol.assessment.lacks_a_quiet_zone() => 10.0,
        Some(_) => 0.0,
    };
    shortfall + symbol.assessment.picture.blur.min(5.0)
}
