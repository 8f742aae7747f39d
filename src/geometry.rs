//! Points and outlines in a picture.

use std::ops::{Add, Mul, Sub};

use serde::Serialize;

/// In pixels, with y downwards. Pixel (0, 0) covers the square from (0, 0) to (1, 1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f32 {
        (self - other).length()
    }

    pub fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A symbol's corners without its quiet zones, named as in the upright symbol: left is the start pattern's side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Quad {
    pub top_left: Point,
    pub top_right: Point,
    pub bottom_right: Point,
    pub bottom_left: Point,
}

impl Quad {
    /// The parallelogram that reaches `right` and `down` from its centre, and as far the other ways.
    pub fn about(centre: Point, right: Point, down: Point) -> Self {
        Self {
            top_left: centre - right - down,
            top_right: centre + right - down,
            bottom_right: centre + right + down,
            bottom_left: centre - right + down,
        }
    }

    /// In order round the outline.
    pub fn corners(&self) -> [Point; 4] {
        [self.top_left, self.top_right, self.bottom_right, self.bottom_left]
    }

    pub fn centre(&self) -> Point {
        (self.top_left + self.top_right + self.bottom_right + self.bottom_left) * 0.25
    }

    /// The point that lies these shares of the way from the left side to the right, and from the top to the bottom.
    pub fn at(&self, right: f32, down: f32) -> Point {
        self.top_left.lerp(self.bottom_left, down).lerp(self.top_right.lerp(self.bottom_right, down), right)
    }

    /// Whether either holds the other's centre.
    pub fn shares_place_with(&self, other: &Self) -> bool {
        self.contains(other.centre()) || other.contains(self.centre())
    }

    pub fn contains(&self, point: Point) -> bool {
        let corners = self.corners();
        let sides = [0, 1, 2, 3].map(|i| (corners[(i + 1) % 4] - corners[i]).cross(point - corners[i]));
        sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)
    }
}
