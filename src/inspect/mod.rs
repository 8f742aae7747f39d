//! Which labels of a run have been seen, and how well they came out.
//!
//! [`Expected`] indexes a run's symbols. [`Matcher`] turns a picture, and [`Keyboard`] a scanner's typing, into an
//! [`Observation`]. Those are kept as [`Event`]s, from which a [`Tally`] works out the [`RunStatus`] of the run.
//! Labels count from 0.

mod bystanders;
mod event;
mod evidence;
mod expected;
#[cfg(any(test, feature = "internals"))]
mod fixtures;
mod grouping;
mod imposition;
mod keyboard;
mod matcher;
mod pose;
mod printed;
mod quality;
mod scene;
mod status;
mod symbol_key;
mod tally;
#[cfg(test)]
mod tests;
mod tracking;
pub mod typing;
mod variants;
mod whole_label;
mod zones;

pub use bystanders::{Arrival, Bystanders};
pub use event::{Event, Observation, Origin, Text};
pub use expected::{Expected, Recognition};
pub use keyboard::{Keyboard, Typed};
pub use matcher::Matcher;
pub use printed::SymbolLayout;
pub use quality::{DeadLine, Level, Quality, Setting};
pub use scene::Scene;
pub use status::{Rules, RunStatus, State, Verdict};
pub use tally::Tally;
pub use variants::Variants;
pub use whole_label::{WholeLabel, master};
