//! The values of the fields on one label.

use crate::data::{Table, name_key};

/// Names are matched as [`name_key`] does, but a field of exactly the name asked for comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Values(Vec<(String, String)>);

impl Values {
    pub fn new() -> Self {
        Self::default()
    }

    /// Every cell of a row. Past the last row, they are all empty.
    pub fn of_row(table: &Table, row: usize) -> Self {
        table.columns().iter().zip(table.row(row)).collect()
    }

    /// Replaces whatever that name stood for.
    pub fn set(&mut self, name: impl Into<String>, value: impl Into<String>) {
        let name = name.into();
        let key = name_key(&name);
        self.0.retain(|(held, _)| name_key(held) != key);
        self.0.push((name, value.into()));
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let loosely = || {
            let key = name_key(name);
            self.0.iter().find(|(held, _)| name_key(held) == key)
        };
        self.0.iter().find(|(held, _)| held == name).or_else(loosely).map(|(_, value)| value.as_str())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }
}

/// Where two names are alike, the first counts.
impl<N: Into<String>, V: Into<String>> FromIterator<(N, V)> for Values {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(fields: I) -> Self {
        Self(fields.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}
