use std::collections::BTreeSet;

use super::*;
use crate::label::fixtures::symbol;
use crate::label::{Kind, SymbolObject};
use crate::symbology::{Options, Symbology, pdf417 as pdf};
use crate::units::Dots;

const FRAME: [f64; 4] = [5.0, 5.0, 90.0, 30.0];

fn placed(label: &Label) -> &PlacedSymbol {
    label.objects[0].symbol.as_ref().unwrap_or_else(|| panic!("{:?}", label.findings))
}

/// The widths of bars and spaces in turn, in the rendered dots of a line just inside the symbol's top.
fn runs(label: &Label) -> Vec<usize> {
    let (dots, bars) = (bitmap(&label.page).unwrap(), placed(label).bars);
    let (x, y, right, bottom) = (bars.x as usize, bars.y as usize, bars.right() as usize, bars.bottom() as usize);
    let line: Vec<_> = match placed(label).turn {
        Turn::None => (x - 9..right + 9).map(|x| dots.is_ink(x, y)).collect(),
        Turn::Right => (y - 9..bottom + 9).map(|y| dots.is_ink(right - 1, y)).collect(),
        Turn::Half => (x - 9..right + 9).rev().map(|x| dots.is_ink(x, bottom - 1)).collect(),
        Turn::Left => (y - 9..bottom + 9).rev().map(|y| dots.is_ink(x, y)).collect(),
    };
    let runs: Vec<_> = line.chunk_by(bool::eq).map(<[bool]>::len).collect();
    runs[1..runs.len() - 1].to_vec()
}

#[test]
fn a_narrow_bar_of_three_tenths_at_203_dpi_is_two_dots_and_says_so() {
    let label = laid_out(&design([(code39("PN-004217", 0.3), FRAME)]), &at("203"), &[]);
    assert_eq!(runs(&label).into_iter().collect::<BTreeSet<_>>(), [2, 6].into());
    assert_eq!((placed(&label).module, faults(&label)), (Length::mm(0.25), vec![]));
    // 11 characters of 15 modules, 10 gaps and two quiet zones of 10.
    assert_eq!(placed(&label).size.width, Length::mm(195.0 * 0.25));
}

#[test]
fn the_example_of_annex_s_gives_six_dots_with_bars_two_narrower() {
    let target = Target { bar_reduction: Length::mm(0.06), ..at("610") };
    let label = laid_out(&design([(pdf417("PDF417", 0.27), FRAME)]), &target, &[]);
    assert_eq!(placed(&label).module_dots, Dots(6));
    // The start pattern is 8 1 1 1 1 1 1 3.
    assert_eq!(runs(&label)[..8], [46, 8, 4, 8, 4, 8, 4, 20]);
}

#[test]
fn a_turned_symbol_takes_the_dots_and_the_reduction_of_its_own_direction() {
    let mut design = design([(pdf417("PDF417", 0.254), [5.0, 5.0, 40.0, 40.0])]);
    let target = Target { bar_reduction_down: Some(Length::mm(0.08)), ..at("300x600") };
    for turn in Turn::ALL {
        design.objects[0].turn = turn;
        let label = laid_out(&design, &target, &[]);
        let expected = if turn.is_sideways() { [46, 8, 4, 8] } else { [24, 3, 3, 3] };
        assert_eq!(runs(&label)[..4], expected, "{turn:?}");
        let rows = placed(&label).symbol.geometry().runs().len() as f64;
        assert!((placed(&label).size.height.as_mm() - (3.0 * rows + 4.0) * 0.254).abs() < 1e-6, "rows stay 3X high");
    }
    (design.turn, design.objects[0].turn) = (Turn::Right, Turn::None);
    assert_eq!(runs(&laid_out(&design, &target, &[]))[..4], [46, 8, 4, 8], "the whole design lies sideways");
}

#[test]
fn bars_are_never_stretched_to_fill_the_frame() {
    // `A1` is 63 modules, and 83 with its quiet zones.
    for (width, dots) in [(20.75, 2), (31.0, 2), (31.125, 3), (41.4, 3), (41.5, 4)] {
        for x in [5.0, 5.06, 5.07] {
            let label = laid_out(&design([(code39("A1", None), [x, 5.0, width, 20.0])]), &at("203"), &[]);
            assert_eq!((placed(&label).bars.width, faults(&label)), (63 * dots, vec![]), "{width} mm at {x}");
        }
    }
}

#[test]
fn a_module_gives_way_with_a_warning_and_then_with_an_error() {
    let fitted = |width| laid_out(&design([(code39("A1", 0.5), [5.0, 5.0, width, 20.0])]), &at("203"), &[]);
    assert_eq!(faults(&fitted(32.0)), [(Fault::ModuleReduced, Severity::Warning)]);
    assert_eq!(faults(&fitted(20.0)), [(Fault::DoesNotFit, Severity::Error)]);
    assert!(fitted(20.0).findings[0].to_string().contains("20.8 ×"), "{}", fitted(20.0).findings[0]);
}

#[test]
fn each_printable_size_gives_its_module_when_the_frame_is_set_to_it() {
    for (kind, dpi) in
        [(code39("A1", None), "203"), (pdf417("PN-004217;Шайба", None), "300"), (pdf417("7", None), "203x300")]
    {
        let mut design = design([(kind, FRAME)]);
        let sizes = Layout::new(&design, &at(dpi)).printable_sizes(ObjectId(1), &Values::new());
        assert!(sizes.len() > 5);
        for size in sizes {
            (design.objects[0].frame.width, design.objects[0].frame.height) = (size.frame.width, size.frame.height);
            let label = laid_out(&design, &at(dpi), &[]);
            assert_eq!((placed(&label).module_dots, faults(&label)), (size.module_dots, vec![]), "{dpi}: {size:?}");
        }
    }
}

#[test]
fn notation_is_read_in_the_design_and_never_in_a_cell() {
    let label = laid_out(&design([(pdf417("{a}<GS>{a}", None), FRAME)]), &at("300"), &[("a", "<RS>{a}")]);
    assert_eq!(placed(&label).symbol.bytes(), b"<RS>{a}\x1d<RS>{a}");
}

#[test]
fn a_set_gives_a_label_for_each_segment_and_numbers_them() {
    let set = pdf::MacroOptions { segments: Some(3.try_into().unwrap()), ..Default::default() };
    let options = Options::Pdf417(pdf::Options { macro_set: Some(set), ..Default::default() });
    let file = Kind::Symbol(SymbolObject { options, ..symbol(Symbology::Pdf417, "{text}", None) });
    let design = design([(file, FRAME), (code39("{#segment}/{#segments}", None), [5.0, 36.0, 60.0, 12.0])]);
    let (layout, values) = (Layout::new(&design, &at("300")), Values::from_iter([("text", "ABCDEFGHIJKLMNOPQR")]));
    let labels: Vec<_> = (0..layout.count(&values)).map(|segment| layout.label(&values, segment)).collect();
    let joined = |nth| {
        labels.iter().flat_map(|label| label.symbols().nth(nth).unwrap().1.symbol.bytes().to_vec()).collect::<Vec<_>>()
    };
    assert_eq!((joined(0), joined(1)), (b"ABCDEFGHIJKLMNOPQR".to_vec(), b"1/32/33/3".to_vec()));
}
