//! A picture of one bit to the dot.

use crate::units::DotRect;

/// Rows from the top, each padded with zeros to whole bytes. The highest bit is the leftmost dot, and 1 is ink.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bitmap {
    width: usize,
    height: usize,
    bytes: Vec<u8>,
}

impl Bitmap {
    pub fn blank(width: usize, height: usize) -> Self {
        Self { width, height, bytes: vec![0; width.div_ceil(8) * height] }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn bytes_per_row(&self) -> usize {
        self.width.div_ceil(8)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.bytes[y * self.bytes_per_row()..][..self.bytes_per_row()]
    }

    /// The padding must stay clear.
    #[cfg(any(windows, test))]
    pub fn row_mut(&mut self, y: usize) -> &mut [u8] {
        let length = self.bytes_per_row();
        &mut self.bytes[y * length..][..length]
    }

    pub fn area(&self) -> DotRect {
        DotRect::new(0, 0, self.width as i32, self.height as i32)
    }

    pub fn is_ink(&self, x: usize, y: usize) -> bool {
        self.row(y)[x / 8] & (0x80 >> (x % 8)) != 0
    }

    pub fn set(&mut self, x: usize, y: usize, ink: bool) {
        let at = y * self.bytes_per_row() + x / 8;
        paint(&mut self.bytes[at], 0x80 >> (x % 8), ink);
    }

    /// Inks or clears the part of `rect` that lies on the bitmap.
    pub fn fill(&mut self, rect: DotRect, ink: bool) {
        let Some(rect) = rect.intersection(self.area()) else { return };
        let (left, last) = (rect.x as usize, rect.right() as usize - 1);
        let (head, tail) = (0xff >> (left % 8), 0xff << (7 - last % 8));
        let stride = self.bytes_per_row();
        for row in self.bytes.chunks_exact_mut(stride).skip(rect.y as usize).take(rect.height as usize) {
            match &mut row[left / 8..=last / 8] {
                [first, middle @ .., end] => {
                    paint(first, head, ink);
                    middle.fill(if ink { 0xff } else { 0 });
                    paint(end, tail, ink);
                }
                only => paint(&mut only[0], head & tail, ink),
            }
        }
    }
}

fn paint(byte: &mut u8, bits: u8, ink: bool) {
    *byte = if ink { *byte | bits } else { *byte & !bits };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn filling_stops_at_the_edges_and_leaves_the_padding_clear() {
        let mut bitmap = Bitmap::blank(20, 2);
        bitmap.fill(DotRect::new(3, -5, 99, 6), true);
        bitmap.fill(DotRect::new(9, 0, 2, 2), false);
        assert_eq!(bitmap.bytes(), [0b0001_1111, 0b1001_1111, 0b1111_0000, 0, 0, 0]);
    }
}
