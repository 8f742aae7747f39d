//! Extended Channel Interpretations (5.5).

use super::*;

fn text_of(data: &[u16]) -> Result<String, DecodeError> {
    read_data(data, &ReadOptions::default()).map(|decoded| decoded.text)
}

#[test]
fn each_of_the_three_forms_holds_its_numbers() {
    for (number, expected) in [
        (0, &[927, 0][..]),
        (899, &[927, 899]),
        (900, &[926, 0, 0]),
        (13_579, &[926, 14, 79]),
        (810_899, &[926, 899, 899]),
        (810_900, &[925, 0]),
        (811_799, &[925, 899]),
    ] {
        let written = data_codewords(&typed(&format!("<eci:{number}>AB")));
        assert_eq!(written, [expected, &[1]].concat(), "Table 8");
        assert_eq!(read_data(&written, &ReadOptions::default()).unwrap().ecis[0].eci.get(), number);
    }
}

#[test]
fn text_gets_an_eci_only_beyond_iso_8859_1() {
    for (text, ecis) in [("Maß ø8", vec![]), ("Шайба ø8 č", vec![Eci::UTF_8])] {
        let symbol = symbol(&Payload::from_text(text), &Options::default());
        assert_eq!(read(&symbol).ecis.iter().map(|change| change.eci).collect::<Vec<_>>(), ecis);
        assert_eq!((&*read(&symbol).text, read_by_rxing(&symbol).getText()), (text, text));
    }
}

#[test]
fn the_character_set_changes_within_a_message() {
    for (notation, text) in [
        ("<eci:3>8.25<eci:7>Bolt", "8.25Bolt"),
        ("<eci:3>8.2<eci:7>Bolt", "8.2Bolt"),
        ("<eci:2>é<eci:22>Шайба<eci:7>Шайба<eci:26>č", "éШайбаШайбаč"),
        ("0123456789012345<eci:7>0123456789012345Ш", "01234567890123450123456789012345Ш"),
    ] {
        let symbol = symbol(&typed(notation), &Options::default());
        assert_eq!((&*read(&symbol).text, read_by_rxing(&symbol).getText()), (text, text));
    }
}

#[test]
fn seeded_messages_keep_each_eci_in_its_place() {
    let mut random = Rng::with_seed(55);
    for case in 0..1500 {
        let (mut payload, mut bytes, mut places) = (Payload::new(), Vec::new(), Vec::new());
        for _ in 0..random.usize(1..5) {
            for _ in 0..random.usize(1..=2) {
                let eci = Eci::new([3, 3, 3, 13_579, 811_000][random.usize(..5)]).unwrap();
                payload.push_eci(eci);
                places.push(symbology::EciChange { at: bytes.len(), eci });
            }
            let run = mixed_runs(&mut random, 2, [3, 13, 46][case % 3]);
            payload.push_bytes(&run);
            bytes.extend(run);
        }
        let symbol = symbol(&payload, &Options::default());
        assert_eq!((read(&symbol).bytes, read(&symbol).ecis), (bytes.clone(), places));
        let wide: Vec<u32> = codewords(&symbol).iter().map(|&codeword| codeword.into()).collect();
        let independent = rxing::pdf417::decoder::decoded_bit_stream_parser::decode(&wide, "").unwrap();
        assert_eq!(independent.getText(), latin_1(&bytes), "{wide:?}");
    }
}

#[test]
fn an_eci_is_read_wherever_5_5_3_allows_one() {
    const GROUP: [u16; 5] = [387, 700, 208, 213, 302];
    for (why, data, expected) in [
        ("among single bytes", vec![901, 65, 66, 927, 7, 200], "ABШ"),
        ("the sub-mode is kept", vec![27 * 30, 927, 7, 1], "aab"),
        ("so is a shift", vec![29, 927, 7, 1], "A;B"),
        ("after the byte shift", vec![913, 927, 7, 200], "Ш"),
        (
            "five codewords before it are a group if more follow",
            [&[901], &GROUP[..], &[927, 7, 200]].concat(),
            "çe\u{b}aÍ\u{2}Ш",
        ),
        ("and single bytes if none do", vec![901, 65, 66, 67, 68, 69, 927, 7, 900, 1], "ABCDEAB"),
        ("between groups", [&[924], &GROUP[..], &[927, 3], &GROUP].concat(), "çe\u{b}aÍ\u{2}çe\u{b}aÍ\u{2}"),
        ("after the numeric latch", vec![902, 927, 7, 112], "12"),
    ] {
        assert_eq!(text_of(&data).as_deref(), Ok(expected), "{why}");
    }
    assert!(text_of(&[901, 65, 927]).is_err(), "cut short");
    assert!(text_of(&[924, 387, 700, 927, 7, 208, 213, 302]).is_err(), "inside a group");
}

#[test]
fn unmarked_bytes_are_read_in_the_set_that_the_reader_is_given() {
    let first_edition = ReadOptions::from(Modes { charset: Some(Eci::CP437), ..Modes::default() });
    assert_eq!(read_data(&[913, 0x82], &first_edition).unwrap().text, "é");
    let unmarked = read(&symbol(&Payload::from_bytes("Шайба".as_bytes()), &Options::default()));
    assert_eq!(unmarked.remarks().iter().map(|remark| remark.key()).collect::<Vec<_>>(), ["symbol-remark-utf-8"]);
}

#[test]
fn a_character_that_the_set_lacks_is_named_and_utf_8_offered() {
    let payload = Payload::from_text("Шайба č");
    let error = symbols(&payload, &Options { eci: Eci::new(22).ok(), ..Options::default() }).unwrap_err();
    assert!(error.message().to_string().contains("no “č” (position 7)"), "{}", error.message());
    assert_eq!(read(&symbology::encode(&payload, &error.remedies()[0].options, None).unwrap()[0]).text, "Шайба č");
    assert!(symbols(&typed("<eci:22>č"), &Options::default()).unwrap_err().remedies().is_empty());
}

#[test]
fn the_first_edition_s_ecis_are_not_mixed_with_later_ones() {
    assert!(symbols(&typed("<eci:1>A<eci:7>B"), &Options::default()).is_err(), "5.5.2");
    assert!(symbols(&typed("<eci:1>A<eci:811000>B"), &Options::default()).is_ok(), "but those of users may");
}
