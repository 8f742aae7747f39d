//! A line or dot plot with labelled axes.

use std::ops::RangeInclusive;

use super::canvas::{Align, Canvas, Type, palette};
use super::document::Document;
use crate::geometry::Point;
use crate::i18n::decimal;
use crate::page::Colour;

/// In millimetres, left of and below the plot's frame.
const LABEL_ROOM: (f32, f32) = (8.0, 7.5);

#[derive(Clone, Debug)]
pub struct Axis {
    pub title: String,
    pub range: RangeInclusive<f32>,
}

/// In the axes' units.
#[derive(Clone, Debug)]
pub enum Series {
    Line(Vec<Point>, Colour),
    Dots(Vec<Point>, Colour),
    /// A dashed line across the plot at this height, with a caption.
    Level(f32, String, Colour),
    /// Shaded stretches of the horizontal axis.
    Bands(Vec<RangeInclusive<f32>>, Colour),
}

/// The series are drawn in order, so the first lies at the back.
#[derive(Clone, Debug)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

impl Axis {
    /// Where the value lies, from 0 to 1.
    fn share(&self, value: f32) -> f32 {
        ((value - self.range.start()) / (self.range.end() - self.range.start()).max(1e-6)).clamp(0.0, 1.0)
    }

    /// Round values, about `count` of them and no closer than 1, with their labels.
    fn ticks(&self, count: f32) -> impl Iterator<Item = (f32, String)> {
        let rough = ((self.range.end() - self.range.start()) / count).max(1.0);
        let power = 10f32.powf(rough.log10().floor());
        let step = [1.0, 2.0, 2.5, 5.0, 10.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|&step| step >= rough && step.fract() == 0.0);
        let (step, end) = (step.unwrap_or(rough), *self.range.end());
        let first = (self.range.start() / step).ceil();
        let values = (0..=2 * count as u16).map(move |index| (first + f32::from(index)) * step + 0.0);
        values.take_while(move |&value| value <= end).map(|value| (value, decimal(value.into(), 0)))
    }
}

impl Document {
    pub fn plot(&mut self, height: f32, plot: &Plot) {
        self.figure(height, |canvas, area| plot.draw(canvas, area));
    }
}

impl Plot {
    fn draw(&self, canvas: &mut Canvas, [left, top, width, height]: [f32; 4]) {
        canvas.text(left, top, Align::Left, Type::SMALL, &self.y.title);
        let (left, top) = (left + LABEL_ROOM.0, top + 5.0);
        let (width, height) = (width - LABEL_ROOM.0 - 1.0, height - 5.0 - LABEL_ROOM.1);
        let place = |point: &Point| {
            Point::new(left + width * self.x.share(point.x), top + height * (1.0 - self.y.share(point.y)))
        };
        let (bands, others): (Vec<_>, Vec<_>) =
            self.series.iter().partition(|series| matches!(series, Series::Bands(..)));
        let draw = |canvas: &mut Canvas, series: &Series| match series {
            Series::Line(points, colour) => canvas.line(points.iter().map(place), 0.2, *colour),
            Series::Dots(points, colour) => {
                points
                    .iter()
                    .map(place)
                    .for_each(|dot| canvas.rectangle([dot.x - 0.4, dot.y - 0.4, 0.8, 0.8], *colour));
            }
            Series::Level(value, caption, colour) => {
                let y = place(&Point::new(0.0, *value)).y;
                (0..(width / 2.0) as u16)
                    .for_each(|dash| canvas.rectangle([left + 2.0 * f32::from(dash), y - 0.1, 1.2, 0.2], *colour));
                canvas.text(
                    left + width,
                    top - 5.0,
                    Align::Right,
                    Type::SMALL.coloured(*colour),
                    &format!("- - {caption}"),
                );
            }
            Series::Bands(bands, colour) => {
                for [from, to] in
                    bands.iter().map(|band| [band.start(), band.end()].map(|&x| left + width * self.x.share(x)))
                {
                    canvas.rectangle([from, top, to - from, height], *colour);
                }
            }
        };
        bands.into_iter().for_each(|series| draw(canvas, series));
        for (value, label) in self.y.ticks(4.0) {
            let y = place(&Point::new(0.0, value)).y;
            canvas.rectangle([left, y - 0.05, width, 0.1], palette::RULE);
            canvas.text(left - 1.2, y - 1.6, Align::Right, Type::SMALL, &label);
        }
        for (value, label) in self.x.ticks(12.0) {
            let x = place(&Point::new(value, 0.0)).x;
            canvas.rectangle([x - 0.05, top + height, 0.1, 0.9], palette::FAINT);
            canvas.text(x, top + height + 0.9, Align::Centre, Type::SMALL, &label);
        }
        canvas.rectangle([left, top + height - 0.05, width, 0.1], palette::FAINT);
        canvas.text(left + width / 2.0, top + height + 4.0, Align::Centre, Type::SMALL, &self.x.title);
        others.into_iter().for_each(|series| draw(canvas, series));
    }
}
