//! The camera's life in the pane: off until asked for, and off whenever another pane shows.

use std::sync::Arc;

use eframe::egui::Context;

use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::camera::Cameras;
use crate::grade::VerifiedPicture;
use crate::job::live::{Choice, Live, Method, Snapshot};

pub struct CameraSource {
    cameras: Cameras,
    wanted: bool,
    pub live: Option<Live>,
    pub snapshot: Snapshot,
}

impl Default for CameraSource {
    fn default() -> Self {
        Self::new(Cameras::system())
    }
}

impl CameraSource {
    pub fn new(cameras: Cameras) -> Self {
        Self { cameras, wanted: false, live: None, snapshot: Snapshot::default() }
    }

    /// Also tries again, or takes up a new choice of camera or resolution.
    pub fn start(&mut self) {
        self.rest();
        self.wanted = true;
    }

    pub fn stop(&mut self) {
        self.rest();
        self.wanted = false;
    }

    pub fn rest(&mut self) {
        (self.live, self.snapshot) = (None, Snapshot::default());
    }

    /// Starting or running.
    pub fn is_on(&self) -> bool {
        self.wanted && self.snapshot.stoppage.is_none()
    }

    /// Returns the frames that were graded since the last call.
    pub fn follow(
        &mut self,
        ctx: &Context,
        workspace: &Workspace,
        actions: &mut Actions,
        choice: &mut Choice,
        method: &Method,
        paused: bool,
    ) -> Vec<Arc<VerifiedPicture>> {
        if !self.wanted {
            return Vec::new();
        }
        let live = self.live.get_or_insert_with(|| {
            let ctx = ctx.clone();
            Live::start(&self.cameras, workspace.home(), choice.clone(), method.clone(), move || ctx.request_repaint())
        });
        live.set_method(method.clone());
        live.set_paused(paused);
        live.take_warning().into_iter().for_each(|warning| actions.failure(warning));
        self.snapshot = live.snapshot();
        if let Some(description) = &self.snapshot.description {
            // Trying again after a pulled cable must not turn on some other camera, which may face the user.
            (choice.camera, choice.insist) = (Some(description.info.clone()), true);
        }
        live.take_graded()
    }
}

/// The program may be ending, and the camera must first be put back as it was found.
impl Drop for CameraSource {
    fn drop(&mut self) {
        self.live = None;
        self.cameras.wait_until_released();
    }
}
