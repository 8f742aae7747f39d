use std::path::Path;

use crate::data::{Table, read_table};
use crate::label::{Design, templates};
use crate::layout::{Label, Margins, Target};
use crate::preflight;
use crate::run::{Plan, Spec};
use crate::units::{Length, Resolution};

/// Every label at each usual resolution, in colour and in black, once it has passed preflight without a finding.
fn faultless(design: &Design, table: &Table, margins: Margins) -> Vec<Label> {
    assert_eq!(preflight::design(design, table.columns()), []);
    let mut labels = Vec::new();
    for (dpi, monochrome) in [(203, true), (300, true), (600, false)] {
        let mut spec = Spec::new(design, table);
        spec.target = Target { monochrome, margins, ..Target::new(Resolution::square(dpi).unwrap()) };
        let plan = Plan::new(spec).unwrap();
        for (entry, label) in plan.labels() {
            let found =
                [preflight::label(plan.layout(), &label), preflight::placement(plan.layout(), &label, entry.slot)];
            let found: Vec<_> = found.concat().iter().map(|found| format!("{:?}: {found}", found.object)).collect();
            assert_eq!(found, [""; 0], "{}, {dpi} dpi, row {}", design.stock.name, entry.row);
            labels.push(label);
        }
    }
    labels
}

fn parts() -> Design {
    templates::all().iter().find(|template| template.name == "parts-a4").unwrap().design()
}

/// One of them needs OCR-B to be installed.
#[cfg(target_os = "linux")]
#[test]
fn every_template_prints_its_sample_rows_without_a_finding() {
    for design in templates::all().iter().map(templates::BuiltIn::design) {
        assert!(!faultless(&design, &design.sample, Margins::default()).is_empty());
    }
}

#[test]
fn the_parts_sheet_has_the_same_rows_in_itself_and_beside_it() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/templates/parts.csv");
    let read = read_table(&path, &Default::default(), &[]).unwrap();
    assert_eq!((read.table, read.notes), (parts().sample, vec![]));
}

#[test]
fn the_parts_sheet_has_room_for_the_longest_values_and_keeps_clear_of_the_edges() {
    let rows = [
        ["WWWWWWWWWW".to_owned(), "Щ".repeat(24), "WWWWWWWWWW".to_owned()],
        ["A1%B2$C3/D".to_owned(), "ЁйЖдЮцЩуЙрФ".repeat(3).chars().take(24).collect(), "Щ".repeat(10)],
        ["1".to_owned(), "я".to_owned(), "a;B{c}D~e|".to_owned()],
    ];
    let table = Table::from_rows(["part", "name", "lot"], rows.iter().cycle().take(24)).unwrap();
    for label in faultless(&parts(), &table, Margins::all(Length::mm(4.0))) {
        let ink = label.objects.iter().filter_map(|placed| placed.ink).reduce(|a, b| a.union(b)).unwrap();
        let ink = label.page.resolution.measure(ink);
        let clear = [ink.x.as_mm(), ink.y.as_mm(), 70.0 - ink.right().as_mm(), 37.0 - ink.bottom().as_mm()];
        assert!(clear.iter().all(|mm| *mm >= 4.0), "{clear:?}");
    }
}
