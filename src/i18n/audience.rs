//! Whether messages are read in the window or on the command line, where a remedy takes another form.
//!
//! In a message, `{ FLAG("--sheet") }` gives " (--sheet)" on the command line and nothing in the window. Where the
//! whole remedy differs, `AUDIENCE()` selects between `[window]` and `*[command]`.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fluent_bundle::{FluentArgs, FluentValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    CommandLine,
    Window,
}

#[cfg(not(test))]
static WINDOW: AtomicBool = AtomicBool::new(false);
#[cfg(test)]
thread_local! {
    // Tests of the window run beside others.
    static WINDOW: AtomicBool = const { AtomicBool::new(false) };
}

fn with_switch<T>(action: impl FnOnce(&AtomicBool) -> T) -> T {
    #[cfg(test)]
    return WINDOW.with(action);
    #[cfg(not(test))]
    action(&WINDOW)
}

impl Audience {
    pub fn current() -> Self {
        if with_switch(|window| window.load(Relaxed)) { Self::Window } else { Self::CommandLine }
    }

    pub fn make_current(self) {
        with_switch(|window| window.store(self == Self::Window, Relaxed));
    }
}

pub(super) fn flag<'a>(given: &[FluentValue<'a>], _: &FluentArgs) -> FluentValue<'a> {
    match (Audience::current(), given) {
        (Audience::CommandLine, [FluentValue::String(flag)]) => format!(" ({flag})").into(),
        _ => "".into(),
    }
}

pub(super) fn selector<'a>(_: &[FluentValue<'a>], _: &FluentArgs) -> FluentValue<'a> {
    match Audience::current() {
        Audience::CommandLine => "command".into(),
        Audience::Window => "window".into(),
    }
}
