use super::pictures::{MODULE, camera, drawn, label, painted, scan, texts};
use crate::scan::Trouble;
use crate::testing::Shot;

const LATIN_1: &str = "2112142113131212411141314112121141311112241122141133212331112";
const GS1: &str = "2112324111312221222212132311313141112122221221321123312133112213121141311113233121314111312232111131411132221411222331112";

#[test]
fn latin_1_and_gs1_data_keep_their_meaning() {
    assert_eq!(texts(&camera().of(&label(&drawn(LATIN_1)))), ["Größe"]);
    let decoded = scan(&camera().of(&label(&drawn(GS1)))).0.remove(0).decoded;
    assert_eq!((decoded.is_gs1, &decoded.bytes[..]), (true, &b"010950600013435210A7\x1d215"[..]));
}

#[test]
fn a_stretch_that_looks_like_an_ean_does_not_hide_the_symbol() {
    let zints = "2114123212211221321113414131111113411421121141311214211341111412212211141411224112121131411321132321212141213111411113411113411113411421121421121421124131113122122331112";
    assert_eq!(texts(&label(&drawn(zints))), [":-\x1d\r\x1d\tbodlcv373290\x1d\x1d\x1d\t\t\t\r"]);
}

#[test]
fn a_wrong_check_character_is_a_damaged_symbol() {
    // The second data character and the first change places.
    let mut elements = drawn(LATIN_1);
    elements[6..18].rotate_left(6);
    for blur in [0.6, 0.35 * MODULE as f32] {
        let (found, hints) = scan(&Shot { blur, ..camera() }.of(&label(&elements)));
        let troubles: Vec<_> = hints.into_iter().map(|hint| hint.trouble).collect();
        assert_eq!((found, troubles), (vec![], vec![Trouble::Damaged]), "{blur}");
    }
}

#[test]
fn voids_that_spoil_every_thin_scan_are_averaged_away() {
    for seed in 0..8 {
        let (art, mut random) = (label(&drawn(LATIN_1)), fastrand::Rng::with_seed(seed));
        let is_void: Vec<_> = (0..art.pixels().len()).map(|_| random.u8(..100) < 5).collect();
        let speckled = painted(&art, |x, y, level| if is_void[y / 2 * art.width() + x / 2] { 255 } else { level });
        assert_eq!(texts(&Shot { scale: 1.2, blur: 0.8, ..camera() }.of(&speckled)), ["Größe"], "{seed}");
    }
}
