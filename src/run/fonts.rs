//! The installed fonts that a run names. They are the one part of a label that the history does not hold.

use std::collections::BTreeMap;

use super::Spec;
use crate::i18n::{Message, msg};
use crate::label::{Design, Kind};
use crate::text::{EMBEDDED_FAMILIES, Font, Style};

/// For [`Spec::fonts`], of those that this computer has.
pub fn font_sums(design: &Design) -> BTreeMap<String, u32> {
    let mut fonts = Vec::new();
    for object in design.objects.iter().filter(|object| !object.hidden) {
        match &object.kind {
            Kind::Text(text) => {
                let style = Style { bold: text.bold, italic: text.italic };
                let names = [&text.font].into_iter().chain(&text.fallback_fonts);
                fonts.extend(names.filter_map(|name| Font::find(name, style).ok()));
            }
            Kind::Zone(_) => fonts.extend(Font::ocr_b()),
            _ => {}
        }
    }
    let installed = fonts.into_iter().filter(|font| !EMBEDDED_FAMILIES.contains(&font.family()));
    installed.map(|font| (font.postscript_name(), font.checksum())).collect()
}

impl Spec {
    /// A warning for each font of which this computer has another edition than the run was printed with.
    pub fn changed_fonts(&self) -> Vec<Message> {
        let differs = |(name, sum): &(String, u32)| self.fonts.get(name).is_some_and(|printed| printed != sum);
        let changed = font_sums(&self.design).into_iter().filter(differs);
        changed.map(|(name, _)| msg!("site-font-changed", font = name)).collect()
    }
}
