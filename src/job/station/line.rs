//! Printing an order. Before a camera it goes out a page at a time, each as a run of its own, so that a fault stops the
//! rest before it has taken any number.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::check;
use super::eye::{Eye, Frame, Lookout, Wake};
use super::notice::{Mood, Notice, finding};
use super::order::Order;
use crate::camera::Watched;
use crate::data::CountPer;
use crate::failure::{Failure, contain_panic};
use crate::i18n::{Message, msg};
use crate::inspect::{Rules, State};
use crate::job::Progress;
use crate::job::inspect::Inspection;
use crate::job::output::{self, Destination, Job, Outcome, Outlet, Receipt};
use crate::label::Kind;
use crate::layout::Fault;
use crate::page::Page;
use crate::run::{Part, Spec};
use crate::store::{Home, RunId};

/// Of the frames that come while a page is being sent, the last are kept.
const MOST_EARLY_FRAMES: usize = 12;

/// The operator's answer to a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Reprint,
    LookAgain,
    Dismiss,
    Cancel,
}

impl Remedy {
    pub const ALL: [Self; 4] = [Self::Reprint, Self::LookAgain, Self::Dismiss, Self::Cancel];

    pub fn name(self) -> Message {
        match self {
            Self::Reprint => msg!("station-reprint"),
            Self::LookAgain => msg!("station-look-again"),
            Self::Dismiss => msg!("station-dismiss"),
            Self::Cancel => msg!("station-cancel-rest"),
        }
    }
}

/// What the window and the thread that prints share.
#[derive(Default)]
pub struct Line {
    pub progress: Progress,
    state: Watched<Standing>,
}

#[derive(Default)]
struct Standing {
    doing: Option<Message>,
    label: Option<Arc<Page>>,
    stop: Option<Notice>,
    remedy: Option<Remedy>,
}

impl Line {
    pub fn doing(&self) -> Message {
        self.state.lock().doing.clone().or(self.progress.stage()).unwrap_or(msg!("output-checking"))
    }

    /// The one that the camera waits for.
    pub fn label(&self) -> Option<Arc<Page>> {
        self.state.lock().label.clone()
    }

    /// Once. Nothing more is sent until it has its [`Self::answer`].
    pub fn take_stop(&self) -> Option<Notice> {
        self.state.lock().stop.take()
    }

    pub fn answer(&self, remedy: Remedy) {
        self.state.change(|state| state.remedy = Some(remedy));
    }
}

/// One order on its way to a printer.
pub struct Printing {
    pub home: Home,
    pub printer: String,
    pub order: Order,
    pub line: Arc<Line>,
    pub wake: Wake,
}

/// What has come out so far.
#[derive(Default)]
struct Account {
    ordered: usize,
    labels: usize,
    runs: Vec<RunId>,
    passed: usize,
    notes: Vec<Message>,
}

impl Printing {
    /// Says what came of it. `key` names the order.
    pub fn run(&self, eye: Option<&Eye>, key: &str) -> Notice {
        let (mut account, objects) = (Account::default(), &self.order.loaded.design.objects);
        let has_symbols =
            objects.iter().any(|object| !object.hidden && matches!(object.kind, Kind::Symbol(_) | Kind::Zone(_)));
        let mut print = || {
            let (spec, to) = (self.order.spec()?, Destination::printer(&self.home, &self.printer)?);
            match eye.filter(|_| has_symbols) {
                Some(eye) => self.print_and_check(spec, &to, eye, &mut account),
                None => self.send(spec, &to).map(|receipt| account.add(&receipt)),
            }
        };
        let ended = print();
        account.notice(ended.err(), key, eye.is_some())
    }

    fn send(&self, spec: Spec, to: &Destination) -> Result<Box<Receipt>, Notice> {
        done(Job::new(&self.order.loaded.title, spec, to.clone()).run(&self.home, &self.line.progress)?)
    }

    fn print_and_check(
        &self,
        mut spec: Spec,
        to: &Destination,
        eye: &Eye,
        account: &mut Account,
    ) -> Result<(), Notice> {
        let (home, progress, mut lookout) = (&self.home, &self.line.progress, Lookout::new(eye));
        // An error in the last label must stop the first.
        let target = Outlet::open(home, to, spec.design.stock.page, progress)?.target();
        let report = output::preflight_new_run(home, &output::plan(home, Spec { target, ..spec.clone() })?, progress)?;
        Notice::of_report(&report).filter(|_| !report.passes()).map_or(Ok(()), Err)?;
        account.ordered = report.labels;
        while account.labels < account.ordered {
            let page = account.labels..account.ordered.min(account.labels + spec.design.stock.per_page());
            self.tell(msg!("station-checking", label = page.end, labels = account.ordered));
            let part = Spec { part: Some(Part::Labels(page.collect())), ..spec.clone() };
            let (receipt, early) = self.send_in_view(&mut lookout, || self.send(part, to))?;
            account.add(&receipt);
            let Some(run) = receipt.run else { continue };
            let inspection = self.inspection(run, eye)?;
            let plan = &inspection.subject().plan;
            self.line.state.lock().label = Some(plan.label(0).page.into());
            // A counter that counts rows gives the whole order one number.
            for (counter, _) in
                plan.counter_needs().filter(|(counter, _)| counter.per == CountPer::Row && counter.carry_on)
            {
                spec.next_numbers.insert(counter.name.clone(), plan.spec().variables.first_value(counter));
            }
            account.passed += self.see_through(run, inspection, early, to, eye, &mut lookout)?;
        }
        Ok(())
    }

    fn inspection(&self, run: RunId, eye: &Eye) -> Result<Inspection, Failure> {
        let mut inspection = Inspection::of_run(&self.home, run, &self.line.progress)?;
        let count_tracks = inspection.status().expected() > 1;
        inspection.set_rules(Rules { count_tracks, ..eye.options.rules }).map(|_| inspection)
    }

    /// A printer may take longer to answer than its label takes to pass the camera.
    fn send_in_view(
        &self,
        lookout: &mut Lookout,
        send: impl FnOnce() -> Result<Box<Receipt>, Notice> + Send,
    ) -> Result<(Box<Receipt>, Vec<Frame>), Notice> {
        lookout.note_bystanders(&self.line.progress)?;
        thread::scope(|scope| {
            let (sending, mut early) = (scope.spawn(|| contain_panic(|| Ok(send()))), Vec::new());
            while !sending.is_finished() {
                // If the camera has stopped, the check says so.
                early.extend(lookout.frames().into_iter().flatten().filter(|frame| frame.has_news));
                early.drain(..early.len().saturating_sub(MOST_EARLY_FRAMES));
            }
            Ok((sending.join().expect("its panics are contained")??, early))
        })
    }

    /// Until the run has passed or been dismissed. Returns how many of its labels passed.
    fn see_through(
        &self,
        run: RunId,
        mut inspection: Inspection,
        early: Vec<Frame>,
        to: &Destination,
        eye: &Eye,
        lookout: &mut Lookout,
    ) -> Result<usize, Notice> {
        let (progress, mut sent) = (&self.line.progress, Ok(early));
        if inspection.status().count(State::NoSymbol) == inspection.status().expected() {
            return Ok(0);
        }
        loop {
            let watched = sent
                .and_then(|early| Ok(check::watch(&mut inspection, lookout, early, eye.options.patience, progress)?));
            let status = inspection.status().clone();
            let Some(stop) = watched.unwrap_or_else(Some) else { return Ok(status.count(State::Passed)) };
            let remedy = self.stop(stop, lookout)?;
            status.intruders().for_each(|foreign| lookout.pass_over(foreign.symbols.clone()));
            match remedy {
                Remedy::Cancel => return Err(Notice::new(Mood::Warning, msg!("job-cancelled"))),
                Remedy::Dismiss => return Ok(if status.has_faults() { 0 } else { status.count(State::Passed) }),
                Remedy::Reprint | Remedy::LookAgain => {}
            }
            status.intruders().try_for_each(|foreign| inspection.set_aside(foreign.symbols.clone()))?;
            status.duplicated().iter().try_for_each(|label| inspection.forget_label(label))?;
            eye.revive();
            sent = Ok(Vec::new());
            if remedy == Remedy::Reprint {
                let labels =
                    Some(status.labels_that(|state| state > State::NoSymbol)).filter(|labels| !labels.is_empty());
                let reprint = || done(output::reprint(&self.home, run, labels.as_ref(), None, to.clone(), progress)?);
                sent = self.send_in_view(lookout, reprint).map(|(_, early)| early);
                inspection = self.inspection(run, eye)?;
            }
        }
    }

    /// Goes on following the video, in which the bad label is taken away.
    fn stop(&self, stop: Notice, lookout: &mut Lookout) -> Result<Remedy, Failure> {
        self.line.progress.advance(0)?;
        self.line.state.lock().stop = Some(stop);
        (self.wake)();
        loop {
            lookout.frames().ok();
            self.line.progress.advance(0)?;
            if let Some(remedy) =
                self.line.state.wait(Duration::from_millis(10), |state| state.remedy.is_some()).remedy.take()
            {
                return Ok(remedy);
            }
        }
    }

    fn tell(&self, doing: Message) {
        self.line.state.lock().doing = Some(doing);
        (self.wake)();
    }
}

fn done(outcome: Outcome) -> Result<Box<Receipt>, Notice> {
    match outcome {
        Outcome::Done(receipt) => Ok(receipt),
        Outcome::Refused(report) => {
            Err(Notice::of_report(&report).unwrap_or(Notice::new(Mood::Bad, msg!("station-refused"))))
        }
    }
}

impl Account {
    fn add(&mut self, receipt: &Receipt) {
        self.labels += receipt.report.labels;
        self.runs.extend(receipt.run);
        let warnings = receipt.report.groups.iter().filter(|group| group.finding.fault != Fault::NumberRepeated);
        for note in warnings.map(finding).chain(receipt.notes.iter().cloned()) {
            self.notes.extend((!self.notes.contains(&note)).then_some(note));
        }
    }

    fn notice(self, trouble: Option<Notice>, key: &str, has_camera: bool) -> Notice {
        let runs = match &self.runs[..] {
            [] => return trouble.unwrap_or(Notice::new(Mood::Bad, msg!("output-nothing"))),
            [run] => msg!("station-run", run = run.to_string()),
            [first, .., last] => msg!("station-runs", first = first.to_string(), last = last.to_string()),
        };
        let checked = has_camera.then(|| msg!("station-passed", passed = self.passed, labels = self.labels));
        let (has_passed, details) =
            (!has_camera || self.passed == self.labels, [runs].into_iter().chain(checked).chain(self.notes));
        match trouble {
            None => Notice {
                mood: if has_passed { Mood::Good } else { Mood::Warning },
                headline: msg!("station-printed", labels = self.labels, key = key),
                details: details.collect(),
            },
            Some(Notice { mood, headline, details: causes }) => Notice {
                mood,
                headline: msg!("station-broken-off", labels = self.labels, ordered = self.ordered, key = key),
                details: [headline].into_iter().chain(causes).chain(details).collect(),
            },
        }
    }
}
