//! Test prints, parts of a run, next numbers, and finding them in the history.

use serde_json::json;

use crate::pictures::{pdf_text, render};
use crate::support::{Outcome, Sandbox, texts_read};

/// Four labels to a sheet, and three rows of three copies each.
fn shop() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("rows.csv", "name,count\nTea,3\nRye,3\nOil,3\n");
    sandbox.write("a.label", DESIGN);
    sandbox
}

const DESIGN: &str = r#"
version = 2
copies_column = "count"
counter = [{ name = "serial" }, { name = "box", per = "row" }]
object = [
    { id = 1, x = 5.0, y = 40.0, width = 80.0, height = 8.0, text = { content = "S{serial}/B{box}/{name}/{#copy}", points = 12.0 } },
    { id = 2, x = 5.0, y = 2.0, width = 83.0, height = 30.0, symbol = { content = "S{serial}", options = { symbology = "code39", hide_text = true } } },
]

[stock]
kind = "sheet"
page = { width = 210.0, height = 148.0 }
label = { width = 90.0, height = 60.0 }
columns = 2
rows = 2
left = 10.0
top = 10.0
pitch_across = 100.0
pitch_down = 65.0

[end]
"#;

fn export(sandbox: &Sandbox, flags: &[&str]) -> Outcome {
    Outcome::of(sandbox.labelproof().args(["export", "a.label", "--data", "rows.csv", "-o", "a.pdf"]).args(flags))
}

/// The words of each page, as Poppler finds them.
fn printed(sandbox: &Sandbox, flags: &[&str]) -> Vec<String> {
    export(sandbox, flags).with_status(0);
    let in_order = |page: &str| {
        let mut words: Vec<_> = page.split_whitespace().collect();
        words.sort_unstable();
        words.join(" ")
    };
    pdf_text(sandbox, "a.pdf").split_terminator('\u{c}').map(in_order).collect()
}

#[cfg(target_os = "linux")]
#[test]
fn a_part_of_a_run_takes_only_the_numbers_that_it_prints() {
    let sandbox = shop();
    assert_eq!(printed(&sandbox, &["--labels", "2,4,6-7"]), ["S1/B1/Tea/2 S2/B2/Rye/1 S3/B2/Rye/3 S4/B3/Oil/1"]);
    assert_eq!(
        printed(&sandbox, &["--start", "4", "--pages", "1,3"]),
        ["S5/B4/Tea/1", "S6/B5/Rye/3 S7/B6/Oil/1 S8/B6/Oil/2 S9/B6/Oil/3"]
    );
    sandbox.run(&["runs", "reprint", "2", "--labels", "3", "-o", "b.pdf"]).with_status(0);
    assert_eq!(pdf_text(&sandbox, "b.pdf").trim(), "S7/B6/Oil/1");
    assert!(export(&sandbox, &["--pages", "4"]).with_status(2).stderr.contains("ends at page 3"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_test_print_is_marked_and_readable_and_uses_nothing_up() {
    let sandbox = shop();
    assert_eq!(printed(&sandbox, &["--test"]), ["S1/B1/Tea/1 TEST"]);
    render(&sandbox, "a.pdf", 300)[0].save(sandbox.path("test.png")).unwrap();
    assert_eq!(texts_read(&sandbox.run(&["decode", "test.png", "--json"]).json_lines()[0]), ["S1"]);
    assert_eq!(sandbox.run(&["runs", "list", "--json"]).json_lines(), [json!({"runs": []})]);
    assert_eq!(printed(&sandbox, &["--labels", "1"]), ["S1/B1/Tea/1"]);
}

#[cfg(target_os = "linux")]
#[test]
fn later_runs_follow_a_next_number_and_a_repeat_is_named() {
    let sandbox = shop();
    assert_eq!(printed(&sandbox, &["--labels", "1-2", "--next", "Serial=500"]), ["S500/B1/Tea/1 S501/B1/Tea/2"]);
    assert_eq!(printed(&sandbox, &["--labels", "1"]), ["S502/B2/Tea/1"]);
    let repeated = export(&sandbox, &["--next", "serial=501"]).with_status(0).stderr;
    assert!(repeated.contains("issued or skipped") && repeated.contains("501–502"), "{repeated}");
    assert_eq!(printed(&sandbox, &["--labels", "1"]), ["S510/B6/Tea/1"]);
    assert!(export(&sandbox, &["--next", "lot=1"]).with_status(2).stderr.contains("no counter called “lot”"));
    assert!(export(&sandbox, &["--next", "serial=-1"]).with_status(2).stderr.contains("whole number"));
}

#[test]
fn the_history_gives_serial_ranges_and_finds_any_printed_value() {
    let sandbox = shop();
    export(&sandbox, &["--rows", "1-2"]).with_status(0);
    export(&sandbox, &["--rows", "3"]).with_status(0);
    let find = |text| sandbox.run(&["runs", "list", "--find", text, "--json"]).json_lines().remove(0)["runs"].take();
    for (text, run, labels, first) in [("rye", 1, "4-6", "1"), ("S8", 2, "2", "7"), ("s9/b3", 2, "3", "7")] {
        let found = find(text);
        assert_eq!(
            (found.as_array().unwrap().len(), &found[0]["id"], &found[0]["found"]),
            (1, &json!(run), &json!(labels))
        );
        assert_eq!(found[0]["serials"][0]["first"], first);
    }
    assert_eq!(find("S10"), json!([]));
    assert!(sandbox.run(&["runs", "list"]).stdout.contains("serial: 7 – 9"));
}
