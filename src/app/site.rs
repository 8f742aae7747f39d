//! The dialog that names the site's database. All that asks a server or the keyring runs as a task.

use eframe::egui::{Context, TextEdit, Ui};

use super::widgets::{Task, Tone, dialog, dialog_buttons, hint, primary_button, row, toned};
use crate::failure::Failure;
use crate::i18n::{Message, tr};
use crate::job::Progress;
use crate::job::site::{
    describe_move, describe_repeats, join_site, leave_site, move_history, try_database, whereabouts,
};
use crate::secrets::Password;
use crate::server::ServerAddress;
use crate::store::{Home, Site};

type Remarks = Vec<(Tone, Message)>;

pub struct SiteDialog {
    home: Home,
    address: String,
    password: String,
    /// As things stood after the last task.
    site: Result<Option<Site>, Failure>,
    whereabouts: Result<Message, Failure>,
    task: Option<Task<Remarks>>,
    /// The task may change which history the window shows, or what is in it.
    is_changing: bool,
    remarks: Remarks,
}

impl SiteDialog {
    pub fn new(home: &Home) -> Self {
        let site = Site::of(home);
        Self {
            home: home.clone(),
            address: site.iter().flatten().map(|site| site.address.to_string()).collect(),
            password: String::new(),
            site,
            whereabouts: whereabouts(home),
            task: None,
            is_changing: false,
            remarks: Vec::new(),
        }
    }

    /// Call it on every frame. Returns whether the history has just changed.
    pub fn follow(&mut self) -> bool {
        let Some(outcome) = Task::finished(&mut self.task) else { return false };
        (self.site, self.whereabouts) = (Site::of(&self.home), whereabouts(&self.home));
        let has_changed = std::mem::take(&mut self.is_changing) && outcome.is_ok();
        if has_changed && let Some(site) = self.site() {
            // A password that was pasted with the address must not stay on show.
            (self.address, self.password) = (site.address.to_string(), String::new());
        }
        self.remarks = outcome.unwrap_or_else(|failure| vec![(Tone::of_failure(&failure), failure.message)]);
        has_changed
    }

    /// Returns whether it stays open, as it does until a change has ended.
    pub fn ui(&mut self, ctx: &Context) -> bool {
        let stays_open = dialog(ctx, tr!("site-title"), 620.0, |ui| {
            hint(ui, tr!("site-about"));
            match &self.whereabouts {
                Ok(message) => ui.label(message.to_string()),
                Err(failure) => toned(ui, Tone::Bad, failure.to_string()),
            };
            ui.add_space(6.0);
            ui.add_enabled_ui(self.task.is_none(), |ui| self.form_ui(ui));
            match &self.task {
                Some(task) if task.progress().stage().is_some() => task.progress_ui(ui, tr!("site-moving")),
                Some(_) => drop(ui.horizontal(|ui| (ui.spinner(), ui.label(tr!("site-waiting"))))),
                None => self.remarks.iter().for_each(|(tone, message)| drop(toned(ui, *tone, message.to_string()))),
            }
            dialog_buttons(ui, |ui| self.buttons_ui(ui));
        });
        stays_open || self.is_changing
    }

    fn site(&self) -> Option<&Site> {
        self.site.as_ref().ok()?.as_ref()
    }

    fn is_settable(&self) -> bool {
        self.site().is_none_or(|site| !site.is_from_environment)
    }

    fn form_ui(&mut self, ui: &mut Ui) {
        ui.add_enabled_ui(self.is_settable(), |ui| {
            let address = TextEdit::singleline(&mut self.address).hint_text("postgresql://user@server/database");
            let password = TextEdit::singleline(&mut self.password).password(true).hint_text(tr!("site-password-hint"));
            let changes = [(tr!("site-address"), address), (tr!("site-password"), password)].map(|(name, field)| {
                row(ui, &name, "", |ui| ui.add(field.desired_width(f32::INFINITY)).accessible_name(&name)).changed()
            });
            if changes.contains(&true) {
                self.remarks.clear();
            }
        });
        if self.site().is_none() {
            return;
        }
        if self.home.own_history().is_some() && row(ui, "", "", |ui| ui.button(tr!("site-move"))).clicked() {
            self.change(ui.ctx(), |home, progress| {
                let moved = move_history(home, None, progress)?;
                Ok([toned_as(Tone::Good, describe_move(&moved)), toned_as(Tone::Warning, describe_repeats(&moved))]
                    .concat())
            });
        }
        if self.is_settable() && row(ui, "", "", |ui| ui.button(tr!("site-leave"))).clicked() {
            self.change(ui.ctx(), |home, _| leave_site(home).map(|()| Vec::new()));
        }
    }

    fn buttons_ui(&mut self, ui: &mut Ui) {
        let is_ready = self.task.is_none() && !self.address.trim().is_empty();
        if ui.add_enabled_ui(is_ready && self.is_settable(), |ui| primary_button(ui, tr!("site-save"))).inner.clicked()
        {
            let address = self.entered();
            self.change(ui.ctx(), |home, _| Ok(toned_as(Tone::Info, join_site(home, &address?)?)));
        }
        if ui.add_enabled_ui(is_ready, |ui| ui.button(tr!("site-try"))).inner.clicked() {
            let (home, address) = (self.home.clone(), self.entered());
            self.task = Some(Task::spawn(ui.ctx(), move |_| Ok(vec![(Tone::Good, try_database(&home, &address?)?)])));
        }
        if ui.add_enabled_ui(!self.is_changing, |ui| ui.button(tr!("window-close"))).inner.clicked() {
            ui.close();
        }
    }

    fn entered(&self) -> Result<ServerAddress, Failure> {
        if let Some(site) = self.site().filter(|site| site.is_from_environment) {
            return Ok(site.address.clone());
        }
        let address: ServerAddress = self.address.parse()?;
        Ok(if self.password.is_empty() { address } else { address.with_password(Some(Password::new(&self.password))) })
    }

    fn change(
        &mut self,
        ctx: &Context,
        work: impl FnOnce(&Home, &Progress) -> Result<Remarks, Failure> + Send + 'static,
    ) {
        let home = self.home.clone();
        (self.task, self.is_changing) = (Some(Task::spawn(ctx, move |progress| work(&home, progress))), true);
    }
}

fn toned_as(tone: Tone, messages: impl IntoIterator<Item = Message>) -> Remarks {
    messages.into_iter().map(|message| (tone, message)).collect()
}
