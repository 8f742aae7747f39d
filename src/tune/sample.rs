//! The symbols of the test page. Each spells out how it was drawn, so a picture of it needs no other record.

use crate::i18n::{Message, msg};
use crate::symbology::{Decoded, Symbology};
use crate::units::{Dots, Dpi, Length, Resolution};

const MODULES_MM: [f64; 6] = [0.125, 0.17, 0.21, 0.25, 0.34, 0.5];
const REDUCTIONS_MM: [f64; 7] = [-0.07, 0.0, 0.04, 0.085, 0.125, 0.17, 0.25];
/// These are spelt with one letter, from A, so that the symbols fit small labels. Any other takes three characters.
const USUAL_DPI: [u32; 12] = [152, 180, 203, 300, 304, 305, 360, 400, 406, 600, 720, 1200];
const RADIX: u32 = 36;
/// Added to a reduction, which may be negative.
const BIAS: i32 = 8;

/// The way in which the widths of the bars run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    Across,
    Down,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Across, Self::Down];

    pub fn dpi(self, resolution: Resolution) -> Dpi {
        if self == Self::Across { resolution.across } else { resolution.down }
    }

    pub fn name(self) -> Message {
        if self == Self::Across { msg!("tune-across") } else { msg!("tune-down") }
    }

    fn sign(self) -> char {
        if self == Self::Across { '-' } else { '.' }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sample {
    pub direction: Direction,
    pub dpi: Dpi,
    pub module: Dots,
    pub reduction: Dots,
}

impl Sample {
    /// Each module with each reduction that leaves a third of a narrow element, from the finest.
    pub fn ladder(direction: Direction, dpi: Dpi) -> Vec<Self> {
        let dots = |mm| dpi.nearest_dots(Length::mm(mm));
        let modules = MODULES_MM.map(|mm| Dots(dots(mm).0.clamp(1, RADIX as i32 - 1)));
        let with_reductions = |module| REDUCTIONS_MM.map(|mm| Self { direction, dpi, module, reduction: dots(mm) });
        let mut ladder: Vec<_> = modules.into_iter().flat_map(with_reductions).collect();
        ladder.retain(|sample| 3 * sample.reduction.0.abs() <= 2 * sample.module.0);
        ladder.sort();
        ladder.dedup();
        ladder
    }

    /// What its Code 39 symbol holds: direction, resolution, module and reduction.
    pub fn text(self) -> String {
        let digit = |value: u32| char::from_digit(value % RADIX, RADIX).unwrap_or('0').to_ascii_uppercase();
        let nominal = self.dpi.nominal();
        let dpi = match USUAL_DPI.iter().position(|&usual| usual == nominal) {
            Some(index) => vec![10 + index as u32],
            None => vec![nominal / RADIX / RADIX, nominal / RADIX, nominal],
        };
        let values = dpi.into_iter().chain([self.module.0 as u32, (self.reduction.0 + BIAS) as u32]);
        [self.direction.sign()].into_iter().chain(values.map(digit)).collect()
    }

    pub fn of(decoded: &Decoded) -> Option<Self> {
        let text = str::from_utf8(&decoded.bytes).ok().filter(|_| decoded.symbology.read_as() == Symbology::Code39)?;
        let direction = Direction::BOTH.into_iter().find(|direction| text.starts_with(direction.sign()))?;
        let nominal = match text.len() {
            4 => *USUAL_DPI.get(usize::from(text.as_bytes()[1].checked_sub(b'A')?))?,
            6 => u32::from_str_radix(text.get(1..4)?, RADIX).ok()?,
            _ => return None,
        };
        Self::ladder(direction, Dpi::new(nominal)?).into_iter().find(|sample| sample.text() == text)
    }

    pub(super) fn module_width(self) -> Length {
        self.dpi.length(self.module)
    }

    /// As the test page captions it: module and reduction in dots.
    pub fn caption(self) -> String {
        format!("{}/{}", self.module.0, self.reduction.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<Sample> {
        Sample::of(&Decoded::new(Symbology::Code39, text.into(), text.into()))
    }

    #[test]
    fn every_sample_is_read_back_at_any_resolution() {
        for dpi in [72, 96, 203, 300, 600, 610, 1200, 2400].map(|dpi| Dpi::new(dpi).unwrap()) {
            for sample in Direction::BOTH.into_iter().flat_map(|direction| Sample::ladder(direction, dpi)) {
                assert_eq!(read(&sample.text()), Some(sample), "{}", sample.text());
            }
        }
    }

    #[test]
    fn other_symbols_are_no_samples() {
        assert_eq!(read("-C39").map(Sample::caption).as_deref(), Some("3/1"));
        for text in ["", "-", "PN-1", "-123", "-C3Z", "-Z39", "-C399", "-00039", "-Ш9", ".Ш139"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
