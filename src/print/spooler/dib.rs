//! A page as the bitmap that Windows hands to a driver: one bit for each of the printer's dots, so nothing is scaled.

use super::offer::Drawing;
use crate::page::Bitmap;

/// A device-independent bitmap, to be drawn at the corner of the printable area.
///
/// Rows run from the bottom and are padded to four bytes. 0 is ink, as drivers that ignore the palette take it.
#[derive(Debug, PartialEq)]
pub struct Dib {
    pub width: usize,
    pub height: usize,
    pub bytes: Vec<u8>,
}

impl Dib {
    /// The part of the page that the printer can reach. `None` if there is none.
    pub fn of(page: &Bitmap, Drawing { surface, enlargement: [across, down], .. }: &Drawing) -> Option<Self> {
        let area = surface.printable;
        // The printable area of borderless paper begins outside it.
        let (left, top) = (area.x as isize, area.y as isize);
        let reach = |dots: usize, start: isize, most: i32| {
            usize::try_from((dots as isize - start).min(most as isize)).ok().filter(|&dots| dots > 0)
        };
        let width = reach(page.width() * across, left, area.width)?;
        let height = reach(page.height() * down, top, area.height)?;
        let stride = width.div_ceil(32) * 4;
        let mut bytes = vec![0xff; stride * height];
        for (y, row) in (top..).zip(bytes.chunks_exact_mut(stride).rev()) {
            let Ok(y) = usize::try_from(y) else { continue };
            let inked = page.row(y / down).iter().enumerate().filter(|(_, dots)| **dots != 0);
            let dots = inked.flat_map(|(at, dots)| {
                (0..8).filter(move |bit| dots & (0x80 >> bit) != 0).map(move |bit| 8 * at + bit)
            });
            for x in dots.flat_map(|x| x * across..(x + 1) * across) {
                if let Some(x) = x.checked_add_signed(-left).filter(|&x| x < width) {
                    row[x / 8] &= !(0x80 >> (x % 8));
                }
            }
        }
        Some(Self { width, height, bytes })
    }
}
