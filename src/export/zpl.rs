//! ZPL. The label is one picture in hexadecimal, so no text of the user's can become a command.

use std::io::{self, Write};

use super::{Sensing, Thermal};
use crate::page::Bitmap;

/// The most that one `^GF` field may hold.
const MAX_FIELD_BYTES: usize = 99_999;
/// What one letter can count.
const LONGEST_RUN: usize = 400;
const HEX: &[u8; 16] = b"0123456789ABCDEF";

pub fn write(bitmap: &Bitmap, copies: usize, thermal: &Thermal, out: &mut impl Write) -> io::Result<()> {
    if let Some(darkness) = thermal.darkness {
        writeln!(out, "~SD{:02}", u8::from(darkness))?;
    }
    // An earlier job may have left other units or a conversion between resolutions (equal ones end it), half the
    // dots, its picture kept for the next label, the origin moved, or printing upside down, mirrored or reversed.
    writeln!(out, "^XA\n^MUd,300,300\n^JMA\n^MCY")?;
    writeln!(out, "^PW{}\n^LL{}\n^LH0,0\n^PON\n^PMN\n^LRN", bitmap.width(), bitmap.height())?;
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
        out.write_all(&compressed(strip, row_bytes))?;
        writeln!(out, "^FS")?;
    }
    writeln!(out, "^PQ{copies}\n^XZ")
}

/// The language's own shorthand for hexadecimal: `:` repeats a row, `,` leaves the rest of one blank, and letters
/// before a digit repeat it.
fn compressed(rows: &[u8], row_bytes: usize) -> Vec<u8> {
    let (mut text, mut digits, mut above) = (Vec::new(), Vec::new(), None);
    for row in rows.chunks(row_bytes) {
        if above.replace(row) == Some(row) {
            text.push(b':');
            continue;
        }
        let inked = row.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        digits.clear();
        digits.extend(row[..inked].iter().flat_map(|byte| [byte >> 4, byte & 15]));
        for run in digits.chunk_by(u8::eq).flat_map(|run| run.chunks(LONGEST_RUN)) {
            let (twenties, ones) = ((run.len() / 20) as u8, (run.len() % 20) as u8);
            text.extend((twenties > 0).then(|| b'f' + twenties));
            text.extend((ones > 0 && run.len() > 1).then(|| b'F' + ones));
            text.push(HEX[usize::from(run[0])]);
        }
        text.extend((inked < row.len()).then_some(b','));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_shortened_as_the_language_describes() {
        let rows = [[0x66; 20], [0x66; 20], [0; 20]].concat();
        assert_eq!(compressed(&rows, 20), b"h6:,", "h is 40");
        assert_eq!(compressed(&[0x66, 0x66, 0x66, 0x6b, 0], 5), b"M6B,", "M is 7");
        assert_eq!(compressed(&[0xff; 211], 211), b"zFgHF", "z is 400, and gH 22");
    }
}
