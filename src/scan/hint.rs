//! What a picture held that was not read, and what to do about it.

use serde::Serialize;

use crate::geometry::Quad;
use crate::i18n::{Message, msg};
use crate::symbology::Symbology;

#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    /// Round as much of the symbol as was made out, or round the places that were not searched.
    pub outline: Quad,
    /// The family that the bars were seen to be of.
    pub family: Option<Symbology>,
    pub trouble: Trouble,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    TooSmall {
        module_pixels: f32,
    },
    Blurred,
    /// It runs over the edge of the picture.
    CutOff,
    Damaged,
    /// The bars were read, but their data was refused for this reason.
    Refused(Message),
    /// Bars with nothing about them of a family that is sought.
    OtherKind,
    /// The picture is so full of stripes that some likely places were not searched.
    SearchStopped,
}

impl Trouble {
    /// Its name in JSON.
    fn name(&self) -> &'static str {
        match self {
            Self::TooSmall { .. } => "too_small",
            Self::Blurred => "blurred",
            Self::CutOff => "cut_off",
            Self::Damaged => "damaged",
            Self::Refused(_) => "refused",
            Self::OtherKind => "other_kind",
            Self::SearchStopped => "search_stopped",
        }
    }
}

impl Hint {
    /// Whether a symbol that is sought was missed, or may have been. Such a picture does not pass. One at the picture's
    /// edge is no fault: a view of one label often takes in a part of the next.
    pub fn is_fault(&self) -> bool {
        match self.trouble {
            Trouble::SearchStopped => true,
            Trouble::CutOff | Trouble::OtherKind => false,
            Trouble::TooSmall { .. } | Trouble::Blurred | Trouble::Damaged | Trouble::Refused(_) => {
                self.family.is_some()
            }
        }
    }

    /// The cause and a remedy.
    pub fn message(&self) -> Message {
        match &self.trouble {
            Trouble::TooSmall { module_pixels } => {
                msg!("scan-too-small", pixels = (f64::from(*module_pixels) * 10.0).round() / 10.0)
            }
            Trouble::Blurred => msg!("scan-blurred"),
            Trouble::CutOff => msg!("scan-cut-off"),
            Trouble::Damaged => msg!("scan-damaged"),
            Trouble::Refused(reason) => reason.clone(),
            Trouble::OtherKind => msg!("scan-other-kind"),
            Trouble::SearchStopped => msg!("scan-search-stopped"),
        }
    }
}

/// One message for each different trouble among a picture's hints, with the places where it was met.
pub fn advice(hints: &[Hint]) -> Vec<Message> {
    /// The rest are counted.
    const MOST_PLACES: usize = 5;
    let mut groups: Vec<(Message, Vec<&Hint>)> = Vec::new();
    for hint in hints {
        let message = hint.message();
        match groups.iter_mut().find(|(said, alike)| *said == message && alike[0].family == hint.family) {
            Some((_, alike)) => alike.push(hint),
            None => groups.push((message, vec![hint])),
        }
    }
    let with_places = |(advice, alike): (Message, Vec<&Hint>)| {
        let centres = alike.iter().take(MOST_PLACES).map(|hint| hint.outline.centre());
        let mut places: Vec<_> = centres.map(|centre| format!("({:.0}, {:.0})", centre.x, centre.y)).collect();
        places.extend((alike.len() > MOST_PLACES).then(|| "…".to_owned()));
        let (count, places) = (alike.len(), places.join(", "));
        match alike[0].family {
            _ if alike[0].trouble == Trouble::SearchStopped => advice,
            Some(family) => {
                msg!("scan-unread-symbols", advice = advice, kind = family.name(), count = count, places = places)
            }
            None => msg!("scan-unread-bars", advice = advice, count = count, places = places),
        }
    };
    groups.into_iter().map(with_places).collect()
}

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
            cause: hint.trouble.name(),
            fault: hint.is_fault(),
            corners: hint
                .outline
                .corners()
                .map(|corner| [corner.x, corner.y].map(|pixels| (f64::from(pixels) * 10.0).round() / 10.0)),
            message: hint.message().to_string(),
        };
        Self {
            hints: hints.iter().map(|hint| hint.message().to_string()).collect(),
            unread: hints.iter().filter(|hint| !is_stop(hint)).map(unread).collect(),
            search_stopped: hints.iter().any(is_stop),
        }
    }
}
