//! ZPL. The label is one picture in hexadecimal, so no text of the user's can become a command.

use std::io::{self, Write};

use super::{Sensing, Thermal};
use crate::page::Bitmap;

/// The most that one `^GF` field may hold.
const MAX_FIELD_BYTES: usize = 99_999;
const HEX: &[u8; 16] = b"0123456789ABCDEF";

pub fn write(bitmap: &Bitmap, copies: usize, thermal: &Thermal, out: &mut impl Write) -> io::Result<()> {
    if let Some(darkness) = thermal.darkness {
        writeln!(out, "~SD{:02}", u8::from(darkness))?;
    }
    // An earlier job may have left the origin moved, or printing mirrored or reversed.
    writeln!(out, "^XA\n^PW{}\n^LL{}\n^LH0,0\n^PMN\n^LRN", bitmap.width(), bitmap.height())?;
    if let Some(speed) = thermal.speed {
        writeln!(out, "^PR{}", u8::from(speed))?;
    }
    match thermal.sensing {
        Some(Sensing::Gap) => writeln!(out, "^MNY")?,
        Some(Sensing::Mark) => writeln!(out, "^MNM")?,
        Some(Sensing::Continuous) => writeln!(out, "^MNN")?,
        None => {}
    }
    let row_bytes = bitmap.bytes_per_row();
    let strip_rows = (MAX_FIELD_BYTES / row_bytes).max(1);
    for (index, strip) in bitmap.bytes().chunks(strip_rows * row_bytes).enumerate() {
        write!(out, "^FO0,{}^GFA,{length},{length},{row_bytes},", index * strip_rows, length = strip.len())?;
        let digits = strip.iter().flat_map(|byte| [HEX[usize::from(byte >> 4)], HEX[usize::from(byte & 15)]]);
        out.write_all(&digits.collect::<Vec<_>>())?;
        writeln!(out, "^FS")?;
    }
    writeln!(out, "^PQ{copies}\n^XZ")
}
