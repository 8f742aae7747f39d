//! The whole window, with no display, a home folder of its own and a typed path for every file.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{fs, thread};

use eframe::egui::{DroppedFile, Event, Key, Modifiers, PointerButton, Pos2, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use crate::app::actions::{Action, Update};
use crate::app::widgets::running_tasks;
use crate::app::{App, Pane, Workspace};
use crate::camera::simulated::Simulated;
use crate::i18n::{Language, tr};
use crate::label::Design;
use crate::label::edit::Editor;
use crate::store::Home;

pub struct Window {
    pub(super) harness: Harness<'static, App>,
    folder: Arc<TempDir>,
}

impl Window {
    /// In English, on the sample label.
    pub fn new() -> Self {
        Self::speaking(Language::English)
    }

    pub fn speaking(language: Language) -> Self {
        Self::start(Arc::new(tempfile::tempdir().unwrap()), None, language)
    }

    /// Another copy of the program for the same user.
    pub fn another(&self, design: Option<PathBuf>) -> Self {
        Self::start(self.folder.clone(), design, Language::current())
    }

    fn start(folder: Arc<TempDir>, design: Option<PathBuf>, language: Language) -> Self {
        let home = Home::at(folder.path().join("home"));
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.05);
        let harness = builder.build_eframe(|context| App::new(&context.egui_ctx, home, design, Some(language)));
        let mut window = Self { harness, folder };
        // No test may reach the computer's own cameras.
        window.app().verify.use_cameras(Simulated::showing(&[]).cameras());
        window.settle();
        window
    }

    pub(super) fn app(&mut self) -> &mut App {
        self.harness.state_mut()
    }

    pub fn workspace(&self) -> &Workspace {
        &self.harness.state().workspace
    }

    pub fn editor(&mut self) -> &mut Editor {
        self.app().workspace.editor_mut()
    }

    /// As if a pane had asked for it.
    pub fn apply(&mut self, action: impl Into<Action>) {
        let ctx = self.harness.ctx.clone();
        self.app().step(&ctx, |_, actions| actions.push(action));
    }

    pub fn show(&mut self, pane: Pane) {
        self.apply(Update::ShowPane(pane));
        self.settle();
    }

    /// A place for a test's file.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    /// Runs frames until every `Task` has ended and been shown, and checks that each control has a name.
    pub fn settle(&mut self) {
        let (start, mut quiet_frames) = (Instant::now(), 0);
        while quiet_frames < 3 {
            while running_tasks(&self.harness.ctx) > 0 {
                assert!(start.elapsed() < Duration::from_secs(120), "a task does not end");
                thread::sleep(Duration::from_millis(2));
                quiet_frames = 0;
            }
            self.harness.step();
            quiet_frames = if running_tasks(&self.harness.ctx) > 0 { 0 } else { quiet_frames + 1 };
        }
        assert_eq!(self.harness.unnamed_widgets(), [""; 0]);
    }

    /// The last control of exactly this name, which is the one in a menu or a dialog if there are several.
    #[track_caller]
    pub fn control<'a>(&'a self, name: &'a str) -> Node<'a> {
        let mut controls =
            self.harness.query_all_by_label(name).filter(|node| node.accesskit_node().role() != Role::Label);
        controls.next_back().unwrap_or_else(|| panic!("no control {name:?} among {:?}", self.texts()))
    }

    /// Every name and text in the window.
    pub fn texts(&self) -> Vec<String> {
        texts_of(&self.harness)
    }

    /// Whether any name or text contains `part`.
    pub fn shows(&self, part: &str) -> bool {
        self.texts().iter().any(|text| text.contains(part))
    }

    /// Works on a control that is scrolled out of sight, too.
    #[track_caller]
    pub fn click(&mut self, name: &str) {
        self.control(name).click_accesskit();
        self.settle();
    }

    /// Opens a drop-down list or a menu, and picks from it.
    #[track_caller]
    pub fn choose(&mut self, list: &str, option: &str) {
        self.control(list).scroll_to_me();
        self.harness.run_steps(8);
        self.control(list).click();
        self.settle();
        self.harness.query_all_by_label_contains(option).last().unwrap_or_else(|| panic!("no {option:?}")).click();
        self.settle();
    }

    /// Replaces the text of a field.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) {
        self.control(name).focus();
        self.harness.step();
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        if text.is_empty() {
            self.harness.key_press(Key::Backspace);
        }
        self.control(name).type_text(text);
        self.settle();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// With the pointer, and too long after the last click to make a double one.
    pub fn click_at(&mut self, position: Pos2, modifiers: Modifiers) {
        self.harness.run_steps(4);
        self.harness.hover_at(position);
        for pressed in [true, false] {
            let event = Event::PointerButton { pos: position, button: PointerButton::Primary, pressed, modifiers };
            self.harness.event_modifiers(event, modifiers);
        }
        self.settle();
    }

    pub fn design(&self) -> &Design {
        self.workspace().design()
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.drag_at(from);
        for share in [0.4, 0.8, 1.0] {
            self.harness.hover_at(from.lerp(to, share));
        }
        self.harness.drop_at(to);
        self.settle();
    }

    /// Answers the open file chooser.
    #[track_caller]
    pub fn choose_file(&mut self, path: &Path) {
        self.fill(&tr!("widget-file-path"), path.to_str().unwrap());
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn drop_file(&mut self, path: &Path) {
        self.drop_files(&[path]);
    }

    pub fn drop_files(&mut self, paths: &[impl AsRef<Path>]) {
        for path in paths {
            self.harness.input_mut().dropped_files.push(Arc::new(Dropped(path.as_ref().to_owned())));
        }
        self.settle();
    }
}

pub fn texts_of<State>(harness: &Harness<State>) -> Vec<String> {
    let nodes = harness.root().children_recursive().map(|node| node.accesskit_node());
    nodes.filter(|node| node.role() != Role::TextRun).flat_map(|node| [node.label(), node.value()]).flatten().collect()
}

/// For a test that decides itself which events share a frame.
pub fn key_event(key: Key, pressed: bool) -> Event {
    Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: Modifiers::NONE }
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}
