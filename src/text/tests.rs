use super::wrap::break_lines;
use super::*;

fn texts(lines: &[std::sync::Arc<Line>]) -> Vec<&str> {
    lines.iter().map(|line| line.text.as_str()).collect()
}

#[test]
fn every_embedded_face_loads_and_has_russian() {
    for family in EMBEDDED_FAMILIES {
        let styles = [(false, false), (true, false), (false, true), (true, true)];
        let fonts = styles.map(|(bold, italic)| Font::find(family, Style { bold, italic }).unwrap());
        assert!(fonts.iter().all(|font| shape(*font, "Шайба ёЁ № 8").missing.is_none()), "{family}");
        assert!(fonts[1].postscript_name().contains("Bold") && !fonts[2].postscript_name().contains("Bold"));
    }
}

#[test]
fn a_missing_font_or_glyph_is_reported_and_never_replaced() {
    assert_eq!(Font::find("No Such Grotesk", Style::REGULAR), Err(MissingFont::Family));
    assert_eq!(shape(Font::sans(Style::REGULAR), "Bolt 螺栓").missing, Some('螺'));
    assert_eq!(shape(Font::sans(Style::REGULAR), "a\x1db").missing, Some('\x1d'));
}

#[cfg(target_os = "linux")]
#[test]
fn the_installed_ocr_b_is_the_plain_face() {
    let font = Font::ocr_b().expect("OCR-B is installed; scripts/test does it");
    assert_eq!(font.postscript_name(), "OCRB-Regular");
    assert_eq!(Font::find(font.family(), Style::BOLD), Err(MissingFont::Style));
}

#[test]
fn clusters_spell_the_text_again() {
    for text in ["office Шайба", "e\u{301}q\u{323}\u{307}x", ""] {
        let line = shape(Font::sans(Style::REGULAR), text);
        assert_eq!(line.glyphs.iter().map(|glyph| line.text_of(glyph)).collect::<String>(), text);
    }
}

#[test]
fn hebrew_runs_from_the_right_and_its_numbers_from_the_left() {
    let line = shape(Font::sans(Style::REGULAR), "אב 12");
    assert_eq!(line.glyphs.iter().map(|glyph| line.text_of(glyph)).collect::<String>(), "12 בא");
}

#[test]
fn lines_break_between_words_and_only_then_inside_them() {
    let font = Font::mono(Style::REGULAR);
    let eight_cells = shape(font, "12345678").width + 0.01;
    for (text, expected) in [
        ("Hex bolt M4 zinc", &["Hex bolt", "M4 zinc"][..]),
        ("Шарикоподшипник 6", &["Шарикопо", "дшипник", "6"]),
        ("a\r\n\nb", &["a", "", "b"]),
        ("1234 5\u{a0}678", &["1234", "5\u{a0}678"]),
    ] {
        assert_eq!(texts(&wrap(font, text, eight_cells)), expected);
    }
    assert_eq!(texts(&wrap(font, "ab", 0.0)), ["a", "b"], "no room still ends");
}

fn from_the_left(line: &Line) -> String {
    line.glyphs.iter().map(|glyph| line.text_of(glyph)).collect()
}

#[test]
fn every_line_keeps_the_direction_of_its_paragraph() {
    let font = Font::sans(Style::REGULAR);
    // The orders follow from UAX #9, with levels resolved over the paragraph and reordered for each line.
    for (why, text, widest, expected) in [
        ("a line that starts in Latin", "אבגדהוזחטיכ USB אב.", "אבגדהוזחטיכ", ".בא USB"),
        ("a line that starts in Hebrew", "abcdefghijkl אב cd.", "abcdefghijkl", "בא cd."),
        ("a line with no Hebrew at all", "אבגדהוזחטיכ USB!", "אבגדהוזחטיכ", "!USB"),
        ("a line separator ends no paragraph", "אב\u{2028}USB אב.", "אבגדהוזחטיכ", ".בא USB"),
        ("a line feed does", "אב\nUSB אב.", "אבגדהוזחטיכ", "USB בא."),
    ] {
        let lines = wrap(font, text, shape(font, widest).width + 0.01);
        assert_eq!((lines.len(), &from_the_left(&lines[1])[..]), (2, expected), "{why}");
    }
}

#[test]
fn each_script_of_a_line_is_shaped_by_its_own_rules() {
    let font = Font::sans(Style::REGULAR);
    let ids = |text| shape(font, text).glyphs.iter().map(|glyph| glyph.id).collect::<Vec<_>>();
    assert_eq!(ids("אב سلم")[..3], ids("سلم"), "Arabic letters join after Hebrew too");
}

#[test]
fn a_soft_hyphen_shows_only_at_the_end_of_a_line_and_takes_room_there() {
    let font = Font::mono(Style::REGULAR);
    let eight_cells = shape(font, "12345678").width + 0.01;
    for (text, expected) in [
        ("Schrau\u{ad}be", &["Schraube"][..]),
        ("Sechs\u{ad}kant\u{ad}mut\u{ad}ter", &["Sechs-", "kantmut-", "ter"]),
        ("1234\u{ad}5678\u{ad}9", &["1234-", "56789"]),
        ("abcde\u{ad} fghij\u{ad}", &["abcde", "fghij"]),
        ("abcde-\u{ad}fghij", &["abcde-", "fghij"]),
    ] {
        let broken = break_lines(font, text, eight_cells);
        assert_eq!((&texts(&broken.lines)[..], broken.has_cut_word), (expected, false));
    }
}

#[test]
fn a_script_without_spaces_cuts_no_word() {
    let font = Font::sans(Style::REGULAR);
    let broken = break_lines(font, &"ເກະລາ".repeat(6), 4.0);
    assert!(broken.lines.len() > 2 && !broken.has_cut_word);
    assert!(broken.lines.iter().all(|line| !line.text.ends_with('ເ') && !line.text.starts_with(['ະ', 'າ'])));
    assert!(break_lines(font, "Шарикоподшипник", 4.0).has_cut_word);
}

#[cfg(target_os = "linux")]
#[test]
fn every_installed_style_of_ocr_b_has_a_name() {
    let family = families().iter().find(|family| family.name == "OCR B").expect("scripts/test installs it");
    let fonts = family.styles.iter().map(|style| Font::find(&format!("OCR B {style}"), Style::REGULAR).unwrap());
    assert_eq!(fonts.collect::<std::collections::HashSet<_>>().len(), 6, "as fc-list counts them: {:?}", family.styles);
    assert_eq!(search_fonts("ocr outl").collect::<Vec<_>>(), [("OCR B", Some("Outline"))]);
    assert_eq!(Font::find("OCR B S", Style::REGULAR), Font::find("OCR B Sharp", Style::REGULAR));
    assert_eq!(Font::find("OCR B Sharp", Style { bold: false, italic: true }), Err(MissingFont::Style));
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn wrapping_loses_no_letter(text in "[ab1 (.אבسلເກ螺\u{ad}\u{301}\u{2028}\u{2067}\u{202e}\u{3000}\n]{0,24}", width in 0.0..6.0_f32) {
        let letters = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '-' || c == '\u{ad}', "");
        let lines = wrap(Font::sans(Style::REGULAR), &text, width);
        proptest::prop_assert_eq!(letters(&texts(&lines).concat()), letters(&text));
    }
}
