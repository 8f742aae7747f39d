//! The general reader with a code as unlike Code 39 as any: EAN-8, which is continuous, has four widths, guards,
//! characters that start with a space, and a check digit.

use std::ops::Range;
use std::sync::LazyLock;

use crate::imaging::GreyImage;
use crate::scan::linear::LinearReader;
use crate::scan::linear::templates::TemplateBank;
use crate::scan::scanner::Scanner;
use crate::symbology::linear::{Character, Element, LinearReading, Pattern, Role};
use crate::symbology::{DecodeError, Decoded, ReadOptions, Symbology, code39};
use crate::testing::{Shot, artwork};

/// Number sets A and C of ISO/IEC 15420.
const DIGITS: [[u8; 4]; 10] = [
    [3, 2, 1, 1],
    [2, 2, 2, 1],
    [2, 1, 2, 2],
    [1, 4, 1, 1],
    [1, 1, 3, 2],
    [1, 2, 3, 1],
    [1, 1, 1, 4],
    [1, 3, 1, 2],
    [1, 2, 1, 3],
    [3, 1, 1, 2],
];
/// For each digit's place, the guard's elements that go before it and after it.
const GUARDS: [(usize, usize); 8] = [(3, 0), (0, 0), (0, 0), (0, 5), (0, 0), (0, 0), (0, 0), (0, 3)];
/// Ten patterns for each place.
static PLACES: LazyLock<Vec<Range<usize>>> =
    LazyLock::new(|| (0..8).map(|place| 10 * place..10 * place + 10).collect());

struct Ean8;

fn role(place: usize) -> Role {
    match place {
        0 => Role::Start,
        7 => Role::Stop,
        _ => Role::Data,
    }
}

fn modules(place: usize, digit: usize) -> Vec<u8> {
    [&vec![1; GUARDS[place].0][..], &DIGITS[digit], &vec![1; GUARDS[place].1]].concat()
}

impl LinearReading for Ean8 {
    fn family(&self) -> Symbology {
        Symbology::Code39
    }

    fn is_discrete(&self) -> bool {
        false
    }

    /// From each edge to the next of its kind, and where that leaves two digits, by the widths themselves.
    fn character(&self, before: &[u8], edges: &[f32]) -> Option<Character> {
        let (place, (lead, trail)) = (before.len(), GUARDS[before.len()]);
        let edges = edges.get(..=lead + 4 + trail)?;
        let width = edges[lead + 4] - edges[lead];
        let span = |first: usize, count: usize| (edges[first + count] - edges[first]) * 7.0 / width;
        let fits = |digit: &usize| {
            let pairs = modules(place, *digit);
            pairs.windows(2).enumerate().all(|(at, pair)| span(at, 2).round() == f32::from(pair[0] + pair[1]))
        };
        let error =
            |digit: usize| (0..4).map(|at| (span(lead + at, 1) - f32::from(DIGITS[digit][at])).abs()).sum::<f32>();
        let value = (0..10).filter(fits).min_by(|&a, &b| error(a).total_cmp(&error(b)))? as u8;
        let (elements, module) = (edges.len() - 1, width / 7.0);
        Some(Character { value, role: role(place), elements, width, narrow_bar: module, narrow_space: module })
    }

    fn lone_character(&self, _: &[f32]) -> Option<Character> {
        None
    }

    fn patterns(&self) -> Vec<Pattern> {
        let pattern = |index: usize| Pattern {
            value: (index % 10) as u8,
            role: role(index / 10),
            elements: modules(index / 10, index % 10).into_iter().map(Element::Modules).collect(),
            starts_with_a_bar: !(1..4).contains(&(index / 10)),
            length_in_first_pairs: 1.2..6.0,
        };
        (0..80).map(pattern).collect()
    }

    fn successors(&self, before: &[u8]) -> &[Range<usize>] {
        &PLACES[before.len()..=before.len()]
    }

    fn is_valid(&self, values: &[u8]) -> bool {
        values.iter().zip([3, 1].repeat(4)).map(|(digit, weight)| digit * weight).sum::<u8>() % 10 == 0
    }

    fn decode(&self, values: &[u8], options: &ReadOptions) -> Result<Decoded, DecodeError> {
        code39::decode(&values.iter().map(u8::to_string).collect::<String>(), options)
    }
}

/// The modules that `zint -b EANX -d 9638507 --dump` gives.
const DRAWN: &str = "1010001011010111101111010110111010101001110111001010001001011100101";

fn read(modules: &str, shot: Shot) -> Vec<String> {
    static BANK: LazyLock<TemplateBank> = LazyLock::new(|| TemplateBank::new(&Ean8));
    let widths = modules.as_bytes().chunk_by(|a, b| a == b).map(|run| 4 * run.len()).collect();
    let picture: GreyImage = shot.of(&artwork(&[widths], 120, 50));
    let mut scanner = Scanner::of_readers(vec![Box::new(LinearReader(vec![&BANK]))], ReadOptions::default());
    scanner.scan(&picture).into_iter().map(|found| found.decoded.text).collect()
}

#[test]
fn it_reads_by_edges_and_under_blur_by_grey_levels() {
    for (angle, blur) in [(3.0, 0.5), (190.0, 0.5), (3.0, 2.6), (170.0, 2.6)] {
        assert_eq!(read(DRAWN, Shot { angle, blur, noise: 0.004, ..Shot::default() }), ["96385074"], "{angle} {blur}");
    }
}

#[test]
fn a_wrong_check_digit_gives_no_read() {
    // The last digit, 4, becomes 5.
    let wrong = format!("{}1001110101", &DRAWN[..57]);
    for blur in [0.5, 2.6] {
        assert_eq!(read(&wrong, Shot { blur, ..Shot::default() }), [""; 0], "{blur}");
    }
}
