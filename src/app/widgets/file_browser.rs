//! The built-in file dialog: a typed path, with a list of the folder to help.

use std::path::{Path, PathBuf};
use std::{env, fs};

use eframe::egui::{Align, Context, Key, Layout, Response, ScrollArea, TextEdit, Ui};

use super::{
    FileRequest, Icon, Task, Tone, banner, card, dialog, dialog_buttons, hint, icon_button, primary_button, select_all,
    tool_button,
};
use crate::app::paths::full_name;
use crate::app::theme::CONTROL_HEIGHT;
use crate::i18n::{Message, msg, tr, visible};

/// Any further file can still be typed.
const MOST_LISTED: usize = 20_000;

pub enum Answer {
    Chosen(PathBuf),
    Cancelled,
}

#[derive(Default)]
pub struct FileBrowser {
    folder: PathBuf,
    typed: String,
    /// Folders first, as (is a file, name).
    entries: Option<Vec<(bool, String)>>,
    listing: Option<Task<Vec<(bool, String)>>>,
    problem: Option<Message>,
    /// An existing file that the user has been warned about.
    replacing: Option<PathBuf>,
    focused: bool,
}

impl FileBrowser {
    pub fn new(request: &FileRequest) -> Self {
        let folder = request.folder.clone().or_else(|| env::current_dir().ok()).unwrap_or_default();
        let folder = std::path::absolute(&folder).unwrap_or(folder);
        Self { folder, typed: request.save_as.clone().unwrap_or_default(), ..Self::default() }
    }

    pub fn confirming(path: &Path) -> Self {
        Self {
            folder: path.parent().unwrap_or(path).to_owned(),
            typed: path.display().to_string(),
            replacing: Some(path.to_owned()),
            ..Self::default()
        }
    }

    pub fn ui(&mut self, ctx: &Context, request: &FileRequest) -> Option<Answer> {
        if let Some(entries) = Task::finished(&mut self.listing) {
            self.entries = Some(entries.unwrap_or_default());
        }
        if self.entries.is_none() && self.listing.is_none() {
            let (folder, request) = (self.folder.clone(), request.clone());
            self.listing = Some(Task::spawn(ctx, move |_| Ok(list(&folder, &request))));
        }
        let mut chosen = None;
        let open = dialog(ctx, &request.title, 560.0, |ui| {
            let mut confirmed = self.folder_ui(ui);
            confirmed |= self.path_ui(ui);
            confirmed |= dialog_buttons(ui, |ui| {
                let verb = match (&self.replacing, &request.save_as) {
                    (Some(_), _) => tr!("widget-file-replace"),
                    (None, Some(_)) => tr!("widget-file-save"),
                    (None, None) => tr!("widget-file-open"),
                };
                let confirmed = primary_button(ui, verb).clicked();
                if ui.button(tr!("widget-cancel")).clicked() {
                    ui.close();
                }
                confirmed
            });
            chosen = confirmed.then(|| self.confirm(request)).flatten();
        });
        chosen.map(Answer::Chosen).or((!open).then_some(Answer::Cancelled))
    }

    /// Returns whether a file was double-clicked.
    fn folder_ui(&mut self, ui: &mut Ui) -> bool {
        let (mut entered, mut confirmed) = (None, false);
        ui.horizontal(|ui| {
            if icon_button(ui, Icon::Up, tr!("widget-file-up")).clicked() {
                entered = self.folder.parent().map(Path::to_owned);
            }
            hint(ui, full_name(&self.folder));
        });
        let entries = self.entries.as_deref().unwrap_or_default();
        card(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().auto_shrink(false).max_height(240.0).min_scrolled_height(240.0);
            area.show_rows(ui, CONTROL_HEIGHT, entries.len(), |ui, shown| {
                ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                    for (is_file, name) in &entries[shown] {
                        let icon = if *is_file { Icon::File } else { Icon::Folder };
                        let entry = ui.add(tool_button(ui, icon, visible(name), *name == self.typed).truncate());
                        if entry.clicked() && *is_file {
                            (self.typed, self.problem, self.replacing) = (name.clone(), None, None);
                            confirmed = entry.double_clicked();
                        } else if entry.clicked() && !entry.double_clicked() {
                            entered = Some(self.folder.join(name));
                        }
                    }
                });
            });
        });
        if let Some(folder) = entered {
            self.enter(folder);
        }
        confirmed
    }

    /// Returns whether Enter was pressed.
    fn path_ui(&mut self, ui: &mut Ui) -> bool {
        let label = ui.label(tr!("widget-file-path"));
        let field = TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY).show(ui);
        let response = Response::clone(&field.response).labelled_by(label.id);
        if !self.focused && !ui.is_sizing_pass() {
            self.focused = true;
            response.request_focus();
            select_all(ui, field, &self.typed);
        }
        if response.changed() {
            (self.problem, self.replacing) = (None, None);
        }
        if let Some(problem) = &self.problem {
            banner(ui, Tone::Bad, problem.to_string());
        } else if let Some(path) = &self.replacing {
            banner(ui, Tone::Warning, tr!("widget-file-exists", path = path));
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn enter(&mut self, folder: PathBuf) {
        *self = Self { folder, typed: std::mem::take(&mut self.typed), ..Self::default() };
    }

    fn confirm(&mut self, request: &FileRequest) -> Option<PathBuf> {
        self.focused = false;
        let path = resolve(&self.folder, &self.typed);
        if path.is_dir() {
            self.typed = request.save_as.clone().unwrap_or_default();
            self.enter(path);
            return None;
        }
        let path = request.with_extension(path);
        match (request.save_as.is_some(), path.exists()) {
            (false, false) => self.problem = Some(msg!("file-missing", path = path)),
            (true, false) if !path.parent().is_some_and(Path::is_dir) => {
                self.problem = Some(msg!("file-folder-missing", path = path));
            }
            (true, true) if self.replacing.as_ref() != Some(&path) => self.replacing = Some(path),
            _ => return Some(path),
        }
        None
    }
}

/// Takes a name in `folder`, a full path, `~/…`, and any of them in the quotes that file managers add.
fn resolve(folder: &Path, typed: &str) -> PathBuf {
    let typed = typed.trim();
    let typed = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(typed);
    match (Path::new(typed).strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => folder.join(typed),
    }
}

fn list(folder: &Path, request: &FileRequest) -> Vec<(bool, String)> {
    let found = fs::read_dir(folder).into_iter().flatten().flatten();
    let described = found.filter_map(|entry| Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?)));
    let wanted =
        |(is_file, name): &(bool, String)| !name.starts_with('.') && (!is_file || request.accepts(name.as_ref()));
    let mut entries: Vec<_> = described.filter(wanted).take(MOST_LISTED).collect();
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    entries
}
