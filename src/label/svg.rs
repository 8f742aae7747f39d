//! SVG pictures. resvg draws them; this file keeps it from reading other files, and notes all that it leaves out.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{Cursor, Read};
use std::sync::{Arc, Mutex, Once, PoisonError};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use fontdb::{Family, Query, Stretch, Weight};
use image::{ImageFormat, ImageReader, RgbaImage};
use resvg::usvg::roxmltree::{Document, Node, ParsingOptions};
use resvg::usvg::{self, FontFamily, FontResolver, FontStyle, ImageHrefResolver, ImageKind, Tree};
use tiny_skia::{Pixmap, Transform};

use super::limits::{MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, MAX_SVG_DEPTH};
use crate::i18n::{Message, msg, shortened};
use crate::text::{DEFAULT_FAMILY, MONO_FAMILY, SERIF_FAMILY, all_faces};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// Elements that show something in a browser or in Inkscape, and that resvg passes over without a word.
const UNDRAWN: [&str; 12] = [
    "foreignObject",
    "flowRoot",
    "textArea",
    "altGlyph",
    "mesh",
    "meshgradient",
    "hatch",
    "solidcolor",
    "solidColor",
    "video",
    "iframe",
    "canvas",
];
/// Elements that change a picture once it is shown.
const LIVE: [&str; 6] = ["script", "set", "animate", "animateColor", "animateMotion", "animateTransform"];
/// SVG pictures within one another.
const MAX_EMBEDDING: usize = 4;
/// Of a file's own words in a message.
const QUOTED_CHARACTERS: usize = 100;

/// Where a picture is not drawn as its file says. Only the first of each kind is kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shortfalls {
    /// A part is certainly missing, so the picture must not print.
    pub omission: Option<Message>,
    /// It may look different from what its author saw.
    pub doubt: Option<Message>,
}

pub struct Svg {
    tree: Tree,
    shortfalls: Shortfalls,
}

impl Svg {
    /// Whether the file is XML, or packed as SVGZ is.
    pub fn may_be(bytes: &[u8]) -> bool {
        let start = UTF_8.decode(&bytes[..bytes.len().min(1000)]).0;
        bytes.starts_with(&GZIP_MAGIC) || start.trim_start().starts_with('<')
    }

    /// The error says what is wrong with the file.
    pub fn parse(bytes: &[u8]) -> Result<Self, Message> {
        let reader = Reader::default();
        let (tree, doubt) = with_first_warning(|| reader.tree(bytes, 0));
        let mut shortfalls = reader.shortfalls.into_inner().unwrap_or_else(PoisonError::into_inner);
        shortfalls.doubt = shortfalls.doubt.or(doubt);
        Ok(Self { tree: tree?, shortfalls })
    }

    /// In CSS pixels.
    pub fn size(&self) -> (f64, f64) {
        (self.tree.size().width().into(), self.tree.size().height().into())
    }

    /// Stretched to this many pixels.
    pub fn draw(&self, width: u32, height: u32) -> Option<(RgbaImage, Shortfalls)> {
        let (mut pixmap, size) = (Pixmap::new(width, height)?, self.tree.size());
        let stretch = Transform::from_scale(width as f32 / size.width(), height as f32 / size.height());
        let ((), doubt) = with_first_warning(|| resvg::render(&self.tree, stretch, &mut pixmap.as_mut()));
        let mut shortfalls = self.shortfalls.clone();
        shortfalls.doubt = shortfalls.doubt.or(doubt);
        if pixmap.pixels().iter().all(|pixel| pixel.alpha() == 0) {
            shortfalls.doubt.get_or_insert(msg!("label-svg-blank"));
        }
        Some((RgbaImage::from_raw(width, height, pixmap.take_demultiplied())?, shortfalls))
    }
}

#[derive(Default)]
struct Reader {
    shortfalls: Mutex<Shortfalls>,
    /// Of the pictures embedded so far.
    pixels: Mutex<u64>,
}

impl Reader {
    fn omit(&self, what: Message) {
        self.shortfalls.lock().unwrap_or_else(PoisonError::into_inner).omission.get_or_insert(what);
    }

    fn doubt(&self, what: Message) {
        self.shortfalls.lock().unwrap_or_else(PoisonError::into_inner).doubt.get_or_insert(what);
    }

    fn omit_outside(&self, address: &str) {
        self.omit(msg!("label-svg-outside", address = shortened(address, QUOTED_CHARACTERS)));
    }

    fn tree(&self, bytes: &[u8], embedding: usize) -> Result<Tree, Message> {
        let damaged = |detail: String| msg!("label-svg-damaged", detail = shortened(&detail, QUOTED_CHARACTERS));
        let bytes = unpacked(bytes)?;
        let text = decoded(&bytes);
        let document = Document::parse_with_options(&text, ParsingOptions { allow_dtd: true, ..Default::default() });
        let document = document.map_err(|error| damaged(error.to_string()))?;
        if document.root_element().tag_name().name() != "svg" {
            return Err(msg!("label-svg-other-xml"));
        }
        self.look_through(&document);
        let resolve_data = move |_: &str, data: Arc<Vec<u8>>, _: &usvg::Options| {
            let embedded = self.embedded(data, embedding);
            embedded.or_else(|| {
                self.omit(msg!("label-svg-embedded"));
                None
            })
        };
        let resolve_string = |address: &str, _: &usvg::Options| {
            match address.trim_start().starts_with("data:") {
                true => self.omit(msg!("label-svg-embedded")),
                false => self.omit_outside(address),
            }
            None
        };
        let select_fallback = |character: char, _: &[fontdb::ID], _: &mut Arc<fontdb::Database>| {
            self.omit(msg!("label-svg-glyph", character = character));
            None
        };
        let options = usvg::Options {
            font_family: DEFAULT_FAMILY.to_owned(),
            max_depth: MAX_SVG_DEPTH,
            image_href_resolver: ImageHrefResolver {
                resolve_data: Box::new(resolve_data),
                resolve_string: Box::new(resolve_string),
            },
            font_resolver: FontResolver {
                select_font: Box::new(|font, faces| {
                    *faces = all_faces();
                    self.face(font, faces)
                }),
                select_fallback: Box::new(select_fallback),
            },
            ..usvg::Options::default()
        };
        Tree::from_xmltree(&document, &options).map_err(|error| match error {
            usvg::Error::InvalidSize => damaged(error.to_string()),
            _ => msg!("label-svg-too-complex", depth = MAX_SVG_DEPTH),
        })
    }

    /// Notes what resvg would skip in silence.
    fn look_through(&self, document: &Document) {
        let ids: HashSet<_> = document.descendants().filter_map(|node| node.attribute("id")).collect();
        if let Some(sheet) =
            document.root().children().filter_map(|node| node.pi()).find(|pi| pi.target == "xml-stylesheet")
        {
            self.omit_outside(sheet.value.unwrap_or_default());
        }
        let is_svg =
            |node: &Node| node.is_element() && matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE));
        for element in document.descendants().filter(is_svg) {
            let name = element.tag_name().name();
            // In a switch, the next element is the author's own stand-in. Inkscape leaves empty text frames behind.
            let has_stand_in = element.parent().is_some_and(|parent| parent.has_tag_name("switch"))
                && element.next_sibling_element().is_some();
            let has_text = || {
                element
                    .descendants()
                    .any(|node| node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty()))
            };
            if UNDRAWN.contains(&name) && !has_stand_in && (name != "flowRoot" || has_text()) {
                self.omit(msg!("label-svg-element", element = name));
            } else if LIVE.contains(&name) {
                self.doubt(msg!("label-picture-animated"));
            } else if name == "style" {
                element.children().filter_map(|node| node.text()).for_each(|css| self.look_through_style(css));
            }
            for attribute in element.attributes() {
                let value = attribute.value().trim();
                match (attribute.name(), value.strip_prefix('#')) {
                    ("href", _) if matches!(name, "a" | "script" | "color-profile") => {}
                    ("href", Some(id)) if !ids.contains(id) => {
                        self.doubt(msg!("label-svg-dangling", id = shortened(id, QUOTED_CHARACTERS)));
                    }
                    ("href", None) if !matches!(name, "image" | "feImage") && !value.is_empty() => {
                        self.omit_outside(value)
                    }
                    ("href", _) => {}
                    _ if attribute.namespace().is_none() => self.look_through_style(value),
                    _ => {}
                }
            }
        }
    }

    fn look_through_style(&self, css: &str) {
        let quotes = |character: char| character.is_whitespace() || matches!(character, '"' | '\'');
        let addresses = css.split("url(").skip(1).filter_map(|rest| Some(rest.split(')').next()?.trim_matches(quotes)));
        let imports =
            css.split("@import").skip(1).filter_map(|rest| Some(rest.split(';').next()?.trim_matches(quotes)));
        let is_inside = |address: &&str| address.starts_with('#') || address.starts_with("data:");
        if let Some(address) = addresses.chain(imports).find(|address| !is_inside(address)) {
            self.omit_outside(address);
        } else if css.contains("@font-face") {
            self.doubt(msg!("label-svg-own-font"));
        }
    }

    /// Decoded once here, since resvg would skip a damaged picture and puts no limit on its size.
    fn embedded(&self, data: Arc<Vec<u8>>, embedding: usize) -> Option<ImageKind> {
        if Svg::may_be(&data) {
            return (embedding < MAX_EMBEDDING)
                .then(|| self.tree(&data, embedding + 1).ok())
                .flatten()
                .map(ImageKind::SVG);
        }
        let reader = || ImageReader::new(Cursor::new(&data[..])).with_guessed_format().ok();
        let (width, height) = reader()?.into_dimensions().ok()?;
        let mut pixels = self.pixels.lock().unwrap_or_else(PoisonError::into_inner);
        *pixels += u64::from(width) * u64::from(height);
        let picture = reader().filter(|_| *pixels <= MAX_PICTURE_PIXELS)?.decode().ok()?;
        let mut png = Cursor::new(Vec::new());
        picture.into_rgba8().write_to(&mut png, ImageFormat::Png).ok()?;
        Some(ImageKind::PNG(Arc::new(png.into_inner())))
    }

    /// The first of the text's own families that is there. Nothing else stands in for them.
    fn face(&self, font: &usvg::Font, faces: &fontdb::Database) -> Option<fontdb::ID> {
        use Stretch::*;
        let names = font.families().iter().map(|family| match family {
            FontFamily::Named(name) => name.as_str(),
            FontFamily::Serif => SERIF_FAMILY,
            FontFamily::Monospace => MONO_FAMILY,
            // Inkscape's usual font is the first of these.
            FontFamily::SansSerif | FontFamily::Cursive | FontFamily::Fantasy => DEFAULT_FAMILY,
        });
        let names: Vec<_> =
            names.map(|name| if name.eq_ignore_ascii_case("sans") { DEFAULT_FAMILY } else { name }).collect();
        let known = |name: &&str| {
            faces.faces().flat_map(|face| &face.families).find(|(known, _)| known.eq_ignore_ascii_case(name))
        };
        let families: Vec<_> = names.iter().filter_map(known).map(|(name, _)| Family::Name(name)).collect();
        let style = if font.style() == FontStyle::Normal { fontdb::Style::Normal } else { fontdb::Style::Italic };
        let stretches = [
            UltraCondensed,
            ExtraCondensed,
            Condensed,
            SemiCondensed,
            Normal,
            SemiExpanded,
            Expanded,
            ExtraExpanded,
            UltraExpanded,
        ];
        let stretch = stretches[font.stretch() as usize];
        let face = faces.query(&Query { families: &families, weight: Weight(font.weight()), stretch, style });
        if face.is_none() {
            self.omit(msg!("label-svg-font", font = shortened(&names.join(", "), QUOTED_CHARACTERS)));
        }
        face
    }
}

/// resvg would unpack a file of any size.
fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Message> {
    if !bytes.starts_with(&GZIP_MAGIC) {
        return Ok(bytes.into());
    }
    let mut plain = Vec::new();
    match flate2::read::GzDecoder::new(bytes).take(MAX_PICTURE_BYTES + 1).read_to_end(&mut plain) {
        Ok(length) if length as u64 <= MAX_PICTURE_BYTES => Ok(plain.into()),
        Ok(_) => Err(msg!("label-svg-too-large", megabytes = MAX_PICTURE_BYTES / 1_000_000)),
        Err(error) => Err(msg!("label-svg-damaged", detail = error.to_string())),
    }
}

/// resvg reads only UTF-8, and CorelDRAW and older Illustrators write other encodings.
fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = start.split_once("encoding=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes())).unwrap_or(WINDOWS_1252);
    // A byte order mark overrules either.
    if str::from_utf8(bytes).is_ok() { UTF_8 } else { declared }.decode(bytes).0
}

thread_local!(static FIRST_WARNING: RefCell<Option<String>> = const { RefCell::new(None) });

/// resvg tells only the log of what it could not read or draw.
struct WarningLog;

impl log::Log for WarningLog {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        ["usvg", "resvg", "simplecss"].iter().any(|source| metadata.target().starts_with(source))
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            FIRST_WARNING.with_borrow_mut(|first| *first = first.take().or_else(|| Some(record.args().to_string())));
        }
    }

    fn flush(&self) {}
}

fn with_first_warning<T>(work: impl FnOnce() -> T) -> (T, Option<Message>) {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        log::set_logger(&WarningLog).ok();
        log::set_max_level(log::LevelFilter::Warn);
    });
    FIRST_WARNING.take();
    let outcome = work();
    (
        outcome,
        FIRST_WARNING.take().map(|detail| msg!("label-svg-warning", detail = shortened(&detail, QUOTED_CHARACTERS))),
    )
}
