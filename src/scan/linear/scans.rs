//! Scans one ribbon at several heights, until the scans agree or no more can be learnt.

use super::ballot::{Ballot, Fragment, Vote};
use super::matching::{self, Matches, Opening, Reading, TemplateBank, likeliest_openings, openings};
use super::ribbon::Ribbon;
use super::scan_path::{Band, Levels, ScanPath, likeness};
use super::unread::{self, Unread};
use super::waveform::Waveform;
use super::{quiet, widths};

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
/// A fragment of this many elements, three characters or more, is worth the other thin bands, even with no start or stop character.
const PROMISING_ELEMENTS: usize = 27;

/// The likeness of scans far apart. Below the first they show letters or a weave, though noise brings thin bands
/// across blurred bars near it. Above the second, what is hopeless in one is so in the other.
const LETTERS: f32 = 0.72;
const TWINS: f32 = 0.94;
/// Two scans this alike are both sound, and so nearly in line that their mean is as sharp as either.
const UNSPOILT: f32 = 0.97;
/// Grey levels are matched only where the halves of the bars are this alike.
const BARS: f32 = 0.9;
/// In elements. Letters and weaves seldom keep in line for so long, and letters are seldom so high.
const LONG: f32 = 100.0;
const HIGH: f32 = 7.0;
/// What is shorter and lower than that is taken for letters up to this likeness.
const LOW_LETTERS: f32 = 0.8;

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
    /// Grey levels were matched, which is dear, with nothing to show that these are the bars of a symbol.
    pub has_guessed: bool,
    /// Of the thin bands, in their order.
    levels: Vec<Levels>,
    /// Of the thin bands, and then of the thick ones.
    waveforms: Vec<[Waveform; 4]>,
    /// For each of those, as far as they have been looked for.
    fragments: Vec<Vec<Fragment>>,
    /// So many of them have been searched for fragments by widths.
    searched: usize,
}

impl<'a> Scans<'a> {
    /// Unless it `is_patient`, bars in which widths show no characters get no second look.
    pub fn of(path: &ScanPath, codes: &'a [&'a TemplateBank], is_patient: bool) -> Self {
        let mut scans = Self { codes, ..Self::default() };
        scans.levels = THIN_BANDS[..FIRST_BANDS].iter().map(|&band| path.levels(band)).collect();
        let alike = |one: usize, other: usize| path.likeness(&scans.levels[one], &scans.levels[other]);
        let (outer, upper, lower) = (alike(1, 2), alike(0, 1), alike(0, 2));
        let (inner, (length, height)) = (upper.max(lower), path.elements());
        if outer < LOW_LETTERS && inner < TWINS && length < LONG && height < HIGH {
            return Self::default();
        }
        if let Some(by_widths) = scans.scan_thin_bands(path) {
            let has_shown_characters = by_widths.has_votes() || scans.waveforms.len() > FIRST_BANDS;
            // Glare or a sticker may spoil one band of high bars, and then only the mean of the others says much.
            let may_be_spoilt = height > HIGH && outer < TWINS;
            let sound = match may_be_spoilt {
                false => Some([1, 2]),
                true => (inner > UNSPOILT).then_some([0, if upper > lower { 1 } else { 2 }]),
            };
            let may_guess = is_patient && outer.max(inner) > LETTERS;
            if has_shown_characters || (may_guess && scans.is_promising(path, sound)) {
                scans.scan_thick_bands(path, &by_widths);
            }
        }
        quiet::keep_whole(&mut scans.winners, path, &scans.waveforms);
        scans
    }

    /// Gives their ballot, unless it settles the matter.
    fn scan_thin_bands(&mut self, path: &ScanPath) -> Option<Ballot> {
        let mut ballot = Ballot::default();
        for (index, band) in THIN_BANDS.into_iter().enumerate() {
            self.levels.extend((index >= FIRST_BANDS).then(|| path.levels(band)));
            let ways = Waveform::four_ways(&self.levels[index]);
            ballot
                .add_scan(ways.iter().flat_map(|way| self.codes.iter().flat_map(|bank| widths::read(way, bank.code))));
            self.waveforms.push(ways);
            self.fragments.push(Vec::new());
            let scanned = index + 1;
            if scanned >= FIRST_BANDS && is_settled(&ballot) {
                self.winners = ballot.winners();
                self.is_one_row = scanned == FIRST_BANDS && ballot.votes() == scanned * self.winners.len();
                return None;
            }
            if scanned == FIRST_BANDS && !ballot.has_votes() {
                // Further thin bands would only help past a spot in a symbol that is otherwise plain.
                self.find_fragments();
                let promises = |part: &Fragment| part.guards.contains(&true) || part.elements >= PROMISING_ELEMENTS;
                if !self.fragments.iter().flatten().any(promises) {
                    break;
                }
            }
        }
        self.winners = ballot.winners();
        Some(ballot)
    }

    /// Whether thick bands may pay where the first thin ones showed nothing. Their mean tells that at little cost.
    /// `sound` are the furthest two that are not spoilt, if that is known.
    fn is_promising(&mut self, path: &ScanPath, sound: Option<[usize; 2]>) -> bool {
        let is_taken = |&index: &usize| index == 0 || sound.is_none_or(|sound| sound.contains(&index));
        let taken: Vec<_> = (0..FIRST_BANDS).filter(is_taken).map(|index| &self.levels[index]).collect();
        let plain = Waveform::four_ways(&Levels::mean(&taken));
        let is_rounded = |way: &Waveform| {
            let hard = way.with_hard_edges(path.pixel());
            self.codes.iter().any(|bank| !widths::read_rounded(&hard, bank.code, path.pixel()).is_empty())
        };
        let reads = |way: &Waveform| self.codes.iter().any(|bank| !widths::read(way, bank.code).is_empty());
        let reads_mended = |way: &Waveform| {
            [way.without_halos(), way.without_flaws()]
                .into_iter()
                .flatten()
                .flat_map(Waveform::both_ways)
                .any(|way| reads(&way))
        };
        // Voids may spoil every thin band, and not their mean.
        if self.waveforms[0].iter().any(is_rounded)
            || plain.iter().any(reads)
            || [&plain[1], &plain[3]].into_iter().any(reads_mended)
        {
            return true;
        }
        let mut openings = likeliest_openings(&plain);
        if let Some([one, other]) = sound {
            openings.retain(|opening| likeness(&self.levels[one], &self.levels[other], opening.stretch()) > BARS);
        }
        // Sharp bars in which widths show nothing are not worth matching.
        self.has_guessed = !openings.is_empty() && !plain[1].is_sharp(path.barred());
        let may_begin = |opening: &Opening| self.codes.iter().any(|bank| matching::may_begin_a_symbol(bank, opening));
        self.has_guessed && (sound.is_none() || openings.iter().any(may_begin))
    }

    fn scan_thick_bands(&mut self, path: &ScanPath, by_widths: &Ballot) {
        let mut likely = self.codes.to_vec();
        for bands in THICK_BANDS {
            let levels: Vec<_> = bands.iter().map(|&band| path.levels(band)).collect();
            let scans: Vec<_> = levels.iter().map(Waveform::four_ways).collect();
            let votes: Vec<_> = scans.iter().map(|ways| read_thoroughly(&likely, ways, path.pixel())).collect();
            let (mut ballot, mut promising) = (by_widths.against_only(), Vec::new());
            for (votes, matches) in votes.iter().zip(match_grey_levels(&likely, &levels, &scans, &votes)) {
                ballot.add_scan(votes.iter().chain(matches.readings().map(|reading| &reading.vote)).cloned());
                promising.extend(matches.promising);
                self.fragments.push(matches.fragments);
            }
            self.waveforms.extend(scans);
            let mut new = ballot.winners();
            new.retain(|new| !self.winners.iter().any(|old| old.overlaps(new)));
            self.winners.extend(new);
            self.is_disputed |= !ballot.is_unanimous() || !by_widths.is_unanimous();
            likely.retain(|bank| ballot.has_votes_for(bank.code.family()) || promising.contains(&bank.code.family()));
            if is_settled(&ballot) || likely.is_empty() {
                break;
            }
        }
    }

    fn find_fragments(&mut self) {
        for (ways, fragments) in self.waveforms.iter().zip(&mut self.fragments).skip(self.searched) {
            for code in self.codes.iter().map(|bank| bank.code) {
                let ways = ways.iter().filter(|way| !(way.reversed && code.anatomy().reads_both_ways));
                fragments.extend(ways.flat_map(|way| widths::fragments(way, code)));
            }
        }
        self.searched = self.waveforms.len();
    }

    /// The barcodes on a ribbon where nothing was read.
    pub fn unread(mut self, ribbon: &Ribbon, path: &ScanPath) -> Vec<Unread> {
        if self.waveforms.is_empty() {
            return Vec::new();
        }
        self.find_fragments();
        let guarded = |inverted: bool| {
            let parts =
                self.fragments.iter().flatten().filter(|part| part.inverted == inverted && part.guards.contains(&true));
            parts.map(|part| part.elements).sum::<usize>()
        };
        let inverted = guarded(true) > guarded(false);
        self.fragments.iter_mut().for_each(|fragments| fragments.retain(|part| part.inverted == inverted));
        let middle = Waveform::new(&self.levels[0], inverted).without_ripples();
        let families: Vec<_> = self.codes.iter().map(|bank| bank.code.family()).collect();
        let outer = [&self.levels[1], &self.levels[2]];
        let find = |fragments: &[Vec<Fragment>]| unread::find(ribbon, path, &middle, outer, fragments, &families);
        let unread = find(&self.fragments);
        if unread.iter().all(Unread::is_of_a_family) || !(self.has_guessed || self.waveforms.len() > FIRST_BANDS) {
            return unread;
        }
        // The last two scans are the thick ones, if there are any.
        for (ways, fragments) in self.waveforms.iter().zip(&mut self.fragments).rev().take(2) {
            let mut tails = Matches::default();
            for opening in openings(&ways[2 * usize::from(inverted)..][..2]).iter().take(2) {
                self.codes.iter().for_each(|bank| tails.read_tail(bank, opening));
            }
            if tails.fragments.is_empty() {
                return unread;
            }
            fragments.extend(tails.fragments);
        }
        find(&self.fragments)
    }
}

/// The rest of a ribbon is scanned apart, so a symbol need not fill it.
fn is_settled(ballot: &Ballot) -> bool {
    ballot.is_unanimous() && !ballot.winners().is_empty()
}

/// By widths, in every way there is.
fn read_thoroughly(codes: &[&TemplateBank], ways: &[Waveform; 4], pixel: f32) -> Vec<Vote> {
    let mut votes = Vec::new();
    for both in ways.as_chunks::<2>().0 {
        let mended = [both[1].without_flaws(), both[1].without_halos()].map(|way| way.map(Waveform::both_ways));
        let hard = both.each_ref().map(|way| way.with_hard_edges(pixel));
        for code in codes.iter().map(|bank| bank.code) {
            let plain = both.iter().chain(mended.iter().flatten().flatten());
            votes.extend(plain.flat_map(|way| widths::read(way, code)));
            votes.extend(hard.iter().flat_map(|way| widths::read_rounded(way, code, pixel)));
        }
    }
    votes
}

/// Finding a symbol is dear, and reading it again at another height is cheap. So each scan first tries what those
/// before it have found, and in the end what those after it have.
fn match_grey_levels<'a>(
    codes: &[&'a TemplateBank],
    levels: &[Levels],
    scans: &[[Waveform; 4]],
    by_widths: &[Vec<Vote>],
) -> Vec<Matches<'a>> {
    let (mut all, mut known) = (Vec::new(), Vec::<(usize, Reading)>::new());
    for (index, ways) in scans.iter().enumerate() {
        let mut matches = Matches::default();
        known.iter().for_each(|(_, reading)| matches.read_like(ways, reading));
        for opening in openings(ways) {
            let is_hopeless = matches!(levels, [one, other] if {
                let alike = likeness(one, other, opening.stretch());
                alike < BARS || (alike > TWINS && all.first().is_some_and(Matches::is_blank))
            });
            // Where widths have shown the code, no other is worth a try.
            let shown = by_widths.iter().flatten().find(|vote| vote.holds(opening.on_path()));
            for bank in codes.iter().filter(|bank| shown.is_none_or(|vote| vote.family == bank.code.family())) {
                if !is_hopeless && !matches.explains(&opening) {
                    matches.read(bank, &opening);
                }
            }
        }
        for reading in matches.readings() {
            if !known.iter().any(|(_, old)| old.vote.agrees(&reading.vote)) {
                known.push((index, reading.clone()));
            }
        }
        all.push(matches);
    }
    for (finder, reading) in &known {
        all.iter_mut().zip(&scans[..*finder]).for_each(|(matches, ways)| matches.read_like(ways, reading));
    }
    all
}
