//! Codewords to bars and spaces, and back (ISO/IEC 15438:2015, 5.3).

use std::sync::LazyLock;

use super::table::MODULES;

/// Element widths in modules, bar first.
pub const START: [u8; 8] = [8, 1, 1, 1, 1, 1, 1, 3];
pub const STOP: [u8; 9] = [7, 1, 1, 3, 1, 1, 1, 2, 1];

/// One of the three sets of patterns, which rows use in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cluster {
    Zero,
    Three,
    Six,
}

impl Cluster {
    pub const ALL: [Self; 3] = [Self::Zero, Self::Three, Self::Six];

    /// Rows count from 0.
    pub fn of_row(row: usize) -> Self {
        Self::ALL[row % 3]
    }

    /// 0, 1 or 2: the row number modulo 3.
    pub fn index(self) -> usize {
        self as usize
    }
}

const NO_CODEWORD: u16 = u16::MAX;

/// By the 15 modules between the first, always dark, and the last, always light: `cluster << 10 | codeword`.
static CODEWORDS: [u16; 1 << 15] = {
    let mut table = [NO_CODEWORD; 1 << 15];
    let mut entry = 0;
    while entry < 3 * 929 {
        let (cluster, codeword) = (entry / 929, entry % 929);
        table[MODULES[cluster][codeword] as usize >> 1] = (cluster << 10 | codeword) as u16;
        entry += 1;
    }
    table
};

/// The 17 modules of a codeword from 0 to 928, the first in bit 16, with 1 for dark.
pub fn modules(cluster: Cluster, codeword: u16) -> u32 {
    1 << 16 | u32::from(MODULES[cluster.index()][usize::from(codeword)])
}

/// The four bars and four spaces of a codeword from 0 to 928, in turn.
pub fn widths(cluster: Cluster, codeword: u16) -> [u8; 8] {
    static WIDTHS: LazyLock<[Vec<[u8; 8]>; 3]> = LazyLock::new(|| {
        let of = |modules: u32| {
            let mut rest = modules << 15 | 1 << 14;
            std::array::from_fn(|_| {
                let width = rest.leading_ones();
                rest = !(rest << width);
                width as u8
            })
        };
        Cluster::ALL.map(|cluster| (0..929).map(|codeword| of(modules(cluster, codeword))).collect())
    });
    WIDTHS[cluster.index()][usize::from(codeword)]
}

/// The codeword with exactly these 17 modules, laid out as [`modules`] gives them.
pub fn lookup_modules(modules: u32) -> Option<(Cluster, u16)> {
    if modules >> 16 != 1 || modules & 1 != 0 {
        return None;
    }
    let entry = CODEWORDS[(modules as usize & 0xffff) >> 1];
    (entry != NO_CODEWORD).then(|| (Cluster::ALL[usize::from(entry >> 10)], entry & 0x3ff))
}

/// The codeword with exactly these element widths.
pub fn lookup(widths: &[u8; 8]) -> Option<(Cluster, u16)> {
    if !widths.iter().all(|width| (1..=6).contains(width)) || widths.iter().sum::<u8>() != 17 {
        return None;
    }
    let append = |modules: u32, pair: &[u8]| (((modules + 1) << pair[0]) - 1) << pair[1];
    lookup_modules(widths.chunks(2).fold(0, append))
}
