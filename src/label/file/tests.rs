use std::fs;

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::data::{CountPer, Counter, HeaderRow, Prompt, Table};
use crate::label::fixtures::{design, text};
use crate::label::{Attachment, Colour, Content, Kind, LinkedTable, Object, Tone, Turn, templates};
use crate::units::{Length, Rect};

/// Uses every key of format version 1. Every later version must open it, so it is never edited.
const FROZEN: &str = include_str!("../../../tests/fixtures/v1/design.label");

fn parsed(text: impl AsRef<[u8]>) -> Result<Design, Failure> {
    parse(text.as_ref(), Path::new("a.label"))
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>) -> (&'static str, String) {
    let failure = parsed(text).unwrap_err();
    assert_eq!(failure.cause, crate::failure::Cause::Input);
    (failure.message.key(), failure.to_string())
}

#[test]
fn the_frozen_design_of_version_1_opens_whole() {
    let design = parsed(FROZEN).unwrap();
    assert_eq!(to_text(&design).unwrap(), FROZEN.replacen("version = 1", "version = 2", 1), "no key is dropped");
    assert_eq!((design.turn, design.stock.per_page(), design.objects.len()), (Turn::Right, 4, 11));
    assert_eq!(design.table.as_ref().unwrap().options.header, Some(HeaderRow(3)));
    let counter = &design.counters[0];
    assert_eq!((counter.start, counter.step.get(), counter.carry_on, counter.per), (500, -5, false, CountPer::Row));
    assert_eq!(design.columns(), ["part", "note", "copies"]);
    assert_eq!(design.sample.cell(0, 1), "two\nlines");
    assert_eq!((design.objects[4].frame, design.objects[4].turn), (Rect::mm(122.0, 42.0, 12.0, 53.0), Turn::Left));
    let [Kind::Text(text), Kind::Symbol(file), Kind::Picture(picture)] = [0, 2, 10].map(|at| &design.objects[at].kind)
    else {
        panic!("{design:?}")
    };
    assert_eq!(text.colour, Colour::rgb(0x10, 0x20, 0x30));
    assert!(matches!(&file.content, Content::File(file) if file.bytes().iter().copied().eq(0..100)));
    assert_eq!((picture.tone, picture.file.picture_size()), (Tone::Threshold, Ok((4, 2))));
}

/// Between them they use every key that version 2 added. They are never edited either.
#[test]
fn the_frozen_designs_of_version_2_open_whole() {
    let [design, query] = [
        include_str!("../../../tests/fixtures/v2/design.label"),
        include_str!("../../../tests/fixtures/v2/query.label"),
    ]
    .map(|frozen| {
        let design = parsed(frozen).unwrap();
        assert_eq!(to_text(&design).unwrap(), frozen, "no key is dropped");
        design
    });
    assert_eq!(design.columns(), ["gtin", "photo", "price"]);
    assert_eq!(design.row_order().map(|order| (&order.column[..], order.descending)), Some(("price", true)));
    assert_eq!(query.query_prompts().map(|prompt| prompt.caption()).collect::<Vec<_>>(), ["Order number"]);
}

#[test]
fn a_design_holds_no_password_and_no_refusal_repeats_one() {
    let frozen = include_str!("../../../tests/fixtures/v2/query.label");
    for database in ["postgresql://me:secret@", "mysql://me:secret@", "host=db password=secret ", "Uid=me;Pwd=secret;"]
    {
        let (key, words) = refusal(frozen.replace("postgresql://reader@", database));
        assert!(key == "label-file-damaged" && !words.contains("secret"), "{words}");
    }
}

#[test]
fn the_templates_are_written_as_the_program_would_write_them() {
    for template in templates::all() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/templates").join(template.name);
        let text = fs::read_to_string(path.with_extension(EXTENSION)).unwrap();
        assert_eq!(to_text(&parsed(&text).unwrap()).unwrap(), text, "{}", template.name);
    }
}

#[test]
fn any_text_comes_back_as_it_was() {
    let pieces =
        ["\"", "\"\"\"", "'''", "\\", "\n", "\r", "\t", " ", "\0", "\x7f", "\u{85}", "\u{feff}", "#", "[", "{", "я"];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..300 {
        let mut any = || (0..random.usize(..9)).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>();
        let mut design = design([(text(&(any() + "\n[end]\n" + &any())), [0.1 + 0.2, -0.0, 1e-7, 2000.0])]);
        design.objects[0].name = any();
        design.sample = Table::from_rows([any()], [[any()]]).unwrap();
        let written = to_text(&design).unwrap();
        assert_eq!(parsed(&written).as_ref(), Ok(&design), "{written}");
        assert_eq!(parsed(written.replace('\n', "\r\n")), Ok(design), "after a checkout on Windows");
    }
}

#[test]
fn one_change_is_one_changed_line() {
    let changes: [fn(&mut Design); 3] = [
        |design| design.objects[3].frame.x = Length::mm(4.5),
        |design| design.sample.set_cell(1, 1, "late").unwrap(),
        |design| design.counters[0].start = 900,
    ];
    for change in changes {
        let mut design = parsed(FROZEN).unwrap();
        let written = to_text(&design).unwrap();
        change(&mut design);
        assert_eq!(to_text(&design).unwrap().lines().zip(written.lines()).filter(|(a, b)| a != b).count(), 1);
    }
}

#[test]
fn a_file_saved_by_a_text_editor_opens() {
    let utf16: Vec<u8> = format!("\u{feff}{FROZEN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let by_hand = FROZEN.replace("x = 4.0", "x=4   # moved").replace("[end]\n", "[end]");
    for file in [format!("\u{feff}{FROZEN}").into_bytes(), utf16, by_hand.into_bytes()] {
        assert_eq!(parsed(file), parsed(FROZEN));
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_as_cut() {
    for length in (20..FROZEN.trim_end().len()).step_by(7) {
        assert_eq!(refusal(&FROZEN.as_bytes()[..length]).0, "label-file-cut", "after {length} bytes");
    }
}

#[test]
fn each_kind_of_damage_is_named() {
    let edited = |from: &str, to: &str| FROZEN.replacen(from, to, 1).into_bytes();
    let line = |of: &str| format!("line {}", FROZEN.lines().position(|line| line.starts_with(of)).unwrap() + 1);
    let windows_1251 = encoding_rs::WINDOWS_1251.encode(FROZEN).0.into_owned();
    for (file, key, detail) in [
        (vec![], "label-file-empty", "a.label"),
        (b"part,in stock\nPN-1,7\n".to_vec(), "label-file-foreign", "a.label"),
        (b"\x89PNG\r\n\x1a\n\0\0".to_vec(), "label-file-foreign", "a.label"),
        (windows_1251, "label-file-not-utf8", "UTF-8"),
        (edited("version = 1", "version = 3\nlayers = 3"), "label-file-newer", "version 3"),
        (edited("version = 1", "version = 3\n<new syntax>"), "label-file-newer", "version 3"),
        (edited("version = 1\n", ""), "label-file-no-version", "version = 2"),
        (edited("points = 9.0", "pionts = 9.0"), "label-file-damaged", "pionts"),
        (edited("points = 9.0", "points = 9,0"), "label-file-damaged", &line("points = 9.0")),
        (edited("level = 3", "level = 9"), "label-file-damaged", "8"),
        (edited("compact = true", "compcat = true"), "label-file-damaged", "compcat"),
        (edited("step = -5", "step = 0"), "label-file-damaged", &line("step")),
        (edited("[end]\n", "[end]\nturn = 0\n"), "label-file-damaged", "[end]"),
        (edited("points = 9.0", "points = nan"), "label-file-invalid", "points"),
        (edited("width = 60.0", "width = 1e300"), "label-file-invalid", "2000"),
        (edited("id = 2", "id = 1"), "label-file-invalid", "id 1"),
        (edited("rows = 2", "rows = 3"), "label-file-invalid", "past the page"),
        (edited("columns = 2", "columns = 0"), "label-file-invalid", "columns"),
        (edited("iVBOR", "AAAAA"), "label-file-invalid", "ramp.png"),
        (edited("turn = 90", &format!("turn = {}", "[".repeat(100_000))), "label-file-invalid", "limit of 16"),
        (edited("turn = 90", &format!("{}b = 1", "a.".repeat(100_000))), "label-file-invalid", "limit of 16"),
        (edited("turn = 90", &format!("a = [{}]", "0,".repeat(2_000_001))), "label-file-invalid", "entries"),
    ] {
        let (found, text) = refusal(file);
        assert!(found == key && text.contains(detail), "{key}, {detail}: {text}");
    }
}

#[test]
fn no_damage_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        let mut file = FROZEN.as_bytes().to_vec();
        let at = random.usize(..file.len());
        file[at] = *random.choice(b"-.09e\"'[]{}=\n\\\xff").unwrap();
        if let Ok(design) = parsed(file) {
            assert_eq!(parsed(to_text(&design).unwrap()), Ok(design));
        }
    }
}

#[test]
fn a_design_that_could_not_be_opened_again_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.label");
    let sound = design([(text("A"), [0.0, 0.0, 9.0, 9.0])]);
    save(&sound, &path).unwrap();
    let unsound = design([(text("A"), [f64::NAN, 0.0, 9.0, 9.0])]);
    assert_eq!(save(&unsound, &path).unwrap_err().message.key(), "label-not-saved");
    assert_eq!((open(&path), fs::read_dir(folder.path()).unwrap().count()), (Ok(sound), 1));
}

#[test]
fn a_link_moves_with_its_folder_and_survives_saving_elsewhere() {
    let root = tempfile::tempdir().unwrap();
    let [first, moved, elsewhere] = ["first", "moved", "elsewhere"].map(|name| root.path().join(name));
    [&first, &elsewhere].into_iter().for_each(|folder| fs::create_dir(folder).unwrap());
    let table = Some(LinkedTable { path: first.join("tables").join("a.csv"), ..LinkedTable::default() });
    save(&Design { table, ..Design::default() }, &first.join("a.label")).unwrap();
    assert!(fs::read_to_string(first.join("a.label")).unwrap().contains("path = \"tables/a.csv\""));
    fs::rename(first, &moved).unwrap();
    save(&open(&moved.join("a.label")).unwrap(), &elsewhere.join("b.label")).unwrap();
    assert_eq!(open(&elsewhere.join("b.label")).unwrap().table.unwrap().path, moved.join("tables/a.csv"));
}

/// Rich in what TOML must escape.
fn any_text() -> impl Strategy<Value = String> {
    prop_oneof!["[\"'\\\\\n\r\t #\\[{a\u{0}\u{8}\u{1b}\u{7f}\u{85}\u{feff}]{0,12}", "(?s).{0,12}"]
}

/// One of the frozen design's objects, which between them have every key, with other values.
fn any_object() -> impl Strategy<Value = Object> {
    let frame = (-2000.0..4000.0, -2000.0..4000.0, 0.0..2000.0, 0.0..2000.0);
    let words = (any_text(), any_text(), option::of(any_text()), vec(any::<u8>(), 0..200));
    let objects = prop::sample::select(parsed(FROZEN).unwrap().objects);
    (objects, frame, words, any::<[bool; 3]>(), 0..4_usize).prop_map(|(mut object, frame, words, flags, turn)| {
        let ((x, y, width, height), (name, content, shown_if, bytes), [locked, hidden, flag]) = (frame, words, flags);
        match &mut object.kind {
            Kind::Text(text) => (text.content, text.font, text.wrap) = (content, name.clone(), flag),
            Kind::Symbol(symbol) if flag => symbol.content = Content::File(Attachment::new(content, bytes)),
            Kind::Symbol(symbol) => symbol.content = Content::Text(content),
            Kind::Zone(zone) => zone.surname = content,
            _ => {}
        }
        Object { name, frame: Rect::mm(x, y, width, height), turn: Turn::ALL[turn], locked, hidden, shown_if, ..object }
    })
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_design_comes_back_as_it_was(
        objects in vec(any_object(), 0..5),
        rows in vec([any_text(), any_text()], 0..4),
        (name, question, default) in (any_text(), any_text(), any_text()),
        start in 0..=Counter::MAX_VALUE,
    ) {
        let (counters, sample) = (vec![Counter { start, ..Counter::new(&name) }], Table::from_rows(["a", "b"], rows).unwrap());
        let mut design = Design { counters, sample, prompts: vec![Prompt { name, question, default }], ..Design::default() };
        objects.into_iter().for_each(|object| _ = design.add(object));
        let written = to_text(&design).unwrap();
        let stripped: String = written.lines().map(|line| line.trim_end_matches([' ', '\t']).to_owned() + "\r\n").collect();
        prop_assert_eq!(parsed(&written), Ok(design.clone()));
        prop_assert_eq!(parsed(stripped), Ok(design), "after an editor has saved it");
    }
}
