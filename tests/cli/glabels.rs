//! Imported designs print as gLabels 3 prints them. Their barcodes are blue, and everything else is black or red.

use std::fs;
use std::io::Write;

use flate2::write::GzEncoder;
use image::RgbImage;

use crate::pictures::pdf_text;
use crate::support::{Outcome, Sandbox, python, repository};

const DESIGNS: [&str; 10] =
    ["text", "shapes", "angles", "turned", "round", "merge", "code39", "retail", "matrix", "pictures"];
/// Eight dots to the millimetre.
const DPI: &str = "203.2";
const HALF_A_MILLIMETRE: u32 = 4;
/// gLabels rounds each letter's width to a whole point, so the far end of a line of text drifts.
const TEXT_DRIFT: u32 = 2;

fn with_designs() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in fs::read_dir(repository("tests/fixtures/glabels")).unwrap().map(Result::unwrap) {
        sandbox.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    sandbox
}

/// Its first page.
fn rendered(sandbox: &Sandbox, name: &str) -> RgbImage {
    Outcome::of(sandbox.command("pdftoppm").args(["-r", DPI, "-singlefile", &format!("{name}.pdf"), name]))
        .with_status(0);
    image::open(sandbox.path(&format!("{name}.ppm"))).unwrap().into_rgb8()
}

fn is_barcode(page: &RgbImage, x: u32, y: u32) -> bool {
    page.get_pixel_checked(x, y).is_some_and(|pixel| pixel[2] > 200 && pixel[1] < 128)
}

fn is_ink(page: &RgbImage, x: u32, y: u32, lightest: u8) -> bool {
    page.get_pixel_checked(x, y).is_some_and(|pixel| pixel[2] < lightest)
}

/// The first dot of ink that has none within `reach` dots on the other page.
fn stray_ink(one: &RgbImage, other: &RgbImage, reach: u32) -> Option<(u32, u32)> {
    let near = |at: u32| at.saturating_sub(reach)..=at + reach;
    let mut ink = one.enumerate_pixels().map(|(x, y, _)| (x, y)).filter(|&(x, y)| is_ink(one, x, y, 100));
    ink.find(|&(x, y)| !near(y).any(|y| near(x).any(|x| is_ink(other, x, y, 200))))
}

fn read_by_zxing_cpp(sandbox: &Sandbox, name: &str) -> String {
    let script = "import sys, zxingcpp, PIL.Image
page = PIL.Image.open(sys.argv[1]).getchannel('G')
print(sorted((symbol.format.name, symbol.text) for symbol in zxingcpp.read_barcodes(page)))";
    Outcome::of(sandbox.command(python()).args(["-c", script, &format!("{name}.ppm")])).with_status(0).stdout
}

#[cfg(target_os = "linux")]
#[test]
fn ten_designs_print_the_same_data_in_the_same_places() {
    let sandbox = with_designs();
    for name in DESIGNS {
        // gLabels ends with status 0 even if it writes nothing.
        sandbox.write("theirs.pdf", "");
        let source = format!("{name}.glabels");
        Outcome::of(sandbox.command("glabels-3-batch").args(["-o", "theirs.pdf", &source])).with_status(0);
        let imported = sandbox.run(&["import", &source, "-o", "a.label"]).with_status(0);
        assert_eq!(imported.stderr, "", "{name}");
        // Without a table gLabels fills the sheet.
        let copies = if name == "text" { "8" } else { "1" };
        sandbox.run(&["export", "a.label", "--copies", copies, "-o", "ours.pdf"]).with_status(0);
        let [ours, theirs] = ["ours", "theirs"].map(|whose| rendered(&sandbox, whose));
        let has_text = fs::read_to_string(sandbox.path(&source)).unwrap().contains("Object-text");
        let reach = HALF_A_MILLIMETRE + if has_text { TEXT_DRIFT } else { 0 };
        assert_eq!([stray_ink(&ours, &theirs, reach), stray_ink(&theirs, &ours, reach)], [None, None], "{name}");
        if theirs.enumerate_pixels().any(|(x, y, _)| is_barcode(&theirs, x, y)) {
            let [ours, theirs] = ["ours", "theirs"].map(|whose| read_by_zxing_cpp(&sandbox, whose));
            assert!(ours == theirs && ours.contains('('), "{name}: {ours} {theirs}");
        } else if name != "angles" {
            let words = |pdf| pdf_text(&sandbox, pdf).split_whitespace().map(str::to_owned).collect::<Vec<_>>();
            assert_eq!(words("ours.pdf"), words("theirs.pdf"), "{name}");
        }
    }
}

#[test]
fn a_gzipped_design_gives_the_same_and_the_source_is_never_replaced() {
    let sandbox = with_designs();
    let mut packed = GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(&fs::read(sandbox.path("merge.glabels")).unwrap()).unwrap();
    sandbox.write("packed.glabels", packed.finish().unwrap());
    let imported = |name: &str| {
        sandbox.run(&["import", name, "-o", "a.label"]).with_status(0);
        fs::read_to_string(sandbox.path("a.label")).unwrap()
    };
    assert_eq!(imported("packed.glabels"), imported("merge.glabels"));
    sandbox.run(&["import", "merge.glabels", "-o", "merge.glabels"]).with_status(2);
    assert!(sandbox.run(&["import", "parts.csv", "-o", "a.label"]).with_status(2).stderr.contains("gLabels"));
}
