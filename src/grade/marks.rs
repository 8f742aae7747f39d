//! What the flaws of a restored print add up to: a line along the bars, or voids or spots all over.

use super::Cause;
use super::restore::Flaws;
use super::statistics::percentile;
use super::surface::Stations;

/// Lines across the symbol at which the flaws are looked at.
const LINES: u8 = 48;
/// A place with this much ink, or this little, is clear of the edges, where a small misfit looks like a flaw.
const SOLID: f32 = 0.75;
const BLANK: f32 = 0.25;
/// As shares of the contrast: a line that shows along its length, one that voids do not form by chance, and a single flaw that stands out from noise.
const FAINTEST_LINE: f32 = 0.09;
const FAINTEST_LINE_AMONG_VOIDS: f32 = 0.25;
const FAINTEST_FLAW: f32 = 0.17;
/// In modules: a lighter stretch wider than this is no dot's doing.
const WIDEST_LINE: f32 = 1.6;
/// The symbol is cut into this many tiles each way, and flaws in this share of them are no local damage.
const TILES: usize = 6;
const WIDESPREAD: f32 = 0.4;

pub struct Marks {
    stations: Stations,
    width: f32,
    /// From the top: at each station, the flaw and the ink that belongs there.
    lines: Vec<Vec<(f32, f32)>>,
}

impl Marks {
    pub fn of(flaws: &Flaws, width: f32, height: f32) -> Self {
        let y = |line: u8| height * (0.12 + 0.76 * f32::from(line) / f32::from(LINES - 1));
        Self { stations: flaws.stations(), width, lines: (0..LINES).map(|line| flaws.along(y(line))).collect() }
    }

    /// Where a light line runs through the bars at nearly every height that has a bar there. The lightest first.
    pub fn lines_along_bars(&self, is_speckled: bool) -> Vec<f32> {
        let beside = (0.9 / self.stations.step).round() as usize;
        let lightness = |index: usize| {
            // A bar that is light all over is faint or wiped out, not cut.
            let is_on_wide_bar = |line: &&Vec<(f32, f32)>| {
                let is_solid = |index: usize| line.get(index).is_some_and(|own| own.1 > SOLID);
                let solid_sides =
                    [index + beside, index.wrapping_sub(beside)].into_iter().filter(|&side| is_solid(side));
                is_solid(index) && solid_sides.map(|side| line[side].0).reduce(f32::max).is_some_and(|flaw| flaw < 0.5)
            };
            let on_bars: Vec<_> = self.lines.iter().filter(is_on_wide_bar).map(|line| line[index].0).collect();
            // In a stacked symbol any one place is inside a bar in only some of the rows.
            (index, if 4 * on_bars.len() >= self.lines.len() { percentile(on_bars, 0.2) } else { 0.0 })
        };
        let columns: Vec<_> = self.stations.within(0.0..self.width).map(lightness).collect();
        let is_light =
            |column: &(usize, f32)| column.1 > if is_speckled { FAINTEST_LINE_AMONG_VOIDS } else { FAINTEST_LINE };
        let runs = columns.chunk_by(|a, b| is_light(a) == is_light(b));
        let narrow = runs.filter(|run| is_light(&run[0]) && run.len() as f32 * self.stations.step < WIDEST_LINE);
        let mut peaks: Vec<_> = narrow.filter_map(|run| run.iter().max_by(|a, b| a.1.total_cmp(&b.1))).collect();
        peaks.sort_by(|a, b| b.1.total_cmp(&a.1));
        peaks.iter().map(|peak| self.stations.x(peak.0 as f32)).collect()
    }

    /// Voids or spots, if most parts of the symbol have some.
    pub fn speckle(&self) -> Option<Cause> {
        let inside = self.stations.within(0.0..self.width);
        let share = |is_flaw: fn(&(f32, f32)) -> bool| {
            let mut flawed = [false; TILES * TILES];
            for (index, line) in self.lines.iter().enumerate() {
                for (column, tile) in line[inside.clone()].chunks(inside.len().div_ceil(TILES)).enumerate() {
                    flawed[index * TILES / self.lines.len() * TILES + column] |= tile.iter().any(is_flaw);
                }
            }
            flawed.iter().filter(|&&flawed| flawed).count() as f32 / flawed.len() as f32
        };
        let voids = share(|&(flaw, ink)| ink > SOLID && flaw > FAINTEST_FLAW);
        let spots = share(|&(flaw, ink)| ink < BLANK && flaw < -FAINTEST_FLAW);
        (voids.max(spots) >= WIDESPREAD).then_some(if voids >= spots { Cause::Voids } else { Cause::Spots })
    }
}
