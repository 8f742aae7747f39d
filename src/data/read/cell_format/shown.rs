//! A cell's text as it is being written.

use super::code::LocaleTag;
use crate::data::Region;
use crate::data::region::Conventions;

pub struct Shown {
    pub text: String,
    pub tag: LocaleTag,
    /// Whether another region would show the cell otherwise.
    pub is_regional: bool,
    region: Region,
}

impl Shown {
    pub fn new(region: Region, tag: LocaleTag) -> Self {
        Self { text: String::new(), tag, is_regional: false, region }
    }

    /// Those that the format's tag fixes, or else the reader's. Ask only for what goes into the text.
    pub fn conventions(&mut self) -> &'static Conventions {
        self.is_regional |= self.tag.region.is_none();
        self.tag.region.unwrap_or(self.region).conventions()
    }

    pub fn push_decimal_mark(&mut self) {
        let mark = self.conventions().decimal_mark();
        self.text.push(mark);
    }

    /// In the digits that the tag asks for.
    pub fn into_text(self) -> String {
        let Some(zero) = self.tag.zero else { return self.text };
        let native = |sign: char| char::from_u32(u32::from(zero) + sign.to_digit(10)?);
        self.text.chars().map(|sign| native(sign).unwrap_or(sign)).collect()
    }
}
