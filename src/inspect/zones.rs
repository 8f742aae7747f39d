//! A machine-readable zone is checked like a barcode. Its fields never reach the history.

use super::event::Text;

/// What is kept of a foreign zone: enough to tell it from the next one, and too little to tell whose it is.
pub(super) fn alias(text: &str) -> Text {
    let mut sum = flate2::Crc::new();
    text.lines().for_each(|line| sum.update(line.as_bytes()));
    Text { symbology: None, text: format!("MRZ {:04X}", sum.sum() as u16) }
}
