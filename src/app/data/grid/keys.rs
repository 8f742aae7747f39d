//! The keyboard in the grid, as in a spreadsheet.

use eframe::egui::{Context, Event, Key, Modifiers};

use super::cells::tick;
use super::viewport::Lines;
use super::{Place, TableEditor, cursor_id};
use crate::app::Shared;
use crate::app::data::{Rows, change_rows, pasted};
use crate::app::widgets::dialog_is_open;
use crate::i18n::msg;

impl TableEditor {
    /// `page` is how many lines are in sight.
    pub(super) fn keys(&mut self, ctx: &Context, shared: &mut Shared, shown: Option<&[usize]>, page: usize) {
        if ctx.memory(|memory| memory.focused()) != Some(cursor_id()) {
            self.waiting.clear();
            if let Some(text) = pasted(ctx).filter(|_| !ctx.text_edit_focused() && !dialog_is_open(ctx)) {
                self.paste(ctx, &text, Lines::of(&shared.rows, shown), shared);
            }
            return;
        }
        // A scanner that acts as a keyboard sends the text of several cells, and the keys between them, in one frame.
        let mut events = std::mem::take(&mut self.waiting);
        let others = ctx.input_mut(|input| input.events.extract_if(.., |event| is_typed(event)).collect::<Vec<_>>());
        events.extend(others);
        let (mut events, mut for_field) = (events.into_iter(), Vec::new());
        while let Some(event) = events.next() {
            if !for_field.is_empty() && leaves_field(&event) {
                self.waiting = [event].into_iter().chain(events).collect();
                ctx.request_repaint();
                break;
            }
            self.take(ctx, &event, Lines::of(&shared.rows, shown), shared, page);
            if self.is_typing && !matches!(event, Event::Key { key: Key::F2, .. }) {
                for_field.push(event);
            }
        }
        ctx.input_mut(|input| input.events.extend(for_field));
    }

    fn take(&mut self, ctx: &Context, event: &Event, lines: Lines, shared: &mut Shared, page: usize) {
        if self.is_typing && !leaves_field(event) {
            return;
        }
        let (table, Place { line, column }) = (shared.rows.table().clone(), self.cursor);
        match event {
            Event::Text(text) if text == " " => {
                tick(shared, lines, line..line + 1, !shared.rows.are_ticked(lines.rows(line..line + 1)));
            }
            Event::Text(_) => self.start_typing(ctx, lines, shared, true),
            Event::Paste(text) => self.paste(ctx, text, lines, shared),
            Event::Copy | Event::Cut => match (shared.rows.selection(), lines.row(line)) {
                ([], Some(row)) => ctx.copy_text(table.copied_cell(row, column)),
                (ticked, _) => ctx.copy_text(table.copied_rows(ticked)),
            },
            Event::Key { key, pressed: true, modifiers, .. } => match key {
                Key::F2 => self.start_typing(ctx, lines, shared, false),
                Key::A if modifiers.command => tick(shared, lines, 0..lines.len(), true),
                Key::Escape if self.is_typing => {
                    shared.editor.cancel_gesture();
                    self.stop_typing(ctx);
                    Rows::follow(ctx, shared);
                }
                Key::Delete | Key::Backspace => {
                    let Some(row) = lines.row(line) else { return };
                    change_rows(ctx, shared, msg!("data-edit-cell"), |table| table.set_cell(row, column, ""));
                }
                _ => {
                    if let Some(place) = self.cursor.after(*key, *modifiers, table.columns().len(), lines, page) {
                        self.move_to(ctx, place, lines, shared);
                    }
                }
            },
            _ => {}
        }
    }

    fn paste(&mut self, ctx: &Context, text: &str, lines: Lines, shared: &mut Shared) {
        self.stop_typing(ctx);
        let (rows, wanted) =
            (Vec::from_iter(lines.rows(self.cursor.line..lines.len())), shared.editor.design().columns());
        change_rows(ctx, shared, msg!("data-edit-paste"), |table| {
            table.paste(text, &rows, self.cursor.column, &wanted)
        });
    }
}

fn leaves_field(event: &Event) -> bool {
    match event {
        Event::Key { key, pressed: true, .. } => {
            use Key::*;
            matches!(key, Enter | Tab | Escape | ArrowUp | ArrowDown | PageUp | PageDown)
        }
        Event::Paste(text) => text.contains(['\t', '\n']),
        _ => false,
    }
}

fn is_typed(event: &Event) -> bool {
    matches!(event, Event::Text(_) | Event::Paste(_) | Event::Copy | Event::Cut | Event::Key { pressed: true, .. })
}

impl Place {
    /// Where a key leads, perhaps past the end. Tab runs on into the next row.
    fn after(self, key: Key, modifiers: Modifiers, columns: usize, lines: Lines, page: usize) -> Option<Self> {
        let Self { line, column } = self;
        let (last, columns) = (lines.len().saturating_sub(1), columns.max(1));
        let at = line * columns + column;
        let (line, column) = match key {
            Key::Tab if modifiers.shift => (at.saturating_sub(1) / columns, at.saturating_sub(1) % columns),
            Key::Tab => ((at + 1) / columns, (at + 1) % columns),
            Key::Home | Key::ArrowUp if modifiers.command => (0, column),
            Key::End | Key::ArrowDown if modifiers.command => (last, column),
            Key::Enter if modifiers.shift => (line.saturating_sub(1), column),
            Key::ArrowUp => (line.saturating_sub(1), column),
            // The end of a new row leads to the start of the next.
            Key::Enter if column + 1 == columns && line + 1 == lines.row_count => (line + 1, 0),
            Key::ArrowDown | Key::Enter => (line + 1, column),
            Key::ArrowLeft => (line, column.saturating_sub(1)),
            Key::ArrowRight => (line, column + 1),
            Key::PageUp => (line.saturating_sub(page), column),
            Key::PageDown => (line + page, column),
            Key::Home => (line, 0),
            Key::End => (line, columns),
            _ => return None,
        };
        Some(Self { line, column })
    }
}
