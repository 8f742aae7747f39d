//! What a page draws, found without decoding an image.

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, Paint, SoftMask, TransformExt, interpret_page,
};
use hayro::hayro_syntax::object::Stream;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, PathEl, Rect, Shape};

use super::streams::check_image;
use crate::failure::catch_panic;
use crate::imaging::fault::{Fault, MAX_PIXELS};

/// The shortest Code 39 has this many bars.
pub const FEWEST_BARS: usize = 15;
/// In points. Writers round a page's size to whole ones.
pub const SLACK: f64 = 1.0;
/// Far more than a sheet of the smallest labels takes. Forms that draw each other can ask for any number.
const MOST_OPERATIONS: usize = 2_000_000;
/// A scan in layers has a background, a foreground and a mask.
const MOST_IMAGE_PIXELS: u64 = 4 * MAX_PIXELS;
/// In dots. labelproof's own bars lie two hundredths inside theirs.
const OFF_THE_DOT: f64 = 0.03;

/// Places are in points from the top left corner of the upright page.
#[derive(Default)]
pub struct Contents {
    pub page: Rect,
    pub images: Vec<PlacedImage>,
    /// The number of visible outlines. A bar is one.
    pub shapes: usize,
    pub has_text: bool,
    /// The coordinates in which the first row of bars stands on whole numbers, as a label program writes them.
    pub page_from_dots: Option<Affine>,
    /// Whether an image is cut or blended.
    has_effects: bool,
    /// `None` for a clip that is no rectangle.
    clips: Vec<Option<Rect>>,
    operations: usize,
    image_pixels: u64,
    fault: Option<Fault>,
}

/// An image, or the mask of one.
#[derive(Clone, Copy)]
pub struct PlacedImage {
    pub page_from_pixels: Affine,
    pub size: (u32, u32),
    pub is_mask: bool,
}

impl PlacedImage {
    pub fn pixels(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.0.into(), self.size.1.into())
    }

    pub fn bounds(&self) -> Rect {
        self.page_from_pixels.transform_rect_bbox(self.pixels())
    }
}

/// Runs the page's instructions. `device_from_page` starts from the places that [`Contents`] uses.
pub fn play<'a>(
    page: &Page<'a>,
    device_from_page: Affine,
    settings: InterpreterSettings,
    device: &mut impl Device<'a>,
) {
    let (transform, bounds) = (device_from_page * upright(page), device_from_page.transform_rect_bbox(bounds(page)));
    let mut context = Context::new(transform, bounds, &InterpreterCache::new(), page.xref(), settings);
    interpret_page(page, &mut context, device);
}

/// From the file's own coordinates, with the page's crop and rotation.
pub fn upright(page: &Page) -> Affine {
    page.initial_transform(true).to_kurbo()
}

fn bounds(page: &Page) -> Rect {
    let (width, height) = page.render_dimensions();
    Rect::new(0.0, 0.0, width.into(), height.into())
}

impl Contents {
    pub fn of(page: &Page, is_file_cut_short: bool) -> Result<Self, Fault> {
        let mut contents = Self { page: bounds(page), ..Self::default() };
        let played = catch_panic(|| play(page, Affine::IDENTITY, InterpreterSettings::default(), &mut contents));
        if let Some(fault) = contents.fault.take() {
            return Err(fault);
        }
        played.map_err(Fault::Damaged)?;
        // hayro passes over what it cannot find, such as one layer of a scan. A sound file may name parts that it
        // neither has nor uses, so they count only where there is another sign of damage.
        let named = &page.resources().x_objects;
        let lacks_a_part = || {
            (page.raw().contains_key(b"Contents") && page.page_stream().is_none())
                || named.keys().any(|name| page.resources().get_x_object(&name).is_none())
        };
        if (is_file_cut_short || contents.is_blank()) && lacks_a_part() {
            return Err(Fault::damaged("the page's content is missing"));
        }
        Ok(contents)
    }

    pub fn is_blank(&self) -> bool {
        self.images.is_empty() && self.shapes == 0 && !self.has_text
    }

    pub fn is_images_alone(&self) -> bool {
        self.shapes == 0 && !self.has_text && !self.has_effects
    }

    /// hayro cannot be told to stop, so this unwinds to [`Self::of`].
    fn give_up(&mut self, fault: Fault) -> ! {
        self.fault = Some(fault);
        std::panic::resume_unwind(Box::new(()))
    }

    fn count_operation(&mut self) {
        self.operations += 1;
        if self.operations > MOST_OPERATIONS {
            self.give_up(Fault::TooComplex);
        }
    }

    fn add_image(&mut self, stream: &Stream, image: PlacedImage) {
        self.image_pixels = self.image_pixels.saturating_add(u64::from(image.size.0) * u64::from(image.size.1));
        match check_image(stream, image.size) {
            Err(fault) => self.give_up(fault),
            Ok(()) if self.image_pixels > MOST_IMAGE_PIXELS => self.give_up(Fault::TooComplex),
            Ok(()) if image.bounds().intersect(self.page).area() > 0.0 => self.images.push(image),
            Ok(()) => {}
        }
    }
}

impl<'a> Device<'a> for Contents {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        self.count_operation();
        let is_white = matches!(&props.paint, Paint::Color(colour) if colour.to_rgba().to_rgba8()[..3] == [255; 3]);
        if matches!(mode, DrawMode::Invisible) || (is_white && self.is_blank()) {
            return;
        }
        let shapes = path.elements().iter().filter(|element| matches!(element, PathEl::MoveTo(_))).count();
        self.shapes += shapes;
        if shapes >= FEWEST_BARS && self.page_from_dots.is_none() {
            let mut coordinates = path.elements().iter().filter_map(PathEl::end_point).flat_map(|at| [at.x, at.y]);
            let is_on_dots = coordinates.all(|coordinate| (coordinate - coordinate.round()).abs() < OFF_THE_DOT);
            self.page_from_dots = is_on_dots.then_some(props.transform);
        }
    }

    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, mode: &DrawMode) {
        self.count_operation();
        self.has_text |= !matches!(mode, DrawMode::Invisible);
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.count_operation();
        let (stream, is_mask) = match &image {
            Image::Stencil(stencil) => (stencil.stream(), true),
            Image::Raster(raster) => (raster.stream(), false),
        };
        let placed = PlacedImage { page_from_pixels: props.transform, size: (image.width(), image.height()), is_mask };
        let shown = placed.bounds().intersect(self.page);
        let spares = |clip: &Option<Rect>| clip.is_some_and(|clip| clip.inflate(SLACK, SLACK).contains_rect(shown));
        self.has_effects |= !self.clips.iter().all(spares);
        let masks: [&[u8]; 2] = [b"SMask", b"Mask"];
        let is_opaque = !is_mask && !masks.iter().any(|key| stream.dict().contains_key(key));
        // Some programs hide the recognised text under the scan.
        if is_opaque && !self.has_effects && shown.inflate(SLACK, SLACK).contains_rect(self.page) {
            (self.shapes, self.has_text, self.page_from_dots) = (0, false, None);
        }
        self.add_image(stream, placed);
        if let Some(mask) = masks.iter().find_map(|key| stream.dict().get::<Stream>(key))
            && let (Some(width), Some(height)) = (mask.dict().get::<u32>(b"Width"), mask.dict().get::<u32>(b"Height"))
        {
            let Rect { x1, y1, .. } = placed.pixels();
            let scale = Affine::scale_non_uniform(x1 / f64::from(width), y1 / f64::from(height));
            let page_from_pixels = props.transform * scale;
            self.add_image(&mask, PlacedImage { page_from_pixels, size: (width, height), is_mask: true });
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.count_operation();
        let bounds = clip.path.bounding_box();
        self.clips.push((bounds.area() - clip.path.area().abs() < SLACK).then_some(bounds));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
        _: bool,
        _: bool,
    ) {
        self.count_operation();
        self.has_effects |= opacity < 1.0 || mask.is_some() || blend != BlendMode::Normal;
    }

    fn pop_transparency_group(&mut self) {}
}
