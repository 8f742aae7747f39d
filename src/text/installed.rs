//! The fonts of this computer, and which of their faces a name stands for.
//!
//! fontdb finds the files. It knows neither the names of styles nor the instances of a variable font, so those are
//! read here.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, ID};
use skrifa::string::StringId;
use skrifa::{FontRef, MetadataProvider, Tag};

use super::font::{Font, Style};

const WEIGHT_AXIS: Tag = Tag::new(b"wght");
const WIDTH_AXIS: Tag = Tag::new(b"wdth");
const SLANT_AXES: [Tag; 2] = [Tag::new(b"ital"), Tag::new(b"slnt")];
/// Weights as OpenType and CSS count them.
const REGULAR_WEIGHT: u16 = 400;
const LEAST_BOLD_WEIGHT: u16 = 600;
const BOLD_WEIGHT: u16 = 700;
/// Per cent of the normal width for each width class (OpenType, `OS/2` table, usWidthClass).
const CLASS_WIDTHS: [u16; 9] = [50, 62, 75, 87, 100, 112, 125, 150, 200];
const NORMAL_WIDTH: u16 = 100;
const SLANT_WORDS: [&str; 2] = ["italic", "oblique"];
const WEIGHT_WORDS: [&str; 15] = [
    "regular", "normal", "roman", "book", "thin", "hairline", "light", "medium", "bold", "black", "heavy", "demi",
    "semi", "extra", "ultra",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MissingFont {
    Family,
    /// The family is installed, but not in that style.
    Style,
}

pub(super) static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// The first use opens every font file.
pub(super) static ALL_STYLES: LazyLock<Vec<InstalledStyle>> =
    LazyLock::new(|| DATABASE.faces().flat_map(styles_in).collect());

/// One style of a family: a face of its own, or an instance of a variable one.
#[derive(Clone)]
pub(super) struct InstalledStyle {
    face: &'static FaceInfo,
    /// Such as "Light Italic".
    pub name: String,
    /// What else it is called: its full name, and the family under which older programs list it.
    aliases: Vec<String>,
    weight: u16,
    width: u16,
    italic: bool,
    /// The axes that do not stand at the font's default.
    axes: Vec<(Tag, f32)>,
}

impl InstalledStyle {
    pub fn family(&self) -> &'static str {
        self.face.families.first().map_or("", |(name, _)| name)
    }

    fn style(&self) -> Style {
        Style { bold: self.weight >= LEAST_BOLD_WEIGHT, italic: self.italic }
    }

    pub fn order(&self) -> (u16, u16, bool) {
        (self.width.abs_diff(NORMAL_WIDTH), self.weight, self.italic)
    }

    /// What the style's name says besides weight and slant, such as "outline" or "condensed".
    fn variant(&self) -> String {
        SLANT_WORDS.iter().chain(&WEIGHT_WORDS).fold(key(&self.name), |name, word| name.replace(word, ""))
    }

    /// Least for the plainest face near to `weight`. Outlined and inverted variants often share the family and every
    /// attribute; the plain one's name adds least to the words for its style.
    fn distance(&self, weight: u16) -> impl Ord + use<> {
        let words = ["Regular", "Roman", "Book", "Bold", "Italic", "Oblique"];
        let name = &self.face.post_script_name;
        let bare_name = words.iter().fold(name.clone(), |name, word| name.replace(word, ""));
        (self.width != NORMAL_WIDTH, self.weight.abs_diff(weight), self.axes.len(), bare_name.len(), name.clone())
    }

    /// Two names for one face give the same handle, and the instances of a font share its bytes.
    fn load(&self) -> Option<Font> {
        type Loaded = (&'static [u8], Vec<(Vec<(Tag, f32)>, Font)>);
        static FILES: LazyLock<Mutex<HashMap<ID, Loaded>>> = LazyLock::new(Mutex::default);
        let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
        let read = || DATABASE.with_face_data(self.face.id, |data, _| &*data.to_vec().leak()).unwrap_or_default();
        let (data, fonts) = files.entry(self.face.id).or_insert_with(|| (read(), Vec::new()));
        if let Some((_, font)) = fonts.iter().find(|(axes, _)| *axes == self.axes) {
            return Some(*font);
        }
        let is_plain = self.width == NORMAL_WIDTH
            && [REGULAR_WEIGHT, BOLD_WEIGHT].contains(&self.weight)
            && self.variant().is_empty();
        let font = Font::load(self.family(), self.style(), is_plain, (*data, self.face.index), &self.axes)?;
        fonts.push((self.axes.clone(), font));
        Some(font)
    }
}

/// Makers write "SemiBold", "Semi Bold" and "Semi-bold", and `fc-list` puts ":style=" after the family.
fn key(name: &str) -> String {
    name.to_lowercase().replace(":style=", "").replace([' ', '-', '\\'], "")
}

fn styles_in(face: &'static FaceInfo) -> Vec<InstalledStyle> {
    let read = |data: &[u8], index| Some(read_styles(face, &FontRef::from_index(data, index).ok()?));
    DATABASE.with_face_data(face.id, read).flatten().unwrap_or_default()
}

fn read_styles(face: &'static FaceInfo, font: &FontRef) -> Vec<InstalledStyle> {
    let name = |id| font.localized_strings(id).english_or_first().map(|name| name.to_string());
    let in_any_language = |id| font.localized_strings(id).map(|name| name.to_string());
    let with_family = |id| {
        let styles: Vec<_> = in_any_language(id).collect();
        let names = face.families.iter().flat_map(|(family, _)| styles.iter().map(move |style| (family, style)));
        names.map(|(family, style)| key(&format!("{family} {style}"))).collect::<Vec<_>>()
    };
    let style_id = Some(StringId::TYPOGRAPHIC_SUBFAMILY_NAME).filter(|id| name(*id).is_some());
    let style_id = style_id.unwrap_or(StringId::SUBFAMILY_NAME);
    let older = [StringId::FAMILY_NAME, StringId::SUBFAMILY_NAME].map(|id| name(id).unwrap_or_default()).join(" ");
    let others = [StringId::FAMILY_NAME, StringId::FULL_NAME, StringId::POSTSCRIPT_NAME].into_iter();
    let others = others.flat_map(in_any_language).chain([older]).map(|name| key(&name));
    // Some slanted faces, such as Debian's of OCR-B, say so only in their names.
    let is_named_slanted = |name: &str| SLANT_WORDS.iter().any(|word| key(name).contains(word));
    let default = InstalledStyle {
        face,
        name: name(style_id).unwrap_or_default(),
        aliases: with_family(style_id).into_iter().chain(others).collect(),
        weight: face.weight.0,
        width: CLASS_WIDTHS[usize::from(face.stretch.to_number()) - 1],
        italic: face.style != fontdb::Style::Normal || is_named_slanted(&face.post_script_name),
        axes: Vec::new(),
    };
    let axes = font.axes();
    let instance = |name: String, aliases, settings: Vec<(Tag, f32)>| {
        let set = |tag| settings.iter().find(|(axis, _)| *axis == tag).map(|(_, value)| *value);
        let at = |tag| set(tag).or(axes.get_by_tag(tag).map(|axis| axis.default_value()));
        // Apple's older fonts count weights and widths from 1 for the normal.
        let whole = |tag| at(tag).filter(|value| *value > 10.0).map(|value| value as u16);
        let slants: Vec<_> = SLANT_AXES.into_iter().filter_map(at).collect();
        let is_slanted = if slants.is_empty() { default.italic } else { slants.iter().any(|slant| *slant != 0.0) };
        let (weight, width) = (whole(WEIGHT_AXIS), whole(WIDTH_AXIS));
        let is_moved =
            |(tag, value): &(Tag, f32)| axes.get_by_tag(*tag).is_some_and(|axis| axis.default_value() != *value);
        InstalledStyle {
            face,
            weight: weight.unwrap_or(if key(&name).contains("bold") { BOLD_WEIGHT } else { default.weight }),
            width: width.unwrap_or(default.width),
            italic: is_slanted || is_named_slanted(&name),
            axes: settings.iter().copied().filter(is_moved).collect(),
            name,
            aliases,
        }
    };
    let mut styles = vec![instance(default.name.clone(), default.aliases.clone(), Vec::new())];
    if axes.is_empty() {
        return vec![default];
    }
    for named in font.named_instances().iter() {
        let (id, settings) = (named.subfamily_name_id(), axes.iter().map(|axis| axis.tag()).zip(named.user_coords()));
        let mut style = instance(name(id).unwrap_or_default(), with_family(id), settings.collect());
        if style.axes.is_empty() {
            // A variable font often calls its default "Regular" whatever that is; the instance's name is the true one.
            style.aliases.append(&mut styles[0].aliases);
            styles[0] = style;
        } else {
            styles.push(style);
        }
    }
    for (name, weight) in [("Regular", REGULAR_WEIGHT), ("Bold", BOLD_WEIGHT)] {
        let range = axes.get_by_tag(WEIGHT_AXIS).map(|axis| axis.min_value()..=axis.max_value());
        let is_named = styles.iter().any(|style| style.weight == weight || key(&style.name) == key(name));
        if !is_named && range.is_some_and(|range| range.contains(&f32::from(weight))) {
            let name = if default.italic { format!("{name} Italic") } else { name.to_owned() };
            styles.push(instance(name, Vec::new(), vec![(WEIGHT_AXIS, f32::from(weight))]));
        }
    }
    styles
}

/// `name` is a family, or one style of it such as "Roboto Light".
pub(super) fn find(name: &str, style: Style) -> Result<Font, MissingFont> {
    type Found = HashMap<(String, Style), Result<Font, MissingFont>>;
    static FOUND: LazyLock<Mutex<Found>> = LazyLock::new(Mutex::default);
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    *found.entry((name.to_lowercase(), style)).or_insert_with_key(|(name, _)| {
        let is_of_family = |face: &&FaceInfo| face.families.iter().any(|(family, _)| family.to_lowercase() == *name);
        let family: Vec<_> = DATABASE.faces().filter(is_of_family).flat_map(styles_in).collect();
        let chosen = if family.is_empty() { by_full_name(name, style, &ALL_STYLES) } else { in_family(&family, style) };
        chosen?.load().ok_or(MissingFont::Family)
    })
}

fn in_family(family: &[InstalledStyle], style: Style) -> Result<&InstalledStyle, MissingFont> {
    let weight = if style.bold { BOLD_WEIGHT } else { REGULAR_WEIGHT };
    family.iter().filter(|one| one.style() == style).min_by_key(|one| one.distance(weight)).ok_or(MissingFont::Style)
}

/// Bold and italic are added to the named style, and all else about it is kept.
fn by_full_name<'a>(name: &str, style: Style, all: &'a [InstalledStyle]) -> Result<&'a InstalledStyle, MissingFont> {
    let name = key(name);
    let called =
        all.iter().filter(|one| one.aliases.contains(&name) || key(&(one.family().to_owned() + &one.name)) == name);
    let is_alias = |one: &InstalledStyle| key(&(one.family().to_owned() + &one.name)) != name;
    let named = called.min_by_key(|one| (is_alias(one), one.italic, one.distance(REGULAR_WEIGHT)));
    let named = named.ok_or(MissingFont::Family)?;
    let (bolder, italic) = (style.bold && !named.style().bold, style.italic || named.italic);
    if !bolder && italic == named.italic {
        return Ok(named);
    }
    let is_kin = |one: &&InstalledStyle| {
        (one.family(), one.width, one.italic, one.variant()) == (named.family(), named.width, italic, named.variant())
            && if bolder { one.style().bold } else { one.weight == named.weight }
    };
    all.iter().filter(is_kin).min_by_key(|one| one.distance(BOLD_WEIGHT)).ok_or(MissingFont::Style)
}
