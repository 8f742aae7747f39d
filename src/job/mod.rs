//! The use cases that the window and the command line share.

pub mod autosave;
pub mod batch;
pub mod calibrate;
pub mod counters;
pub mod decode;
pub mod encode;
pub mod import;
pub mod inspect;
pub mod join;
pub mod live;
pub mod output;
pub mod preview;
mod progress;
pub mod site;
pub mod station;
pub mod stocks;
pub mod table;
pub mod trend;
pub mod tune;
pub mod verify;
pub mod watch;
pub mod zones;

pub use progress::Progress;
