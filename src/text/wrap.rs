//! Breaking text into lines.

use std::sync::Arc;

use super::{Font, Line, shape};

/// The text between line breaks of any convention.
pub fn paragraphs(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|part| part.split(['\n', '\r', '\u{2028}', '\u{2029}']))
}

/// Lines of at most `width` ems, broken where Unicode allows (UAX #14). A longer word is broken between its letters.
pub fn wrap(font: Font, text: &str, width: f32) -> Vec<Arc<Line>> {
    let mut lines = Vec::new();
    for paragraph in paragraphs(text) {
        let whole = shape(font, paragraph.trim_end_matches(' '));
        if whole.width <= width {
            lines.push(whole);
        } else {
            wrap_paragraph(&whole, width, &mut lines);
        }
    }
    lines
}

fn wrap_paragraph(whole: &Line, width: f32, lines: &mut Vec<Arc<Line>>) {
    let text = whole.text.as_str();
    let reach = reach_at_bytes(whole);
    let between_words: Vec<_> = unicode_linebreak::linebreaks(text).map(|(at, _)| at).collect();
    let mut between_letters: Vec<_> = whole.glyphs.iter().map(|glyph| glyph.cluster.end).chain([text.len()]).collect();
    between_letters.sort_unstable();
    let mut start = 0;
    while start < text.len() {
        let piece = |end: usize| text[start..end].trim_end_matches(' ');
        let fits = |end: &usize| reach[start + piece(*end).len()] - reach[start] <= width;
        let ahead = |breaks: &[usize]| breaks.partition_point(|at| *at <= start);
        let last_fitting = |breaks: &[usize]| breaks[ahead(breaks)..].iter().copied().take_while(fits).last();
        let end = (last_fitting(&between_words).or_else(|| last_fitting(&between_letters)))
            .unwrap_or_else(|| between_letters[ahead(&between_letters)]);
        lines.push(shape(whole.font, piece(end)));
        start = end;
    }
}

/// For each byte offset, the width of the text before it.
fn reach_at_bytes(line: &Line) -> Vec<f32> {
    let mut reach = vec![0.0; line.text.len() + 1];
    let ends = line.glyphs.iter().skip(1).map(|glyph| glyph.x).chain([line.width]);
    for (glyph, end) in line.glyphs.iter().zip(ends) {
        if let Some(after) = reach.get_mut(glyph.cluster.start + 1) {
            *after += end - glyph.x;
        }
    }
    for at in 1..reach.len() {
        reach[at] += reach[at - 1];
    }
    reach
}
