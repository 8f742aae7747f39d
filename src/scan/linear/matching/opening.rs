//! Places in a scan where a symbol may begin, and what can be told of it before any character is read.
//!
//! Blur hides narrow bars and sharpening adds false ones, so edges only suggest a place, and grey levels decide.
//! Widths are in *pairs*: the usual width of a bar and a space together, as the scan shows them.

use std::ops::Range;

use crate::ranking::higher;
use crate::scan::linear::waveform::Waveform;
use crate::scan::signal::{extremes, median};

/// So many openings of one scan are tried, whichever way it is taken.
const MOST_OPENINGS: usize = 4;
/// One with less than this share of the merit of another is no more than a wide space among that one's bars.
const LEAST_MERIT: f32 = 0.6;
/// A symbol's start nearly always has this share of the best opening's merit, and this much ink.
const LIKELY_MERIT: f32 = 0.7;
const LIKELY_INK: f32 = 0.33;
/// The shortest symbol has this many edges after its first, however blurred.
const FEWEST_EDGES: usize = 9;
/// So many pairs after an opening tell the light, the blur and the ink.
const FIRST_BARS: f32 = 5.0;
/// A pair is at least so many modules, and at most so many and so many sigmas of blur, which merges them.
const FEWEST_MODULES: f32 = 2.2;
const MOST_MODULES: f32 = 5.0;
const MERGING_SIGMAS: f32 = 5.0;
/// In modules. Nothing can be read under more.
const WORST_BLUR: f32 = 1.5;
/// A stretch is clear while its light stays this share of the way from the bars' mean up to the paper's.
const CLEAR: f32 = 0.4;
/// A quiet zone is clear for at least so long, and is beyond doubt from the second length on.
const LEAST_QUIET_ZONE: f32 = 0.6;
const PLAIN_QUIET_ZONE: f32 = 1.4;
/// No space within a symbol is lighter than the quiet zone by more than this share of the contrast, even with a halo.
const LIGHTEST_SPACE: f32 = 0.3;
/// Nor does its first bar stay within this share of the darkest for so long. That is the quiet zone of a symbol of the
/// other colour, on a label that lies on a darker ground.
const FULL_INK: f32 = 0.15;
const WIDEST_FIRST_BAR: f32 = 0.9;
/// No bar is wider, whatever blur merges.
const WIDEST_BAR: f32 = 3.5;
/// Stripes that take less than this share of the light away are mostly a weave or a grain. They must show a plain quiet
/// zone within the picture.
const FAINT: f32 = 0.55;
/// The steepest slope of a blurred edge is its contrast over this many sigmas.
const SIGMAS_AN_EDGE: f32 = 2.8;
/// The first bar begins about where the ink reaches this share, even if blur leaves it no darker.
const FIRST_INK: f32 = 0.27;

/// Places and widths are in samples.
pub struct Opening<'a> {
    pub waveform: &'a Waveform,
    /// Where the first bar begins.
    pub place: f32,
    /// What the module may be.
    pub modules: Range<f32>,
    pub blur: f32,
    pub paper: f32,
    pub contrast: f32,
    /// The mean of the first bars and spaces, as a share of that.
    pub ink: f32,
    /// Where the symbol may end, the furthest last. There is at least one place.
    pub ends: Vec<f32>,
    /// It grows with the width of the quiet zone and the number of bars.
    merit: f32,
}

impl Opening<'_> {
    /// A place among its first bars, on the path.
    pub fn on_path(&self) -> f32 {
        self.waveform.on_path(self.place + self.modules.end)
    }

    /// The samples of the path that its bars may take up.
    pub fn stretch(&self) -> Range<usize> {
        let ends = [self.place, self.ends[self.ends.len() - 1]].map(|place| self.waveform.on_path(place) as usize);
        ends[0].min(ends[1])..ends[0].max(ends[1])
    }

    fn outweighs(&self, other: &Self) -> bool {
        LEAST_MERIT * self.merit > other.merit && self.stretch().contains(&(other.on_path() as usize))
    }
}

/// The best ones of a scan, which is taken in several `ways`.
pub fn openings(ways: &[Waveform]) -> Vec<Opening<'_>> {
    let Some(edges) = ways.first().map(|way| &way.edges).filter(|edges| edges.len() > FEWEST_EDGES) else {
        return Vec::new();
    };
    let pair = median(&mut edges.windows(3).map(|three| three[2] - three[0]).collect::<Vec<_>>());
    let firsts = |way: &Waveform| (0..way.edges.len().saturating_sub(FEWEST_EDGES)).step_by(2);
    let mut all: Vec<_> =
        ways.iter().flat_map(|way| firsts(way).filter_map(move |first| opening(way, first, pair))).collect();
    all.sort_by(|a, b| b.merit.total_cmp(&a.merit));
    let mut best: Vec<Opening> = Vec::new();
    for opening in all {
        if best.len() < MOST_OPENINGS && !best.iter().any(|better| better.outweighs(&opening)) {
            best.push(opening);
        }
    }
    best
}

/// Those that are worth a look where nothing yet shows the bars to be a symbol.
pub fn likeliest_openings(ways: &[Waveform]) -> Vec<Opening<'_>> {
    let mut openings = openings(ways);
    let best = openings.first().map_or(0.0, |opening| opening.merit);
    openings.retain(|opening| opening.merit >= LIKELY_MERIT * best && opening.ink > LIKELY_INK);
    openings
}

/// At the `first` edge, which leads into a bar.
fn opening(waveform: &Waveform, first: usize, pair: f32) -> Option<Opening<'_>> {
    let (light, edge) = (&waveform.light[..], waveform.edges[first]);
    let space = &light[(edge - waveform.space_before(first).min(pair)) as usize..=edge as usize];
    let paper = space.iter().copied().fold(f32::MIN, higher);
    let peak = edge as usize - space.iter().rev().position(|&light| light == paper)?;
    // Most places are ruled out at once, as the bar before them is near and at least as dark as their own.
    let own = waveform.at((edge + waveform.edges[first + 1]) / 2.0);
    if first > 0
        && let &[from, to] = &waveform.edges[first - 2..first]
        && edge - to < LEAST_QUIET_ZONE * pair
        && waveform.at((from + to) / 2.0) < own + CLEAR * (paper - own)
    {
        return None;
    }
    let bars = &light[edge as usize..light.len().min((edge + FIRST_BARS * pair) as usize + 1)];
    let mean = mean(bars);
    let clear = mean + CLEAR * (paper - mean);
    let lead = clear_run(light[..=peak].iter().rev(), clear, pair) + (edge - peak as f32) / pair;
    if lead < LEAST_QUIET_ZONE {
        return None;
    }
    let (darkest, lightest) = extremes(bars);
    let contrast = paper - darkest;
    let first_bar = &light[peak..=waveform.edges[first + 1] as usize];
    let full_ink = first_bar.iter().filter(|&&light| light < darkest + FULL_INK * contrast).count();
    let is_faint = contrast < FAINT * paper.abs().max(darkest.abs());
    if lightest - paper >= LIGHTEST_SPACE * contrast
        || full_ink as f32 > WIDEST_FIRST_BAR * pair
        || (is_faint && lead.min(waveform.room_at(edge) / pair) < PLAIN_QUIET_ZONE)
    {
        return None;
    }
    let limit = paper - FIRST_INK * contrast;
    let blank = first_bar.iter().position(|&light| light < limit)?.checked_sub(1)?;
    let (ends, edges) = ends(waveform, first, clear, pair, lead)?;
    let slopes = light[peak..edge as usize + bars.len()].windows(3).map(|three| (three[2] - three[0]).abs() / 2.0);
    let blur = contrast / (SIGMAS_AN_EDGE * slopes.fold(0.0, higher));
    let lightness = (contrast / (lightest - darkest)).min(1.0);
    Some(Opening {
        waveform,
        place: (peak + blank) as f32 + (first_bar[blank] - limit) / (first_bar[blank] - first_bar[blank + 1]),
        modules: ((pair - MERGING_SIGMAS * blur) / MOST_MODULES).max(blur / WORST_BLUR)..pair / FEWEST_MODULES,
        blur,
        paper,
        contrast,
        ink: (paper - mean) / contrast,
        ends,
        merit: (lead.min(PLAIN_QUIET_ZONE) * lightness).powi(2) * (edges as f32).sqrt(),
    })
}

fn mean(light: &[f32]) -> f32 {
    light.iter().sum::<f32>() / light.len() as f32
}

/// For how many pairs the light stays above a level, up to a plain quiet zone.
fn clear_run<'a>(light: impl Iterator<Item = &'a f32>, level: f32, pair: f32) -> f32 {
    light.take((PLAIN_QUIET_ZONE * pair) as usize + 1).take_while(|&&light| light > level).count() as f32 / pair
}

/// Where the row of bars from the `first` edge on may end, and how many edges it has at most. Each space that is wider
/// than all before it may be the other quiet zone, and one as wide as the `lead` surely is.
fn ends(waveform: &Waveform, first: usize, clear: f32, pair: f32, lead: f32) -> Option<(Vec<f32>, usize)> {
    let edges = &waveform.edges[first..];
    let (mut ends, mut widest, mut last) = (Vec::new(), LEAST_QUIET_ZONE, 0);
    for end in (1..edges.len()).step_by(2).take_while(|&end| edges[end] - edges[end - 1] < WIDEST_BAR * pair) {
        let space = waveform.space_before(first + end + 1) / pair;
        last = end;
        if space > widest && end >= FEWEST_EDGES {
            ends.push(edges[end]);
            widest = space;
        }
        // The light may change along the symbol, so a space of twice the width needs no level.
        let beyond = waveform.light[edges[end] as usize..].iter().skip((pair / 4.0) as usize);
        if space > 2.0 * PLAIN_QUIET_ZONE
            || (end >= FEWEST_EDGES
                && space > lead.min(PLAIN_QUIET_ZONE)
                && clear_run(beyond, clear, pair) > lead.min(1.0))
        {
            break;
        }
    }
    ends.extend((ends.last() != Some(&edges[last])).then_some(edges[last]));
    (last >= FEWEST_EDGES).then_some((ends, last))
}
