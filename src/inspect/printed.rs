//! The symbols that a run's labels bear, and where on the label each lies.

use std::ops::Range;

use super::pose::Place;
use super::symbol_key::SymbolKey;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::{Design, Kind, Object};
use crate::layout::{Label, Layout, Placed, PlacedSymbol};
use crate::mrz::CHARACTER_PITCH;
use crate::run::Plan;
use crate::symbology::{Geometry, Linear, Options};

pub struct Printed {
    /// Which of the design's symbols it is, from the back. Its zones come after them.
    pub(super) object: usize,
    pub(super) content: SymbolKey,
    pub(super) text: Box<str>,
    /// What else a scanner may type for it.
    pub(super) other_forms: Box<[String]>,
    pub(super) place: Place,
    /// The last character is a check character, which a scanner may leave out.
    pub(super) checked: bool,
}

/// A run's layout without its text and pictures, which would take most of the time.
pub struct SymbolLayout<'a> {
    plan: &'a Plan,
    layout: Layout,
}

impl<'a> SymbolLayout<'a> {
    pub fn new(plan: &'a Plan) -> Result<Self, Failure> {
        let spec = plan.spec();
        let shown = |is_wanted: fn(&Kind) -> bool| -> Vec<_> {
            spec.design.objects.iter().filter(|object| !object.hidden && is_wanted(&object.kind)).cloned().collect()
        };
        let mut objects = shown(|kind| matches!(kind, Kind::Symbol(_)));
        if objects.is_empty() || spec.checks_zones {
            objects.extend(shown(|kind| matches!(kind, Kind::Zone(_))));
        }
        if objects.is_empty() {
            return Err(Failure::input(msg!("inspect-no-symbols")));
        }
        if plan.is_empty() {
            return Err(Failure::input(msg!("inspect-no-labels")));
        }
        Ok(Self { plan, layout: Layout::new(&Design { objects, ..spec.design.clone() }, &spec.target) })
    }

    /// The symbols of each of these labels.
    pub fn labels(&self, labels: Range<usize>) -> Result<Vec<Vec<Printed>>, Failure> {
        let mut printed = Vec::with_capacity(labels.len());
        while printed.len() < labels.len() {
            // The segments of one copy are encoded together.
            let first = labels.start + printed.len();
            let (entry, values) = (self.plan.entry(first), self.plan.values(first));
            let row = self.layout.row(&values);
            let follows = |index: &usize| {
                let next = self.plan.entry(*index);
                (next.row, next.copy) == (entry.row, entry.copy)
            };
            for index in (first..labels.end).take_while(follows) {
                printed.push(self.symbols(index, &row.label(self.plan.entry(index).segment))?);
            }
        }
        Ok(printed)
    }

    /// A symbol that cannot be made must not simply go unexpected.
    fn symbols(&self, index: usize, label: &Label) -> Result<Vec<Printed>, Failure> {
        let is_drawn = |id| label.object(id).is_some_and(|placed| placed.symbol.is_some() || placed.zone.is_some());
        let mut errors = label.findings.iter().filter(|finding| finding.is_error());
        if let Some(finding) = errors.find(|finding| !finding.object.is_some_and(is_drawn)) {
            let message = msg!("inspect-label-unmade", label = index + 1, problem = finding.problem.clone());
            return Err(Failure::input(message));
        }
        let printed = |(object, designed): (usize, &Object)| {
            let placed = label.object(designed.id)?;
            match &designed.kind {
                Kind::Symbol(symbol) => Some(self.printed(object, &symbol.options, placed.symbol.as_ref()?)),
                _ => self.zone(object, designed, placed),
            }
        };
        Ok(self.layout.design().objects.iter().enumerate().filter_map(printed).collect())
    }

    fn printed(&self, object: usize, options: &Options, placed: &PlacedSymbol) -> Printed {
        let place = Place::new(self.layout.resolution().measure(placed.bars), placed.turn, placed.module);
        let place = place.leading(outlined_share(placed.symbol.geometry()));
        let decoded = placed.symbol.read(&options.reader_modes());
        let (content, other_forms) = (SymbolKey::of(&decoded), decoded.other_forms().into());
        let checked = options.ends_in_check_character();
        Printed { object, content, text: decoded.text.into(), other_forms, place, checked }
    }

    fn zone(&self, object: usize, designed: &Object, placed: &Placed) -> Option<Printed> {
        let place = Place::new(self.layout.resolution().measure(placed.ink?), designed.turn, CHARACTER_PITCH);
        let lines = placed.zone.as_deref()?;
        let content = SymbolKey::of_zone(lines);
        Some(Printed { object, content, text: lines.into(), other_forms: Box::default(), place, checked: false })
    }
}

/// A reader's outline leaves out an add-on, and the gap before it.
fn outlined_share(geometry: &Geometry) -> f32 {
    let Geometry::Linear(linear @ Linear { add_on: Some(add_on), .. }) = geometry else { return 1.0 };
    (linear.runs[..add_on.start - 1].iter().sum::<f64>() / linear.width()) as f32
}
