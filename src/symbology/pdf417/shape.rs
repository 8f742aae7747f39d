//! Rows, columns and level, and the row indicators that announce them (ISO/IEC 15438:2015, 5.9 and 5.11).

use super::Cluster;
use crate::i18n::msg;
use crate::symbology::bounded::whole_number;
use crate::symbology::{Fit, QuietZone};

/// ISO/IEC 15438:2015, 5.8.3.
pub const QUIET_ZONE: QuietZone = QuietZone { left: 2.0, right: 2.0, vertical: 2.0 };

/// Data and check codewords in one symbol.
pub const MAX_CODEWORDS: usize = 928;

whole_number!(Rows, 3..=90, msg!("symbol-name-rows"));
whole_number! {
    /// Data columns, between the row indicators.
    Columns, 1..=30, msg!("symbol-name-columns")
}
whole_number! {
    /// The error correction level.
    Level, 0..=8, msg!("symbol-name-level")
}

impl Level {
    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
        (0..=8).map(Self)
    }

    pub const fn check_codewords(self) -> usize {
        2 << self.0
    }

    /// Table E.1: the most data codewords for which each level is enough.
    pub(super) const RECOMMENDED: [(usize, Self); 4] =
        [(40, Self(2)), (160, Self(3)), (320, Self(4)), (Self::MOST_WITH_RECOMMENDATION, Self(5))];
    /// Above this, level 5 no longer fits.
    pub(super) const MOST_WITH_RECOMMENDATION: usize = 863;

    pub fn recommended(data_codewords: usize) -> Self {
        Self::RECOMMENDED.iter().find(|(most, _)| data_codewords <= *most).map_or(Self(5), |&(_, level)| level)
    }
}

/// A grid that a symbol can have: at most 928 codewords, with room for the check codewords and a length descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    rows: u8,
    columns: u8,
    level: Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

impl Shape {
    pub fn new(rows: usize, columns: usize, level: Level) -> Option<Self> {
        let allowed = (Rows::MIN.get()..=Rows::MAX.get()).contains(&rows)
            && (Columns::MIN.get()..=Columns::MAX.get()).contains(&columns)
            && (level.check_codewords() + 1..=MAX_CODEWORDS).contains(&(rows * columns));
        allowed.then_some(Self { rows: rows as u8, columns: columns as u8, level })
    }

    pub fn rows(self) -> usize {
        self.rows.into()
    }

    pub fn columns(self) -> usize {
        self.columns.into()
    }

    pub fn level(self) -> Level {
        self.level
    }

    pub fn codewords(self) -> usize {
        self.rows() * self.columns()
    }

    /// The value of the length descriptor, which counts itself and the padding.
    pub fn data_codewords(self) -> usize {
        self.codewords() - self.level.check_codewords()
    }

    /// In modules, without quiet zones.
    pub fn width(self, compact: bool) -> usize {
        17 * self.columns() + if compact { 35 } else { 69 }
    }

    /// With the quiet zones, for rows that are `row_height` modules high.
    pub(super) fn size(self, compact: bool, row_height: f64) -> Fit {
        Fit {
            width: self.width(compact) as f64 + QUIET_ZONE.horizontal(),
            height: self.rows() as f64 * row_height + 2.0 * QUIET_ZONE.vertical,
        }
    }

    /// The indicator codeword of a row, counted from 0.
    pub fn indicator(self, row: usize, side: Side) -> u16 {
        let last_row = self.rows() - 1;
        let facts = [last_row / 3, 3 * self.level.get() + last_row % 3, self.columns() - 1];
        (30 * (row / 3) + facts[fact_index(Cluster::of_row(row), side)]) as u16
    }
}

fn fact_index(cluster: Cluster, side: Side) -> usize {
    (cluster.index() + if side == Side::Left { 0 } else { 2 }) % 3
}

/// What one row indicator says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Indicator {
    /// Counted from 0.
    pub row: usize,
    pub fact: Fact,
}

/// A third of the shape. The symbol has `3 * groups + remainder + 1` rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    RowGroups(usize),
    LevelAndRemainder { level: Level, remainder: usize },
    Columns(usize),
}

impl Indicator {
    /// `None` for a codeword that no symbol has in this place.
    pub fn read(codeword: u16, cluster: Cluster, side: Side) -> Option<Self> {
        let (group, value) = (usize::from(codeword / 30), usize::from(codeword % 30));
        let fact = match fact_index(cluster, side) {
            0 => Fact::RowGroups(value),
            1 => Fact::LevelAndRemainder { level: Level::all().nth(value / 3)?, remainder: value % 3 },
            _ => Fact::Columns(value + 1),
        };
        (group < 30).then_some(Self { row: 3 * group + cluster.index(), fact })
    }
}
