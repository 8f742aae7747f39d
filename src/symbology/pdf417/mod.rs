//! PDF417, to ISO/IEC 15438:2015.

mod block_codewords;
mod checksum;
mod compaction;
mod control_block;
mod decoding;
mod encoding;
mod expansion;
mod fitting;
mod function;
mod inspection;
mod macro_set;
mod matrix;
mod options;
mod patterns;
mod radix;
mod reed_solomon;
mod refusal;
mod search;
mod shape;
mod splitting;
mod stream;
mod submode;
mod table;
#[cfg(test)]
mod tests;
mod timestamp;
mod transmission;

pub use control_block::{FileFields, FileId, Segment};
pub use decoding::decode;
pub(super) use encoding::Prepared;
pub use expansion::{Mode, Reserved};
pub use inspection::{Group, Role};
pub use macro_set::MacroSet;
pub use matrix::{Matrix, QUIET_ZONE};
pub use options::{Aspect, Linkage, MacroOptions, Options, RowHeight, SegmentCount};
pub use patterns::{Cluster, START, STOP, lookup, lookup_modules, modules, widths};
pub use reed_solomon::correct;
pub use shape::{Columns, Fact, Indicator, Level, MAX_CODEWORDS, Rows, Shape, Side};
pub use timestamp::{parse_timestamp, show_timestamp};
pub(super) use transmission::transmit;
