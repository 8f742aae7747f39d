//! The four panes, of which the window shows one.

use crate::i18n::tr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Design,
    Data,
    Print,
    Verify,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Design, Self::Data, Self::Print, Self::Verify];

    pub fn name(self) -> String {
        match self {
            Self::Design => tr!("window-design"),
            Self::Data => tr!("window-data"),
            Self::Print => tr!("window-print"),
            Self::Verify => tr!("window-verify"),
        }
    }
}
