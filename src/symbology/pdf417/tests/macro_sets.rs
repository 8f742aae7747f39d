//! Macro PDF417 (5.13 and Annex H).

use rxing::{RXingResultMetadataType, RXingResultMetadataValue};

use super::*;
use crate::symbology::Role;
use crate::symbology::{Added, Collector, Joined};

fn set_of(segments: usize) -> MacroOptions {
    MacroOptions { segments: SegmentCount::new(segments).ok(), ..MacroOptions::default() }
}

/// With no optional field.
fn bare(set: MacroOptions) -> MacroOptions {
    MacroOptions { segment_count: false, file_size: false, checksum: false, ..set }
}

#[track_caller]
fn split(payload: &Payload, set: MacroOptions) -> Vec<Symbol> {
    symbols(payload, &Options { macro_set: Some(set), ..Options::default() }).unwrap()
}

fn noise(seed: u64, length: usize) -> Vec<u8> {
    let mut random = Rng::with_seed(seed);
    (0..length).map(|_| random.u8(..)).collect()
}

fn collect(segments: impl IntoIterator<Item = Decoded>) -> Collector {
    let mut collector = Collector::default();
    for segment in segments {
        collector.add(&segment, &ReadOptions::default()).ok();
    }
    collector
}

fn join(segments: impl IntoIterator<Item = Decoded>) -> Result<Joined, String> {
    collect(segments).sets()[0].join(&ReadOptions::default()).map_err(|reason| reason.to_string())
}

fn segment(data: &[u16]) -> Decoded {
    read_data(data, &ReadOptions::default()).unwrap()
}

fn block(symbol: &Symbol) -> Vec<u16> {
    let groups = inspection::groups(matrix(symbol));
    groups.iter().find(|group| group.role == Role::MacroBlock).unwrap().codewords.to_vec()
}

/// The text, and the control block.
fn by_rxing(symbol: &Symbol) -> (String, std::sync::Arc<rxing::pdf417::PDF417RXingResultMetadata>) {
    let result = read_by_rxing(symbol);
    match &result.getRXingResultMetadata()[&RXingResultMetadataType::PDF417_EXTRA_METADATA] {
        RXingResultMetadataValue::Pdf417ExtraMetadata(block) => (result.getText().to_owned(), block.clone()),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_example_of_h_4_gives_its_control_blocks() {
    let (file_id, sender, addressee) = ("17 53".parse().ok(), Some("CEN BE".into()), Some("ISO CH".into()));
    let set = MacroOptions { file_id, sender, addressee, segment_count: true, ..bare(set_of(4)) };
    let symbols = split(&Payload::from_bytes(&[b'A'; 4567]), set);
    assert_eq!(
        block(&symbols[0]),
        [928, 111, 100, 17, 53, 923, 1, 111, 104, 923, 3, 64, 416, 34, 923, 4, 258, 446, 67]
    );
    assert_eq!(block(&symbols[3]), [928, 111, 103, 17, 53, 923, 1, 111, 104, 922]);
    let fields = read(&symbols[0]).segment().cloned().unwrap().fields;
    assert_eq!((fields.sender.as_deref(), fields.addressee.as_deref()), (Some("CEN BE"), Some("ISO CH")));
}

#[test]
fn all_seven_optional_fields_are_read_by_us_and_by_rxing() {
    let set = MacroOptions {
        file_name: Some("parts 2026.csv".into()),
        timestamp: parse_timestamp("2026-12-07 09:30:00").ok(),
        sender: Some("Stores".into()),
        addressee: Some("Shop 2".into()),
        ..set_of(2)
    };
    let first = &split(&typed("123456789"), set)[0];
    let (fields, (_, theirs)) = (read(first).segment().cloned().unwrap().fields, by_rxing(first));
    let text = |text: &str| Some(text.to_owned());
    // 0x29B1 is the published check value of CRC-16/CCITT-FALSE.
    let expected = FileFields {
        file_name: text("parts 2026.csv"),
        segment_count: Some(2),
        timestamp: Some(1_796_635_800),
        sender: text("Stores"),
        addressee: text("Shop 2"),
        file_size: Some(9),
        checksum: Some(0x29b1),
    };
    assert_eq!(fields, expected);
    assert_eq!(
        (theirs.getFileName(), theirs.getSender(), theirs.getAddressee()),
        ("parts 2026.csv", "Stores", "Shop 2")
    );
    assert_eq!(
        (theirs.getSegmentCount(), theirs.getTimestamp(), theirs.getFileSize(), theirs.getChecksum()),
        (2, 1_796_635_800, 9, 0x29b1)
    );
}

#[test]
fn a_field_starts_in_code_page_437_so_other_text_is_marked() {
    let first = &split(&typed("AB"), MacroOptions { sender: Some("Склад é".into()), ..bare(set_of(1)) })[0];
    assert_eq!(block(first)[6..10], [923, 3, 927, 26]);
    assert_eq!(read(first).segment().cloned().unwrap().fields.sender.unwrap(), "Склад é");
    assert_eq!(
        segment(&[928, 111, 100, 1, 923, 3, 913, 0x82]).segment().cloned().unwrap().fields.sender.unwrap(),
        "é",
        "H.3"
    );
}

#[test]
fn an_id_keeps_its_zeros_and_an_empty_last_segment_completes_the_set() {
    let (first, last) = (segment(&[1, 928, 111, 100, 0, 29, 899]), segment(&[928, 111, 101, 0, 29, 899, 922]));
    let mut collector = Collector::default();
    let added = [&first, &first, &last].map(|symbol| collector.add(symbol, &ReadOptions::default()));
    assert_eq!(added, [Ok(Added::Held), Ok(Added::Again), Ok(Added::Completed)]);
    assert_eq!(collector.sets()[0].file_id().to_string(), "000029899");
    assert_eq!(join([first, last]).unwrap().content(), b"AB");
}

#[test]
fn a_file_comes_back_from_its_segments_last_to_first() {
    let file = noise(1, 3000);
    let symbols =
        split(&Payload::from_bytes(&file), MacroOptions { file_id: "11 222 33 144".parse().ok(), ..set_of(0) });
    assert_eq!(symbols.len(), 3, "the fewest at level 5");
    let independent: Vec<_> = symbols.iter().map(by_rxing).collect();
    assert!(independent.iter().all(|(_, block)| block.getFileId() == "011222033144"));
    assert_eq!(independent.into_iter().map(|(text, _)| text).collect::<String>(), latin_1(&file));
    let joined = join(symbols.iter().rev().map(read)).unwrap();
    assert_eq!((joined.content(), joined.checksum), (&file[..], Some("CRC-16/CCITT-FALSE")));
}

#[test]
fn padding_stands_before_the_control_block() {
    let set = MacroOptions { file_id: "7".parse().ok(), ..bare(set_of(2)) };
    let first = &symbols(&typed("ABC"), &Options { macro_set: Some(set), ..grid(10, 6, 2) }).unwrap()[0];
    assert_eq!(codewords(first)[..52], [&[52, 1][..], &[900; 46], &[928, 111, 100, 7]].concat());
    let (text, theirs) = by_rxing(first);
    assert_eq!((&*text, theirs.getFileId(), &*read(first).text), ("AB", "007", "AB"));
}

#[test]
fn seeded_messages_split_evenly_and_join_in_any_order() {
    let mut random = Rng::with_seed(8);
    for case in 0..60 {
        let (mut payload, mut text) = (Payload::new(), String::new());
        for _ in 0..random.usize(20..60) {
            let run = if random.bool() { latin_1(&mixed_runs(&mut random, 1, 20)) } else { "Шайба€".to_owned() };
            payload.push_text(&run);
            text += &run;
        }
        let (max_rows, max_columns) = (Rows::new(random.usize(12..30)).ok(), Columns::new(random.usize(4..9)).ok());
        let set = if case % 2 == 0 {
            set_of(random.usize(1..8))
        } else {
            MacroOptions { max_rows, max_columns, ..set_of(0) }
        };
        let mut symbols = split(&payload, set.clone());
        assert!(set.segments.is_none_or(|count| count.get() == symbols.len()));
        let shape = matrix(&symbols[0]).shape;
        assert!(symbols.iter().all(|symbol| matrix(symbol).shape == shape), "one shape for all");
        assert!(
            case % 2 == 0
                || Rows::new(shape.rows()).ok() <= max_rows && Columns::new(shape.columns()).ok() <= max_columns
        );
        let used = || symbols.iter().map(|symbol| symbol.fullness().used);
        assert!(used().max().unwrap() - used().min().unwrap() <= 2 + symbols.len(), "{:?}", Vec::from_iter(used()));
        assert_eq!(symbols.iter().map(|symbol| read(symbol).text).collect::<String>(), text, "each reads alone");
        random.shuffle(&mut symbols);
        assert_eq!(join(symbols.iter().map(read)).unwrap().message.text, text);
    }
}

#[test]
fn an_eci_carries_over_and_a_character_may_span_two_segments() {
    let first = segment(&[927, 26, 901, 0xd0, 928, 111, 100, 5]);
    assert_eq!(join([first, segment(&[901, 0xa8, 928, 111, 101, 5, 922])]).unwrap().message.text, "Ш", "H.5.2");
    let first = segment(&[927, 1, 913, 0xe9, 928, 111, 100, 5]);
    assert_eq!(join([first, segment(&[913, 0x82, 928, 111, 101, 5, 922])]).unwrap().message.text, "éé", "H.5.1");
}

#[test]
fn missing_segments_are_named() {
    let counted = split(&Payload::from_bytes(&noise(2, 90)), set_of(9));
    let uncounted = split(&Payload::from_bytes(&noise(2, 90)), bare(set_of(9)));
    for (symbols, held, expected) in [
        (&counted, &[0, 1, 2, 3, 5, 6, 7, 8][..], "Segment 5 of 9 is missing"),
        (&counted, &[2, 6], "Segments 1, 2, 4–6, 8, 9 of 9 are missing"),
        (&uncounted, &[0, 1], "One or more segments after 2"),
        (&uncounted, &[8], "Segments 1–8 of 9"),
    ] {
        let reason = join(held.iter().map(|&index| read(&symbols[index]))).unwrap_err();
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn segments_of_two_files_under_one_id_never_make_a_file() {
    let with_id = |seed, length| {
        split(&Payload::from_bytes(&noise(seed, length)), MacroOptions { file_id: "1".parse().ok(), ..set_of(2) })
    };
    let (ours, alike, longer) = (with_id(1, 100), with_id(2, 100), with_id(3, 140));
    for (mixed, expected) in [
        (vec![&ours[0], &alike[1]], "does not have the checksum"),
        (vec![&ours[0], &longer[1]], "its symbols say 100"),
        (vec![&ours[0], &alike[1], &ours[1]], "contradicts"),
    ] {
        let reason = join(mixed.into_iter().map(read)).unwrap_err();
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn several_files_are_collected_at_once_and_one_can_be_abandoned() {
    let files = [noise(1, 50), noise(2, 50)];
    let [first, second] = files.each_ref().map(|file| split(&Payload::from_bytes(file), set_of(2)));
    let mut collector = collect([&second[1], &first[0], &second[0]].map(read));
    assert_eq!(collector.sets()[0].join(&ReadOptions::default()).unwrap().content(), files[1]);
    collector.abandon(&read(&first[0]).segment().cloned().unwrap().file_id);
    assert_eq!(
        (collector.sets().len(), collector.add(&read(&first[1]), &ReadOptions::default())),
        (1, Ok(Added::Held))
    );
}

/// The check values are those published for the text `123456789`.
#[test]
fn a_checksum_by_any_common_crc_16_is_accepted_and_named() {
    let values = [0x29b1, 0x31c3, 0xe5cc, 0xd64e, 0xce3c, 0x2189, 0x6f91, 0x906e];
    for (variant, value) in checksum::VARIANTS.iter().zip(values) {
        let field = radix::pack_digits(format!("{value:05}").bytes());
        let data = [&data_codewords(&typed("123456789"))[..], &[928, 111, 100, 1, 923, 6], &field, &[922]].concat();
        assert_eq!(join([segment(&data)]).unwrap().checksum, Some(variant.name));
    }
}

#[test]
fn a_set_that_cannot_be_made_says_what_would_do() {
    let small = MacroOptions { max_rows: Rows::new(5).ok(), max_columns: Columns::new(4).ok(), ..set_of(0) };
    for (length, set, expected) in [
        (5000, set_of(2), "It fits in 5"),
        (3, set_of(4), "Use at most 3"),
        (100, small, "Allow larger symbols"),
        (9, MacroOptions { sender: Some("A".repeat(2000)), ..set_of(1) }, "Shorten it"),
    ] {
        let options = Options { macro_set: Some(set), ..Options::default() };
        let message = symbols(&Payload::from_bytes(&noise(1, length)), &options).unwrap_err().message().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
