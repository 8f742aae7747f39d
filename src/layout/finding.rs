//! Something wrong with a label, and what to do about it.

use std::fmt;

use serde::Serialize;

use crate::i18n::Message;
use crate::label::ObjectId;
use crate::label::content::ContentError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The label prints, perhaps not as well as it could.
    Warning,
    /// The label would be wrong or unreadable, and must not print.
    Error,
}

/// The kinds of finding. Their names in JSON are listed in docs/printing.md.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    InvalidDesign,
    InvalidContent,
    MissingColumn,
    ColumnIgnored,
    CannotEncode,
    DoesNotFit,
    /// The symbol departs from what its standard recommends, or changes the data in a way that the user should know.
    SymbolAdvice,
    /// GS1 identifiers on one label that exclude each other, or one that lacks another.
    Gs1Pairing,
    /// The symbol is not what its GS1 use asks for.
    UnfitForUse,
    ModuleReduced,
    ModuleTooFine,
    ClippedText,
    MissingFont,
    MissingGlyph,
    /// A reprint would be set in another edition of a font.
    FontChanged,
    InvalidPicture,
    InvalidZone,
    NameCut,
    QuietZone,
    SymbolCovered,
    OffLabel,
    UnprintableMargin,
    PoorContrast,
    Invisible,
    TextOverlap,
    BlankLabel,
    CodeRepeated,
    CodeUsed,
    NumberRepeated,
    WrongPaper,
    SettingDropped,
    PrinterState,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub severity: Severity,
    pub fault: Fault,
    /// The table's row, from 0. Layout leaves it `None`; whoever goes through the rows fills it in.
    pub row: Option<usize>,
    pub object: Option<ObjectId>,
    pub problem: Message,
    /// `None` when the problem's own words end with the remedy.
    pub remedy: Option<Message>,
}

impl Finding {
    pub fn error(fault: Fault, problem: Message) -> Self {
        Self { severity: Severity::Error, fault, row: None, object: None, problem, remedy: None }
    }

    pub fn warning(fault: Fault, problem: Message) -> Self {
        Self { severity: Severity::Warning, ..Self::error(fault, problem) }
    }

    pub fn with_remedy(self, remedy: Message) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub fn on(self, object: ObjectId) -> Self {
        Self { object: Some(object), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The problem and its remedy, without the row and the object.
impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.problem.fmt(out)?;
        self.remedy.iter().try_for_each(|remedy| write!(out, " {remedy}"))
    }
}

impl From<ContentError> for Finding {
    fn from(error: ContentError) -> Self {
        let missing = matches!(error, ContentError::MissingField { .. });
        let fault = if missing { Fault::MissingColumn } else { Fault::InvalidContent };
        Self { remedy: error.remedy(), ..Self::error(fault, error.message()) }
    }
}
