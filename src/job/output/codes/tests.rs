use std::fs;

use crate::data::Table;
use crate::data::formula::Formula;
use crate::job::Progress;
use crate::job::output::{Destination, Job, Outcome, Report, preflight_new_run, reprint};
use crate::job::table::{DesignTable, TableChoice};
use crate::label::fixtures::{design, symbol_with};
use crate::run::{Plan, Spec};
use crate::store::Home;

const GS1_DATA_MATRIX: &str = "symbology = 'datamatrix'\ngs1 = true";

struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn home(&self) -> Home {
        Home::at(self.0.path().join("home"))
    }

    fn pdf(&self) -> Destination {
        Destination::file(self.0.path().join("labels.pdf"))
    }

    fn spec_with(&self, options: &str, lines: &[String]) -> Spec {
        let (design, file) =
            (design([(symbol_with("{КМ}", options), [5.0, 5.0, 30.0, 30.0])]), self.0.path().join("codes.csv"));
        fs::write(&file, lines.join("\n")).unwrap();
        let table = DesignTable::load(&design, &TableChoice { file: Some(file), ..TableChoice::default() }).unwrap();
        Spec::new(&design, table.table())
    }

    fn spec(&self, lines: &[String]) -> Spec {
        self.spec_with(GS1_DATA_MATRIX, lines)
    }

    fn check(&self, spec: Spec) -> Report {
        preflight_new_run(&self.home(), &Plan::new(spec).unwrap(), &Progress::default()).unwrap()
    }

    fn export(&self, spec: Spec, skip_faulty: bool) -> Outcome {
        Job { skip_faulty, ..Job::new("", spec, self.pdf()) }.run(&self.home(), &Progress::default()).unwrap()
    }
}

fn code(number: u8) -> String {
    format!("0104601234567893215\",;({number}\x1d93dGVz")
}

/// Each group's rows, whether it is an error, and its message.
fn findings(report: &Report) -> Vec<(String, bool, &'static str)> {
    let groups = report.groups.iter();
    groups.map(|group| (group.rows.to_string(), group.finding.is_error(), group.finding.problem.key())).collect()
}

#[test]
fn a_file_gives_its_codes_to_the_field_that_the_design_names_whatever_its_header() {
    for header in [vec![], vec!["Код маркировки".to_owned()]] {
        let plan = Plan::new(Desk::new().spec(&[header, vec![code(1), code(2).replace('\x1d', "")]].concat())).unwrap();
        let held = plan.labels().map(|(_, label)| label.symbols().next().unwrap().1.symbol.bytes().to_vec());
        assert_eq!(held.collect::<Vec<_>>(), [code(1).into_bytes(), code(2).into_bytes()]);
    }
}

#[test]
fn a_test_print_puts_no_real_code_on_paper() {
    let (desk, long) =
        (Desk::new(), format!("0104601234567893215AbCdEfGhIjKl\x1d91EE10\x1d92{}=", "Zm9v".repeat(11).split_at(43).0));
    let mut spec = Spec { is_test: true, ..desk.spec(&[code(1), long.clone()]) };
    let plan = Plan::new(spec.clone()).unwrap();
    for ((_, label), real) in plan.labels().zip([code(1), long]) {
        let held = String::from_utf8(label.symbols().next().unwrap().1.symbol.bytes().to_vec()).unwrap();
        assert!(held.starts_with("010952123456789921SAMPLE") && held.len() == real.len(), "{held}");
        assert!(!held.ends_with(&real[real.len() - 4..]), "{held}");
    }
    assert!(desk.check(spec.clone()).passes());

    let (start, end) = ("010460123456789321ABCDEF", "\x1d93dGVz");
    spec.table = Table::from_rows(["start", "end"], [[start, &format!("G{end}")]]).unwrap();
    spec.design.formulas.push(Formula { name: "КМ".into(), expression: "{start} & {end}".into() });
    assert_eq!(findings(&desk.check(spec)), [("1".to_owned(), true, "marking-in-test")]);
}

#[test]
fn damaged_and_repeated_codes_are_named_by_their_rows() {
    let (desk, other_tail) = (Desk::new(), code(1).replace("dGVz", "AAAA"));
    let lines = [code(1), format!("]d2{}", code(2)), code(3)[..29].to_owned(), other_tail];
    let report = desk.check(desk.spec(&lines));
    let expected = [("3", true, "marking-flaw"), ("4", true, "marking-repeated"), ("2", false, "marking-trimmed")];
    assert_eq!(findings(&report), expected.map(|(rows, is_error, key)| (rows.to_owned(), is_error, key)));
    assert!(report.groups[1].text().contains("row 1") && report.can_skip);
    let copies = desk.check(Spec { copies: 2, ..desk.spec(&[code(1)]) });
    assert_eq!(findings(&copies), [("1".to_owned(), true, "marking-copies")]);
    let plain = desk.check(desk.spec_with("symbology = 'datamatrix'", &["КМ".to_owned(), code(1)]));
    assert_eq!(findings(&plain), [("1".to_owned(), false, "marking-wrong-carrier")]);
}

#[test]
fn an_export_uses_codes_up_and_only_a_reprint_or_the_users_word_repeats_them() {
    let desk = Desk::new();
    let (first, second) = (|| desk.spec(&[code(1), code(2)]), || desk.spec(&[code(3), code(2)]));
    assert!(desk.check(first()).passes());
    let Outcome::Done(receipt) = desk.export(first(), false) else { panic!("a check uses nothing up") };
    let Outcome::Refused(report) = desk.export(second(), false) else { panic!("printed twice") };
    assert_eq!(findings(&report), [("2".to_owned(), true, "marking-used")]);
    assert!(report.groups[0].text().contains("run 1"));

    let again = reprint(&desk.home(), receipt.run.unwrap(), None, None, desk.pdf(), &Progress::default());
    assert!(matches!(again, Ok(Outcome::Done(_))));
    assert!(matches!(desk.export(second(), true), Outcome::Done(receipt) if receipt.report.labels == 1));
    let Outcome::Done(receipt) = desk.export(Spec { reuses_codes: true, ..first() }, false) else { panic!("allowed") };
    assert_eq!(findings(&receipt.report), [("1-2".to_owned(), false, "marking-used")]);
}
