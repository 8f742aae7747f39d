//! From widths in modules to rectangles of dots.

use crate::symbology::Symbol;
use crate::units::{DotRect, Dots};

/// The dots that a symbol is built from.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub module: Dots,
    /// Taken from every bar and given to the space after it, so that distances between like edges stay
    /// (ISO/IEC 15438:2015, Annex S).
    pub reduction: Dots,
}

impl Grid {
    /// Every element of one kind gets the same dots. A half is rounded up, which keeps a wide element wide.
    fn element(self, modules: f64) -> i32 {
        (modules * f64::from(self.module.0) + 0.5) as i32
    }

    /// Without the quiet zones.
    pub fn width(self, symbol: &Symbol) -> i32 {
        match symbol.row_height() {
            Some(_) => self.element(symbol.width()),
            None => symbol.row(0).into_iter().map(|modules| self.element(modules)).sum(),
        }
    }

    /// A bar that goes on unchanged through several rows, as in the start pattern, is one rectangle.
    pub fn rects(self, symbol: &Symbol, area: DotRect) -> Vec<DotRect> {
        let rows = symbol.row_count();
        let row_height = area.height / rows.max(1) as i32;
        let mut rects: Vec<DotRect> = Vec::new();
        let (mut above, mut here) = (Vec::<usize>::new(), Vec::new());
        for (row, y) in (0..rows).map(|row| (symbol.row(row), area.y + row as i32 * row_height)) {
            if rects.is_empty() {
                rects.reserve(rows * row.len().div_ceil(2));
            }
            let (mut x, mut candidate) = (area.x + self.reduction.0 / 2, 0);
            for pair in row.chunks(2) {
                let bar = DotRect::new(x, y, (self.element(pair[0]) - self.reduction.0).max(1), row_height);
                x += pair.iter().map(|modules| self.element(*modules)).sum::<i32>();
                while above.get(candidate).is_some_and(|index| rects[*index].x < bar.x) {
                    candidate += 1;
                }
                match above
                    .get(candidate)
                    .filter(|index| (rects[**index].x, rects[**index].width) == (bar.x, bar.width))
                {
                    Some(&index) => {
                        rects[index].height += row_height;
                        here.push(index);
                    }
                    None => {
                        here.push(rects.len());
                        rects.push(bar);
                    }
                }
            }
            std::mem::swap(&mut above, &mut here);
            here.clear();
        }
        rects
    }
}
