//! From a payload to symbols, whatever the symbology.

use super::payload::MAX_PAYLOAD_BYTES;
use super::{EncodeError, Fit, Options, Payload, Symbol, code39, pdf417};
use crate::i18n::msg;

/// The symbols that hold `payload`: one, or several for Macro PDF417 and Code 39 concatenation.
pub fn encode(payload: &Payload, options: &Options, fit: Option<Fit>) -> Result<Vec<Symbol>, EncodeError> {
    Encoder::new(payload, options)?.symbols(fit)
}

/// A payload that is compacted and split, so that trying it in several boxes costs little.
#[derive(Clone, Debug)]
pub struct Encoder(Prepared);

#[derive(Clone, Debug)]
enum Prepared {
    Pdf417(pdf417::Prepared),
    /// Symbols that have one shape only.
    Linear(Vec<Symbol>),
}

impl Encoder {
    /// Fails for every reason but [`EncodeError::DoesNotFit`].
    pub fn new(payload: &Payload, options: &Options) -> Result<Self, EncodeError> {
        if payload.is_empty() {
            return Err(EncodeError::Empty);
        }
        if payload.bytes_held() > MAX_PAYLOAD_BYTES {
            return Err(EncodeError::without_remedy(msg!("symbol-payload-too-large", limit = MAX_PAYLOAD_BYTES)));
        }
        Ok(Self(match options {
            Options::Pdf417(settings) => Prepared::Pdf417(pdf417::Prepared::new(payload, settings)?),
            Options::Code39(settings) | Options::Code39Ru(settings) => {
                Prepared::Linear(code39::encode(payload, options.symbology(), settings)?)
            }
        }))
    }

    /// How many symbols there will be, in any box.
    pub fn count(&self) -> usize {
        match &self.0 {
            Prepared::Pdf417(prepared) => prepared.count(),
            Prepared::Linear(symbols) => symbols.len(),
        }
    }

    /// Whether [`Self::symbols`] would succeed. If not, the error is [`EncodeError::DoesNotFit`].
    pub fn check_fit(&self, fit: Fit) -> Result<(), EncodeError> {
        match &self.0 {
            Prepared::Pdf417(prepared) => prepared.shape(Some(fit)).map(drop),
            Prepared::Linear(symbols) => {
                let widths = symbols.iter().map(|symbol| symbol.width() + 2.0 * symbol.quiet_zone().horizontal);
                let needed = Fit { width: widths.fold(0.0, f64::max), height: 0.0 };
                if (Fit { height: 0.0, ..fit }).holds(needed) {
                    Ok(())
                } else {
                    Err(EncodeError::DoesNotFit { needed })
                }
            }
        }
    }

    pub fn symbols(&self, fit: Option<Fit>) -> Result<Vec<Symbol>, EncodeError> {
        (0..self.count()).map(|index| self.symbol(index, fit)).collect()
    }

    /// One of the symbols. An index past the end gives the last.
    pub fn symbol(&self, index: usize, fit: Option<Fit>) -> Result<Symbol, EncodeError> {
        let index = index.min(self.count() - 1);
        match &self.0 {
            Prepared::Pdf417(prepared) => prepared.symbol(index, fit),
            Prepared::Linear(symbols) => fit.map_or(Ok(()), |fit| self.check_fit(fit)).map(|()| symbols[index].clone()),
        }
    }
}
