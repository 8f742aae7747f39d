//! From keystrokes to entries. A scanner poses as a keyboard, and only its speed tells it from a person.
//!
//! Keys carry the time of the frame that took them, which may be long after they came. So a pause counts only when a
//! frame has seen it: [`Wedge::rest`] is called after each frame's keys.

use std::time::Duration;

use crate::inspect::typing::without_controls;

/// Between two keys. A scanner is quicker, even by radio.
const PERSONS_PAUSE: Duration = Duration::from_millis(80);
/// After an entry, Enter, Tab or Down within this time is the second half of a scanner's CR LF.
const SUFFIX_TIME: Duration = Duration::from_millis(200);
/// The same code within this time is one scan.
const REPEAT_TIME: Duration = Duration::from_secs(2);
/// Nobody types more characters than this twice within that time.
const QUICKLY_TYPED: usize = 4;
/// In bytes. No symbol holds more.
const LONGEST_ENTRY: usize = 16_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Stroke {
    Text(String),
    Paste(String),
    Backspace,
    Enter,
    Tab,
    Escape,
    Up,
    Down,
    /// A click on an option of the list that is on show.
    Choose(usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// Empty for Enter alone.
    pub text: String,
    pub is_scanned: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Entry(Entry),
    /// Tab alone, which goes on but never prints or chooses.
    Skip,
    /// The last entry once more.
    Repeat,
    Back,
    Up,
    Down,
    Choose(usize),
}

#[derive(Default)]
pub struct Wedge {
    typed: String,
    is_by_hand: bool,
    last_key: Duration,
    /// Since when Enter alone does not count.
    held_since: Option<Duration>,
    previous: Option<(Entry, Duration)>,
}

impl Wedge {
    pub fn typed(&self) -> &str {
        &self.typed
    }

    pub fn press(&mut self, stroke: Stroke, now: Duration) -> Option<Input> {
        self.last_key = now;
        let is_bare = self.typed.is_empty();
        match stroke {
            Stroke::Text(text) => self.push(&text),
            Stroke::Paste(text) => self.fill(&text),
            Stroke::Backspace => self.is_by_hand = self.typed.pop().is_some() && !self.typed.is_empty(),
            Stroke::Enter | Stroke::Tab | Stroke::Down | Stroke::Choose(_) if is_bare && self.held_since.is_some() => {}
            Stroke::Tab if is_bare => return Some(Input::Skip),
            Stroke::Enter | Stroke::Tab => return self.end_entry(now),
            Stroke::Escape => {
                self.clear();
                return is_bare.then_some(Input::Back);
            }
            Stroke::Choose(index) => {
                self.clear();
                self.hold(now);
                return Some(Input::Choose(index));
            }
            Stroke::Up => return Some(Input::Up),
            Stroke::Down => return Some(Input::Down),
        }
        None
    }

    /// As if it had been typed by hand.
    pub fn fill(&mut self, text: &str) {
        self.push(text);
        self.is_by_hand = !self.typed.is_empty();
    }

    /// Returns when to call it again, though no key comes.
    pub fn rest(&mut self, now: Duration) -> Option<Duration> {
        self.is_by_hand |= !self.typed.is_empty() && now >= self.last_key + PERSONS_PAUSE;
        self.held_since.take_if(|since| now >= *since + SUFFIX_TIME);
        let pause = (!self.typed.is_empty() && !self.is_by_hand).then(|| self.last_key + PERSONS_PAUSE);
        pause.into_iter().chain(self.held_since.map(|since| since + SUFFIX_TIME)).min().map(|due| due - now)
    }

    /// What Enter does has just changed, so one that is on its way was not meant for this.
    pub fn hold(&mut self, now: Duration) {
        self.held_since = Some(now);
    }

    /// The last entry was not taken, so the same again is no repeat.
    pub fn forget(&mut self) {
        self.previous = None;
    }

    fn clear(&mut self) {
        (self.typed, self.is_by_hand, self.previous) = Default::default();
    }

    fn push(&mut self, text: &str) {
        if self.typed.len() + text.len() <= LONGEST_ENTRY {
            self.typed.push_str(&without_controls(text));
        }
    }

    fn end_entry(&mut self, now: Duration) -> Option<Input> {
        let (typed, is_by_hand) = (std::mem::take(&mut self.typed), std::mem::take(&mut self.is_by_hand));
        let text = typed.trim().to_owned();
        let entry = Entry { is_scanned: !is_by_hand && !text.is_empty(), text };
        self.hold(now);
        let is_repeat = self.previous.replace((entry.clone(), now)).is_some_and(|(previous, at)| {
            let by_scanner = previous.is_scanned || entry.is_scanned || entry.text.chars().count() > QUICKLY_TYPED;
            previous.text == entry.text && by_scanner && now < at + REPEAT_TIME
        });
        Some(if is_repeat { Input::Repeat } else { Input::Entry(entry) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each frame has its time in milliseconds and its keys: `⏎`, `⇥` and `↓` are Enter, Tab and Down.
    fn inputs(frames: &[(u64, &str)]) -> String {
        let (mut wedge, mut inputs) = (Wedge::default(), Vec::new());
        for &(time, keys) in frames {
            let (now, special) =
                (Duration::from_millis(time), [('⏎', Stroke::Enter), ('⇥', Stroke::Tab), ('↓', Stroke::Down)]);
            for key in keys.chars() {
                let stroke = special.iter().find(|(sign, _)| *sign == key).map(|(_, stroke)| stroke.clone());
                inputs.extend(wedge.press(stroke.unwrap_or(Stroke::Text(key.into())), now).map(|input| match input {
                    Input::Entry(Entry { text, is_scanned: true }) => format!("scan:{text}"),
                    Input::Entry(Entry { text, .. }) => format!("hand:{text}"),
                    other => format!("{other:?}"),
                }));
            }
            wedge.rest(now);
        }
        inputs.join(" ")
    }

    #[test]
    fn a_scan_is_one_entry_however_it_ends() {
        for (why, frames, expected) in [
            ("Tab", &[(0, "A1⇥")][..], "scan:A1"),
            ("CR LF", &[(0, "A1⏎"), (16, "⏎")], "scan:A1"),
            ("LF as Down", &[(0, "A1⏎↓")], "scan:A1"),
            ("a slow frame within it", &[(0, "A"), (900, "1⏎"), (1800, "⏎")], "scan:A1"),
            ("a person's Enter after it", &[(0, "A1⏎"), (200, ""), (400, "⏎")], "scan:A1 hand:"),
            ("twice", &[(0, "A1⏎⏎A1⏎⏎")], "scan:A1 Repeat"),
            ("lying under the scanner", &[(0, "A1⏎"), (1500, "A1⏎"), (3000, "A1⏎")], "scan:A1 Repeat Repeat"),
            ("meant again", &[(0, "A1⏎"), (2100, "A1⏎")], "scan:A1 scan:A1"),
            ("typed twice", &[(0, "5"), (90, ""), (200, "⏎5"), (300, ""), (400, "⏎")], "hand:5 hand:5"),
        ] {
            assert_eq!(inputs(frames), expected, "{why}");
        }
    }
}
