//! The Print pane.

use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Window;
use crate::app::Pane;
use crate::app::actions::Update;
use crate::job::inspect::recorded_runs;
use crate::job::output::{Choice, change_profile, load_profile};
use crate::label::fixtures::{design, text};
use crate::label::{file, templates};
use crate::print::Profile;
use crate::secrets;

/// With the shipped template of this name, and its own sample rows.
pub fn with_template(name: &str) -> Window {
    let mut window = Window::new();
    let mut design = templates::all().iter().find(|template| template.name == name).unwrap().design();
    design.table = None;
    window.editor().replace(design);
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
    let runs = recorded_runs(window.workspace().home()).unwrap();
    assert_eq!(runs.iter().map(|run| run.labels).collect::<Vec<_>>(), [48]);
}

#[test]
fn print_ticked_rows_prints_those_alone() {
    let mut window = with_template("parts-a4");
    window.show(Pane::Data);
    window.apply(Update::Tick(vec![1, 4]));
    window.settle();
    window.click("Print ticked rows…");
    export_pdf(&mut window, "a.pdf");
    let runs = recorded_runs(window.workspace().home()).unwrap();
    assert_eq!(runs.iter().map(|run| run.labels).collect::<Vec<_>>(), [2]);
}

#[test]
fn a_design_keeps_its_printer_and_sheets_on_a_label_printer_are_a_finding() {
    let (mut window, listener) = (Window::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let zebra = format!("socket://{}", listener.local_addr().unwrap());
    let mut sheets = templates::all().iter().find(|template| template.name == "parts-a4").unwrap().design();
    sheets.table = None;
    let roll = design([(text("Bolt"), [5.0, 5.0, 90.0, 20.0])]);
    let [roll, sheets] = [("roll.label", roll), ("sheets.label", sheets)]
        .map(|(name, design)| window.write(name, file::to_text(&design).unwrap()));
    Choice { file: None, printer: Some(zebra.clone()) }.remember_as_latest(window.workspace().home()).unwrap();
    let printer = std::thread::spawn(move || std::io::read_to_string(listener.accept().unwrap().0).unwrap());
    window.drop_file(&roll);
    window.show(Pane::Print);
    assert!(window.shows("No faults found"));
    window.click("Print labels");
    assert!(printer.join().unwrap().ends_with("^XZ\n"));

    window.drop_file(&sheets);
    window.show(Pane::Print);
    assert!(window.shows("each whole sheet as one label") && !window.shows("No faults found"));
    window.choose("Send to", "PDF file");
    window.drop_file(&roll);
    assert_eq!(window.workspace().printer(), Some(&*zebra));
    assert_eq!(window.another(Some(roll)).workspace().printer(), Some(&*zebra));
    assert_eq!(window.another(Some(sheets)).workspace().printer(), None);
}

#[test]
fn a_test_page_waits_until_its_warning_has_been_seen() {
    let (mut window, listener) = (Window::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    window.apply(Update::Printer(Some(format!("socket://{}", listener.local_addr().unwrap()))));
    let printer = std::thread::spawn(move || std::io::read_to_string(listener.accept().unwrap().0).unwrap());
    window.show(Pane::Verify);
    window.click("Tune-up");
    window.choose("Paper", "A4");
    window.click("Print the test page");
    assert!(window.shows("each whole sheet as one label") && !printer.is_finished());
    window.click("Print the test page");
    assert!(printer.join().unwrap().ends_with("^XZ\n") && !window.shows("Nothing was printed"));
}

#[test]
fn a_plain_password_is_moved_to_the_keyring_and_leaves_it_with_its_printer() {
    let mut window = with_template("price");
    let home = window.workspace().home().clone();
    // It holds a port, and refuses connections.
    let port = socket2::Socket::new(socket2::Domain::IPV4, socket2::Type::STREAM, None).unwrap();
    port.bind(&std::net::SocketAddr::from(([127, 0, 0, 1], 0)).into()).unwrap();
    let account = format!("ipp://shop@{}/print", port.local_addr().unwrap().as_socket().unwrap());
    let address = Some(account.replace('@', ":sesame@"));
    change_profile(&home, "office", |profile| Ok(Profile { address, ..profile? })).unwrap();
    Choice { file: None, printer: Some("office".into()) }.remember_as_latest(&home).unwrap();
    window = window.another(None);
    window.show(Pane::Print);
    window.click("Printer settings…");
    window.click("Move it to the keyring");
    assert_eq!(load_profile(&home, "office").unwrap().unwrap().address.as_ref(), Some(&account));
    assert_eq!(secrets::get(&account), Ok(Some(secrets::Password::new("sesame"))));
    ["Printer settings…", "Remove…", "Click again to remove these settings"]
        .into_iter()
        .for_each(|button| window.click(button));
    assert_eq!(secrets::get(&account), Ok(None));
}
