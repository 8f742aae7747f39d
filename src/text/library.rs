//! Finding faces by name, among the embedded fonts first and the installed ones after.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use fontdb::{Database, Source};

use super::font::{Font, Style};
use super::installed::{self, ALL_STYLES, DATABASE, MissingFont};

pub const DEFAULT_FAMILY: &str = "DejaVu Sans";
pub const MONO_FAMILY: &str = "DejaVu Sans Mono";
pub const SERIF_FAMILY: &str = "DejaVu Serif";
/// Built into the program, so a design that keeps to them prints alike everywhere.
pub const EMBEDDED_FAMILIES: [&str; 4] = [DEFAULT_FAMILY, "DejaVu Sans Condensed", MONO_FAMILY, SERIF_FAMILY];
const SANS: usize = 0;
const MONO: usize = 2;

/// The names under which makers publish OCR-B.
const OCR_B_FAMILIES: [&str; 4] = ["OCR B", "OCRB", "OCR-B", "OCR B Std"];

type FontFile = fn() -> &'static [u8];

/// Of each embedded family: regular, bold, italic and bold italic.
const EMBEDDED_FILES: [[FontFile; 4]; 4] = {
    use dejavu::{sans, sans_condensed as condensed, sans_mono as mono, serif};
    [
        [sans::regular, sans::bold, sans::oblique, sans::bold_oblique],
        [condensed::regular, condensed::bold, condensed::oblique, condensed::bold_oblique],
        [mono::regular, mono::bold, mono::oblique, mono::bold_oblique],
        [serif::regular, serif::bold, serif::italic, serif::bold_italic],
    ]
};

impl Font {
    pub fn sans(style: Style) -> Self {
        embedded(SANS, style)
    }

    pub fn mono(style: Style) -> Self {
        embedded(MONO, style)
    }

    /// That very face or none: nothing is substituted, and no style is imitated. The name is a family's, or that of
    /// one of its styles, such as "Roboto Light".
    pub fn find(family: &str, style: Style) -> Result<Self, MissingFont> {
        let family = family.trim();
        match EMBEDDED_FAMILIES.iter().position(|name| name.eq_ignore_ascii_case(family)) {
            Some(index) => Ok(embedded(index, style)),
            None => installed::find(family, style),
        }
    }

    pub fn ocr_b() -> Option<Self> {
        OCR_B_FAMILIES.iter().find_map(|family| installed::find(family, Style::REGULAR).ok())
    }
}

pub struct Family {
    pub name: &'static str,
    /// Of its installed styles, from light to heavy. Each, after the family's name and a space, names a font.
    pub styles: Vec<&'static str>,
}

/// The embedded families, then the installed ones in alphabetical order. The first call searches the disk.
pub fn families() -> &'static [Family] {
    static FAMILIES: LazyLock<Vec<Family>> = LazyLock::new(|| {
        let mut styles: Vec<_> = ALL_STYLES.iter().collect();
        styles.sort_by_key(|style| (style.order(), &style.name));
        let mut installed = BTreeMap::<_, Vec<&str>>::new();
        for style in styles {
            let names = installed.entry(style.family()).or_default();
            if !style.name.is_empty() && !names.contains(&style.name.as_str()) {
                names.push(&style.name);
            }
        }
        let embedded = EMBEDDED_FAMILIES.map(|name| (name, installed.remove(name).unwrap_or_default()));
        embedded.into_iter().chain(installed).map(|(name, styles)| Family { name, styles }).collect()
    });
    &FAMILIES
}

/// The families that have every word of the query in their names, and then the styles that do.
#[cfg(any(test, feature = "gui"))]
pub fn search_fonts(query: &str) -> impl Iterator<Item = (&'static str, Option<&'static str>)> + use<> {
    let query = query.to_lowercase();
    // The usual four styles of an embedded family are a click away, and need nothing installed.
    let is_embedded = |family, style: &str| {
        let is_usual = |word| ["Book", "Bold", "Italic", "Oblique"].contains(&word);
        EMBEDDED_FAMILIES.contains(&family) && style.split(' ').all(is_usual)
    };
    let styles = families().iter().flat_map(|family| family.styles.iter().map(|style| (family.name, *style)));
    let styles = styles.filter(move |(family, style)| !is_embedded(*family, style));
    let all =
        families().iter().map(|family| (family.name, None)).chain(styles.map(|(family, style)| (family, Some(style))));
    all.filter(move |(family, style)| {
        let name = format!("{family} {}", style.unwrap_or_default()).to_lowercase();
        query.split_whitespace().all(|word| name.contains(word))
    })
}

/// The embedded and the installed faces, for the text in SVG pictures.
pub fn all_faces() -> Arc<Database> {
    static FACES: LazyLock<Arc<Database>> = LazyLock::new(|| {
        let mut faces = Database::new();
        for file in EMBEDDED_FILES.as_flattened() {
            faces.load_font_source(Source::Binary(Arc::new(file())));
        }
        for face in DATABASE.faces() {
            faces.push_face_info(face.clone());
        }
        Arc::new(faces)
    });
    FACES.clone()
}

fn embedded(family: usize, style: Style) -> Font {
    static LOADED: [[OnceLock<Font>; 4]; 4] = [const { [const { OnceLock::new() }; 4] }; 4];
    let face = usize::from(style.bold) + 2 * usize::from(style.italic);
    let load = || Font::load(EMBEDDED_FAMILIES[family], style, true, (EMBEDDED_FILES[family][face](), 0), &[]);
    *LOADED[family][face].get_or_init(|| load().expect("the embedded fonts are sound"))
}
