//! Asking for a file without blocking the window.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::{Context, Id};

use super::Task;
use super::file_browser::{Answer, FileBrowser};
use crate::app::paths::has_extension;

/// A system with no file dialog answers like a user who cancels, only sooner than any user could.
const FASTEST_CANCEL: Duration = Duration::from_millis(700);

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

    /// Lets the system's dialog choose several files; see [`FileChooser::chosen_all`].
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

    pub(super) fn accepts(&self, path: &Path) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|(_, extensions)| has_extension(path, extensions))
    }

    /// `None` when the system has no dialog.
    fn ask_system(&self) -> Option<Vec<PathBuf>> {
        let mut dialog = rfd::FileDialog::new().set_title(&self.title);
        for (name, extensions) in &self.filters {
            // Filters are case-sensitive on Linux, and cameras name their files in capitals.
            let both: Vec<_> = extensions.iter().flat_map(|lower| [lower.clone(), lower.to_uppercase()]).collect();
            dialog = dialog.add_filter(name, &both);
        }
        if let Some(folder) = &self.folder {
            dialog = dialog.set_directory(folder);
        }
        let start = Instant::now();
        let paths = match &self.save_as {
            Some(name) => dialog.set_file_name(name).save_file().map(|path| vec![path]),
            None if self.several => dialog.pick_files(),
            None => dialog.pick_file().map(|path| vec![path]),
        };
        paths.or_else(|| (start.elapsed() > FASTEST_CANCEL).then(Vec::new))
    }
}

#[derive(Clone, Default)]
struct Habits {
    system_dialogs: bool,
    last_folder: Option<PathBuf>,
}

fn habits<R>(ctx: &Context, action: impl FnOnce(&mut Habits) -> R) -> R {
    ctx.data_mut(|data| action(data.get_temp_mut_or_default(Id::NULL)))
}

/// Until this is switched on, every chooser is the built-in one, which takes a typed path.
pub fn use_system_dialogs(ctx: &Context, on: bool) {
    habits(ctx, |habits| habits.system_dialogs = on);
}

/// Call [`Self::ask`] on a click, and [`Self::chosen`] on every frame.
#[derive(Default)]
pub struct FileChooser {
    request: FileRequest,
    system: Option<Task<Option<Vec<PathBuf>>>>,
    built_in: Option<FileBrowser>,
}

impl FileChooser {
    pub fn ask(&mut self, ctx: &Context, mut request: FileRequest) {
        if self.is_open() {
            return;
        }
        let habits = habits(ctx, |habits| habits.clone());
        request.folder = request.folder.or(habits.last_folder);
        self.request = request.clone();
        if habits.system_dialogs {
            self.system = Some(Task::spawn(ctx, move |_| Ok(request.ask_system())));
        } else {
            self.built_in = Some(FileBrowser::new(&request));
        }
        ctx.request_repaint();
    }

    pub fn is_open(&self) -> bool {
        self.system.is_some() || self.built_in.is_some()
    }

    /// The file, on the frame in which the user chose it.
    pub fn chosen(&mut self, ctx: &Context) -> Option<PathBuf> {
        self.chosen_all(ctx).pop()
    }

    pub fn chosen_all(&mut self, ctx: &Context) -> Vec<PathBuf> {
        let mut paths =
            Task::finished(&mut self.system).map_or_else(Vec::new, |answer| self.take(answer.ok().flatten()));
        if let Some(answer) = self.built_in.as_mut().and_then(|browser| browser.ui(ctx, &self.request)) {
            self.built_in = None;
            ctx.request_repaint();
            if let Answer::Chosen(path) = answer {
                paths.push(path);
            }
        }
        if let Some(folder) = paths.first().and_then(|path| path.parent()) {
            habits(ctx, |habits| habits.last_folder = Some(folder.to_owned()));
        }
        paths
    }

    fn take(&mut self, system_answer: Option<Vec<PathBuf>>) -> Vec<PathBuf> {
        let Some(paths) = system_answer else {
            self.built_in = Some(FileBrowser::new(&self.request));
            return Vec::new();
        };
        let completed: Vec<_> = paths.iter().map(|path| self.request.with_extension(path.clone())).collect();
        // The system asked about replacing the name as typed, not the name with its extension added.
        if let Some(unasked) = completed.first().filter(|&path| completed != paths && path.exists()) {
            self.built_in = Some(FileBrowser::confirming(unasked));
            return Vec::new();
        }
        completed
    }
}
