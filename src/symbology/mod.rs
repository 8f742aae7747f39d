//! The barcode standards as pure functions, with no pixels.
//!
//! Writing goes [`Payload`] + [`Options`] -> [`encode`] -> [`Symbol`]s. Reading goes from codewords or characters to
//! [`Decoded`]. Each family has one folder, which meets the traits of [`spec`], and one line in the list below.

mod bounded;
mod charset;
mod collector;
mod contents;
mod decoded;
mod eci;
mod encode_error;
mod encoder;
mod families;
pub mod fields;
mod form;
mod geometry;
pub mod gs1;
mod gtin;
mod joined;
pub mod linear;
mod list;
pub mod marking;
pub mod matrix;
pub mod notation;
mod payload;
mod payloads;
mod segment;
mod segment_set;
mod spec;
mod stream;
mod symbol;
#[cfg(test)]
mod tests;
mod timestamp;
mod transmission;

pub mod code128;
pub mod code39;
pub mod datamatrix;
pub mod ean;
pub mod itf;
pub mod pdf417;
pub mod qr;

// Results and menus keep this order.
list::families! {
    Pdf417 in pdf417 { Pdf417: SPEC }
    Code39 in code39 { Code39: SPEC, Code39Ru: RUSSIAN_SPEC }
    Code128 in code128 { Code128: SPEC }
    Ean in ean { Ean13: EAN_13_SPEC, Ean8: EAN_8_SPEC, Upca: UPC_A_SPEC, Upce: UPC_E_SPEC }
    Itf in itf { Itf: SPEC, Itf14: ITF_14_SPEC }
    Qr in qr { Qr: SPEC }
    DataMatrix in datamatrix { DataMatrix: SPEC }
}

pub use bounded::{OptionError, is_default};
pub use charset::Charset;
pub use collector::{Added, Collector};
pub use contents::{Contents, Group, Mode, Role};
pub use decoded::{Correction, DecodeError, Decoded, Membership};
pub use eci::{Eci, EciChange};
pub use encode_error::{EncodeError, Remedy};
pub use encoder::{Encoder, encode};
pub use families::Families;
pub use form::{Caption, Form};
pub use geometry::{Class, Fit, Geometry, Hri, HriPlace, Linear, Modules, QuietZone, Stacked};
pub use gtin::is_separator as is_digit_separator;
pub use joined::Joined;
pub use payload::{MAX_PAYLOAD_BYTES, Payload};
pub use segment::{FileFields, FileId, Segment, StructuredAppend};
pub use segment_set::SegmentSet;
pub use symbol::{Fullness, Symbol};
pub use transmission::Transmission;
