//! The quick job: copying or exporting the selected symbol with no label round it.

use std::path::Path;

use eframe::egui::{Button, ColorImage, Context, Panel, Ui, vec2};

use super::scene::Scene;
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::paths::file_name;
use crate::app::theme::CONTROL_HEIGHT;
use crate::app::widgets::{FileChooser, FileRequest, Task, page_image, pair, panel_frame};
use crate::export::Written;
use crate::i18n::{msg, tr};
use crate::label::{Colour, Kind, ObjectId};
use crate::render::View;

#[derive(Default)]
pub struct Alone {
    chooser: FileChooser,
    /// The symbol that the chooser was opened for.
    symbol: ObjectId,
    copying: Option<Task<ColorImage>>,
    exporting: Option<Task<Written>>,
}

impl Alone {
    /// At the foot of the properties, while a symbol is selected.
    pub fn buttons_ui(&mut self, ui: &mut Ui, scene: &Scene, workspace: &Workspace) {
        let Some(object) = workspace.editor().only_selected().filter(|object| matches!(object.kind, Kind::Symbol(_)))
        else {
            return;
        };
        let names = [tr!("design-copy-symbol"), tr!("design-export-symbol")];
        let tips = [tr!("design-copy-symbol-tip"), tr!("design-export-symbol-tip")];
        let mut clicked = [false; 2];
        Panel::bottom("symbol alone").frame(panel_frame(ui)).resizable(false).show(ui, |ui| {
            ui.horizontal(|ui| {
                pair(ui, names.clone(), |ui, index| {
                    let button = ui.add_sized(vec2(ui.available_width(), CONTROL_HEIGHT), Button::new(&names[index]));
                    clicked[index] = button.on_hover_text(&tips[index]).clicked();
                    false
                })
            });
        });
        let id = object.id;
        if let ([true, _], Some(preview)) = (clicked, scene.current().cloned()) {
            // One pixel to the printer's dot keeps every bar sharp.
            let draw = move |_: &_| {
                let page = preview.symbol_alone(id)?;
                Ok(page_image(&page, &View::whole(&page, page.resolution.across.per_mm()), Some(Colour::WHITE)))
            };
            self.copying = Some(Task::spawn(ui.ctx(), draw));
        }
        if clicked[1] {
            let mut request =
                FileRequest::save(tr!("design-export-title"), format!("{}.png", tr!("design-symbol-file")));
            for extension in ["png", "svg", "pdf"] {
                request = request.filter(extension.to_uppercase(), &[extension]);
            }
            self.symbol = id;
            self.chooser.ask(ui.ctx(), request.beside(workspace.path()));
        }
    }

    pub fn follow(&mut self, ctx: &Context, scene: &Scene, workspace: &Workspace, actions: &mut Actions) {
        // The chooser waits while an edit is being laid out, so that what is written is what the design says.
        if let Some(preview) = scene.current().cloned()
            && let Some(path) = self.chooser.chosen(ctx)
        {
            let (id, inputs) = (self.symbol, Vec::from_iter(workspace.path().map(Path::to_owned)));
            self.exporting = Some(Task::spawn(ctx, move |_| preview.export_symbol(id, &path, &inputs)));
        }
        if let Some(image) = Task::finished(&mut self.copying).and_then(|outcome| actions.report(outcome)) {
            ctx.copy_image(image);
            actions.info(msg!("design-symbol-copied"));
        }
        if let Some(written) = Task::finished(&mut self.exporting).and_then(|outcome| actions.report(outcome)) {
            let name = written.files.first().map(|path| file_name(path)).unwrap_or_default();
            actions.info(msg!("design-symbol-exported", name = name, count = written.files.len()));
            if let Some(path) = written.stale {
                actions.warning(msg!("design-symbol-stale", name = file_name(&path)));
            }
        }
    }
}
