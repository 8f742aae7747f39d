//! The barcode standards as pure functions, with no pixels.
