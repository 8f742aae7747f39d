//! A symbol's data, options and codewords, and the view of what was read from one.

mod code39;
mod content;
mod controls;
mod findings;
mod inspector;
mod macro_set;
mod panel;
mod pdf417;
mod reading;
mod template;

pub use findings::{Shown, findings_ui};
pub use panel::SymbolPanel;
pub use reading::{PayloadPanel, read_options_ui};
pub use template::{TemplateEditor, field_menu_ui};
