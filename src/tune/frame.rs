//! The frame on the test page, whose measured place and size give the printer's offset and scale.

use crate::failure::Failure;
use crate::label::{Stock, StockKind};
use crate::print::Profile;
use crate::units::{Length, Rect, Size};

/// Paper at least this large takes the whole test on one page, with its instructions.
const SMALLEST_SHEET: Size = Size::mm(140.0, 200.0);

/// In whole millimetres, which a ruler shows best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RulerFrame(pub Rect);

/// What the user's ruler says. Whatever is left out stays as the profile has it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measured {
    /// From the paper's edges to the frame.
    pub left: Option<Length>,
    pub top: Option<Length>,
    pub width: Option<Length>,
    pub height: Option<Length>,
}

impl RulerFrame {
    pub fn is_on_a_sheet(stock: &Stock) -> bool {
        let Size { width, height } = stock.page;
        let is_large = width.min(height) >= SMALLEST_SHEET.width && width.max(height) >= SMALLEST_SHEET.height;
        is_large && (stock.kind == StockKind::Sheet || stock.per_page() == 1)
    }

    pub fn on(stock: &Stock) -> Self {
        let Size { width, height } = stock.page;
        let (area, inset) = match stock.slot(0) {
            _ if Self::is_on_a_sheet(stock) => (Rect { width, height, ..Rect::default() }, 15.0),
            label if label.width.min(label.height) >= Length::mm(30.0) => (label, 5.0),
            label => (label, 2.0),
        };
        let (x, y) = ((area.x.as_mm() + inset).round(), (area.y.as_mm() + inset).round());
        let side = |length: Length| (length.as_mm() - 2.0 * inset).floor().max(1.0);
        Self(Rect::mm(x, y, side(area.width), side(area.height)))
    }

    /// The profile with the corrections that would have put the frame where it belongs. The page had none.
    pub fn correct(self, measured: Measured, mut profile: Profile) -> Result<Profile, Failure> {
        let Rect { x, y, width, height } = self.0;
        for (start, found_start, length, found_length, offset, percent) in [
            (x, measured.left, width, measured.width, &mut profile.offset_x, &mut profile.scale_x),
            (y, measured.top, height, measured.height, &mut profile.offset_y, &mut profile.scale_y),
        ] {
            if let Some(found) = found_length {
                *percent = hundredths(100.0 * (length / found));
            }
            if let Some(found) = found_start {
                *offset = Length::mm(hundredths((start - found * (*percent / 100.0)).as_mm()));
            }
        }
        profile.check().map(|()| profile)
    }
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corrections_undo_what_the_printer_does() {
        let frame = RulerFrame::on(&Stock::named("Zweckform 3474").unwrap());
        assert_eq!(frame.0, Rect::mm(15.0, 15.0, 180.0, 267.0));
        let (across, down) = (|mm: f64| 0.99 * mm + 1.5, |mm: f64| 1.004 * mm - 0.8);
        let [left, top, width, height] =
            [across(15.0), down(15.0), across(195.0) - across(15.0), down(282.0) - down(15.0)]
                .map(|mm| Some(Length::mm(mm)));
        let profile = frame.correct(Measured { left, top, width, height }, Profile::default()).unwrap();
        for wanted in [10.0, 100.0, 200.0] {
            assert!((across(wanted * profile.scale_x / 100.0 + profile.offset_x.as_mm()) - wanted).abs() < 0.03);
            assert!((down(wanted * profile.scale_y / 100.0 + profile.offset_y.as_mm()) - wanted).abs() < 0.03);
        }
    }

    #[test]
    fn what_is_not_measured_stays_and_what_cannot_be_is_refused() {
        let frame = RulerFrame::on(&Stock::roll(Size::mm(58.0, 40.0)));
        let profile = Profile { offset_y: Length::mm(2.0), scale_y: 101.0, ..Profile::default() };
        let left = Measured { left: Some(Length::mm(4.0)), ..Measured::default() };
        assert_eq!(frame.correct(left, profile.clone()), Ok(Profile { offset_x: Length::mm(1.0), ..profile.clone() }));
        for mm in [0.0, 4.8, -48.0] {
            assert!(frame.correct(Measured { width: Some(Length::mm(mm)), ..left }, profile.clone()).is_err(), "{mm}");
        }
    }
}
