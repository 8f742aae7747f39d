//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use crate::data::TextEncoding;
use crate::failure::Failure;
use crate::i18n::{Message, msg, shortened};

/// Of lines that are not plain ASCII, how many bytes the guess rests on.
const SAMPLE_BYTES: usize = 200_000;
/// With fewer letters than this, statistics mislead: chardetng takes «Чай» for Hebrew or Greek.
const FEW_LETTERS: usize = 60;

/// A byte order mark is certain, so it overrules `chosen`.
pub fn decode<'a>(
    bytes: &'a [u8],
    chosen: Option<TextEncoding>,
    notes: &mut Vec<Message>,
) -> Result<(Cow<'a, str>, TextEncoding), Failure> {
    let marked = Encoding::for_bom(bytes);
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = marked.map(|(encoding, _)| encoding).or(chosen.map(|chosen| chosen.0));
    let encoding = known.map_or_else(|| guess(bytes), Ok)?;
    let name = TextEncoding(encoding).to_string();
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(Failure::input(msg!("data-not-a-table")));
    }
    if is_malformed {
        let line = text.split('\n').position(|line| line.contains('\u{fffd}')).unwrap_or(0) + 1;
        return Err(Failure::input(msg!("data-encoding-broken", line = line, encoding = name)));
    }
    let is_legacy = ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding);
    if is_legacy && let Some(word) = text.split([',', ';', '\t', '|', '"', '\r', '\n']).find(|cell| !cell.is_ascii()) {
        let word = shortened(word, 30);
        if known.is_none() {
            notes.push(msg!("data-encoding-guessed", encoding = name, word = word));
        } else if str::from_utf8(bytes).is_ok() {
            notes.push(msg!("data-encoding-looks-utf8", encoding = name, word = word));
        }
    }
    Ok((text, TextEncoding(encoding)))
}

fn guess(bytes: &[u8]) -> Result<&'static Encoding, Failure> {
    let head = &bytes[..bytes.len().min(4096)];
    let head = &head[..head.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, 0) => {}
        // In UTF-16 at least the separators and line ends have a zero half.
        (even, odd) if odd > 8 * even && odd * 50 > head.len() => return Ok(UTF_16LE),
        (even, odd) if even > 8 * odd && even * 50 > head.len() => return Ok(UTF_16BE),
        _ => return Err(Failure::input(msg!("data-not-a-table"))),
    }
    if str::from_utf8(bytes).is_ok() {
        return Ok(UTF_8);
    }
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let (utf8, all) =
        lines.clone().fold((0, 0), |(utf8, all), line| (utf8 + usize::from(str::from_utf8(line).is_ok()), all + 1));
    // Two files joined, or one cut inside a letter. No single encoding reads that, so let it be refused by its line.
    if utf8 * 20 >= all {
        return Ok(UTF_8);
    }
    Ok(guess_legacy(&lines.flatten().copied().take(SAMPLE_BYTES).collect::<Vec<_>>()))
}

fn guess_legacy(sample: &[u8]) -> &'static Encoding {
    let is_letter = |byte: u8| byte >= 0xC0 || byte == 0xA8 || byte == 0xB8;
    // Signs that Windows-1251 and 1252 share, such as « » ° and the dashes, and №.
    let is_sign = |byte: u8| matches!(byte, 0x85 | 0x91..=0x97 | 0xA0 | 0xAB | 0xB0 | 0xB1 | 0xB9 | 0xBB);
    let is_windows = sample.iter().all(|&byte| byte.is_ascii() || is_letter(byte) || is_sign(byte));
    if is_windows && sample.iter().filter(|&&byte| is_letter(byte)).count() < FEW_LETTERS {
        // Cyrillic letters keep each other's company; accented Latin ones stand among plain letters.
        let count = |other: &dyn Fn(u8) -> bool| {
            let touch = |pair: &&[u8]| is_letter(pair[0]) && other(pair[1]) || other(pair[0]) && is_letter(pair[1]);
            sample.windows(2).filter(touch).count()
        };
        let (together, among_latin) = (count(&is_letter), count(&|byte| byte.is_ascii_alphabetic()));
        if together != among_latin {
            return if together > among_latin { WINDOWS_1251 } else { WINDOWS_1252 };
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}
