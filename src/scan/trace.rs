//! Pictures of what each stage of reading saw.

use std::io::Cursor;

use image::{ImageFormat, ImageResult, Rgb, RgbImage};

use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;

/// Smaller pictures are enlarged, so that the lines leave the modules visible.
const COMFORTABLE_SIDE: usize = 2000;
const MOST_ENLARGEMENT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Located,
    Probes,
    Characters,
    Symbols,
}

impl Stage {
    const ALL: [Self; 4] = [Self::Located, Self::Probes, Self::Characters, Self::Symbols];

    fn name(self) -> &'static str {
        match self {
            Self::Located => "1-located",
            Self::Probes => "2-probes",
            Self::Characters => "3-characters",
            Self::Symbols => "4-symbols",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Pen {
    Neutral,
    Good,
    Doubtful,
    Bad,
}

impl Pen {
    fn colour(self) -> Rgb<u8> {
        Rgb(match self {
            Self::Neutral => [0, 110, 255],
            Self::Good => [0, 220, 0],
            Self::Doubtful => [255, 190, 0],
            Self::Bad => [255, 0, 0],
        })
    }
}

struct Line {
    stage: Stage,
    pen: Pen,
    from: Point,
    to: Point,
}

/// By default it records nothing.
#[derive(Default)]
pub struct Trace(Option<Vec<Line>>);

pub struct StagePicture {
    /// Fit for a file name, and sorts in the order of the stages.
    pub stage: &'static str,
    pub png: Vec<u8>,
}

impl Trace {
    pub fn recording() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn is_recording(&self) -> bool {
        self.0.is_some()
    }

    pub fn line(&mut self, stage: Stage, pen: Pen, from: Point, to: Point) {
        if let Some(lines) = &mut self.0 {
            lines.push(Line { stage, pen, from, to });
        }
    }

    pub fn outline(&mut self, stage: Stage, pen: Pen, outline: Quad) {
        let corners = outline.corners();
        (0..4).for_each(|side| self.line(stage, pen, corners[side], corners[(side + 1) % 4]));
    }

    pub fn pictures(&self, image: &GreyImage) -> ImageResult<Vec<StagePicture>> {
        let zoom = (COMFORTABLE_SIDE / image.width().max(image.height()).max(1)).clamp(1, MOST_ENLARGEMENT);
        let faded = |x: u32, y: u32| Rgb([40 + image.row(y as usize / zoom)[x as usize / zoom] / 4 * 3; 3]);
        let picture = |stage: Stage| {
            let mut canvas = RgbImage::from_fn((image.width() * zoom) as u32, (image.height() * zoom) as u32, faded);
            for line in self.0.iter().flatten().filter(|line| line.stage == stage) {
                draw(&mut canvas, line.from * zoom as f32, line.to * zoom as f32, line.pen.colour());
            }
            let mut png = Vec::new();
            canvas.write_to(&mut Cursor::new(&mut png), ImageFormat::Png)?;
            Ok(StagePicture { stage: stage.name(), png })
        };
        Stage::ALL.into_iter().map(picture).collect()
    }
}

fn draw(canvas: &mut RgbImage, from: Point, to: Point, colour: Rgb<u8>) {
    let steps = (from.distance(to) as u32).clamp(1, 2 * (canvas.width() + canvas.height()).max(1));
    let points = (0..=steps).map(|step| from.lerp(to, step as f32 / steps as f32));
    for point in points.filter(|point| point.x >= 0.0 && point.y >= 0.0) {
        if let Some(pixel) = canvas.get_pixel_mut_checked(point.x as u32, point.y as u32) {
            *pixel = colour;
        }
    }
}
