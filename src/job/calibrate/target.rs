//! The page from which a camera learns its scale.

use std::path::Path;

use crate::export::{self, Format};
use crate::failure::Failure;
use crate::files;
use crate::grade::scale_target_text;
use crate::i18n::{msg, tr};
use crate::page::Page;
use crate::report::{Canvas, PlainSymbol, Type};
use crate::tune::Direction;
use crate::units::{Dots, Length, Resolution, Size};

/// From the widest view to the closest. Each is printed at the nearest whole number of dots, and says so.
const MODULES: [Length; 3] = [Length::mm(1.0), Length::mm(0.5), Length::mm(0.25)];
/// In millimetres.
const MARGIN: f32 = 8.0;
const BAR_HEIGHT: f32 = 14.0;

pub fn write_scale_target(path: &Path, size: Size, resolution: Resolution) -> Result<(), Failure> {
    let page = scale_target(size, resolution)?;
    files::write(path, &export::bytes(Format::Pdf, &tr!("calibration-target-title"), [page])?)
}

/// The scale target: symbols that each say how wide their own module is, and a ruler to check the printing by.
fn scale_target(size: Size, resolution: Resolution) -> Result<Page, Failure> {
    let mut canvas = Canvas::new(size, resolution);
    let (width, height) = (size.width.as_mm() as f32 - 2.0 * MARGIN, size.height.as_mm() as f32 - MARGIN);
    let ruler = ((width / 10.0).floor() * 10.0).clamp(10.0, 100.0);
    let mut y = canvas.paragraph(MARGIN, MARGIN, width, Type::HEADING, &tr!("calibration-target-title"));
    y = canvas.paragraph(MARGIN, y + 1.0, width, Type::BODY, &tr!("calibration-target-advice", mm = ruler));
    canvas.ruler(MARGIN, y + 2.0, ruler);
    y += 16.0;
    let mut drawn = 0;
    for module in MODULES {
        let dots = resolution.across.nearest_dots(module).max(Dots(2));
        let text = scale_target_text(resolution.across.length(dots));
        let symbol = PlainSymbol::code39(&text, dots, Dots(0))?;
        let length = symbol.length_with_quiet_zones(resolution.across).as_mm() as f32;
        if length <= width + MARGIN && y + BAR_HEIGHT <= height {
            canvas.symbol(&symbol, MARGIN + (width - length) / 2.0, y, BAR_HEIGHT, Direction::Across);
            (y, drawn) = (y + BAR_HEIGHT + 12.0, drawn + 1);
        }
    }
    if drawn == 0 {
        return Err(Failure::input(msg!("calibration-target-too-small")));
    }
    Ok(canvas.into_page())
}
