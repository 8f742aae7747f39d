//! The symbols of test pages and targets.

use crate::failure::Failure;
use crate::symbology::{Options, Payload, Symbology, encode};
use crate::units::{Dots, Dpi, Length};

/// A Code 39 symbol of ratio 3 at exactly the dots asked for. Test pages need sizes that layout would refuse.
pub struct PlainSymbol {
    /// Where each bar starts, counted from the start of the quiet zone, and its width.
    pub(super) bars: Vec<(Dots, Dots)>,
    length: Dots,
}

impl PlainSymbol {
    /// Wider than the standard's 10, so that spread ink and neighbours leave that much.
    const QUIET_ZONE: i32 = 12;

    pub fn code39(text: &str, Dots(module): Dots, Dots(reduction): Dots) -> Result<Self, Failure> {
        let symbols = encode(&Payload::from_text(text), &Options::new(Symbology::Code39), None)
            .map_err(|error| Failure::input(error.message()))?;
        let (mut bars, mut x) = (Vec::new(), Self::QUIET_ZONE * module);
        for (index, modules) in symbols.iter().flat_map(|symbol| symbol.geometry().runs().concat()).enumerate() {
            let width = modules as i32 * module;
            bars.extend((index % 2 == 0).then_some((Dots(x + reduction / 2), Dots(width - reduction))));
            x += width;
        }
        Ok(Self { bars, length: Dots(x + Self::QUIET_ZONE * module) })
    }

    pub fn length_with_quiet_zones(&self, dpi: Dpi) -> Length {
        dpi.length(self.length)
    }
}
