//! Rows that add up the others, and seldom want a label.

/// What spreadsheets and people call such a row.
const WORDS: &str = "total|totals|grand total|subtotal|sum|summe|gesamt|gesamtsumme|ergebnis|gesamtergebnis|total général|\
    somme|total general|total geral|totale|totale complessivo|totaal|eindtotaal|suma|razem|celkem|spolu|összesen|summa|\
    totalt|i alt|yhteensä|toplam|genel toplam|итог|итого|всего|общий итог|разом|всього|усього|підсумок|合計|合计|总计";

/// Whether a row's first text says so.
pub fn is_caption(text: &str) -> bool {
    let caption = text.split(':').next().unwrap_or_default().trim_end().to_lowercase();
    WORDS.split('|').any(|word| word == caption)
}

/// Whether a formula in the column with these letters adds up that column, as XLSX or ODS spells it.
pub fn is_column_sum(formula: &str, letters: impl FnOnce() -> String) -> bool {
    let formula = formula.trim_start_matches("of:").trim_start_matches('=');
    let openings = ["SUM(", "SUBTOTAL(9,", "SUBTOTAL(109,", "SUBTOTAL(9;", "SUBTOTAL(109;"];
    let range = openings.iter().find_map(|opening| formula.strip_prefix(opening)?.strip_suffix(')')?.split_once(':'));
    range.is_some_and(|(first, last)| {
        let letters = letters();
        [first, last].iter().all(|end| end.trim_matches(|sign: char| !sign.is_ascii_alphabetic()) == letters)
    })
}
