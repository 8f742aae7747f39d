//! The test page: one sheet, or a few labels of a roll. Lengths are in millimetres.

use crate::failure::Failure;
use crate::i18n::{msg, tr};
use crate::label::Stock;
use crate::page::{Colour, Page};
use crate::report::{Align, Canvas, PlainSymbol, Type};
use crate::tune::{Direction, RulerFrame, Sample};
use crate::units::{Rect, Resolution};

const BAR_HEIGHT: f32 = 6.0;
/// Beside a symbol: its caption, and a gap that keeps the reader from joining it to the next.
const CAPTION_ROOM: f32 = 4.0;
/// Between a small label's edge and the quiet zones on it.
const LABEL_MARGIN: f32 = 1.5;
/// Between a sheet's frame, with its ticks, and what it holds.
const FRAME_PADDING: f32 = 5.0;
const LINE: f32 = 0.25;
const TEXT: Type = Type::BODY.coloured(Colour::BLACK);
const CAPTION: Type = Type::SMALL.coloured(Colour::BLACK);

pub struct TestPages {
    pub pages: Vec<Page>,
    /// A direction in which the labels are too short to measure anything.
    pub left_out: Option<Direction>,
}

impl TestPages {
    pub fn new(stock: &Stock, resolution: Resolution) -> Result<Self, Failure> {
        let mut flow = Flow::new(stock, resolution);
        let mut left_out = Vec::new();
        for direction in Direction::BOTH {
            let mut tiles = Vec::new();
            for sample in Sample::ladder(direction, direction.dpi(resolution)).into_iter().rev() {
                tiles.push(Tile::new(sample, RulerFrame::is_on_a_sheet(stock))?);
            }
            tiles.retain(|tile| flow.can_hold(tile));
            // A module of one dot takes no reduction, and is seldom readable.
            if tiles.iter().all(|tile| tile.sample.module.0 == 1) {
                left_out.push(direction);
            } else {
                flow.place(&tiles);
            }
        }
        if left_out.len() == Direction::BOTH.len() {
            return Err(Failure::input(msg!(
                "tune-paper-too-small",
                width = stock.label.width,
                height = stock.label.height
            )));
        }
        Ok(Self { pages: flow.pages.into_iter().map(Canvas::into_page).collect(), left_out: left_out.pop() })
    }
}

/// A symbol with its quiet zones and its caption.
struct Tile {
    sample: Sample,
    symbol: PlainSymbol,
    length: f32,
    has_caption: bool,
}

impl Tile {
    fn new(sample: Sample, on_a_sheet: bool) -> Result<Self, Failure> {
        let symbol = PlainSymbol::code39(&sample.text(), sample.module, sample.reduction)?;
        let length = symbol.length_with_quiet_zones(sample.dpi).as_mm() as f32;
        // At the end of a symbol, a caption would cost a small label the room for a whole module size.
        Ok(Self { sample, symbol, length, has_caption: on_a_sheet || sample.direction == Direction::Across })
    }

    /// Width and height, without the gap to the next.
    fn size(&self) -> (f32, f32) {
        match self.sample.direction {
            Direction::Across => (self.length, BAR_HEIGHT + CAPTION.line_height()),
            Direction::Down => (BAR_HEIGHT, self.length + if self.has_caption { CAPTION_ROOM } else { 0.0 }),
        }
    }

    fn draw(&self, canvas: &mut Canvas, x: f32, y: f32) {
        let is_down = self.sample.direction == Direction::Down;
        canvas.symbol(&self.symbol, x, y, BAR_HEIGHT, self.sample.direction);
        if self.has_caption {
            let below = y + if is_down { self.length } else { BAR_HEIGHT + 0.2 };
            canvas.text(x + self.size().0 / 2.0, below, Align::Centre, CAPTION, &self.sample.caption());
        }
    }
}

/// Sets tiles in rows, going on to the next label or page when one is full.
struct Flow<'a> {
    stock: &'a Stock,
    resolution: Resolution,
    pages: Vec<Canvas>,
    /// Counts the labels of a roll, or the sheets.
    cell: usize,
    /// From the top of the cell to the next row.
    used: f32,
}

impl<'a> Flow<'a> {
    /// Begins with the frame, which on a roll takes a label to itself.
    fn new(stock: &'a Stock, resolution: Resolution) -> Self {
        let mut flow = Self { stock, resolution, pages: Vec::new(), cell: 0, used: 0.0 };
        let ([left, top, width, _], frame) = (flow.area(), RulerFrame::on(stock).0);
        let canvas = flow.canvas();
        draw_frame(canvas, frame);
        if RulerFrame::is_on_a_sheet(stock) {
            canvas.text(left, top, Align::Left, Type::HEADING.coloured(Colour::BLACK), &tr!("tune-page-title"));
            let Rect { x, y, width: across, height: down } = frame;
            let paragraphs = [
                tr!("tune-page-symbols", dpi = resolution.to_string()),
                tr!("tune-page-frame", left = x, top = y, width = across, height = down),
            ];
            let end = paragraphs.iter().fold(top + 6.0, |y, text| canvas.paragraph(left, y, width, TEXT, text) + 1.0);
            flow.used = end + 3.0 - top;
        } else {
            let [x, y, width, height] = millimetres(frame);
            let lines = [format!("→ {x}   ↓ {y}"), format!("{width} × {height}")];
            for (line, above) in lines.iter().zip([CAPTION.line_height(), 0.0]) {
                canvas.text(x + width / 2.0, y + height / 2.0 - above, Align::Centre, CAPTION, line);
            }
            flow.cell = 1;
        }
        flow
    }

    fn cells_on_a_page(&self) -> usize {
        if RulerFrame::is_on_a_sheet(self.stock) { 1 } else { self.stock.per_page() }
    }

    /// The present cell's room for tiles: left, top, width and height.
    fn area(&self) -> [f32; 4] {
        let (outer, inset) = match RulerFrame::is_on_a_sheet(self.stock) {
            true => (RulerFrame::on(self.stock).0, FRAME_PADDING),
            false => (self.stock.slot(self.cell % self.cells_on_a_page()), LABEL_MARGIN),
        };
        let [x, y, width, height] = millimetres(outer);
        [x + inset, y + inset, width - 2.0 * inset, height - 2.0 * inset]
    }

    fn canvas(&mut self) -> &mut Canvas {
        let page = self.cell / self.cells_on_a_page();
        self.pages.resize_with(page + 1, || Canvas::new(self.stock.page, self.resolution));
        &mut self.pages[page]
    }

    fn can_hold(&self, tile: &Tile) -> bool {
        let ([.., room_across, room_down], (width, height)) = (self.area(), tile.size());
        width <= room_across && height <= room_down
    }

    /// The tiles come largest first, and each fits a cell.
    fn place(&mut self, mut tiles: &[Tile]) {
        while let Some(first) = tiles.first() {
            let height = first.size().1;
            if self.used + height > self.area()[3] {
                (self.cell, self.used) = (self.cell + 1, 0.0);
            }
            let ([left, top, room, _], mut x) = (self.area(), 0.0);
            while let Some((tile, rest)) = tiles.split_first().filter(|(tile, _)| x + tile.size().0 <= room) {
                let y = top + self.used;
                tile.draw(self.canvas(), left + x, y);
                x += tile.size().0 + if tile.sample.direction == Direction::Down { CAPTION_ROOM } else { 1.0 };
                tiles = rest;
            }
            self.used += height + 1.0;
        }
    }
}

/// Its lines lie astride the nominal edges. Ticks along the top and the left side count millimetres from the corner.
fn draw_frame(canvas: &mut Canvas, frame: Rect) {
    let [x, y, width, height] = millimetres(frame);
    let (left, top) = (x - LINE / 2.0, y - LINE / 2.0);
    let tick = |millimetre: u16| {
        if millimetre.is_multiple_of(10) {
            2.5
        } else if millimetre.is_multiple_of(5) {
            1.7
        } else {
            1.0
        }
    };
    for edge in [top, top + height] {
        canvas.rectangle([left, edge, width + LINE, LINE], Colour::BLACK);
    }
    for edge in [left, left + width] {
        canvas.rectangle([edge, top, LINE, height + LINE], Colour::BLACK);
    }
    for millimetre in 1..width as u16 {
        canvas.rectangle([left + f32::from(millimetre), top, LINE, tick(millimetre)], Colour::BLACK);
    }
    for millimetre in 1..height as u16 {
        canvas.rectangle([left, top + f32::from(millimetre), tick(millimetre), LINE], Colour::BLACK);
    }
}

fn millimetres(rect: Rect) -> [f32; 4] {
    [rect.x, rect.y, rect.width, rect.height].map(|length| length.as_mm() as f32)
}
