//! The Verify pane, with files and with a simulated camera.

use std::time::{Duration, Instant};
use std::{fs, thread};

use eframe::egui::{Key, Modifiers};

use super::Window;
use crate::app::Pane;
use crate::app::actions::Update;
use crate::camera::Fault;
use crate::camera::simulated::Simulated;
use crate::grade::SyntheticPrint;
use crate::i18n::{Language, tr};
use crate::imaging::{GreyImage, Picture, png_bytes};
use crate::job::verify::Example;
use crate::symbology::{Options, Symbology};
use crate::testing::Shot;

fn label(text: &str, ink: f32) -> GreyImage {
    let print =
        SyntheticPrint { row_height: 14.0, ..SyntheticPrint::of(text, &Options::new(Symbology::Code39)).unwrap() };
    Shot { frame: Some((900, 240)), ink, blur: 0.5, ..Shot::default() }.of(&print.drawn(6.0))
}

fn verifying(language: Language) -> Window {
    let mut window = Window::speaking(language);
    window.show(Pane::Verify);
    window.click(&tr!("verify-detailed-view"));
    window
}

fn with_camera(camera: &Simulated) -> Window {
    let mut window = verifying(Language::English);
    window.app().verify.use_cameras(camera.cameras());
    window.click("Start the camera");
    window
}

#[track_caller]
fn wait_until(window: &mut Window, ready: impl Fn(&Window) -> bool) {
    let start = Instant::now();
    while !ready(window) {
        assert!(start.elapsed() < Duration::from_secs(60), "{:?}", window.texts());
        thread::sleep(Duration::from_millis(20));
        window.harness.step();
    }
}

#[track_caller]
fn wait_for(window: &mut Window, text: &str) {
    wait_until(window, |window| window.shows(text));
}

#[test]
fn each_example_shows_its_verdict_and_its_cause_in_both_languages() {
    for language in Language::ALL {
        let mut window = verifying(language);
        window.click(&Example::Good.name().to_string());
        assert!(window.shows(&tr!("verify-all-best")) && window.shows("4.0/05 (A)"), "{:?}", window.texts());
        for cure in [tr!("grade-cure-ink-spread"), tr!("grade-cure-dead-dot-along"), tr!("grade-cure-damage")] {
            window.click(&tr!("verify-next"));
            assert!(window.shows(&cure), "{:?}", window.texts());
        }
        for tab in [tr!("verify-codewords"), tr!("verify-scans"), tr!("report-data"), tr!("report-settings")] {
            window.click(&tab);
        }
        assert!(window.shows("ECmin") && window.shows(&tr!("report-operator")));
    }
}

#[test]
fn a_matrix_symbol_shows_a_map_of_its_modules_in_place_of_scans() {
    let mut window = verifying(Language::English);
    window.click("Worn QR Code");
    let expected = ["FAIL", "Part of the symbol is damaged", "Alignment patterns", "wrong colour", "Print growth down"];
    assert!(expected.iter().all(|text| window.shows(text)) && !window.shows("Scan table"), "{:?}", window.texts());
}

#[test]
fn a_qr_code_before_the_camera_gets_a_verdict() {
    let print = SyntheticPrint::of("A1", &Options::new(Symbology::Qr)).unwrap().drawn(6.0);
    let shot = Shot { frame: Some((320, 240)), angle: 8.0, blur: 0.8, ..Shot::default() };
    let camera = Simulated::showing(&[shot.of(&print)]);
    let mut window = with_camera(&camera);
    wait_until(&mut window, |window| window.shows("PASS") && window.shows("Top left finder"));
}

#[test]
fn a_dropped_picture_is_held_to_the_minimum_that_the_user_sets() {
    let mut window = verifying(Language::English);
    let path = window.write("pale.png", png_bytes(&label("A1", 0.36)));
    window.drop_file(&path);
    assert!(window.shows("PASS") && window.shows("Lowest: Symbol contrast"), "{:?}", window.texts());
    window.fill("Minimum grade", "3,5");
    assert!(window.shows("FAIL") && window.shows("bars are pale"), "{:?}", window.texts());
    let mut later = window.another(None);
    later.show(Pane::Verify);
    later.drop_file(&path);
    assert!(later.shows("FAIL"), "the minimum is remembered");
}

#[test]
fn a_destroyed_symbol_beside_a_good_one_is_not_passed() {
    let mut window = verifying(Language::English);
    let path = window.write("blot.jpg", include_bytes!("../../../tests/fixtures/cases/one-blotted.jpg"));
    window.drop_file(&path);
    assert!(window.shows("NOT ALL READ") && window.shows("damaged or hidden"), "{:?}", window.texts());
}

#[test]
fn the_pane_opens_on_a_verdict_the_data_and_one_action() {
    let mut window = Window::speaking(Language::English);
    window.show(Pane::Verify);
    let black_and_white = {
        let grey = Shot { angle: 1.0, linear: true, ..Shot::default() }.of(&label("C3", 0.06));
        GreyImage::from_fn(grey.width(), grey.height(), |x, y| if grey.row(y)[x] < 128 { 0 } else { 255 })
    };
    for (picture, expected) in [
        (label("A1", 0.06), ["PASS", "A1", "good to use", "takes the paper to be white"]),
        (label("B2", 0.6), ["FAIL", "B2", "Raise the darkness", "bars are pale"]),
        (black_and_white, ["CHECK THE PICTURE", "C3", "in grey or colour", "probably 0.0 to"]),
    ] {
        let path = window.write(&format!("{}.png", expected[1]), png_bytes(&picture));
        window.drop_file(&path);
        assert!(expected.iter().all(|text| window.shows(text)) && !window.shows("Modulation"), "{:?}", window.texts());
    }
    window.click("Details and settings");
    assert!(window.shows("Modulation") && window.shows("Scan table"), "{:?}", window.texts());
}

#[test]
fn a_report_covers_every_picture_that_is_open() {
    let mut window = verifying(Language::English);
    let blank = png_bytes(&GreyImage::filled(200, 100, 200));
    let files = [("a.png", png_bytes(&label("A1", 0.06))), ("blank.png", blank), ("text.png", b"no picture".to_vec())];
    let paths = files.map(|(name, bytes)| window.write(name, bytes));
    window.drop_files(&paths);
    window.click("Next picture");
    assert!(window.shows("NO SYMBOL READ"));
    window.click("Next picture");
    assert!(window.shows("could not be opened"));
    window.click("Settings");
    window.fill("Operator", "Shift 2");
    window.click("As JSON…");
    window.choose_file(&window.path("report"));
    let report: serde_json::Value = serde_json::from_slice(&fs::read(window.path("report.json")).unwrap()).unwrap();
    let passed: Vec<_> = report["pictures"].as_array().unwrap().iter().map(|picture| &picture["passed"]).collect();
    assert_eq!(serde_json::json!([report["operator"], passed]), serde_json::json!(["Shift 2", [true, false, false]]));
    window.click("Save report of all 3…");
    window.choose_file(&window.path("report"));
    assert!(fs::read(window.path("report.pdf")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn every_page_of_a_dropped_scan_is_graded_and_a_bad_one_is_not_hidden_behind_the_first() {
    let mut window = verifying(Language::English);
    window.drop_file(&std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/cases/three-pages.tif"));
    wait_for(&mut window, "1 of 3 pictures did not pass");
    assert!(window.shows("PASS"), "{:?}", window.texts());
    window.click("Next picture");
    wait_for(&mut window, "FAIL");
}

#[test]
fn a_frame_is_frozen_and_saved_and_the_video_resumes() {
    let good = label("A1", 0.06);
    let camera = Simulated::showing(std::slice::from_ref(&good));
    let mut window = with_camera(&camera);
    wait_for(&mut window, "PASS");
    window.press(Modifiers::NONE, Key::Space);
    camera.show(&[label("B2", 0.6)]);
    window.click("Save frame…");
    window.choose_file(&window.path("frame.png"));
    assert!(Picture::open(&window.path("frame.png")).unwrap().grey == good && window.shows("PASS"));
    window.click("Resume");
    wait_for(&mut window, "FAIL");
    window.apply(Update::ShowPane(Pane::Data));
    wait_until(&mut window, |_| !camera.is_open());
}

#[test]
fn each_fault_of_the_camera_is_explained_and_can_be_tried_again() {
    let camera = Simulated::showing(&[label("A1", 0.06)]);
    camera.fail(Some(Fault::NoCamera));
    let mut window = with_camera(&camera);
    wait_for(&mut window, "No camera found");
    for fault in [Fault::Busy, Fault::Refused, Fault::Unsupported] {
        camera.fail(Some(fault.clone()));
        window.click("Try again");
        wait_for(&mut window, &fault.message().to_string());
    }
    for fault in [Fault::Unplugged, Fault::BrokenFrames] {
        camera.fail(None);
        window.click("Try again");
        wait_for(&mut window, "PASS");
        camera.fail(Some(fault.clone()));
        wait_for(&mut window, &fault.message().to_string());
        assert!(!window.shows("PASS"));
    }
}

#[test]
fn the_guide_calibrates_light_scale_and_reflectance() {
    let camera = Simulated::showing(&[label("A1", 0.82)]);
    let mut window = with_camera(&camera);
    window.click("Settings");
    wait_for(&mut window, "Calibrate…");
    window.click("Calibrate…");
    window.click("Lock exposure");
    wait_until(&mut window, |_| camera.locks().exposure.is_some());
    window.click("Next");
    window.click("Measure");
    assert!(window.shows("Even light: corrected"), "{:?}", window.texts());
    window.click("Next");
    window.click("Save the target for an A4 sheet…");
    window.choose_file(&window.path("target.pdf"));
    assert!(window.path("target.pdf").exists());
    window.click("Measure");
    assert!(window.shows("No symbol of the scale target"));
    camera.show(&[label("CAM254", 0.06)]);
    while !window.shows("Scale: 600 dpi") {
        window.click("Measure");
        assert!(camera.delivered() < 3000, "{:?}", window.texts());
    }
    window.click("Next");
    window.fill("Light (Rmax)", "82");
    window.fill("Dark (Rmin)", "6");
    window.click("Measure");
    assert!(window.shows("from a card of 82 % and 6 %"), "{:?}", window.texts());
    window.click("Finish");
    window.click("Result");
    wait_for(&mut window, "from a calibrated camera");
    assert!(window.shows("0.254 mm"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_zone_in_a_picture_or_before_the_camera_shows_its_fields_and_checks() {
    use crate::ocr::specimen;

    let photo = |text: &str| Shot { scale: 0.5, frame: Some((900, 240)), ..Shot::default() }.of(&specimen::page(text));
    let mut window = Window::speaking(Language::English);
    window.show(Pane::Verify);
    let path = window.write("card.png", png_bytes(&photo(&specimen::TD1.replace("7408122", "7408123"))));
    window.drop_file(&path);
    assert!(window.shows("ZONE NOT VALID") && window.shows("ANNA MARIA"), "{:?}", window.texts());

    let camera = Simulated::showing(&[photo(specimen::TD3)]);
    let mut window = with_camera(&camera);
    wait_for(&mut window, "VALID ZONE");
    assert!(window.shows("L898902C3"), "{:?}", window.texts());
}
