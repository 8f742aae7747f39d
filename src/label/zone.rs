//! A machine-readable zone whose fields are content templates.

use serde::{Deserialize, Serialize};

use super::is_default;
use crate::mrz::Format;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ZoneFields {
    pub format: Format,
    /// The document code. Empty for the format's usual one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: String,
    pub state: String,
    pub surname: String,
    #[serde(default)]
    pub given: String,
    pub number: String,
    pub nationality: String,
    pub born: String,
    pub sex: String,
    pub expires: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub optional: String,
    /// The check characters that were proposed in 2004 and never adopted. TD3 only.
    #[serde(default, skip_serializing_if = "is_default")]
    pub proposal_2004: bool,
}

impl Default for ZoneFields {
    /// A specimen from the fictional state of Doc 9303.
    fn default() -> Self {
        Self {
            format: Format::Td1,
            code: String::new(),
            state: "UTO".to_owned(),
            surname: "SPECIMEN".to_owned(),
            given: "TEST".to_owned(),
            number: "T00000001".to_owned(),
            nationality: "UTO".to_owned(),
            born: "1990-01-01".to_owned(),
            sex: "X".to_owned(),
            expires: "2035-12-31".to_owned(),
            optional: String::new(),
            proposal_2004: false,
        }
    }
}

impl ZoneFields {
    pub fn templates(&self) -> Vec<&str> {
        let Self { code, state, surname, given, number, nationality, born, sex, expires, optional, .. } = self;
        vec![code, state, surname, given, number, nationality, born, sex, expires, optional]
    }
}
