//! Lines, boxes and ellipses.

use super::frame::UprightFrame;
use crate::geometry::Point;
use crate::label::{LineObject, ShapeObject};
use crate::page::{Bars, Mark, Shape};
use crate::units::{DotRect, Length, Resolution};

/// Across and down. However thin, a line is one dot.
pub fn thickness_in_dots(thickness: Length, resolution: Resolution) -> (i32, i32) {
    let [across, down] = [resolution.across, resolution.down].map(|dpi| dpi.nearest_dots(thickness).0.max(1));
    (across, down)
}

pub fn line(line: &LineObject, frame: UprightFrame) -> Vec<Mark> {
    let (colour, (across, down)) = (frame.target.ink(line.colour), thickness_in_dots(line.thickness, frame.resolution));
    match (frame.dots.width, frame.dots.height) {
        (0, 0) => Vec::new(),
        (width, 0) => vec![Mark::rectangle(DotRect::new(0, -down / 2, width, down), colour)],
        (0, height) => vec![Mark::rectangle(DotRect::new(-across / 2, 0, across, height), colour)],
        (width, height) => {
            let end = Point::new(width as f32, height as f32);
            // The normal is found on paper, where a right angle is one even if the dots are not square.
            let on_paper = Point::new(end.x / across as f32, end.y / down as f32);
            let half = Point::new(-on_paper.y * across as f32, on_paper.x * down as f32) * (0.5 / on_paper.length());
            vec![Mark::Shape(Shape::polygon(&[half, half * -1.0, end - half, end + half], colour))]
        }
    }
}

pub fn rounded_box(shape: &ShapeObject, frame: UprightFrame) -> Vec<Mark> {
    let radius = shape.corner.min(frame.size.width / 2.0).min(frame.size.height / 2.0);
    let [across, down] = [frame.resolution.across, frame.resolution.down].map(|dpi| dpi.dots(radius) as f32);
    filled_and_outlined(shape, Point::new(across, down), frame)
}

pub fn ellipse(shape: &ShapeObject, frame: UprightFrame) -> Vec<Mark> {
    filled_and_outlined(shape, Point::new(frame.dots.width as f32, frame.dots.height as f32) * 0.5, frame)
}

fn filled_and_outlined(shape: &ShapeObject, radius: Point, frame: UprightFrame) -> Vec<Mark> {
    let (outer, square) = (frame.dots, radius == Point::default());
    if outer.is_empty() {
        return Vec::new();
    }
    let solid = |rect, radius, colour| match square {
        true => Mark::rectangle(rect, frame.target.ink(colour)),
        false => Mark::Shape(Shape::rounded(rect, radius, frame.target.ink(colour))),
    };
    if shape.thickness <= Length::ZERO {
        return Vec::from_iter(shape.fill.map(|fill| solid(outer, radius, fill)));
    }
    let (across, down) = thickness_in_dots(shape.thickness, frame.resolution);
    let (inner, inner_radius) = (outer.grown(-across, -down), radius - Point::new(across as f32, down as f32));
    let colour = frame.target.ink(shape.colour);
    match shape.fill {
        _ if inner.is_empty() => vec![solid(outer, radius, shape.colour)],
        Some(fill) => vec![solid(outer, radius, shape.colour), solid(inner, inner_radius, fill)],
        None if square => {
            let level = [0, inner.bottom()].map(|y| DotRect::new(0, y, outer.width, down));
            let upright = [0, inner.right()].map(|x| DotRect::new(x, inner.y, across, inner.height));
            vec![Mark::Bars(Bars { rects: [level, upright].concat(), colour })]
        }
        None => vec![Mark::Shape(Shape::rounded(outer, radius, colour).with_hole(inner, inner_radius))],
    }
}
