//! Designs and tables for the tests.

mod lettering;

use std::fs;

use crate::support::{Sandbox, repository};

const NAMES: [&str; 4] = ["Hex bolt M4x10", "Шайба плоская 8", "Гайка М6 оцинкованная", "Spring pin 3"];

/// The part, name and lot of a row of the table that `with_parts` writes.
pub fn part(row: usize) -> [String; 3] {
    [format!("PN-{:06}", 4217 + row), NAMES[row % NAMES.len()].to_owned(), format!("L2612-{:02}", row % 30)]
}

/// What the parts template prints for a row: its PDF417 and its Code 39.
pub fn part_symbols(row: usize) -> [Option<String>; 2] {
    [Some(part(row).join(";")), Some(part(row)[0].clone())]
}

pub fn parts_table(rows: impl Iterator<Item = usize>) -> String {
    rows.fold("part,name,lot\n".to_owned(), |table, row| table + &part(row).join(",") + "\n")
}

/// A sandbox with the shipped template as `parts.label`, and this many rows in its `parts.csv`.
pub fn with_parts(rows: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("parts.label", template("parts-a4"));
    sandbox.write("parts.csv", parts_table(0..rows));
    sandbox
}

pub fn template(name: &str) -> String {
    fs::read_to_string(repository(&format!("assets/templates/{name}.label"))).unwrap()
}

/// A label on a roll. Each object is its left, top, width and height in mm, and the rest of its table.
pub fn roll(width: f64, height: f64, objects: &[([f64; 4], &str)]) -> String {
    let size = format!("{{ width = {width:?}, height = {height:?} }}");
    let grid =
        format!("columns = 1\nrows = 1\nleft = 0.0\ntop = 0.0\npitch_across = {width:?}\npitch_down = {height:?}");
    design(&format!("kind = \"roll\"\npage = {size}\nlabel = {size}\n{grid}"), objects)
}

pub fn design(stock: &str, objects: &[([f64; 4], &str)]) -> String {
    let objects = objects.iter().zip(1..).map(|(([x, y, width, height], rest), id)| {
        format!("[[object]]\nid = {id}\nx = {x:?}\ny = {y:?}\nwidth = {width:?}\nheight = {height:?}\n{rest}\n")
    });
    format!("version = 1\n[stock]\n{stock}\n{}[end]\n", objects.collect::<String>())
}

pub const BLACK_BOX: &str = "[object.box]\nthickness = 0.0\nfill = \"#000000\"";

pub fn text(content: &str) -> String {
    format!("[object.text]\ncontent = {content:?}\npoints = 10.0")
}

pub fn code39(content: &str, module_mm: f64) -> String {
    let options = "[object.symbol.options]\nsymbology = \"code39\"\nhide_text = true";
    format!("[object.symbol]\ncontent = {content:?}\nmodule = {module_mm:?}\n{options}")
}
