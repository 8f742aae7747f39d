//! What the operator fills in for each order: the key, the answers and the quantity, one after another.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::loaded::{Found, Key, Loaded};
use super::menu::{Menu, whole_number};
use super::notice::{Mood, Notice};
use super::options::Options;
use super::order::{Order, gives_copies};
use super::wedge::{Entry, Input};
use crate::data::{Prompt, Table};
use crate::i18n::{Message, excerpt, msg, shortened, tr};
use crate::run::{Variables, prompts_in_use, stated_copies};

const MOST_OFFERED: usize = 200;
const LONGEST_OPTION: usize = 200;

#[derive(Clone, PartialEq)]
enum Field {
    Key,
    Question(Prompt),
    Quantity,
}

/// A field as it is shown.
pub struct Blank {
    /// Untrusted, as is the value.
    pub caption: String,
    /// In the current field, what Enter alone takes.
    pub value: String,
    pub is_current: bool,
}

/// What an input calls for.
pub enum Next {
    Nothing,
    Tell(Notice),
    /// With the answers so far.
    Find(Entry, BTreeMap<String, String>),
    Type(String),
    Print(Order),
    Leave,
}

pub struct Form {
    loaded: Arc<Loaded>,
    copies: Option<u32>,
    most_copies: u32,
    fields: Vec<Field>,
    at: usize,
    /// Rows at the key, and readings at a question.
    offer: Option<Menu>,
    scan: Entry,
    found: Found,
    row: Option<usize>,
    /// The quantity that is being printed.
    ordered: Option<u32>,
    answers: BTreeMap<String, String>,
    /// Never taken unasked: the next item may be of another lot.
    last_answers: BTreeMap<String, String>,
}

impl Form {
    pub fn new(loaded: Arc<Loaded>, options: &Options) -> Self {
        let (key, first) =
            if let Key::Question(key, others) = &loaded.key { (Some(key), &others[..]) } else { (None, &[][..]) };
        let is_asked = |prompt: &&Prompt| {
            let is_of_query = key == Some(prompt) || first.contains(prompt);
            !(is_of_query || loaded.answers.contains_key(&prompt.name) || gives_copies(&loaded, &prompt.name))
        };
        let questions = prompts_in_use(&loaded.design).filter(is_asked).cloned().map(Field::Question);
        let finding = first.iter().cloned().map(Field::Question).chain(loaded.key_name().map(|_| Field::Key));
        let fields = finding.chain(questions).chain([Field::Quantity]).collect();
        let (offer, scan, found, row, ordered, answers, last_answers) = Default::default();
        let Options { copies, most_copies, .. } = *options;
        let mut form = Self {
            loaded,
            copies,
            most_copies,
            fields,
            at: 0,
            offer,
            scan,
            found,
            row,
            ordered,
            answers,
            last_answers,
        };
        form.restart();
        form
    }

    pub fn loaded(&self) -> &Arc<Loaded> {
        &self.loaded
    }

    pub fn offer(&self) -> Option<&Menu> {
        self.offer.as_ref()
    }

    pub fn is_begun(&self) -> bool {
        self.at > 0 || self.offer.is_some()
    }

    pub fn is_at_quantity(&self) -> bool {
        self.fields[self.at] == Field::Quantity
    }

    pub fn restart(&mut self) {
        self.last_answers.append(&mut self.answers);
        (self.at, self.offer, self.scan, self.answers) = (0, None, Entry::default(), self.loaded.answers.clone());
        self.found = Found { table: self.loaded.table.clone(), ..Found::default() };
        (self.row, self.ordered) = (self.loaded.key_name().is_none().then_some(0), None);
    }

    /// Until it restarts.
    pub fn close(&mut self, quantity: u32) {
        self.ordered = Some(quantity);
    }

    /// Goes on with newer files. Returns false if they change the order that is being filled in.
    pub fn take_up(&mut self, loaded: &Arc<Loaded>) -> bool {
        let (old, new) = (&self.found.table, &loaded.table);
        let is_still_there = |row: usize| (0..new.row_count()).any(|other| new.row(other).eq(old.row(row)));
        let has_same_rows = self.loaded.table == *new
            || old.columns() == new.columns() && self.offer.is_none() && self.row.is_none_or(is_still_there);
        let fits = has_same_rows && self.loaded.design == loaded.design && self.loaded.key_name() == loaded.key_name();
        if fits {
            self.loaded = loaded.clone();
        }
        fits
    }

    pub fn blanks(&self) -> Vec<Blank> {
        let blank = |(index, field): (usize, &Field)| {
            let (caption, value) = match field {
                Field::Key => (self.loaded.key_name().unwrap_or_default().to_owned(), self.key().to_owned()),
                Field::Question(prompt) => (prompt.caption().to_owned(), self.answer(prompt).to_owned()),
                Field::Quantity => (tr!("station-quantity"), self.quantity().to_string()),
            };
            Blank { caption, value, is_current: index == self.at && self.ordered.is_none() }
        };
        self.fields.iter().enumerate().map(blank).collect()
    }

    /// As the table has it, once its row is chosen.
    pub fn key(&self) -> &str {
        self.row.and_then(|row| self.key_of(row)).unwrap_or(&self.scan.text)
    }

    fn key_of(&self, row: usize) -> Option<&String> {
        self.found.keys.get(self.found.matches.rows.binary_search(&row).ok()?)
    }

    fn answer<'a>(&'a self, prompt: &'a Prompt) -> &'a str {
        self.answers.get(&prompt.name).unwrap_or(&prompt.default)
    }

    /// What Enter alone prints.
    fn quantity(&self) -> u32 {
        let stated = |row| {
            let variables = Variables { answers: self.answers.clone(), ..Variables::default() };
            u32::try_from(stated_copies(&self.loaded.design, &self.found.table, row, &variables)).unwrap_or(u32::MAX)
        };
        self.ordered.or(self.copies).or(self.row.map(stated)).unwrap_or(1).max(1)
    }

    /// As it stands, with the row that is highlighted if none is chosen yet.
    pub fn order(&self) -> Option<Order> {
        let row = self.row.or_else(|| self.found.matches.rows.get(self.offer.as_ref()?.highlighted?).copied())?;
        let (loaded, table, mut answers) = (self.loaded.clone(), self.found.table.clone(), self.answers.clone());
        if let Key::Question(prompt, _) = &loaded.key {
            answers.insert(prompt.name.clone(), self.key_of(row)?.clone());
        }
        Some(Order {
            loaded,
            table,
            row,
            answers,
            quantity: self.quantity().min(self.copies.unwrap_or(self.most_copies)),
        })
    }

    pub fn take(&mut self, input: Input) -> Next {
        if self.offer.is_some() {
            return self.take_in_offer(input);
        }
        match (input, self.fields[self.at].clone()) {
            (Input::Back, _) => self.back(),
            (Input::Entry(entry), Field::Key) if !entry.text.is_empty() => self.look_for(entry),
            // The item is still under the scanner, or the operator was not sure of the first beep.
            (Input::Entry(entry), _) if entry.is_scanned && entry.text == self.scan.text => Next::Tell(repeated()),
            (Input::Entry(entry), Field::Question(prompt)) => self.take_answer(&prompt, &entry),
            (Input::Entry(entry), Field::Quantity) => self.take_quantity(&entry),
            (Input::Skip, Field::Question(prompt)) => self.take_answer(&prompt, &Entry::default()),
            (Input::Up, Field::Question(prompt)) => {
                self.last_answers.get(&prompt.name).cloned().map_or(Next::Nothing, Next::Type)
            }
            _ => Next::Nothing,
        }
    }

    fn look_for(&mut self, entry: Entry) -> Next {
        (self.offer, self.scan) = (None, entry.clone());
        Next::Find(entry, self.answers.clone())
    }

    /// Takes what [`Next::Find`] has led to.
    pub fn take_found(&mut self, found: Found) -> Next {
        let (rows, key) = (&found.matches.rows, excerpt(&self.scan.text));
        let title = match (rows.len(), found.matches.is_doubtful) {
            (0, _) => {
                self.forget_key();
                return bad(match &self.loaded.key {
                    Key::Question(..) => msg!("station-no-answer", key = key),
                    _ => msg!("station-no-row", key = key, column = self.loaded.key_name().unwrap_or_default()),
                });
            }
            (1, false) => {
                (self.row, self.found) = (Some(rows[0]), found);
                return self.go_on();
            }
            (count, _) if count > MOST_OFFERED => {
                msg!("station-many-rows", count = count, key = key, shown = MOST_OFFERED)
            }
            (count, false) => msg!("station-several-rows", count = count, key = key),
            (_, true) => msg!("station-like-rows", key = key),
        };
        self.offer = Some(Menu {
            title,
            options: described(&found.table, &rows[..rows.len().min(MOST_OFFERED)]),
            highlighted: None,
        });
        self.found = found;
        Next::Nothing
    }

    pub fn forget_key(&mut self) {
        (self.offer, self.scan, self.row) = Default::default();
    }

    fn take_in_offer(&mut self, input: Input) -> Next {
        let (Some(offer), is_of_rows) = (&mut self.offer, self.fields[self.at] == Field::Key) else {
            return Next::Nothing;
        };
        let chosen = match input {
            Input::Up | Input::Down => {
                offer.step(input == Input::Down);
                None
            }
            Input::Back if is_of_rows => {
                self.forget_key();
                None
            }
            Input::Back => self.offer.take().and(None),
            Input::Choose(index) => Some(index).filter(|&index| index < offer.options.len()),
            Input::Entry(entry) if is_of_rows && entry.is_scanned && self.loaded.has_key(&entry.text) => {
                return self.look_for(entry);
            }
            Input::Entry(entry) => match offer.chosen(&entry) {
                None if is_of_rows && entry.is_scanned => return self.look_for(entry),
                None => return bad(msg!("station-choose-one", count = offer.options.len())),
                chosen => chosen,
            },
            Input::Skip | Input::Repeat => None,
        };
        let Some((chosen, mut offer)) = chosen.and_then(|chosen| Some((chosen, self.offer.take()?))) else {
            return Next::Nothing;
        };
        match &self.fields[self.at] {
            Field::Question(prompt) => {
                drop(self.answers.insert(prompt.name.clone(), offer.options.swap_remove(chosen)))
            }
            Field::Key | Field::Quantity => self.row = Some(self.found.matches.rows[chosen]),
        }
        self.go_on()
    }

    fn take_answer(&mut self, prompt: &Prompt, entry: &Entry) -> Next {
        let mut readings = self.found.habits.readings(entry);
        if readings.len() > 1 {
            self.offer = Some(Menu { title: msg!("station-readings"), options: readings, highlighted: Some(0) });
            return Next::Nothing;
        }
        match readings.pop().filter(|answer| !answer.is_empty()) {
            Some(answer) => drop(self.answers.insert(prompt.name.clone(), answer)),
            None if self.answer(prompt).is_empty() => {
                return bad(msg!("station-unanswered", question = prompt.caption()));
            }
            None => {}
        }
        self.go_on()
    }

    fn take_quantity(&mut self, entry: &Entry) -> Next {
        let (text, most) = (excerpt(&entry.text), self.most_copies.max(self.copies.unwrap_or(0)));
        if entry.is_scanned && self.loaded.has_key(&entry.text) {
            return bad(msg!("station-key-as-quantity", text = text));
        }
        match if entry.text.is_empty() { Some(self.quantity()) } else { whole_number(entry) } {
            Some(quantity) if quantity <= most => {
                self.order().map_or(Next::Nothing, |order| Next::Print(Order { quantity, ..order }))
            }
            _ if entry.text.is_empty() => {
                bad(msg!("station-no-quantity", text = self.quantity().to_string(), most = most))
            }
            _ => bad(msg!("station-no-quantity", text = text, most = most)),
        }
    }

    fn go_on(&mut self) -> Next {
        self.at += 1;
        self.order().filter(|_| self.copies.is_some() && self.is_at_quantity()).map_or(Next::Nothing, Next::Print)
    }

    fn back(&mut self) -> Next {
        let Some(at) = self.at.checked_sub(1) else { return Next::Leave };
        self.at = at;
        match (&self.fields[at], at) {
            // The answers were for that item.
            (Field::Key, 0) => self.restart(),
            (Field::Key, _) => self.forget_key(),
            _ => {}
        }
        Next::Nothing
    }
}

pub fn repeated() -> Notice {
    Notice::new(Mood::Warning, msg!("station-repeated"))
}

fn bad(message: Message) -> Next {
    Next::Tell(Notice::new(Mood::Bad, message))
}

/// The cells that tell the rows apart come first, as a line may be cut short.
fn described(table: &Table, rows: &[usize]) -> Vec<String> {
    let mut columns: Vec<_> = (0..table.columns().len()).collect();
    columns.sort_by_key(|&column| rows.iter().all(|&row| table.cell(row, column) == table.cell(rows[0], column)));
    let line = |&row: &usize| {
        let cells = columns.iter().map(|&column| table.cell(row, column).trim()).filter(|cell| !cell.is_empty());
        shortened(&cells.collect::<Vec<_>>().join(" · "), LONGEST_OPTION)
    };
    rows.iter().map(line).collect()
}
