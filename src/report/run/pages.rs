//! The report for people.

use super::{RunFacts, RunReport};
use crate::geometry::Point;
use crate::grade::Grade;
use crate::i18n::{Message, msg, shortened, tr};
use crate::inspect::{State, Verdict};
use crate::report::{Axis, Cell, Column, Document, Plot, Series, Type, palette};

/// Up to this many, every label has a line. Of a longer run only those that fall short have, and no more than this.
const MOST_LINES: usize = 1000;
/// A longer run is plotted in this many stretches, each with its worst grade.
const MOST_POINTS: usize = 400;
/// The line of the trend is the mean grade in each of this many stretches.
const TREND_STRETCHES: usize = 16;
const MOST_CHARACTERS: usize = 160;

impl RunReport<'_> {
    pub(super) fn document(&self) -> Document {
        let standing = self.standing;
        let mut document = Document::new(match self.facts.id {
            Some(id) => tr!("proof-report-title-run", run = id.to_string()),
            None => tr!("proof-report-title"),
        });
        let colour = match standing.verdict() {
            Verdict::Passed | Verdict::ContentRight => palette::GOOD,
            Verdict::Ungraded | Verdict::Incomplete => palette::WARNING,
            Verdict::Faults => palette::BAD,
        };
        document.banner(colour, standing.verdict().message(), format!("{} / {}", standing.seen(), standing.expected()));
        document.facts(self.facts());
        self.findings(&mut document);
        self.reprints(&mut document);
        self.plot(&mut document);
        self.foreign(&mut document);
        self.labels(&mut document);
        document
    }

    fn facts(&self) -> Vec<(Message, String)> {
        let (facts, standing) = (&self.facts, self.standing);
        let minimum = match standing.rules.content_only {
            true => tr!("proof-report-content-only"),
            false => standing.rules.minimum.to_string(),
        };
        let lines = [
            (msg!("proof-report-design"), Some(facts.design.clone())),
            (msg!("proof-report-destination"), facts.destination.clone()),
            (msg!("proof-report-printed"), facts.printed.map(RunFacts::local_time)),
            (msg!("proof-report-checked"), facts.checked.map(RunFacts::local_time)),
            (msg!("proof-report-operator"), Some(facts.operator.clone()).filter(|name| !name.is_empty())),
            (msg!("proof-minimum"), Some(minimum)),
            (
                msg!("proof-report-seen"),
                Some(tr!("proof-seen", seen = standing.seen(), expected = standing.expected())),
            ),
            (State::Passed.name(), Some(standing.count(State::Passed).to_string())),
            (msg!("proof-scans"), (facts.scans > 0).then(|| facts.scans.to_string())),
        ];
        lines.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }

    fn findings(&self, document: &mut Document) {
        let intruders = self.standing.intruders().count();
        let foreign = (intruders > 0).then(|| msg!("proof-foreign-count", count = intruders));
        let findings: Vec<_> = self.shortfalls().into_iter().chain(foreign).collect();
        if !findings.is_empty() {
            document.heading(msg!("proof-report-findings"));
            findings.into_iter().for_each(|finding| document.bullet(finding));
        }
        if let Some(likeness) = self.expected.likeness() {
            document.paragraph(Type::SMALL, likeness);
        }
    }

    fn reprints(&self, document: &mut Document) {
        if !self.facts.reprints.is_empty() {
            document.heading(msg!("proof-reprints"));
            self.facts.reprints.iter().for_each(|reprint| document.bullet(reprint.message()));
        }
    }

    fn plot(&self, document: &mut Document) {
        let (standing, count) = (self.standing, self.standing.expected());
        let stretches = |most: usize| {
            let length = count.div_ceil(most);
            (0..count).step_by(length).map(move |first| first..count.min(first + length))
        };
        let graded = |labels: std::ops::Range<usize>| labels.filter_map(|label| Some((standing.grade(label)?, label)));
        let point = |label: f32, grade: f64| Point::new(label + 1.0, grade as f32);
        let worst: Vec<_> = stretches(MOST_POINTS).filter_map(|labels| graded(labels).min()).collect();
        if worst.is_empty() {
            return;
        }
        let dots = |low: bool| {
            let those = worst.iter().filter(|(_, label)| (standing.state(*label) == State::LowGrade) == low);
            those.map(|(grade, label)| point(*label as f32, grade.value())).collect()
        };
        let mean = |labels: std::ops::Range<usize>| {
            let middle = (labels.start + labels.end - 1) as f32 / 2.0;
            Grade::mean(graded(labels).map(|(grade, _)| grade)).map(|grade| point(middle, grade.value()))
        };
        let gaps = stretches(MOST_POINTS).filter(|labels| labels.clone().any(|label| !standing.state(label).is_seen()));
        let mut series = vec![
            Series::Bands(
                gaps.map(|labels| labels.start as f32 + 0.5..=labels.end as f32 + 0.5).collect(),
                palette::RULE,
            ),
            Series::Line(stretches(TREND_STRETCHES).filter_map(mean).collect(), palette::FAINT),
            Series::Dots(dots(false), palette::ACCENT),
            Series::Dots(dots(true), palette::BAD),
        ];
        if !standing.rules.content_only {
            series.push(Series::Level(standing.rules.minimum.value() as f32, tr!("proof-minimum"), palette::BAD));
        }
        let x = Axis { title: tr!("proof-report-label"), range: 0.5..=count as f32 + 0.5 };
        let y = Axis { title: tr!("proof-report-grade"), range: 0.0..=4.2 };
        document.keep_together(80.0);
        document.heading(msg!("proof-report-plot"));
        document.plot(58.0, &Plot { x, y, series });
        document.paragraph(Type::SMALL, msg!("proof-report-plot-key", labels = count.div_ceil(MOST_POINTS)));
    }

    fn foreign(&self, document: &mut Document) {
        let foreign = &self.standing.foreign;
        if foreign.is_empty() {
            return;
        }
        document.heading(msg!("proof-foreign-labels"));
        let columns = [
            Column::left(msg!("proof-report-symbols"), 3.0),
            Column::left(msg!("proof-report-source"), 1.6),
            Column::left(msg!("proof-report-state"), 1.0),
        ];
        let rows = foreign.iter().take(MOST_LINES).map(|label| {
            let state = if label.set_aside { msg!("proof-set-aside-state") } else { msg!("proof-foreign") };
            vec![
                Cell::plain(shortened(&label.shown(), MOST_CHARACTERS)),
                Cell::plain(label.origin.name()),
                Cell::plain(state),
            ]
        });
        document.table(&columns, rows);
        note_left_out(document, foreign.len().saturating_sub(MOST_LINES));
    }

    fn labels(&self, document: &mut Document) {
        let (standing, count) = (self.standing, self.standing.expected());
        let is_sound = |label| standing.state(label) == State::Passed && !standing.is_duplicated(label);
        let listed = (0..count).filter(|&label| count <= MOST_LINES || !is_sound(label));
        let listed: Vec<_> = listed.take(MOST_LINES).collect();
        let columns = [
            Column::right(msg!("proof-report-label"), 0.9),
            Column::right(msg!("proof-report-row"), 0.8),
            Column::right(msg!("proof-report-place"), 1.1),
            Column::left(msg!("proof-report-state"), 1.9),
            Column::right(msg!("proof-report-grade"), 0.8),
            Column::left(msg!("proof-report-symbols"), 5.0),
        ];
        let row = |&label: &usize| {
            let (entry, state) = (self.plan.entry(label), standing.state(label).name());
            let state = if standing.is_duplicated(label) { msg!("proof-and-duplicated", state = state) } else { state };
            let texts: Vec<_> = self.expected.texts(label).map(|(_, text)| shortened(text, MOST_CHARACTERS)).collect();
            vec![
                Cell::plain(label + 1),
                Cell::plain(entry.row + 1),
                Cell::plain(format!("{} / {}", entry.page + 1, entry.slot + 1)),
                Cell::styled(
                    state,
                    if is_sound(label) { Type::BODY } else { Type::BODY.bold().coloured(palette::BAD) },
                ),
                Cell::plain(standing.grade(label).map_or("–".to_owned(), |grade| grade.to_string())),
                Cell::plain(texts.join(" · ")),
            ]
        };
        if !listed.is_empty() {
            document.heading(msg!("proof-report-labels"));
            document.table(&columns, listed.iter().map(row));
        }
        note_left_out(document, count - listed.len());
    }
}

fn note_left_out(document: &mut Document, count: usize) {
    if count > 0 {
        document.paragraph(Type::SMALL, msg!("proof-report-left-out", count = count));
    }
}
