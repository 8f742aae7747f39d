//! Where each field of a design gets its value: a column, a counter, a date, an answer or a formula.

use std::collections::{BTreeMap, HashSet};

use jiff::ZonedDateTime;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};

use super::copies::{Position, RowCopy, parse_copies};
use crate::data::formula::Formula;
use crate::data::{CountPer, Counter, Prompt, Table, name_key};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::content::COPY_FIELDS;
use crate::label::gs1::Gs1Field;
use crate::label::{Derived, Design, Object, RowPictures, Values};
use crate::symbology::marking::MarkingCode;

/// What a run fixes once, besides its table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variables {
    /// By the counter's name. One that is not here begins at its own start.
    pub counter_starts: BTreeMap<String, u64>,
    /// Local time.
    pub now: DateTime,
    /// By the question's name. One that is not here takes its default.
    pub answers: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "RowPictures::keeps_none")]
    pub pictures: RowPictures,
}

impl Default for Variables {
    fn default() -> Self {
        let (counter_starts, answers, pictures) = Default::default();
        Self { counter_starts, now: ZonedDateTime::now().datetime(), answers, pictures }
    }
}

impl Variables {
    pub fn first_value(&self, counter: &Counter) -> u64 {
        self.counter_starts.get(&counter.name).copied().unwrap_or(counter.start)
    }

    pub fn answer<'a>(&'a self, prompt: &'a Prompt) -> Option<&'a str> {
        let default = Some(&prompt.default).filter(|default| !default.is_empty());
        self.answers.get(&prompt.name).or(default).map(String::as_str)
    }
}

/// The counters that show on the label. The others use up no numbers.
pub fn counters_in_use(design: &Design) -> impl Iterator<Item = &Counter> {
    let used = keys_in_use(design);
    design.counters.iter().filter(move |counter| used.contains(&name_key(&counter.name)))
}

/// The questions that a run must have answers to.
pub fn prompts_in_use(design: &Design) -> impl Iterator<Item = &Prompt> {
    let mut used = keys_in_use(design);
    used.extend(design.query_questions().iter().map(|name| name_key(name)));
    design.prompts.iter().filter(move |prompt| used.contains(&name_key(&prompt.name)))
}

fn keys_in_use(design: &Design) -> HashSet<String> {
    design.fields().iter().chain(&design.copies_column).map(|name| name_key(name)).collect()
}

/// A row's first label in a run of the whole table, for the canvas, with every column and variable.
/// A question with no answer shows its name, and a counter or a date out of range shows nothing.
pub fn row_values(design: &Design, table: &Table, row: usize, variables: &Variables) -> Values {
    let mut values = Values::of_row(table, row);
    values.pictures = variables.pictures.clone();
    for date in &design.dates {
        values.set(&date.name, date.text(variables.now).unwrap_or_default());
        date.moment(variables.now).into_iter().for_each(|moment| values.set_moment(&date.name, moment));
    }
    for prompt in &design.prompts {
        values.set(&prompt.name, variables.answer(prompt).unwrap_or(&prompt.name));
    }
    if !design.counters.is_empty() {
        let before = position_of_row(design, table, row, variables);
        for counter in &design.counters {
            values.set(&counter.name, counter_text(counter, variables.first_value(counter), before));
        }
    }
    let used = keys_in_use(design);
    for (name, number) in COPY_FIELDS.into_iter().zip([1, stated_copies(design, table, row, variables).max(1)]) {
        if values.get(name).is_none() && used.contains(name) {
            values.set(name, number.to_string());
        }
    }
    let formulas = design.formulas.iter().map(|formula| formula.name.as_str());
    let shown: Vec<_> = formulas.chain(values.names()).map(str::to_owned).collect();
    Derived::new(design, table, variables.now, &shown).apply(&mut values);
    values.add_gs1_fields(&design.gs1_fields());
    values
}

/// How many labels the design asks for of a row. A cell that is no number gives none.
pub fn stated_copies(design: &Design, table: &Table, row: usize, variables: &Variables) -> usize {
    match design.copies_column.as_deref().map(|name| Source::find(name, design, table, variables)) {
        Some(Ok(Some(Source::Column(column)))) => parse_copies(table.cell(row, column)).unwrap_or(0),
        Some(Ok(Some(Source::Fixed(answer)))) => parse_copies(&answer).unwrap_or(1),
        _ => 1,
    }
}

fn position_of_row(design: &Design, table: &Table, row: usize, variables: &Variables) -> Position {
    let each_gives = |copies: usize| Position { rows: row, copies: row.saturating_mul(copies) };
    let Some(name) = &design.copies_column else { return each_gives(1) };
    match Source::find(name, design, table, variables) {
        Ok(Some(Source::Column(column))) => {
            let mut before = Position::default();
            (0..row).for_each(|earlier| before.pass(parse_copies(table.cell(earlier, column)).unwrap_or(0)));
            before
        }
        Ok(Some(Source::Fixed(answer))) => each_gives(parse_copies(&answer).unwrap_or(1).max(1)),
        _ => each_gives(1),
    }
}

fn counter_text(counter: &Counter, first: u64, before: Position) -> String {
    counter.value(first, before.steps(counter.per)).map(|value| counter.text(value)).unwrap_or_default()
}

#[derive(Debug)]
enum Source {
    Column(usize),
    Counter(Counter, u64),
    Date(String, DateTime),
    Fixed(String),
    Copy,
    Copies,
}

impl Source {
    /// A variable comes before a column of the same name. A formula has no source of its own.
    fn find(name: &str, design: &Design, table: &Table, variables: &Variables) -> Result<Option<Self>, Failure> {
        let key = name_key(name);
        Ok(if let Some(counter) = design.counters.iter().find(|counter| name_key(&counter.name) == key) {
            Some(Self::Counter(counter.clone(), variables.first_value(counter)))
        } else if let Some(date) = design.dates.iter().find(|date| name_key(&date.name) == key) {
            Some(Self::Date(date.text(variables.now)?, date.moment(variables.now)?))
        } else if let Some(prompt) = design.prompts.iter().find(|prompt| name_key(&prompt.name) == key) {
            let unanswered = || msg!("plan-unanswered", question = prompt.caption(), name = &prompt.name);
            Some(Self::Fixed(variables.answer(prompt).ok_or_else(|| Failure::input(unanswered()))?.to_owned()))
        } else if design.formula(name).is_some() {
            None
        } else {
            let counted = COPY_FIELDS.into_iter().zip([Self::Copy, Self::Copies]).find(|(own, _)| *own == key);
            table.column(name).map(Self::Column).or(counted.map(|(_, source)| source))
        })
    }
}

/// Each field under the very name that the design spells it by, so that no label has to match names loosely.
#[derive(Debug)]
pub struct Fields {
    shown: Vec<(String, Source)>,
    copies: Option<Source>,
    derived: Derived,
    /// The GS1 values that texts show.
    gs1: Vec<Gs1Field>,
    /// Samples stand in for marking codes, of which a test keeps no record.
    is_test: bool,
}

impl Fields {
    /// A field with no source is left out, and preflight reports it.
    pub fn new(design: &Design, table: &Table, variables: &Variables, is_test: bool) -> Result<Self, Failure> {
        let source = |name: &str| Source::find(name, design, table, variables);
        let mut names: Vec<_> =
            design.objects.iter().filter(|object| !object.hidden).flat_map(Object::fields).collect();
        names.sort();
        names.dedup();
        let mut gs1 = design.gs1_fields();
        gs1.retain(|field| names.iter().any(|name| name_key(name) == field.name));
        let derived = Derived::new(design, table, variables.now, &names);
        let inputs = design.fields().into_iter().filter_map(|name| design.formula(&name)).flat_map(Formula::fields);
        names.extend(inputs.map(str::to_owned));
        names.sort();
        names.dedup();
        let mut shown = Vec::new();
        for name in names {
            shown.extend(source(&name)?.map(|source| (name, source)));
        }
        Ok(Self {
            shown,
            derived,
            gs1,
            is_test,
            copies: design.copies_column.as_deref().map(source).transpose()?.flatten(),
        })
    }

    /// What the row says about its number of copies.
    pub fn copies<'a>(&'a self, table: &'a Table, row: usize) -> &'a str {
        match &self.copies {
            Some(Source::Column(column)) => table.cell(row, *column),
            Some(Source::Fixed(text) | Source::Date(text, _)) => text,
            Some(Source::Counter(..) | Source::Copy | Source::Copies) => "",
            None => "1",
        }
    }

    /// Whether the copies of a row differ.
    pub fn vary_by_copy(&self) -> bool {
        let counts_labels = |source: &Source| match source {
            Source::Counter(own, _) => own.per == CountPer::Label,
            other => matches!(other, Source::Copy),
        };
        self.shown.iter().any(|(_, source)| counts_labels(source))
    }

    /// A counter that is carried on numbers only what prints. One that begins afresh numbers the whole table, so
    /// that the parts of a run which is shared among printers do not each begin at 1.
    pub fn values(&self, table: &Table, label: RowCopy) -> Values {
        let RowCopy { row, copy, copies, in_run, in_table } = label;
        let text = |source: &Source| match source {
            Source::Column(column) => table.cell(row, *column).to_owned(),
            Source::Counter(own, first) => counter_text(own, *first, if own.carry_on { in_run } else { in_table }),
            Source::Fixed(text) | Source::Date(text, _) => text.clone(),
            Source::Copy => (copy + 1).to_string(),
            Source::Copies => copies.to_string(),
        };
        let harmless = |text: String| {
            let code = self.is_test.then(|| MarkingCode::parse(&text)?.ok()).flatten();
            code.filter(|code| !code.is_sample()).map_or(text, |code| code.stand_in())
        };
        let mut values: Values = self.shown.iter().map(|(name, source)| (name, harmless(text(source)))).collect();
        for (name, source) in &self.shown {
            if let Source::Date(_, moment) = source {
                values.set_moment(name, *moment);
            }
        }
        self.derived.apply(&mut values);
        values.add_gs1_fields(&self.gs1);
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::label::fixtures::{design, text};
    use crate::run::{Plan, Spec};

    #[test]
    fn the_canvas_shows_the_number_that_a_row_will_print_whatever_gives_its_copies() {
        let table = Table::from_rows(["count"], [["2"], ["0"], ["5"]]).unwrap();
        let mut design = design([(text("{serial}"), [5.0, 5.0, 40.0, 8.0])]);
        design.counters.push(Counter::new("serial"));
        design.prompts.push(Prompt { name: "each".into(), default: "3".into(), ..Prompt::default() });
        for (copies, before, expected) in [(None, 2, "3"), (Some("count"), 2, "3"), (Some("each"), 6, "7")] {
            design.copies_column = copies.map(str::to_owned);
            let printed = Plan::new(Spec::new(&design, &table)).unwrap().values(before);
            let shown = row_values(&design, &table, 2, &Variables::default());
            assert_eq!([shown.get("serial"), printed.get("serial")], [Some(expected); 2], "{copies:?}");
        }
    }

    fn with_formulas(content: &str, formulas: &[(&str, &str)]) -> Design {
        let formula = |&(name, expression): &(&str, &str)| Formula { name: name.into(), expression: expression.into() };
        Design { formulas: formulas.iter().map(formula).collect(), ..design([(text(content), [5.0, 5.0, 90.0, 8.0])]) }
    }

    #[test]
    fn formulas_and_formats_give_the_same_on_the_canvas_and_in_a_run() {
        let table = Table::from_rows(["Price", "Grams", "boxes"], [["12.5", "375", "2"], ["3", "", "1"]]).unwrap();
        let formulas =
            [("line", "{#copy} & \"/\" & {#copies} & \" \" & {Unit}"), ("unit", "ROUND({price} / {Grams} * 1000, 2)")];
        let mut design = Design { copies_column: Some("boxes".into()), ..with_formulas("{Price} {line}", &formulas) };
        design.set_format("price", Some("0.00".into()));
        assert_eq!(design.columns(), ["Price", "Grams", "boxes"]);
        let plan = Plan::new(Spec::new(&design, &table)).unwrap();
        for values in [plan.values(0), row_values(&design, &table, 0, &Variables::default())] {
            assert_eq!([values.get("Price"), values.get("line")], [Some("12.50"), Some("1/2 33.33")]);
        }
        assert_eq!(plan.values(1).get("line"), Some("2/2 33.33"));
        let fault = plan.label(2).findings[0].to_string();
        assert!(fault.contains("“unit”") && fault.contains("“Grams” is empty"), "{fault}");
    }

    #[test]
    fn a_false_formula_hides_an_object_and_a_cell_that_says_false_does_not() {
        let table = Table::from_rows(["price", "flag"], [["9", "FALSE"], ["10", "FALSE"]]).unwrap();
        let mut design = with_formulas("Sale", &[("cheap", "{price} < 10")]);
        for (condition, expected) in [("cheap", [1, 0]), ("flag", [1, 1])] {
            design.objects[0].shown_if = Some(condition.into());
            let plan = Plan::new(Spec::new(&design, &table)).unwrap();
            assert_eq!([0, 1].map(|label| plan.label(label).objects.len()), expected, "{condition}");
        }
    }

    #[test]
    fn formulas_that_need_each_other_give_no_value() {
        let design = with_formulas("{a}", &[("a", "{b} + 1"), ("b", "{A} + 1")]);
        let fault = row_values(&design, &Table::default(), 0, &Variables::default()).fault("a").unwrap().to_string();
        assert!(fault.contains("its own result"), "{fault}");
    }

    #[test]
    fn a_stored_run_keeps_the_pictures_that_its_rows_name() {
        use crate::label::{Attachment, Kind, PictureObject};
        let folder = tempfile::tempdir().unwrap();
        image::GrayImage::new(4, 4).save(folder.path().join("a.png")).unwrap();
        let picture = PictureObject { field: Some("photo".into()), ..PictureObject::new(Attachment::default()) };
        let table = Table::from_rows(["photo"], [["a.png"], [""], ["lost.png"]]).unwrap();
        let mut spec = Spec::new(&design([(Kind::Picture(picture), [5.0, 5.0, 10.0, 10.0])]), &table);
        spec.variables.pictures = RowPictures::beside(Some(&folder.path().join("rows.csv")));
        let plan = Plan::new(spec).unwrap();
        assert_eq!([0, 1].map(|label| plan.label(label).page.items.len()), [1, 0]);
        assert!(plan.label(2).findings[0].to_string().contains("lost.png"));
        drop(folder);
        let stored: Spec = serde_json::from_str(&serde_json::to_string(plan.spec()).unwrap()).unwrap();
        assert_eq!(Plan::new(stored).unwrap().label(0), plan.label(0));
    }
}
