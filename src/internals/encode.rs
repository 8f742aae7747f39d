//! For the benchmark of the PDF417 encoder.

use crate::symbology::pdf417::{self, Columns, Level};
use crate::symbology::{Options, Payload, encode};

/// Each line of `labels` as the rows of a PDF417, in the hexadecimal form of `zint --dump`.
pub fn dump(labels: &str, columns: usize, level: usize) -> Result<Vec<u8>, String> {
    let (columns, level) = (Columns::new(columns).ok(), Level::new(level).ok());
    let options = Options::Pdf417(pdf417::Options { columns, level, ..pdf417::Options::default() });
    let mut out = Vec::new();
    for label in labels.lines() {
        for symbol in encode(&Payload::from_text(label), &options, None).map_err(|error| error.message().to_string())? {
            symbol.geometry().runs().iter().for_each(|row| dump_row(row, &mut out));
        }
    }
    Ok(out)
}

fn dump_row(widths: &[f64], out: &mut Vec<u8>) {
    let digit = |nibble: u64| b"0123456789ABCDEF"[nibble as usize & 15];
    let (mut modules, mut count) = (0u64, 0);
    for pair in widths.chunks(2) {
        let (bar, space) = (pair[0] as u32, pair.get(1).map_or(0, |&space| space as u32));
        modules = (modules << bar | ((1 << bar) - 1)) << space;
        count += bar + space;
        while count >= 8 {
            count -= 8;
            out.extend([digit(modules >> (count + 4)), digit(modules >> count), b' ']);
        }
    }
    let last = modules << (8 - count);
    out.extend(&[digit(last >> 4), digit(last)][..count.div_ceil(4) as usize]);
    out.pop_if(|byte| *byte == b' ');
    out.push(b'\n');
}
