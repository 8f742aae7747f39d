//! CUPS raster, version 2 (the CUPS Raster Format specification): the dots that a driver passes on to its printer.

use std::io::{self, Write};

use super::pwg::{self, HEADER_BYTES, Pixel};
use crate::page::Bitmap;
use crate::units::{DotRect, Length, Rect, Resolution, Size};

/// A value that a driver's option gives to a field of the page header.
#[derive(Clone, Debug, PartialEq)]
pub enum HeaderValue {
    /// True is 1 and false is 0.
    Numbers(Vec<f64>),
    Text(String),
}

/// A paper size as a driver knows it.
#[derive(Clone, Debug, PartialEq)]
pub struct DriverPaper {
    pub name: String,
    pub size: Size,
    /// The part that the driver prints, from the top left corner.
    pub printable: Rect,
}

/// How the pages of one job are written for a driver.
#[derive(Clone, Debug, PartialEq)]
pub struct CupsRaster {
    header: Vec<u8>,
    area: DotRect,
    pixel: Pixel,
}

const TEXT_BYTES: usize = 64;
const COLOUR_ORDER: usize = 396;
const COLOUR_SPACE: usize = 400;
const BITS_PER_COLOUR: usize = 384;
/// Where the fields that a driver may set lie in the header. Sizes, copies and sides are ours to set.
const WHOLE_FIELDS: [(&str, usize); 25] = [
    ("AdvanceDistance", 256),
    ("AdvanceMedia", 260),
    ("Collate", 264),
    ("CutMedia", 268),
    ("InsertSheet", 300),
    ("Jog", 304),
    ("LeadingEdge", 308),
    ("ManualFeed", 320),
    ("MediaPosition", 324),
    ("MediaWeight", 328),
    ("MirrorPrint", 332),
    ("NegativePrint", 336),
    ("Orientation", 344),
    ("OutputFaceUp", 348),
    ("Separations", 360),
    ("TraySwitch", 364),
    ("cupsMediaPosition", 324),
    ("cupsMediaType", 380),
    ("cupsBitsPerColor", BITS_PER_COLOUR),
    ("cupsColorOrder", COLOUR_ORDER),
    ("cupsColorSpace", COLOUR_SPACE),
    ("cupsCompression", 404),
    ("cupsRowCount", 408),
    ("cupsRowFeed", 412),
    ("cupsRowStep", 416),
];
const TEXT_FIELDS: [(&str, usize); 7] = [
    ("MediaClass", 0),
    ("MediaColor", 64),
    ("MediaType", 128),
    ("OutputType", 192),
    ("cupsMarkerType", 1604),
    ("cupsRenderingIntent", 1668),
    ("cupsPageSizeName", 1732),
];

impl CupsRaster {
    /// Later `fields` overrule earlier ones. `None` if they ask for colours that we do not write.
    pub fn new(fields: &[(String, HeaderValue)], paper: &DriverPaper, resolution: Resolution) -> Option<Self> {
        let mut header = Header(vec![0; HEADER_BYTES]);
        header.wholes(BITS_PER_COLOUR, [1]);
        header.wholes(COLOUR_SPACE, [3]);
        header.set("cupsPageSizeName", &HeaderValue::Text(paper.name.clone()));
        fields.iter().for_each(|(name, value)| header.set(name, value));
        let pixel = Pixel::of(header.whole(COLOUR_SPACE), header.whole(BITS_PER_COLOUR))?;
        if pixel.colours > 1 && header.whole(COLOUR_ORDER) != 0 {
            return None;
        }

        // The width is rounded by itself, so that it never passes the head's by a dot.
        let (Resolution { across, down }, printable) = (resolution, paper.printable);
        let [x, width] = [printable.x, printable.width].map(|length| across.nearest_dots(length).0);
        let [y, height] = [printable.y, printable.height].map(|length| down.nearest_dots(length).0);
        let area = Some(DotRect::new(x, y, width, height)).filter(|area| !area.is_empty())?;
        let points = |length: Length| length.as_points() as f32;
        let size = [paper.size.width, paper.size.height].map(points);
        let bottom = paper.size.height - printable.bottom();
        let bounds = [printable.x, bottom, printable.right(), paper.size.height - printable.y].map(points);
        let rounded = |value: f32| value.round() as i32;
        let bits = (pixel.bits * pixel.colours) as i32;
        header.wholes(276, [across, down].map(|dpi| dpi.nominal() as i32)); // HWResolution
        header.wholes(284, bounds.map(rounded)); // ImagingBoundingBox
        header.wholes(312, [bounds[0], bounds[1]].map(rounded)); // Margins
        header.wholes(340, [1]); // NumCopies
        header.wholes(352, size.map(rounded)); // PageSize
        header.wholes(372, [width, height]);
        header.wholes(388, [bits, (width * bits + 7) / 8]); // cupsBitsPerPixel, cupsBytesPerLine
        header.wholes(420, [pixel.colours as i32]); // cupsNumColors
        header.reals(424, [1.0, size[0], size[1]]); // cupsBorderlessScalingFactor, cupsPageSize
        header.reals(436, bounds); // cupsImagingBBox
        Some(Self { header: header.0, area, pixel })
    }

    /// `page` is the whole paper, of which the driver gets the printable area.
    pub(super) fn write(&self, page: &Bitmap, out: &mut impl Write) -> io::Result<()> {
        let mut bitmap = Bitmap::blank(self.area.width as usize, self.area.height as usize);
        let (left, top) = (self.area.x as usize, self.area.y as usize);
        for y in top..page.height().min(top + bitmap.height()) {
            let inked_bytes = page.row(y).iter().enumerate().filter(|(_, byte)| **byte != 0);
            for x in inked_bytes.flat_map(|(byte, _)| 8 * byte..8 * byte + 8) {
                if (left..left + bitmap.width()).contains(&x) && page.is_ink(x, y) {
                    bitmap.set(x - left, y - top, true);
                }
            }
        }
        let mut data = self.header.clone();
        pwg::compress(&bitmap, self.pixel, &mut data);
        out.write_all(&data)
    }
}

struct Header(Vec<u8>);

impl Header {
    /// What is no field of the header is passed over, as CUPS does.
    fn set(&mut self, name: &str, value: &HeaderValue) {
        let listed = |fields: &[(&str, usize)]| fields.iter().find(|field| field.0 == name).map(|field| field.1);
        let numbered = |array: &str, first: usize, step: usize| {
            let index: usize = name.strip_prefix(array)?.parse().ok()?;
            (index < 16).then(|| first + index * step)
        };
        match value {
            HeaderValue::Text(text) => {
                if let Some(at) = listed(&TEXT_FIELDS).or(numbered("cupsString", 580, TEXT_BYTES)) {
                    let (field, length) = (&mut self.0[at..][..TEXT_BYTES], text.len().min(TEXT_BYTES - 1));
                    field.fill(0);
                    field[..length].copy_from_slice(&text.as_bytes()[..length]);
                }
            }
            HeaderValue::Numbers(numbers) => {
                let [number] = numbers[..] else { return };
                if let Some(at) = listed(&WHOLE_FIELDS).or(numbered("cupsInteger", 452, 4)) {
                    self.wholes(at, [number as i32]);
                } else if let Some(at) = numbered("cupsReal", 516, 4) {
                    self.reals(at, [number as f32]);
                }
            }
        }
    }

    fn whole(&self, at: usize) -> i32 {
        i32::from_be_bytes(std::array::from_fn(|byte| self.0[at + byte]))
    }

    fn wholes<const N: usize>(&mut self, at: usize, values: [i32; N]) {
        self.0[at..][..4 * N].copy_from_slice(values.map(i32::to_be_bytes).as_flattened());
    }

    fn reals<const N: usize>(&mut self, at: usize, values: [f32; N]) {
        self.0[at..][..4 * N].copy_from_slice(values.map(f32::to_be_bytes).as_flattened());
    }
}
