use jiff::civil::date;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::data::Region;
use crate::i18n::{Message, msg};

fn result_in(region: &str, formula: &str, row: &[(&str, &str)]) -> Result<String, Message> {
    let region: Region = region.parse().unwrap();
    let field = |name: &str| {
        let (_, text) = row.iter().find(|(own, _)| *own == name).ok_or_else(|| msg!("formula-empty"))?;
        let meaning = Meaning::of(text, || Notation::of_column(std::iter::empty(), Some(region)));
        Ok(Value::Field { name: name.into(), text: (*text).into(), meaning })
    };
    let surroundings = Surroundings { now: date(2027, 12, 30).at(14, 30, 0, 0), region };
    let value = formula.parse::<Expression>()?.evaluate(&Scope { field: &field, surroundings })?;
    Ok(value.text(region).into_owned())
}

/// With the field `x`. A fault gives its key.
fn result(region: &str, formula: &str, x: &str) -> String {
    result_in(region, formula, &[("x", x)]).unwrap_or_else(|fault| fault.key().to_owned())
}

#[test]
fn formulas_give_what_libreoffice_gives() {
    let mut row = include_str!("../../../tests/fixtures/formulas/row.tsv").lines().map(|line| line.split('\t'));
    let row: Vec<_> = row.next().unwrap().zip(row.next().unwrap()).collect();
    let cases: Vec<_> = include_str!("../../../tests/fixtures/formulas/results.tsv").lines().collect();
    let differs = |case: &&str| {
        let (formula, theirs) = case.split_once('\t').unwrap();
        let ours = result_in("iso", formula, &row);
        (ours.as_deref() != Ok(theirs)).then(|| format!("{formula}: {ours:?}, not {theirs}"))
    };
    assert_eq!(cases.iter().filter_map(differs).collect::<Vec<_>>(), [""; 0]);
    assert!(cases.len() > 100);
}

#[test]
fn cells_are_read_as_people_write_them_or_refused() {
    for (region, cell, expected) in [
        ("iso", "12,50", "12.5"),
        ("iso", " $1,234.50 ", "1234.5"),
        ("iso", "1.234,50 €", "1234.5"),
        ("iso", "1\u{a0}234,50 руб.", "1234.5"),
        ("iso", "1'234.50", "1234.5"),
        ("iso", "12,34,567", "1234567"),
        ("iso", "(12.50)", "-12.5"),
        ("iso", "-$3", "-3"),
        ("iso", "15%", "0.15"),
        ("iso", "0,375", "0.375"),
        ("iso", "1.250", "1.25"),
        ("iso", "1,250", "formula-value-ambiguous"),
        ("us", "1,250", "1250"),
        ("de", "1.250", "1250"),
        ("ru", "1,250", "1,25"),
        ("ru", "1.250", "1,25"),
        ("iso", "12 5", "formula-not-a-number"),
        ("iso", "1,2,3", "formula-not-a-number"),
        ("iso", "500 g", "formula-not-a-number"),
        ("iso", "4.60123E+12", "formula-not-a-number"),
        ("iso", " ", "formula-value-empty"),
        ("iso", "2027-03-04", "2027-03-04"),
        ("iso", "2027-03-04T09:05:00", "2027-03-04 09:05"),
        ("iso", "04.03.27", "2027-03-04"),
        ("iso", "4-Mar-27", "2027-03-04"),
        ("iso", "March 4, 2027 1:05 PM", "2027-03-04 13:05"),
        ("iso", "4 марта 2027 г.", "2027-03-04"),
        ("iso", "3/14/2027", "2027-03-14"),
        ("iso", "3/4/2027", "formula-value-ambiguous"),
        ("uk", "3/4/2027", "03/04/2027"),
        ("us", "3/4/2027", "3/4/2027"),
        ("iso", "30.02.2027", "formula-not-a-number"),
    ] {
        assert_eq!(result(region, "{x} + 0", cell), expected, "{cell} in {region}");
    }
}

#[test]
fn a_column_shows_how_its_doubtful_cells_are_meant() {
    let meaning =
        |cells: [&str; 3]| Meaning::of(cells[0], || Notation::of_column(cells.into_iter(), "us".parse().ok()));
    assert_eq!(meaning(["1,250", "2", "0,5"]), Meaning::of("1.25", Notation::default));
    assert_eq!(meaning(["3/4/2027", "", "25/4/2027"]), Meaning::of("2027-04-03", Notation::default));
}

#[test]
fn what_spreadsheets_lack_or_spell_otherwise() {
    for (region, formula, x, expected) in [
        // GS1's examples, and that of ISO/IEC 7812.
        ("iso", "{x} & CHECKDIGIT({x})", "00614141123456789", "006141411234567890"),
        ("iso", "CHECKDIGIT({x})", "950600013435", "2"),
        ("iso", "LUHN({x})", "7992739871", "3"),
        // LibreOffice counts in binary, and rounds this half down.
        ("iso", "MROUND({x}, 0.05)", "12.475", "12.5"),
        ("iso", "{x} + 1", "123456789012345678", "123456789012345679"),
        ("iso", "PADLEFT({x}, 5) & PADRIGHT({x}, 4, \".\") & PADLEFT({x}, 1)", "42", "0004242..42"),
        ("iso", "=today() + {x}", "3", "2028-01-02"),
        ("de", "NOW", "", "30.12.2027 14:30"),
        ("ru", "ЕСЛИ({x} > 1,5; ОКРУГЛ({x} * 1,2; 1); «мало»)", "2,04", "2,4"),
        ("ru", "ТЕКСТ(СЕГОДНЯ(); \"Д ММММ ГГГГ\")", "", "30 декабря 2027"),
        ("iso", "TEXT({x}, “0,00”)", "12.5", "12,50"),
        ("iso", "TEXT({x}, \"# ##0,00 руб.\")", "1234.5", "1 234,50 руб."),
        ("iso", "TEXT({x}, \"#.##0,00 €\")", "1234.5", "1.234,50 €"),
        ("ru", "TEXT({x}, \"0,000 кг\")", "0.25", "0,250 кг"),
        ("iso", "TEXT({x}, \"0.0 kg\")", "2", "2.0 kg"),
        ("iso", "TEXT({x}, \"0.00\")", "", ""),
        ("iso", "IF({x}, 1, 2)", "Да", "1"),
    ] {
        assert_eq!(result(region, formula, x), expected, "{formula}");
    }
}

#[test]
fn each_slip_is_named() {
    let (deep, long) = ("(".repeat(40) + "1" + &")".repeat(40), "1+".repeat(2_000) + "1");
    for (formula, expected) in [
        ("=", "formula-empty"),
        ("1 +", "formula-unfinished"),
        ("ROUND(1, 2", "formula-unfinished"),
        ("1 2", "formula-unexpected"),
        ("{x} * 1,2", "formula-unexpected"),
        ("\"open", "formula-text-unclosed"),
        ("{x * 2", "formula-field-unclosed"),
        ("Price * 2", "formula-bare-name"),
        ("WEBSERVICE(\"a\")", "formula-function-unknown"),
        ("MID({x}, 1)", "formula-argument-count"),
        (&deep, "formula-too-deep"),
        (&long, "formula-too-long"),
        ("1 / ({x} = \"\")", "formula-division-by-zero"),
        ("{x} > 5", "formula-not-comparable"),
        ("10 ^ 40", "formula-overflow"),
        ("REPT(REPT({x}, 1000), 1000000000)", "formula-text-too-long"),
        ("PADLEFT(1, 9e15)", "formula-text-too-long"),
        ("TODAY() + 1e7", "formula-date-out-of-range"),
        ("DATE(27, 1, 1)", "formula-date-out-of-range"),
        ("TEXT({x}, \"0.00\")", "formula-not-a-number"),
        ("TEXT(1234567890123456, \"0\")", "formula-format-digits"),
        ("CHECKDIGIT({x})", "formula-not-digits"),
        ("LEFT({x}, -1)", "formula-count-too-low"),
    ] {
        assert_eq!(result("iso", formula, "n/a"), expected, "{formula:.40}");
    }
}

#[test]
fn a_field_is_renamed_outside_quotes_only() {
    let mut formula = Formula { name: "f".into(), expression: "{ a } & \"{a}\" & {b} & {a".into() };
    formula.rename_field(|name| name == "a", "new");
    assert_eq!(formula.expression, "{ new } & \"{a}\" & {b} & {a");
}

#[test]
fn names_are_completed() {
    let offers = |typed| {
        Completion::after(typed, &["Price", "Unit price", "Room"]).map(|found| (found.replaces, found.offers.join(" ")))
    };
    assert_eq!(offers("2 * {pr"), Some((3, "{Price} {Unit price}".into())));
    assert_eq!(offers("ro"), Some((2, "{Room} ROUND( ROUNDUP( ROUNDDOWN(".into())));
    assert_eq!([offers("{Price} "), offers("\"ro")], [None, None]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2_000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_call_gives_a_bounded_value_or_a_message(
        name in prop::sample::select(functions::function_names(crate::i18n::Language::English).collect::<Vec<_>>()),
        arguments in prop::collection::vec(r#"-?[0-9]{1,28}|-?9e[0-9]{1,2}|1e-2[0-9]|\{x\}|"[0#,. dmя%E+\\;]{0,6}"|NOW"#, 0..5),
        sign in "[-+*/^&<=]",
        x in "[0-9,./: aя€-]{0,12}",
    ) {
        let call = format!("{name}({})", arguments.join(", "));
        let given = result("iso", &format!("{call} {sign} {call}"), &x);
        prop_assert!(given.len() < 300_000);
    }
}

#[test]
fn no_two_offered_formats_show_the_same_example() {
    for shown in ["12.5", "123456", "2027-05-05"] {
        let examples = super::usual_formats(Some(shown), None).into_iter().map(|(_, example)| example);
        assert_eq!(examples.collect::<std::collections::BTreeSet<_>>().len(), 8, "{shown}");
    }
}
