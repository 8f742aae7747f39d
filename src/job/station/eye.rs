//! The station's camera, and which of the symbols before it were there before a label was sent.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::options::CheckOptions;
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::grade::VerifiedPicture;
use crate::i18n::msg;
use crate::inspect::{Bystanders, Scene, Text};
use crate::job::Progress;
use crate::job::live::{Choice, Live, Method, Snapshot};
use crate::store::Home;

/// A symbol that so many frames on end do not show has gone.
pub const FRAMES_TO_LEAVE: usize = 3;
const POLL_INTERVAL: Duration = Duration::from_millis(5);
/// More than a camera sees of the labels before.
const MOST_REMEMBERED: usize = 500;

pub type Wake = Arc<dyn Fn() + Send + Sync>;

pub struct Eye {
    pub options: CheckOptions,
    start: Box<dyn Fn() -> Live + Send + Sync>,
    live: Mutex<Live>,
}

pub struct Frame {
    pub picture: Arc<VerifiedPicture>,
    pub bystanders: Bystanders,
    /// It shows a symbol that has come since the label was sent.
    pub has_news: bool,
}

/// Follows the video through one order.
pub struct Lookout<'a> {
    eye: &'a Eye,
    /// What the last frames showed.
    recent: VecDeque<Vec<Text>>,
    bystanders: Bystanders,
}

impl Eye {
    pub fn open(cameras: &Cameras, home: &Home, options: CheckOptions, wake: Wake) -> Result<Self, Failure> {
        let camera = cameras.list()?.into_iter().find(|camera| camera.index == options.camera);
        let camera = camera.ok_or_else(|| Failure::system(msg!("station-no-camera", camera = options.camera)))?;
        let choice = Choice { camera: Some(camera), mode: None, insist: true };
        let (cameras, home, method) =
            (cameras.clone(), home.clone(), Method { settings: options.settings.clone(), ..Method::default() });
        let start = move || {
            let wake = wake.clone();
            Live::start(&cameras, &home, choice.clone(), method.clone(), move || wake())
        };
        Ok(Self { options, live: Mutex::new(start()), start: Box::new(start) })
    }

    fn live(&self) -> MutexGuard<'_, Live> {
        self.live.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn snapshot(&self) -> Snapshot {
        self.live().snapshot()
    }

    pub fn take_warning(&self) -> Option<Failure> {
        self.live().take_warning()
    }

    /// Tries a camera again that has stopped.
    pub fn revive(&self) {
        let mut live = self.live();
        if live.snapshot().stoppage.is_some() {
            *live = (self.start)();
        }
    }
}

impl<'a> Lookout<'a> {
    pub fn new(eye: &'a Eye) -> Self {
        Self { eye, recent: VecDeque::new(), bystanders: Bystanders::default() }
    }

    /// Call it before a label is sent, which must wait for a camera that works.
    pub fn note_bystanders(&mut self, progress: &Progress) -> Result<(), Failure> {
        self.eye.revive();
        self.eye.live().take_graded();
        self.recent.clear();
        while self.recent.len() < FRAMES_TO_LEAVE {
            progress.advance(0)?;
            self.frames()?;
        }
        self.bystanders.in_view = self.recent.iter().flatten().cloned().collect();
        self.pass_over(self.bystanders.in_view.clone());
        Ok(())
    }

    /// From now on, a label that has only such symbols is not foreign.
    pub fn pass_over(&mut self, symbols: Vec<Text>) {
        let known = &mut self.bystanders.known;
        for symbol in symbols {
            known.retain(|other| *other != symbol);
            known.push(symbol);
        }
        known.drain(..known.len().saturating_sub(MOST_REMEMBERED));
    }

    /// Those that have been graded since the last call. Waits a moment if there are none.
    pub fn frames(&mut self) -> Result<Vec<Frame>, Failure> {
        let graded = self.eye.live().take_graded();
        if graded.is_empty() {
            thread::sleep(POLL_INTERVAL);
            self.eye.snapshot().stoppage.map_or(Ok(()), |stoppage| Err(Failure::system(stoppage.message)))?;
        }
        Ok(graded.into_iter().map(|picture| self.see(picture)).collect())
    }

    fn see(&mut self, picture: Arc<VerifiedPicture>) -> Frame {
        let texts: Vec<_> = Scene::of(&picture).texts().collect();
        let has_news = texts.iter().any(|text| !self.bystanders.in_view.contains(text));
        self.recent.push_front(texts);
        self.recent.truncate(FRAMES_TO_LEAVE);
        self.bystanders.in_view.retain(|text| self.recent.iter().any(|frame| frame.contains(text)));
        Frame { picture, bystanders: self.bystanders.clone(), has_news }
    }
}
