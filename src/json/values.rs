//! Values as every result writes them.

use serde::Serialize;

use crate::geometry::Quad;
use crate::imaging::PictureName;
use crate::run::Selection;
use crate::units::Length;

#[derive(Serialize)]
pub(super) struct NamedPicture {
    file: String,
    /// Only in a file of several pages.
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<usize>,
}

impl From<&PictureName> for NamedPicture {
    fn from(name: &PictureName) -> Self {
        Self { file: name.file.display().to_string(), page: name.page }
    }
}

/// In pixels.
pub(super) fn corners(outline: Quad) -> [[f64; 2]; 4] {
    outline.corners().map(|corner| [rounded(corner.x, 1), rounded(corner.y, 1)])
}

/// The name that a value has in JSON.
pub fn name(value: impl Serialize) -> String {
    serde_json::to_value(value).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
}

/// Rows or labels, counted from 1.
pub fn numbers(selection: &Selection) -> Vec<usize> {
    selection.iter().map(|index| index + 1).collect()
}

/// A float would otherwise show every digit, and a zero its sign.
pub(super) fn rounded(value: impl Into<f64>, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    (value.into() * scale).round() / scale + 0.0
}

pub(super) fn millimetres(length: Length) -> f64 {
    rounded(length.as_mm(), 3)
}

pub(super) fn texts<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
