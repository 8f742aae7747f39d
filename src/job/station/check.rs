//! Watching for the labels of a run that has just been sent, until they have passed or something is wrong.

use std::time::{Duration, Instant};

use super::eye::{FRAMES_TO_LEAVE, Frame, Lookout};
use super::notice::{Mood, Notice};
use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::i18n::{Message, excerpt, msg};
use crate::inspect::{Arrival, RunStatus, State};
use crate::job::Progress;
use crate::job::inspect::{Inspection, Shown, Source};
use crate::label::Kind;

/// The clearest picture counts, and a label is still moving in its first ones.
const FRAMES_TO_PASS: usize = 3;
const FRAMES_TO_FAIL: usize = 6;

/// `None` if every label has passed. `early` are the frames that came while the run was being sent.
pub fn watch(
    inspection: &mut Inspection,
    lookout: &mut Lookout,
    early: Vec<Frame>,
    patience: Duration,
    progress: &Progress,
) -> Result<Option<Notice>, Failure> {
    let (mut frames, mut since) = (early, Instant::now());
    let (mut views, mut misses, mut is_hidden) = (0, 0, false);
    loop {
        for frame in frames {
            let (seen, shown) = (inspection.status().seen(), shown(inspection, &frame.picture));
            let arrival = inspection.see_among(&shown, &frame.bystanders)?;
            (views, misses) = if arrival == Arrival::Label { (views + 1, 0) } else { (views, misses + 1) };
            is_hidden = arrival == Arrival::Lookalike;
            since = if inspection.status().seen() > seen { Instant::now() } else { since };
        }
        let (status, is_late) = (inspection.status(), since.elapsed() >= patience);
        let has_settled = |frames| views >= frames || views > 0 && (misses >= FRAMES_TO_LEAVE || is_late);
        if let Some(foreign) = status.intruders().next() {
            return Ok(Some(Notice::new(Mood::Bad, msg!("station-stop-wrong", text = excerpt(&foreign.shown())))));
        }
        if has_settled(FRAMES_TO_PASS) && is_sound(status) {
            return Ok(None);
        }
        if has_settled(FRAMES_TO_FAIL) && (status.has_faults() || is_late) {
            return Ok(Some(fault(inspection)));
        }
        if is_late {
            return Ok(Some(Notice::new(
                Mood::Bad,
                if is_hidden { msg!("station-stop-unmoved") } else { msg!("station-stop-missing") },
            )));
        }
        progress.advance(0)?;
        frames = lookout.frames()?;
    }
}

/// A label without a symbol cannot be checked, and holds nothing up.
fn is_sound(status: &RunStatus) -> bool {
    status.count(State::Passed) + status.count(State::NoSymbol) == status.expected() && !status.has_faults()
}

/// The video is graded before the run is known, and so without the GS1 uses of its design.
fn shown(inspection: &Inspection, frame: &VerifiedPicture) -> Shown {
    let subject = inspection.subject();
    let mut objects = subject.plan.spec().design.objects.iter();
    if frame.symbols.is_empty()
        || !objects.any(|object| matches!(&object.kind, Kind::Symbol(symbol) if symbol.gs1_use.is_some()))
    {
        return Shown::new(Source::Camera, frame);
    }
    let settings = Settings { design_uses: Some(subject.uses.clone()), ..frame.settings.clone() };
    let found = frame.symbols.iter().map(|symbol| symbol.found.clone()).collect();
    Shown::new(Source::Camera, &VerifiedPicture::of(frame.picture.clone(), found, frame.hints.clone(), &settings))
}

/// That of the worst label.
fn fault(inspection: &Inspection) -> Notice {
    let (status, plan) = (inspection.status(), &inspection.subject().plan);
    let label = (0..status.expected()).max_by_key(|&label| status.state(label)).unwrap_or(0);
    let minimum = status.rules.minimum.to_string();
    let headline = match status.state(label) {
        _ if status.duplicate_count() > 0 => msg!("station-stop-twice"),
        State::Misprinted => msg!("station-stop-misprinted"),
        State::LowGrade => {
            let grade = status.grade(label).map(|grade| grade.to_string()).unwrap_or_default();
            msg!("station-stop-low-grade", grade = grade, minimum = minimum)
        }
        State::Unfit => msg!("station-stop-unfit"),
        State::Partial => msg!("station-stop-partial"),
        State::Ungraded => msg!("station-stop-ungraded", minimum = minimum),
        State::Unchecked => msg!("station-stop-unchecked"),
        State::Unseen | State::NoSymbol | State::Passed => msg!("station-stop-missing"),
    };
    let misprints = status.comparison(label).map(|comparison| comparison.messages(&plan.spec().design));
    let details: Vec<Message> = plan.place(label).into_iter().chain(misprints.into_iter().flatten()).collect();
    Notice { mood: Mood::Bad, headline, details }
}
