//! What results and messages call a picture.

use std::fmt;
use std::path::PathBuf;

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
}

impl fmt::Display for PictureName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.page {
            Some(page) => msg!("picture-page", path = &self.file, page = page).fmt(out),
            None => self.file.display().fmt(out),
        }
    }
}
