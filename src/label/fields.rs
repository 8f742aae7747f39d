//! The names that a design's content refers to: which lack a source, and changing them everywhere at once.

use std::collections::HashSet;

use super::content::with_field_renamed;
use super::limits::MAX_NAME_CHARACTERS;
use super::{Content, Design, Kind, SymbolObject, TextObject};
use crate::data::formula::FieldFormat;
use crate::data::name_key;
use crate::i18n::{Message, msg};

impl Design {
    /// The columns that the design needs and that are not among these.
    pub fn missing_columns(&self, columns: &[String]) -> Vec<String> {
        let present: HashSet<_> = columns.iter().map(|name| name_key(name)).collect();
        self.columns().into_iter().filter(|name| !present.contains(&name_key(name))).collect()
    }

    /// Makes everything that refers to the field `old` refer to `new`. A variable of that name is renamed too.
    pub fn rename_field(&mut self, old: &str, new: &str) {
        let key = name_key(old);
        let rename = |name: &mut String| {
            if name_key(name) == key {
                new.clone_into(name);
            }
        };
        self.counters.iter_mut().for_each(|counter| rename(&mut counter.name));
        self.dates.iter_mut().for_each(|date| rename(&mut date.name));
        self.prompts.iter_mut().for_each(|prompt| rename(&mut prompt.name));
        self.copies_column.iter_mut().for_each(rename);
        self.formats.iter_mut().for_each(|format| rename(&mut format.field));
        if let Some(query) = &mut self.query {
            query.sql = query.statement().with_question_renamed(old, new);
        }
        for formula in &mut self.formulas {
            rename(&mut formula.name);
            formula.rename_field(|name| name_key(name) == key, new);
        }
        for object in &mut self.objects {
            object.shown_if.iter_mut().for_each(rename);
            match &mut object.kind {
                Kind::Text(TextObject { content, .. })
                | Kind::Symbol(SymbolObject { content: Content::Text(content), .. }) => {
                    *content = with_field_renamed(content, old, new);
                }
                Kind::Zone(zone) | Kind::Symbol(SymbolObject { content: Content::Zone(zone), .. }) => {
                    for (_, text) in zone.texts_mut() {
                        *text = with_field_renamed(text, old, new);
                    }
                }
                Kind::Picture(picture) => picture.field.iter_mut().for_each(rename),
                _ => {}
            }
        }
    }

    pub fn remove_variable(&mut self, name: &str) {
        self.counters.retain(|counter| counter.name != name);
        self.dates.retain(|date| date.name != name);
        self.prompts.retain(|prompt| prompt.name != name);
        self.formulas.retain(|formula| formula.name != name);
        self.set_format(name, None);
    }

    pub fn set_format(&mut self, field: &str, format: Option<String>) {
        let place = self.formats.iter().position(|format| name_key(&format.field) == name_key(field));
        let replaced = place.map_or(self.formats.len()..self.formats.len(), |place| place..place + 1);
        self.formats.splice(replaced, format.map(|format| FieldFormat { field: field.to_owned(), format }));
    }

    /// Whether a new column or variable, or the one now called `own`, may take this name.
    pub fn check_name(&self, name: &str, own: Option<&str>, columns: &[String]) -> Result<(), Message> {
        let key = name_key(name);
        let mut others = self.variables().chain(columns.iter().map(String::as_str)).filter(|other| Some(*other) != own);
        if key.is_empty() {
            Err(msg!("data-name-empty"))
        } else if name.contains(['{', '}', '\n']) || key.starts_with('#') {
            Err(msg!("label-name-signs"))
        } else if name.chars().count() > MAX_NAME_CHARACTERS {
            Err(msg!("label-name-too-long", key = "name", limit = MAX_NAME_CHARACTERS))
        } else if others.any(|other| name_key(other) == key) {
            Err(msg!("data-name-taken", name = name))
        } else {
            Ok(())
        }
    }

    /// `base`, with a number after it if it is taken.
    pub fn unused_name(&self, base: &str, columns: &[String]) -> String {
        let numbered = (2..=10_000).map(|number| format!("{base} {number}"));
        let mut names = [base.to_owned()].into_iter().chain(numbered);
        names.find(|name| self.check_name(name, None, columns).is_ok()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::{Counter, Table};
    use crate::label::{Object, specimen_zone};

    #[test]
    fn a_renamed_field_is_followed_everywhere_and_plain_text_is_left() {
        let mut design = Design { counters: vec![Counter::new("Serial")], ..Design::default() };
        let text = Kind::Text(TextObject::new("serial {{serial}} { SERIAL }/{serial2}"));
        design.add(Object { shown_if: Some("serial".into()), ..Object::new(text, Default::default()) });
        let zone = crate::label::ZoneFields { number: "A{serial}".into(), ..specimen_zone() };
        design.add(Object::new(Kind::Zone(Box::new(zone)), Default::default()));
        design.rename_field("serial", "tag no");
        assert_eq!(design.objects[0].templates(), ["serial {{serial}} {tag no}/{serial2}"]);
        assert!(design.objects[1].templates().contains(&"A{tag no}"));
        assert_eq!(
            (design.fields(), &design.counters[0].name[..]),
            (vec!["tag no".into(), "serial2".into()], "tag no")
        );
        assert_eq!(design.missing_columns(&[]), ["serial2"]);
        assert_eq!(design.missing_columns(&["Serial 2".into()]), [""; 0]);
    }

    #[test]
    fn a_column_with_braces_in_its_name_is_not_hidden_by_an_empty_twin() {
        let sample = Table::from_rows(["Size {mm}"], [["8"]]).unwrap();
        let mut design = Design { sample, ..Design::default() };
        design.add(Object::new(Kind::Text(TextObject::new("{Size mm} {lot}")), Default::default()));
        design.add_missing_columns().unwrap();
        assert_eq!(design.sample.columns(), ["Size {mm}", "lot"]);
    }

    #[test]
    fn a_name_is_free_only_if_a_template_can_tell_it_from_the_others() {
        let (design, columns) =
            (Design { counters: vec![Counter::new("serial")], ..Design::default() }, ["lot".into()]);
        for name in ["", " - ", "Serial", "L_O_T", "a{b", "#segment"] {
            assert!(design.check_name(name, None, &columns).is_err(), "{name:?}");
        }
        assert_eq!(design.check_name("Serial", Some("serial"), &columns), Ok(()));
        assert_eq!(design.unused_name("serial", &columns), "serial 2");
    }
}
