mod latin;
mod russian;

use super::*;
use crate::symbology::tests::read_by_rxing;
use crate::symbology::{self, Added, CheckCharacter, Collector, EncodeError, Payload, ReadOptions, Symbol, Symbology};

fn symbols(text: &str, symbology: Symbology, options: Options) -> Result<Vec<Symbol>, EncodeError> {
    encode(&Payload::from_text(text), symbology, &options)
}

fn characters(symbol: &Symbol) -> &str {
    &symbol.code39().unwrap().characters
}

/// The message of symbols read in turn by a scanner that joins them.
fn scanned<'a>(symbols: impl IntoIterator<Item = &'a str>, options: ReadOptions) -> String {
    let (options, mut collector) = (ReadOptions { concatenation: true, ..options }, Collector::default());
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
