//! What a picture held that was not read.

use serde::Serialize;

use super::values::corners;
use crate::scan::{Hint, Trouble};
use crate::symbology::Symbology;

/// The fields that tell of a picture's hints in the JSON of `decode` and `verify`.
#[derive(Serialize)]
pub struct HintsJson {
    hints: Vec<String>,
    unread: Vec<UnreadJson>,
    search_stopped: bool,
}

#[derive(Serialize)]
struct UnreadJson {
    symbology: Option<Symbology>,
    cause: &'static str,
    fault: bool,
    corners: [[f64; 2]; 4],
    message: String,
}

impl HintsJson {
    pub fn of(hints: &[Hint]) -> Self {
        let is_stop = |hint: &Hint| hint.trouble == Trouble::SearchStopped;
        let unread = |hint: &Hint| UnreadJson {
            symbology: hint.family,
            cause: cause(&hint.trouble),
            fault: hint.is_fault(),
            corners: corners(hint.outline),
            message: hint.message().to_string(),
        };
        Self {
            hints: hints.iter().map(|hint| hint.message().to_string()).collect(),
            unread: hints.iter().filter(|hint| !is_stop(hint)).map(unread).collect(),
            search_stopped: hints.iter().any(is_stop),
        }
    }
}

fn cause(trouble: &Trouble) -> &'static str {
    match trouble {
        Trouble::TooSmall { .. } => "too_small",
        Trouble::Blurred => "blurred",
        Trouble::CutOff => "cut_off",
        Trouble::Damaged => "damaged",
        Trouble::Refused(_) => "refused",
        Trouble::OtherKind => "other_kind",
        Trouble::SearchStopped => "search_stopped",
    }
}
