//! The barcode standards as pure functions, with no pixels.
//!
//! Writing goes [`Payload`] + [`Options`] -> [`encode`] -> [`Symbol`]s. Reading goes from codewords
//! ([`pdf417::decode`]) or characters ([`code39::decode`]) to [`Decoded`].

mod bounded;
mod charset;
pub mod code39;
mod collector;
mod decode_error;
mod decoded;
mod eci;
mod encode_error;
mod encoder;
mod joined;
pub mod notation;
mod options;
mod payload;
pub mod pdf417;
mod read_options;
mod symbol;
#[cfg(test)]
mod tests;
mod transmission;

pub use bounded::{OptionError, is_default};
pub use charset::Charset;
pub use collector::{Added, Collector};
pub use decode_error::DecodeError;
pub use decoded::Decoded;
pub use eci::Eci;
use eci::EciChange;
pub use encode_error::{EncodeError, Remedy};
pub use encoder::{Encoder, encode};
pub use joined::Joined;
pub use options::{Options, Symbology};
pub use payload::{MAX_PAYLOAD_BYTES, Payload};
pub use read_options::{CheckCharacter, Protocol, ReadOptions, Russian};
pub use symbol::{Fit, Fullness, QuietZone, Symbol};
pub use transmission::Transmission;
