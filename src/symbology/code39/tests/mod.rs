mod latin;
mod russian;

use super::encoding::encode;
use super::*;
use crate::symbology::tests::read_by_rxing;
use crate::symbology::{self, Added, Collector, EncodeError, Geometry, Payload, ReadOptions, Symbol, Symbology};

fn symbols(text: &str, symbology: Symbology, options: Options) -> Result<Vec<Symbol>, EncodeError> {
    encode(&Payload::from_text(text), symbology, &options)
}

fn characters(symbol: &Symbol) -> &str {
    let symbology::Details::Code39(bars) = symbol.details() else { panic!("{symbol:?}") };
    &bars.characters
}

fn printed_text(symbol: &Symbol) -> Option<&str> {
    let Geometry::Linear(linear) = symbol.geometry() else { panic!("{symbol:?}") };
    linear.hri.first().map(|hri| &*hri.text)
}

/// The message of symbols read in turn by a scanner that joins them.
fn scanned<'a>(symbols: impl IntoIterator<Item = &'a str>, options: ReadOptions) -> String {
    let (options, mut collector) =
        (ReadOptions::from(Modes { concatenation: true, ..options.code39 }), Collector::default());
    let mut last = None;
    for characters in symbols {
        let symbol = decode(characters, &options).unwrap();
        last = Some((collector.add(&symbol, &options).unwrap(), symbol));
    }
    match last.unwrap() {
        (Added::Alone, symbol) => symbol.text,
        _ => collector.messages()[0].message.text.clone(),
    }
}

/// Each button's words. Whatever is offered must take the data, at once or after a further offer.
fn offers(text: &str, options: &symbology::Options) -> Vec<String> {
    let Err(error) = symbology::encode(&Payload::from_text(text), options, None) else { return Vec::new() };
    assert!(!error.remedies().is_empty(), "{text}: {}", error.message());
    error.remedies().iter().for_each(|remedy| drop(offers(text, &remedy.options)));
    error.remedies().iter().map(|remedy| remedy.action.to_string()).collect()
}
