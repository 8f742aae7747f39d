mod compaction;
mod correction;
mod decoding;
mod eci;
mod macro_sets;
mod shapes;
mod shortest;
mod transmission;

use fastrand::Rng;

use super::*;
use crate::symbology::tests::{latin_1, read_by_rxing};
use crate::symbology::{self, DecodeError, Decoded, Eci, EncodeError, Payload, ReadOptions, Symbol};

fn symbols(payload: &Payload, options: &Options) -> Result<Vec<Symbol>, EncodeError> {
    symbology::encode(payload, &symbology::Options::Pdf417(options.clone()), None)
}

#[track_caller]
fn symbol(payload: &Payload, options: &Options) -> Symbol {
    let [symbol] = symbols(payload, options).unwrap().try_into().unwrap();
    symbol
}

fn typed(notation: &str) -> Payload {
    Payload::from_notation(notation).unwrap()
}

/// Zero leaves the rows or columns automatic.
fn grid(rows: usize, columns: usize, level: usize) -> Options {
    let (rows, columns, level) = (Rows::new(rows).ok(), Columns::new(columns).ok(), Level::new(level).ok());
    Options { rows, columns, level, ..Options::default() }
}

fn codewords(symbol: &Symbol) -> &[u16] {
    &matrix(symbol).codewords
}

/// Without the length descriptor, padding and check codewords.
fn data_codewords(payload: &Payload) -> Vec<u16> {
    super::compaction::compact(&stream::items_of(payload, None).unwrap(), MAX_CODEWORDS).unwrap()
}

#[track_caller]
fn read(symbol: &Symbol) -> Decoded {
    decode(codewords(symbol), &ReadOptions::default()).unwrap()
}

/// Puts the length descriptor in front.
fn read_data(data: &[u16], options: &ReadOptions) -> Result<Decoded, DecodeError> {
    decode(&[&[data.len() as u16 + 1], data].concat(), options)
}

/// Both our decoder and rxing, from the drawn bars, give these unmarked bytes.
#[track_caller]
fn assert_round_trip(bytes: &[u8], options: &Options) -> Symbol {
    let symbol = symbol(&Payload::from_bytes(bytes), options);
    assert_eq!(read(&symbol).bytes, bytes);
    assert_eq!(read_by_rxing(&symbol).getText(), latin_1(bytes), "{:?}", codewords(&symbol));
    symbol
}

/// Runs of up to `longest` bytes, each from one of the alphabets that compaction tells apart.
fn mixed_runs(random: &mut Rng, runs: usize, longest: usize) -> Vec<u8> {
    let alphabets: [&[u8]; 6] =
        [b"ABCXYZ ", b"abcxyz ", b"0123456789", b"&#+%=^,:-.\r\t", b";<>@[\\]_~!\n\"|?{}'", b"\0\x1d\x1e\x80\xe9\xff"];
    let run = |_| {
        let alphabet = alphabets[random.usize(..alphabets.len())];
        (0..random.usize(1..=longest)).map(|_| alphabet[random.usize(..alphabet.len())]).collect::<Vec<_>>()
    };
    (0..runs).flat_map(run).collect()
}

fn matrix(symbol: &Symbol) -> &Details {
    Details::of(symbol).unwrap()
}
