//! What a picture held that was not read, and what to do about it.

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
