//! A matrix symbol in its picture, and the reference images that the picture gives of it.

use super::alignment::Alignment;
use super::examination::Leeway;
use super::mesh::Mesh;
use super::print::{Print, centre};
use super::reference::Reference;
use super::rendering::rendering;
use super::view;
use crate::grade::Tone;
use crate::grade::artwork::Rendering;
use crate::grade::conditions::{Conditions, is_red};
use crate::grade::image_quality::{ImageQuality, Lighting, Symptoms, is_fine_and_sharp};
use crate::grade::restore::{Foreknown, Lean, MatrixSubject, PrintedModules, Restored};
use crate::grade::source::Source;
use crate::grade::statistics::percentile;
use crate::grade::surface::Surface;
use crate::scan::ReadGrid;
use crate::units::Length;

/// The doubt of a restored module's modulation: the least, and the multiple of the print's roughness that is added.
const LEAST_DOUBT: f32 = 0.01;
const DOUBT_FROM_ROUGHNESS: f32 = 2.0;
/// Blur hides how bad the worst modules are, so only this share of the doubt is in the print's favour.
const KIND_SHARE: f32 = 0.3;
/// In pixels: the doubt of where a crossing lies.
const CROSSING_DOUBT: f32 = 0.25;
/// An unsharp mask of this amount draws halos that can be seen.
const PLAIN_SHARPENING: f32 = 0.3;

pub type RestoredModules = Restored<PrintedModules>;

pub struct Subject<'a> {
    pub print: &'a Print<'a>,
    pub mesh: Mesh,
    pub rendering: Rendering,
    pub source: Source,
    /// As the picture's edges show them, in modules.
    pub growth: [f32; 2],
    blur: f32,
    /// The channel that is graded, and the grey.
    surface: Surface<'a>,
    grey: Surface<'a>,
    foreknown: Foreknown,
    pixel: Option<Length>,
}

impl<'a> Subject<'a> {
    /// `None` unless the picture shows the whole symbol.
    pub fn of(print: &'a Print, read: &ReadGrid, conditions: &Conditions<'a>) -> Option<Self> {
        let Conditions { grey, pixel, .. } = *conditions;
        let Alignment { mesh, growth, blur, .. } = Alignment::of(print, &read.centres, &grey)?;
        print.places(0).all(|place| grey.image.contains(mesh.at(centre(place)))).then_some(())?;
        let rendering = rendering(grey.image, print, &mesh, grey.squares);
        let (surface, source) = (conditions.surface(rendering), conditions.source(rendering));
        let foreknown = conditions.foreknown(source);
        Some(Self { print, mesh, rendering, source, growth, blur, surface, grey, foreknown, pixel })
    }

    /// The X-dimension, where the picture has a scale.
    pub fn module(&self) -> Option<Length> {
        self.pixel.map(|pixel| pixel * f64::from(self.mesh.frame.module_pixels))
    }

    /// Whether there was no camera to undo.
    pub fn is_exact(&self) -> bool {
        let is_reflectance = self.foreknown.tone() == Tone::Linear;
        self.rendering == Rendering::Artwork
            || (is_reflectance && is_fine_and_sharp(self.mesh.frame.module_pixels, self.blur))
    }

    /// Whether the label is known to have lain flat and square.
    pub fn is_flat(&self) -> bool {
        (self.is_exact() || matches!(self.source, Source::Scan)) && !view::shows_perspective(&self.mesh.frame)
    }

    pub fn image_quality(&self, lighting: Lighting, restored: Option<&RestoredModules>) -> ImageQuality {
        let (frame, blur) = (&self.mesh.frame, self.blur);
        let has_halos = restored.is_some_and(|restored| restored.processing().sharpening > PLAIN_SHARPENING);
        let mut quality = match self.rendering {
            Rendering::Artwork => ImageQuality::of_artwork(frame),
            Rendering::BlackAndWhite => ImageQuality::of_black_and_white(frame),
            Rendering::Greys => ImageQuality::of(
                Symptoms { blur, lighting, has_halos, has_one_threshold: true },
                self.surface.image,
                frame,
                self.pixel,
            ),
        };
        restored.inspect(|restored| quality.correct(restored));
        quality
    }

    /// `None` where there is no camera to undo, or it cannot be. The aperture's `diameter` is in modules.
    pub fn restored(&self, diameter: f32) -> Option<RestoredModules> {
        if self.is_exact() || self.rendering != Rendering::Greys {
            return None;
        }
        let subject = MatrixSubject {
            surface: self.surface,
            size: self.print.size,
            is_dark: &|place| self.print.is_dark(place),
            quiet_zone: self.print.quiet_zone as f32,
            pitches: self.mesh.pitches(),
            growth: self.growth,
            diameter,
        };
        Restored::of_matrix(&subject, |x, y| self.mesh.point(x, y), self.foreknown)
    }

    pub fn plain_reference(&self, diameter: f32) -> Reference<'static> {
        Reference::of_picture(&self.surface, self.print, &self.mesh, diameter)
    }

    pub fn restored_reference<'b>(&self, restored: &'b RestoredModules, lean: Lean) -> Reference<'b> {
        Reference::of_restored(self.source.view(restored, self.foreknown.tone(), lean).through_aperture(), self.print)
    }

    pub fn leeway(&self, restored: &RestoredModules, lean: Lean) -> Leeway {
        let doubt = LEAST_DOUBT + DOUBT_FROM_ROUGHNESS * restored.flaws().roughness;
        Leeway {
            modulation: -lean.sign() * doubt * if lean == Lean::Kind { KIND_SHARE } else { 1.0 },
            crossing: -lean.sign() * CROSSING_DOUBT / self.mesh.frame.module_pixels,
        }
    }

    pub fn has_red_ink(&self) -> bool {
        is_red([self.surface, self.grey].map(|surface| {
            let usual = |is_dark: bool| {
                let modules = self.print.places(0).filter(|&place| self.print.is_dark(place) == is_dark);
                percentile(modules.map(|place| surface.at(self.mesh.at(centre(place)))).collect(), 0.5)
            };
            (usual(true), usual(false))
        }))
    }
}
