//! The inspection of one run.

use eframe::egui::{Align, Button, Context, Key, Label, Layout, Panel, ProgressBar, Ui};

use super::confirm::confirmed;
use super::map::{Map, Marker, state_of};
use super::reprinting::Reprinting;
use super::whole_label::WholeLabelPanel;
use super::worker::Worker;
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::saving::Saving;
use crate::app::theme::bold;
use crate::app::widgets::{
    FileRequest, Icon, Tone, banner, card, check, hint, icon_button, minimum_grade, panel_frame, primary_button, row,
    scrolled, section, text_field, toned,
};
use crate::grade::DesignUses;
use crate::i18n::{tr, visible};
use crate::inspect::{Expected, Recognition, Typed, Verdict};
use crate::job::inspect::{Inspection, Shown};
use crate::report::RunReportFormat;
use crate::store::{RunId, RunRecord};
use crate::symbology::Families;

/// The report has them all.
const MOST_LISTED: usize = 50;

pub struct InspectionPanel {
    worker: Worker,
    map: Map,
    reprinting: Reprinting,
    whole_label: WholeLabelPanel,
    typed: String,
    starting_over: bool,
    leaving: bool,
}

impl InspectionPanel {
    pub fn new(inspection: Inspection) -> Self {
        let (map, reprinting, whole_label, typed) = Default::default();
        Self {
            worker: Worker::new(inspection),
            map,
            reprinting,
            whole_label,
            typed,
            starting_over: false,
            leaving: false,
        }
    }

    pub fn see(&mut self, ctx: &Context, shown: Shown) {
        if !self.leaving {
            self.whole_label.see(ctx, &mut self.worker, shown);
        }
    }

    pub fn families(&self) -> Families {
        self.worker.subject.expected.families()
    }

    pub fn uses(&self) -> DesignUses {
        self.worker.subject.uses.clone()
    }

    pub fn mark(&self, recognise: impl FnOnce(&Expected) -> Recognition) -> Option<(Tone, String)> {
        match recognise(&self.worker.subject.expected) {
            Recognition::Labels(&[label]) => {
                let marker = Marker::of(&self.worker.status, label as usize);
                Some((marker.tone(), (label + 1).to_string()))
            }
            Recognition::Labels(_) | Recognition::Shared | Recognition::NotJudged => None,
            Recognition::Foreign => Some((Tone::Bad, tr!("inspect-foreign"))),
        }
    }

    /// Call it on every frame. Returns whether the inspection stays open.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) -> bool {
        self.worker.catch_up(ctx, actions);
        if self.reprinting.catch_up(ctx, workspace, actions) {
            self.worker.change(ctx, Inspection::note_reprints);
        }
        // What is still waiting gets recorded, or printed, before the inspection closes.
        let may_close = self.leaving && self.worker.is_idle() && !self.is_printing();
        !may_close && !self.worker.is_lost()
    }

    pub fn leave(&mut self) {
        self.leaving = true;
    }

    pub fn is_printing(&self) -> bool {
        self.reprinting.is_busy()
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, saving: &mut Saving, operator: &str) {
        let ctx = &ui.ctx().clone();
        let subject = self.worker.subject.clone();
        let Some(record @ &RunRecord { id: run, .. }) = subject.run.as_ref() else { return };
        let foot = Panel::bottom("run actions").frame(panel_frame(ui));
        foot.show(ui, |ui| self.foot_ui(ui, workspace, record, saving, operator));
        scrolled(ui, "run", |ui| {
            self.head_ui(ui, run);
            self.map.ui(ui, &self.worker.status);
            self.selected_ui(ui, record);
            self.foreign_ui(ui);
            section(ui, tr!("inspect-rules"), |ui| self.rules_ui(ui));
            self.reprints_ui(ui);
            self.scans_ui(ui);
        });
        self.reprinting.form_ui(ctx, workspace.home(), &subject, &self.worker.status);
        if self.starting_over {
            let yes = tr!("inspect-start-over-yes");
            let answer = confirmed(ui, yes.clone(), tr!("inspect-start-over-question"), yes);
            self.starting_over = answer.is_none();
            if answer == Some(true) {
                self.worker.change(ctx, Inspection::start_over);
            }
        }
    }

    fn head_ui(&mut self, ui: &mut Ui, run: RunId) {
        let (subject, status) = (&self.worker.subject, &self.worker.status);
        ui.horizontal(|ui| {
            if icon_button(ui, Icon::Previous, tr!("inspect-back")).clicked() {
                self.leaving = true;
                ui.ctx().request_repaint();
            }
            let title = format!("{}: {}", tr!("inspect-run", run = run.to_string()), visible(&subject.design));
            ui.add(Label::new(bold(title)).truncate());
        });
        let tone = match status.verdict() {
            _ if status.passes() => Tone::Good,
            _ if status.has_faults() => Tone::Bad,
            Verdict::Incomplete => Tone::Info,
            _ => Tone::Warning,
        };
        let (seen, expected) = (status.seen(), status.expected());
        let verdict = status.verdict().message();
        banner(ui, tone, tr!("inspect-run-checked", seen = seen, expected = expected, verdict = verdict));
        ui.add(ProgressBar::new(seen as f32 / expected.max(1) as f32).desired_height(5.0));
        if seen == 0 {
            hint(ui, tr!("inspect-how"));
        }
        subject.codes.message(status).iter().for_each(|codes| drop(ui.label(codes.to_string())));
        subject.likeness.iter().for_each(|likeness| drop(toned(ui, Tone::Warning, likeness.to_string())));
        self.worker.remark.iter().for_each(|(tone, remark)| drop(toned(ui, *tone, remark.to_string())));
    }

    fn selected_ui(&mut self, ui: &mut Ui, record: &RunRecord) {
        let Some(label) = self.map.selected else { return };
        card(ui, |ui| {
            let status = &self.worker.status;
            let grade = status.grade(label).map(|grade| format!(", {grade}")).unwrap_or_default();
            ui.label(bold(format!("{}: {}{grade}", tr!("inspect-label", label = label + 1), state_of(status, label))));
            self.worker.subject.plan.place(label).iter().for_each(|place| drop(hint(ui, place.to_string())));
            for (_, text) in self.worker.subject.expected.texts(label) {
                ui.add(Label::new(visible(text)).truncate());
            }
            self.whole_label.label_ui(ui, &mut self.worker, label);
            if ui.button(tr!("inspect-forget")).on_hover_text(tr!("inspect-forget-tip")).clicked() {
                self.worker.change(ui.ctx(), move |inspection| inspection.forget_label(label));
            }
            if ui.add_enabled(!self.reprinting.is_busy(), Button::new(tr!("inspect-reprint-label"))).clicked() {
                self.reprinting.propose(record, &[label].into_iter().collect());
            }
        });
    }

    fn foreign_ui(&mut self, ui: &mut Ui) {
        let status = self.worker.status.clone();
        let count = status.intruders().count();
        if count == 0 {
            return;
        }
        toned(ui, Tone::Bad, tr!("inspect-foreign-count", count = count));
        for foreign in status.intruders().take(MOST_LISTED) {
            let button =
                |ui: &mut Ui| ui.button(tr!("inspect-set-aside")).on_hover_text(tr!("inspect-set-aside-tip")).clicked();
            if line_with_button(ui, visible(&foreign.shown()).into_owned(), button) {
                let symbols = foreign.symbols.clone();
                self.worker.change(ui.ctx(), move |inspection| inspection.set_aside(symbols));
            }
        }
    }

    fn rules_ui(&mut self, ui: &mut Ui) {
        let mut rules = self.worker.status.rules;
        let mut changed =
            check(ui, &mut rules.content_only, tr!("inspect-content-only"), tr!("inspect-content-only-tip"));
        if self.worker.subject.likeness.is_some() {
            changed |= check(ui, &mut rules.count_tracks, tr!("inspect-count-tracks"), tr!("inspect-count-tracks-tip"));
        }
        if !rules.content_only {
            changed |= row(ui, tr!("inspect-minimum"), "", |ui| minimum_grade(ui, &mut rules.minimum));
        }
        changed |= self.whole_label.rules_ui(ui, &mut self.worker, &mut rules);
        if changed {
            self.worker.change(ui.ctx(), move |inspection| inspection.set_rules(rules).map(drop));
        }
        let field = row(ui, tr!("inspect-scanner"), tr!("inspect-scanner-tip"), |ui| text_field(ui, &mut self.typed));
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            field.request_focus();
            let line = std::mem::take(&mut self.typed);
            if !line.is_empty() {
                self.worker.ask(ui.ctx(), move |inspection| {
                    inspection.type_line(&line).map(|typed| typed.message().map(|message| (tone_of(&typed), message)))
                });
            }
        }
        if field.has_focus() && !rules.content_only {
            hint(ui, tr!("inspect-scanner-hint"));
        }
    }

    fn reprints_ui(&self, ui: &mut Ui) {
        if !self.worker.reprints.is_empty() {
            section(ui, tr!("inspect-reprints"), |ui| {
                for reprint in self.worker.reprints.iter().rev().take(MOST_LISTED) {
                    hint(ui, reprint.message().to_string());
                }
            });
        }
    }

    fn scans_ui(&mut self, ui: &mut Ui) {
        if self.worker.scans.is_empty() {
            return;
        }
        let mut removed = None;
        section(ui, tr!("inspect-scans"), |ui| {
            for scan in self.worker.scans.iter().rev().take(MOST_LISTED) {
                let name = scan.name.rsplit(['/', '\\']).next().unwrap_or_default();
                let button =
                    |ui: &mut Ui| icon_button(ui, Icon::Close, tr!("inspect-remove-scan", name = name)).clicked();
                if line_with_button(ui, tr!("inspect-scan-line", name = name, labels = scan.labels), button) {
                    removed = Some(scan.id);
                }
            }
        });
        if let Some(scan) = removed {
            self.worker.change(ui.ctx(), move |inspection| inspection.remove_scan(scan));
        }
    }

    fn foot_ui(&mut self, ui: &mut Ui, workspace: &Workspace, record: &RunRecord, saving: &mut Saving, operator: &str) {
        if self.reprinting.progress_ui(ui) {
            return;
        }
        let (ctx, run, status) = (&ui.ctx().clone(), record.id, self.worker.status.clone());
        let text = match status.reprint_count() {
            wanting if wanting > 0 && !status.is_untouched() => tr!("inspect-reprint", count = wanting),
            _ => tr!("inspect-reprint-some"),
        };
        let awaited = status.awaited_count();
        if awaited > 0 {
            toned(ui, Tone::Info, tr!("inspect-reprint-awaited", count = awaited));
        }
        let button =
            if awaited > 0 && status.reprint_count() == 0 { ui.button(text) } else { primary_button(ui, text) };
        if button.on_hover_text(tr!("inspect-reprint-tip")).clicked() {
            self.reprinting.propose(record, &status.still_to_reprint());
        }
        if saving.progress_ui(ui) {
            return;
        }
        if !self.worker.subject.codes.is_empty()
            && ui.button(tr!("marking-save")).on_hover_text(tr!("marking-save-tip")).clicked()
        {
            let request = FileRequest::save_format(tr!("marking-save"), &format!("run-{run}-codes"), "txt");
            let home = workspace.home().clone();
            saving.ask(ctx, request, move |path, progress| {
                Inspection::of_run(&home, run, progress)?.report("").write_codes(path)
            });
        }
        ui.horizontal(|ui| {
            ui.menu_button(tr!("inspect-save-report"), |ui| {
                for extension in RunReportFormat::ALL.map(RunReportFormat::extension) {
                    if ui.button(extension.to_uppercase()).clicked() {
                        let (home, operator) = (workspace.home().clone(), operator.to_owned());
                        let request =
                            FileRequest::save_format(tr!("inspect-report-title"), &format!("run-{run}"), extension);
                        saving.ask(ctx, request, move |path, progress| {
                            Inspection::of_run(&home, run, progress)?.report(&operator).write(path)
                        });
                    }
                }
            });
            ui.menu_button(tr!("inspect-more"), |ui| {
                if ui.button(tr!("inspect-reprint-all")).clicked() {
                    self.reprinting.propose(record, &status.labels_that(|_| true));
                }
                self.starting_over |= ui.button(tr!("inspect-start-over")).clicked();
            });
        });
    }
}

/// Returns what `button` does. The text gives way to it.
fn line_with_button(ui: &mut Ui, text: String, button: impl FnOnce(&mut Ui) -> bool) -> bool {
    let line = |ui: &mut Ui| {
        let clicked = button(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).truncate()));
        clicked
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), line).inner).inner
}

fn tone_of(typed: &Typed) -> Tone {
    match typed {
        Typed::Whole { .. } => Tone::Good,
        Typed::Part { .. } | Typed::Nothing | Typed::OtherFamily => Tone::Info,
        Typed::Shared | Typed::CapsLock => Tone::Warning,
        Typed::Foreign { .. } => Tone::Bad,
    }
}
