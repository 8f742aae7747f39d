//! Rows from a database, in the window.

use eframe::egui::Event;

use super::Window;
use crate::app::Pane;
use crate::app::actions::Update;
use crate::label::fixtures::{design, text};

fn names(window: &Window) -> Vec<String> {
    let table = window.workspace().rows().table();
    (0..table.row_count()).map(|row| table.cell(row, 0).to_owned()).collect()
}

#[test]
fn a_query_is_written_answered_and_run_afresh_for_printing_and_another_user_is_asked_first() {
    let mut window = Window::new();
    let database = rusqlite::Connection::open(window.path("shop.db")).unwrap();
    database
        .execute_batch("CREATE TABLE items (name, job); INSERT INTO items VALUES ('Nut', 'A'), ('Bolt', 'B')")
        .unwrap();
    window.apply(Update::Open(Box::new(design([(text("{name}"), [5.0, 5.0, 90.0, 20.0])])), None));
    window.show(Pane::Data);
    window.click("Database…");
    window.click("SQLite");
    window.fill("SQLite file", &window.path("shop.db").display().to_string());
    window.fill("Query", "SELECT name FROM items WHERE job = {order}");
    window.click("Run the query");
    assert!(window.shows("The query needs an answer to “order”"), "{:?}", window.texts());
    window.fill("order", "A");
    assert_eq!(names(&window), ["Nut"]);
    database.execute_batch("INSERT INTO items VALUES ('Washer', 'B'), ('Pin', 'A')").unwrap();
    window.fill("order", "B");
    assert_eq!(names(&window), ["Bolt", "Washer"]);
    database.execute_batch("DELETE FROM items WHERE name = 'Bolt'").unwrap();
    window.show(Pane::Print);
    assert_eq!(names(&window), ["Washer"]);
    window.fill("order", "A");
    window.harness.event(Event::Text("7".into()));
    window.settle();
    assert_eq!(window.workspace().variables().answers["order"], "A7", "the field keeps the focus as rows come and go");
    window.fill("order", "");
    assert_eq!(names(&window), [""; 0], "the last answer's rows do not stand in");

    let mut other = Window::new();
    other.apply(Update::Open(Box::new(window.design().clone()), None));
    other.settle();
    other.click("Go to Data");
    other.fill("order", "A");
    assert!(names(&other).is_empty() && other.shows("SELECT name FROM items WHERE job = {order}"));
    other.click("Allow and connect");
    assert_eq!(names(&other), ["Nut", "Pin"]);
}
