//! A machine-readable zone whose fields are content templates.

use super::content::{ContentError, Source, Template};
use crate::mrz::{Fields, Format};

pub type ZoneFields = Fields<String>;

impl ZoneFields {
    /// Of one field once it is filled: far longer than any name.
    pub const MAX_FIELD_BYTES: usize = 1000;

    /// With each template replaced by its text.
    pub fn filled(&self, source: Source) -> Result<Fields, ContentError> {
        self.try_map(|text| Template::parse(text)?.fill(source, Self::MAX_FIELD_BYTES))
    }
}

/// What a new zone starts as: a specimen from the fictional state of Doc 9303.
pub fn specimen_zone() -> ZoneFields {
    ZoneFields {
        format: Format::Td1,
        state: "UTO".to_owned(),
        surname: "SPECIMEN".to_owned(),
        given: "TEST".to_owned(),
        number: "T00000001".to_owned(),
        nationality: "UTO".to_owned(),
        born: "1990-01-01".to_owned(),
        sex: "X".to_owned(),
        expires: "2035-12-31".to_owned(),
        ..ZoneFields::default()
    }
}

pub(super) fn templates(zone: &ZoneFields) -> Vec<&str> {
    let ZoneFields {
        code, state, surname, given, number, nationality, born, sex, expires, optional, optional2, ..
    } = zone;
    vec![code, state, surname, given, number, nationality, born, sex, expires, optional, optional2]
}
