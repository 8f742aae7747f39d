//! Picture files, a page at a time.

use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use super::fault::{Fault, guarded};
use super::name::PictureName;
use super::pdf::PdfFile;
use super::picture::Picture;
use super::single;
use super::tiff::TiffFile;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// For file dialogs. A file is known by its content, whatever it is called.
pub const PICTURE_FILE_EXTENSIONS: [&str; 13] =
    ["pdf", "tif", "tiff", "png", "jpg", "jpeg", "bmp", "gif", "pgm", "ppm", "pbm", "pnm", "webp"];
/// For a file that is held in memory. A TIFF on a disk is read piece by piece, and may have any length.
const MAX_FILE_BYTES: u64 = 620_000_000;

/// One picture in a file, not yet decoded. It is cheap to clone, and any thread may decode it.
#[derive(Clone)]
pub struct Original {
    pub name: PictureName,
    /// `None` until the file has been opened.
    file: Option<Result<Arc<OpenFile>, Failure>>,
}

impl Original {
    /// Stands for a file that has not been looked into yet.
    pub fn unopened(path: &Path) -> Self {
        Self { name: PictureName::whole(path), file: None }
    }

    /// Each page of the file. A file that cannot be opened counts as one page, whose decoding says why.
    pub fn pages_of(path: &Path) -> impl ExactSizeIterator<Item = Self> + use<> {
        let (file, path) = (OpenFile::open(path).map(Arc::new), path.to_owned());
        let pages = file.as_ref().map_or(1, |file| file.pages());
        (0..pages).map(move |index| Self {
            name: PictureName { file: path.clone(), page: (pages > 1).then_some(index + 1) },
            file: Some(file.clone()),
        })
    }

    /// Upright, as the file says. A grey picture may reuse the memory of `spare`, which saves time in a batch.
    pub fn decode(&self, spare: Vec<u8>) -> Result<Picture, Failure> {
        let file = self.file.clone().unwrap_or_else(|| OpenFile::open(&self.name.file).map(Arc::new))?;
        let index = self.name.page.map_or(0, |page| page - 1);
        guarded(|| file.page(index, spare)).map_err(|fault| fault.failure(&self.name))
    }
}

impl fmt::Debug for Original {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.name, out)
    }
}

#[cfg(any(test, feature = "internals"))]
impl Picture {
    /// The file's first page.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        Original::unopened(path).decode(Vec::new())
    }

    /// Like [`Self::open`], for a file's content that messages call `name`.
    #[cfg(test)]
    pub fn from_bytes(bytes: &[u8], name: &Path) -> Result<Self, Failure> {
        let file = OpenFile::of(Box::new(Cursor::new(bytes.to_vec())), name).map(Arc::new);
        Original { name: PictureName::whole(name), file: Some(file) }.decode(Vec::new())
    }
}

trait Input: BufRead + Seek + Send {}

impl<T: BufRead + Seek + Send> Input for T {}

enum OpenFile {
    Single(Mutex<Box<dyn Input>>),
    Tiff(TiffFile),
    Pdf(PdfFile),
}

impl OpenFile {
    fn open(path: &Path) -> Result<Self, Failure> {
        let file = File::open(path).map_err(|error| files::read_failure(path, &error))?;
        if file.metadata().is_ok_and(|found| found.is_file()) {
            Self::of(Box::new(BufReader::new(file)), path)
        } else {
            Self::of(Box::new(Cursor::new(files::read_from(file, path, MAX_FILE_BYTES)?)), path)
        }
    }

    fn of(mut input: Box<dyn Input>, path: &Path) -> Result<Self, Failure> {
        let unreadable = |error| files::read_failure(path, &error);
        let length = input.seek(std::io::SeekFrom::End(0)).map_err(unreadable)?;
        input.rewind().map_err(unreadable)?;
        let head = input.fill_buf().map_err(unreadable)?;
        let opened = if TiffFile::is_one(head) {
            guarded(|| TiffFile::open(input, length).map(Self::Tiff))
        } else if length > MAX_FILE_BYTES {
            return Err(Failure::input(msg!("file-too-large", path = path, megabytes = MAX_FILE_BYTES / 1_000_000)));
        } else if image::guess_format(head).is_err() && PdfFile::is_one(head) {
            let mut bytes = Vec::with_capacity(length as usize);
            input.take(length).read_to_end(&mut bytes).map_err(unreadable)?;
            guarded(|| PdfFile::open(bytes).map(Self::Pdf))
        } else {
            Ok(Self::Single(Mutex::new(input)))
        };
        opened.map_err(|fault| fault.failure(&PictureName::whole(path)))
    }

    /// At least one. Where the end of a file is lost, one more page stands for all that is missing.
    fn pages(&self) -> usize {
        match self {
            Self::Single(_) => 1,
            Self::Tiff(tiff) => tiff.pages(),
            Self::Pdf(pdf) => pdf.pages(),
        }
    }

    fn page(&self, index: usize, spare: Vec<u8>) -> Result<Picture, Fault> {
        match self {
            Self::Single(input) => single::read(&mut *input.lock().unwrap_or_else(PoisonError::into_inner), spare),
            Self::Tiff(tiff) => tiff.page(index),
            Self::Pdf(pdf) => pdf.page(index),
        }
    }
}

#[cfg(test)]
mod tests {
    use image::{DynamicImage, ImageBuffer, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage};

    use super::*;
    use crate::failure::Cause;
    use crate::imaging::{GreyImage, png_bytes};

    fn saved(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
        let mut file = Cursor::new(Vec::new());
        image.into().write_to(&mut file, format).unwrap();
        file.into_inner()
    }

    fn opened(bytes: &[u8]) -> Result<Picture, Failure> {
        Picture::from_bytes(bytes, Path::new("a"))
    }

    #[test]
    fn every_format_gives_luma_and_red() {
        use ImageFormat::*;
        for format in [Png, Jpeg, Bmp, Pnm, Tiff, WebP] {
            let picture = opened(&saved(RgbImage::from_pixel(16, 8, Rgb([200, 40, 40])), format)).unwrap();
            assert_eq!((picture.grey.width(), picture.grey.height(), picture.dpi), (16, 8, None), "{format:?}");
            assert!(picture.grey.pixels()[0].abs_diff(88) <= 2, "{format:?}");
            assert!(picture.red_or_grey().pixels()[0].abs_diff(200) <= 3, "{format:?}");
        }
    }

    #[test]
    fn transparent_black_is_white_paper() {
        let image = RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, 255 * x as u8]));
        let picture = opened(&saved(image, ImageFormat::Png)).unwrap();
        assert_eq!((picture.grey.pixels(), picture.red), (&[255, 0][..], None));
    }

    #[test]
    fn the_ground_is_black_only_where_white_would_hide_the_bars() {
        let (clear, white, black) = ([255, 255, 255, 0], [255; 4], [0, 0, 0, 255]);
        for (why, row, expected) in [
            ("white bars", [clear, white, clear, white, clear, clear], [0, 255, 0, 255, 0, 0]),
            ("and a dark mark", [white, clear, white, clear, white, black], [255, 0, 255, 0, 255, 0]),
            ("a label with a clear margin", [clear, black, white, black, white, clear], [255, 0, 255, 0, 255, 255]),
        ] {
            let picture = opened(&saved(RgbaImage::from_fn(6, 1, |x, _| Rgba(row[x as usize])), ImageFormat::Png));
            assert_eq!(picture.unwrap().grey.pixels(), expected, "{why}");
        }
    }

    #[test]
    fn a_sensors_few_bits_are_spread_over_the_whole_range() {
        for (why, levels, expected) in [
            ("8 bits", [20, 255], [20, 255]),
            ("10 bits", [80, 900], [20, 224]),
            ("12 bits", [320, 4095], [20, 255]),
            ("dark stock in 16 bits, which must stay dark", [1285, 15_420], [5, 60]),
        ] {
            let image = ImageBuffer::<Luma<u16>, _>::from_raw(2, 1, levels.to_vec()).unwrap();
            for format in [ImageFormat::Png, ImageFormat::Tiff] {
                assert_eq!(opened(&saved(image.clone(), format)).unwrap().grey.pixels(), expected, "{why}, {format:?}");
            }
        }
    }

    #[test]
    fn exif_orientation_6_turns_the_picture_clockwise() {
        let mut file = Vec::new();
        let mut encoder = image::codecs::png::PngEncoder::new(&mut file);
        encoder.set_exif_metadata(b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0".to_vec()).unwrap();
        encoder.write_image(&[1, 2, 3, 4, 5, 6], 3, 2, image::ExtendedColorType::L8).unwrap();
        assert_eq!(opened(&file).unwrap().grey, GreyImage::from_pixels(2, 3, vec![4, 1, 5, 2, 6, 3]).unwrap());
    }

    #[test]
    fn bad_files_are_refused_with_their_cause() {
        let png = png_bytes(&GreyImage::from_fn(64, 64, |x, y| (x * y) as u8));
        for (why, bytes, key) in [
            ("a forged header", &b"P5 60000 60000 255 x"[..], "picture-too-large"),
            ("one endless row", b"P5 100000 1 255 x", "picture-too-large"),
            ("fewer pixels than promised", b"P5 100 100 255 x", "picture-damaged"),
            ("cut short", &png[..png.len() / 2], "picture-damaged"),
            ("not a picture", b"part,lot", "picture-unknown-format"),
            ("the first line of a PDF", b"%PDF-1.7", "picture-damaged"),
            ("the first bytes of a TIFF", b"II*\0\x08\0\0\0", "picture-damaged"),
            ("empty", b"", "picture-unknown-format"),
        ] {
            let failure = opened(bytes).unwrap_err();
            assert_eq!((failure.cause, failure.message.key()), (Cause::Input, key), "{why}");
        }
    }
}
