//! Exported files, as independent programs see them.

use std::fs;

use crate::designs::{BLACK_BOX, code39, design, part, part_symbols, parts_table, roll, text, with_parts};
use crate::pictures::{
    PARTS_ON_A_SHEET, dark_runs, ink_bounds, open, parts_label, pdf_text, read_independently, render,
};
use crate::support::{Outcome, Sandbox, repository};

#[cfg(target_os = "linux")]
#[test]
fn forty_eight_rows_read_back_from_the_pdf_and_their_names_are_text() {
    let sandbox = with_parts(48);
    sandbox.run(&["export", "parts.label", "--data", "parts.csv", "-o", "parts.pdf"]).with_status(0);
    let (pages, text) = (render(&sandbox, "parts.pdf", 300), pdf_text(&sandbox, "parts.pdf"));
    assert_eq!(pages.len(), 2);
    for row in 0..48 {
        let label = parts_label(&pages[row / PARTS_ON_A_SHEET], row % PARTS_ON_A_SHEET, 300);
        assert_eq!(read_independently(&label), part_symbols(row));
        assert!(part(row).iter().all(|cell| text.contains(cell)), "row {row} in {text}");
    }
    let facts = Outcome::of(sandbox.command("pdfinfo").arg("parts.pdf")).stdout;
    assert!(facts.contains("595.276 x 841.89 pts"), "{facts}");
    let fonts = Outcome::of(sandbox.command("pdffonts").arg("parts.pdf")).stdout;
    assert!(fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
}

#[cfg(target_os = "linux")]
#[test]
fn twenty_five_rows_on_a_sheet_of_twenty_four_make_two_pages() {
    let sandbox = with_parts(25);
    sandbox.run(&["export", "parts.label", "-o", "parts.pdf"]).with_status(0);
    let text = pdf_text(&sandbox, "parts.pdf");
    let labels_on_pages: Vec<_> = text.split_terminator('\u{c}').map(|page| page.matches("PN-").count()).collect();
    assert_eq!(labels_on_pages, [24, 1]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_part_used_sheet_starts_at_the_label_asked_for() {
    let sandbox = with_parts(5);
    let flags = ["--rows", "2-3", "--copies", "2", "--start", "23"];
    Outcome::of(sandbox.labelproof().args(["export", "parts.label", "-o", "a.pdf"]).args(flags)).with_status(0);
    let pages = render(&sandbox, "a.pdf", 300);
    let read = |page: usize, slot| read_independently(&parts_label(&pages[page], slot, 300));
    assert_eq!([read(0, 21), read(1, 2)], [[None, None], [None, None]]);
    assert_eq!([read(0, 22), read(0, 23), read(1, 0), read(1, 1)], [1, 1, 2, 2].map(part_symbols));
}

#[test]
fn the_parts_template_as_png_grades_a_on_thermal_resolutions() {
    let (sandbox, template) = (Sandbox::new(), repository("assets/templates/parts-a4.label"));
    for dpi in ["203", "300", "600"] {
        sandbox.run(&["export", template.to_str().unwrap(), "--dpi", dpi, "-o", "parts.png"]).with_status(0);
        let verified = sandbox.run(&["verify", "parts.png", "--min-grade", "3.5", "--json"]).with_status(0);
        assert_eq!(verified.json_lines()[0]["symbols"].as_array().unwrap().len(), 2 * PARTS_ON_A_SHEET);
    }
}

#[test]
fn several_pages_of_pictures_are_numbered() {
    let sandbox = with_parts(25);
    sandbox.run(&["export", "parts.label", "--dpi", "300", "-o", "a.png"]).with_status(0);
    assert!(sandbox.path("a-1.png").exists() && !sandbox.path("a.png").exists());
    assert_eq!(read_independently(&parts_label(&open(&sandbox, "a-2.png"), 0, 300)), part_symbols(24));
}

#[cfg(target_os = "linux")]
#[test]
fn a_faulty_row_stops_the_export_unless_it_is_to_be_skipped() {
    let sandbox = with_parts(0);
    sandbox.write("parts.csv", "part,name,lot\nPN-1,Bolt,L1\nKIT*42,Kit,L2\n");
    let refused = sandbox.run(&["export", "parts.label", "-o", "a.pdf"]).with_status(1);
    assert!((refused.stdout + &refused.stderr).contains('*') && !sandbox.path("a.pdf").exists());
    sandbox.run(&["export", "parts.label", "-o", "a.pdf", "--skip-faulty"]).with_status(0);
    let text = pdf_text(&sandbox, "a.pdf");
    assert!(text.contains("PN-1") && !text.contains("KIT"));
}

#[test]
fn a_square_keeps_its_size_where_the_dots_are_not_square() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(40.0, 40.0, &[([10.0, 10.0, 20.0, 20.0], BLACK_BOX)]));
    sandbox.run(&["export", "a.label", "--dpi", "300x600", "-o", "a.png"]).with_status(0);
    assert_eq!(ink_bounds(&open(&sandbox, "a.png"))[2..], [236, 472]);
}

#[test]
fn narrow_bars_are_whole_dots_and_their_true_width_is_shown() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(70.0, 30.0, &[([2.0, 5.0, 66.0, 20.0], &code39("PN-004217", 0.3))]));
    sandbox.run(&["export", "a.label", "--dpi", "203", "-o", "a.png"]).with_status(0);
    let picture = open(&sandbox, "a.png");
    let bars = dark_runs((0..picture.width()).map(|x| picture[(x, picture.height() / 2)][0]));
    // Each of the 11 characters has three narrow bars and two wide ones.
    assert_eq!((bars.len(), bars.iter().filter(|(_, width)| *width == 2).count()), (55, 33));
    let checked = sandbox.run(&["check", "a.label", "--dpi", "203"]).with_status(0);
    assert!(checked.stdout.contains("0.25"), "{checked:#?}");
}

#[cfg(target_os = "linux")]
#[test]
fn outlines_of_avery_5160_do_not_drift_down_the_sheet() {
    let stock = "kind = \"sheet\"\npage = { width = 215.9, height = 279.4 }\nlabel = { width = 66.675, height = 25.4 }
columns = 3\nrows = 10\nleft = 4.7625\ntop = 12.7\npitch_across = 69.85\npitch_down = 25.4";
    let sandbox = Sandbox::new();
    sandbox.write("a.label", design(stock, &[([40.0, 8.0, 20.0, 8.0], &text("A"))]));
    sandbox.run(&["export", "a.label", "--outlines", "-o", "a.pdf"]).with_status(0);
    let page = &render(&sandbox, "a.pdf", 600)[0];
    let edges = dark_runs((0..page.height()).map(|y| page[(500, y)][0].saturating_sub(100)));
    assert_eq!(edges.len(), 11);
    // Neighbours touch, so a row is placed by the inner side of its top line.
    let first_to_last_mm = (edges[9].0 + edges[9].1 - edges[0].0 - edges[0].1) as f64 * 25.4 / 600.0;
    assert!((first_to_last_mm - 228.6).abs() < 0.1, "{first_to_last_mm}");
    assert!(
        String::from_utf8_lossy(&fs::read(sandbox.path("a.pdf")).unwrap())
            .replace(' ', "")
            .contains("/PrintScaling/None")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_correction_moves_and_stretches_the_output_and_stays_with_the_printer() {
    let sandbox = Sandbox::new();
    let label = roll(100.0, 250.0, &[([10.0, 200.0, 5.0, 5.0], BLACK_BOX)]);
    sandbox.write("a.label", &label);
    sandbox.run(&["profile", "set", "Office", "--offset-x", "0.8", "--scale-y", "100.4"]).with_status(0);
    let corner_mm = |flags: &[&str]| {
        Outcome::of(sandbox.labelproof().args(["export", "a.label", "-o", "a.pdf"]).args(flags)).with_status(0);
        ink_bounds(&render(&sandbox, "a.pdf", 508)[0]).map(|pixels| f64::from(pixels) / 20.0)
    };
    let (corrected, plain) = (corner_mm(&["--profile", "Office"]), corner_mm(&[]));
    for (found, meant) in [(corrected[0], 10.8), (corrected[1], 200.8), (plain[0], 10.0), (plain[1], 200.0)] {
        assert!((found - meant).abs() <= 0.1, "{found} for {meant}");
    }
    assert_eq!(fs::read_to_string(sandbox.path("a.label")).unwrap(), label);
}

#[cfg(target_os = "linux")]
#[test]
fn a_cell_that_looks_like_commands_stays_text_in_every_format() {
    let cell = r"^XZ~JA</text><script>&)Tj\";
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(100.0, 20.0, &[([2.0, 2.0, 96.0, 16.0], &text("{a}"))]));
    sandbox.write("a.csv", format!("a\n{cell}\n"));
    let export = |name: &str| {
        sandbox.run(&["export", "a.label", "--data", "a.csv", "-o", name]).with_status(0);
        String::from_utf8_lossy(&fs::read(sandbox.path(name)).unwrap()).into_owned()
    };
    let zpl = export("a.zpl");
    assert!(zpl.matches("^XZ").count() == zpl.matches("^XA").count() && !zpl.contains("~JA"), "{zpl}");
    assert!(!export("a.svg").contains("<script"));
    export("a.pdf");
    assert_eq!(pdf_text(&sandbox, "a.pdf").trim(), cell);
}

#[test]
fn an_export_never_replaces_its_own_table() {
    let (sandbox, table) = (with_parts(0), parts_table(0..1));
    // Under its usual name it would be refused as an unknown format.
    sandbox.write("table.pdf", &table);
    let refused = sandbox.run(&["export", "parts.label", "--data", "table.pdf", "-o", "table.pdf"]).with_status(2);
    assert!(refused.stderr.contains("own inputs"), "{refused:?}");
    assert_eq!(fs::read_to_string(sandbox.path("table.pdf")).unwrap(), table);
}
