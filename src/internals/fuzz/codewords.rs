//! Codewords and characters as a reader might hand them over, and payloads as a user might.

use super::Choices;
use crate::json;
use crate::symbology::code39::{self, CheckCharacter, Russian};
use crate::symbology::pdf417::{self, Level, Protocol};
use crate::symbology::{Collector, Decoded, Options, Payload, ReadOptions, Symbology, encode};

/// Splits the input into the symbols of one session.
const NEXT_SYMBOL: u8 = 0xff;

pub fn decode(bytes: &[u8]) {
    let mut choices = Choices(bytes);
    let (options, linear, level) = (read_options(&mut choices), choices.flag(), choices.below(9));
    let mut collector = Collector::default();
    for part in choices.0.split(|&byte| byte == NEXT_SYMBOL) {
        let decoded = if linear {
            code39::decode(&String::from_utf8_lossy(part), &options)
        } else {
            let codewords = codewords(part);
            let erasures: Vec<_> = part.iter().take(level).map(|&byte| usize::from(byte)).collect();
            Level::all().nth(level).and_then(|level| pdf417::correct(&mut codewords.clone(), &erasures, level));
            pdf417::decode(&codewords, &options)
        };
        if let Ok(decoded) = decoded {
            show(&decoded, &options);
            collector.add(&decoded, &options).ok();
        }
    }
    for message in collector.messages() {
        serde_json::to_string(&json::Joining::whole(message, &options)).expect("JSON");
        message.summary().to_string();
    }
}

fn read_options(choices: &mut Choices) -> ReadOptions {
    let protocol = choices.one_of([Protocol::Automatic, Protocol::FirstEdition, Protocol::Extended, Protocol::Basic]);
    let check = choices.one_of([CheckCharacter::Off, CheckCharacter::Keep, CheckCharacter::Drop]);
    let russian = choices.one_of([Russian::Automatic, Russian::Always, Russian::Never]);
    let [unbuffered, full_ascii, concatenation, control_functions, strict] = [(); 5].map(|()| choices.flag());
    let mut options = ReadOptions::from(pdf417::Modes { protocol, unbuffered, charset: None });
    options.code39 = code39::Modes { check, full_ascii, concatenation, control_functions, russian, strict };
    options
}

/// A right length descriptor, then a codeword for each two bytes, a quarter of them from 900 up.
fn codewords(bytes: &[u8]) -> Vec<u16> {
    let value = |&[high, low]: &[u8; 2]| match high {
        ..192 => u16::from_be_bytes([high, low]) % 900,
        _ => 900 + u16::from(low) % 30,
    };
    let pairs = bytes.as_chunks().0;
    [pairs.len() as u16 + 1].into_iter().chain(pairs.iter().map(value)).collect()
}

fn show(decoded: &Decoded, options: &ReadOptions) {
    serde_json::to_string(&json::Data::new(decoded, options)).expect("JSON");
    decoded.transmission(options).shown();
    decoded.remarks().iter().for_each(|remark| drop(remark.to_string()));
}

/// Whatever PDF417 accepts, as bytes or as text, reads back equal.
pub fn round_trip(bytes: &[u8]) {
    let read_back = |payload: &Payload| {
        let symbols = encode(payload, &Options::new(Symbology::Pdf417), None).ok()?;
        Some(
            pdf417::decode(&pdf417::Details::of(&symbols[0])?.codewords, &ReadOptions::default())
                .expect("our own codewords"),
        )
    };
    assert!(read_back(&Payload::from_bytes(bytes)).is_none_or(|decoded| decoded.bytes == bytes));
    let text = String::from_utf8_lossy(bytes);
    assert!(read_back(&Payload::from_text(&text)).is_none_or(|decoded| decoded.text == text));
    if let Ok(payload) = Payload::from_notation(&text) {
        for symbology in Symbology::ALL {
            encode(&payload, &Options::new(symbology), None).ok();
        }
    }
}
