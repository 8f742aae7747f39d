use std::fs;

use super::*;
use crate::data::Separator;
use crate::label::{Kind, LinkedTable, Object, TextObject};

fn design(link: Option<LinkedTable>) -> Design {
    let sample = Table::from_rows(["part"], [["sample"]]).unwrap();
    let mut design = Design { table: link, sample, ..Design::default() };
    design.add(Object::new(Kind::Text(TextObject::new("{part}")), Default::default()));
    design
}

fn first_cell(design: &Design, file: Option<&Path>) -> Result<String, &'static str> {
    let choice = TableChoice { file: file.map(Path::to_owned), ..TableChoice::default() };
    let loaded = DesignTable::load(design, &choice).map_err(|failure| failure.message.key())?;
    Ok(loaded.table().cell(0, 0).to_owned())
}

#[test]
fn a_given_file_comes_before_the_link_and_the_link_before_the_sample() {
    let folder = tempfile::tempdir().unwrap();
    let [linked, given] = ["linked.csv", "given.csv"].map(|name| folder.path().join(name));
    fs::write(&linked, "part\nlinked;whole\n").unwrap();
    fs::write(&given, "Stock list;March\npart;lot\ngiven;7\n").unwrap();
    let options = TableOptions { separator: Some(Separator::NONE), ..TableOptions::default() };
    let with_link = design(Some(LinkedTable { path: linked.clone(), options }));
    assert_eq!(first_cell(&design(None), None).unwrap(), "sample");
    assert_eq!(first_cell(&with_link, None).unwrap(), "linked;whole");
    assert_eq!(first_cell(&with_link, Some(&given)).unwrap(), "given", "the link's separator is not used for it");
    fs::remove_file(linked).unwrap();
    assert_eq!(first_cell(&with_link, None), Err("data-link-broken"));
}

#[test]
fn options_for_a_file_that_was_not_given_are_refused() {
    let options = TableOptions { sheet: Some("2".into()), ..TableOptions::default() };
    let failure = DesignTable::load(&design(None), &TableChoice { options, ..TableChoice::default() }).unwrap_err();
    assert_eq!(failure.message.key(), "data-options-without-file");
}
