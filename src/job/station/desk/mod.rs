//! The station as a whole: whose turn it is, and where each input goes.

mod designs;
mod view;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::eye::{Eye, Wake};
use super::form::{Form, Next, repeated};
use super::line::{Line, Printing, Remedy};
use super::loaded::{Found, Loaded};
use super::menu::Menu;
use super::notice::{Mood, Notice};
use super::options::Options;
use super::order::Order;
use super::remembered::Remembered;
use super::wedge::{Input, Stroke, Wedge};
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::i18n::{excerpt, msg};
use crate::job::table::Watch;
use crate::store::Home;

/// To be done on another thread. What it gives goes to [`Station::finish`].
pub type Work = Box<dyn FnOnce() -> Done + Send>;

pub struct Done(Outcome);

enum Outcome {
    Opened(Vec<Watch>, Result<Arc<Loaded>, Failure>),
    Found(Result<Found, Failure>),
    Printed(Notice),
}

enum Turn {
    /// From the folder.
    Choosing(Vec<PathBuf>, Menu),
    Opening,
    Filling,
    Finding,
    /// With the remedies while it is stopped.
    Printing(Arc<Line>, Option<Menu>),
}

pub struct Station {
    home: Home,
    options: Arc<Options>,
    wake: Wake,
    eye: Option<Arc<Eye>>,
    wedge: Wedge,
    /// What came while files were read or a row was sought.
    waiting: VecDeque<Input>,
    turn: Turn,
    work: Option<Work>,
    design: PathBuf,
    /// By flag or in the window.
    chosen: Remembered,
    watches: Vec<Watch>,
    /// Files that cannot be read leave none: older ones never print in their place.
    form: Option<Form>,
    notice: Option<Notice>,
    /// It is told again when printing ends, which may be before anyone has looked up.
    not_taken: Option<Notice>,
    /// Goes up when the label or the notice may have changed.
    revision: u64,
    now: Duration,
}

impl Station {
    /// `wake` is called from other threads when there is something new to show.
    pub fn new(
        home: Home,
        options: Options,
        cameras: &Cameras,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self, Failure> {
        let wake: Wake = Arc::new(wake);
        let eye = options.check.clone().map(|check| Eye::open(cameras, &home, check, wake.clone())).transpose()?;
        let mut station = Self {
            design: options.path.clone(),
            chosen: Remembered { printer: options.printer.clone(), key_column: options.key_column.clone() },
            options: options.into(),
            home,
            wake,
            eye: eye.map(Arc::new),
            wedge: Wedge::default(),
            waiting: VecDeque::new(),
            turn: Turn::Filling,
            work: None,
            watches: Vec::new(),
            form: None,
            notice: None,
            not_taken: None,
            revision: 0,
            now: Duration::ZERO,
        };
        if station.design.is_dir() {
            station.list_designs()
        } else {
            station.open()
        }
        Ok(station)
    }

    /// Call it on every frame, with that frame's keys. Returns when to call it again, though nothing happens.
    pub fn follow(&mut self, strokes: Vec<Stroke>, now: Duration) -> Option<Duration> {
        self.now = now;
        if matches!(self.turn, Turn::Filling) && self.watches.iter().any(Watch::take_change) {
            self.open();
        }
        if let Some(warning) = self.eye.as_ref().and_then(|eye| eye.take_warning()) {
            self.tell(Notice::new(Mood::Warning, warning.message));
        }
        if let Turn::Printing(line, remedies) = &mut self.turn
            && let Some(stop) = line.take_stop()
        {
            let options = Remedy::ALL.map(|remedy| remedy.name().to_string()).into();
            *remedies = Some(Menu { title: msg!("station-stopped"), options, highlighted: Some(0) });
            self.wedge.hold(now);
            self.tell(stop);
        }
        for stroke in strokes {
            self.wedge.press(stroke, now).into_iter().for_each(|input| self.take(input));
        }
        self.wedge.rest(now)
    }

    /// It replaces any that is still being done.
    pub fn take_work(&mut self) -> Option<Work> {
        self.work.take()
    }

    /// A failure is a fault of the program itself.
    pub fn finish(&mut self, done: Result<Done, Failure>) {
        if !self.is_working() {
            return;
        }
        (self.turn, self.revision) = (Turn::Filling, self.revision + 1);
        match done.map_or_else(|failure| Outcome::Printed(failure.into()), |done| done.0) {
            Outcome::Opened(watches, loaded) => {
                self.watches = watches;
                self.take_up(loaded);
            }
            Outcome::Found(Ok(found)) => {
                let next = self.form.as_mut().map(|form| form.take_found(found));
                next.into_iter().for_each(|next| self.do_next(next));
            }
            Outcome::Found(Err(failure)) => {
                self.form.iter_mut().for_each(Form::forget_key);
                self.tell(failure.into());
            }
            Outcome::Printed(notice) => {
                self.form.iter_mut().for_each(Form::restart);
                self.wedge.hold(self.now);
                let meanwhile = self.notice.take();
                self.tell(notice);
                meanwhile.into_iter().chain(self.not_taken.take()).for_each(|notice| self.add_to_notice(notice));
            }
        }
        // Keys that were typed ahead were not meant for a list.
        self.waiting.retain(|_| self.form.as_ref().is_some_and(|form| form.offer().is_none()));
        while matches!(self.turn, Turn::Filling | Turn::Printing(..))
            && let Some(input) = self.waiting.pop_front()
        {
            self.take(input);
        }
    }

    fn take(&mut self, input: Input) {
        match (&mut self.turn, input) {
            (_, Input::Repeat) => self.add_to_notice(repeated()),
            (Turn::Finding, Input::Back) => {
                (self.turn, self.work) = (Turn::Filling, None);
                self.waiting.clear();
                self.form.iter_mut().for_each(Form::forget_key);
            }
            (Turn::Opening | Turn::Finding, input) => self.waiting.push_back(input),
            (Turn::Choosing(_, menu) | Turn::Printing(_, Some(menu)), input @ (Input::Up | Input::Down)) => {
                menu.step(input == Input::Down)
            }
            (Turn::Choosing(..), input) => self.choose_design(input),
            (Turn::Printing(line, Some(remedies)), input) => {
                let chosen = match &input {
                    Input::Entry(entry)
                        if entry.is_scanned
                            && self.form.as_ref().is_some_and(|form| form.loaded().has_key(&entry.text)) =>
                    {
                        None
                    }
                    Input::Entry(entry) => remedies.chosen(entry),
                    Input::Choose(index) => Some(*index),
                    _ => None,
                };
                let Some(&remedy) = chosen.and_then(|index| Remedy::ALL.get(index)) else { return self.wedge.forget() };
                line.answer(remedy);
                (self.turn, self.notice) = (Turn::Printing(line.clone(), None), None);
            }
            (Turn::Printing(line, None), Input::Back) => line.progress.cancel(),
            (Turn::Printing(..), Input::Entry(entry)) if !entry.text.is_empty() => {
                self.wedge.forget();
                let busy = Notice::new(Mood::Bad, msg!("station-busy", text = excerpt(&entry.text)));
                self.not_taken = Some(busy.clone());
                self.tell(busy);
            }
            (Turn::Printing(..), _) => {}
            (Turn::Filling, input) => self.fill_in(input),
        }
    }

    fn fill_in(&mut self, input: Input) {
        let next = match &mut self.form {
            Some(form) if form.loaded().obstacle().is_none() => {
                self.notice
                    .take_if(|_| matches!(&input, Input::Entry(entry) if !entry.text.is_empty()) || form.is_begun());
                form.take(input)
            }
            _ if input == Input::Back => Next::Leave,
            // A server or a shared disk may be back.
            _ => return self.open(),
        };
        self.revision += 1;
        self.do_next(next);
    }

    fn do_next(&mut self, next: Next) {
        match next {
            Next::Nothing => {}
            Next::Tell(notice) => self.tell(notice),
            Next::Type(text) if self.wedge.typed().is_empty() => self.wedge.fill(&text),
            Next::Type(_) => {}
            Next::Find(scan, answers) => {
                let Some(loaded) = self.form.as_ref().map(|form| form.loaded().clone()) else { return };
                self.begin(Turn::Finding, move || Outcome::Found(loaded.find(&scan, answers)));
            }
            Next::Print(order) => self.print(order),
            Next::Leave if self.design != self.options.path => self.list_designs(),
            Next::Leave => {}
        }
    }

    fn begin(&mut self, turn: Turn, work: impl FnOnce() -> Outcome + Send + 'static) {
        self.turn = turn;
        self.work = Some(Box::new(|| Done(work())));
    }

    fn tell(&mut self, notice: Notice) {
        // Keys that were typed ahead counted on success.
        self.waiting.retain(|_| notice.mood != Mood::Bad);
        (self.notice, self.revision) = (Some(notice), self.revision + 1);
    }

    fn add_to_notice(&mut self, more: Notice) {
        let notice = self.notice.get_or_insert(more.clone());
        notice.mood = notice.mood.max(more.mood);
        if notice.headline != more.headline && !notice.details.contains(&more.headline) {
            notice.details.insert(0, more.headline);
        }
    }

    fn print(&mut self, order: Order) {
        let Some(printer) = order.loaded.printer.clone() else {
            return self.tell(Notice::new(Mood::Bad, msg!("station-no-printer")));
        };
        let key = self.form.as_ref().map(Form::key).filter(|key| !key.is_empty()).map_or_else(|| self.title(), excerpt);
        let (line, eye) = (Arc::new(Line::default()), self.eye.clone());
        let printing =
            Printing { home: self.home.clone(), printer, order, line: line.clone(), wake: self.wake.clone() };
        self.form.iter_mut().for_each(|form| form.close(printing.order.quantity));
        self.notice = None;
        self.begin(Turn::Printing(line, None), move || Outcome::Printed(printing.run(eye.as_deref(), &key)));
    }

    /// Ends the order that is being printed.
    pub fn cancel(&self) {
        if let Turn::Printing(line, _) = &self.turn {
            line.progress.cancel();
        }
    }

    pub fn is_working(&self) -> bool {
        matches!(self.turn, Turn::Opening | Turn::Finding | Turn::Printing(..))
    }
}
