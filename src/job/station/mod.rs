//! A station: one person prints one label after another from a finished design, with a keyboard or a scanner.
//!
//! `wedge` makes entries of keystrokes, and `form` an order of entries. `line` prints the order, and `check` holds each
//! label against its run. [`Station`] leads from one to the next, and hands out the slow steps as work.

mod check;
mod desk;
mod eye;
mod form;
mod keys;
mod line;
mod loaded;
mod menu;
mod notice;
mod options;
mod order;
mod remembered;
mod spellings;
mod wedge;

pub use desk::{Done, Station};
pub use form::Blank;
pub use menu::Menu;
pub use notice::{Mood, Notice};
pub use options::{CheckOptions, MOST_COPIES, Options, USUAL_MOST_COPIES};
pub use order::Preview;
pub use wedge::Stroke;
