//! The symbols that a run's labels bear, and where on the label each lies.

use std::ops::Range;

use super::pose::Place;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::{Design, Kind, Object};
use crate::layout::{Label, Layout, PlacedSymbol};
use crate::run::Plan;
use crate::symbology::{Decoded, Options};

pub struct Printed {
    /// Which of the design's symbols it is, from the back.
    pub(super) object: usize,
    pub(super) decoded: Decoded,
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
        let is_symbol = |object: &&Object| !object.hidden && matches!(object.kind, Kind::Symbol(_));
        let objects: Vec<_> = spec.design.objects.iter().filter(is_symbol).cloned().collect();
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
        let is_drawn = |id| label.object(id).is_some_and(|placed| placed.symbol.is_some());
        let mut errors = label.findings.iter().filter(|finding| finding.is_error());
        if let Some(finding) = errors.find(|finding| !finding.object.is_some_and(is_drawn)) {
            let message = msg!("inspect-label-unmade", label = index + 1, problem = finding.problem.clone());
            return Err(Failure::input(message));
        }
        let printed = |(object, designed): (usize, &Object)| {
            let (Kind::Symbol(symbol), placed) = (&designed.kind, label.object(designed.id)?) else { return None };
            Some(self.printed(object, &symbol.options, placed.symbol.as_ref()?))
        };
        Ok(self.layout.design().objects.iter().enumerate().filter_map(printed).collect())
    }

    fn printed(&self, object: usize, options: &Options, placed: &PlacedSymbol) -> Printed {
        let place = Place::new(self.layout.resolution().measure(placed.bars), placed.turn, placed.module);
        let decoded = placed.symbol.read(&options.reader_modes());
        Printed { object, decoded, place, checked: options.ends_in_check_character() }
    }
}
