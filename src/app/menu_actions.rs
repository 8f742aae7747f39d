//! Everything that a menu, a tool bar or a shortcut can ask for.

use std::path::PathBuf;

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::pane::Pane;
use super::paths::file_name;
use super::widgets::Icon;
use crate::i18n::tr;
use crate::label::edit::{Axis, Edge, Order};

#[derive(Clone, Debug, PartialEq)]
pub enum MenuAction {
    New,
    Open,
    OpenRecent(PathBuf),
    Save,
    SaveAs,
    Site,
    Quit,
    Show(Pane),
    Shortcuts,
    About,
    Design(DesignAction),
}

/// What concerns the design and its canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DesignAction {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
    Turn,
    Reorder(Order),
    Align(Edge),
    Spread(Axis),
    Centre(Axis),
    SameSize(Axis),
    Group,
    Ungroup,
    ZoomIn,
    ZoomOut,
    ZoomFit,
    ZoomActual,
    PreviousRow,
    NextRow,
}

impl From<DesignAction> for MenuAction {
    fn from(action: DesignAction) -> Self {
        Self::Design(action)
    }
}

impl MenuAction {
    pub const WITH_SHORTCUTS: [Self; 30] = {
        use DesignAction::*;
        [
            Self::New,
            Self::Open,
            Self::Save,
            Self::SaveAs,
            Self::Quit,
            Self::Show(Pane::Design),
            Self::Show(Pane::Data),
            Self::Show(Pane::Print),
            Self::Show(Pane::Verify),
            Self::Design(Undo),
            Self::Design(Redo),
            Self::Design(Cut),
            Self::Design(Copy),
            Self::Design(Paste),
            Self::Design(Duplicate),
            Self::Design(Delete),
            Self::Design(SelectAll),
            Self::Design(Turn),
            Self::Design(Group),
            Self::Design(Ungroup),
            Self::Design(Reorder(Order::Front)),
            Self::Design(Reorder(Order::Forward)),
            Self::Design(Reorder(Order::Backward)),
            Self::Design(Reorder(Order::Back)),
            Self::Design(ZoomIn),
            Self::Design(ZoomOut),
            Self::Design(ZoomFit),
            Self::Design(PreviousRow),
            Self::Design(NextRow),
            Self::Shortcuts,
        ]
    };

    pub fn name(&self) -> String {
        match self {
            Self::New => tr!("action-new"),
            Self::Open => tr!("action-open"),
            Self::OpenRecent(path) => file_name(path),
            Self::Save => tr!("action-save"),
            Self::SaveAs => tr!("action-save-as"),
            Self::Site => tr!("site-menu"),
            Self::Quit => tr!("action-quit"),
            Self::Show(pane) => pane.name(),
            Self::Shortcuts => tr!("action-shortcuts"),
            Self::About => tr!("action-about"),
            Self::Design(action) => action.name(),
        }
    }

    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        let (modifiers, key) = match self {
            Self::New => (Modifiers::COMMAND, Key::N),
            Self::Open => (Modifiers::COMMAND, Key::O),
            Self::Save => (Modifiers::COMMAND, Key::S),
            Self::SaveAs => (COMMAND_SHIFT, Key::S),
            Self::Quit => (Modifiers::COMMAND, Key::Q),
            Self::Show(Pane::Design) => (Modifiers::COMMAND, Key::Num1),
            Self::Show(Pane::Print) => (Modifiers::COMMAND, Key::P),
            Self::Show(Pane::Data) => (Modifiers::COMMAND, Key::Num2),
            Self::Show(Pane::Verify) => (Modifiers::COMMAND, Key::Num4),
            Self::Shortcuts => (Modifiers::NONE, Key::F1),
            Self::Design(action) => action.keys()?,
            Self::OpenRecent(_) | Self::Site | Self::About => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    /// Takes the shortcuts that were pressed from the input, so that no widget sees them too.
    pub fn pressed(ctx: &Context, pane: Pane) -> Vec<Self> {
        let second_spellings = [
            (Self::Show(Pane::Print), Modifiers::COMMAND, Key::Num3),
            (DesignAction::Redo.into(), Modifiers::COMMAND, Key::Y),
            (DesignAction::ZoomIn.into(), Modifiers::COMMAND, Key::Equals),
            (DesignAction::Delete.into(), Modifiers::NONE, Key::Backspace),
        ];
        let usual = Self::WITH_SHORTCUTS.into_iter().filter_map(|action| Some((action.shortcut()?, action)));
        let others = second_spellings.map(|(action, modifiers, key)| (KeyboardShortcut::new(modifiers, key), action));
        let mut bindings: Vec<_> = usual.chain(others).collect();
        // A shortcut also matches with Shift held, so those that need Shift must be tried first.
        bindings.sort_by_key(|(shortcut, _)| !shortcut.modifiers.shift);
        let typing = ctx.text_edit_focused();
        let applies = |action: &Self| match action {
            Self::Design(action) => action.works_in(pane) && !(typing && action.belongs_to_text_fields()),
            _ => true,
        };
        let presses = |(keys, action): (KeyboardShortcut, Self)| {
            vec![action; ctx.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key))]
        };
        bindings.into_iter().filter(|(_, action)| applies(action)).flat_map(presses).collect()
    }
}

const COMMAND_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

impl DesignAction {
    pub fn name(self) -> String {
        match self {
            Self::Undo => tr!("action-undo"),
            Self::Redo => tr!("action-redo"),
            Self::Cut => tr!("action-cut"),
            Self::Copy => tr!("action-copy"),
            Self::Paste => tr!("action-paste"),
            Self::Duplicate => tr!("action-duplicate"),
            Self::Delete => tr!("action-delete"),
            Self::SelectAll => tr!("action-select-all"),
            Self::Turn => tr!("action-turn"),
            Self::Reorder(Order::Front) => tr!("action-to-front"),
            Self::Reorder(Order::Forward) => tr!("action-forward"),
            Self::Reorder(Order::Backward) => tr!("action-backward"),
            Self::Reorder(Order::Back) => tr!("action-to-back"),
            Self::Align(Edge::Left) => tr!("action-align-left"),
            Self::Align(Edge::Centre) => tr!("action-align-centre"),
            Self::Align(Edge::Right) => tr!("action-align-right"),
            Self::Align(Edge::Top) => tr!("action-align-top"),
            Self::Align(Edge::Middle) => tr!("action-align-middle"),
            Self::Align(Edge::Bottom) => tr!("action-align-bottom"),
            Self::Spread(Axis::Across) => tr!("action-spread-across"),
            Self::Spread(Axis::Down) => tr!("action-spread-down"),
            Self::Centre(Axis::Across) => tr!("action-centre-across"),
            Self::Centre(Axis::Down) => tr!("action-centre-down"),
            Self::SameSize(Axis::Across) => tr!("action-same-width"),
            Self::SameSize(Axis::Down) => tr!("action-same-height"),
            Self::Group => tr!("action-group"),
            Self::Ungroup => tr!("action-ungroup"),
            Self::ZoomIn => tr!("action-zoom-in"),
            Self::ZoomOut => tr!("action-zoom-out"),
            Self::ZoomFit => tr!("action-zoom-fit"),
            Self::ZoomActual => tr!("action-zoom-actual"),
            Self::PreviousRow => tr!("action-previous-row"),
            Self::NextRow => tr!("action-next-row"),
        }
    }

    pub fn icon(self) -> Option<Icon> {
        Some(match self {
            Self::Undo => Icon::Undo,
            Self::Redo => Icon::Redo,
            Self::Duplicate => Icon::Duplicate,
            Self::Delete => Icon::Trash,
            Self::Turn => Icon::Turn,
            Self::Reorder(Order::Front | Order::Forward) => Icon::Raise,
            Self::Reorder(Order::Back | Order::Backward) => Icon::Lower,
            Self::Align(Edge::Left) => Icon::AlignLeft,
            Self::Align(Edge::Centre) => Icon::AlignCentre,
            Self::Align(Edge::Right) => Icon::AlignRight,
            Self::Align(Edge::Top) => Icon::AlignTop,
            Self::Align(Edge::Middle) => Icon::AlignMiddle,
            Self::Align(Edge::Bottom) => Icon::AlignBottom,
            Self::Spread(Axis::Across) => Icon::SpreadAcross,
            Self::Spread(Axis::Down) => Icon::SpreadDown,
            Self::ZoomIn => Icon::Add,
            Self::ZoomOut => Icon::Minus,
            Self::ZoomFit => Icon::Fit,
            Self::PreviousRow => Icon::Previous,
            Self::NextRow => Icon::Next,
            Self::Cut | Self::Copy | Self::Paste | Self::SelectAll | Self::ZoomActual => return None,
            Self::Centre(_) | Self::SameSize(_) | Self::Group | Self::Ungroup => return None,
        })
    }

    fn keys(self) -> Option<(Modifiers, Key)> {
        Some(match self {
            Self::Undo => (Modifiers::COMMAND, Key::Z),
            Self::Redo => (COMMAND_SHIFT, Key::Z),
            Self::Cut => (Modifiers::COMMAND, Key::X),
            Self::Copy => (Modifiers::COMMAND, Key::C),
            Self::Paste => (Modifiers::COMMAND, Key::V),
            Self::Duplicate => (Modifiers::COMMAND, Key::D),
            Self::Delete => (Modifiers::NONE, Key::Delete),
            Self::SelectAll => (Modifiers::COMMAND, Key::A),
            Self::Turn => (Modifiers::COMMAND, Key::R),
            Self::Reorder(Order::Front) => (Modifiers::COMMAND, Key::Home),
            Self::Reorder(Order::Forward) => (Modifiers::COMMAND, Key::PageUp),
            Self::Reorder(Order::Backward) => (Modifiers::COMMAND, Key::PageDown),
            Self::Reorder(Order::Back) => (Modifiers::COMMAND, Key::End),
            Self::ZoomIn => (Modifiers::COMMAND, Key::Plus),
            Self::ZoomOut => (Modifiers::COMMAND, Key::Minus),
            Self::ZoomFit => (Modifiers::COMMAND, Key::Num0),
            Self::PreviousRow => (Modifiers::NONE, Key::PageUp),
            Self::NextRow => (Modifiers::NONE, Key::PageDown),
            Self::Group => (Modifiers::COMMAND, Key::G),
            Self::Ungroup => (COMMAND_SHIFT, Key::G),
            Self::Align(_) | Self::Spread(_) | Self::Centre(_) | Self::SameSize(_) | Self::ZoomActual => return None,
        })
    }

    pub fn works_in(self, pane: Pane) -> bool {
        pane == Pane::Design || pane == Pane::Data && matches!(self, Self::Undo | Self::Redo)
    }

    fn belongs_to_text_fields(self) -> bool {
        matches!(self, Self::Cut | Self::Copy | Self::Paste | Self::Delete | Self::SelectAll | Self::Reorder(_))
    }
}
