//! The order being filled in, the list to choose from, and the latest news.

use std::time::Duration;

use eframe::egui::{Align, Button, Frame, Label, Layout, Margin, Panel, Rect, RichText, Spinner, Ui, pos2, vec2};

use crate::app::theme::{RADIUS, bold, bold_font, palette};
use crate::app::widgets::{Tone, banner, hint, panel_frame, primary_button, scrolled};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::job::station::{Blank, Menu, Mood, Notice, Station, Stroke};

const VALUE_SIZE: f32 = 24.0;
const HEADLINE_SIZE: f32 = 16.0;
const BUTTON_HEIGHT: f32 = 38.0;
/// Of a long entry, the end is shown.
const CHARACTERS_SHOWN: usize = 24;
const MOST_DETAILS: usize = 6;

#[derive(Default)]
pub struct OrderPanel {
    clicks: Vec<Stroke>,
    /// The revision and the option for which the current control was last brought into view.
    scrolled_for: Option<(u64, Option<usize>)>,
}

impl OrderPanel {
    pub fn take_clicks(&mut self) -> Vec<Stroke> {
        std::mem::take(&mut self.clicks)
    }

    pub fn ui(&mut self, ui: &mut Ui, station: &Station, no_sound: Option<&Failure>) {
        let place = Some((station.revision(), station.menu().and_then(|menu| menu.highlighted)));
        let scrolls = std::mem::replace(&mut self.scrolled_for, place) != place;
        Panel::bottom("station buttons")
            .resizable(false)
            .frame(panel_frame(ui))
            .show(ui, |ui| self.buttons_ui(ui, station));
        scrolled(ui, "station fields", |ui| {
            if ui.input(|input| input.viewport().focused) == Some(false) {
                banner(ui, Tone::Warning, tr!("station-no-keyboard"));
            }
            station.notice().into_iter().for_each(|notice| notice_ui(ui, notice));
            match station.menu() {
                Some(menu) => self.menu_ui(ui, menu, station.typed(), scrolls),
                None => station.blanks().iter().for_each(|blank| blank_ui(ui, blank, station.typed(), scrolls)),
            }
            station.notes().iter().for_each(|note| banner(ui, Tone::Warning, note.to_string()));
            no_sound.into_iter().for_each(|failure| drop(hint(ui, failure.to_string())));
        });
        if !self.clicks.is_empty() {
            ui.ctx().request_repaint();
        }
    }

    fn menu_ui(&mut self, ui: &mut Ui, menu: &Menu, typed: &str, scrolls: bool) {
        ui.add(Label::new(bold(menu.title.to_string())).wrap());
        if !typed.is_empty() {
            blank_ui(
                ui,
                &Blank { caption: tr!("station-choice"), value: String::new(), is_current: true },
                typed,
                false,
            );
        }
        for (index, option) in menu.options.iter().enumerate() {
            let (text, is_highlighted) =
                (format!("{}   {}", index + 1, visible(option)), menu.highlighted == Some(index));
            let button = Button::new(RichText::new(text).size(HEADLINE_SIZE)).selected(is_highlighted).truncate();
            let button = ui.add(button.right_text("").min_size(vec2(ui.available_width(), BUTTON_HEIGHT - 6.0)));
            if is_highlighted && scrolls && index > 0 {
                button.scroll_to_me(None);
            }
            self.clicks.extend(button.clicked().then_some(Stroke::Choose(index)));
        }
    }

    fn buttons_ui(&mut self, ui: &mut Ui, station: &Station) {
        ui.spacing_mut().interact_size.y = BUTTON_HEIGHT;
        let buttons = |ui: &mut Ui| {
            if let Some(doing) = station.doing() {
                self.clicks.extend(ui.button(tr!("station-cancel")).clicked().then_some(Stroke::Escape));
                ui.ctx().request_repaint_after(Duration::from_millis(500));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(bold(doing.to_string())).truncate())
                });
                return;
            }
            let text = if station.is_at_quantity() { tr!("station-print") } else { tr!("station-go-on") };
            self.clicks.extend(primary_button(ui, text).clicked().then_some(Stroke::Enter));
            if !station.is_stopped() {
                self.clicks.extend(ui.button(tr!("station-back")).clicked().then_some(Stroke::Escape));
                if station.is_working() {
                    ui.add(Spinner::new()).accessible_name(tr!("station-reading"));
                }
            }
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons));
    }
}

fn blank_ui(ui: &mut Ui, blank: &Blank, typed: &str, scrolls: bool) {
    let colours = palette(ui);
    let (fill, stroke) =
        if blank.is_current { (colours.surface, (2.0, colours.accent)) } else { (colours.panel, (2.0, colours.line)) };
    let content = |ui: &mut Ui| {
        ui.take_available_width();
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.add(Label::new(RichText::new(visible(&blank.caption)).color(colours.weak_text)).truncate());
        let is_typed = blank.is_current && !typed.is_empty();
        let text = RichText::new(visible(&if is_typed { end_of(typed) } else { blank.value.clone() }))
            .font(bold_font(VALUE_SIZE));
        // What Enter alone takes looks selected, as typing replaces it.
        let text = if blank.is_current && !is_typed { text.background_color(colours.accent_wash) } else { text };
        let value = ui.add(Label::new(text).truncate()).rect;
        if blank.is_current {
            let caret = Rect::from_min_size(pos2(value.right() + 1.0, value.top() + 2.0), vec2(2.0, VALUE_SIZE));
            ui.painter().rect_filled(caret, 0.0, colours.accent);
        }
    };
    let frame = Frame::new().fill(fill).stroke(stroke).corner_radius(RADIUS + 2).inner_margin(Margin::symmetric(10, 5));
    let field = frame.show(ui, content).response;
    if blank.is_current && scrolls {
        field.scroll_to_me(None);
    }
}

fn end_of(text: &str) -> String {
    text.char_indices()
        .nth_back(CHARACTERS_SHOWN)
        .map_or_else(|| text.to_owned(), |(at, _)| format!("…{}", &text[at..]))
}

pub fn notice_ui(ui: &mut Ui, notice: &Notice) {
    let tone = match notice.mood {
        Mood::Good => Tone::Good,
        Mood::Warning => Tone::Warning,
        Mood::Bad => Tone::Bad,
    };
    let text = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.add(Label::new(RichText::new(notice.headline.to_string()).font(bold_font(HEADLINE_SIZE))).wrap());
        notice.details.iter().take(MOST_DETAILS).for_each(|detail| drop(ui.add(Label::new(detail.to_string()).wrap())));
    };
    tone.frame(ui).stroke((2.0, tone.colour(ui))).show(ui, |ui| {
        ui.take_available_width();
        ui.horizontal_top(|ui| {
            tone.icon().ui(ui, vec2(22.0, 22.0), tone.colour(ui));
            ui.vertical(text);
        });
    });
}
