//! What a scanner sends (5.17, H.6 and Annexes L and M).

use super::Protocol::{Automatic, Basic, Extended, FirstEdition};
use super::*;
use crate::symbology::Collector;

/// `A\B`.
const BACKSLASH: [u16; 2] = [29, 5 * 30 + 1];

fn sent(data: &[u16], protocol: Protocol, unbuffered: bool) -> Option<String> {
    let options = ReadOptions::from(Modes { protocol, unbuffered, ..Modes::default() });
    read_data(data, &options).unwrap().transmission(&options).bytes().map(latin_1)
}

#[test]
fn a_lone_symbol_is_framed_by_its_protocol() {
    for (clause, data, protocol, expected) in [
        ("5.17.1", &BACKSLASH[..], Automatic, Some(r"]L2A\B")),
        ("5.17.2", &BACKSLASH, Extended, Some(r"]L1A\\B")),
        ("M.3", &BACKSLASH, FirstEdition, Some(r"]L0A\\B")),
        ("5.17.2 a", &[927, 123, 1], Automatic, Some(r"]L1\000123AB")),
        ("5.17.2 b", &[1, 926, 136, 156, 1], Extended, Some(r"]L1AB\123456AB")),
        ("5.17.2 c", &[925, 456, 1], Extended, Some(r"]L1\811356AB")),
        ("M.3 a", &[927, 1, 1], FirstEdition, Some(r"]L0\927\001AB")),
        ("M.3 b", &[926, 136, 156, 1], FirstEdition, Some(r"]L0\926\136\156AB")),
        ("M.3 c", &[925, 456, 1], FirstEdition, Some(r"]L0\925\456AB")),
        ("Table L.1, b", &[927, 123, 1], Basic, None),
        ("5.4.1.4", &[921, 1], Automatic, None),
        ("5.17.4", &[1, 903, 17, 900, 1], Extended, Some(r"]L1AB\C903C\C017CAB")),
        ("M.5", &[27 * 30, 903, 1], FirstEdition, Some(r"]L0a\903AB")),
    ] {
        assert_eq!(sent(data, protocol, false).as_deref(), expected, "{clause}");
    }
    for protocol in [Automatic, Basic] {
        let refusal = read_data(&[1, 903, 17], &ReadOptions::from(Modes { protocol, ..Modes::default() })).unwrap_err();
        assert_eq!(refusal.message().key(), "symbol-reserved", "5.4.6.1");
    }
}

#[test]
fn a_segment_is_sent_alone_only_when_unbuffered() {
    let plain = [1, 928, 111, 100, 100, 200, 300];
    let last = [1, 928, 111, 103, 17, 53, 923, 1, 111, 104, 923, 3, 64, 416, 34, 922];
    let in_gli_1 = [927, 1, 1, 928, 111, 100, 5, 923, 3, 1];
    for (clause, data, protocol, expected) in [
        ("H.6", &plain[..], Extended, Some(r"]L1\MI00000\MF100200300\MYAB")),
        ("H.6", &last, Automatic, Some(r"]L1\MI00003\MF017053\MO100004\MO3CEN BE\MZ\MYAB")),
        (
            "H.2.3, a field not yet defined",
            &[1, 928, 111, 100, 5, 923, 10, 1],
            Extended,
            Some(r"]L1\MI00000\MF005\MOAAB\MYAB"),
        ),
        ("H.6.3", &in_gli_1, Extended, Some(r"]L1\MI00000\MF005\MO3\000001AB\MY\000001AB\000000")),
        ("M.4.2", &plain, FirstEdition, Some(r"]L0AB\92800000\100\200\300")),
        ("M.4.2", &[927, 7, 1, 928, 111, 100, 5], FirstEdition, Some(r"]L0\927\007AB\927\000\92800000\005")),
        ("Table L.1, b", &plain, Basic, None),
    ] {
        assert_eq!(sent(data, protocol, true).as_deref(), expected, "{clause}");
        assert_eq!(sent(data, protocol, false), None, "H.6.1");
    }
}

#[test]
fn a_buffered_set_is_sent_once_and_whole() {
    for (clause, protocol, expected) in [
        ("H.6.1, without a block", Automatic, "]L2ABCD"),
        ("H.6.1, as one segment with every field", Extended, r"]L1\MI00000\MF005\MO3AB\MZ\MYABCD"),
        ("M.4.1", FirstEdition, r"]L0ABCD\923\003AB"),
    ] {
        let (options, mut collector) =
            (ReadOptions::from(Modes { protocol, ..Modes::default() }), Collector::default());
        for data in [&[63, 928, 111, 101, 5, 923, 3, 1, 922][..], &[1, 928, 111, 100, 5]] {
            collector.add(&read_data(data, &options).unwrap(), &options).unwrap();
        }
        let transmission = collector.sets()[0].join(&options).unwrap().transmission(&options);
        assert_eq!(transmission.shown(), expected, "{clause}");
    }
}

#[test]
fn a_transmission_is_shown_with_nothing_that_could_steer_a_terminal() {
    let symbol = read(&symbol(&typed("A<ESC>[2J<hex:9B FF>"), &Options::default()));
    assert_eq!(symbol.transmission(&ReadOptions::default()).shown(), "]L2A<ESC>[2J<hex:9B FF>");
}
