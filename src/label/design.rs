//! The document: a stock, the objects on one label, and where their values come from.

use std::collections::HashSet;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Object, ObjectId, Stock, Turn, is_default};
use crate::data::{Counter, DateField, Prompt, Table, TableOptions, name_key};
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
    pub stock: Stock,
    #[serde(default, skip_serializing_if = "is_default")]
    pub table: Option<LinkedTable>,
    #[serde(default, rename = "counter", skip_serializing_if = "Vec::is_empty")]
    pub counters: Vec<Counter>,
    #[serde(default, rename = "date", skip_serializing_if = "Vec::is_empty")]
    pub dates: Vec<DateField>,
    #[serde(default, rename = "prompt", skip_serializing_if = "Vec::is_empty")]
    pub prompts: Vec<Prompt>,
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

    /// The fields that objects which print refer to, each once, in the order met.
    pub fn fields(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        let printing = self.objects.iter().filter(|object| !object.hidden);
        printing.flat_map(Object::fields).filter(|name| seen.insert(name_key(name))).collect()
    }

    /// The names of the counters, dates and prompts.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let counters = self.counters.iter().map(|counter| counter.name.as_str());
        let dates = self.dates.iter().map(|date| date.name.as_str());
        counters.chain(dates).chain(self.prompts.iter().map(|prompt| prompt.name.as_str()))
    }

    /// The columns that a table must have: the fields that are not variables, and the column of copies.
    pub fn columns(&self) -> Vec<String> {
        let mut seen: HashSet<_> = self.variables().map(name_key).collect();
        let wanted = self.fields().into_iter().chain(self.copies_column.clone());
        wanted.filter(|name| seen.insert(name_key(name))).collect()
    }
}
