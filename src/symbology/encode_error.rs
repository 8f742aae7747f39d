//! Why a payload cannot be written, and what would help.

use super::{Fit, Options};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq)]
pub enum EncodeError {
    Empty,
    Notation {
        token: String,
        position: usize,
    },
    /// A character that the symbology or the character set lacks. Positions count from 1.
    Character {
        position: usize,
        reason: Message,
        remedies: Vec<Remedy>,
    },
    /// More data than the symbol can hold with these settings, or settings that contradict each other.
    Settings {
        reason: Message,
        remedy: Option<Remedy>,
    },
    /// The data can be written, but not within the box. `needed` is the symbol that comes nearest.
    DoesNotFit {
        needed: Fit,
    },
}

/// A change that would let the payload be written. It is offered, never applied unasked.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    /// What it changes, as a button would say it.
    pub action: Message,
    pub options: Box<Options>,
}

impl Remedy {
    pub(super) fn new(action: Message, options: Options) -> Self {
        Self { action, options: Box::new(options) }
    }

    pub(super) fn switch_to(options: Options) -> Self {
        Self::new(msg!("symbol-remedy-symbology", name = options.symbology().name()), options)
    }
}

impl EncodeError {
    pub(super) fn without_remedy(reason: Message) -> Self {
        Self::Settings { reason, remedy: None }
    }

    pub fn message(&self) -> Message {
        match self {
            Self::Empty => msg!("symbol-empty"),
            Self::Notation { token, position } => msg!("symbol-notation", token = token, position = *position),
            Self::Character { reason, .. } | Self::Settings { reason, .. } => reason.clone(),
            Self::DoesNotFit { needed } if needed.height == 0.0 => msg!("symbol-too-wide", width = needed.width.ceil()),
            Self::DoesNotFit { needed } => {
                msg!("symbol-does-not-fit", width = needed.width.ceil(), height = needed.height.ceil())
            }
        }
    }

    /// The likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        match self {
            Self::Character { remedies, .. } => remedies,
            Self::Settings { remedy, .. } => remedy.as_slice(),
            _ => &[],
        }
    }
}

impl From<EncodeError> for Failure {
    fn from(error: EncodeError) -> Self {
        Self::input(error.message())
    }
}
