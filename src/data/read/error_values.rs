//! What Excel and LibreOffice leave in a cell whose formula failed. Each translates these.

use super::raw_table::DoubtKind;

/// Names that follow `#` and end in `!` or `?`. Spanish opens them with `¡` or `¿`, and French puts a space before the end.
const WITH_MARK: [&str; 17] = [
    "REF VALUE DIV/0 NAME NUM NULL SPILL CALC FIELD BLOCKED CONNECT BUSY UNKNOWN ERROR MACRO ADDIN",
    "BEZUG WERT ZAHL ÜBERLAUF KALK",
    "VALEUR NOM NOMBRE NUL EPARS PROPAGATION",
    "VALOR NULO NÚM NOME DESBORDAMIENTO DESPEJAR TRANSPOSIÇÃO",
    "RIF VALORE NULLO ESPANSIONE",
    "VERW WAARDE DEEL/0 DELING.DOOR.0 NAAM GETAL LEEG OVERLOOP",
    "ADR ARG DZIEL/0 NAZWA LICZBA ZERO ROZLANIE",
    "ODKAZ HODNOTA DĚLENÍ_NULOU DELENIENULOU NÁZEV NÁZOV ČÍSLO NEPLATNÝ",
    "HIV ÉRTÉK ZÉRÓOSZTÓ NÉV SZÁM NULLA",
    "REFERENS VÄRDEFEL VÄRDE DIVISION/0 NAMN OGILTIGT SKÄRNING",
    "REFERENCE VÆRDI VERDI NAVN OVERLØB",
    "VIITTAUS ARVO JAKO/0 NIMI LUKU TYHJÄ",
    "BAŞV DEĞER SAYI/0 BÖLÜ/0 AD SAYI BOŞ",
    "ССЫЛКА ССЫЛ ЗНАЧ ДЕЛ/0 ИМЯ ЧИСЛО ПУСТО ПЕРЕНОС ВЫЧИСЛ",
    "ПОСИЛ ЗНАЧЕННЯ НАЗВА",
    "ΑΝΑΦ ΤΙΜΗ ΔΙΑΙΡ/0 ΔΙΑΙΡ./0 ΟΝΟΜΑ ΑΡΙΘ ΚΕΝΟ",
    "VRIJ DIJ/0 NAZIV BROJ SKLIC VREDN DEL/0 IME ŠTEV",
];
/// Mostly "not available", which has a mark in few languages.
const WITH_OR_WITHOUT_MARK: &str = "N/A NV N/V N/D N/DISP N/B I/T IT SAKNAS PUUTTUU HIÁNYZIK YOK NENÍ_K_DISPOZICI \
    NEDOSTUPNÝ NEDOSTUPNÉ Н/Д Δ/Υ GETTING_DATA FMT";
/// LibreOffice's word before the number of any other error, as in `Err:502`.
const BEFORE_NUMBER: &str = "Err Erro Fehler Fout Błąd Chyba Hiba Fel Fejl Feil Virhe Hata Ошибка Помилка";
/// What scripts and databases write where they have no value. Each could be a name too.
const NO_VALUE: [&str; 10] = ["NaN", "nan", "NaT", "inf", "-inf", "Infinity", "-Infinity", "NULL", "\\N", "undefined"];

pub fn in_text(cell: &str) -> Option<DoubtKind> {
    if NO_VALUE.contains(&cell) {
        return Some(DoubtKind::PerhapsError);
    }
    let has = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    let Some(rest) = cell.strip_prefix('#') else {
        let [.., b':', b'5', b'0'..=b'9', b'0'..=b'9'] = cell.as_bytes() else { return None };
        return has(BEFORE_NUMBER, cell[..cell.len() - 4].trim_end()).then_some(DoubtKind::FormulaError);
    };
    let marked = rest.strip_suffix(['!', '?', ';']);
    let name = marked.unwrap_or(rest).trim_start_matches(['¡', '¿']).trim_end();
    if has(WITH_OR_WITHOUT_MARK, name) || marked.is_some() && WITH_MARK.iter().any(|list| has(list, name)) {
        return Some(DoubtKind::FormulaError);
    }
    // Another language's error, or a text such as #SALE!.
    let is_in_capitals =
        name.starts_with(char::is_uppercase) && !name.contains(|sign: char| sign.is_lowercase() || sign == ' ');
    (marked.is_some() && is_in_capitals).then_some(DoubtKind::PerhapsError)
}
