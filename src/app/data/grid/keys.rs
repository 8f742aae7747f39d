//! The keyboard in the grid, as in a spreadsheet.

use eframe::egui::{Context, Event, Key, Modifiers};

use super::cells::tick;
use super::viewport::{Lines, Place};
use super::{TableEditor, cursor_id, pasted};
use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::widgets::dialog_is_open;
use crate::label::edit::DesignEdit;

impl TableEditor {
    /// `page` is how many lines are in sight.
    pub(super) fn keys(
        &mut self,
        ctx: &Context,
        workspace: &Workspace,
        actions: &mut Actions,
        lines: Lines,
        page: usize,
    ) {
        if ctx.memory(|memory| memory.focused()) != Some(cursor_id()) {
            self.waiting.clear();
            if let Some(text) = pasted(ctx).filter(|_| !ctx.text_edit_focused() && !dialog_is_open(ctx)) {
                self.paste(ctx, &text, lines, actions);
            }
            return;
        }
        // A scanner that acts as a keyboard sends the text of several cells, and the keys between them, in one frame.
        let mut events = std::mem::take(&mut self.waiting);
        let others = ctx.input_mut(|input| input.events.extract_if(.., |event| is_typed(event)).collect::<Vec<_>>());
        events.extend(others);
        let (mut events, mut for_field, mut is_outdated) = (events.into_iter(), Vec::new(), false);
        while let Some(event) = events.next() {
            if is_outdated || !for_field.is_empty() && leaves_field(&event) {
                self.waiting = [event].into_iter().chain(events).collect();
                ctx.request_repaint();
                break;
            }
            is_outdated = self.changes_rows(&event);
            self.take(ctx, &event, lines, workspace, actions, page);
            if self.is_typing && !matches!(event, Event::Key { key: Key::F2, .. }) {
                for_field.push(event);
            }
        }
        ctx.input_mut(|input| input.events.extend(for_field));
    }

    /// Whether the event changes cells or ticks, so that the next must wait for a frame that has them.
    fn changes_rows(&self, event: &Event) -> bool {
        let changes = match event {
            Event::Text(text) => text == " ",
            Event::Paste(_) => true,
            Event::Key { key: Key::A, modifiers, .. } => modifiers.command,
            Event::Key { key, .. } => matches!(key, Key::Escape | Key::Delete | Key::Backspace),
            _ => false,
        };
        changes && (!self.is_typing || leaves_field(event))
    }

    fn take(
        &mut self,
        ctx: &Context,
        event: &Event,
        lines: Lines,
        workspace: &Workspace,
        actions: &mut Actions,
        page: usize,
    ) {
        if self.is_typing && !leaves_field(event) {
            return;
        }
        let (table, Place { line, column }) = (workspace.rows().table().clone(), self.cursor);
        match event {
            Event::Text(text) if text == " " => {
                tick(
                    workspace,
                    actions,
                    lines,
                    line..line + 1,
                    !workspace.rows().are_ticked(lines.rows(line..line + 1)),
                );
            }
            Event::Text(_) => self.start_typing(ctx, lines, workspace, actions, true),
            Event::Paste(text) => self.paste(ctx, text, lines, actions),
            Event::Copy | Event::Cut => match (workspace.rows().ticked(), lines.row(line)) {
                ([], Some(row)) => ctx.copy_text(table.copied_cell(row, column)),
                (ticked, _) => ctx.copy_text(table.copied_rows(ticked)),
            },
            Event::Key { key, pressed: true, modifiers, .. } => match key {
                Key::F2 => self.start_typing(ctx, lines, workspace, actions, false),
                Key::A if modifiers.command => tick(workspace, actions, lines, 0..lines.len(), true),
                Key::Escape if self.is_typing => {
                    actions.push(Update::CancelGesture);
                    self.stop_typing(ctx);
                }
                Key::Delete | Key::Backspace => {
                    let Some(row) = lines.row(line) else { return };
                    actions.push(DesignEdit::ClearCell { row, column });
                }
                _ => {
                    if let Some(place) = self.cursor.after(*key, *modifiers, table.columns().len(), lines, page) {
                        self.move_to(ctx, place, lines, workspace, actions);
                    }
                }
            },
            _ => {}
        }
    }

    fn paste(&mut self, ctx: &Context, text: &str, lines: Lines, actions: &mut Actions) {
        self.stop_typing(ctx);
        let rows = lines.rows(self.cursor.line..lines.len()).collect();
        actions.push(DesignEdit::PasteCells { text: text.to_owned(), rows, column: self.cursor.column });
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
