//! What kind of file is wanted, and asking the system's dialog for it.

use std::path::{Path, PathBuf};

use crate::app::paths::has_extension;

#[derive(Clone, Debug, Default)]
pub struct FileRequest {
    pub(super) title: String,
    /// The name to suggest, when the file is to be written.
    pub(super) save_as: Option<String>,
    filters: Vec<(String, Vec<String>)>,
    pub(super) folder: Option<PathBuf>,
    several: bool,
}

impl FileRequest {
    pub fn open(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// A name typed without an extension gets that of `suggested_name`.
    pub fn save(title: impl Into<String>, suggested_name: impl Into<String>) -> Self {
        Self { save_as: Some(suggested_name.into()), ..Self::open(title) }
    }

    /// For a file of one format, which its extension names.
    pub fn save_format(title: impl Into<String>, suggested_stem: &str, extension: &str) -> Self {
        Self::save(title, format!("{suggested_stem}.{extension}")).filter(extension.to_uppercase(), &[extension])
    }

    /// `extensions` are in lower case, without dots.
    pub fn filter(mut self, name: impl Into<String>, extensions: &[&str]) -> Self {
        self.filters.push((name.into(), extensions.iter().map(|&extension| extension.to_owned()).collect()));
        self
    }

    /// Starts in the folder of `file`, instead of where the user last chose something.
    pub fn beside(self, file: Option<&Path>) -> Self {
        Self { folder: file.and_then(Path::parent).filter(|folder| folder.is_dir()).map(Path::to_owned), ..self }
    }

    /// Lets the system's dialog choose several files.
    pub fn several(self) -> Self {
        Self { several: true, ..self }
    }

    pub(super) fn with_extension(&self, path: PathBuf) -> PathBuf {
        let Some(extension) = self.save_as.as_ref().and_then(|name| Path::new(name).extension()) else { return path };
        if path.extension().is_some() && (self.filters.is_empty() || self.accepts(&path)) {
            return path;
        }
        path.with_added_extension(extension)
    }

    fn accepts(&self, path: &Path) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|(_, extensions)| has_extension(path, extensions))
    }

    /// Blocks until the dialog closes. Empty if the user cancelled or the system has no dialog: rfd does not say which.
    pub(super) fn ask_system(&self) -> Vec<PathBuf> {
        let mut dialog = rfd::FileDialog::new().set_title(&self.title);
        for (name, extensions) in &self.filters {
            // Filters are case-sensitive on Linux, and cameras name their files in capitals.
            let both: Vec<_> = extensions.iter().flat_map(|lower| [lower.clone(), lower.to_uppercase()]).collect();
            dialog = dialog.add_filter(name, &both);
        }
        if let Some(folder) = &self.folder {
            dialog = dialog.set_directory(folder);
        }
        let paths = match &self.save_as {
            Some(name) => dialog.set_file_name(name).save_file().map(|path| vec![path]),
            None if self.several => dialog.pick_files(),
            None => dialog.pick_file().map(|path| vec![path]),
        };
        paths.unwrap_or_default()
    }
}
