//! From the measurements of a symbol of bars to the likely faults of its print.

use super::aperture::Head;
use super::findings::Findings;
use super::marks::Marks;
use super::placement::Placement;
use super::restore::{Bars, Restored};
use super::statistics::{mean, percentile};
use super::{Cause, Grade, GradedParameter, GradedStructure, Parameter};

/// Print growth in modules that is worth mending whatever the grade, and that explains a lowered one.
const GROWTH_TO_MEND: f32 = 0.25;
const GROWTH_TO_BLAME: f32 = 0.12;
/// With this much, it is the first thing wrong whatever else shows.
const GROWTH_THAT_RULES: f32 = 0.5;
/// Below a grade A there is something to explain.
const GOOD: f64 = 3.5;
/// More light lines than this are a general fault, not dead dots.
const MOST_DEAD_DOTS: usize = 3;

pub struct Evidence<'a> {
    pub head: &'a Head<'a>,
    pub findings: &'a Findings,
    /// The limiting one first.
    pub parameters: &'a [GradedParameter],
    /// Those that a fault of the picture has moved.
    pub spoilt: &'a [Parameter],
    pub restored: Option<&'a Restored<Bars>>,
    pub inverted: bool,
    pub has_red_bars: bool,
}

impl Evidence<'_> {
    /// The cause of the limiting parameter first. Parameters that the picture has spoilt blame nothing.
    pub fn causes(&self) -> Vec<Cause> {
        if self.inverted {
            return vec![Cause::LightOnDark];
        }
        if self.has_red_bars {
            return vec![Cause::RedBars];
        }
        let Placement { width, height, .. } = self.head.placement;
        let marks = self.restored.map(|restored| Marks::of(restored.flaws(), width, height));
        let speckle = marks.as_ref().and_then(Marks::speckle);
        let dead_dot = self
            .line_along_bars(marks.as_ref(), speckle.is_some())
            .or_else(|| self.line_across_bars().filter(|_| speckle.is_none()));
        let is_low = |reading: &&GradedParameter| {
            reading.grade.is_some_and(|grade| {
                grade < Grade::nearest(GOOD) || (reading.parameter.is_pass_or_fail() && grade < Grade::BEST)
            })
        };
        let low = self.parameters.iter().filter(is_low).filter(|reading| !self.spoilt.contains(&reading.parameter));
        let explained = low.filter_map(|reading| self.explain(reading.parameter, dead_dot, speckle));
        let mut causes = Vec::new();
        let growth = self.growth_beyond(GROWTH_TO_MEND).filter(|_| !self.spoilt.contains(&Parameter::Decodability));
        // A shadow or glare that ruins the reading leaves marks like a line.
        let line = dead_dot.filter(|_| !self.spoilt.contains(&Parameter::Decode));
        for cause in explained.chain(line).chain(growth) {
            if !causes.contains(&cause) {
                causes.push(cause);
            }
        }
        causes
    }

    fn explain(&self, parameter: Parameter, dead_dot: Option<Cause>, speckle: Option<Cause>) -> Option<Cause> {
        use Parameter::*;
        let growth = self.growth_beyond(GROWTH_TO_BLAME);
        // Spaces that have all but filled in leave marks like any of these.
        let marked = dead_dot.filter(|dot| matches!(dot, Cause::DeadDotAlongBars { .. })).or(speckle);
        let marked = marked.filter(|_| self.growth_beyond(GROWTH_THAT_RULES).is_none());
        match parameter {
            QuietZone => Some(Cause::CrowdedQuietZone),
            WideToNarrowRatio => Some(Cause::WrongRatio),
            CharacterGap => Some(Cause::WideGaps),
            MinimumReflectance | SymbolContrast => {
                let across = dead_dot.filter(|dot| matches!(dot, Cause::DeadDotAcrossBars { .. }));
                across.filter(|_| self.is_mostly_good(parameter)).or(Some(self.low_contrast()))
            }
            Decode if self.is_below_best(QuietZone) => None,
            Decode => marked.or(self.growth_beyond(GROWTH_TO_MEND)).or_else(|| self.lost_or_added_elements()),
            EdgeContrast if self.is_below_best(SymbolContrast) => Some(self.low_contrast()),
            EdgeContrast | Modulation => marked.or(growth).or(Some(Cause::FaintNarrowElements)),
            Defects => marked.or(self.growth_beyond(GROWTH_THAT_RULES)).or_else(|| self.worst_flaw()),
            Decodability => marked.or(growth).or(Some(Cause::UnevenWidths)),
            UnusedErrorCorrection => marked.or(self.growth_beyond(GROWTH_TO_MEND)).or(Some(Cause::Damage)),
            CodewordYield | CodewordPrintQuality => marked.or(growth).or(Some(Cause::Damage)),
            ReflectanceMargin | AxialNonuniformity | GridNonuniformity | FixedPatternDamage | FormatInformation
            | VersionInformation => None,
        }
    }

    fn is_below_best(&self, parameter: Parameter) -> bool {
        self.parameters
            .iter()
            .any(|reading| reading.parameter == parameter && reading.grade.is_some_and(|grade| grade < Grade::BEST))
    }

    /// As where one scan runs along a light line, and finds no ink.
    fn is_mostly_good(&self, parameter: Parameter) -> bool {
        let readings = self.findings.scans.iter().flat_map(|scan| &scan.readings);
        let good = readings.filter(|own| own.parameter == parameter && own.grade >= Some(Grade::nearest(GOOD)));
        2 * good.count() > self.findings.scans.len()
    }

    /// The mean reflectance of the darkest bar and of the lightest space.
    fn ink_and_paper(&self) -> (f32, f32) {
        let profiles = || self.findings.traces.iter().map(|trace| &trace.profile);
        let ink = mean(profiles().map(|profile| profile.darkest));
        (ink.unwrap_or(0.0), mean(profiles().map(|profile| profile.lightest)).unwrap_or(0.0))
    }

    fn low_contrast(&self) -> Cause {
        let (ink, paper) = self.ink_and_paper();
        Cause::of_low_contrast(ink, paper)
    }

    fn growth_beyond(&self, limit: f32) -> Option<Cause> {
        self.findings.print_growth.filter(|growth| growth.abs() > limit).map(Cause::of_growth)
    }

    fn worst_flaw(&self) -> Option<Cause> {
        // A narrow space that has filled in measures as a void in one wide bar, whose cure is the opposite one.
        if self.findings.scans.iter().all(|scan| !scan.is_decoded()) {
            return self.growth_beyond(GROWTH_TO_MEND).or(Some(Cause::FaintNarrowElements));
        }
        let elements = self.findings.traces.iter().flat_map(|trace| &trace.profile.elements);
        let worst = elements.max_by(|a, b| a.non_uniformity.total_cmp(&b.non_uniformity));
        worst.map(|element| if element.is_bar { Cause::Voids } else { Cause::Spots })
    }

    /// Why scans fail to decode, judged by how much of them is dark beside those that decode, or beside a half.
    fn lost_or_added_elements(&self) -> Option<Cause> {
        let dark_share = |decoded: bool| {
            let scans = self.findings.scans.iter().filter(|scan| scan.is_decoded() == decoded);
            mean(scans.map(|scan| {
                scan.profile.iter().filter(|&&value| value < scan.threshold).count() as f32 / scan.profile.len() as f32
            }))
        };
        match dark_share(true) {
            Some(decoded) => Some(if dark_share(false)? < decoded { Cause::Voids } else { Cause::Spots }),
            None => Some(Cause::FaintNarrowElements),
        }
    }

    /// A dead dot under a symbol printed like a fence: the same place is cut at every height where it is a bar.
    fn line_along_bars(&self, marks: Option<&Marks>, is_speckled: bool) -> Option<Cause> {
        if self.findings.print_growth.is_some_and(|growth| growth > GROWTH_TO_MEND) {
            return None;
        }
        let mut lines = marks.map(|marks| marks.lines_along_bars(is_speckled)).unwrap_or_default();
        // The marks leave out narrow bars. In a stacked symbol, damage cuts as many of those.
        if marks.is_none() || (lines.is_empty() && !is_speckled && self.findings.structure == GradedStructure::Linear) {
            lines = self.lines_of_cuts();
        }
        let x = lines.first().filter(|_| lines.len() <= MOST_DEAD_DOTS)?;
        Some(Cause::DeadDotAlongBars { position: (x / self.head.placement.width).clamp(0.0, 1.0) })
    }

    /// The same from the scans alone.
    fn lines_of_cuts(&self) -> Vec<f32> {
        let cuts = &self.findings.cuts;
        let share_of_lines = match self.findings.structure {
            GradedStructure::Linear => 0.75,
            // Any one place is inside a bar in only some of the rows.
            _ => 0.2,
        };
        let needed = cuts.len() as f32 * share_of_lines;
        let mut places: Vec<_> =
            (0..).zip(cuts).flat_map(|(line, cuts)| cuts.iter().map(move |&x| (x, line))).collect();
        places.sort_by(|a: &(f32, usize), b| a.0.total_cmp(&b.0));
        let mut lines_found: Vec<f32> = Vec::new();
        for (index, &(x, _)) in places.iter().enumerate() {
            let near = &places[index..places.partition_point(|place| place.0 <= x + 0.5)];
            let is_new = lines_found.last().is_none_or(|last| x > last + 1.5);
            let heights = || near.iter().map(|place| place.1);
            let reach = || heights().max().unwrap_or(0) - heights().min().unwrap_or(0);
            if is_new && near.len() as f32 >= needed && 2 * reach() >= cuts.len() {
                lines_found.push(near[near.len() / 2].0);
            }
        }
        lines_found
    }

    /// A dead dot under a symbol printed like a ladder: every wide bar is cut at the same height.
    fn line_across_bars(&self) -> Option<Cause> {
        const STEP: f32 = 0.15;
        let (Head { surface, placement, levels, .. }, (ink, paper)) = (self.head, self.ink_and_paper());
        let count = (placement.height / STEP) as usize;
        let is_light = |step: usize| {
            let bars = self.findings.solid_bars.iter().map(|&x| surface.at(placement.point(x, step as f32 * STEP)));
            levels.reflectance(percentile(bars.collect(), 0.25)) > ink + 0.3 * (paper - ink)
        };
        let light: Vec<_> = (0..count).map(|step| (step, is_light(step))).collect();
        let runs: Vec<_> = light.chunk_by(|a, b| a.1 == b.1).collect();
        let inner = runs.get(1..runs.len().checked_sub(1)?)?;
        let lines: Vec<_> = inner.iter().filter(|run| run[0].1 && run.len() as f32 * STEP < 2.0).collect();
        let line = lines.first().filter(|_| lines.len() <= MOST_DEAD_DOTS)?;
        Some(Cause::DeadDotAcrossBars { position: line[line.len() / 2].0 as f32 / count as f32 })
    }
}
