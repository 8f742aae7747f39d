//! Line icons, drawn on a grid of 16 by 16 so that they are sharp at any scale and take any colour.

use eframe::egui::{Color32, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, vec2};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Add,
    AlignBottom,
    AlignCentre,
    AlignLeft,
    AlignMiddle,
    AlignRight,
    AlignTop,
    Bad,
    Bold,
    Box,
    Calendar,
    Camera,
    Close,
    Code39,
    Counter,
    Design,
    Down,
    Duplicate,
    Ellipse,
    File,
    Fit,
    Folder,
    Good,
    Grid,
    Hidden,
    Info,
    Italic,
    Label,
    Line,
    Locked,
    Lower,
    Magnet,
    Minus,
    Next,
    Pause,
    Pdf417,
    Picture,
    Play,
    Pointer,
    Previous,
    Print,
    Question,
    Raise,
    Redo,
    Refresh,
    Save,
    Search,
    Settings,
    Sheet,
    Shown,
    SpreadAcross,
    SpreadDown,
    Table,
    Text,
    TextBottom,
    TextCentre,
    TextLeft,
    TextMiddle,
    TextRight,
    TextTop,
    Trash,
    Turn,
    Undo,
    Unlocked,
    Up,
    Verify,
    Warning,
    Zone,
}

#[derive(Clone, Copy)]
enum Part {
    /// A line through points given as x, y, x, y…
    Path(&'static [f32]),
    /// Left, top, right, bottom.
    Outline([f32; 4]),
    Solid([f32; 4]),
    /// Centre and radius.
    Ring([f32; 3]),
}

impl Icon {
    pub const SIZE: Vec2 = Vec2::splat(16.0);

    /// Takes room of its own, as a label does.
    pub fn ui(self, ui: &mut Ui, size: Vec2, colour: Color32) -> Response {
        let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
        self.paint(ui.painter(), rect, colour);
        response
    }

    pub fn paint(self, painter: &Painter, rect: Rect, colour: Color32) {
        let scale = rect.width() / Self::SIZE.x;
        let origin = rect.min.round();
        let at = |x: f32, y: f32| -> Pos2 { origin + vec2(x, y) * scale };
        let area = |[left, top, right, bottom]: [f32; 4]| Rect::from_min_max(at(left, top), at(right, bottom));
        let stroke = Stroke::new(1.3 * scale, colour);
        for part in self.parts() {
            painter.add(match *part {
                Part::Path(points) => Shape::line(points.chunks(2).map(|xy| at(xy[0], xy[1])).collect(), stroke),
                Part::Outline(edges) => Shape::rect_stroke(area(edges), 1.5 * scale, stroke, StrokeKind::Inside),
                Part::Solid(edges) => Shape::rect_filled(area(edges), 0.0, colour),
                Part::Ring([x, y, radius]) => Shape::circle_stroke(at(x, y), radius * scale, stroke),
            });
        }
    }

    // One icon a line is easier to read than rustfmt's one number a line.
    #[rustfmt::skip]
    fn parts(self) -> &'static [Part] {
        use Part::{Outline, Path, Ring, Solid};
        const CIRCLE: Part = Ring([8., 8., 6.2]);
        const EYE: Part = Path(&[1., 8., 3., 5.4, 5.5, 3.9, 8., 3.5, 10.5, 3.9, 13., 5.4, 15., 8., 13., 10.6, 10.5, 12.1, 8., 12.5, 5.5, 12.1, 3., 10.6, 1., 8.]);
        match self {
            Self::Add => &[Path(&[8., 3., 8., 13.]), Path(&[3., 8., 13., 8.])],
            Self::AlignBottom => &[Solid([1., 14., 15., 15.]), Solid([3., 2., 7., 12.]), Solid([9., 6., 13., 12.])],
            Self::AlignCentre => &[Solid([7.5, 1., 8.5, 15.]), Solid([2., 3., 14., 7.]), Solid([4., 9., 12., 13.])],
            Self::AlignLeft => &[Solid([1., 1., 2., 15.]), Solid([4., 3., 14., 7.]), Solid([4., 9., 10., 13.])],
            Self::AlignMiddle => &[Solid([1., 7.5, 15., 8.5]), Solid([3., 2., 7., 14.]), Solid([9., 4., 13., 12.])],
            Self::AlignRight => &[Solid([14., 1., 15., 15.]), Solid([2., 3., 12., 7.]), Solid([6., 9., 12., 13.])],
            Self::AlignTop => &[Solid([1., 1., 15., 2.]), Solid([3., 4., 7., 14.]), Solid([9., 4., 13., 10.])],
            Self::Bad => &[CIRCLE, Path(&[5.6, 5.6, 10.4, 10.4]), Path(&[10.4, 5.6, 5.6, 10.4])],
            Self::Bold => &[Path(&[4.5, 8., 9.5, 8., 11.3, 8.8, 12., 10.7, 11.3, 12.6, 9.5, 13.4, 4.5, 13.4, 4.5, 2.6, 9., 2.6, 10.5, 3.4, 11.1, 5.2, 10.5, 7., 9., 8.]), Solid([3.5, 2., 6., 14.])],
            Self::Box => &[Outline([1., 3., 15., 13.])],
            Self::Calendar => &[Outline([1., 3., 15., 15.]), Solid([1., 6., 15., 7.]), Path(&[5., 1., 5., 4.5]), Path(&[11., 1., 11., 4.5]), Solid([4., 9., 7., 12.])],
            Self::Camera => &[Path(&[1.5, 4.5, 4.5, 4.5, 6., 2.5, 10., 2.5, 11.5, 4.5, 14.5, 4.5, 14.5, 13.5, 1.5, 13.5, 1.5, 4.]), Ring([8., 8.7, 2.5])],
            Self::Close => &[Path(&[4., 4., 12., 12.]), Path(&[12., 4., 4., 12.])],
            Self::Code39 => &[Solid([1., 3., 2., 13.]), Solid([3., 3., 5., 13.]), Solid([7., 3., 8., 13.]), Solid([9., 3., 10., 13.]), Solid([11., 3., 13., 13.]), Solid([14., 3., 15., 13.])],
            Self::Counter => &[Path(&[6.5, 2., 4.5, 14.]), Path(&[11.5, 2., 9.5, 14.]), Path(&[2.5, 5.5, 14.5, 5.5]), Path(&[1.5, 10.5, 13.5, 10.5])],
            Self::Design => &[Path(&[2., 14., 3., 10., 11., 2., 14., 5., 6., 13., 2., 14.]), Path(&[9., 4., 12., 7.])],
            Self::Down => &[Path(&[4., 6., 8., 10., 12., 6.])],
            Self::Duplicate => &[Outline([5., 5., 15., 15.]), Path(&[1.6, 11., 1.6, 1.6, 11., 1.6])],
            Self::Ellipse => &[CIRCLE],
            Self::File => &[Path(&[3.5, 1.5, 9., 1.5, 12.5, 5., 12.5, 14.5, 3.5, 14.5, 3.5, 1.]), Path(&[8.5, 1.5, 8.5, 5.5, 12.5, 5.5])],
            Self::Fit => &[Path(&[2.5, 6., 2.5, 2.5, 6., 2.5]), Path(&[10., 2.5, 13.5, 2.5, 13.5, 6.]), Path(&[13.5, 10., 13.5, 13.5, 10., 13.5]), Path(&[6., 13.5, 2.5, 13.5, 2.5, 10.])],
            Self::Folder => &[Path(&[1.5, 2.5, 6., 2.5, 7.5, 4.5, 14.5, 4.5, 14.5, 13.5, 1.5, 13.5, 1.5, 2.])],
            Self::Good => &[CIRCLE, Path(&[5., 8.2, 7.2, 10.4, 11., 5.8])],
            Self::Grid => &[Solid([5., 2., 6., 14.]), Solid([10., 2., 11., 14.]), Solid([2., 5., 14., 6.]), Solid([2., 10., 14., 11.])],
            Self::Hidden => &[EYE, Path(&[2.5, 14., 13.5, 2.])],
            Self::Info => &[CIRCLE, Path(&[8., 7., 8., 11.5]), Path(&[8., 4.4, 8., 5.8])],
            Self::Italic => &[Path(&[6.5, 2.6, 12.5, 2.6]), Path(&[3.5, 13.4, 9.5, 13.4]), Path(&[9.5, 2.6, 6.5, 13.4])],
            Self::Label => &[Outline([1., 3., 15., 13.]), Solid([4., 6., 12., 7.]), Solid([4., 9., 9., 10.])],
            Self::Line => &[Path(&[2., 13., 14., 3.])],
            Self::Locked => &[Solid([3., 7., 13., 14.]), Path(&[5.3, 7., 5.3, 4., 6.7, 2.4, 9.3, 2.4, 10.7, 4., 10.7, 7.])],
            Self::Lower => &[Path(&[8., 2., 8., 11.]), Path(&[4., 7., 8., 11., 12., 7.]), Solid([3., 13., 13., 14.])],
            Self::Magnet => &[Path(&[2.5, 2.5, 2.5, 9., 4., 12.3, 8., 14., 12., 12.3, 13.5, 9., 13.5, 2.5, 10., 2.5, 10., 9., 8., 10.5, 6., 9., 6., 2.5, 2., 2.5]), Solid([2.5, 2.5, 6., 5.]), Solid([10., 2.5, 13.5, 5.])],
            Self::Minus => &[Path(&[3., 8., 13., 8.])],
            Self::Next => &[Path(&[6., 4., 10., 8., 6., 12.])],
            Self::Pause => &[Solid([4., 3., 7., 13.]), Solid([9., 3., 12., 13.])],
            Self::Pdf417 => &[Solid([0., 3., 2., 13.]), Solid([3., 3., 4., 13.]), Solid([5., 3., 8., 6.]), Solid([9., 3., 10., 6.]), Solid([6., 6., 7., 10.]), Solid([8., 6., 11., 10.]), Solid([5., 10., 6., 13.]), Solid([7., 10., 9., 13.]), Solid([12., 3., 14., 13.]), Solid([15., 3., 16., 13.])],
            Self::Picture => &[Outline([1., 2., 15., 14.]), Path(&[2., 12., 6., 7.5, 9., 10.5, 11., 9., 14., 12.]), Ring([11., 5.7, 0.6])],
            Self::Play => &[Path(&[4.5, 8., 4.5, 2.8, 13., 8., 4.5, 13.2, 4.5, 8.])],
            Self::Pointer => &[Path(&[3.5, 7., 3.5, 2., 12.8, 9.3, 8.6, 9.8, 10.4, 13.6, 8.4, 14.4, 6.7, 10.7, 3.5, 13.5, 3.5, 7.])],
            Self::Previous => &[Path(&[10., 4., 6., 8., 10., 12.])],
            Self::Print => &[Path(&[4.5, 5., 4.5, 1.5, 11.5, 1.5, 11.5, 5.]), Path(&[4., 11.5, 1.5, 11.5, 1.5, 5.5, 14.5, 5.5, 14.5, 11.5, 12., 11.5]), Outline([4., 9., 12., 15.])],
            Self::Question => &[CIRCLE, Path(&[6., 6.3, 6.7, 4.9, 8., 4.5, 9.4, 4.9, 9.9, 6.3, 8., 8.2, 8., 9.5]), Path(&[8., 10.5, 8., 11.8])],
            Self::Raise => &[Path(&[8., 14., 8., 5.]), Path(&[4., 9., 8., 5., 12., 9.]), Solid([3., 2., 13., 3.])],
            Self::Redo => &[Path(&[10.5, 2.5, 14., 6., 10.5, 9.5]), Path(&[14., 6., 6., 6., 3.5, 7., 2.5, 9.5, 3.5, 12., 6., 13., 9., 13.])],
            Self::Refresh => &[Path(&[13.5, 2.5, 13.5, 6., 10., 6.]), Path(&[13.5, 6., 11., 3.4, 8., 2.5, 4.6, 3.7, 2.7, 6.5]), Path(&[2.5, 13.5, 2.5, 10., 6., 10.]), Path(&[2.5, 10., 5., 12.6, 8., 13.5, 11.4, 12.3, 13.3, 9.5])],
            Self::Save => &[Path(&[2.5, 2.5, 11., 2.5, 13.5, 5., 13.5, 13.5, 2.5, 13.5, 2.5, 2.]), Path(&[5.5, 2.5, 5.5, 5.5, 10., 5.5]), Path(&[5.5, 13.5, 5.5, 9.5, 10.5, 9.5, 10.5, 13.5])],
            Self::Search => &[Ring([7., 7., 4.2]), Path(&[10.2, 10.2, 14., 14.])],
            Self::Settings => &[Path(&[2., 4.5, 8., 4.5]), Ring([10., 4.5, 1.8]), Path(&[12., 4.5, 14., 4.5]), Path(&[2., 11.5, 4., 11.5]), Ring([6., 11.5, 1.8]), Path(&[8., 11.5, 14., 11.5])],
            Self::Sheet => &[Outline([2., 1., 14., 15.]), Solid([4.5, 4., 7.5, 7.5]), Solid([8.5, 4., 11.5, 7.5]), Solid([4.5, 8.5, 7.5, 12.]), Solid([8.5, 8.5, 11.5, 12.])],
            Self::Shown => &[EYE, Ring([8., 8., 1.6])],
            Self::SpreadAcross => &[Solid([1., 2., 2., 14.]), Solid([6., 4., 10., 12.]), Solid([14., 2., 15., 14.])],
            Self::SpreadDown => &[Solid([2., 1., 14., 2.]), Solid([4., 6., 12., 10.]), Solid([2., 14., 14., 15.])],
            Self::Table => &[Outline([1., 2., 15., 14.]), Solid([1., 6., 15., 7.]), Solid([6., 2., 7., 14.])],
            Self::Text => &[Path(&[3., 5., 3., 2.7, 13., 2.7, 13., 5.]), Path(&[8., 2.7, 8., 13.4]), Path(&[5.5, 13.4, 10.5, 13.4])],
            Self::TextBottom => &[Solid([2., 13., 14., 14.]), Path(&[8., 2.5, 8., 11.]), Path(&[5., 8., 8., 11., 11., 8.])],
            Self::TextCentre => &[Solid([2., 3., 14., 4.4]), Solid([4., 7., 12., 8.4]), Solid([3., 11., 13., 12.4])],
            Self::TextLeft => &[Solid([2., 3., 14., 4.4]), Solid([2., 7., 10., 8.4]), Solid([2., 11., 12., 12.4])],
            Self::TextMiddle => &[Solid([2., 7.5, 14., 8.5]), Path(&[5.5, 2.8, 8., 5.3, 10.5, 2.8]), Path(&[5.5, 13.2, 8., 10.7, 10.5, 13.2])],
            Self::TextRight => &[Solid([2., 3., 14., 4.4]), Solid([6., 7., 14., 8.4]), Solid([4., 11., 14., 12.4])],
            Self::TextTop => &[Solid([2., 2., 14., 3.]), Path(&[8., 13.5, 8., 5.]), Path(&[5., 8., 8., 5., 11., 8.])],
            Self::Trash => &[Path(&[2., 4.5, 14., 4.5]), Path(&[6., 4.5, 6., 2., 10., 2., 10., 4.5]), Path(&[3.7, 4.5, 4.5, 14., 11.5, 14., 12.3, 4.5])],
            Self::Turn => &[Path(&[13.5, 2., 13.5, 6., 9.5, 6.]), Path(&[13.5, 6., 11., 3.4, 8., 2.5, 4.1, 4.1, 2.5, 8., 4.1, 11.9, 8., 13.5, 11.2, 12.5, 13., 10.3])],
            Self::Undo => &[Path(&[5.5, 2.5, 2., 6., 5.5, 9.5]), Path(&[2., 6., 10., 6., 12.5, 7., 13.5, 9.5, 12.5, 12., 10., 13., 7., 13.])],
            Self::Unlocked => &[Outline([3., 7., 13., 14.]), Path(&[5.3, 7., 5.3, 4., 6.7, 2.4, 9.3, 2.4, 10.7, 4.])],
            Self::Up => &[Path(&[8., 14., 8., 3.]), Path(&[3.5, 7.5, 8., 3., 12.5, 7.5])],
            Self::Verify => &[Path(&[1.5, 5., 1.5, 1.5, 5., 1.5]), Path(&[11., 1.5, 14.5, 1.5, 14.5, 5.]), Path(&[14.5, 11., 14.5, 14.5, 11., 14.5]), Path(&[5., 14.5, 1.5, 14.5, 1.5, 11.]), Path(&[4.7, 8.2, 7.2, 10.7, 11.5, 5.5])],
            Self::Warning => &[Path(&[8., 14., 1.3, 14., 8., 2., 14.7, 14., 8., 14.]), Path(&[8., 6.2, 8., 10.]), Path(&[8., 11., 8., 12.4])],
            Self::Zone => &[Path(&[5., 4.5, 1.5, 8., 5., 11.5]), Path(&[9.5, 4.5, 6., 8., 9.5, 11.5]), Path(&[14., 4.5, 10.5, 8., 14., 11.5])],
        }
    }
}
