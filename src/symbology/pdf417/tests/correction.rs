//! Error correction (5.7, 5.10 and Annexes F and K).

use super::*;
use crate::symbology::pdf417::reed_solomon::append_check_codewords;

fn block(random: &mut Rng, level: Level, data: usize) -> Vec<u16> {
    let mut codewords: Vec<u16> = (0..data).map(|_| random.u16(0..929)).collect();
    append_check_codewords(&mut codewords, level);
    codewords
}

/// The damaged codewords, and where the erasures are.
fn damaged(random: &mut Rng, sound: &[u16], errors: usize, erasures: usize) -> (Vec<u16>, Vec<usize>) {
    let (mut codewords, mut places) = (sound.to_vec(), Vec::from_iter(0..sound.len()));
    random.shuffle(&mut places);
    for &place in &places[..errors] {
        codewords[place] = (codewords[place] + random.u16(1..929)) % 929;
    }
    let erased = places[errors..errors + erasures].to_vec();
    erased.iter().for_each(|&place| codewords[place] = random.u16(0..929));
    (codewords, erased)
}

/// Dividing xᵏ by the generator leaves the generator's own coefficients as the check codewords.
#[test]
fn the_generators_are_those_of_annex_f() {
    for (level, lowest_first) in [
        (0, &[27, 917][..]),
        (1, &[522, 568, 723, 809]),
        (2, &[237, 308, 436, 284, 646, 653, 428, 379]),
        (3, &[274, 562, 232, 755, 599, 524, 801, 132, 295, 116, 442, 428, 295, 42, 176, 65]),
    ] {
        let mut codewords = vec![1];
        append_check_codewords(&mut codewords, Level::new(level).unwrap());
        assert!(codewords[1..].iter().rev().eq(lowest_first), "level {level}");
    }
}

#[test]
fn rxing_accepts_the_check_codewords_of_every_level() {
    for level in Level::all() {
        let symbol =
            assert_round_trip(b"PN-004217;Hex bolt M4x10", &Options { level: Some(level), ..Options::default() });
        assert_eq!(codewords(&symbol).len() - usize::from(codewords(&symbol)[0]), 2 << level.get(), "Table 9");
    }
}

#[test]
fn level_3_corrects_exactly_what_table_10_lists() {
    let (mut random, level) = (Rng::with_seed(10), Level::new(3).unwrap());
    for (errors, most_erasures) in [(0, 13), (1, 11), (2, 9), (3, 7), (4, 6), (5, 4), (6, 2), (7, 0)] {
        for erasures in 0..=most_erasures + 1 {
            let sound = block(&mut random, level, 60);
            let (mut codewords, erased) = damaged(&mut random, &sound, errors, erasures);
            let mended = correct(&mut codewords, &erased, level).map(|found| (found.errors, found.erasures, codewords));
            let expected = (erasures <= most_erasures).then_some((errors, erasures, sound));
            assert_eq!(mended, expected, "{errors} errors, {erasures} erasures");
        }
    }
}

#[test]
fn every_level_corrects_up_to_its_limit_and_changes_nothing_just_past_it() {
    let mut random = Rng::with_seed(572);
    for level in Level::all().skip(1) {
        let checks = level.check_codewords();
        for case in 0..(2000 / checks).clamp(8, 150) {
            let errors = [0, checks / 2 - 2].get(case).copied().unwrap_or_else(|| random.usize(0..checks / 2 - 1));
            let erasures = checks - 2 * errors - if errors < 4 { 3 } else { 2 };
            let data = if case % 2 == 0 { MAX_CODEWORDS - checks } else { random.usize(1..=MAX_CODEWORDS - checks) };
            let sound = block(&mut random, level, data);

            let (mut codewords, erased) = damaged(&mut random, &sound, errors, erasures);
            let correction = correct(&mut codewords, &erased, level).unwrap();
            assert_eq!((&codewords, correction.errors, correction.erasures), (&sound, errors, erasures));

            let (past, erased) = damaged(&mut random, &sound, errors, erasures + 1);
            let mut codewords = past.clone();
            assert_eq!((correct(&mut codewords, &erased, level), codewords), (None, past), "{level:?}");
        }
    }
}

#[test]
fn level_0_detects_and_never_corrects() {
    let mut random = Rng::with_seed(0);
    for (errors, erasures) in [(0, 0), (1, 0), (2, 0), (0, 1)].into_iter().cycle().take(400) {
        let sound = block(&mut random, Level::MIN, 30);
        let (mut codewords, erased) = damaged(&mut random, &sound, errors, erasures);
        assert_eq!(correct(&mut codewords, &erased, Level::MIN).is_some(), errors + erasures == 0);
    }
}

#[test]
fn heavy_damage_is_refused_and_not_mended_into_other_data() {
    let mut random = Rng::with_seed(9);
    for level in Level::all().skip(1).take(4).collect::<Vec<_>>().into_iter().cycle().take(1200) {
        let sound = block(&mut random, level, 40);
        let errors = random.usize(level.check_codewords() / 2..sound.len());
        assert_eq!(correct(&mut damaged(&mut random, &sound, errors, 0).0, &[], level), None);
    }
}

#[test]
fn impossible_arguments_are_refused() {
    let level = Level::new(2).unwrap();
    assert_eq!(correct(&mut [], &[], level), None);
    assert_eq!(correct(&mut [0; 929], &[], level), None);
    assert_eq!(correct(&mut [0; 20], &[20], level), None);
    let sound = block(&mut Rng::with_seed(1), level, 10);
    let mut codewords = sound.clone();
    codewords[3] = u16::MAX;
    assert_eq!(correct(&mut codewords, &[5, 5], level).map(|correction| correction.erasures), Some(2));
    assert_eq!(codewords, sound);
}
