//! A report as blocks that flow down A4 pages. Lengths are in millimetres.

use std::path::Path;

use super::canvas::{Align, Canvas, Type, palette};
use crate::export::{self, Format};
use crate::failure::Failure;
use crate::files;
use crate::i18n::tr;
use crate::page::{Colour, Page};
use crate::units::{Resolution, Size};

const PAGE: (f32, f32) = (210.0, 297.0);
const MARGIN: f32 = 16.0;
/// Within the length of US Letter, so that the report prints whole on either paper.
const BOTTOM: f32 = 268.0;
const GAP: f32 = 1.5;
const CELL_PADDING: (f32, f32) = (1.2, 0.45);
/// A cell is cut after this many lines, so that a row always fits on a page.
const MAX_CELL_LINES: usize = 40;

#[derive(Clone, Debug)]
pub struct Column {
    pub title: String,
    /// The columns share the width in proportion to this.
    pub share: f32,
    pub align: Align,
}

impl Column {
    pub fn left(title: impl ToString, share: f32) -> Self {
        Self { title: title.to_string(), share, align: Align::Left }
    }

    pub fn right(title: impl ToString, share: f32) -> Self {
        Self { align: Align::Right, ..Self::left(title, share) }
    }
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub style: Type,
}

impl Cell {
    pub fn plain(text: impl ToString) -> Self {
        Self::styled(text, Type::BODY)
    }

    pub fn styled(text: impl ToString, style: Type) -> Self {
        Self { text: text.to_string(), style }
    }
}

pub struct Document {
    title: String,
    finished: Vec<Canvas>,
    canvas: Canvas,
    left: f32,
    width: f32,
    y: f32,
}

impl Document {
    /// The title heads the first page, and stands at the foot of each.
    pub fn new(title: String) -> Self {
        let mut document = Self {
            title,
            finished: Vec::new(),
            canvas: blank(),
            left: MARGIN,
            width: PAGE.0 - 2.0 * MARGIN,
            y: MARGIN,
        };
        document.paragraph(Type::TITLE, document.title.clone());
        document
    }

    /// At the right end of the title's line, for what is known only once all else is written.
    pub fn beside_title(&mut self, style: Type, text: impl ToString) {
        let first_page = self.finished.first_mut().unwrap_or(&mut self.canvas);
        first_page.text(PAGE.0 - MARGIN, MARGIN + 2.0, Align::Right, style, &text.to_string());
    }

    pub fn width(&self) -> f32 {
        self.width
    }

    /// Stays on one page with the first lines after it.
    pub fn heading(&mut self, text: impl ToString) {
        self.keep_together(24.0);
        self.y += if self.y > MARGIN { 2.0 } else { 0.0 };
        self.paragraph(Type::HEADING, text);
        self.y -= GAP / 2.0;
    }

    pub fn paragraph(&mut self, style: Type, text: impl ToString) {
        self.indented(0.0, style, &text.to_string());
        self.y += GAP;
    }

    pub fn bullet(&mut self, text: impl ToString) {
        self.keep_together(Type::BODY.line_height());
        self.canvas.text(self.left + 0.5, self.y, Align::Left, Type::BODY, "•");
        self.indented(4.0, Type::BODY, &text.to_string());
        self.y += GAP / 2.0;
    }

    /// A verdict in large letters on a coloured band, with a second text at the band's right end.
    pub fn banner(&mut self, colour: Colour, verdict: impl ToString, beside: impl ToString) {
        let style = Type::TITLE.coloured(Colour::WHITE);
        self.figure(11.0, |canvas, [x, y, width, height]| {
            canvas.rectangle([x, y, width, height], colour);
            canvas.text(x + 4.0, y + 1.9, Align::Left, style, &verdict.to_string());
            canvas.text(x + width - 4.0, y + 1.9, Align::Right, style, &beside.to_string());
        });
    }

    /// Names and their values, one pair to a line.
    pub fn facts<Name: ToString>(&mut self, facts: impl IntoIterator<Item = (Name, String)>) {
        let name_style = Type::BODY.coloured(palette::FAINT);
        let rows: Vec<_> =
            facts.into_iter().map(|(name, value)| [Cell::styled(name, name_style), Cell::plain(value)]).collect();
        let widest = rows.iter().map(|row| name_style.width(&row[0].text)).fold(0.0, f32::max);
        let names = (widest + 2.0 * CELL_PADDING.0 + 2.0).min(self.width * 0.55);
        let columns = [Column::left("", names), Column::left("", self.width - names)];
        for row in &rows {
            self.keep_together(self.row_height(&columns, row));
            self.row(&columns, row);
        }
        self.y += GAP;
    }

    /// The head is repeated on each page that the rows run on to.
    pub fn table(&mut self, columns: &[Column], rows: impl IntoIterator<Item = Vec<Cell>>) {
        let head: Vec<_> = columns.iter().map(|column| Cell::styled(&column.title, Type::SMALL.bold())).collect();
        let (head_height, mut head_page) = (self.row_height(columns, &head), None);
        for row in rows {
            self.keep_together(self.row_height(columns, &row) + if head_page.is_none() { head_height } else { 0.0 });
            if head_page.replace(self.finished.len()) != Some(self.finished.len()) {
                self.canvas.rectangle([self.left, self.y, self.width, head_height], palette::SHADE);
                self.row(columns, &head);
            }
            self.row(columns, &row);
            self.canvas.rectangle([self.left, self.y - 0.05, self.width, 0.1], palette::RULE);
        }
        self.y += GAP;
    }

    /// Gives `draw` a box of the full width: left, top, width and height.
    pub fn figure(&mut self, height: f32, draw: impl FnOnce(&mut Canvas, [f32; 4])) {
        self.keep_together(height);
        draw(&mut self.canvas, [self.left, self.y, self.width, height]);
        self.y += height + GAP;
    }

    /// Two columns, neither more than `height` tall, of which the left takes `share` of the width.
    pub fn side_by_side(
        &mut self,
        height: f32,
        share: f32,
        left: impl FnOnce(&mut Self),
        right: impl FnOnce(&mut Self),
    ) {
        const GUTTER: f32 = 6.0;
        self.keep_together(height);
        let (x, width, top, page) = (self.left, self.width, self.y, self.finished.len());
        self.width = (width - GUTTER) * share;
        left(self);
        let left_end = self.y;
        (self.left, self.width) = (x + self.width + GUTTER, width - self.width - GUTTER);
        self.y = if self.finished.len() == page { top } else { MARGIN };
        right(self);
        (self.left, self.width, self.y) = (x, width, self.y.max(left_end));
    }

    /// Starts a new page unless `height` still fits on this one.
    pub fn keep_together(&mut self, height: f32) {
        if self.y + height > BOTTOM {
            self.page_break();
        }
    }

    pub fn page_break(&mut self) {
        if self.y > MARGIN {
            self.finished.push(std::mem::replace(&mut self.canvas, blank()));
            self.y = MARGIN;
        }
    }

    fn into_pages(mut self) -> Vec<Page> {
        self.page_break();
        let (pages, footer) =
            (self.finished.len(), format!("{} · labelproof {}", self.title, env!("CARGO_PKG_VERSION")));
        let finish = |(index, mut canvas): (usize, Canvas)| {
            canvas.rectangle([MARGIN, BOTTOM + 2.0, self.width, 0.1], palette::RULE);
            let first_line = Type::SMALL.wrap(&footer, self.width - 30.0).into_iter().take(1);
            first_line.for_each(|line| canvas.shaped(MARGIN, BOTTOM + 3.0, Align::Left, Type::SMALL, line));
            let number = tr!("report-page", page = index + 1, pages = pages);
            canvas.text(PAGE.0 - MARGIN, BOTTOM + 3.0, Align::Right, Type::SMALL, &number);
            canvas.into_page()
        };
        self.finished.into_iter().enumerate().map(finish).collect()
    }

    /// As a PDF, all or nothing.
    pub fn write(self, path: &Path) -> Result<(), Failure> {
        let title = self.title.clone();
        files::write(path, &export::bytes(Format::Pdf, &title, self.into_pages())?)
    }

    fn indented(&mut self, indent: f32, style: Type, text: &str) {
        for line in style.wrap(text, self.width - indent) {
            self.keep_together(style.line_height());
            self.canvas.shaped(self.left + indent, self.y, Align::Left, style, line);
            self.y += style.line_height();
        }
    }

    /// Each column's room for text.
    fn cell_widths(&self, columns: &[Column]) -> impl Iterator<Item = f32> + use<> {
        let per_share = self.width / columns.iter().map(|column| column.share).sum::<f32>();
        columns.iter().map(|column| column.share * per_share - 2.0 * CELL_PADDING.0).collect::<Vec<_>>().into_iter()
    }

    fn row_height(&self, columns: &[Column], cells: &[Cell]) -> f32 {
        let height = |(cell, width): (&Cell, f32)| {
            cell.style.wrap(&cell.text, width).len().min(MAX_CELL_LINES + 1) as f32 * cell.style.line_height()
        };
        cells.iter().zip(self.cell_widths(columns)).map(height).fold(0.0, f32::max) + 2.0 * CELL_PADDING.1
    }

    fn row(&mut self, columns: &[Column], cells: &[Cell]) {
        let mut left = self.left + CELL_PADDING.0;
        for ((cell, column), width) in cells.iter().zip(columns).zip(self.cell_widths(columns)) {
            let x = match column.align {
                Align::Left => left,
                Align::Centre => left + width / 2.0,
                Align::Right => left + width,
            };
            let mut lines = cell.style.wrap(&cell.text, width);
            if lines.len() > MAX_CELL_LINES {
                lines.splice(MAX_CELL_LINES.., cell.style.wrap("…", width));
            }
            for (index, line) in lines.into_iter().enumerate() {
                let y = self.y + CELL_PADDING.1 + index as f32 * cell.style.line_height();
                self.canvas.shaped(x, y, column.align, cell.style, line);
            }
            left += width + 2.0 * CELL_PADDING.0;
        }
        self.y += self.row_height(columns, cells);
    }
}

fn blank() -> Canvas {
    Canvas::new(Size::mm(PAGE.0.into(), PAGE.1.into()), Resolution::DEFAULT)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::Mark;

    fn texts(page: &Page) -> Vec<&str> {
        let marks = page.items.iter().map(|item| &item.mark);
        marks
            .filter_map(|mark| if let Mark::Glyphs(run) = mark { Some(run.line.text.as_str()) } else { None })
            .collect()
    }

    #[test]
    fn a_long_table_repeats_its_head_and_loses_no_row() {
        let mut document = Document::new("Run".to_owned());
        document.table(&[Column::left("Label", 1.0)], (0..120).map(|row| vec![Cell::plain(format!("row {row}"))]));
        let pages = document.into_pages();
        assert_eq!(pages.len(), 3);
        assert!(pages.iter().all(|page| texts(page).contains(&"Label")));
        assert_eq!(pages.iter().flat_map(texts).filter(|text| text.starts_with("row ")).count(), 120);
        assert!(texts(&pages[2]).contains(&"Page 3 of 3"));
    }

    #[test]
    fn any_text_stays_on_the_paper_and_shows_its_hidden_characters() {
        let mut document = Document::new("Run".to_owned());
        document.facts([("Data", format!("\x1b{}", "W".repeat(20_000)))]);
        for page in document.into_pages() {
            let bounds = page.items.iter().filter_map(|item| item.mark.bounds(page.resolution));
            assert!(bounds.into_iter().all(|bounds| page.dots().contains(bounds)));
            assert!(texts(&page).iter().any(|text| text.starts_with("<ESC>")));
        }
    }
}
