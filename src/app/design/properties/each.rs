//! One control for a property of one object or of many. Values that differ show as mixed, and any value that is then
//! chosen goes to all.

use std::ops::RangeInclusive;

use eframe::egui::{Ui, vec2};

use crate::app::theme::palette;
use crate::app::widgets::{Icon, Number, choice, colour, icon_toggle, mixed_check, mixed_length};
use crate::i18n::tr;
use crate::label::Colour;
use crate::units::Length;

/// The same thing of each selected object.
pub struct Each<'a, T>(Vec<&'a mut T>);

impl<'a, T> FromIterator<&'a mut T> for Each<'a, T> {
    fn from_iter<I: IntoIterator<Item = &'a mut T>>(all: I) -> Self {
        Self(all.into_iter().collect())
    }
}

impl<'a, T> Each<'a, T> {
    pub fn one(only: &'a mut T) -> Self {
        Self(vec![only])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of<V>(&mut self, part: impl Fn(&mut T) -> &mut V) -> Each<'_, V> {
        self.0.iter_mut().map(|whole| part(whole)).collect()
    }

    /// Of those that have it.
    pub fn some<V>(&mut self, part: impl Fn(&mut T) -> Option<&mut V>) -> Each<'_, V> {
        self.0.iter_mut().filter_map(|whole| part(whole)).collect()
    }

    pub fn change(self, change: impl FnMut(&'a mut T)) {
        self.0.into_iter().for_each(change);
    }
}

impl<T: Clone + PartialEq> Each<'_, T> {
    /// `None` if they differ.
    pub fn common(&self) -> Option<T> {
        let (first, rest) = self.0.split_first()?;
        rest.iter().all(|other| other == first).then(|| T::clone(first))
    }

    /// `control` is given [`Self::common`].
    pub fn edit(self, control: impl FnOnce(&mut Option<T>)) {
        let mut value = self.common();
        control(&mut value);
        if let Some(value) = value {
            self.change(|own| own.clone_from(&value));
        }
    }

    /// `control` is given the first value and whether the others differ, and says whether the user entered one.
    pub fn enter(self, control: impl FnOnce(&mut T, bool) -> bool) -> bool {
        let Some(mut value) = self.0.first().map(|first| T::clone(first)) else { return false };
        let entered = control(&mut value, self.common().is_none());
        if entered {
            self.change(|own| own.clone_from(&value));
        }
        entered
    }

    pub fn choice_ui(self, ui: &mut Ui, id: &str, options: impl IntoIterator<Item = (T, String)>) {
        self.edit(|value| {
            let mixed = value.is_none().then(|| (None, tr!("design-mixed")));
            choice(ui, id, value, mixed.into_iter().chain(options.into_iter().map(|(one, name)| (Some(one), name))));
        });
    }
}

impl Each<'_, f64> {
    pub fn number_ui(self, ui: &mut Ui, range: RangeInclusive<f64>, look: impl FnOnce(Number<f64>) -> Number<f64>) {
        self.enter(|value, mixed| ui.add(look(Number::new(value, range)).mixed(mixed)).changed());
    }
}

impl Each<'_, Length> {
    pub fn length_ui(self, ui: &mut Ui, range: RangeInclusive<Length>) -> bool {
        self.enter(|value, mixed| mixed_length(ui, value, range, mixed))
    }
}

impl Each<'_, bool> {
    /// A click on a mixed one turns it on for all.
    pub fn check_ui(self, ui: &mut Ui, text: String, tooltip: String) {
        self.enter(|on, mixed| {
            *on &= !mixed;
            mixed_check(ui, on, mixed, text, tooltip)
        });
    }

    /// A mixed one has a dash under its icon.
    pub fn toggle_ui(self, ui: &mut Ui, icon: Icon, name: String) {
        self.edit(|on| {
            let mut button = icon_toggle(ui, icon, name, *on == Some(true));
            if on.is_none() {
                let foot = button.rect.center_bottom() - vec2(0.0, 2.0);
                ui.painter().hline(foot.x - 5.0..=foot.x + 5.0, foot.y, (2.0, palette(ui).accent));
                button = button.on_hover_text(tr!("design-mixed"));
            }
            if button.clicked() {
                *on = Some(*on != Some(true));
            }
        });
    }
}

impl Each<'_, Colour> {
    pub fn colour_ui(self, ui: &mut Ui, label: String) {
        self.edit(|value| {
            let mut chosen = value.map(Some);
            colour(ui, label, &mut chosen, false);
            *value = chosen.flatten();
        });
    }
}

impl Each<'_, Option<Colour>> {
    pub fn optional_colour_ui(self, ui: &mut Ui, label: String) {
        self.edit(|value| colour(ui, label, value, true));
    }
}
