//! What results and messages call a picture.

use std::fmt;
use std::path::PathBuf;

use serde_json::Value;

use crate::i18n::msg;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureName {
    /// The file's path, or what stands for one, such as a camera's name.
    pub file: PathBuf,
    /// From 1, in a file of several pages.
    pub page: Option<usize>,
}

impl PictureName {
    pub fn whole(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), page: None }
    }

    /// Without the folders.
    pub fn short(&self) -> Self {
        Self { file: self.file.file_name().unwrap_or(self.file.as_os_str()).into(), page: self.page }
    }

    /// The JSON that `line` makes for the file, with `page` after `file` if there are several.
    pub fn json(&self, line: impl FnOnce(&str) -> Value) -> Value {
        let mut line = line(&self.file.to_string_lossy());
        if let (Some(page), Some(fields)) = (self.page, line.as_object_mut()) {
            let place = fields.keys().position(|key| key == "file").map_or(0, |file| file + 1);
            fields.shift_insert(place, "page".to_owned(), page.into());
        }
        line
    }
}

impl fmt::Display for PictureName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.page {
            Some(page) => msg!("picture-page", path = &self.file, page = page).fmt(out),
            None => self.file.display().fmt(out),
        }
    }
}
