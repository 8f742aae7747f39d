//! From widths in modules to rectangles of dots.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::symbology::{Geometry, Linear, Modules, Stacked};
use crate::units::{DotRect, Dots};

/// The dots that a symbol is built from.
#[derive(Clone, Copy, Debug)]
pub struct Pitch {
    pub module: Dots,
    /// Taken from every bar and given to the space after it, so that distances between like edges stay
    /// (ISO/IEC 15438:2015, Annex S).
    pub reduction: Dots,
    /// The same down the symbol. Only a matrix symbol, whose rows are as fine as its columns, needs it.
    pub reduction_down: Dots,
}

/// In dots: where bars make way for the human-readable text, or reach into it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reach {
    /// How much further down guard bars and an add-on's bars end.
    pub guards: i32,
    /// How much further down an add-on's bars start.
    pub add_on_drop: i32,
}

/// The bearer bars that lie inside `whole`: this `thick` above and below, and this `wide` at the sides.
pub fn bearers(whole: DotRect, thick: i32, wide: i32) -> impl Iterator<Item = DotRect> {
    let level = [whole.y, whole.y + whole.height - thick].map(|y| DotRect { y, height: thick, ..whole });
    let upright = [whole.x, whole.x + whole.width - wide].map(|x| DotRect { x, width: wide, ..whole.grown(0, -thick) });
    level.into_iter().chain(upright).filter(|rect| rect.width > 0 && rect.height > 0)
}

impl Pitch {
    /// Every element of one kind gets the same dots. A half is rounded up, which keeps a wide element wide.
    fn element(self, modules: f64) -> i32 {
        (modules * f64::from(self.module.0) + 0.5) as i32
    }

    /// Without the quiet zones.
    pub fn width(self, geometry: &Geometry) -> i32 {
        match geometry {
            Geometry::Linear(linear) => linear.runs.iter().map(|&modules| self.element(modules)).sum(),
            Geometry::Stacked(_) | Geometry::Matrix(_) => self.element(geometry.width()),
        }
    }

    /// The ink of a symbol whose bars fill `area`.
    pub fn rects(self, geometry: &Geometry, area: DotRect, reach: Reach) -> Vec<DotRect> {
        match geometry {
            Geometry::Linear(linear) => self.linear(linear, area, reach),
            Geometry::Stacked(stacked) => self.stacked(stacked, area),
            Geometry::Matrix(modules) => self.matrix(modules, area),
        }
    }

    /// Where each bar of a row that starts at `left` lies.
    fn bars<Run: Copy + Into<f64>>(self, runs: &[Run], left: i32) -> impl Iterator<Item = Range<i32>> {
        let mut x = left + self.reduction.0 / 2;
        runs.chunks(2).map(move |pair| {
            let bar = x..x + (self.element(pair[0].into()) - self.reduction.0).max(1);
            x += pair.iter().map(|&modules| self.element(modules.into())).sum::<i32>();
            bar
        })
    }

    fn linear(self, linear: &Linear, area: DotRect, reach: Reach) -> Vec<DotRect> {
        let rect = |(index, bar): (usize, Range<i32>)| {
            let holds_it = |runs: &Range<usize>| runs.contains(&(2 * index));
            let (is_guard, is_add_on) = (linear.guards.iter().any(holds_it), linear.add_on.iter().any(holds_it));
            let top = area.y + if is_add_on { reach.add_on_drop } else { 0 };
            let bottom = area.y + area.height + if is_guard || is_add_on { reach.guards } else { 0 };
            DotRect::new(bar.start, top, bar.end - bar.start, bottom - top)
        };
        self.bars(&linear.runs, area.x).enumerate().map(rect).collect()
    }

    fn stacked(self, stacked: &Stacked, area: DotRect) -> Vec<DotRect> {
        let mut bands = Bands::new(area.grown(self.reduction.0.abs(), 0), stacked.runs.len() / 2);
        let row_height = area.height / stacked.rows as i32;
        stacked.each_row().for_each(|row| bands.add(self.bars(row, area.x), row_height));
        bands.rects
    }

    /// Every edge between dark and light gives way by half the reduction.
    fn matrix(self, modules: &Modules, area: DotRect) -> Vec<DotRect> {
        let rows: Vec<_> = modules.each_row().collect();
        let (row_height, seam) = (area.height / rows.len() as i32, self.reduction_down.0.abs());
        let thins = self.reduction_down.0 > 0;
        let top = area.y - if thins { seam - seam / 2 } else { seam / 2 };
        let mut bands = Bands::new(DotRect { y: top, ..area.grown(self.reduction.0.abs(), 0) }, modules.dark.len() / 4);
        let (mut above, mut here) = (Vec::new(), Vec::new());
        for row in rows.into_iter().chain([&[][..]]) {
            self.dark_spans(row, area.x, &mut here);
            if seam > 0 {
                // Between two rows, thinned ink needs both to be dark, and thickened ink either.
                bands.add(if thins { common(&above, &here) } else { either(&above, &here) }, seam);
            }
            bands.add(here.iter().cloned(), row_height - seam);
            std::mem::swap(&mut above, &mut here);
        }
        bands.rects
    }

    /// Replaces `spans` with those of a row that starts at `left`.
    fn dark_spans(self, row: &[bool], left: i32, spans: &mut Vec<Range<i32>>) {
        let edge = |column: usize| left + self.reduction.0 / 2 + column as i32 * self.module.0;
        spans.clear();
        spans.resize(row.len() / 2 + 2, 0..0);
        // Modules are as good as random, so the loop writes at every one and does not branch.
        let (mut count, mut was_dark) = (0, false);
        for (column, &is_dark) in row.iter().chain([&false]).enumerate() {
            let span = &mut spans[count];
            *span = if was_dark { span.start } else { edge(column) }..edge(column) - self.reduction.0;
            count += usize::from(was_dark & !is_dark);
            was_dark = is_dark;
        }
        spans.truncate(count);
    }
}

fn common(first: &[Range<i32>], second: &[Range<i32>]) -> Vec<Range<i32>> {
    let overlaps = first.iter().flat_map(|a| second.iter().map(|b| a.start.max(b.start)..a.end.min(b.end)));
    overlaps.filter(|span| !span.is_empty()).collect()
}

fn either(first: &[Range<i32>], second: &[Range<i32>]) -> Vec<Range<i32>> {
    let mut spans = [first, second].concat();
    spans.sort_by_key(|span| span.start);
    spans
}

/// Rectangles laid down band by band. A bar that goes on unchanged, as in a start pattern, stays one rectangle.
struct Bands {
    rects: Vec<DotRect>,
    y: i32,
    left: i32,
    /// For each dot from `left`, the last rectangle that began there.
    last_at: Vec<u32>,
}

impl Bands {
    /// No bar starts left or right of `area`, whose top is that of the first band.
    fn new(area: DotRect, capacity: usize) -> Self {
        let last_at = vec![0; area.width as usize + 1];
        Self { rects: Vec::with_capacity(capacity), y: area.y, left: area.x, last_at }
    }

    fn add(&mut self, bars: impl IntoIterator<Item = Range<i32>>, height: i32) {
        if height <= 0 {
            return;
        }
        for bar in bars {
            let bar = DotRect::new(bar.start, self.y, bar.end - bar.start, height);
            let last = &mut self.last_at[(bar.x - self.left) as usize];
            // Whether a bar goes on is a matter of chance, so it is added and taken back without a branch.
            let count = self.rects.len();
            self.rects.push(bar);
            let above = &mut self.rects[*last as usize];
            let goes_on = (above.x == bar.x) & (above.width == bar.width) & (above.y + above.height == bar.y);
            above.height += height * i32::from(goes_on);
            *last = select_unpredictable(goes_on, *last, count as u32);
            self.rects.truncate(count + usize::from(!goes_on));
        }
        self.y += height;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_inked(rects: &[DotRect], x: i32, y: i32) -> bool {
        rects.iter().any(|rect| rect.contains(DotRect::new(x, y, 1, 1)))
    }

    #[test]
    fn a_matrix_is_thinned_and_thickened_as_a_square_brush_would() {
        let mut random = fastrand::Rng::with_seed(1);
        let modules = Modules { dark: (0..35).map(|_| random.bool()).collect(), columns: 7 };
        let is_dark =
            |x: i32, y: i32| (0..42).contains(&x) && (0..30).contains(&y) && modules.dark[(y / 6 * 7 + x / 6) as usize];
        for reduction in [0, 2, 4, -2] {
            let pitch = Pitch { module: Dots(6), reduction: Dots(reduction), reduction_down: Dots(reduction) };
            let rects = pitch.rects(&Geometry::Matrix(modules.clone()), DotRect::new(0, 0, 42, 30), Reach::default());
            let reach = -reduction.abs() / 2..=reduction.abs() / 2;
            for (x, y) in (-3..45).flat_map(|x| (-3..33).map(move |y| (x, y))) {
                let mut brush = reach.clone().flat_map(|dx| reach.clone().map(move |dy| is_dark(x + dx, y + dy)));
                let due = if reduction < 0 { brush.any(|dark| dark) } else { brush.all(|dark| dark) };
                assert_eq!(is_inked(&rects, x, y), due, "{x}, {y} with a reduction of {reduction}");
            }
        }
    }

    #[test]
    fn guard_bars_alone_reach_further_down() {
        let linear =
            Linear { runs: vec![1.0, 1.0, 1.0, 2.0, 3.0, 1.0, 1.0], guards: vec![0..3, 6..7], ..Linear::default() };
        let pitch = Pitch { module: Dots(2), reduction: Dots(0), reduction_down: Dots(0) };
        let rects =
            pitch.rects(&Geometry::Linear(linear), DotRect::new(0, 0, 20, 50), Reach { guards: 10, add_on_drop: 0 });
        let found: Vec<_> = rects.iter().map(|rect| (rect.x, rect.width, rect.height)).collect();
        assert_eq!(found, [(0, 2, 60), (4, 2, 60), (10, 6, 50), (18, 2, 60)]);
    }
}
