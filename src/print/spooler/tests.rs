use std::time::Duration;

use super::dib::Dib;
use super::offer::{Choice, Drawing, Driver, Job, Offer, Paper, Surface};
use super::states::{JobState, PrinterState, Sightings};
use crate::export::{Darkness, Format};
use crate::failure::Failure;
use crate::page::{Bitmap, Turn};
use crate::print::delivery::{Delivery, PrinterError};
use crate::print::follow::{Status, TakenJob, follow};
use crate::print::profile::Profile;
use crate::print::setup::Setup;
use crate::print::waiting::{Unwatched, Watcher};
use crate::units::{DotRect, Length, Resolution, Size};

/// `DMPAPER_USER`.
const CUSTOM: u16 = 256;

/// Like a real driver, it falls back on its usual paper and resolution, the first of each, without a word.
struct Simulated {
    papers: Vec<(u16, Size)>,
    dpi: Vec<u32>,
    widest_custom_mm: f64,
    margin_mm: f64,
}

impl Driver for Simulated {
    fn papers(&self) -> Vec<(u16, Size)> {
        self.papers.clone()
    }

    fn resolutions(&self) -> Vec<Resolution> {
        self.dpi.iter().copied().filter_map(Resolution::square).collect()
    }

    fn custom_limits(&self) -> Option<[Size; 2]> {
        None
    }

    fn surface(&self, choice: Choice) -> Result<Surface, Failure> {
        let asked = choice.resolution.map(|resolution| resolution.across.nominal());
        let dpi = asked.filter(|dpi| self.dpi.contains(dpi)).unwrap_or(self.dpi[0]);
        let chosen = match choice.paper {
            Some(Paper::Listed(number)) => self.papers.iter().copied().find(|paper| paper.0 == number),
            Some(Paper::Custom(size)) if size.width.as_mm() <= self.widest_custom_mm => Some((CUSTOM, size)),
            _ => None,
        };
        let (paper, size) = chosen.unwrap_or(self.papers[0]);
        let dots = |mm: f64| (mm / 25.4 * f64::from(dpi)).round() as i32;
        let (paper_dots, margin) = ([size.width.as_mm(), size.height.as_mm()].map(dots), dots(self.margin_mm));
        let printable = DotRect::new(0, 0, paper_dots[0], paper_dots[1]).grown(-margin, -margin);
        Ok(Surface { paper, dpi: [dpi; 2], paper_dots, printable })
    }
}

fn offer(driver: Simulated) -> Offer<Simulated> {
    let (printer, driver_name) = ("Склад".to_owned(), "Maker".to_owned());
    Offer { printer, driver, driver_name, state: PrinterState::default(), has_separator_page: false }
}

fn thermal(dpi: u32) -> Offer<Simulated> {
    let papers = vec![(300, Size::mm(58.0, 40.0)), (301, Size::mm(29.0, 90.0)), (302, Size::mm(50.8, 25.4))];
    offer(Simulated { papers, dpi: vec![dpi], widest_custom_mm: 60.0, margin_mm: 0.0 })
}

fn laser(dpi: &[u32]) -> Offer<Simulated> {
    let papers = vec![(1, Size::mm(215.9, 279.4)), (9, Size::mm(210.0, 297.0))];
    offer(Simulated { papers, dpi: dpi.to_vec(), widest_custom_mm: 0.0, margin_mm: 4.233 })
}

fn drawn(offer: &Offer<Simulated>, profile: &Profile, page: Size) -> (Drawing, Setup) {
    match offer.agree(profile, page).unwrap() {
        (Job::Pages(drawing), setup) => (drawing, setup),
        (Job::Raw, _) => panic!("not drawn"),
    }
}

fn findings(setup: &Setup) -> Vec<(&str, bool)> {
    setup.findings.iter().map(|finding| (finding.problem.key(), finding.is_error())).collect()
}

fn at(dpi: u32) -> Profile {
    Profile { dpi: Resolution::square(dpi), ..Profile::default() }
}

#[test]
fn paper_is_the_usual_one_then_a_listed_one_then_custom_and_only_then_turned() {
    for (page, paper, turn) in [
        (Size::mm(58.0, 40.0), None, Turn::None),
        (Size::mm(51.0, 25.0), Some(Paper::Listed(302)), Turn::None),
        (Size::mm(40.0, 58.0), Some(Paper::Custom(Size::mm(40.0, 58.0))), Turn::None),
        (Size::mm(90.0, 29.0), Some(Paper::Listed(301)), Turn::Left),
        (Size::mm(120.0, 30.0), Some(Paper::Custom(Size::mm(30.0, 120.0))), Turn::Left),
    ] {
        let (drawing, setup) = drawn(&thermal(203), &Profile::default(), page);
        assert_eq!((drawing.choice.paper, setup.turn, findings(&setup)), (paper, turn, vec![]), "{page:?}");
        assert_eq!(Some(setup.resolution), Resolution::square(203));
    }
}

#[test]
fn paper_that_the_driver_replaces_stops_the_job() {
    let page = Size::mm(100.0, 150.0);
    assert_eq!(findings(&drawn(&thermal(203), &Profile::default(), page).1), [("printer-lacks-paper", true)]);
    let any_paper = Profile { any_paper: true, ..Profile::default() };
    assert_eq!(findings(&drawn(&thermal(203), &any_paper, page).1), [("printer-lacks-paper", false)]);
    let upright = Profile { turn: Some(Turn::None), ..Profile::default() };
    assert_eq!(findings(&drawn(&thermal(203), &upright, Size::mm(90.0, 29.0)).1), [("printer-lacks-paper", true)]);
}

#[test]
fn the_printable_area_gives_the_margins() {
    let (drawing, setup) = drawn(&laser(&[600]), &Profile::default(), Size::mm(210.0, 297.0));
    assert_eq!((drawing.choice.paper, drawing.surface.printable.x), (Some(Paper::Listed(9)), 100));
    let margins = setup.target().margins;
    for margin in [margins.left, margins.top, margins.right, margins.bottom] {
        assert!((margin - Length::mm(4.233)).abs() < Length::mm(0.03), "{margins:?}");
    }
}

#[test]
fn a_page_s_dot_is_a_whole_number_of_the_printer_s_or_the_job_is_refused() {
    let a4 = Size::mm(210.0, 297.0);
    for (offered, profile, (page_dpi, printer_dpi, times)) in [
        (&[600, 300][..], Profile::default(), (600, 600, 1)),
        (&[600, 300], at(300), (300, 300, 1)),
        (&[600], at(300), (300, 600, 2)),
        (&[720, 1200], at(300), (300, 1200, 4)),
        (&[4800], Profile::default(), (2400, 4800, 2)),
    ] {
        let (drawing, setup) = drawn(&laser(offered), &profile, a4);
        assert_eq!(Some(setup.resolution), Resolution::square(page_dpi), "{offered:?}");
        assert_eq!((drawing.surface.dpi, drawing.enlargement), ([printer_dpi; 2], [times; 2]), "{offered:?}");
    }
    for asked in [203, 1200] {
        let refusal = laser(&[600, 300]).agree(&at(asked), a4).unwrap_err();
        assert_eq!(refusal.message.key(), "printer-no-resolution");
        assert!(refusal.to_string().contains("300, 600"), "{refusal}");
    }
}

#[test]
fn a_raw_job_takes_its_resolution_only_from_a_label_printer_s_driver() {
    let text_only = Offer { driver_name: "Generic / Text Only".to_owned(), ..thermal(600) };
    let page = Size::mm(58.0, 40.0);
    for (offer, profile, dpi, expected) in [
        (&thermal(300), Profile::default(), 300, vec![]),
        (&laser(&[600]), Profile::default(), 203, vec![]),
        (&text_only, Profile::default(), 203, vec![]),
        (&text_only, at(300), 300, vec![]),
        (&thermal(300), at(203), 203, vec![("spooler-other-resolution", false)]),
    ] {
        let (job, setup) = offer.agree(&Profile { format: Some(Format::Zpl), ..profile }, page).unwrap();
        assert_eq!((job, Some(setup.resolution), findings(&setup)), (Job::Raw, Resolution::square(dpi), expected));
    }
    assert_eq!(text_only.agree(&Profile::default(), page).unwrap_err().message.key(), "spooler-text-only");
}

#[test]
fn what_would_spoil_the_labels_is_found_first() {
    let (page, plain) = (Size::mm(58.0, 40.0), Profile::default());
    let with = |status, attributes| Offer { state: PrinterState { status, attributes }, ..thermal(203) };
    for (why, offer) in [("paused", with(0x1, 0)), ("offline", with(0, 0x400))] {
        let refusal = offer.agree(&plain, page).unwrap_err();
        assert!(refusal.message.key() == "printer-stopped" && refusal.to_string().contains(why), "{refusal}");
    }
    assert_eq!(findings(&drawn(&with(0x10, 0), &plain, page).1), [("printer-waits", false)]);
    assert_eq!(findings(&drawn(&with(0x400 | 0x2_0000, 0), &plain, page).1), [], "printing, with low toner");
    let separated = Offer { has_separator_page: true, ..thermal(203) };
    assert_eq!(findings(&drawn(&separated, &plain, page).1), [("printer-repeats", true)]);
    let dark = Profile { darkness: Darkness::try_from(20).ok(), ..plain };
    assert_eq!(findings(&drawn(&thermal(203), &dark, page).1), [("printer-lacks-setting", true)]);
}

fn dib(page: &Bitmap, printable: DotRect, enlargement: [usize; 2]) -> Option<Dib> {
    let surface = Surface { paper: CUSTOM, dpi: [600; 2], paper_dots: [0; 2], printable };
    Dib::of(page, &Drawing { choice: Choice::default(), surface, enlargement })
}

#[test]
fn a_dib_starts_at_the_printable_corner_and_runs_from_the_bottom() {
    let mut page = Bitmap::blank(12, 4);
    [(2, 1), (3, 1), (11, 1), (4, 2), (5, 0), (5, 3)].into_iter().for_each(|(x, y)| page.set(x, y, true));
    let bytes = vec![0b1011_1111, 0xff, 0xff, 0xff, 0b0111_1111, 0b0111_1111, 0xff, 0xff];
    assert_eq!(dib(&page, DotRect::new(3, 1, 50, 2), [1, 1]), Some(Dib { width: 9, height: 2, bytes }));
    assert_eq!(dib(&page, DotRect::new(12, 0, 50, 50), [1, 1]), None);
}

#[test]
fn every_dot_of_a_dib_is_the_page_s_dot_beneath_it() {
    let (mut page, mut random) = (Bitmap::blank(45, 7), fastrand::Rng::with_seed(1));
    (0..45 * 7).for_each(|at| page.set(at % 45, at / 45, random.bool()));
    for (left, top, across, down) in [(0, 0, 1, 1), (7, 3, 2, 3), (-5, -2, 1, 1), (1, 1, 4, 4)] {
        let dib = dib(&page, DotRect::new(left, top, 100, 20), [across, down]).unwrap();
        let size = ((45 * across as i32 - left).min(100), (7 * down as i32 - top).min(20));
        assert_eq!((dib.width as i32, dib.height as i32), size);
        for (x, y) in (0..dib.width).flat_map(|x| (0..dib.height).map(move |y| (x, y))) {
            let row = &dib.bytes[(dib.height - 1 - y) * dib.width.div_ceil(32) * 4..];
            let on_page = x.checked_add_signed(left as isize).zip(y.checked_add_signed(top as isize));
            let is_ink = on_page.is_some_and(|(x, y)| page.is_ink(x / across, y / down));
            assert_eq!(row[x / 8] & (0x80 >> (x % 8)) == 0, is_ink, "{x}, {y}");
        }
    }
}

/// The job's status at each look. The last one lasts, and `None` is a job that has left the queue.
struct Script(Vec<Option<u32>>, PrinterState, Sightings);

impl TakenJob for Script {
    fn status(&mut self, _: &dyn Watcher) -> Result<Status, PrinterError> {
        let status = if self.0.len() > 1 { self.0.remove(0) } else { self.0[0] };
        self.2.add(status.map(|status| JobState { status, ..JobState::default() }), self.1)
    }

    fn cancel(&self) -> bool {
        true
    }
}

/// The numbers are the `JOB_STATUS_` and `PRINTER_STATUS_` constants of `winspool.h`.
#[test]
fn a_job_is_called_completed_only_if_windows_says_that_it_printed() {
    let (completed, accepted) = (Ok(Delivery::Completed { job: 7 }), Ok(Delivery::Accepted { job: 7 }));
    for (why, looks, printer, expected) in [
        ("printed, and being cleared", vec![Some(0x10), Some(0x80 | 0x10 | 0x4)], 0, completed.clone()),
        ("printed on the last label", vec![Some(0x80)], 0x10, completed),
        ("sent to the printer", vec![Some(0x1000 | 0x4)], 0, accepted.clone()),
        ("gone between two looks", vec![Some(0x10), None], 0, accepted.clone()),
        ("given more paper", vec![Some(0x40 | 0x10), Some(0x10), None], 0, accepted),
        ("deleted", vec![Some(0x10 | 0x4)], 0, Err("printer-gave-up")),
        ("gone while out of paper", vec![Some(0x40 | 0x2), None], 0, Err("printer-gave-up")),
        ("in error", vec![Some(0x2 | 0x10)], 0, Err("printer-holds")),
        ("sent to a printer whose door is open", vec![Some(0x1000)], 0x40_0000, Err("printer-holds")),
        ("never begun", vec![Some(0)], 0, Err("printer-holds")),
    ] {
        let timeout = if expected == Err("printer-holds") { Duration::ZERO } else { Duration::MAX };
        let job = Script(looks, PrinterState { status: printer, attributes: 0 }, Sightings::default());
        let end = follow(job, ("Склад", 7), timeout, &Unwatched);
        assert_eq!(end.map_err(|failure| failure.message.key()), expected, "{why}");
    }
}
