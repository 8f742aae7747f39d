//! Cutting a line into runs of one direction and one script, in the order in which they stand (UAX #9 and #24).

use std::ops::Range;

use harfrust::Direction;
use unicode_bidi::{BidiClass, ParagraphBidiInfo};
use unicode_script::{Script, UnicodeScript};

/// The scripts before this character run from left to right, and are all shaped by the same rules.
const FIRST_COMPLEX: char = '\u{590}';

/// The bytes of a line that are shaped together.
pub(super) type Run = (Range<usize>, Direction);

fn is_simple(text: &str) -> bool {
    text.chars().all(|character| character < FIRST_COMPLEX)
}

/// The direction of each character of a paragraph. It depends on the whole paragraph, not on where its lines end.
pub(super) struct Directions<'a>(ParagraphBidiInfo<'a>);

impl<'a> Directions<'a> {
    /// `None` if all of it runs from left to right.
    pub fn of(paragraph: &'a str) -> Option<Self> {
        let resolved = (!is_simple(paragraph)).then(|| ParagraphBidiInfo::new(paragraph, None));
        resolved.filter(ParagraphBidiInfo::has_rtl).map(Self)
    }

    pub fn is_right_to_left(&self) -> bool {
        self.0.paragraph_level.is_rtl()
    }

    /// From left to right. `line` is the paragraph's text in `range`, and perhaps a hyphen that goes with its last
    /// letter.
    pub fn runs(&self, range: Range<usize>, line: &str) -> Vec<Run> {
        let (mut original_classes, mut levels) =
            (self.0.original_classes[range.clone()].to_vec(), self.0.levels[range].to_vec());
        let Some(&last) = levels.last() else { return Vec::new() };
        original_classes.resize(line.len(), BidiClass::ON);
        levels.resize(line.len(), last);
        let paragraph_level = self.0.paragraph_level;
        let alone = ParagraphBidiInfo { text: line, original_classes, levels, paragraph_level, is_pure_ltr: false };
        let (levels, runs) = alone.visual_runs(0..line.len());
        let direction = |at: usize| if levels[at].is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight };
        runs.into_iter().flat_map(|run| by_script(line, (run.clone(), direction(run.start)))).collect()
    }
}

/// The shaper applies one script's rules to all that it is given. Digits, spaces and signs go with what they follow.
pub(super) fn by_script(line: &str, (range, direction): Run) -> Vec<Run> {
    let text = &line[range.clone()];
    let (mut runs, mut start, mut current) = (Vec::new(), range.start, None);
    if !is_simple(text) {
        for (at, script) in text.char_indices().map(|(at, character)| (range.start + at, character.script())) {
            let is_shared = matches!(script, Script::Common | Script::Inherited | Script::Unknown);
            if !is_shared && current.replace(script).is_some_and(|before| before != script) {
                runs.push((start..at, direction));
                start = at;
            }
        }
    }
    runs.push((start..range.end, direction));
    if direction == Direction::RightToLeft {
        runs.reverse();
    }
    runs
}
