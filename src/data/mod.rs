//! Tables, queries, counters, dates and formulas.

mod counter;
mod date;
pub mod formula;
mod limits;
mod options;
mod prompt;
mod query;
mod raw_rows;
mod read;
mod region;
mod table;

pub use counter::{CountPer, Counter};
pub use date::{DateField, DateUnit, MonthNames};
pub use options::{HeaderRow, RowOrder, Separator, TableOptions, TextEncoding};
pub use prompt::Prompt;
pub use query::{Database, Query, Statement};
pub use read::{
    JsonMembers, ReadTable, TableFormat, column_letters, decode_text, read_query, read_table, read_table_bytes,
};
pub use region::Region;
pub use table::{Table, name_key};
