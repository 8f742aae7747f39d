//! Finding faces by name, among the embedded fonts first and the installed ones after.

use std::collections::{BTreeSet, HashMap};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use fontdb::{Database, FaceInfo, Stretch};

use super::Font;

pub const DEFAULT_FAMILY: &str = "DejaVu Sans";
pub const MONO_FAMILY: &str = "DejaVu Sans Mono";
/// Built into the program, so a design that keeps to them prints alike everywhere.
pub const EMBEDDED_FAMILIES: [&str; 4] = [DEFAULT_FAMILY, "DejaVu Sans Condensed", MONO_FAMILY, "DejaVu Serif"];
const SANS: usize = 0;
const MONO: usize = 2;

/// The names under which makers publish OCR-B.
const OCR_B_FAMILIES: [&str; 4] = ["OCR B", "OCRB", "OCR-B", "OCR B Std"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub bold: bool,
    pub italic: bool,
}

impl Style {
    pub const REGULAR: Self = Self { bold: false, italic: false };
    pub const BOLD: Self = Self { bold: true, italic: false };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MissingFont {
    Family,
    /// The family is installed, but not in that style.
    Style,
}

impl Font {
    pub fn sans(style: Style) -> Self {
        embedded(SANS, style)
    }

    pub fn mono(style: Style) -> Self {
        embedded(MONO, style)
    }

    /// That very face or none: nothing is substituted, and no style is imitated.
    pub fn find(family: &str, style: Style) -> Result<Self, MissingFont> {
        let family = family.trim();
        match EMBEDDED_FAMILIES.iter().position(|name| name.eq_ignore_ascii_case(family)) {
            Some(index) => Ok(embedded(index, style)),
            None => installed(family, style),
        }
    }

    pub fn ocr_b() -> Option<Self> {
        OCR_B_FAMILIES.iter().find_map(|family| installed(family, Style::REGULAR).ok())
    }
}

/// The embedded families, then the installed ones in alphabetical order. The first call searches the disk.
pub fn families() -> &'static [String] {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let installed: BTreeSet<_> = INSTALLED.faces().filter_map(own_family).collect();
        let others = installed.into_iter().filter(|name| !EMBEDDED_FAMILIES.contains(name));
        EMBEDDED_FAMILIES.into_iter().chain(others).map(str::to_owned).collect()
    });
    &NAMES
}

fn embedded(family: usize, style: Style) -> Font {
    use dejavu::{sans, sans_condensed as condensed, sans_mono as mono, serif};
    type File = fn() -> &'static [u8];
    const FILES: [[File; 4]; 4] = [
        [sans::regular, sans::bold, sans::oblique, sans::bold_oblique],
        [condensed::regular, condensed::bold, condensed::oblique, condensed::bold_oblique],
        [mono::regular, mono::bold, mono::oblique, mono::bold_oblique],
        [serif::regular, serif::bold, serif::italic, serif::bold_italic],
    ];
    static LOADED: [[OnceLock<Font>; 4]; 4] = [const { [const { OnceLock::new() }; 4] }; 4];
    let face = usize::from(style.bold) + 2 * usize::from(style.italic);
    *LOADED[family][face].get_or_init(|| {
        Font::load(EMBEDDED_FAMILIES[family], style, FILES[family][face](), 0).expect("the embedded fonts are sound")
    })
}

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

fn own_family(face: &FaceInfo) -> Option<&str> {
    face.families.first().map(|(name, _)| name.as_str())
}

fn installed(family: &str, style: Style) -> Result<Font, MissingFont> {
    type Found = HashMap<(String, Style), Result<Font, MissingFont>>;
    static FOUND: LazyLock<Mutex<Found>> = LazyLock::new(Mutex::default);
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    *found.entry((family.to_lowercase(), style)).or_insert_with_key(|(family, _)| load_installed(family, style))
}

/// Some slanted faces, such as Debian's of OCR-B, say so only in their names.
fn style_of(face: &FaceInfo) -> Style {
    let is_named_so = ["Italic", "Oblique"].iter().any(|word| face.post_script_name.contains(word));
    Style { bold: face.weight.0 >= 600, italic: face.style != fontdb::Style::Normal || is_named_so }
}

fn load_installed(family: &str, style: Style) -> Result<Font, MissingFont> {
    let named = |face: &&FaceInfo| face.families.iter().any(|(name, _)| name.to_lowercase() == family);
    let mut faces = INSTALLED.faces().filter(named).peekable();
    faces.peek().ok_or(MissingFont::Family)?;
    // Outlined and inverted variants often share the family and every attribute; the plain one's name adds least
    // to the words for its style.
    let distance = |face: &&FaceInfo| {
        let weight = face.weight.0.abs_diff(if style.bold { 700 } else { 400 });
        let words = ["Regular", "Roman", "Book", "Bold", "Italic", "Oblique"];
        let bare_name = words.iter().fold(face.post_script_name.clone(), |name, word| name.replace(word, ""));
        (face.stretch != Stretch::Normal, weight, bare_name.len(), face.post_script_name.clone())
    };
    let face = faces.filter(|face| style_of(face) == style).min_by_key(distance).ok_or(MissingFont::Style)?;
    let name = own_family(face).unwrap_or(family);
    let load = |data: &[u8], index| Font::load(name, style, data.to_vec().leak(), index);
    INSTALLED.with_face_data(face.id, load).flatten().ok_or(MissingFont::Family)
}
