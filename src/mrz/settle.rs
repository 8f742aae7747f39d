//! From what a picture shows of each character to a zone, in which doubt is `?`.
//!
//! The checks vouch for a character only if they would have caught each of its rivals, and they choose only where the
//! picture is close to a tie. So a check digit that is plainly wrong is reported as it is printed.

use super::check::{check, without_repair};
use super::kinds::{self, Kinds};
use super::proposal::ALPHABET;
use super::{FILLER, Field, FieldReport, Format, GAP, Report, states};

/// A character that is this far behind another is ruled out.
const SURE: f32 = 1.0;
/// The checks may prefer a rival that is less far behind. Only so many are tried, as each may pass by chance.
const NEAR_TIE: f32 = 0.55;
const MOST_TIES: usize = 4;
/// A character of the wrong kind, such as a digit in a name, raises doubt with the first lead and is believed with the
/// second.
const WRONG_KIND: [f32; 2] = [2.0, 3.0];
/// The other of 0 and O, or of 1 and I, is believed with this lead in OCR-B, and otherwise gives way.
const WRONG_TWIN: f32 = 4.0;
/// Where both are allowed, O and I are rarer than 0 and 1, and need this lead to rule the digit out.
const LETTER_OVER_TWIN: f32 = 2.5;
/// Where digits are allowed too, a letter is the rarer, and needs this much more lead over a digit.
const LETTER_OVER_DIGIT: f32 = 0.5;
/// There a digit rules a letter out with this lead.
const DIGIT_OVER_LETTER: f32 = 0.7;
/// The checks vouch for no more characters than this in a zone, as many errors may cancel each other.
const MOST_VOUCHED: usize = 8;
/// Text in which a greater share is unread or of the wrong kind is no zone.
const MOST_STRANGE: f32 = 0.4;
/// Beyond each of these shares, one more of its check digits must hold, as one may do so by chance.
const STRANGE_FOR_CHECKS: [f32; 2] = [0.12, 0.2];

/// What a picture shows in one place.
pub trait Glimpse {
    /// How much better one character fits than another, in units of [`SURE`]. Both are places in the alphabet.
    fn lead(&self, one: usize, other: usize) -> f32;

    /// Only OCR-B is known to make 0 and O, and 1 and I, differ in a certain way.
    fn is_ocr_b(&self) -> bool;
}

struct Choice {
    character: u8,
    /// Others that are not ruled out, and how far behind each is.
    rivals: Vec<(u8, f32)>,
}

/// `glimpses` has each place of a zone with the lines of `size`, and `None` where no character could be made out.
pub fn settle<G: Glimpse>(size: Format, glimpses: &[Option<G>]) -> Option<Report> {
    let strain = |kinds: &Kinds| -> f32 {
        let leads = glimpses.iter().zip(kinds).filter_map(|(glimpse, kind)| Some(behind(glimpse.as_ref()?, kind)));
        leads.map(|lead| lead.min(WRONG_KIND[1])).sum()
    };
    // An unusual layout has to be clearly better than the usual one.
    let layouts = kinds::of_size(size).into_iter().enumerate();
    let strained = layouts.map(|(rank, kinds)| (strain(&kinds) + if rank > 1 { SURE } else { 0.0 }, kinds));
    let (_, kinds) = strained.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let choose = |(glimpse, kind): (&Option<G>, &&[u8])| choice(glimpse.as_ref()?, kind);
    let mut choices: Vec<_> = glimpses.iter().zip(&kinds).map(choose).collect();
    break_ties(&mut choices);
    let mut zone = characters(&choices);
    let strange = zone.iter().zip(&kinds).filter(|(character, kind)| !kind.contains(character)).count();
    if strange as f32 > MOST_STRANGE * zone.len() as f32 {
        return None;
    }
    let is_open = |at: &usize| {
        let column = at % size.columns();
        !is_in_filling(&zone[at - column..][..size.columns()], column)
    };
    let rivals_at = |at: usize| choices[at].iter().flat_map(|choice| &choice.rivals).map(move |rival| (at, rival.0));
    let rivals: Vec<_> = (0..zone.len()).filter(is_open).flat_map(rivals_at).collect();
    for at in unvouched(&zone, &rivals)? {
        zone[at] = GAP;
    }
    let report = check(&String::from_utf8_lossy(&zone)).ok().filter(|_| zone.contains(&FILLER))?;
    let holds = |found: &FieldReport| found.checked && found.fault.is_none() && found.value.contains(char::is_numeric);
    let needed = STRANGE_FOR_CHECKS.iter().filter(|&&share| strange as f32 > share * zone.len() as f32).count();
    (report.fields.iter().filter(|found| holds(found)).count() >= needed).then_some(report)
}

fn characters(choices: &[Option<Choice>]) -> Vec<u8> {
    choices.iter().map(|choice| choice.as_ref().map_or(GAP, |choice| choice.character)).collect()
}

/// Puts one or two close rivals in place, if the zone fails with the favourites and passes with those.
fn break_ties(choices: &mut [Option<Choice>]) {
    let mut ties = Vec::new();
    for (at, choice) in choices.iter().enumerate() {
        let close = choice.iter().flat_map(|choice| &choice.rivals).filter(|(_, behind)| *behind < NEAR_TIE);
        ties.extend(close.map(|&(rival, behind)| (behind, (at, rival))));
    }
    ties.sort_by(|one, other| one.0.total_cmp(&other.0));
    let ties: Vec<_> = ties.into_iter().take(MOST_TIES).map(|(_, change)| change).collect();
    let pairs = ties.iter().enumerate().flat_map(|(at, &one)| ties[..at].iter().map(move |&other| vec![one, other]));
    let mut trials = [Vec::new()].into_iter().chain(ties.iter().map(|&only| vec![only])).chain(pairs);
    let zone = characters(choices);
    let passes = |changes: &Vec<_>| objections(&changed(&zone, changes)).is_some_and(|fields| fields.is_empty());
    for (at, winner) in trials.find(passes).unwrap_or_default() {
        let Some(Choice { character, rivals }) = &mut choices[at] else { continue };
        if let Some((rival, _)) = rivals.iter_mut().find(|(rival, _)| *rival == winner) {
            std::mem::swap(character, rival);
        }
    }
}

fn changed(zone: &[u8], changes: &[(usize, u8)]) -> Vec<u8> {
    let mut changed = zone.to_vec();
    changes.iter().for_each(|&(at, rival)| changed[at] = rival);
    changed
}

/// Whether this is a filler with three before it and nothing else after. No field has a lone character there.
pub fn is_in_filling(line: &[u8], column: usize) -> bool {
    column >= 3 && line[column - 3..line.len().min(column + 2)].iter().all(|&character| character == FILLER)
}

/// For each place, the character of its usual kind, if it leads all others of that kind by `lead`.
pub fn sure_characters<G: Glimpse>(size: Format, glimpses: &[G], lead: f32) -> Vec<Option<usize>> {
    let sure = |(glimpse, kind): (&G, &[u8])| {
        let (best, of_any_kind) = (best_of(glimpse, kind), best_of(glimpse, ALPHABET));
        let is_clear = places(kind).all(|other| other == best || glimpse.lead(best, other) > lead);
        (is_clear && (best == of_any_kind || kinds::are_twins(ALPHABET[best], ALPHABET[of_any_kind]))).then_some(best)
    };
    // Where 0 and O are both allowed, the shape alone is not to be trusted.
    let is_open = |kind: &[u8], best: usize| kind.iter().any(|&other| kinds::are_twins(ALPHABET[best], other));
    let kinds = glimpses.iter().zip(kinds::of_layout(size.into()));
    kinds.map(|place| sure(place).filter(|&best| !is_open(place.1, best))).collect()
}

fn places(kind: &[u8]) -> impl Iterator<Item = usize> {
    (0..ALPHABET.len()).filter(|&at| kind.contains(&ALPHABET[at]))
}

fn best_of(glimpse: &impl Glimpse, kind: &[u8]) -> usize {
    places(kind).reduce(|best, next| if glimpse.lead(next, best) > 0.0 { next } else { best }).unwrap_or(0)
}

/// The lead of the best of all characters over the best of this kind.
fn behind(glimpse: &impl Glimpse, kind: &[u8]) -> f32 {
    glimpse.lead(best_of(glimpse, ALPHABET), best_of(glimpse, kind))
}

fn choice(glimpse: &impl Glimpse, kind: &[u8]) -> Option<Choice> {
    let (best, of_any_kind) = (best_of(glimpse, kind), best_of(glimpse, ALPHABET));
    let twin = if glimpse.is_ocr_b() { WRONG_TWIN } else { f32::INFINITY };
    let are_twins = kinds::are_twins(ALPHABET[best], ALPHABET[of_any_kind]);
    let [doubted, believed] = if are_twins { [twin; 2] } else { WRONG_KIND };
    let behind = glimpse.lead(of_any_kind, best);
    if behind >= doubted {
        return choice(glimpse, ALPHABET).filter(|choice| behind >= believed && choice.rivals.is_empty());
    }
    let rarity =
        |at: usize| if kind == ALPHABET && ALPHABET[at].is_ascii_uppercase() { LETTER_OVER_DIGIT } else { 0.0 };
    // In a strange font the shape of an O says little against a 0.
    let is_open_twin = |at: usize| !glimpse.is_ocr_b() && kind == ALPHABET && ALPHABET[at] == b'O';
    let handicap = |at: usize, against: usize| {
        if is_open_twin(at) && ALPHABET[against] == b'0' { LETTER_OVER_TWIN } else { rarity(at) }
    };
    let favour = |one: usize, other: usize| glimpse.lead(one, other) + handicap(other, one) - handicap(one, other);
    let best = places(kind).fold(best, |best, next| if favour(next, best) > 0.0 { next } else { best });
    let (character, others) = (ALPHABET[best], || places(kind).filter(|&at| at != best));
    let needed = |rival: u8| match rival.is_ascii_digit() {
        true if kinds::are_twins(character, rival) => LETTER_OVER_TWIN,
        true => SURE + rarity(best),
        false if character.is_ascii_digit() && rival != FILLER => DIGIT_OVER_LETTER,
        false => SURE,
    };
    let rivals = others().filter(|&at| glimpse.lead(best, at) < needed(ALPHABET[at]));
    // A 0 is taken for the commoner, but the checks may side with the picture.
    let behind = |rival: usize| favour(best, rival).min(glimpse.lead(best, rival));
    Some(Choice { character, rivals: rivals.map(|at| (ALPHABET[at], behind(at))).collect() })
}

/// The places that have a rival which the checks would let through, alone or with one other.
fn unvouched(zone: &[u8], rivals: &[(usize, u8)]) -> Option<Vec<usize>> {
    let own = objections(zone)?;
    let is_caught = |changes: &[(usize, u8)]| {
        objections(&changed(zone, changes))
            .is_some_and(|theirs| theirs.len() > own.len() && own.iter().all(|field| theirs.contains(field)))
    };
    let (caught, passed): (Vec<_>, Vec<_>) = rivals.iter().copied().partition(|&rival| is_caught(&[rival]));
    let passes_in_a_pair = |&one: &(usize, u8)| {
        caught.len() > 2 * MOST_VOUCHED || caught.iter().any(|&other| other.0 != one.0 && !is_caught(&[one, other]))
    };
    Some(passed.into_iter().chain(caught.iter().copied().filter(passes_in_a_pair)).map(|(at, _)| at).collect())
}

/// The fields that have a fault, or name no state that is known.
fn objections(zone: &[u8]) -> Option<Vec<Field>> {
    let fields = without_repair(&String::from_utf8_lossy(zone)).ok()?.fields.into_iter();
    let is_state = |field| matches!(field, Field::State | Field::Nationality);
    let objected =
        fields.filter(|found| found.fault.is_some() || is_state(found.field) && !states::is_known(&found.value));
    Some(objected.map(|found| found.field).collect())
}
