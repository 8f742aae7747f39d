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
