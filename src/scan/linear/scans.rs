//! Scans one ribbon at several heights, until the scans agree or no more can be learnt.

use super::ballot::{Ballot, Fragment, Vote};
use super::ribbon::Ribbon;
use super::scan_path::{Band, ScanPath};
use super::templates::TemplateBank;
use super::unread::{self, Unread};
use super::waveform::Waveform;
use super::{matching, quiet, widths};

/// Thin bands keep clear of spots and creases.
const THIN_BANDS: [Band; 9] = [
    (-0.04, 0.04),
    (-0.48, -0.4),
    (0.4, 0.48),
    (-0.26, -0.18),
    (0.18, 0.26),
    (-0.7, -0.62),
    (0.62, 0.7),
    (-0.88, -0.82),
    (0.82, 0.88),
];
/// Thick bands average noise away, which matching needs. Those of one round do not overlap, so they agree by no
/// shared pixel.
const THICK_BANDS: [&[Band]; 2] =
    [&[(-0.8, -0.03), (0.03, 0.8)], &[(-0.85, -0.55), (-0.5, -0.2), (-0.15, 0.15), (0.2, 0.5), (0.55, 0.85)]];
/// The thin bands that are always scanned: the middle, and one far to each side of it.
const FIRST_BANDS: usize = 3;
/// A fragment of this many characters is worth the other thin bands, even with no start or stop character.
const PROMISING_CHARACTERS: usize = 3;

/// What the scans across one ribbon gave.
#[derive(Default)]
pub struct Scans<'a> {
    codes: &'a [&'a TemplateBank],
    /// The symbols that they agree on.
    pub winners: Vec<Vote>,
    /// Scans far apart read the same, so no symbol stands above another.
    pub is_one_row: bool,
    /// Scans read different symbols in one place.
    pub is_disputed: bool,
    /// Scans far apart are so unlike that it is letters or a weave.
    is_no_bars: bool,
    /// Of the thin bands, in their order.
    levels: Vec<Vec<Option<f32>>>,
    /// Of the thin bands, and then of the thick ones.
    waveforms: Vec<[Waveform; 4]>,
    /// For each of those, as far as they have been looked for.
    fragments: Vec<Vec<Fragment>>,
    /// So many of them have been searched for fragments by widths.
    searched: usize,
}

impl<'a> Scans<'a> {
    pub fn of(path: &ScanPath, codes: &'a [&'a TemplateBank]) -> Self {
        let mut scans = Self { codes, ..Self::default() };
        if let Some(by_widths) = scans.scan_thin_bands(path) {
            scans.scan_thick_bands(path, &by_widths);
        }
        quiet::keep_whole(&mut scans.winners, path, &scans.waveforms);
        scans
    }

    /// Gives their ballot, unless it settles the matter.
    fn scan_thin_bands(&mut self, path: &ScanPath) -> Option<Ballot> {
        let mut ballot = Ballot::default();
        for band in THIN_BANDS {
            let levels = path.levels(band);
            let ways = Waveform::four_ways(&levels);
            ballot
                .add_scan(ways.iter().flat_map(|way| self.codes.iter().flat_map(|bank| widths::read(way, bank.code))));
            self.levels.push(levels);
            self.waveforms.push(ways);
            self.fragments.push(Vec::new());
            let scanned = self.levels.len();
            if scanned >= FIRST_BANDS && is_settled(&ballot, path) {
                self.winners = ballot.winners();
                self.is_one_row = scanned == FIRST_BANDS && ballot.votes() == scanned * self.winners.len();
                return None;
            }
            if scanned == FIRST_BANDS && !ballot.has_votes() {
                if !path.may_hold_bars(&self.levels[1], &self.levels[2]) {
                    self.is_no_bars = true;
                    return None;
                }
                // Further thin bands would only help past a spot in a symbol that is otherwise plain.
                self.find_fragments();
                let promises = |part: &Fragment| part.guards.contains(&true) || part.characters >= PROMISING_CHARACTERS;
                if !self.fragments.iter().flatten().any(promises) {
                    if self.is_plainly_another_kind(path) {
                        return None;
                    }
                    break;
                }
            }
        }
        self.winners = ballot.winners();
        Some(ballot)
    }

    /// Sharp bars in which widths show nothing are not worth matching.
    fn is_plainly_another_kind(&self, path: &ScanPath) -> bool {
        let [_, middle, ..] = &self.waveforms[0];
        let is_rounded =
            |way| self.codes.iter().any(|bank| !widths::read_rounded(way, bank.code, path.pixel()).is_empty());
        middle.is_sharp(path.barred()) && !self.waveforms[0].iter().any(is_rounded)
    }

    fn scan_thick_bands(&mut self, path: &ScanPath, by_widths: &Ballot) {
        for bands in THICK_BANDS {
            let mut ballot = by_widths.against_only();
            for &band in bands {
                let (ways, mut fragments) = (Waveform::four_ways(&path.levels(band)), Vec::new());
                ballot.add_scan(
                    ways.as_chunks().0.iter().flat_map(|both| self.read_thoroughly(both, path.pixel(), &mut fragments)),
                );
                self.waveforms.push(ways);
                self.fragments.push(fragments);
            }
            let mut new = ballot.winners();
            new.retain(|new| !self.winners.iter().any(|old| old.overlaps(new)));
            self.winners.extend(new);
            self.is_disputed |= !ballot.is_unanimous() || !by_widths.is_unanimous();
            if is_settled(&ballot, path) || !ballot.has_votes() {
                break;
            }
        }
    }

    /// Takes one scan backwards and forwards.
    fn read_thoroughly(&self, both: &[Waveform; 2], pixel: f32, fragments: &mut Vec<Fragment>) -> Vec<Vote> {
        let (mut votes, mended) = (Vec::new(), both[1].without_flaws());
        for (waveform, past_flaws) in both.iter().zip([mended.as_ref().map(Waveform::backwards), mended]) {
            for bank in self.codes {
                votes.extend(widths::read(waveform, bank.code));
                votes.extend(widths::read_rounded(waveform, bank.code, pixel));
                votes.extend(past_flaws.iter().flat_map(|waveform| widths::read(waveform, bank.code)));
                votes.extend(matching::read(waveform, bank, fragments));
            }
        }
        votes
    }

    fn find_fragments(&mut self) {
        for (ways, fragments) in self.waveforms.iter().zip(&mut self.fragments).skip(self.searched) {
            for code in self.codes.iter().map(|bank| bank.code) {
                let ways = ways.iter().filter(|way| !(way.reversed && code.reads_both_ways()));
                fragments.extend(ways.flat_map(|way| widths::fragments(way, code)));
            }
        }
        self.searched = self.waveforms.len();
    }

    /// The barcodes on a ribbon where nothing was read.
    pub fn unread(mut self, ribbon: &Ribbon, path: &ScanPath) -> Vec<Unread> {
        self.find_fragments();
        let guarded = |inverted: bool| {
            let parts =
                self.fragments.iter().flatten().filter(|part| part.inverted == inverted && part.guards.contains(&true));
            parts.map(|part| part.characters).sum::<usize>()
        };
        let inverted = guarded(true) > guarded(false);
        self.fragments.iter_mut().for_each(|fragments| fragments.retain(|part| part.inverted == inverted));
        if self.is_no_bars && self.fragments.iter().all(Vec::is_empty) {
            return Vec::new();
        }
        let middle = Waveform::new(&self.levels[0], inverted).without_ripples();
        let families: Vec<_> = self.codes.iter().map(|bank| bank.code.family()).collect();
        let outer = [&self.levels[1][..], &self.levels[2]];
        let find = |fragments: &[Vec<Fragment>]| unread::find(ribbon, path, &middle, outer, fragments, &families);
        let unread = find(&self.fragments);
        if unread.iter().all(Unread::is_of_a_family) {
            return unread;
        }
        for (ways, fragments) in self.waveforms.iter().zip(&mut self.fragments).skip(self.levels.len()) {
            for way in ways.iter().filter(|way| way.inverted == inverted) {
                fragments.extend(self.codes.iter().flat_map(|bank| matching::tails(way, bank)));
            }
        }
        find(&self.fragments)
    }
}

fn is_settled(ballot: &Ballot, path: &ScanPath) -> bool {
    ballot.is_unanimous() && path.is_covered_by(ballot.winners().iter().map(Vote::length).sum())
}
