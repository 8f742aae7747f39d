//! The pictures that a table's cells name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Attachment;
use super::limits::{MAX_PICTURE_BYTES, MAX_ROW_PICTURE_BYTES};
use crate::failure::Failure;
use crate::files;
use crate::i18n::{excerpt, msg};

type Kept = BTreeMap<String, Attachment>;

/// A run keeps its pictures, so that a reprint gives the same dots whatever becomes of their files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Kept", into = "Kept")]
pub struct RowPictures {
    /// Where names that are not yet kept are looked for. A stored run has none.
    folder: Option<Arc<Path>>,
    /// No name may lead out of this one.
    bound: Option<Arc<Path>>,
    kept: Option<Arc<Kept>>,
}

impl RowPictures {
    /// Names count from the folder of this file: the table's, or else the design's.
    pub fn beside(file: Option<&Path>) -> Self {
        let folder = file.and_then(Path::parent).map_or_else(PathBuf::new, Path::to_owned);
        Self { folder: Some(folder.into()), ..Self::default() }
    }

    /// For names that others give. `folder` must be canonical.
    pub fn only_below(self, folder: &Path) -> Self {
        Self { bound: Some(folder.into()), ..self }
    }

    pub fn keeps_none(&self) -> bool {
        self.kept.is_none()
    }

    pub fn get(&self, name: &str) -> Result<Attachment, Failure> {
        if let Some(kept) = self.kept.as_ref().and_then(|kept| kept.get(name)) {
            return Ok(kept.clone());
        }
        let folder = self
            .folder
            .as_ref()
            .ok_or_else(|| Failure::input(msg!("label-row-picture-unkept", name = excerpt(name))))?;
        // Tables that were made on Windows part folders with backslashes.
        let mut path = folder.join(name.replace('\\', "/"));
        if let Some(bound) = &self.bound {
            path = files::below(bound, &path)?;
        }
        Attachment::open(&path, MAX_PICTURE_BYTES)
    }

    /// With these pictures kept. One that cannot be read is left for preflight to name.
    pub fn keeping(&self, names: impl IntoIterator<Item = String>) -> Result<Self, Failure> {
        let (mut kept, mut bytes) = (Kept::new(), 0);
        for name in names {
            let Ok(picture) = self.get(&name) else { continue };
            bytes += picture.bytes().len();
            if bytes > MAX_ROW_PICTURE_BYTES {
                return Err(Failure::input(msg!(
                    "label-row-pictures-too-large",
                    megabytes = MAX_ROW_PICTURE_BYTES / 1_000_000
                )));
            }
            kept.insert(name, picture);
        }
        Ok(Self { folder: self.folder.clone(), bound: self.bound.clone(), ..kept.into() })
    }
}

impl From<Kept> for RowPictures {
    fn from(kept: Kept) -> Self {
        Self { kept: (!kept.is_empty()).then(|| Arc::new(kept)), ..Self::default() }
    }
}

impl From<RowPictures> for Kept {
    fn from(pictures: RowPictures) -> Self {
        pictures.kept.map(Arc::unwrap_or_clone).unwrap_or_default()
    }
}
