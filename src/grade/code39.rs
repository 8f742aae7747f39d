//! Code 39: the reference decode, decodability and the extra checks (ISO/IEC 16388, 4.4 to 4.6).

use std::ops::RangeInclusive;

use super::aperture::Head;
use super::findings::Findings;
use super::frame::Frame;
use super::grades::DECODABILITY;
use super::outline::Ends;
use super::statistics::mean;
use super::trace::{self, Trace};
use super::{Grade, Note, Parameter, Reading};
use crate::symbology::code39::{self, START_STOP};
use crate::units::Length;

pub const QUIET_ZONE: f32 = code39::QUIET_ZONE.horizontal as f32;
const RATIOS: RangeInclusive<f32> = 1.8..=3.4;
/// Nine elements and the gap after them.
pub const ELEMENTS_PER_CHARACTER: usize = 10;

pub fn ends(frame: &Frame) -> Ends {
    let (width, height) = (frame.width, frame.height);
    Ends { left: -2.0..14.0, right: width - 14.0..width + 2.0, inwards: height / 4.0, outwards: width.max(height) }
}

/// The frame with its module set to the narrow element that the first scan to decode measures.
pub fn in_measured_modules(head: &Head) -> Frame {
    let frame = head.frame;
    let narrow = |share: f32| Some(Decode::of_trace(&Trace::take(head, frame.height * share, QUIET_ZONE))?.narrow);
    let measured = [0.5, 0.3, 0.7].into_iter().find_map(narrow);
    measured.and_then(|narrow| Frame::new(frame.outline, frame.width / narrow)).unwrap_or(frame)
}

/// `characters` are those that the reader found between start and stop.
pub fn examine(head: &Head, characters: &[u8], module: Option<Length>) -> Findings {
    let mut findings = Findings::default();
    let mut growths = Vec::new();
    for y in trace::scan_heights(head, trace::SCANS) {
        let trace = Trace::take(head, y, QUIET_ZONE);
        let whole = 0..trace.profile.elements.len();
        let decode = Decode::of_trace(&trace);
        // An ambiguous edge fails the decode, but the widths still say how far off the print is.
        let has_clear_edges = !trace.profile.edges.iter().any(|edge| edge.ambiguous);
        let mut readings = vec![trace::decode_reading(decode.is_some() && has_clear_edges && trace.has_quiet_zones())];
        readings.extend(trace.reflectance_readings(std::slice::from_ref(&whole)));
        readings.extend(match &decode {
            Some(decode) => decode.readings(module),
            None => [Parameter::Decodability, Parameter::WideToNarrowRatio, Parameter::CharacterGap]
                .map(Reading::unmeasured),
        });
        readings.push(trace.quiet_zone_reading());
        if let Some(decode) = decode {
            findings.note_if(decode.characters != characters, Note::ScansDisagree);
            findings.note_if(gap_allowed(decode.widest_gap, module).is_none(), Note::GapNeedsScale);
            growths.push(decode.growth);
        }
        findings.note_if(trace.has_thin_margin(std::slice::from_ref(&whole)), Note::ThinReflectanceMargin);
        findings.cuts.push(trace.profile.cuts().collect());
        findings.scans.push(trace.scan(head, readings));
        findings.traces.push(trace);
    }
    findings.print_growth = mean(growths);
    let best = findings.scans.iter().zip(&findings.traces).max_by_key(|(scan, _)| scan.grade);
    findings.solid_bars = best.map(|(_, trace)| wide_bars(trace)).unwrap_or_default();
    findings
}

fn wide_bars(trace: &Trace) -> Vec<f32> {
    let profile = &trace.profile;
    let middle = |index: usize| {
        let width = profile.width(index).filter(|&width| width > 1.6 && profile.elements[index].is_bar)?;
        Some(profile.edges[index].x - width / 2.0)
    };
    let all: Vec<_> = (0..profile.elements.len()).filter_map(middle).collect();
    all.iter().copied().step_by(all.len() / 5 + 1).collect()
}

/// `None` where the answer depends on a scale that is unknown.
fn gap_allowed(gap: f32, module: Option<Length>) -> Option<bool> {
    match module.map(|module| module.as_mm() as f32) {
        Some(module) if module < 0.287 => Some(gap <= 5.3),
        Some(module) => Some(gap <= (1.52 / module).max(3.0)),
        None => (gap <= 3.0 || gap > 5.3).then_some(gap <= 3.0),
    }
}

/// One scan, read by the reference algorithm. `narrow` is in the widths' unit; the rest are in narrow elements.
#[derive(Debug)]
struct Decode {
    characters: Vec<u8>,
    narrow: f32,
    ratio: f32,
    decodability: f32,
    growth: f32,
    widest_gap: f32,
}

impl Decode {
    fn of_trace(trace: &Trace) -> Option<Self> {
        let edges = trace.profile.edges.get(trace.first_edge?..=trace.last_edge?)?;
        let widths: Vec<_> = edges.windows(2).map(|pair| pair[1].x - pair[0].x).collect();
        Self::of(&widths)
    }

    /// `widths` run from the first bar to the last.
    fn of(widths: &[f32]) -> Option<Self> {
        if widths.len() % ELEMENTS_PER_CHARACTER != ELEMENTS_PER_CHARACTER - 1 {
            return None;
        }
        let each_character = || widths.chunks(ELEMENTS_PER_CHARACTER).map(|with_gap| &with_gap[..9]);
        let threshold = |elements: &[f32]| elements.iter().sum::<f32>() / 8.0;
        let character = |elements: &[f32]| {
            let threshold = threshold(elements);
            code39::character(elements.iter().fold(0, |bits, &width| bits << 1 | u16::from(width > threshold)))
        };
        let all: Vec<u8> = each_character().map(character).collect::<Option<_>>()?;
        let [START_STOP, characters @ .., START_STOP] = &all[..] else { return None };
        let mean_of = |first: usize, wide: bool| {
            mean(each_character().flat_map(|elements| {
                let threshold = threshold(elements);
                elements.iter().copied().skip(first).step_by(2).filter(move |&width| (width > threshold) == wide)
            }))
        };
        let (narrow_bar, narrow_space) = (mean_of(0, false)?, mean_of(1, false)?);
        let (narrow, wide) = ((narrow_bar + narrow_space) / 2.0, (mean_of(0, true)? + mean_of(1, true)?) / 2.0);
        let margin = |elements: &[f32]| {
            let threshold = threshold(elements);
            let each = elements
                .iter()
                .map(|&width| (width - threshold) / (if width > threshold { wide } else { narrow } - threshold));
            each.fold(1.0, f32::min).max(0.0)
        };
        (!characters.contains(&START_STOP)).then(|| Self {
            characters: characters.to_vec(),
            narrow,
            ratio: wide / narrow,
            decodability: each_character().map(margin).fold(1.0, f32::min),
            growth: (narrow_bar - narrow_space) / (2.0 * narrow),
            widest_gap: widths.iter().skip(9).step_by(ELEMENTS_PER_CHARACTER).copied().fold(0.0, f32::max) / narrow,
        })
    }

    fn readings(&self, module: Option<Length>) -> [Reading; 3] {
        let gap = Grade::pass_or_fail(gap_allowed(self.widest_gap, module).unwrap_or(true));
        [
            Reading::new(Parameter::Decodability, self.decodability, DECODABILITY.grade(self.decodability)),
            Reading::new(Parameter::WideToNarrowRatio, self.ratio, Grade::pass_or_fail(RATIOS.contains(&self.ratio))),
            Reading::new(Parameter::CharacterGap, self.widest_gap, gap),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPREAD_STAR: [f32; 9] = [1.4, 2.6, 1.4, 0.6, 3.4, 0.6, 3.4, 0.6, 1.4];

    #[test]
    fn a_spread_start_character_gives_the_worked_figures() {
        let decode = Decode::of(&[&SPREAD_STAR[..], &[0.6], &SPREAD_STAR].concat()).unwrap();
        let found = [decode.narrow, decode.ratio, decode.decodability, decode.growth];
        assert!(found.iter().zip([1.0, 3.0, 0.568, 0.4]).all(|(found, due)| (found - due).abs() < 1e-3), "{decode:?}");
        assert_eq!(decode.readings(None)[0].grade, Some(Grade::nearest(3.6)));
    }

    #[test]
    fn only_whole_characters_between_start_and_stop_decode() {
        let digit_0 = [1.0, 1.0, 1.0, 3.0, 3.0, 1.0, 3.0, 1.0, 1.0];
        let joined = |characters: &[[f32; 9]]| characters.join(&1.0);
        assert_eq!(Decode::of(&joined(&[SPREAD_STAR, digit_0, SPREAD_STAR])).unwrap().characters, b"0");
        assert!(Decode::of(&joined(&[SPREAD_STAR, digit_0])).is_none(), "no stop");
        assert!(Decode::of(&joined(&[SPREAD_STAR, [1.0; 9], SPREAD_STAR])).is_none(), "no wide element");
        assert!(Decode::of(&joined(&[SPREAD_STAR, digit_0, SPREAD_STAR])[2..]).is_none(), "a lost bar");
    }

    #[test]
    fn the_widest_gap_depends_on_the_module() {
        for (gap, module, expected) in [
            (5.2, Some(0.25), Some(true)),
            (5.4, Some(0.25), Some(false)),
            (3.7, Some(0.4), Some(true)),
            (3.9, Some(0.4), Some(false)),
            (3.0, Some(1.0), Some(true)),
            (3.0, None, Some(true)),
            (4.0, None, None),
            (5.4, None, Some(false)),
        ] {
            assert_eq!(gap_allowed(gap, module.map(Length::mm)), expected, "{gap} at {module:?}");
        }
    }
}
