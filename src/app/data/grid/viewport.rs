//! Where each cell of the grid lies on the screen.

use std::ops::Range;

use eframe::egui::{Rangef, Rect, Vec2, vec2};

use crate::app::rows::Rows;
use crate::data::Table;

pub const PADDING: f32 = 8.0;
const ROW_HEIGHT: f32 = 26.0;
const HEADER_HEIGHT: f32 = 30.0;
/// The tick box and its margins, before the row's number.
const TICK_WIDTH: f32 = 42.0;
/// After the row's number, while any row is ticked.
const QUANTITY_WIDTH: f32 = 68.0;
/// Of an average character.
const CHARACTER_WIDTH: f32 = 7.6;
const COLUMN_WIDTHS: Rangef = Rangef { min: 96.0, max: 320.0 };
const MEASURED_ROWS: usize = 200;
/// More than the widest column shows.
const MEASURED_CHARACTERS: usize = 60;

/// Lines are the rows on show, which a filter thins out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

/// The rows on show. The design's own rows end in an empty one, to type the next into.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    shown: Option<&'a [usize]>,
    pub row_count: usize,
    has_spare: bool,
    pub has_quantities: bool,
}

impl<'a> Lines<'a> {
    pub fn of(rows: &Rows, shown: Option<&'a [usize]>) -> Self {
        let (has_spare, has_quantities) = (shown.is_none() && !rows.is_linked(), !rows.ticked().is_empty());
        Self { shown, row_count: rows.table().row_count(), has_spare, has_quantities }
    }

    pub fn len(self) -> usize {
        self.shown.map_or(self.row_count + usize::from(self.has_spare), <[usize]>::len)
    }

    pub fn row(self, line: usize) -> Option<usize> {
        (line < self.len()).then(|| self.shown.map_or(line, |shown| shown[line]))
    }

    pub fn line_of(self, row: usize) -> Option<usize> {
        self.shown.map_or(Some(row), |shown| shown.binary_search(&row).ok())
    }

    /// Those that the table really has.
    pub fn rows(self, lines: Range<usize>) -> impl Iterator<Item = usize> {
        lines.filter_map(move |line| self.row(line)).filter(move |&row| row < self.row_count)
    }
}

/// From the text of rows spread over the whole table.
pub fn column_widths(table: &Table) -> Vec<f32> {
    let rows = (0..table.row_count()).step_by(table.row_count() / MEASURED_ROWS + 1);
    let width = |(column, name): (usize, &String)| {
        let cells = rows.clone().map(|row| table.cell(row, column).chars().take(MEASURED_CHARACTERS).count());
        let longest = cells.fold(name.chars().count() + 4, usize::max);
        COLUMN_WIDTHS.clamp(longest as f32 * CHARACTER_WIDTH + 2.0 * PADDING)
    };
    table.columns().iter().enumerate().map(width).collect()
}

/// The header stays at the top and the rows' numbers at the left.
pub struct Viewport<'a> {
    pub area: Rect,
    pub lines: Lines<'a>,
    /// How far it is scrolled.
    pub offset: Vec2,
    gutter: f32,
    /// Of the columns, from the first one's left edge.
    edges: Vec<f32>,
}

impl<'a> Viewport<'a> {
    pub fn new(area: Rect, lines: Lines<'a>, widths: &[f32]) -> Self {
        let gutter = (TICK_WIDTH + (lines.row_count.max(10).ilog10() + 1) as f32 * CHARACTER_WIDTH).round();
        let gutter = gutter + if lines.has_quantities { QUANTITY_WIDTH } else { 0.0 };
        let stretch = ((area.width() - gutter - 1.0) / widths.iter().sum::<f32>()).max(1.0);
        let mut edges = vec![0.0];
        for width in widths {
            edges.push(edges[edges.len() - 1] + (width * stretch).floor());
        }
        Self { area, lines, offset: Vec2::ZERO, gutter, edges }
    }

    /// How many whole lines an area shows.
    pub fn lines_in(area: Rect) -> usize {
        (((area.height() - HEADER_HEIGHT) / ROW_HEIGHT) as usize).max(1)
    }

    pub fn size(&self) -> Vec2 {
        vec2(self.gutter + self.edges[self.edges.len() - 1], HEADER_HEIGHT + self.lines.len() as f32 * ROW_HEIGHT)
    }

    pub fn body(&self) -> Rect {
        Rect::from_min_max(self.area.min + vec2(self.gutter, HEADER_HEIGHT), self.area.max)
    }

    /// Where the ticks and the rows' numbers stand. The quantities follow them.
    pub fn numbers(&self) -> Rangef {
        Rangef::new(self.area.left(), self.body().left() - if self.lines.has_quantities { QUANTITY_WIDTH } else { 0.0 })
    }

    pub fn quantities(&self) -> Rangef {
        Rangef::new(self.numbers().max, self.body().left())
    }

    pub fn lines_in_sight(&self) -> Range<usize> {
        let first = (self.offset.y / ROW_HEIGHT) as usize;
        first..(first + Self::lines_in(self.area) + 2).min(self.lines.len())
    }

    pub fn columns_in_sight(&self) -> Range<usize> {
        let after = |x: f32| self.edges.partition_point(|&edge| edge <= x);
        after(self.offset.x).saturating_sub(1)..after(self.offset.x + self.body().width()).min(self.edges.len() - 1)
    }

    pub fn column(&self, column: usize) -> Rangef {
        let [left, right] = [column, column + 1].map(|edge| self.edges[edge.min(self.edges.len() - 1)]);
        Rangef::new(left + self.body().left() - self.offset.x, right + self.body().left() - self.offset.x)
    }

    pub fn line(&self, line: usize) -> Rangef {
        // Single precision would make rows jitter from about the 100,000th on.
        let down = (line as f64 * f64::from(ROW_HEIGHT) - f64::from(self.offset.y)).round() as f32;
        Rangef::new(self.body().top() + down, self.body().top() + down + ROW_HEIGHT)
    }

    pub fn cell(&self, place: Place) -> Rect {
        Rect::from_x_y_ranges(self.column(place.column), self.line(place.line))
    }

    /// The nearest offset at which the cell is in sight.
    pub fn offset_revealing(&self, place: Place) -> Vec2 {
        let (cell, body) = (self.cell(place), self.body());
        self.offset + (cell.max - body.max).max(Vec2::ZERO).min(cell.min - body.min)
    }
}
