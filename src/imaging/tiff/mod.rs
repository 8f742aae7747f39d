//! TIFF files, as scanners and fax machines write them.
//!
//! The `tiff` crate reads neither Group 3 fax, the reversed fill order, old-style JPEG nor palettes, and it will not
//! open a file whose first page lacks a tag that libtiff does without. So the directories are read here, and each
//! strip or tile goes to the crate for its compression.

mod colour;
mod compression;
mod directory;
mod jpeg;
mod layout;
mod samples;

use std::collections::HashSet;
use std::io::{Read, Seek};

use image::metadata::Orientation;

use self::directory::{Container, Directory, tag};
use self::layout::Layout;
use super::fault::{Fault, MAX_PAGES};
use super::picture::Picture;
use super::stated_dpi::{CM_PER_INCH, Density};

/// Every page may bring a thumbnail and a mask.
const MOST_DIRECTORIES: usize = 3 * MAX_PAGES;

pub struct TiffFile {
    container: Container,
    /// Where each page's directory lies.
    pages: Vec<u64>,
    is_cut_short: bool,
}

/// What a directory says that it holds.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Page,
    Reduced,
    Mask,
}

impl TiffFile {
    pub fn is_one(head: &[u8]) -> bool {
        matches!(head, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
    }

    pub fn open(input: impl Read + Seek + Send + 'static, length: u64) -> Result<Self, Fault> {
        let (container, mut next) = Container::open(input, length)?;
        let (mut found, mut visited) = (Vec::new(), HashSet::new());
        while next != 0 && visited.insert(next) {
            if visited.len() > MOST_DIRECTORIES {
                return Err(Fault::TooManyPages);
            }
            let directory = match container.directory(next) {
                Ok(directory) => directory,
                Err(fault) if found.is_empty() => return Err(fault),
                Err(_) => break,
            };
            found.push((next, role(&directory), directory.number(tag::WIDTH).unwrap_or(0)));
            next = directory.next;
        }
        // Some programs mark real pages as reduced, so a thumbnail must also be narrower than a page.
        let widest = found.iter().filter(|(_, role, _)| *role == Role::Page).map(|&(.., width)| width).max();
        found.retain(|&(_, role, width)| role == Role::Page || (role == Role::Reduced && Some(width) >= widest));
        match found.len() {
            0 => Err(Fault::damaged("no pages")),
            pages if pages > MAX_PAGES => Err(Fault::TooManyPages),
            _ => Ok(Self { container, pages: found.iter().map(|page| page.0).collect(), is_cut_short: next != 0 }),
        }
    }

    pub fn pages(&self) -> usize {
        self.pages.len() + usize::from(self.is_cut_short)
    }

    pub fn page(&self, index: usize) -> Result<Picture, Fault> {
        let directory = self.container.directory(*self.pages.get(index).ok_or(Fault::PagesLost)?)?;
        let mut layout = Layout::of(&directory)?;
        jpeg::take_old_stream_whole(&directory, &mut layout)?;
        let colours = colour::Model::of(&directory, &layout)?;
        let picture = colours.picture(samples::read(&directory, &layout, colours.channels())?, &layout);
        let picture = match self.density(&directory) {
            Some(density) => picture.at_density(density)?,
            None => picture,
        };
        let orientation = directory.number(tag::ORIENTATION).and_then(|code| Orientation::from_exif(code as u8));
        Ok(picture.turned(orientation.unwrap_or(Orientation::NoTransforms)))
    }

    /// `None` for a photograph, which its lens and exposure give away.
    fn density(&self, directory: &Directory) -> Option<Density> {
        let exif = directory.number(tag::EXIF).and_then(|offset| self.container.directory(offset).ok());
        if exif.is_some_and(|exif| tag::OF_A_CAMERA.iter().any(|&tag| exif.has(tag))) {
            return None;
        }
        let scale = match directory.number(tag::RESOLUTION_UNIT) {
            None | Some(2) => 1.0,
            Some(3) => CM_PER_INCH,
            Some(_) => return None,
        };
        let density = |tag| Some(directory.ratios(tag).first()? * scale);
        Some((density(tag::X_RESOLUTION)?, density(tag::Y_RESOLUTION)?))
    }
}

fn role(directory: &Directory) -> Role {
    match (directory.number(tag::NEW_SUBFILE_TYPE).unwrap_or(0), directory.number(tag::SUBFILE_TYPE)) {
        (flags, _) if flags & 4 != 0 => Role::Mask,
        (flags, old) if flags & 1 != 0 || old == Some(2) => Role::Reduced,
        _ => Role::Page,
    }
}
