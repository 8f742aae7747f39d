//! Any label or page of a run, worked out when it is asked for.

use std::collections::BTreeSet;

use super::copies::RowCopy;
use super::fields::{Fields, counters_in_use};
use super::tally::{self, Tally};
use super::{Part, Selection, Spec};
use crate::data::Counter;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::label::{Object, StockKind, Values};
use crate::layout::{Finding, Label, Layout};
use crate::page::{Colour, Page};

/// Methods that take a label's or a page's index expect one that the run has.
#[derive(Debug)]
pub struct Plan {
    spec: Spec,
    layout: Layout,
    fields: Fields,
    tally: Tally,
    /// Where a copy may give several labels: each copy's first label, and at the end the number of labels.
    sets: Option<Vec<u32>>,
    /// In a reprint: each label's index in the whole run.
    chosen: Option<Vec<usize>>,
    len: usize,
}

/// What a label is made from, and where it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Of the table.
    pub row: usize,
    pub copy: usize,
    /// Which of the `segments` labels that the copy's data is spread over.
    pub segment: usize,
    pub segments: usize,
    pub page: usize,
    pub slot: usize,
}

impl Plan {
    /// Faults of single rows are left to preflight. A design whose symbols may split has every row encoded here.
    pub fn new(spec: Spec) -> Result<Self, Failure> {
        let slots = spec.design.stock.per_page();
        if spec.start_slot >= slots {
            let start = spec.start_slot.saturating_add(1);
            return Err(Failure::input(msg!("plan-start-past-end", start = start, slots = slots)));
        }
        let fields = Fields::new(&spec.design, &spec.table, &spec.variables, spec.is_test)?;
        let (tally, layout) = (Tally::new(&spec, &fields)?, Layout::new(&spec.design, &spec.target));
        let mut plan = Self { len: 0, spec, layout, fields, tally, sets: None, chosen: None };
        plan.count()?;
        if let Some(part) = plan.spec.part.clone() {
            plan.narrow_to(part)?;
        }
        for (counter, need) in plan.counter_needs() {
            counter.span(plan.spec.variables.first_value(counter), need)?;
        }
        if let Some(labels) = &plan.spec.labels {
            let chosen: Vec<_> = plan.existing(labels)?.iter().collect();
            (plan.len, plan.chosen) = (chosen.len(), Some(chosen));
        }
        plan.spec.variables.pictures = plan.spec.variables.pictures.keeping(plan.picture_names())?;
        Ok(plan)
    }

    fn count(&mut self) -> Result<(), Failure> {
        let copies = self.tally.in_run.copies;
        self.sets = self.layout.may_split().then(|| self.count_sets()).transpose()?;
        self.len = self.sets.as_ref().map_or(copies, |sets| sets[copies] as usize);
        Ok(())
    }

    /// Data that is spread over several labels prints whole or not at all.
    fn narrow_to(&mut self, part: Part) -> Result<(), Failure> {
        let labels = match part {
            _ if self.is_empty() => return Ok(()),
            Part::Labels(labels) => self.existing(&labels)?,
            Part::Pages(pages) => {
                let past_end =
                    |page| Failure::input(msg!("plan-page-past-end", page = page, pages = self.page_count()));
                let pages = pages.within(self.page_count()).map_err(past_end)?;
                let labels = pages.iter().flat_map(|page| self.labels_on(page)).collect();
                self.spec.start_slot = if pages.contains(0) { self.spec.start_slot } else { 0 };
                labels
            }
        };
        let copies: Selection = labels.iter().map(|label| self.locate(label).0).collect();
        (self.tally, self.spec.part) = (self.tally.narrowed(copies.iter()), Some(Part::Labels(labels)));
        self.count()
    }

    fn picture_names(&self) -> BTreeSet<String> {
        let printing = self.spec.design.objects.iter().filter(|object| !object.hidden);
        let named = |field: &str| {
            (0..self.len)
                .filter_map(|label| Some(self.values(label).get(field)?.trim().to_owned()))
                .collect::<BTreeSet<_>>()
        };
        printing.filter_map(Object::picture_field).flat_map(named).filter(|name| !name.is_empty()).collect()
    }

    fn count_sets(&self) -> Result<Vec<u32>, Failure> {
        let (mut sets, mut labels, mut segments) = (vec![0], 0, 1);
        for copy in 0..self.tally.in_run.copies {
            if self.fields.vary_by_copy() || self.tally.copy(copy).copy == 0 {
                segments = self.layout.count(&self.values_of_copy(copy));
            }
            labels += segments;
            tally::check_count(labels)?;
            sets.push(labels as u32);
        }
        Ok(sets)
    }

    fn existing(&self, labels: &Selection) -> Result<Selection, Failure> {
        let past_end = |label| Failure::input(msg!("plan-label-past-end", label = label, labels = self.len));
        labels.within(self.len).map_err(past_end)
    }

    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The number of labels.
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn page_count(&self) -> usize {
        if self.is_empty() { 0 } else { (self.spec.start_slot + self.len).div_ceil(self.slots()) }
    }

    fn slots(&self) -> usize {
        self.spec.design.stock.per_page()
    }

    /// Each counter that the labels show, and how many of its numbers the whole run takes.
    pub fn counter_needs(&self) -> impl Iterator<Item = (&Counter, usize)> {
        counters_in_use(&self.spec.design).map(|counter| (counter, self.tally.need(counter)))
    }

    /// An error for each row that gives no label because its number of copies is no number.
    pub fn uncounted_rows(&self) -> impl Iterator<Item = Finding> {
        self.tally.uncounted.iter().map(|&row| tally::uncounted(self.fields.copies(&self.spec.table, row), row))
    }

    /// The table's rows that give labels.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.tally.rows()
    }

    /// The same run with only these of its labels, from the first slot of a sheet. Each keeps its serial numbers.
    pub fn only(&self, labels: &Selection) -> Result<Spec, Failure> {
        let labels = self.existing(labels)?.iter().map(|index| self.in_whole_run(index)).collect();
        Ok(Spec { labels: Some(labels), start_slot: 0, ..self.spec.clone() })
    }

    fn in_whole_run(&self, index: usize) -> usize {
        self.chosen.as_ref().map_or(index, |chosen| chosen[index])
    }

    /// The copy that a label belongs to, its segment, and the copy's number of segments.
    fn locate(&self, index: usize) -> (usize, usize, usize) {
        let index = self.in_whole_run(index);
        let Some(sets) = &self.sets else { return (index, 0, 1) };
        let copy = sets.partition_point(|first| *first as usize <= index) - 1;
        (copy, index - sets[copy] as usize, (sets[copy + 1] - sets[copy]) as usize)
    }

    pub fn entry(&self, index: usize) -> Entry {
        let (copy, segment, segments) = self.locate(index);
        let (RowCopy { row, copy, .. }, place) = (self.tally.copy(copy), self.spec.start_slot + index);
        Entry { row, copy, segment, segments, page: place / self.slots(), slot: place % self.slots() }
    }

    /// Where on which sheet a label is. `None` on a roll.
    pub fn place(&self, index: usize) -> Option<Message> {
        let (Entry { page, slot, .. }, columns) = (self.entry(index), usize::from(self.spec.design.stock.columns));
        let is_on_sheet = self.spec.design.stock.kind == StockKind::Sheet;
        is_on_sheet.then(|| msg!("plan-place", sheet = page + 1, row = slot / columns + 1, column = slot % columns + 1))
    }

    /// Of the fields that the design shows.
    pub fn values(&self, index: usize) -> Values {
        self.values_of_copy(self.locate(index).0)
    }

    fn values_of_copy(&self, copy: usize) -> Values {
        let mut values = self.fields.values(&self.spec.table, self.tally.copy(copy));
        values.pictures = self.spec.variables.pictures.clone();
        values
    }

    pub fn label(&self, index: usize) -> Label {
        self.layout.label(&self.values(index), self.locate(index).1)
    }

    #[cfg(test)]
    pub fn labels(&self) -> impl Iterator<Item = (Entry, Label)> {
        (0..self.len).map(|index| (self.entry(index), self.label(index)))
    }

    /// The indices of a page's labels.
    pub fn labels_on(&self, page: usize) -> std::ops::Range<usize> {
        let first_of = |page: usize| (page * self.slots()).saturating_sub(self.spec.start_slot).min(self.len);
        first_of(page)..first_of(page + 1)
    }

    pub fn page(&self, index: usize) -> Page {
        let mut page = self.layout.blank_page();
        for index in self.labels_on(index) {
            let mut label = self.label(index);
            if self.spec.is_test {
                self.layout.mark_as_test(&mut label);
            }
            self.layout.place(&mut page, (self.spec.start_slot + index) % self.slots(), label);
        }
        if self.spec.outlines {
            self.layout.outline_slots(&mut page, Colour::BLACK);
        }
        page
    }

    pub fn pages(&self) -> impl Iterator<Item = Page> {
        (0..self.page_count()).map(|index| self.page(index))
    }
}
