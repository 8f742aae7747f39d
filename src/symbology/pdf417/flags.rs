//! The flags of `encode pdf417`. The doc comments are their help.

use clap::{Args, ValueEnum};

use super::{
    Aspect, Columns, FileId, Level, Linkage, MacroOptions, Options, RowHeight, Rows, SegmentCount, parse_timestamp,
};
use crate::symbology::Eci;

/// Any text or bytes, in one symbol or a Macro set
#[derive(Args)]
pub struct Flags {
    /// Data columns, from 1 to 30
    #[arg(long, value_name = "N")]
    columns: Option<Columns>,
    /// Rows, from 3 to 90
    #[arg(long, value_name = "N")]
    rows: Option<Rows>,
    /// Error correction level, from 0 to 8 [default: the recommended one]
    #[arg(long, value_name = "N")]
    level: Option<Level>,
    /// Height divided by width, when rows and columns are automatic [default: 0.333, or that of --box]
    #[arg(long, value_name = "N", conflicts_with_all = ["columns", "rows"])]
    aspect: Option<Aspect>,
    /// Row height in modules [default: 3]
    #[arg(long, value_name = "N")]
    row_height: Option<RowHeight>,
    /// Compact PDF417: no right row indicator, and one bar for a stop pattern
    #[arg(long)]
    compact: bool,
    /// Start in this ECI, by number or character set [default: none, or 26 for text beyond ISO 8859-1]
    #[arg(long, value_name = "N", value_parser = Eci::of_name_or_number)]
    eci: Option<Eci>,
    /// Mark the data as a program for the scanner
    #[arg(long)]
    reader_init: bool,
    /// Mark the symbol as the upper part of a composite
    #[arg(long, value_enum, value_name = "KIND")]
    linkage: Option<LinkageFlag>,
    #[command(flatten)]
    set: MacroFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum LinkageFlag {
    Gs1,
    Other,
}

#[derive(Args)]
#[command(next_help_heading = "Macro PDF417 (any of these makes a set)")]
struct MacroFlags {
    /// Split into the fewest segments that fit
    #[arg(long = "macro")]
    on: bool,
    /// Split evenly into this many segments
    #[arg(long, value_name = "N")]
    segments: Option<SegmentCount>,
    /// The most rows in a segment
    #[arg(long, value_name = "N")]
    max_rows: Option<Rows>,
    /// The most columns in a segment
    #[arg(long, value_name = "N")]
    max_columns: Option<Columns>,
    /// Numbers from 0 to 899, such as "17 53" or 017053 [default: derived from the data]
    #[arg(long, value_name = "ID")]
    file_id: Option<FileId>,
    /// A name for the reader to show
    #[arg(long, value_name = "NAME")]
    file_name: Option<String>,
    /// In UTC: 2026-12-07, 2026-12-07T09:30:00, or seconds since 1970
    #[arg(long, value_name = "TIME", value_parser = parse_timestamp)]
    timestamp: Option<u64>,
    /// Who sends the file
    #[arg(long, value_name = "NAME")]
    sender: Option<String>,
    /// Whom it is for
    #[arg(long, value_name = "NAME")]
    addressee: Option<String>,
    /// Leave out the segment count
    #[arg(long)]
    no_segment_count: bool,
    /// Leave out the file's size
    #[arg(long)]
    no_file_size: bool,
    /// Leave out the file's checksum
    #[arg(long)]
    no_checksum: bool,
}

impl Flags {
    pub fn options(self) -> Options {
        Options {
            columns: self.columns,
            rows: self.rows,
            level: self.level,
            aspect: self.aspect,
            row_height: self.row_height,
            compact: self.compact,
            eci: self.eci,
            reader_init: self.reader_init,
            linkage: self.linkage.map(|kind| match kind {
                LinkageFlag::Gs1 => Linkage::Gs1,
                LinkageFlag::Other => Linkage::Other,
            }),
            macro_set: self.set.options(),
        }
    }
}

impl MacroFlags {
    fn options(self) -> Option<MacroOptions> {
        let options = MacroOptions {
            segments: self.segments,
            max_rows: self.max_rows,
            max_columns: self.max_columns,
            file_id: self.file_id,
            file_name: self.file_name,
            timestamp: self.timestamp,
            sender: self.sender,
            addressee: self.addressee,
            segment_count: !self.no_segment_count,
            file_size: !self.no_file_size,
            checksum: !self.no_checksum,
        };
        (self.on || options != MacroOptions::default()).then_some(options)
    }
}
