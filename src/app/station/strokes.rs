//! Every key goes to the station, in order. No widget has the focus, so a click cannot lose a scan, and one frame may
//! hold the ends of several fields.

use eframe::egui::{Context, Event, ImeEvent, Key};

use crate::job::station::Stroke;

pub fn take(ctx: &Context) -> Vec<Stroke> {
    ctx.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
    ctx.input_mut(|input| {
        let strokes = input.events.iter().filter_map(stroke).collect();
        input.events.retain(|event| !matches!(event, Event::Key { .. } | Event::Text(_)));
        strokes
    })
}

fn stroke(event: &Event) -> Option<Stroke> {
    Some(match event {
        Event::Text(text) | Event::Ime(ImeEvent::Commit(text)) => Stroke::Text(text.clone()),
        Event::Paste(text) => Stroke::Paste(text.clone()),
        Event::Key { key, pressed: true, repeat, modifiers, .. } => match key {
            Key::Backspace => Stroke::Backspace,
            Key::ArrowUp => Stroke::Up,
            Key::ArrowDown => Stroke::Down,
            // A key that is held down must not run through the fields and print.
            _ if *repeat || modifiers.alt => return None,
            Key::Enter => Stroke::Enter,
            // As scanners type LF and CR when they are set to send control characters.
            Key::J | Key::M if modifiers.ctrl => Stroke::Enter,
            Key::Tab if modifiers.shift => Stroke::Escape,
            Key::Tab => Stroke::Tab,
            Key::Escape => Stroke::Escape,
            _ => return None,
        },
        _ => return None,
    })
}
