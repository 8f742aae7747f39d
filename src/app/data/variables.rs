//! Counters, dates, questions and formulas: the values that come from no table.

use std::num::NonZeroI32;

use eframe::egui::{Align, Context, Id, Label, Layout, RichText, Ui};
use jiff::civil::DateTime;

use super::naming::{Named, Naming};
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::formulas::{formats_ui, formula_ui, region_ui};
use crate::app::theme::{bold, palette};
use crate::app::widgets::{
    Icon, Presence, Task, Tone, card, check, choice, hint, icon_button, number, pair, row, section, segmented,
    text_field, toned,
};
use crate::data::formula::Formula;
use crate::data::{CountPer, Counter, DateField, DateUnit, MonthNames, Prompt, name_key};
use crate::failure::Failure;
use crate::i18n::{Language, msg, tr, visible};
use crate::job::counters::next_values;
use crate::label::content::reference;
use crate::label::edit::DesignEdit;
use crate::label::limits::MAX_VARIABLES;
use crate::run::row_values;

const WIDEST_COUNTER: u8 = 18;
const FURTHEST_OFFSET: i32 = 99_999;

#[derive(Clone, Copy)]
pub enum VariableKind {
    Counter,
    Date,
    Question,
    Formula,
}

impl VariableKind {
    pub const ALL: [Self; 4] = [Self::Counter, Self::Date, Self::Question, Self::Formula];

    pub fn new_one(self) -> String {
        match self {
            Self::Counter => tr!("data-new-counter"),
            Self::Date => tr!("data-new-date"),
            Self::Question => tr!("data-new-question"),
            Self::Formula => tr!("formula-new"),
        }
    }

    pub fn added(self, name: String) -> DesignEdit {
        let language = if Language::current() == Language::Russian { MonthNames::Russian } else { MonthNames::English };
        match self {
            Self::Counter => DesignEdit::AddCounter(Counter::new(name)),
            Self::Date => DesignEdit::AddDate(DateField { language, ..DateField::new(name) }),
            Self::Question => DesignEdit::AddPrompt(Prompt { name, ..Prompt::default() }),
            Self::Formula => DesignEdit::AddFormula(Formula { name, ..Formula::default() }),
        }
    }

    /// What a new one is called, unless that is taken.
    pub fn first_name(self) -> String {
        self.look().3
    }

    /// Its icon, its title, what it is for, and the name that a new one starts with.
    fn look(self) -> (Icon, String, String, String) {
        match self {
            Self::Counter => (Icon::Counter, tr!("data-counter"), tr!("data-counter-tip"), tr!("data-counter-name")),
            Self::Date => (Icon::Calendar, tr!("data-date"), tr!("data-date-tip"), tr!("data-date-name")),
            Self::Question => {
                (Icon::Question, tr!("data-question"), tr!("data-question-tip"), tr!("data-question-name"))
            }
            Self::Formula => (Icon::Formula, tr!("formula-title"), tr!("formula-tip"), tr!("formula-name")),
        }
    }
}

#[derive(Default)]
pub struct VariablesPanel {
    /// The counters that were last looked up, and the run history's answer for each.
    asked: Vec<Counter>,
    lookup: Option<Task<Vec<Result<u64, Failure>>>>,
    next: Vec<Result<u64, Failure>>,
    presence: Presence,
    /// How many formulas the last frame showed.
    formulas: Option<usize>,
}

impl VariablesPanel {
    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, naming: &mut Option<Naming>) {
        self.look_up(ui.ctx(), workspace);
        let (design, now) = (workspace.design(), workspace.variables().now);
        let (mut counters, mut dates, mut prompts) =
            (design.counters.clone(), design.dates.clone(), design.prompts.clone());
        let used = design.fields().into_iter().chain(design.copies_column.clone()).chain(design.query_questions());
        let (used, mut removed) = (used.map(|name| name_key(&name)).collect(), None);
        let mut cards = Cards { used, naming, removed: &mut removed };
        let has_new_formula =
            self.formulas.replace(design.formulas.len()).is_some_and(|count| count + 1 == design.formulas.len());
        let mut changed = false;
        section(ui, tr!("data-variables"), |ui| {
            for (index, counter) in counters.iter_mut().enumerate() {
                let name = counter.name.clone();
                changed |=
                    cards.ui(ui, VariableKind::Counter, &name, |ui| counter_ui(ui, counter, self.next.get(index)));
            }
            for date in &mut dates {
                changed |= cards.ui(ui, VariableKind::Date, &date.name.clone(), |ui| date_ui(ui, date, now));
            }
            for prompt in &mut prompts {
                changed |= cards.ui(ui, VariableKind::Question, &prompt.name.clone(), |ui| prompt_ui(ui, prompt));
            }
            if changed {
                actions.push(DesignEdit::AdjustVariables { counters, dates, prompts });
            }
            formulas_ui(ui, &mut cards, has_new_formula, workspace, actions);
            adding_ui(ui, workspace, actions);
        });
        if let Some(name) = removed {
            actions.push(DesignEdit::RemoveVariable(name));
        }
    }

    /// Also on coming back to the pane, as a run may have used numbers up meanwhile.
    fn look_up(&mut self, ctx: &Context, workspace: &Workspace) {
        if self.presence.came_into_view(ctx) {
            self.asked.clear();
            self.formulas = None;
        }
        if let Some(found) = Task::finished(&mut self.lookup) {
            self.next = found.unwrap_or_else(|failure| vec![Err(failure); self.asked.len()]);
        }
        let counters = &workspace.design().counters;
        if self.asked != *counters && self.lookup.is_none() {
            self.asked.clone_from(counters);
            let (home, counters) = (workspace.home().clone(), counters.clone());
            self.lookup = Some(Task::spawn(ctx, move |_| next_values(&home, &counters)));
        }
    }
}

fn formulas_ui(ui: &mut Ui, cards: &mut Cards, has_new: bool, workspace: &Workspace, actions: &mut Actions) {
    let design = workspace.design();
    if !design.formulas.is_empty() {
        let values = row_values(design, workspace.rows().table(), workspace.row(), workspace.variables());
        for formula in &design.formulas {
            cards.ui(ui, VariableKind::Formula, &formula.name, |ui| {
                let field = formula_ui(ui, formula, &values, actions);
                if has_new && formula.expression.is_empty() {
                    field.request_focus();
                    field.scroll_to_me(None);
                }
                formats_ui(ui, design, std::slice::from_ref(&formula.name), &values, actions);
            });
        }
    }
    region_ui(ui, design, actions);
}

fn adding_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let count = workspace.design().variables().count();
    if count == 0 {
        hint(ui, tr!("data-variables-about"));
    }
    ui.add_enabled_ui(count < MAX_VARIABLES, |ui| {
        ui.horizontal_wrapped(|ui| {
            for kind in VariableKind::ALL {
                let (_, title, purpose, base) = kind.look();
                if ui.button(format!("+ {title}")).accessible_name(kind.new_one()).on_hover_text(purpose).clicked() {
                    actions.push(kind.added(workspace.design().unused_name(&base, workspace.rows().table().columns())));
                }
            }
        });
    });
}

struct Cards<'a> {
    /// The keys of the fields that the label or its query needs.
    used: Vec<String>,
    naming: &'a mut Option<Naming>,
    removed: &'a mut Option<String>,
}

impl Cards<'_> {
    fn ui<R>(&mut self, ui: &mut Ui, kind: VariableKind, name: &str, settings: impl FnOnce(&mut Ui) -> R) -> R {
        let (icon, title, ..) = kind.look();
        let content = |ui: &mut Ui| {
            ui.horizontal(|ui| {
                icon.ui(ui, Icon::SIZE, palette(ui).accent).on_hover_text(title);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if icon_button(ui, Icon::Trash, tr!("data-remove", name = name)).clicked() {
                        *self.removed = Some(name.to_owned());
                    }
                    if icon_button(ui, Icon::Design, tr!("data-rename", name = name)).clicked() {
                        *self.naming = Some(Naming::new(Named::Variable(name.to_owned())));
                    }
                    let field = Label::new(bold(visible(&reference(name)))).truncate();
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(field));
                });
            });
            let changed = settings(ui);
            if !self.used.contains(&name_key(name)) {
                hint(ui, tr!("data-variable-unused", field = reference(name)));
            }
            changed
        };
        ui.push_id(name, |ui| card(ui, content)).inner
    }
}

fn counter_ui(ui: &mut Ui, counter: &mut Counter, next: Option<&Result<u64, Failure>>) -> bool {
    let before = counter.clone();
    // A number field holds 15 digits, and a serial number may have 18.
    let start = |text: &str| {
        let value = text.trim().parse().ok().filter(|value| *value <= Counter::MAX_VALUE);
        value.ok_or_else(|| Failure::input(msg!("data-counter-start-invalid")))
    };
    typed_row(ui, tr!("data-counter-start"), String::new(), &mut counter.start, start);
    let mut step = counter.step.get();
    row(ui, tr!("data-counter-step"), tr!("data-counter-step-tip"), |ui| number(ui, &mut step, i32::MIN..=i32::MAX));
    // Stepping with the arrow keys passes over zero.
    counter.step = NonZeroI32::new(step).or(NonZeroI32::new(-counter.step.get().signum())).unwrap_or(counter.step);
    row(ui, tr!("data-counter-width"), tr!("data-counter-width-tip"), |ui| {
        number(ui, &mut counter.width, 0..=WIDEST_COUNTER)
    });
    let per = [(CountPer::Label, tr!("data-per-label")), (CountPer::Row, tr!("data-per-row"))];
    row(ui, tr!("data-counter-per"), tr!("data-counter-per-tip"), |ui| segmented(ui, &mut counter.per, per));
    check(ui, &mut counter.carry_on, tr!("data-carry-on"), tr!("data-carry-on-tip"));
    if let Some(next) = next {
        outcome_ui(ui, tr!("data-counter-next"), next.clone().map(|value| counter.text(value)));
    }
    *counter != before
}

fn date_ui(ui: &mut Ui, date: &mut DateField, now: DateTime) -> bool {
    let before = date.clone();
    row(ui, tr!("data-date-offset"), tr!("data-date-offset-tip"), |ui| {
        pair(ui, [tr!("data-date-offset"), tr!("data-date-unit")], |ui, half| {
            let units = [
                (DateUnit::Hours, tr!("data-hours")),
                (DateUnit::Days, tr!("data-days")),
                (DateUnit::Weeks, tr!("data-weeks")),
                (DateUnit::Months, tr!("data-months")),
                (DateUnit::Years, tr!("data-years")),
            ];
            match half {
                0 => number(ui, &mut date.offset, -FURTHEST_OFFSET..=FURTHEST_OFFSET),
                _ => choice(ui, "unit", &mut date.unit, units),
            }
        })
    });
    typed_row(ui, tr!("data-date-format"), tr!("data-date-format-tip"), &mut date.format, str::parse);
    let in_language = |language| DateField { language, ..date.clone() }.text(now).ok();
    if in_language(MonthNames::English) != in_language(MonthNames::Russian) {
        let languages = [(MonthNames::English, "English".to_owned()), (MonthNames::Russian, "Русский".to_owned())];
        row(ui, tr!("data-date-language"), "", |ui| segmented(ui, &mut date.language, languages));
    }
    outcome_ui(ui, tr!("data-date-today"), date.text(now));
    *date != before
}

fn prompt_ui(ui: &mut Ui, prompt: &mut Prompt) -> bool {
    let question = row(ui, tr!("data-question"), "", |ui| text_field(ui, &mut prompt.question));
    let default = row(ui, tr!("data-default"), tr!("data-default-tip"), |ui| text_field(ui, &mut prompt.default));
    question.changed() || default.changed()
}

/// What the label would show.
fn outcome_ui(ui: &mut Ui, caption: String, outcome: Result<String, Failure>) {
    match outcome {
        Ok(text) => row(ui, caption, "", |ui| ui.add(Label::new(RichText::new(visible(&text)).monospace()).truncate())),
        Err(failure) => toned(ui, Tone::Bad, failure.to_string()),
    };
}

/// A field whose value follows every key while its text is valid, and which says what is wrong while it is not.
fn typed_row<T: ToString>(
    ui: &mut Ui,
    caption: String,
    tooltip: String,
    value: &mut T,
    parse: impl Fn(&str) -> Result<T, Failure>,
) {
    let id: Id = ui.make_persistent_id(("typed", &caption));
    // What was typed, and the value that it left behind. An undo leaves another value, and the typing is dropped.
    let typing = ui.data_mut(|data| data.remove_temp::<(String, String)>(id));
    let mut text =
        typing.filter(|(_, left)| *left == value.to_string()).map_or_else(|| value.to_string(), |(text, _)| text);
    let field = row(ui, caption, tooltip, |ui| text_field(ui, &mut text));
    match parse(&text) {
        Ok(parsed) => *value = parsed,
        Err(failure) => drop(toned(ui, Tone::Bad, failure.to_string())),
    }
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, (text, value.to_string())));
    }
}
