//! The choice of a template, a blank label or a recent file.

use std::path::PathBuf;

use eframe::egui::{
    Context, Rect, RichText, Role, ScrollArea, Sense, StrokeKind, TextStyle, TextWrapMode, Ui, WidgetInfo, WidgetText,
    vec2,
};

use crate::app::paths::{file_name, full_name};
use crate::app::theme::{RADIUS, bold_font, palette};
use crate::app::widgets::{Icon, PagePreview, dialog, dialog_buttons, section, tool_button};
use crate::i18n::{Message, msg, tr};
use crate::job::preview;
use crate::label::{Design, templates};
use crate::page::Page;

const CARD_WIDTH: f32 = 224.0;
const PICTURE_HEIGHT: f32 = 150.0;
const CAPTION_HEIGHT: f32 = 48.0;
const GAP: f32 = 10.0;
const RECENT_SHOWN: usize = 5;

pub enum Picked {
    Design(Box<Design>),
    File(PathBuf),
    Nothing,
}

pub struct Gallery(Vec<Card>);

struct Card {
    title: Message,
    description: Message,
    design: Design,
    page: Page,
    thumbnail: PagePreview,
}

impl Gallery {
    pub fn new() -> Self {
        let blank = (msg!("gallery-blank"), msg!("gallery-blank-about"), Design::default());
        let built_in = templates::all()
            .into_iter()
            .map(|template| (template.title.clone(), template.description.clone(), template.design()));
        let card = |(title, description, design): (_, _, Design)| Card {
            title,
            description,
            page: preview::first_label(&design),
            design,
            thumbnail: PagePreview::default(),
        };
        Self([blank].into_iter().chain(built_in).map(card).collect())
    }

    pub fn ui(&mut self, ctx: &Context, recent: &[PathBuf]) -> Option<Picked> {
        let mut picked = None;
        let open = dialog(ctx, tr!("gallery-title"), 4.0 * CARD_WIDTH + 3.0 * GAP + 1.0, |ui| {
            let height = ctx.content_rect().height() - 190.0;
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
                    for card in &mut self.0 {
                        if card.ui(ui) {
                            picked = Some(Picked::Design(Box::new(card.design.clone())));
                        }
                    }
                });
                if !recent.is_empty() {
                    ui.add_space(GAP);
                    picked = picked.take().or(recent_ui(ui, recent).map(Picked::File));
                }
            });
            if dialog_buttons(ui, |ui| ui.button(tr!("widget-cancel"))).clicked() {
                ui.close();
            }
        });
        picked.or((!open).then_some(Picked::Nothing))
    }
}

fn recent_ui(ui: &mut Ui, recent: &[PathBuf]) -> Option<PathBuf> {
    let mut picked = None;
    section(ui, tr!("gallery-recent"), |ui| {
        ui.horizontal_wrapped(|ui| {
            for path in recent.iter().take(RECENT_SHOWN) {
                let button = ui.add(tool_button(ui, Icon::File, file_name(path), false));
                if button.on_hover_text(full_name(path)).clicked() {
                    picked = Some(path.clone());
                }
            }
        });
    });
    picked
}

impl Card {
    /// Returns whether it was clicked.
    fn ui(&mut self, ui: &mut Ui) -> bool {
        let (rect, response) =
            ui.allocate_exact_size(vec2(CARD_WIDTH, PICTURE_HEIGHT + CAPTION_HEIGHT), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &self.title));
        let (colours, painter) = (palette(ui), ui.painter_at(rect));
        let picture = Rect::from_min_size(rect.min, vec2(CARD_WIDTH, PICTURE_HEIGHT));
        painter.rect_filled(rect, RADIUS + 2, colours.surface);
        painter.rect_filled(picture.shrink(4.0), RADIUS, colours.desk);
        self.thumbnail.paint_fitted(ui, &self.page, picture.shrink(12.0));
        let lines = [
            (self.title.to_string(), bold_font(13.0), colours.text, 4.0),
            (
                self.design.stock.description().to_string(),
                TextStyle::Small.resolve(ui.style()),
                colours.weak_text,
                23.0,
            ),
        ];
        for (text, font, colour, down) in lines {
            let text = WidgetText::from(RichText::new(text).font(font));
            let galley = text.into_galley(ui, Some(TextWrapMode::Truncate), CARD_WIDTH - 16.0, TextStyle::Body);
            painter.galley(picture.left_bottom() + vec2(10.0, down), galley, colour);
        }
        let outline =
            if response.hovered() || response.has_focus() { (2.0, colours.accent) } else { (1.0, colours.line) };
        painter.rect_stroke(rect, RADIUS + 2, outline, StrokeKind::Inside);
        response.on_hover_text(self.description.to_string()).clicked()
    }
}
