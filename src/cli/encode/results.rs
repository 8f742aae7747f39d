//! What `encode` prints.

use std::path::PathBuf;

use crate::cli::output;
use crate::failure::Failure;
use crate::i18n::{decimal, tr, visible};
use crate::job::encode::Encoded;
use crate::layout::PlacedSymbol;
use crate::symbology::{Contents, Group};

/// The files that were written, or else each symbol's codewords or characters.
pub fn text(encoded: &Encoded, files: &[PathBuf]) -> Result<(), Failure> {
    if files.is_empty() {
        return encoded.symbols.iter().try_for_each(|placed| output::line(contents(placed)));
    }
    encoded.symbols.iter().take(1).for_each(|placed| output::note(heading(placed)));
    files.iter().try_for_each(|path| output::line(visible(&path.to_string_lossy())))
}

fn heading(placed: &PlacedSymbol) -> String {
    tr!(
        "symbol-heading",
        description = placed.symbol.description(),
        width = decimal(placed.size.width.as_mm(), 1),
        height = decimal(placed.size.height.as_mm(), 1),
        module = placed.module,
    )
}

fn contents(placed: &PlacedSymbol) -> String {
    let mut lines = vec![heading(placed)];
    let line = |group: &Group| {
        let text = if group.text.is_empty() { String::new() } else { format!(" “{}”", visible(&group.text)) };
        format!("  {}{text}: {}", group.role.name(), group.values())
    };
    match placed.symbol.contents() {
        Contents::Characters(characters) => lines.push(format!("  {characters}")),
        Contents::Codewords(groups) => lines.extend(groups.iter().map(line)),
    }
    lines.join("\n")
}
