use std::sync::Weak;
use std::thread;
use std::time::{Duration, Instant};

use super::state::MOST_UNTAKEN;
use super::steady::Recent;
use super::*;
use crate::camera::Fault;
use crate::camera::simulated::{NAME, Simulated};
use crate::grade::Settings;
use crate::grade::{Grade, SyntheticPrint, Verdict};
use crate::imaging::{GreyImage, Picture};
use crate::job::calibrate::{self, Measurement};
use crate::job::verify::FRAMES_KEPT;
use crate::job::verify::verify_picture;
use crate::scan::Scanner;
use crate::symbology::{Options, Symbology};
use crate::testing::Shot;

fn label(text: &str) -> GreyImage {
    let print =
        SyntheticPrint { row_height: 12.0, ..SyntheticPrint::of(text, &Options::new(Symbology::Code39)).unwrap() };
    Shot { blur: 0.5, ..Shot::default() }.of(&print.drawn(6.0))
}

fn verified(text: &str) -> VerifiedPicture {
    verify_picture(&mut Scanner::default(), Picture::from_grey(label(text)).into(), &Settings::default())
}

/// The same frame, as if it had come out with this grade and this blur.
fn like(frame: &VerifiedPicture, grade: f64, blur: f32) -> Arc<VerifiedPicture> {
    let mut frame = frame.clone();
    let assessment = &mut frame.symbols[0].assessment;
    let grading = assessment.outcome.as_mut().unwrap();
    (grading.grade, assessment.picture.blur) = (Grade::nearest(grade), blur);
    grading.range = [grading.grade; 2].into();
    grading.parameters[0].grade = Some(grading.grade);
    frame.into()
}

fn blank(frame: &VerifiedPicture) -> Arc<VerifiedPicture> {
    VerifiedPicture { symbols: Vec::new(), ..frame.clone() }.into()
}

/// What is shown after each frame, at ten frames a second: the grade, once it has settled.
fn shown(frames: impl IntoIterator<Item = Arc<VerifiedPicture>>) -> Vec<Option<f64>> {
    let (mut recent, start) = (Recent::default(), Instant::now());
    let see = |(tick, frame): (u64, _)| {
        let steady = recent.see(&frame, start + Duration::from_millis(100 * tick))?;
        steady.verified.lowest_grade().filter(|_| steady.settled).map(Grade::value)
    };
    (0..).zip(frames).map(see).collect()
}

#[test]
fn the_sharpest_frames_decide_whatever_their_grade() {
    let frame = verified("A");
    let frames = [(1.0, 0.1), (3.0, 0.3), (3.1, 0.3), (1.1, 0.1), (3.2, 0.3), (1.2, 0.11)];
    let found = shown(frames.map(|(grade, blur)| like(&frame, grade, blur)));
    assert_eq!(found, [None, None, Some(1.0), Some(1.0), Some(1.0), Some(1.1)]);
}

#[test]
fn a_label_on_the_line_does_not_flicker() {
    let frame = verified("A");
    let grades = [1.4, 1.4, 1.5, 1.5, 1.5, 1.4, 1.5, 1.5, 1.5, 1.5, 1.5];
    let found = shown(grades.map(|grade| like(&frame, grade, 0.1)));
    assert!(found[2..10].iter().all(|&grade| grade == Some(1.4)), "{found:?}");
    assert_eq!(found[10], Some(1.5), "five frames in a row have passed");
}

#[test]
fn a_verdict_outlasts_a_missed_frame_but_not_its_label() {
    let (first, second) = (verified("A"), verified("B"));
    let good = vec![like(&first, 4.0, 0.05); 3];
    let taken_away = shown([good.clone(), vec![blank(&first); 7]].concat());
    assert_eq!((taken_away[8], taken_away[9]), (Some(4.0), None));
    let replaced = shown([good.clone(), vec![like(&second, 0.5, 0.2); 3]].concat());
    assert_eq!(replaced[2..], [Some(4.0), None, None, Some(0.5)]);
    let same_data = shown([good, vec![like(&first, 0.5, 0.2); 17]].concat());
    assert_eq!(same_data[19], Some(0.5), "sharper frames of an earlier label are forgotten");
}

#[test]
fn frames_that_miss_the_poor_symbol_of_two_do_not_pass_the_label() {
    let (good, poor) = (like(&verified("A"), 4.0, 0.05), like(&verified("B"), 0.5, 0.15));
    let both = Arc::new(VerifiedPicture { symbols: [&good.symbols[..], &poor.symbols].concat(), ..(*good).clone() });
    let found = shown([&good, &good, &both, &good, &good, &good, &good, &good].map(Arc::clone));
    assert!(found[2..].iter().all(|&grade| grade == Some(0.5)), "{found:?}");
}

#[test]
fn an_hour_of_frames_leaves_only_a_few_in_memory() {
    let (mut frame, mut recent, start) = (verified("A"), Recent::default(), Instant::now());
    frame.symbols[0].assessment.outcome.as_mut().unwrap().scans.clear();
    let mut alive: Vec<Weak<VerifiedPicture>> = Vec::new();
    for tick in 0..3600 * 30 {
        let next = like(&frame, 3.0, (tick % 7) as f32 / 50.0);
        alive.push(Arc::downgrade(&next));
        recent.see(&next, start + Duration::from_secs(tick) / 30);
        drop(next);
        alive.retain(|frame| frame.strong_count() > 0);
        assert!(alive.len() <= FRAMES_KEPT);
    }
}

fn wait_for<T>(live: &Live, ready: impl Fn(Snapshot) -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = ready(live.snapshot()) {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(60), "{:?}", live.snapshot().stoppage);
        thread::sleep(Duration::from_millis(5));
    }
}

fn start(verifier: Verifier, camera: &Simulated, home: &tempfile::TempDir) -> Live {
    Live::start_with(verifier, &camera.cameras(), &Home::at(home.path()), Choice::default(), Method::default(), || {})
}

#[test]
fn video_is_graded_until_the_cable_is_pulled() {
    let (camera, home) = (Simulated::showing(&[label("A")]), tempfile::tempdir().unwrap());
    let live = start(verify_frame, &camera, &home);
    let steady = wait_for(&live, |snapshot| snapshot.steady.filter(|steady| steady.frames == FRAMES_KEPT));
    assert_eq!((steady.verified.verdict(), steady.spread), (Some(Verdict::Pass), Some((Grade::BEST, Grade::BEST))));
    assert_eq!(live.take_graded().len(), MOST_UNTAKEN, "frames that nobody takes do not pile up");
    camera.fail(Some(Fault::Unplugged));
    let last = wait_for(&live, |snapshot| snapshot.stoppage.is_some().then_some(snapshot));
    assert_eq!(last.stoppage, Some(Fault::Unplugged.into()));
    assert!(last.steady.is_none() && last.picture.is_none());
}

#[test]
fn a_panic_in_grading_becomes_a_message_and_frees_the_camera() {
    let (camera, home) = (Simulated::showing(&[label("A")]), tempfile::tempdir().unwrap());
    let live = start(|_, _, _| panic!("row 7"), &camera, &home);
    let stoppage = wait_for(&live, |snapshot| snapshot.stoppage.filter(|_| !camera.is_open()));
    assert!(stoppage.message.to_string().contains("row 7"), "{stoppage:?}");
}

#[test]
fn a_camera_opens_with_the_locks_of_its_calibration() {
    let sheet = GreyImage::filled(128, 96, 200);
    let (camera, home) = (Simulated::showing(std::slice::from_ref(&sheet)), tempfile::tempdir().unwrap());
    let mode = camera.cameras().open(Default::default()).unwrap().description().mode;
    let locks = Locks { exposure: Some(40), ..Locks::default() };
    let kept = KeptCalibration::empty(mode).with(Measurement::EvenLight, &Picture::from_grey(sheet), locks).unwrap();
    calibrate::save(&Home::at(home.path()), NAME, &kept).unwrap();
    let live = start(verify_frame, &camera, &home);
    let frame = wait_for(&live, |snapshot| snapshot.latest);
    assert_eq!((camera.locks(), frame.settings.calibration.as_deref()), (locks, Some(&kept.calibration)));
}

#[test]
fn a_damaged_calibration_is_reported_and_the_video_runs() {
    let (camera, home) = (Simulated::showing(&[label("A")]), tempfile::tempdir().unwrap());
    let folder = Home::at(home.path()).folder("cameras").unwrap();
    std::fs::write(folder.join(format!("{NAME}.toml")), "version = 1\ncalibrations = 7").unwrap();
    let live = start(verify_frame, &camera, &home);
    wait_for(&live, |snapshot| snapshot.latest);
    assert_eq!(live.take_warning().map(|warning| warning.message.key()), Some("store-document-damaged"));
}
