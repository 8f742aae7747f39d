//! Pictures, each stored once however many labels show it.

use std::collections::HashMap;

use lopdf::{Document, ObjectId, Stream, dictionary};

use super::deflate::Deflater;
use crate::page::{Pixels, Raster};

#[derive(Default)]
pub struct Pictures {
    indices: HashMap<u64, usize>,
    /// Each with its transparency, if it has any.
    streams: Vec<(Stream, Option<Stream>)>,
    bytes_held: usize,
}

impl Pictures {
    pub fn index_of(&mut self, raster: &Raster) -> usize {
        *self.indices.entry(raster.id()).or_insert_with(|| {
            let (picture, alpha) = streams(raster);
            self.bytes_held += picture.content.len() + alpha.as_ref().map_or(0, |alpha| alpha.content.len());
            self.streams.push((picture, alpha));
            self.streams.len() - 1
        })
    }

    pub fn bytes_held(&self) -> usize {
        self.bytes_held
    }

    /// In the order of their indices.
    pub fn embed(self, document: &mut Document) -> Vec<ObjectId> {
        let embed = |(mut picture, alpha): (Stream, Option<Stream>)| {
            if let Some(alpha) = alpha {
                picture.dict.set("SMask", document.add_object(alpha));
            }
            document.add_object(picture)
        };
        self.streams.into_iter().map(embed).collect()
    }
}

fn streams(raster: &Raster) -> (Stream, Option<Stream>) {
    let (width, height) = raster.size();
    let image = |mut own: lopdf::Dictionary, samples: &[u8]| {
        own.extend(&dictionary! {
            "Type" => "XObject",
            "Subtype" => "Image",
            "Width" => width as i64,
            "Height" => height as i64,
            "Filter" => "FlateDecode",
        });
        Stream::new(own, Deflater::default().deflate(samples))
    };
    match &raster.pixels {
        Pixels::Ink(bitmap) => {
            let mask =
                dictionary! { "ImageMask" => true, "BitsPerComponent" => 1, "Decode" => vec![1.into(), 0.into()] };
            (image(mask, bitmap.bytes()), None)
        }
        Pixels::Colour { rgba, .. } => {
            let pixels = rgba.as_chunks::<4>().0;
            let colours: Vec<_> = pixels.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect();
            let alpha: Vec<_> = pixels.iter().map(|pixel| pixel[3]).collect();
            let in_space = |space: &str| dictionary! { "ColorSpace" => space, "BitsPerComponent" => 8 };
            let is_clear_in_places = alpha.iter().any(|&alpha| alpha < 255);
            (image(in_space("DeviceRGB"), &colours), is_clear_in_places.then(|| image(in_space("DeviceGray"), &alpha)))
        }
    }
}
