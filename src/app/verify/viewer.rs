//! A picture of any size on the screen, with zoom and pan.

use std::sync::{Arc, Weak};

use eframe::egui::{
    Color32, ColorImage, InputState, Pos2, Rect, Response, Sense, TextureFilter, TextureHandle, TextureOptions, Ui,
    Vec2, pos2, vec2,
};

use crate::geometry::{Point, Quad};
use crate::imaging::{GreyImage, Picture};

const MARGIN: f32 = 10.0;
/// Screen points to a pixel.
const LARGEST_SCALE: f32 = 16.0;
/// Along each side of a block of pixels that becomes one. It bounds the work on a huge scan.
const MOST_SAMPLES: usize = 3;

/// Takes the picture's points to the screen and back.
#[derive(Clone, Copy)]
pub struct Placement {
    origin: Pos2,
    scale: f32,
}

impl Placement {
    pub fn on_screen(self, point: Point) -> Pos2 {
        self.origin + vec2(point.x, point.y) * self.scale
    }

    pub fn in_picture(self, position: Pos2) -> Point {
        let offset = (position - self.origin) / self.scale;
        Point::new(offset.x, offset.y)
    }
}

/// Left, top, width and height, in blocks of `step` pixels.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    blocks: [usize; 4],
    step: usize,
}

#[derive(Default)]
pub struct Viewer {
    /// The part of the picture, in its pixels, that fills the view. Without one, all of it.
    region: Option<Rect>,
    picture_size: Vec2,
    drawn: Option<(Weak<Picture>, Part, TextureHandle)>,
}

impl Viewer {
    pub fn is_zoomed(&self) -> bool {
        self.region.is_some()
    }

    pub fn zoom_to(&mut self, outline: Option<Quad>) {
        let bounds = outline.map(|outline| Rect::from_points(&outline.corners().map(|at| pos2(at.x, at.y))));
        self.region = bounds.map(|bounds| bounds.expand(0.12 * bounds.size().max_elem()));
    }

    /// Takes all the room that is left.
    pub fn ui(&mut self, ui: &mut Ui, picture: &Arc<Picture>) -> (Response, Placement) {
        let (area, response) =
            ui.allocate_exact_size(ui.available_size().max(Vec2::splat(40.0)), Sense::click_and_drag());
        let size = vec2(picture.grey.width() as f32, picture.grey.height() as f32).max(Vec2::splat(1.0));
        if std::mem::replace(&mut self.picture_size, size) != size {
            self.region = None;
        }
        let (room, whole) = (area.shrink(MARGIN), Rect::from_min_size(Pos2::ZERO, size));
        let place = |region: Rect| {
            let scale = (room.size() / region.size()).min_elem().min(LARGEST_SCALE);
            Placement { origin: room.center() - region.center().to_vec2() * scale, scale }
        };
        let before = place(self.region.unwrap_or(whole));
        let wheel = |input: &InputState| input.zoom_delta() * (input.smooth_scroll_delta().y / 200.0).exp();
        let factor = if response.hovered() { ui.input(wheel) } else { 1.0 };
        if factor != 1.0 || response.dragged() {
            let (pointer, scale) = (response.hover_pos().unwrap_or(room.center()), before.scale * factor);
            let (held, scale) = (before.in_picture(pointer - response.drag_delta()), scale.min(LARGEST_SCALE));
            let centre = whole.clamp(pos2(held.x, held.y) + (room.center() - pointer) / scale);
            let is_zoomed = scale > place(whole).scale * 1.001;
            self.region = is_zoomed.then(|| Rect::from_center_size(centre, room.size() / scale));
        }
        let placement = place(self.region.unwrap_or(whole));
        self.paint(ui, picture, area, placement);
        (response, placement)
    }

    fn paint(&mut self, ui: &Ui, picture: &Arc<Picture>, area: Rect, placement: Placement) {
        let image = &picture.grey;
        let [from, to] = [area.min, area.max].map(|corner| placement.in_picture(corner));
        let largest = ui.input(|input| input.max_texture_side) - 2;
        let longest = ((to.x - from.x).max(to.y - from.y) as usize).min(image.width().max(image.height()));
        let step = ((1.0 / (placement.scale * ui.pixels_per_point())) as usize).max(longest.div_ceil(largest)).max(1);
        let span = |from: f32, to: f32, size: usize| {
            let end = (to as usize / step + 1).min(size / step);
            let start = (from as usize / step).min(end);
            (start, end - start)
        };
        let ((left, width), (top, height)) = (span(from.x, to.x, image.width()), span(from.y, to.y, image.height()));
        if width == 0 || height == 0 {
            return;
        }
        let part = Part { blocks: [left, top, width, height], step };
        // Enlarged pixels stay square, so that too few of them are plain to see.
        let magnification = if placement.scale > 3.0 { TextureFilter::Nearest } else { TextureFilter::Linear };
        let options = TextureOptions { magnification, ..TextureOptions::LINEAR };
        let source = Arc::downgrade(picture);
        let texture = match self.drawn.take() {
            Some((drawn, drawn_part, texture)) if drawn.ptr_eq(&source) && drawn_part == part => texture,
            Some((_, _, mut texture)) => {
                texture.set(reduced(image, part), options);
                texture
            }
            None => ui.ctx().load_texture("verified picture", reduced(image, part), options),
        };
        let corner = |x: usize, y: usize| placement.on_screen(Point::new((x * step) as f32, (y * step) as f32));
        let rect = Rect::from_min_max(corner(left, top), corner(left + width, top + height));
        ui.painter_at(area).image(texture.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
        self.drawn = Some((source, part, texture));
    }
}

fn reduced(image: &GreyImage, Part { blocks: [left, top, width, height], step }: Part) -> ColorImage {
    let samples = step.min(MOST_SAMPLES);
    let offsets: Vec<_> = (0..samples).map(|sample| (2 * sample + 1) * step / (2 * samples)).collect();
    let (mut pixels, mut sums) = (Vec::with_capacity(width * height), vec![0u16; width]);
    for y in top..top + height {
        sums.fill(0);
        for (down, across) in offsets.iter().flat_map(|down| offsets.iter().map(move |across| (down, across))) {
            let levels = image.row(y * step + down)[left * step + across..].iter().step_by(step);
            sums.iter_mut().zip(levels).for_each(|(sum, &level)| *sum += u16::from(level));
        }
        let share = 1.0 / (samples * samples) as f32;
        pixels.extend(sums.iter().map(|&sum| Color32::from_gray((f32::from(sum) * share + 0.5) as u8)));
    }
    ColorImage::new([width, height], pixels)
}
