//! Machine-readable zones: the form that fills one, and the view of a checked one.

mod form;
mod paste;
mod report;

pub use form::form_ui;
pub use paste::PasteView;
pub use report::report_ui;
