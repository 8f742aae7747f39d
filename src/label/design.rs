//! The document: a stock, the objects on one label, and where their values come from.

use std::collections::HashSet;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::content::{COPY_FIELDS, is_gs1_field};
use super::{Object, ObjectId, Stock, Turn, is_default};
use crate::data::formula::{FieldFormat, Formula};
use crate::data::{Counter, DateField, Prompt, Query, Region, RowOrder, Table, TableOptions, name_key};
use crate::units::{Rect, Size};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Design {
    /// How the label as it is drawn is turned onto the stock.
    #[serde(default, skip_serializing_if = "is_default")]
    pub turn: Turn,
    /// The column that says how many labels each row gives.
    #[serde(default, skip_serializing_if = "is_default")]
    pub copies_column: Option<String>,
    /// How formulas and formats write numbers and dates, and read those that a table leaves in doubt.
    #[serde(default, skip_serializing_if = "is_default")]
    pub region: Option<Region>,
    pub stock: Stock,
    #[serde(default, skip_serializing_if = "is_default")]
    pub table: Option<LinkedTable>,
    /// In place of a linked table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub query: Option<Query>,
    #[serde(default, rename = "counter", skip_serializing_if = "Vec::is_empty")]
    pub counters: Vec<Counter>,
    #[serde(default, rename = "date", skip_serializing_if = "Vec::is_empty")]
    pub dates: Vec<DateField>,
    #[serde(default, rename = "prompt", skip_serializing_if = "Vec::is_empty")]
    pub prompts: Vec<Prompt>,
    #[serde(default, rename = "formula", skip_serializing_if = "Vec::is_empty")]
    pub formulas: Vec<Formula>,
    #[serde(default, rename = "format", skip_serializing_if = "Vec::is_empty")]
    pub formats: Vec<FieldFormat>,
    /// From back to front.
    #[serde(default, rename = "object", skip_serializing_if = "Vec::is_empty")]
    pub objects: Vec<Object>,
    /// The rows that print when no table is linked or given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sample: Table,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LinkedTable {
    /// In full. Only in a design's file is it relative, so that the two can be moved together.
    pub path: PathBuf,
    #[serde(default, skip_serializing_if = "is_default")]
    pub options: TableOptions,
}

impl Design {
    pub fn new(stock: Stock) -> Self {
        Self { stock, ..Self::default() }
    }

    /// The label as it is drawn, which is the space that objects' frames are in.
    pub fn size(&self) -> Size {
        self.turn.size(self.stock.label)
    }

    /// The whole label, as objects' frames measure it.
    pub fn area(&self) -> Rect {
        let Size { width, height } = self.size();
        Rect { width, height, ..Rect::default() }
    }

    pub fn is_landscape(&self) -> bool {
        self.size().width > self.size().height
    }

    /// The turn with which the label is drawn wide, or tall, whichever way the stock feeds.
    pub fn turn_for(&self, landscape: bool) -> Turn {
        let label = self.stock.label;
        if label.width == label.height || (label.width > label.height) == landscape { Turn::None } else { Turn::Right }
    }

    pub fn object(&self, id: ObjectId) -> Option<&Object> {
        self.objects.iter().find(|object| object.id == id)
    }

    pub fn object_mut(&mut self, id: ObjectId) -> Option<&mut Object> {
        self.objects.iter_mut().find(|object| object.id == id)
    }

    /// Puts the object in front, under an id of its own, and returns that id.
    pub fn add(&mut self, object: Object) -> ObjectId {
        let highest = self.objects.iter().map(|object| object.id.0).max().unwrap_or(0);
        let unused = || (1..).find(|id| self.object(ObjectId(*id)).is_none());
        let id = ObjectId(highest.checked_add(1).or_else(unused).unwrap_or_default());
        self.objects.push(Object { id, ..object });
        id
    }

    /// The fields that objects which print refer to, themselves or through formulas: each once, in the order met.
    pub fn fields(&self) -> Vec<String> {
        self.with_inputs(self.objects.iter().filter(|object| !object.hidden).flat_map(Object::fields))
    }

    /// These fields, and after them those that their formulas need, each once.
    pub fn with_inputs(&self, fields: impl Iterator<Item = String>) -> Vec<String> {
        let mut seen = HashSet::new();
        let mut fields: Vec<String> = fields.filter(|name| seen.insert(name_key(name))).collect();
        let mut next = 0;
        while let Some(name) = fields.get(next) {
            let inputs = self.formula(name).into_iter().flat_map(Formula::fields);
            fields.extend(inputs.filter(|name| seen.insert(name_key(name))).map(str::to_owned));
            next += 1;
        }
        fields
    }

    /// Whether its rows are [`Self::sample`], and not a file's or a database's.
    pub fn has_own_rows(&self) -> bool {
        self.table.is_none() && self.query.is_none()
    }

    /// How the rows of its file or its query are sorted once they are read.
    pub fn row_order(&self) -> Option<&RowOrder> {
        let of_file = self.table.as_ref().and_then(|link| link.options.sort.as_ref());
        of_file.or_else(|| self.query.as_ref()?.sort.as_ref())
    }

    /// The questions whose answers choose the rows.
    pub fn query_prompts(&self) -> impl Iterator<Item = &Prompt> {
        let asked = self.query_questions();
        self.prompts.iter().filter(move |prompt| asked.iter().any(|name| name_key(name) == name_key(&prompt.name)))
    }

    /// The names in braces in its query.
    pub fn query_questions(&self) -> Vec<String> {
        self.query.as_ref().map(|query| query.statement().questions().map(str::to_owned).collect()).unwrap_or_default()
    }

    /// Whether a label may depend on the day on which it is printed.
    pub fn may_show_dates(&self) -> bool {
        !self.dates.is_empty() || self.formulas.iter().any(Formula::reads_the_clock)
    }

    pub fn formula(&self, name: &str) -> Option<&Formula> {
        self.formulas.iter().find(|formula| name_key(&formula.name) == name_key(name))
    }

    /// The format in which objects show a field.
    pub fn format(&self, field: &str) -> Option<&str> {
        let format = self.formats.iter().find(|format| name_key(&format.field) == name_key(field))?;
        Some(&format.format)
    }

    /// The names of the counters, dates, prompts and formulas.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let counters = self.counters.iter().map(|counter| counter.name.as_str());
        let dates = self.dates.iter().map(|date| date.name.as_str());
        let prompts = self.prompts.iter().map(|prompt| prompt.name.as_str());
        counters.chain(dates).chain(prompts).chain(self.formulas.iter().map(|formula| formula.name.as_str()))
    }

    /// The columns that a table must have: the fields that are not variables, and the column of copies.
    pub fn columns(&self) -> Vec<String> {
        let mut seen: HashSet<_> = self.variables().map(name_key).collect();
        let shown = self
            .fields()
            .into_iter()
            .filter(|name| !COPY_FIELDS.contains(&name_key(name).as_str()) && !is_gs1_field(name));
        shown.chain(self.copies_column.clone()).filter(|name| seen.insert(name_key(name))).collect()
    }
}
