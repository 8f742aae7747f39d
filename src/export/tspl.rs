//! TSPL. The label is one picture of a stated length, so no text of the user's can become a command.

use std::io::{self, Write};

use super::{Sensing, Thermal};
use crate::page::Bitmap;
use crate::units::Size;

pub fn write(bitmap: &Bitmap, size: Size, copies: usize, thermal: &Thermal, out: &mut impl Write) -> io::Result<()> {
    write!(out, "SIZE {:.1} mm,{:.1} mm\r\n", size.width.as_mm(), size.height.as_mm())?;
    let gap = thermal.gap.unwrap_or(Thermal::USUAL_GAP).as_mm();
    match thermal.sensing.or(thermal.gap.map(|_| Sensing::Gap)) {
        Some(Sensing::Gap) => write!(out, "GAP {gap:.1} mm,0 mm\r\n")?,
        Some(Sensing::Mark) => write!(out, "BLINE {gap:.1} mm,0 mm\r\n")?,
        Some(Sensing::Continuous) => write!(out, "GAP 0 mm,0 mm\r\n")?,
        None => {}
    }
    if let Some(darkness) = thermal.darkness {
        write!(out, "DENSITY {}\r\n", u8::from(darkness))?;
    }
    if let Some(speed) = thermal.speed {
        write!(out, "SPEED {}\r\n", u8::from(speed))?;
    }
    write!(out, "DIRECTION 1,0\r\nREFERENCE 0,0\r\nCLS\r\n")?;
    write!(out, "BITMAP 0,0,{},{},0,", bitmap.bytes_per_row(), bitmap.height())?;
    // Here a set bit is a dot left white.
    out.write_all(&bitmap.bytes().iter().map(|ink| !ink).collect::<Vec<_>>())?;
    write!(out, "\r\nPRINT 1,{copies}\r\n")
}
