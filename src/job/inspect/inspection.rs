//! One inspection in progress. Whatever it learns is on the disk before it is counted.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;

use super::Shown;
use super::index::index;
use super::uses::design_uses;
use crate::compare::Artwork;
use crate::export::check_destination;
use crate::failure::Failure;
use crate::grade::DesignUses;
use crate::grade::VerifiedPicture;
use crate::i18n::{Message, msg};
use crate::inspect::{
    Arrival, Bystanders, Event, Expected, Keyboard, Matcher, Observation, Origin, Rules, RunStatus, Scene, Setting,
    Tally, Text, Typed, Variants, WholeLabel,
};
use crate::job::Progress;
use crate::job::zones::with_zones;
use crate::report::{CodedLabels, Reprint, RunFacts, RunReport};
use crate::run::{Plan, Spec};
use crate::scan::{ScanOptions, Trouble};
use crate::store::{Bookmark, EventId, Home, NewRun, RunId, RunRecord, Store, Summary};
use crate::symbology::Families;
use crate::units::Rect;

/// What is being inspected. It never changes, and any thread may read it.
pub struct Subject {
    /// `None` for a design that is inspected as it stands.
    pub run: Option<RunRecord>,
    pub design: String,
    pub plan: Plan,
    pub expected: Arc<Expected>,
    /// For the settings with which its pictures are graded.
    pub uses: DesignUses,
    /// What to tell the user if labels cannot be told apart.
    pub likeness: Option<Message>,
    pub codes: CodedLabels,
}

/// A file that has been counted.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    pub id: EventId,
    pub name: String,
    pub labels: usize,
}

pub struct Inspection {
    subject: Arc<Subject>,
    store: Store,
    run: RunId,
    bookmark: Bookmark,
    rules: Rules,
    setting: Setting,
    tally: Tally,
    matcher: Matcher,
    variants: Variants,
    keyboard: Option<Keyboard>,
    scans: Vec<Scan>,
    reprints: Vec<Reprint>,
    last_seen: Option<Timestamp>,
    has_looked_at_fonts: bool,
    status: Arc<RunStatus>,
}

impl Inspection {
    /// Takes up the inspection of a recorded run where it stands.
    pub fn of_run(home: &Home, run: RunId, progress: &Progress) -> Result<Self, Failure> {
        let store = Store::open_for(home, run)?;
        let (record, spec) = (store.run(run)?, store.run_spec(run)?);
        Self::new(store, run, record.design.clone(), Some(record), spec, progress)
    }

    /// An inspection that leaves no trace.
    pub fn of_design(name: &str, spec: Spec, progress: &Progress) -> Result<Self, Failure> {
        let store = Store::in_memory()?;
        let run = store.record_run(&NewRun::default(), &())?;
        Self::new(store, run, name.to_owned(), None, spec, progress)
    }

    fn new(
        store: Store,
        run: RunId,
        design: String,
        record: Option<RunRecord>,
        spec: Spec,
        progress: &Progress,
    ) -> Result<Self, Failure> {
        let plan = Plan::new(spec)?;
        let expected = Arc::new(index(&plan, progress)?);
        let (rules, mut tally) = (store.rules(run)?.unwrap_or_default(), Tally::new(expected.clone()));
        let uses = design_uses(&plan.spec().design, &expected);
        let mut inspection = Self {
            status: tally.status(rules).into(),
            setting: Setting::of(&plan),
            matcher: Matcher::new(expected.clone()),
            subject: Subject {
                run: record,
                design,
                codes: CodedLabels::of(&plan),
                plan,
                likeness: expected.likeness(),
                expected,
                uses,
            }
            .into(),
            store,
            run,
            bookmark: Bookmark::default(),
            rules,
            tally,
            variants: Variants::default(),
            keyboard: None,
            scans: Vec::new(),
            reprints: Vec::new(),
            last_seen: None,
            has_looked_at_fonts: false,
        };
        inspection.catch_up()?;
        inspection.reprints = inspection.store.reprints(run)?;
        Ok(inspection)
    }

    pub fn subject(&self) -> &Arc<Subject> {
        &self.subject
    }

    pub fn status(&self) -> &Arc<RunStatus> {
        &self.status
    }

    pub fn scans(&self) -> &[Scan] {
        &self.scans
    }

    pub fn reprints(&self) -> &[Reprint] {
        &self.reprints
    }

    /// Seeks just the design's families, unless the user has chosen others.
    pub fn scan_options(&self, asked: ScanOptions) -> ScanOptions {
        let only = if asked.only == Families::default() { self.subject.expected.families() } else { asked.only };
        ScanOptions { only, ..asked }
    }

    /// Reads the picture's zones too, if the run's labels bear any.
    pub fn with_its_zones(&self, verified: VerifiedPicture) -> VerifiedPicture {
        if self.subject.expected.has_zones() { with_zones(verified) } else { verified }
    }

    /// Drops the hints of unread symbols that lie on a label whose own were all read: text can look like bars.
    pub fn without_false_hints(&self, mut verified: VerifiedPicture) -> VerifiedPicture {
        let is_on_whole_label = self.matcher.whole_labels(&Scene::of(&verified));
        verified
            .hints
            .retain(|hint| hint.trouble == Trouble::SearchStopped || !is_on_whole_label(hint.outline.centre()));
        verified
    }

    /// Returns how they differ from those under which the run was last inspected.
    pub fn set_rules(&mut self, rules: Rules) -> Result<Vec<Message>, Failure> {
        let changes = self.store.rules(self.run)?.map_or(Vec::new(), |earlier| rules.changes_from(earlier));
        self.rules = rules;
        self.status = self.tally.status(rules).into();
        self.save().map(|()| changes)
    }

    /// Returns what the user should know about the picture.
    pub fn see(&mut self, shown: &Shown) -> Result<Option<Message>, Failure> {
        let remark = self.count(shown)?;
        let are_fonts_due = self.rules.whole_label && !std::mem::replace(&mut self.has_looked_at_fonts, true);
        Ok(are_fonts_due.then(|| self.whole_label().font_remark()).flatten().or(remark))
    }

    fn count(&mut self, shown: &Shown) -> Result<Option<Message>, Failure> {
        let use_remark = shown.use_remark.clone().filter(|_| !self.rules.content_only);
        let Some(file) = &shown.file else {
            if !shown.scene.is_empty() {
                self.catch_up()?;
            }
            let observation = self.matcher.frame(&shown.scene, &self.tally, self.rules.count_tracks);
            return self.record_news(&self.compared(observation, shown)).map(|()| use_remark);
        };
        let observation = self.compared(self.matcher.scan(&file.name.to_string(), &shown.scene), shown);
        let repeated = self.store.add_scan(self.run, &file.fingerprint(), &Event::Seen(observation))?;
        self.refresh()?;
        let artwork = file.is_artwork.then(|| msg!("inspect-artwork", name = file.name.to_string()));
        let use_remark =
            use_remark.map(|check| msg!("gs1-fitness-in-picture", name = file.name.to_string(), check = check));
        Ok(repeated.then(|| msg!("inspect-scan-repeated", name = file.name.to_string())).or(use_remark).or(artwork))
    }

    /// Like [`Self::see`], for a frame that may also show earlier labels.
    pub fn see_among(&mut self, shown: &Shown, bystanders: &Bystanders) -> Result<Arrival, Failure> {
        let mut observation = self.matcher.frame(&shown.scene, &self.tally, self.rules.count_tracks);
        let arrival = bystanders.strike_from(&mut observation, &shown.scene, &self.subject.expected);
        self.record_news(&self.compared(observation, shown)).map(|()| arrival)
    }

    fn compared(&self, mut observation: Observation, shown: &Shown) -> Observation {
        if let Some(picture) = shown.picture.as_ref().filter(|_| self.rules.whole_label && !observation.is_empty()) {
            self.whole_label().compare(&mut observation, &picture.grey);
        }
        observation
    }

    fn whole_label(&self) -> WholeLabel<'_> {
        let Subject { plan, expected, .. } = &*self.subject;
        WholeLabel {
            plan,
            expected,
            variants: &self.variants,
            artwork: &self.status.artwork,
            smallest: self.rules.smallest_fault,
        }
    }

    /// Takes whatever a good label shows beside its print for the stock's own. Returns whether it showed such a label.
    pub fn learn_artwork(&mut self, shown: &Shown) -> Result<bool, Failure> {
        let observation = self.matcher.scan("", &shown.scene);
        let learnt = shown.picture.as_ref().and_then(|picture| self.whole_label().learn(&observation, &picture.grey));
        learnt.map_or(Ok(false), |artwork| self.record(&Event::Artwork(artwork)).map(|()| true))
    }

    /// From now on, nothing in these areas of a label is compared.
    pub fn mask(&mut self, areas: &[Rect]) -> Result<(), Failure> {
        let mut artwork = Artwork::clone(&self.status.artwork);
        artwork.masks.extend(areas.iter().filter(|area| !self.status.artwork.masks.contains(area)));
        if artwork == *self.status.artwork { Ok(()) } else { self.record(&Event::Artwork(artwork)) }
    }

    pub fn forget_artwork(&mut self) -> Result<(), Failure> {
        self.record(&Event::Artwork(Artwork::default()))
    }

    /// Takes what a handheld scanner typed, up to Enter.
    pub fn type_line(&mut self, line: &str) -> Result<Typed, Failure> {
        self.catch_up()?;
        let keyboard = self.keyboard.get_or_insert_with(|| Keyboard::new(self.subject.expected.clone()));
        let (observation, typed) = keyboard.line(line, &self.tally, self.rules.count_tracks);
        self.record_news(&observation).map(|()| typed)
    }

    /// Drops all that was seen of a label, and of those that look just like it.
    pub fn forget_label(&mut self, label: usize) -> Result<(), Failure> {
        let labels = self.status.expected();
        if label >= labels {
            return Err(Failure::input(msg!("plan-label-past-end", label = label.saturating_add(1), labels = labels)));
        }
        self.record(&Event::Forgotten(label as u32))
    }

    pub fn set_aside(&mut self, foreign: Vec<Text>) -> Result<(), Failure> {
        self.record(&Event::SetAside(foreign))
    }

    pub fn remove_scan(&mut self, scan: EventId) -> Result<(), Failure> {
        self.store.remove_event(self.run, scan)?;
        self.refresh()
    }

    pub fn start_over(&mut self) -> Result<(), Failure> {
        self.store.clear_inspection(self.run)?;
        self.refresh()
    }

    /// Takes in a reprint that has just ended.
    pub fn note_reprints(&mut self) -> Result<(), Failure> {
        self.reprints = self.store.reprints(self.run)?;
        self.catch_up()
    }

    /// For the list of runs, which keeps it where it can. Changes no rule.
    pub fn summarise(&self) -> Summary {
        self.store.save_summary(self.run, self.rules, self.summary(), self.bookmark).ok();
        self.summary()
    }

    pub fn report(&self, operator: &str) -> RunReport<'_> {
        let Subject { run, design, plan, expected, codes, .. } = &*self.subject;
        let facts = RunFacts {
            id: run.as_ref().map(|run| run.id.number()),
            design: design.clone(),
            destination: run.as_ref().map(|run| run.destination.clone()),
            printed: run.as_ref().map(|run| run.created),
            checked: self.last_seen,
            operator: operator.to_owned(),
            scans: self.scans.len(),
            reprints: self.reprints.clone(),
        };
        RunReport { facts, plan, expected, codes, status: &self.status }
    }

    /// Refuses a list of marking codes for a run that has none, or in a file that is one of the `inputs`.
    pub fn check_codes_file(&self, path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
        if self.subject.codes.is_empty() {
            return Err(Failure::input(msg!("marking-none-in-run")));
        }
        check_destination(path, inputs)
    }

    fn record_news(&mut self, observation: &Observation) -> Result<(), Failure> {
        let news = self.tally.news(observation);
        if news.is_empty() { Ok(()) } else { self.record(&Event::Seen(news)) }
    }

    fn record(&mut self, event: &Event) -> Result<(), Failure> {
        self.store.add_event(self.run, event)?;
        self.refresh()
    }

    fn catch_up(&mut self) -> Result<(), Failure> {
        let (afresh, events) = self.store.events_since(self.run, &mut self.bookmark)?;
        if afresh {
            (self.tally, self.scans, self.last_seen) = (Tally::new(self.subject.expected.clone()), Vec::new(), None);
        }
        for recorded in &events {
            self.tally.apply(&recorded.event);
            let Event::Seen(observation) = &recorded.event else { continue };
            self.last_seen = Some(recorded.time);
            if let Origin::Scan(name) = &observation.origin {
                self.scans.push(Scan { id: recorded.id, name: name.clone(), labels: observation.labels().count() });
            }
        }
        if afresh || !events.is_empty() {
            self.status = self.tally.status(self.rules).into();
        }
        Ok(())
    }

    /// Takes in what has been recorded, by other running copies too.
    fn refresh(&mut self) -> Result<(), Failure> {
        self.catch_up()?;
        self.save()
    }

    fn summary(&self) -> Summary {
        let quality = Some(self.tally.quality(self.setting, self.rules.minimum));
        Summary { seen: self.status.seen(), verdict: self.status.verdict(), quality }
    }

    fn save(&self) -> Result<(), Failure> {
        self.store.save_inspection(self.run, self.rules, self.summary(), self.bookmark)
    }
}
