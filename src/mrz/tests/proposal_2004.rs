//! What the four check characters promise.

use super::*;
use crate::mrz::proposal::ALPHABET;

#[test]
fn the_proposal_corrects_every_single_error() {
    let full_name =
        made(&Fields { scheme: Scheme::Proposal2004, ..named("Nilavadhanananda", "Arnpol Petch Charonguang") });
    for zone in [SEALED, &full_name] {
        for (at, character) in (0..88).flat_map(|at| ALPHABET.map(|character| (at, character))) {
            let report = check(&altered(zone, &[(at, character)])).unwrap();
            if report.zone.to_string() != zone {
                assert!(!report.is_valid());
                let repair = report.repair.unwrap();
                assert_eq!((repair.zone.to_string().as_str(), repair.changes.len()), (zone, 1));
                assert!(repair.changed(at / 44 + 1, at % 44 + 1));
            }
        }
    }
}

#[test]
fn the_proposal_fills_every_gap_and_every_pair_of_gaps() {
    for (first, second) in (0..88).flat_map(|first| (first..88).map(move |second| (first, second))) {
        assert_eq!(
            repaired(&altered(SEALED, &[(first, GAP), (second, GAP)])).as_deref(),
            Some(SEALED),
            "{first} {second}"
        );
    }
    assert_eq!(repaired(&altered(SEALED, &[(6, GAP), (7, GAP), (8, GAP)])), None);
}

#[test]
fn two_and_three_errors_are_detected_outside_the_blind_triples() {
    let (mut random, sound, blind) =
        (fastrand::Rng::with_seed(2), SEALED.replace('\n', "").into_bytes(), blind_triples());
    for count in [2, 3].into_iter().cycle().take(4000) {
        let places = random.choose_multiple(0..88, count);
        let mut other_than =
            |at: usize| *random.choice(ALPHABET.iter().filter(|&&c| c != sound[at]).collect::<Vec<_>>()).unwrap();
        let text = altered(SEALED, &places.iter().map(|&at| (at, other_than(at))).collect::<Vec<_>>());
        let report = check(&text).unwrap();
        let hidden = blind.iter().any(|triple| places.iter().all(|at| triple.contains(at)));
        assert!(!report.is_valid() || (count == 3 && hidden), "{text}");
        assert!(report.repair.is_none() || count == 3 || hidden, "two errors taken for one: {text}");
    }
}

#[test]
fn only_36_triples_of_places_can_hide_three_errors() {
    let blind = blind_triples();
    assert_eq!(blind.len(), 36);
    assert!(blind.iter().all(|places| places.contains(&40)), "each holds CC2");
}

/// Errors can cancel only where the weights of their places are linearly dependent modulo 37.
fn blind_triples() -> Vec<[usize; 3]> {
    let weights: Vec<_> = (0..88).map(proposal::weights).collect();
    let minor = |[a, b, c]: [[i64; 3]; 3]| {
        a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    };
    let dependent = |places: &[usize; 3]| {
        let minors = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]];
        minors.iter().all(|checks| minor(places.map(|at| checks.map(|check| weights[at][check] as i64))) % 37 == 0)
    };
    let triples = (0..88).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
    triples.filter(dependent).collect()
}
