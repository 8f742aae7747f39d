//! The label as it will print, with what preflight finds, and what the camera sees.

use eframe::egui::{Context, Frame, Panel, Role, Ui, WidgetInfo};

use super::panel::notice_ui;
use crate::app::theme::PANEL_MARGIN;
use crate::app::verify::Viewer;
use crate::app::widgets::{Icon, PagePreview, Task, Tone, banner, empty_state};
use crate::failure::Failure;
use crate::i18n::tr;
use crate::job::live::Snapshot;
use crate::job::station::{Preview, Station};

/// Of the height.
const VIDEO_SHARE: f32 = 0.42;

#[derive(Default)]
pub struct LabelView {
    revision: Option<u64>,
    drawing: Option<Task<Preview>>,
    preview: Option<Result<Preview, Failure>>,
    page: PagePreview,
    video: Viewer,
}

impl LabelView {
    /// The label that is being printed stays on show, though its numbers are used up.
    pub fn follow(&mut self, ctx: &Context, station: &Station) {
        let is_printing = station.doing().is_some() || station.is_stopped();
        if !is_printing && self.revision.replace(station.revision()) != self.revision {
            self.drawing = station.preview().map(|work| Task::spawn(ctx, work));
            self.preview.take_if(|_| self.drawing.is_none());
        }
        self.preview = Task::finished(&mut self.drawing).or(self.preview.take());
    }

    pub fn ui(&mut self, ui: &mut Ui, station: &Station) {
        if let Some(video) = station.video() {
            let panel = Panel::bottom("station video").resizable(false).exact_size(ui.available_height() * VIDEO_SHARE);
            panel.frame(Frame::new()).show(ui, |ui| self.video_ui(ui, &video));
        }
        Frame::new().inner_margin(PANEL_MARGIN).show(ui, |ui| match &self.preview {
            None if station.menu().is_none() && !station.blanks().is_empty() => {
                empty_state(ui, Icon::Code39, tr!("station-ready"), tr!("station-ready-hint"), |_| ());
            }
            None => {}
            Some(Err(failure)) => banner(ui, Tone::of_failure(failure), failure.to_string()),
            Some(Ok(Preview { label, findings })) => {
                findings.iter().for_each(|findings| notice_ui(ui, findings));
                let in_check = station.label_in_check();
                let paper = self.page.show(ui, in_check.as_deref().unwrap_or(label), ui.available_size());
                paper.widget_info(|| WidgetInfo::labeled(Role::Image, true, tr!("station-preview")));
            }
        });
    }

    fn video_ui(&mut self, ui: &mut Ui, video: &Snapshot) {
        if let Some(picture) = &video.picture {
            let (response, _) = self.video.ui(ui, picture);
            response.widget_info(|| WidgetInfo::labeled(Role::Image, true, tr!("station-video")));
        } else if let Some(stoppage) = &video.stoppage {
            Frame::new().inner_margin(PANEL_MARGIN).show(ui, |ui| banner(ui, Tone::Bad, stoppage.message.to_string()));
        }
    }
}
