//! Symbol characters, rows, columns and levels (5.3, 5.8 to 5.12 and Annexes A, E, G and O).

use super::*;
use crate::symbology::Fit;

fn shape(symbol: &Symbol) -> (usize, usize, usize) {
    let shape = matrix(symbol).shape;
    (shape.rows(), shape.columns(), shape.level().get())
}

/// Takes exactly this many codewords.
fn capitals(codewords: usize) -> Payload {
    Payload::from_bytes(&vec![b'A'; 2 * codewords])
}

fn warnings(symbol: &Symbol) -> Vec<&'static str> {
    symbol.warnings().iter().map(|warning| warning.key()).collect()
}

#[test]
fn every_symbol_character_is_in_its_cluster_and_is_the_one_that_rxing_knows() {
    for (cluster, codeword) in Cluster::ALL.into_iter().flat_map(|cluster| (0..929).map(move |value| (cluster, value)))
    {
        let elements = widths(cluster, codeword);
        let bar = |index: usize| usize::from(elements[2 * index]);
        assert_eq!((18 + bar(0) + bar(2) - bar(1) - bar(3)) % 9, 3 * cluster.index(), "5.3.1");
        assert_eq!(lookup(&elements), Some((cluster, codeword)));
        assert_eq!(rxing::pdf417::pdf_417_common::getCodeword(modules(cluster, codeword)), i32::from(codeword));
    }
    assert_eq!(lookup(&[5, 1, 1, 1, 1, 1, 2, 5]), Some((Cluster::Three, 0)), "Figure 3");
    assert_eq!(lookup(&START), None);
}

#[test]
fn left_and_right_indicators_agree_for_each_remainder_of_the_rows() {
    for (rows, left, right) in [
        (7, [2, 6, 2, 32, 36, 32, 62], [2, 2, 6, 32, 32, 36, 62]),
        (8, [2, 7, 2, 32, 37, 32, 62], [2, 2, 7, 32, 32, 37, 62]),
        (9, [2, 8, 2, 32, 38, 32, 62], [2, 2, 8, 32, 32, 38, 62]),
    ] {
        let symbol = assert_round_trip(b"BIN 12", &grid(rows, 3, 2));
        assert_eq!(shape(&symbol), (rows, 3, 2));
        for row in 0..7 {
            let elements: Vec<u8> = symbol.geometry().runs().remove(row).into_iter().map(|width| width as u8).collect();
            let character = |place: usize| lookup(elements[8 * place..][..8].try_into().unwrap()).unwrap();
            let cluster = Cluster::of_row(row);
            assert_eq!((character(1), character(5)), ((cluster, left[row]), (cluster, right[row])), "row {row}");
            assert_eq!(Indicator::read(left[row], cluster, Side::Left).unwrap().row, row);
        }
    }
}

#[test]
fn the_extreme_grids_round_trip() {
    for (rows, columns, level) in [(3, 2, 0), (3, 30, 2), (90, 1, 2), (90, 10, 8), (30, 30, 4), (32, 29, 5)] {
        assert_eq!(
            shape(&assert_round_trip(b"BIN 12"[..4].as_ref(), &grid(rows, columns, level))),
            (rows, columns, level)
        );
    }
}

#[test]
fn a_compact_symbol_ends_in_one_bar() {
    for (compact, frame) in [(false, 69), (true, 35)] {
        let symbol = assert_round_trip(b"BIN 12", &Options { compact, ..grid(7, 3, 2) });
        assert_eq!(
            (symbol.geometry().width(), symbol.geometry().runs().remove(0).iter().sum()),
            (f64::from(51 + frame), f64::from(51 + frame))
        );
    }
    let low = symbol(&typed("BIN 12"), &Options { compact: true, ..grid(5, 3, 2) });
    assert_eq!(warnings(&low), ["symbol-fragile-compact"], "G.1");
}

#[test]
fn the_automatic_level_is_that_of_table_e_1_until_the_symbol_is_full() {
    for (data, level) in
        [(1, 2), (40, 2), (41, 3), (160, 3), (161, 4), (320, 4), (321, 5), (863, 5), (864, 4), (896, 3), (925, 0)]
    {
        let symbol = symbol(&capitals(data), &Options::default());
        assert_eq!(shape(&symbol).2, level, "{data} codewords");
        assert_eq!(warnings(&symbol), Vec::from_iter((data > 863).then_some("symbol-nearly-full")));
    }
    assert_eq!(warnings(&symbol(&capitals(41), &grid(0, 0, 2))), ["symbol-low-level"]);
}

#[test]
fn whatever_is_within_the_stated_limit_fits_and_nothing_more() {
    for (rows, columns) in [(0, 0), (0, 1), (0, 9), (0, 10), (0, 12), (0, 30), (3, 0), (31, 0), (7, 7), (90, 10)] {
        let bounds = fitting::Bounds::of(&Options { level: None, ..grid(rows, columns, 0) });
        for data in 1..=930 {
            assert_eq!(bounds.holds(data), data <= bounds.limit(), "{data} codewords in {rows} x {columns}");
        }
    }
}

#[test]
fn the_example_of_annex_o_gives_its_shape_and_size() {
    let (aspect, row_height) = (Aspect::new(0.5).ok(), RowHeight::new(1.0 / 0.33).ok());
    let symbol = symbol(&capitals(277 - 32 - 1), &Options { aspect, row_height, ..Options::default() });
    assert_eq!(shape(&symbol), (35, 8, 4));
    let (width, height) = (symbol.geometry().width() + 4.0, 35.0 * matrix(&symbol).row_height + 4.0);
    assert_eq!(format!("{:.2} x {:.2}", 0.33 * width, 0.33 * height), "68.97 x 36.32");
}

#[test]
fn a_box_is_filled_but_never_overrun() {
    let encoder = symbology::Encoder::new(&capitals(100), &symbology::Options::default()).unwrap();
    for (width, height) in [(90.0, 400.0), (600.0, 16.0), (243.0, 40.0), (242.0, 40.0), (1000.0, 1000.0)] {
        // With its length descriptor and level 3 it has 117 codewords.
        let size = |columns: usize| ((17 * columns + 73) as f64, (117_usize.div_ceil(columns).max(3) * 3 + 4) as f64);
        let possible = (2..=30).map(size).any(|size| size.0 <= width && size.1 <= height);
        match encoder.symbol(0, Some(Fit { width, height })) {
            Ok(symbol) => {
                let size = size(shape(&symbol).1);
                assert!(size.0 <= width && size.1 <= height, "{width} x {height}");
            }
            Err(error) => assert!(!possible && matches!(error, EncodeError::DoesNotFit { .. }), "{width} x {height}"),
        }
    }
}

#[test]
fn a_fixed_choice_is_refused_with_a_remedy_and_never_enlarged() {
    for (data, options, advice) in [
        (925, grid(0, 6, 0), "needs more columns (16 is the fewest that fit)"),
        (100, grid(3, 0, 2), "needs more rows (4 is the fewest that fit)"),
        (500, grid(3, 3, 2), "rows and columns left automatic"),
        (500, grid(0, 0, 8), "level 7 or lower"),
        (1, grid(90, 30, 2), "the most rows are 30"),
    ] {
        let error = symbols(&capitals(data), &options).unwrap_err();
        assert!(error.message().to_string().contains(advice), "{}", error.message());
        assert!(symbology::encode(&capitals(data), &error.remedies()[0].options, None).is_ok(), "{advice}");
    }
}

#[test]
fn numbers_outside_the_standard_cannot_be_made() {
    assert!(Rows::new(2).is_err() && Rows::new(91).is_err() && Columns::new(0).is_err() && Level::new(9).is_err());
    assert!("31".parse::<Columns>().unwrap_err().to_string().contains("from 1 to 30"));
    assert!("NaN".parse::<Aspect>().is_err() && RowHeight::new(f64::NAN).is_err());
}
