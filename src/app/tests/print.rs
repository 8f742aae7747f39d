//! The Print pane.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::Window;
use crate::app::Pane;
use crate::job::inspect::recorded_runs;
use crate::label::templates;

/// With the shipped template of this name, and its own sample rows.
pub fn with_template(name: &str) -> Window {
    let mut window = Window::new();
    let mut design = templates::all().iter().find(|template| template.name == name).unwrap().design();
    design.table = None;
    window.shared().editor.replace(design);
    window.settle();
    window
}

pub fn export_pdf(window: &mut Window, name: &str) -> PathBuf {
    window.show(Pane::Print);
    window.click("Export PDF…");
    let path = window.path(name);
    window.choose_file(&path);
    assert!(path.exists(), "{:?}", window.texts());
    path
}

/// The first page as Poppler draws it.
pub fn rendered(pdf: &Path, dpi: &str) -> PathBuf {
    let mut poppler = Command::new("pdftoppm");
    assert!(
        poppler
            .args(["-gray", "-singlefile", "-r", dpi])
            .arg(pdf)
            .arg(pdf.with_extension(""))
            .status()
            .unwrap()
            .success()
    );
    pdf.with_extension("pgm")
}

/// What rxing reads on the first page.
pub fn read_pdf(pdf: &Path) -> Vec<String> {
    let page = image::open(rendered(pdf, "300")).unwrap().into_luma8();
    let found = rxing::helpers::detect_multiple_in_luma(page.to_vec(), page.width(), page.height());
    found.unwrap_or_default().iter().map(|found| found.getText().to_owned()).collect()
}

#[test]
fn an_export_with_copies_is_recorded_as_a_run() {
    let mut window = with_template("parts-a4");
    window.show(Pane::Print);
    window.fill("Copies", "2");
    export_pdf(&mut window, "a.pdf");
    let runs = recorded_runs(&window.shared().home).unwrap();
    assert_eq!(runs.iter().map(|run| run.labels).collect::<Vec<_>>(), [48]);
}
