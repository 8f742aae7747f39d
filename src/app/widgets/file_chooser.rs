//! Asking for a file without blocking the window: a field for its path, with the system's dialog in front.

use std::env;
use std::path::{Path, PathBuf};

use eframe::egui::{Button, Context, Id, Key, Response, TextEdit, Ui};

use super::{FileRequest, Task, Tone, banner, dialog, dialog_buttons, hint, primary_button, select_all};
use crate::app::paths::full_name;
use crate::i18n::{Message, msg, tr};

#[derive(Clone, Default)]
struct Habits {
    system_dialogs: bool,
    last_folder: Option<PathBuf>,
}

fn habits<R>(ctx: &Context, action: impl FnOnce(&mut Habits) -> R) -> R {
    ctx.data_mut(|data| action(data.get_temp_mut_or_default(Id::NULL)))
}

/// Until this is switched on, the system's dialog opens only from the Browse button.
pub fn use_system_dialogs(ctx: &Context, on: bool) {
    habits(ctx, |habits| habits.system_dialogs = on);
}

/// Call [`Self::ask`] on a click, and [`Self::chosen`] on every frame.
#[derive(Default)]
pub struct FileChooser(Option<Question>);

impl FileChooser {
    pub fn ask(&mut self, ctx: &Context, mut request: FileRequest) {
        if self.is_open() {
            return;
        }
        let habits = habits(ctx, |habits| habits.clone());
        request.folder = request.folder.or(habits.last_folder);
        let folder = request.folder.clone().or_else(|| env::current_dir().ok()).unwrap_or_default();
        let folder = std::path::absolute(&folder).unwrap_or(folder);
        let typed = request.save_as.clone().unwrap_or_default();
        let question = self.0.insert(Question { request, folder, typed, ..Question::default() });
        if habits.system_dialogs {
            question.browse(ctx);
        }
        ctx.request_repaint();
    }

    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// The file, on the frame in which the user chose it.
    pub fn chosen(&mut self, ctx: &Context) -> Option<PathBuf> {
        self.chosen_all(ctx).pop()
    }

    pub fn chosen_all(&mut self, ctx: &Context) -> Vec<PathBuf> {
        let Some(paths) = self.0.as_mut().and_then(|question| question.ui(ctx)) else { return Vec::new() };
        self.0 = None;
        ctx.request_repaint();
        if let Some(folder) = paths.first().and_then(|path| path.parent()) {
            habits(ctx, |habits| habits.last_folder = Some(folder.to_owned()));
        }
        paths
    }
}

#[derive(Default)]
struct Question {
    request: FileRequest,
    system: Option<Task<Vec<PathBuf>>>,
    /// The system's dialog has closed with no file.
    unanswered: bool,
    /// Where a bare name is looked for.
    folder: PathBuf,
    typed: String,
    problem: Option<Message>,
    /// An existing file that the user has been warned about.
    replacing: Option<PathBuf>,
    focused: bool,
}

impl Question {
    fn browse(&mut self, ctx: &Context) {
        let request = self.request.clone();
        self.system = Some(Task::spawn(ctx, move |_| Ok(request.ask_system())));
    }

    /// The answer once there is one, which is no file if the user cancelled.
    fn ui(&mut self, ctx: &Context) -> Option<Vec<PathBuf>> {
        match Task::finished(&mut self.system) {
            Some(Ok(paths)) if paths.is_empty() => self.unanswered = true,
            Some(Ok(paths)) => {
                if let Some(paths) = self.take(paths) {
                    return Some(paths);
                }
            }
            Some(Err(failure)) => self.problem = Some(failure.message),
            None => {}
        }
        // The window opens what is dropped on it, so there is nothing left to ask.
        if self.request.save_as.is_none() && ctx.input(|input| !input.raw.dropped_files.is_empty()) {
            return Some(Vec::new());
        }
        let mut chosen = None;
        let open = dialog(ctx, self.request.title.clone(), 560.0, |ui| {
            if self.path_ui(ui) | dialog_buttons(ui, |ui| self.buttons_ui(ui)) {
                chosen = self.confirm();
            }
        });
        chosen.map(|path| vec![path]).or((!open).then(Vec::new))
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
        hint(ui, tr!("widget-file-folder", folder = full_name(&self.folder)));
        if self.unanswered && cfg!(target_os = "linux") {
            hint(ui, tr!("widget-file-needs"));
        }
        if let Some(problem) = &self.problem {
            banner(ui, Tone::Bad, problem.to_string());
        } else if let Some(path) = &self.replacing {
            banner(ui, Tone::Warning, tr!("widget-file-exists", path = path));
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    /// Returns whether the typed path was confirmed.
    fn buttons_ui(&mut self, ui: &mut Ui) -> bool {
        let verb = match (&self.replacing, &self.request.save_as) {
            (Some(_), _) => tr!("widget-file-replace"),
            (None, Some(_)) => tr!("widget-file-save"),
            (None, None) => tr!("widget-file-open"),
        };
        let confirmed = primary_button(ui, verb).clicked();
        if ui.button(tr!("widget-cancel")).clicked() {
            ui.close();
        }
        if ui.add_enabled(self.system.is_none(), Button::new(tr!("widget-file-browse"))).clicked() {
            self.browse(ui.ctx());
        }
        confirmed
    }

    /// What the system's dialog chose, unless there is more to ask.
    fn take(&mut self, paths: Vec<PathBuf>) -> Option<Vec<PathBuf>> {
        let completed: Vec<_> = paths.iter().map(|path| self.request.with_extension(path.clone())).collect();
        // The system asked about replacing the name as typed, not the name with its extension added.
        let Some(unasked) = completed.first().filter(|&path| completed != paths && path.exists()) else {
            return Some(completed);
        };
        (self.typed, self.problem, self.replacing) = (unasked.display().to_string(), None, Some(unasked.clone()));
        None
    }

    fn confirm(&mut self) -> Option<PathBuf> {
        self.focused = false;
        let path = resolve(&self.folder, &self.typed);
        if path.is_dir() {
            self.typed = self.request.save_as.clone().unwrap_or_default();
            (self.request.folder, self.folder) = (Some(path.clone()), path);
            return None;
        }
        let path = self.request.with_extension(path);
        match (self.request.save_as.is_some(), path.exists()) {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_the_system_did_not_ask_about_is_not_replaced_unasked() {
        let folder = tempfile::tempdir().unwrap();
        let (old, new) = (folder.path().join("old.pdf"), folder.path().join("new.pdf"));
        std::fs::write(&old, "").unwrap();
        let mut question = Question { request: FileRequest::save_format("", "a", "pdf"), ..Question::default() };
        assert_eq!(question.take(vec![new.with_extension("")]), Some(vec![new]));
        assert_eq!(question.take(vec![old.clone()]), Some(vec![old.clone()]), "the system asked");
        assert_eq!(question.take(vec![old.with_extension("")]), None);
        assert_eq!(question.confirm(), Some(old), "the user pressed Replace");
    }
}
