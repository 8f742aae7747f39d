//! Codewords from other encoders, sound and unsound.

use super::*;
use crate::symbology::Collector;

#[test]
fn what_the_standard_allows_and_we_never_write_is_read() {
    for (clause, data, expected) in [
        ("5.4.2.4 b 1: the pad before a byte shift is ignored", &[27 * 30, 29, 913, 65, 1][..], "aaAab"),
        ("5.4.2.4 b 2: in punctuation it latches", &[28 * 30 + 25, 29, 913, 66, 0], ";BAA"),
        ("5.4.2.4: the text latch returns to capitals", &[27 * 30, 900, 0], "aAA"),
        ("5.4.3.4: five codewords after 901 are five bytes", &[901, 65, 66, 67, 68, 69], "ABCDE"),
        ("5.4.3.4: a latch starts new groups", &[901, 65, 901, 66], "AB"),
        ("5.4.4.3: the same for digits", &[902, 11, 902, 102], "102"),
        ("5.4.1.5: a linkage flag may stand anywhere", &[1, 920, 900, 1], "ABAB"),
        ("5.9.2: padding alone", &[900, 900], ""),
    ] {
        assert_eq!(read_data(data, &ReadOptions::default()).unwrap().text, expected, "{clause}");
    }
}

#[test]
fn what_breaks_the_rules_is_refused_with_its_place() {
    for (why, data, position) in [
        ("5.4.3.4: four codewords after 924", &[924, 1, 2, 3, 4][..], 3),
        ("five codewords above six bytes", &[924, 899, 899, 899, 899, 899], 3),
        ("a single byte above 255", &[901, 256], 3),
        ("a byte shift with nothing after it", &[1, 913], 3),
        ("5.4.1.1: a byte shift outside Text compaction", &[902, 11, 913, 65], 4),
        ("5.4.4.3: digits without their leading 1", &[902, 25], 3),
        ("5.4.1.4: initialisation that is not first", &[1, 921], 3),
        ("a terminator without a control block", &[1, 922], 3),
        ("a control block without an index", &[1, 928], 3),
        ("no codeword at all", &[1, 929], 3),
    ] {
        let message = read_data(data, &ReadOptions::default()).unwrap_err().message().to_string();
        assert!(message.contains(&format!("codeword {position} ")), "{why}: {message}");
    }
    for codewords in [&[][..], &[0], &[3, 1], &[928; 928]] {
        assert!(decode(codewords, &ReadOptions::default()).is_err(), "a wrong length descriptor");
    }
}

#[test]
fn any_sequence_is_decoded_or_refused_without_a_panic() {
    let mut random = Rng::with_seed(928);
    let (mut collector, mut decoded) = (Collector::default(), 0);
    let likely = [900, 901, 902, 913, 922, 923, 924, 925, 926, 927, 928, 0, 1, 3, 6, 26, 111, 100, 101, 255, 899];
    for case in 0..40_000 {
        let mut codeword = |_| if random.bool() { likely[random.usize(..likely.len())] } else { random.u16(0..931) };
        let mut data: Vec<u16> = (0..case % 9).map(&mut codeword).collect();
        if case % 2 == 0 {
            data.extend([928, 111, 100 + (case / 2 % 3) as u16]);
            data.extend((0..case % 14 / 2).map(&mut codeword));
        }
        let protocol = [Protocol::Automatic, Protocol::FirstEdition, Protocol::Extended, Protocol::Basic][case / 4 % 4];
        let options = ReadOptions::from(Modes { protocol, unbuffered: case % 3 == 0, ..Modes::default() });
        let Ok(symbol) = read_data(&data, &options) else { continue };
        decoded += 1;
        assert!(serde_json::json!(crate::json::Data::new(&symbol, &options)).is_object() && symbol.remarks().len() < 8);
        if let (Ok(_), Some(segment)) = (collector.add(&symbol, &options), symbol.segment()) {
            let set = collector.sets().iter().find(|set| *set.file_id() == segment.file_id).unwrap();
            assert!(set.is_complete() || set.join(&options).is_err());
        }
        if case % 200 == 0 {
            collector = Collector::default();
        }
    }
    assert!(decoded > 10_000, "only {decoded} got past the first check");
}
