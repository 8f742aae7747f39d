//! A zone beside a barcode.

use super::*;
use crate::inspect::{Keyboard, Typed};

/// The badge template, which has a PDF417 and a zone.
fn badges(change: impl FnOnce(Spec) -> Spec) -> Rig {
    let mut design = templates::all().iter().find(|template| template.name == "badge").unwrap().design();
    design.turn = Default::default();
    design.stock = Stock::roll(crate::units::Size::mm(100.0, 62.0));
    Rig::of(Plan::new(change(Spec::new(&design, &design.sample))).unwrap())
}

fn passed_and_foreign(rig: &mut Rig, scene: &Scene) -> (bool, usize) {
    let observation = rig.matcher.scan("scan", scene);
    let foreign = observation.foreign.len();
    rig.tally.apply(&Event::Seen(observation));
    (rig.status().to_reprint().iter().all(|label| label != 0), foreign)
}

#[test]
fn a_badge_passes_only_with_its_own_zone() {
    let rig = || badges(|spec| spec);
    let whole = rig().label(0);
    let (mut without, mut swapped) = (whole.clone(), whole.clone());
    without.symbols.pop();
    swapped.symbols[1] = rig().label(1).symbols.remove(1);
    let outcomes = [whole, without, swapped].map(|scene| passed_and_foreign(&mut rig(), &scene));
    assert_eq!(outcomes, [(true, 0), (false, 0), (false, 1)]);
}

#[test]
fn a_run_that_was_stored_without_the_setting_asks_for_the_barcode_alone() {
    let mut rig = badges(|spec| {
        let mut stored = serde_json::to_value(spec).unwrap();
        stored.as_object_mut().unwrap().remove("checks_zones").unwrap();
        serde_json::from_value(stored).unwrap()
    });
    let scene = rig.label(0);
    assert_eq!((scene.symbols.len(), passed_and_foreign(&mut rig, &scene)), (1, (true, 0)));
}

#[test]
fn a_handheld_scanner_is_not_asked_for_the_zone() {
    let rig = badges(|spec| spec);
    let mut keyboard = Keyboard::new(Arc::new(index(&rig.plan, &Progress::default()).unwrap()));
    let (_, typed) = keyboard.line(&rig.label(1).symbols[0].text, &rig.tally, false);
    assert_eq!(typed, Typed::Whole { label: 1 });
}
