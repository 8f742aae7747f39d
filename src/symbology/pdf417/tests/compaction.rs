//! Text, Byte and Numeric compaction (5.4).

use super::*;
use crate::symbology::{Mode, Role};

#[test]
fn the_examples_of_the_standard_give_its_codewords() {
    for (clause, payload, expected) in [
        ("5.4.2.2", typed("PDF417"), &[453, 178, 121, 239][..]),
        ("Annex C", Payload::from_bytes(&[231, 101, 11, 97, 205, 2]), &[924, 387, 700, 208, 213, 302]),
        ("Annex D", typed("000213298174000"), &[902, 1, 624, 434, 632, 282, 200]),
    ] {
        assert_eq!(data_codewords(&payload), expected, "{clause}");
        assert_eq!(read_data(expected, &ReadOptions::default()).unwrap().bytes, payload.plain_bytes().unwrap());
    }
    let whole = symbol(&typed("PDF417"), &grid(3, 3, 1));
    assert_eq!(codewords(&whole), [5, 453, 178, 121, 239, 452, 327, 657, 619], "Annex Q");
}

#[test]
fn groups_of_digits_and_bytes_round_trip_on_both_sides_of_their_length() {
    for length in [1, 2, 3, 43, 44, 45, 87, 88, 89] {
        assert_round_trip(&vec![b'7'; length], &Options::default());
        assert_round_trip(&vec![b'0'; length], &Options::default());
    }
    for length in 1..=19 {
        assert_round_trip(&vec![0xff; length], &Options::default());
        assert_round_trip(&vec![0; length], &Options::default());
    }
}

#[test]
fn every_byte_round_trips_in_every_sub_mode() {
    for bytes in (0..=255).collect::<Vec<u8>>().chunks(16) {
        for setting in [&b"AAA"[..], b"aaa", b"1#1", b";;;;"] {
            let message: Vec<u8> = bytes.iter().flat_map(|&byte| [setting, &[byte]].concat()).collect();
            assert_round_trip(&message, &Options::default());
        }
    }
}

#[test]
fn seeded_messages_round_trip_in_any_shape() {
    let mut random = Rng::with_seed(417);
    for (case, longest) in [1, 3, 8, 50].into_iter().cycle().take(240).enumerate() {
        let runs = random.usize(1..12);
        let bytes = mixed_runs(&mut random, runs, longest);
        let options = Options { compact: case % 7 == 0, ..grid(0, random.usize(7..=20), random.usize(0..=5)) };
        assert_round_trip(&bytes, &options);
    }
}

#[test]
fn the_largest_messages_fit_and_one_character_more_does_not() {
    for (byte, most) in [(b'A', 1850), (b'7', 2710), (0xe9, 1108)] {
        let full = assert_round_trip(&vec![byte; most], &grid(0, 0, 0));
        assert_eq!(codewords(&full).len(), 928);
        let error = symbols(&Payload::from_bytes(&vec![byte; most + 1]), &grid(0, 0, 0)).unwrap_err();
        let message = error.message().to_string();
        assert!(message.contains("limit is 925") && message.contains(&format!("first {most} of")), "{message}");
        let remedy = &error.remedies()[0].options;
        assert_eq!(symbology::encode(&Payload::from_bytes(&vec![byte; most + 1]), remedy, None).unwrap().len(), 2);
    }
}

#[test]
fn flags_stand_first_and_are_read_back() {
    let programming = symbol(&typed("AB"), &Options { reader_init: true, ..Options::default() });
    assert_eq!(codewords(&programming)[1..3], [921, 1], "5.4.1.4");
    assert!(Extras::of(&read(&programming)).reader_init);
    for (linkage, flag) in [(Linkage::Gs1, 920), (Linkage::Other, 918)] {
        let linked = symbol(&typed("AB"), &Options { linkage: Some(linkage), ..Options::default() });
        assert_eq!(codewords(&linked)[1..4], [flag, 900, 1], "5.4.1.5, with the latch of 5.4.6.2");
        assert_eq!((Extras::of(&read(&linked)).linkage, read(&linked).text), (Some(linkage), "AB".to_owned()));
    }
}

#[test]
fn the_inspector_accounts_for_every_codeword() {
    let options = Options { macro_set: Some(MacroOptions::default()), reader_init: true, ..grid(12, 6, 2) };
    let symbol = symbol(&typed("BOLTS<eci:7>ШАЙБАШ000213298174000"), &options);
    let groups = inspection::groups(matrix(&symbol));
    assert_eq!(groups.iter().flat_map(|group| group.codewords).copied().collect::<Vec<_>>(), codewords(&symbol));
    let roles: Vec<_> =
        groups.iter().filter(|group| !group.text.is_empty() || !matches!(group.role, Role::Data(_))).collect();
    assert_eq!(
        roles.iter().map(|group| (group.role, &*group.text)).collect::<Vec<_>>(),
        [
            (Role::Length, ""),
            (Role::Flag, ""),
            (Role::Data(Mode::Text), "BOLTS"),
            (Role::Eci(Eci::known(7)), ""),
            (Role::Data(Mode::Byte), "ШАЙБАШ"),
            (Role::Data(Mode::Numeric), "000213298174000"),
            (Role::Padding, ""),
            (Role::MacroBlock, ""),
            (Role::Check, ""),
        ]
    );
}
