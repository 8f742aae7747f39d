//! What counts as seen, as a copy, as a duplicate and as foreign.

mod families;
// A badge needs OCR-B to be installed.
#[cfg(target_os = "linux")]
mod zones;

use std::sync::Arc;

use super::{Event, Matcher, Rules, RunStatus, Scene, State, Tally, Variants};
use crate::data::Table;
use crate::grade::{Settings, SyntheticPrint};
use crate::imaging::Picture;
use crate::job::Progress;
use crate::job::inspect::index;
use crate::job::verify::verify_picture;
use crate::label::fixtures::{code39, design, text};
use crate::label::{Stock, templates};
use crate::run::{Plan, Spec};
use crate::scan::Scanner;
use crate::symbology::{Options, Symbology};
use crate::testing::Shot;

/// Parts labels on a roll, so that each page is one label.
fn plan(parts: &[&str], copies: u32) -> Plan {
    let mut design = templates::all().iter().find(|template| template.name == "parts-a4").unwrap().design();
    design.stock = Stock::roll(design.stock.label);
    let table = Table::from_rows(["part", "name", "lot"], parts.iter().map(|part| [part, "Bolt", "L1"])).unwrap();
    Plan::new(Spec { copies, ..Spec::new(&design, &table) }).unwrap()
}

struct Rig {
    plan: Plan,
    matcher: Matcher,
    tally: Tally,
}

impl Rig {
    fn of(plan: Plan) -> Self {
        let expected = Arc::new(index(&plan, &Progress::default()).unwrap());
        Self { plan, matcher: Matcher::new(expected.clone()), tally: Tally::new(expected) }
    }

    fn label(&self, label: usize) -> Scene {
        Scene::of_page(&self.plan, label).unwrap()
    }

    /// For a second, and then takes it away for as long.
    fn hold_in_view(&mut self, scene: &Scene) {
        for scene in [scene; 30].into_iter().chain([&Scene::default(); 30]) {
            let observation = self.matcher.frame(scene, &self.tally, false);
            self.tally.apply(&Event::Seen(self.tally.news(&observation)));
        }
    }

    fn scan(&mut self, name: &str, label: usize) {
        self.tally.apply(&Event::Seen(self.matcher.scan(name, &self.label(label))));
    }

    fn status(&mut self) -> RunStatus {
        self.tally.status(Rules { content_only: true, ..Rules::default() })
    }

    fn seen_and_duplicated(&mut self) -> (usize, usize) {
        let status = self.status();
        (status.seen(), status.duplicate_count())
    }
}

#[test]
fn a_label_held_in_view_and_shown_again_later_counts_once() {
    let mut rig = Rig::of(plan(&["A1", "A2", "A3"], 1));
    for label in [0, 1, 0] {
        rig.hold_in_view(&rig.label(label));
    }
    assert_eq!(rig.seen_and_duplicated(), (2, 0));
    assert_eq!(rig.status().to_reprint().iter().collect::<Vec<_>>(), [2]);
}

#[test]
fn a_label_on_two_scans_is_a_duplicate_unless_copies_were_meant() {
    for (copies, meant) in [(1, (1, 1)), (2, (2, 0))] {
        let mut rig = Rig::of(plan(&["A1", "A2"], copies));
        rig.scan("first", 0);
        rig.scan("second", 0);
        assert_eq!(rig.seen_and_duplicated(), meant);
    }
}

#[test]
fn a_reprinted_label_is_no_duplicate() {
    let mut rig = Rig::of(plan(&["A1", "A2"], 1));
    rig.scan("first", 0);
    rig.tally.apply(&Event::Reprinted(vec![0]));
    rig.scan("second", 0);
    assert_eq!(rig.seen_and_duplicated(), (1, 0));
}

#[test]
fn a_label_of_another_run_fails_a_complete_one_and_is_listed_once() {
    let mut rig = Rig::of(plan(&["A1", "A2"], 1));
    (0..2).for_each(|label| rig.hold_in_view(&rig.label(label)));
    assert!(rig.status().passes());
    rig.hold_in_view(&Scene::of_page(&plan(&["B1"], 1), 0).unwrap());
    let status = rig.status();
    assert_eq!((status.is_complete(), status.passes(), status.intruders().count()), (true, false, 1));
}

#[test]
fn a_run_whose_labels_are_all_alike_says_so() {
    let likeness = |parts| index(&plan(parts, 1), &Progress::default()).unwrap().likeness();
    assert!(likeness(&["A1", "A1"]).unwrap().to_string().contains("No symbol differs"));
    assert!(likeness(&["A1", "A2"]).is_none());
}

#[test]
fn a_label_does_not_pass_until_its_quiet_zones_have_been_in_view() {
    let design = design([(code39("A1B2", 0.5), [10.0, 10.0, 80.0, 20.0])]);
    let mut rig = Rig::of(Plan::new(Spec::new(&design, &Table::default())).unwrap());
    // ISO/IEC 16388 asks for 10 modules.
    for (margin, state) in [(5.0, State::Ungraded), (15.0, State::Passed)] {
        let print = SyntheticPrint { margin, ..SyntheticPrint::of("A1B2", &Options::new(Symbology::Code39)).unwrap() };
        let picture = Picture::from_grey(Shot { blur: 0.5, ..Shot::default() }.of(&print.drawn(6.0)));
        rig.hold_in_view(&Scene::of(&verify_picture(&mut Scanner::default(), picture.into(), &Settings::default())));
        assert_eq!(rig.tally.status(Rules::default()).state(0), state, "{margin} modules in view");
    }
}

#[test]
fn another_text_is_found_among_look_alikes_however_late_in_the_run() {
    let design = design([(code39("A1", 0.3), [2.0, 8.0, 40.0, 10.0]), (text("{name}"), [2.0, 2.0, 30.0, 5.0])]);
    let table = Table::from_rows(["name"], [["Bolt"], ["Nut"]]).unwrap();
    let plan = Plan::new(Spec { copies: 2001, ..Spec::new(&design, &table) }).unwrap();
    let expected = index(&plan, &Progress::default()).unwrap();
    assert_eq!(Variants::default().of(0, &plan, &expected), Some(vec![0, 2001]));
}

#[test]
fn only_a_label_whose_symbols_were_all_read_excuses_unread_bars() {
    let rig = Rig::of(plan(&["A1"], 1));
    let (whole, mut part) = (rig.label(0), rig.label(0));
    part.symbols.pop();
    let (on_it, beside) = (whole.size * 0.5, whole.size * 1.1);
    let excused =
        [(&whole, on_it), (&whole, beside), (&part, on_it)].map(|(scene, at)| rig.matcher.whole_labels(scene)(at));
    assert_eq!(excused, [true, false, false]);
}
