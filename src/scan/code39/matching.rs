//! Reads a scan whose narrow elements blur has merged, by comparing its grey levels with each character's.

use super::ballot::Reading;
use super::look::{Look, SAMPLES, START, STOP, STOP_BACKWARDS, Template, share_of_pitch};
use super::profile::Profile;
use super::ribbon::median;
use super::station::centred;
use super::unread::Fragment;
use crate::scan::lanes::dot;
use crate::symbology::code39::ALPHABET;

/// Wide spaces that are tried as the quiet zone before a start character.
const MOST_STARTS: usize = 6;
/// And those that are tried as the quiet zone after a stop character.
const MOST_TAILS: usize = 2;
/// Correlations: for a start character under a rough look, and for any character that is followed from it.
const LEAST_START_FIT: f32 = 0.85;
const LEAST_ROUGH_FIT: f32 = 0.7;
/// No small shift makes a start character of what fits this badly.
const HOPELESS_FIT: f32 = 0.5;
/// The share of a character's variance that its template may leave unexplained, at worst and typically.
const WORST_MISFIT: f32 = 0.3;
const USUAL_MISFIT: f32 = 0.12;
/// The next best character must leave this many times as much unexplained, and a little more.
const RIVAL_FACTOR: f32 = 1.7;
const RIVAL_EXCESS: f32 = 0.008;
/// A character that fits this much worse than the others is damaged, perhaps into the likeness of another. A streak
/// along the bars does that in every scan alike, so it is believed only if its rival is far off.
const DAMAGED_FACTOR: f32 = 3.5;
const DAMAGED_EXCESS: f32 = 0.02;
const DAMAGED_RIVAL_FACTOR: f32 = 5.0;
/// The most ink, as a share of a bar's, where a further character's bar would stand.
const QUIET_INK: f32 = 0.17;
/// The steps in which a character's pitch is fitted, as a share of it.
const STRETCH: f32 = 0.025;
const MOST_STRETCHES: usize = 3;
/// More than the longest symbol that can be made, with its start and stop.
const MOST_CHARACTERS: usize = 300;
/// The characters of a fragment have no stop character to bear them out, so they must fit better than usual.
const FRAGMENT_MISFIT: f32 = 0.04;

/// One character of the symbol. Places are in samples.
#[derive(Clone, Copy, Debug)]
struct Cell {
    start: f32,
    pitch: f32,
    character: usize,
    fit: f32,
}

impl Cell {
    /// The share of its variance that its character leaves unexplained.
    fn misfit(&self) -> f32 {
        1.0 - self.fit * self.fit
    }
}

/// The ink along a cell, in the form of a [`Template`].
fn seen(profile: &Profile, start: f32, pitch: f32) -> Template {
    let light: [f32; SAMPLES] = profile.along(start + share_of_pitch(0) * pitch, pitch / SAMPLES as f32);
    let mut shape: [f32; SAMPLES] = centred(&light);
    let (mean, size) = (shape[0] - light[0], dot(&shape, &shape).sqrt().max(1e-6));
    let factor = -size.recip();
    shape.iter_mut().for_each(|value| *value *= factor);
    Template { shape, mean, size }
}

/// Adds to `fragments` the beginnings of symbols that could not be followed to their ends.
pub fn read(profile: &Profile, fragments: &mut Vec<Fragment>) -> Vec<Reading> {
    starts(profile).into_iter().filter_map(|edge| symbol_from(profile, edge, fragments)).collect()
}

/// The ends of symbols whose beginnings are lost, followed from the stop character. Backwards, every character is
/// another valid one.
pub fn tails(profile: &Profile) -> Vec<Fragment> {
    let tail = |edge: usize| {
        let (look, cells) = fitted(profile, edge, STOP_BACKWARDS)?;
        fragment(profile, look, &cells)
    };
    starts(profile).into_iter().take(MOST_TAILS).filter_map(tail).collect()
}

/// Edges that follow a space wider than those after them, the plainest first.
fn starts(profile: &Profile) -> Vec<usize> {
    let plainness = |edge: usize| {
        profile.space_before(edge)
            / [2, 4, 6, 8].map(|later| profile.space_before(edge + later)).into_iter().fold(0.0, f32::max)
    };
    let mut starts: Vec<_> =
        (0..profile.edges.len().saturating_sub(12)).step_by(2).filter(|&edge| plainness(edge) > 0.8).collect();
    starts.sort_by(|&a, &b| plainness(b).total_cmp(&plainness(a)));
    starts.truncate(MOST_STARTS);
    starts
}

/// The characters from a `guard` at `edge` on, under the look that suits them best.
fn fitted(profile: &Profile, edge: usize, guard: usize) -> Option<(Look, Vec<Cell>)> {
    let (mut look, first) = start_character(profile, edge, guard)?;
    let mut cells = follow(profile, look, first)?;
    for _ in 0..3 {
        // No other look would make up for so much.
        if usual_misfit(&cells) > WORST_MISFIT {
            return None;
        }
        let better = best_look(profile, look, &cells);
        let settled = better == look;
        look = better;
        cells = follow(profile, look, polished(profile, look, cells[0], &[guard]))?;
        if settled {
            break;
        }
    }
    Some((look, cells))
}

/// As many of the first cells as are beyond doubt.
fn fragment(profile: &Profile, look: Look, cells: &[Cell]) -> Option<Fragment> {
    let plain = &cells[..cells.iter().take_while(|cell| cell.misfit() < FRAGMENT_MISFIT).count()];
    let (first, last) = (plain.first()?, plain.last()?);
    let guards = [true, first.character == START && last.character == STOP];
    Some(profile.fragment((first.start, last.start + last.pitch), first.pitch / look.pitch(), plain.len(), guards))
}

fn symbol_from(profile: &Profile, edge: usize, fragments: &mut Vec<Fragment>) -> Option<Reading> {
    let (look, cells) = fitted(profile, edge, START)?;
    fragments.extend(fragment(profile, look, &cells));
    let [start, data @ .., stop] = &cells[..] else { return None };
    let end = stop.start + stop.pitch * (1.0 - look.gap() / look.pitch());
    // So few characters say little, and other kinds of barcode can pass for them.
    let strictness = if data.len() < 3 { 0.4 } else { 1.0 };
    let usual = usual_misfit(&cells);
    let believable = !data.is_empty()
        && stop.character == STOP
        && usual < strictness * USUAL_MISFIT
        && cells.iter().all(|cell| cell.misfit() < strictness * WORST_MISFIT)
        && data.iter().all(|cell| has_no_rival(profile, look, cell, usual))
        && has_no_rival(profile, look, stop, WORST_MISFIT)
        && is_quiet(profile, look, start, start.start, -1.0)
        && is_quiet(profile, look, stop, end, 1.0);
    let characters: Vec<u8> = data.iter().map(|cell| ALPHABET[cell.character]).collect();
    let module = (stop.start - start.start) / (cells.len() - 1) as f32 / look.pitch();
    believable.then(|| Reading { is_blurred: true, ..profile.reading(&characters, start.start, end, module) })
}

fn usual_misfit(cells: &[Cell]) -> f32 {
    median(&mut cells.iter().map(Cell::misfit).collect::<Vec<_>>())
}

fn start_character(profile: &Profile, edge: usize, guard: usize) -> Option<(Look, Cell)> {
    // Blur can merge the five bars into two, and a void can split one.
    let start = profile.edges[edge];
    let (shortest, longest) = (0.9 * (profile.edges[edge + 4] - start).max(12.0), profile.edges[edge + 12] - start);
    // The first bar and the wide space after it take about a quarter of the pitch.
    let quarter = profile.edges[edge + 2] - start;
    let (shortest, longest) =
        (shortest.max(2.4 * quarter), longest.min(if guard == START { 5.8 } else { 9.0 } * quarter));
    let pitches =
        std::iter::successors(Some(shortest), |pitch| Some(pitch * 1.04)).take_while(|&pitch| pitch < longest);
    let mut best: Option<(Look, Cell)> = None;
    let rough = Look::ROUGH.map(|look| (look, &look.templates()[guard]));
    for pitch in pitches {
        for shift in [0.01, -0.02, 0.04] {
            let start = start + shift * pitch;
            let (ink, mut highest) = (seen(profile, start, pitch), 0.0);
            for (look, template) in rough {
                let fit = dot(&ink.shape, &template.shape);
                highest = fit.max(highest);
                if fit > best.map_or(LEAST_START_FIT, |(_, cell)| cell.fit) {
                    best = Some((look, Cell { start, pitch, character: guard, fit }));
                }
            }
            if highest < HOPELESS_FIT {
                break;
            }
        }
    }
    let (look, cell) = best?;
    let cell = polished(profile, look, cell, &[guard]);
    is_quiet(profile, look, &cell, cell.start, -1.0).then_some((look, cell))
}

/// Character after character from the start, until a stop character or the end of the bars.
fn follow(profile: &Profile, look: Look, first: Cell) -> Option<Vec<Cell>> {
    let characters: [usize; START] = std::array::from_fn(|character| character);
    let (mut cells, mut last) = (vec![first], first);
    // From one pitch to the next, in perspective or round a bottle.
    let mut trend = 1.0;
    while last.character != STOP && cells.len() < MOST_CHARACTERS {
        let guess = Cell { start: last.start + last.pitch, pitch: last.pitch * trend, ..last };
        let found = polished(profile, look, guess, &characters);
        let faded = seen(profile, found.start, found.pitch).size < 0.3 * seen(profile, last.start, last.pitch).size;
        if found.fit < LEAST_ROUGH_FIT || faded {
            break;
        }
        cells.push(found);
        // One fit measures the pitch poorly, so the distance from the last character has a say.
        let pitch = 0.75 * found.pitch + 0.25 * (found.start - last.start) * trend;
        trend = (trend + pitch / last.pitch) / 2.0;
        last = Cell { pitch, ..found };
    }
    (cells.len() >= 3).then_some(cells)
}

/// The best of `characters` near `cell`.
fn polished(profile: &Profile, look: Look, cell: Cell, characters: &[usize]) -> Cell {
    let templates = look.templates();
    let mut best = Cell { fit: -1.0, ..cell };
    let mut consider = |around: Cell, shift: f32, stretch: f32| {
        let (start, pitch) = (around.start + (shift - stretch / 2.0) * around.pitch, around.pitch * (1.0 + stretch));
        let ink = seen(profile, start, pitch);
        for &character in characters {
            let fit = dot(&ink.shape, &templates[character].shape);
            if fit > best.fit {
                best = Cell { start, pitch, character, fit };
            }
        }
        best
    };
    let mut around = cell;
    for shift in [-0.04, -0.02, 0.0, 0.02, 0.04] {
        around = consider(cell, shift, 0.0);
    }
    // Round a bottle the pitch may change by several steps from one character to the next.
    for _ in 0..MOST_STRETCHES {
        let centre = around;
        for stretch in [-STRETCH, STRETCH] {
            around = consider(centre, 0.0, stretch);
        }
        if around.pitch == centre.pitch {
            break;
        }
    }
    consider(around, -0.01, 0.0);
    consider(around, 0.01, 0.0)
}

/// Climbs from `look` to the one under which the cells, as they are read now, fit best.
fn best_look(profile: &Profile, mut look: Look, cells: &[Cell]) -> Look {
    // Another gap moves the bars within the pitch, so each look is tried at several shifts.
    let shifted = |cell: &Cell| {
        [-0.016, -0.008, 0.0, 0.008, 0.016].map(|shift| seen(profile, cell.start + shift * cell.pitch, cell.pitch))
    };
    let inks: Vec<_> = cells.iter().map(shifted).collect();
    let score = |look: Look| {
        let fit = |(cell, inks): (&Cell, &[Template; 5])| {
            inks.iter().map(|ink| dot(&ink.shape, &look.templates()[cell.character].shape)).fold(-1.0, f32::max)
        };
        cells.iter().zip(&inks).map(fit).sum::<f32>()
    };
    let mut best = score(look);
    while let Some(better) = look
        .neighbours()
        .map(|other| (score(other), other))
        .filter(|other| other.0 > best)
        .max_by(|a, b| a.0.total_cmp(&b.0))
    {
        (best, look) = better;
    }
    look
}

/// `usual` is the misfit of the symbol's other characters.
fn has_no_rival(profile: &Profile, look: Look, cell: &Cell, usual: f32) -> bool {
    let inks = [-0.015, 0.0, 0.015].map(|shift| seen(profile, cell.start + shift * cell.pitch, cell.pitch));
    let others = look.templates()[..START].iter().enumerate().filter(|&(character, _)| character != cell.character);
    let rival =
        others.flat_map(|(_, template)| inks.iter().map(|ink| dot(&ink.shape, &template.shape))).fold(0.0, f32::max);
    let misfit = cell.misfit();
    let factor = if misfit > DAMAGED_FACTOR * usual + DAMAGED_EXCESS { DAMAGED_RIVAL_FACTOR } else { RIVAL_FACTOR };
    1.0 - rival * rival > factor * misfit + RIVAL_EXCESS
}

/// Whether there is paper, and no further character, beyond the `edge` of an outermost cell.
fn is_quiet(profile: &Profile, look: Look, cell: &Cell, edge: f32, outwards: f32) -> bool {
    let (ink, template) = (seen(profile, cell.start, cell.pitch), &look.templates()[cell.character]);
    let bar = ink.size / template.size;
    let paper = ink.mean - bar * template.mean;
    let module = cell.pitch / look.pitch();
    let beyond = [0.3, 0.6, 0.9].map(|modules| -profile.at(edge + outwards * (look.gap() + modules) * module));
    beyond.iter().sum::<f32>() / 3.0 - paper < QUIET_INK * bar
}
