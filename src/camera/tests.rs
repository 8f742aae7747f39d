use std::time::Duration;

use image::ExtendedColorType;
use image::codecs::jpeg::JpegEncoder;

use super::mode::Encoding;
use super::simulated::Simulated;
use super::*;
use crate::imaging::GreyImage;

fn flat(level: u8) -> GreyImage {
    GreyImage::filled(4, 4, level)
}

fn level(camera: &mut Camera) -> u8 {
    camera.next_frame().unwrap().grey.pixels()[0]
}

/// Noise round `level`, as a driver's slot would hold it before any padding.
fn jpeg(level: u8) -> Vec<u8> {
    let mut noise = fastrand::Rng::with_seed(level.into());
    let pixels: Vec<u8> = (0..128 * 128).map(|_| level + noise.u8(..30)).collect();
    let mut bytes = Vec::new();
    JpegEncoder::new_with_quality(&mut bytes, 90).encode(&pixels, 128, 128, ExtendedColorType::L8).unwrap();
    bytes
}

fn jpeg_camera(slots: &[Vec<u8>]) -> Camera {
    let source = Simulated::in_mode(Mode { width: 128, height: 128, rate: 30, encoding: Encoding::Mjpeg });
    source.send(slots.iter().map(Vec::as_slice));
    source.looping(Duration::ZERO).cameras().open(Request::default()).unwrap()
}

#[test]
fn a_slow_consumer_gets_every_frame_or_the_newest_as_it_asked() {
    let frames = [1, 2, 3, 4].map(flat);
    let mut camera = Simulated::showing(&frames).cameras().open(Request::default()).unwrap();
    std::thread::sleep(Duration::from_millis(100));
    assert_eq!([(); 4].map(|()| level(&mut camera)), [1, 2, 3, 4]);

    let source = Simulated::showing(&frames);
    let mut camera = source.cameras().open(Request { pace: Pace::NewestWins, ..Request::default() }).unwrap();
    while source.delivered() < 6 {
        std::thread::sleep(Duration::from_millis(5));
    }
    assert_eq!(level(&mut camera), 4);
}

#[test]
fn cut_jpeg_frames_are_skipped() {
    let (dark, light, middle) = (jpeg(20), jpeg(200), jpeg(110));
    let half = &middle[..middle.len() / 2];
    let in_a_clean_slot = [half, &[0; 20_000]].concat();
    let over_an_earlier_frame = [half, &dark[half.len()..]].concat();
    let padded = [light.as_slice(), &[0; 999]].concat();
    let mut camera = jpeg_camera(&[dark, in_a_clean_slot, over_an_earlier_frame, vec![0; 99], padded]);
    assert!(level(&mut camera) < 60);
    assert!(level(&mut camera) > 190);
    assert_eq!(camera.skipped(), 3);
}

#[test]
fn nothing_but_broken_frames_is_a_fault() {
    assert_eq!(jpeg_camera(&[jpeg(20)[..900].to_vec()]).next_frame().err(), Some(Fault::BrokenFrames));
}

#[test]
fn each_fault_in_opening_is_reported_as_itself() {
    let source = Simulated::showing(&[flat(1)]);
    for fault in [Fault::Busy, Fault::Refused, Fault::NoCamera] {
        source.fail(Some(fault.clone()));
        assert_eq!(source.cameras().open(Request::default()).err(), Some(fault));
    }
    source.fail(None);
    let absent = source.cameras().open(Request { index: 7, ..Request::default() }).err();
    assert_eq!(absent, Some(Fault::NoSuchCamera { index: 7, present: vec![0] }));
}

#[test]
fn unplugging_ends_the_frames_and_the_camera_can_be_opened_again() {
    let source = Simulated::showing(&[flat(1)]);
    let cameras = source.cameras();
    let mut camera = cameras.open(Request::default()).unwrap();
    source.fail(Some(Fault::Unplugged));
    assert_eq!((0..4).find_map(|_| camera.next_frame().err()), Some(Fault::Unplugged));
    source.fail(None);
    assert_eq!(level(&mut cameras.open(Request::default()).unwrap()), 1);
}

#[test]
fn a_silent_camera_times_out() {
    let source = Simulated::showing(&[]);
    let cameras = source.cameras_with_frame_wait(Duration::from_millis(200));
    let mut camera = cameras.open(Request::default());
    let fault = camera.as_mut().map_err(|fault| fault.clone()).and_then(Camera::next_frame).err();
    assert!(matches!(fault, Some(Fault::Stalled { .. })), "{fault:?}");
    source.fail(Some(Fault::Unplugged));
}

#[test]
fn locks_hold_while_the_camera_is_open() {
    let source = Simulated::showing(&[flat(1)]);
    let locks = Locks { exposure: Some(40), ..Locks::default() };
    let camera = source.cameras().open(Request { locks, ..Request::default() }).unwrap();
    let exposure = camera.description().controls.iter().find(|state| state.control == Control::Exposure).unwrap();
    assert_eq!((exposure.locked, exposure.value, source.locks()), (true, 40, locks));
    drop(camera);
    assert!(!source.is_open());
}
