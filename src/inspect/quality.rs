//! How well the printer printed a run, in a few numbers that can be compared from run to run.

use serde::{Deserialize, Serialize};

use super::evidence::Piece;
use crate::compare::{Misprint, MisprintKind};
use crate::grade::{Grade, GradeRange};
use crate::label::Kind;
use crate::run::Plan;
use crate::units::{Length, Rect};

/// Of the labels as they first came out. A good reprint must not hide the bad print that it replaced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Quality {
    pub setting: Setting,
    /// A camera and a scanner grade a little differently.
    pub by_camera: bool,
    /// `None` if no picture gave a verdict.
    pub level: Option<Level>,
    /// Whole labels were compared with their design, so a dead line would have shown.
    pub compared: bool,
    /// The one that most labels have.
    pub dead_line: Option<DeadLine>,
}

/// A sum of what decides a grade besides the printer's state: the kinds of symbol, their modules and their turn, and
/// the printer's dots and corrections. It is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Setting(u32);

/// Medians.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Level {
    pub grade: Grade,
    /// Of the ranges' upper ends. A worse picture lowers the grade, and leaves this.
    pub at_best: Grade,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DeadLine {
    pub upright: bool,
    /// From the left of the label as it is drawn, or else from its top.
    pub at: Length,
}

/// What counts of one piece of paper.
pub(super) struct Sample {
    grade: Option<(Grade, GradeRange)>,
    /// `None` if it was not compared.
    dead_lines: Option<Box<[DeadLine]>>,
}

impl Setting {
    pub fn of(plan: &Plan) -> Self {
        let (spec, mut sum) = (plan.spec(), flate2::Crc::new());
        let label = (!plan.is_empty()).then(|| plan.label(0));
        let symbols = label.iter().flat_map(|label| label.symbols());
        let symbols: Vec<_> = symbols
            .map(|(id, placed)| {
                let look = spec.design.object(id).and_then(|object| match &object.kind {
                    Kind::Symbol(symbol) => Some((&symbol.options, symbol.colour, symbol.background)),
                    _ => None,
                });
                (look, placed.module_dots.0, placed.turn)
            })
            .collect();
        let printer = (spec.target.resolution, spec.target.bar_reduction, spec.target.bar_reduction_down);
        sum.update(
            &serde_json::to_vec(&(symbols, spec.design.turn, spec.design.stock.label, printer)).unwrap_or_default(),
        );
        Self(sum.sum())
    }
}

impl Level {
    /// Of an even number, the lower of the middle two.
    pub fn middle_of(levels: impl Iterator<Item = Self>) -> Option<Self> {
        let (grades, at_best): (Vec<_>, Vec<_>) = levels.map(|level| (level.grade, level.at_best)).unzip();
        let middle = |mut grades: Vec<Grade>| {
            let index = grades.len().checked_sub(1)? / 2;
            Some(*grades.select_nth_unstable(index).1)
        };
        Some(Self { grade: middle(grades)?, at_best: middle(at_best)? })
    }
}

impl DeadLine {
    /// A label wanders sideways in its printer by about this much.
    const SAME_PLACE_MM: f64 = 1.0;

    fn of(misprint: &Misprint) -> Option<Self> {
        let Rect { x, y, width, height } = misprint.place;
        let upright = height > width;
        let at = if upright { x + width / 2.0 } else { y + height / 2.0 };
        (misprint.kind == MisprintKind::DeadLine).then_some(Self { upright, at })
    }

    pub fn is_where(self, other: Self) -> bool {
        self.upright == other.upright && (self.at - other.at).as_mm().abs() <= Self::SAME_PLACE_MM
    }
}

impl Sample {
    pub fn of(piece: &Piece) -> Self {
        let grade = piece.grade().zip(piece.range()).filter(|_| piece.is_whole() && piece.is_graded());
        let dead_lines =
            piece.comparison.as_ref().map(|found| found.misprints.iter().filter_map(DeadLine::of).collect());
        Self { grade, dead_lines }
    }
}

impl Quality {
    pub(super) fn of<'a>(samples: impl Iterator<Item = &'a Sample> + Clone, minimum: Grade) -> Self {
        /// Bounds the search for the commonest.
        const MOST_LINES: usize = 200;
        let has_verdict = |(_, range): &(Grade, GradeRange)| range.low >= minimum || range.high < minimum;
        let grades = samples.clone().filter_map(|sample| sample.grade).filter(has_verdict);
        let compared = samples.filter_map(|sample| sample.dead_lines.as_deref());
        let lines: Vec<_> = compared.clone().flatten().copied().take(MOST_LINES).collect();
        let company = |line: &DeadLine| lines.iter().filter(|other| other.is_where(*line)).count();
        Self {
            level: Level::middle_of(grades.map(|(grade, range)| Level { grade, at_best: range.high })),
            compared: compared.count() > 0,
            dead_line: lines.iter().copied().max_by_key(company),
            ..Self::default()
        }
    }
}
