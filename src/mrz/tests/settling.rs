//! What the checks may and may not do for a doubtful character.

use super::*;

/// The character that fits best, and one that is this far behind it.
struct Seen(u8, Option<(u8, f32)>);

impl Glimpse for Seen {
    fn lead(&self, one: usize, other: usize) -> f32 {
        let behind = |at: usize| match self.1 {
            _ if ALPHABET[at] == self.0 => 0.0,
            Some((rival, behind)) if ALPHABET[at] == rival => behind,
            _ => 20.0,
        };
        behind(other) - behind(one)
    }

    fn is_ocr_b(&self) -> bool {
        true
    }
}

fn settled(text: &str, doubts: &[(usize, u8, f32)]) -> String {
    let rival = |at: usize| doubts.iter().find(|doubt| doubt.0 == at).map(|&(_, rival, behind)| (rival, behind));
    let glimpses: Vec<_> =
        text.replace('\n', "").bytes().enumerate().map(|(at, best)| Some(Seen(best, rival(at)))).collect();
    settle(Format::Td3, &glimpses).unwrap().zone.to_string()
}

#[test]
fn a_doubt_stays_unless_a_check_would_catch_the_rival() {
    for (why, text, doubts, from, to) in [
        ("nothing checks the name", SPECIMEN, &[(5, b'F', 0.6)][..], "ERIK", "?RIK"),
        ("the 2004 characters do", SEALED, &[(5, b'F', 0.6)], "", ""),
        ("the number's digit catches 8 for 3", SPECIMEN, &[(45, b'3', 0.6)], "", ""),
        ("but not S, which is 8 and twenty", SPECIMEN, &[(45, b'S', 0.6)], "L898", "L?98"),
        ("nor two errors that cancel", SPECIMEN, &[(45, b'9', 0.6), (48, b'8', 0.6)], "L89890", "L?98?0"),
        ("a toss-up is for the check to decide", SPECIMEN, &[(45, b'3', -0.1)], "", ""),
        ("and so are two", SPECIMEN, &[(45, b'3', -0.1), (58, b'9', -0.3)], "", ""),
        ("but not one that the picture plainly has otherwise", SPECIMEN, &[(45, b'3', -0.7)], "L898", "L?98"),
        ("nor one in the name", SPECIMEN, &[(5, b'F', -0.1)], "ERIK", "?RIK"),
        ("no state is called UTD", SPECIMEN, &[(4, b'D', 0.6)], "", ""),
        ("no field has a lone K among its last fillers", SPECIMEN, &[(84, b'K', 0.6)], "", ""),
        ("but an initial may follow the name", SPECIMEN, &[(26, b'K', 0.6)], "MARIA<<", "MARIA<?"),
        ("a number's 0 is likelier than an O, and its digit agrees", SPECIMEN, &[(49, b'O', -0.2)], "", ""),
        ("no date holds a letter", SPECIMEN, &[(60, b'B', 0.0)], "", ""),
    ] {
        assert_eq!(settled(text, doubts), text.replacen(from, to, 1), "{why}");
    }
}

#[test]
fn two_letters_o_that_the_check_cannot_tell_from_zeros_need_a_long_lead() {
    let text = SPECIMEN.replace("L898902C36", "OO98902C35").replace("<10", "<12");
    assert_eq!(settled(&text, &[(44, b'0', 1.5), (45, b'0', 1.5)]), text.replace("OO98", "??98"));
    assert_eq!(settled(&text, &[(44, b'0', 3.0), (45, b'0', 3.0)]), text);
}

#[test]
fn a_letter_o_in_a_number_stands_if_the_check_favours_it_and_the_picture_allows_it() {
    // O is 24, and 0 in its place changes both check digits.
    let text = SPECIMEN.replace("L898902C36", "O898902C37").replace("<10", "<18");
    assert_eq!(settled(&text, &[(44, b'0', 0.3)]), text);
    assert_eq!(settled(&text, &[(44, b'0', -0.3)]), text);
    assert_eq!(settled(&text, &[(44, b'0', -0.6)]), text.replace("O898", "?898"));
}

#[test]
fn a_rival_that_would_pass_is_not_chosen_against_the_picture() {
    let misprinted = SPECIMEN.replace("7408122", "7408123");
    assert_eq!(settled(&misprinted, &[(63, b'2', 0.6)]), SPECIMEN.replace("7408122", "740812?"));
    assert_eq!(settled(&misprinted, &[(63, b'2', 1.5)]), misprinted);
}

#[test]
fn a_character_of_the_wrong_kind_gives_way_unless_it_is_plainly_printed() {
    let text = SPECIMEN.replace("ERIKS", "ERIK5");
    for (behind, expected) in [(0.8, "ERIKS"), (2.5, "ERIK?"), (6.0, "ERIK5")] {
        assert_eq!(settled(&text, &[(9, b'S', behind)]), text.replace("ERIK5", expected));
    }
}
