//! Bytes to text: by the byte order mark, else as UTF-8, else as chardetng guesses. The user's choice settles the rest.

use std::borrow::Cow;
use std::collections::HashSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::ReadTable;
use crate::data::{Region, TableOptions, TextEncoding};
use crate::failure::Failure;
use crate::i18n::{msg, shortened};

/// Of lines that are not plain ASCII, how many bytes the guess rests on.
const SAMPLE_BYTES: usize = 200_000;
/// Enough to tell text from a picture, and UTF-16 from one byte to a letter.
const HEAD_BYTES: usize = 4096;
/// What is shown of a file, for the user to judge an encoding by.
const PREVIEW_CELLS: usize = 3;
const PREVIEW_CHARACTERS: usize = 30;

/// A byte order mark is certain, so it overrules the options.
pub fn decode<'a>(bytes: &'a [u8], options: &TableOptions, read: &mut ReadTable) -> Result<Cow<'a, str>, Failure> {
    let marked = Encoding::for_bom(bytes);
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = marked.map(|(encoding, _)| encoding).or(options.encoding.map(|chosen| chosen.0));
    let encoding = known.or_else(|| unicode(bytes)).unwrap_or_else(|| guess(bytes, options.region));
    let name = TextEncoding(encoding).to_string();
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    let line_at = |at: usize| text[..at].matches('\n').count() + 1;
    // Some programs pad a file with zeros.
    if let Some(at) = text.trim_end_matches('\0').find('\0') {
        let is_binary = text.chars().take(HEAD_BYTES).any(|sign| matches!(sign, '\x01'..='\x03' | '\x05'..='\x08'));
        return Err(Failure::input(if is_binary {
            msg!("data-not-a-table")
        } else {
            msg!("data-nul", line = line_at(at))
        }));
    }
    if is_malformed {
        let line = line_at(text.find('\u{fffd}').unwrap_or(0));
        return Err(Failure::input(msg!("data-encoding-broken", line = line, encoding = name)));
    }
    read.used.encoding = Some(TextEncoding(encoding));
    if ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) && !bytes.is_ascii() {
        let (sample, others) = (sample(bytes), TextEncoding::usual().into_iter().filter(|other| other.0 != encoding));
        let cells = telling_cells(&sample);
        let all = [TextEncoding(encoding)].into_iter().chain(others);
        read.previews = all.filter_map(|candidate| Some((candidate, preview(&cells, candidate.0)?))).collect();
        let word = preview(&cells, encoding).unwrap_or_default();
        if known.is_none() {
            read.notes.push(msg!("data-encoding-guessed", encoding = name, word = word));
        } else if str::from_utf8(bytes).is_ok() {
            read.notes.push(msg!("data-encoding-looks-utf8", encoding = name, word = word));
        }
    }
    Ok(text)
}

/// The form of Unicode that a file without a mark is in. chardetng knows no UTF-16, and no UTF-8 with a flaw.
fn unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let head = &head[..head.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    // In UTF-16 at least the separators and line ends have a zero half, so the first line has one too.
    let first_line = head.iter().skip(2).position(|&byte| byte == b'\n').map_or(head.len(), |end| end + 4);
    let has_early_zero = bytes.iter().take(first_line).any(|&byte| byte == 0);
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let prevails =
        |parity: usize| has_early_zero && zeros(parity) > (8 * zeros(1 - parity)).max(head.len() / 50).max(1);
    let (utf8, all) = foreign_lines(bytes)
        .fold((0, 0), |(utf8, all), line| (utf8 + usize::from(str::from_utf8(line).is_ok()), all + 1));
    // Two files joined, or one cut inside a letter, count as UTF-8 too, so that they are refused by their line.
    [(prevails(1), UTF_16LE), (prevails(0), UTF_16BE), (utf8 * 20 >= all, UTF_8)]
        .into_iter()
        .find(|(fits, _)| *fits)
        .map(|(_, form)| form)
}

/// A few words are too little to go by, so chardetng is told the country. English says nothing of a file's language.
fn guess(bytes: &[u8], region: Option<Region>) -> &'static Encoding {
    let region = region.unwrap_or_else(Region::of_system).conventions();
    let country = region.country().to_ascii_lowercase();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample(bytes), false);
    detector.guess(
        Some(country.as_bytes()).filter(|code| !code.is_empty() && region.language() != "en"),
        Utf8Detection::Deny,
    )
}

fn foreign_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii())
}

fn sample(bytes: &[u8]) -> Vec<u8> {
    foreign_lines(bytes).flatten().copied().take(SAMPLE_BYTES).collect()
}

/// The first cells that each bring a letter not seen before, as related encodings differ in few letters.
fn telling_cells(sample: &[u8]) -> Vec<&[u8]> {
    let mut seen = HashSet::new();
    let is_telling = |cell: &&[u8]| {
        let known = seen.len();
        seen.extend(cell.iter().copied().filter(|byte| !byte.is_ascii()));
        seen.len() > known
    };
    sample.split(|byte| b",;\t\"\r\n".contains(byte)).filter(is_telling).take(PREVIEW_CELLS).collect()
}

/// `None` if the cells are no text in this encoding.
fn preview(cells: &[&[u8]], encoding: &'static Encoding) -> Option<String> {
    let decode = |cell: &&[u8]| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(cell)?;
        let is_text = encoding.is_ascii_compatible() && !text.contains(|sign| matches!(sign, '\u{80}'..='\u{9f}'));
        is_text.then(|| shortened(text.trim(), PREVIEW_CHARACTERS))
    };
    Some(cells.iter().map(decode).collect::<Option<Vec<_>>>()?.join(", "))
}
