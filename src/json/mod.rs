//! The JSON that commands print and reports hold. Other programs rely on it: add fields, and never rename or remove one.
//!
//! docs/command-line.md describes it. Rows, labels and pages count from 1.

mod fields;
mod hints;
mod jobs;
mod module_map;
mod printing;
mod runs;
mod site;
mod symbols;
mod trend;
mod values;
mod verification;
mod zones;

pub use jobs::*;
pub use printing::*;
pub use runs::*;
pub use site::*;
pub use symbols::*;
pub use trend::*;
pub use values::*;
pub use zones::*;
