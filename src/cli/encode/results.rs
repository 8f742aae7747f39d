//! What `encode` prints.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::cli::output;
use crate::failure::Failure;
use crate::i18n::{decimal, tr, visible};
use crate::job::encode::Encoded;
use crate::layout::PlacedSymbol;
use crate::units::Length;

pub fn json(encoded: &Encoded, files: &[PathBuf]) -> Result<(), Failure> {
    let symbols: Vec<Value> = encoded.symbols.iter().map(symbol_json).collect();
    let warnings: Vec<String> = encoded.warnings.iter().map(ToString::to_string).collect();
    let files: Vec<_> = files.iter().map(|path| path.to_string_lossy()).collect();
    output::json(&json!({"symbols": symbols, "warnings": warnings, "files": files}))
}

fn symbol_json(placed: &PlacedSymbol) -> Value {
    let mut fields = match (placed.symbol.pdf417(), placed.symbol.code39()) {
        (Some(matrix), _) => json!({
            "rows": matrix.shape.rows(),
            "columns": matrix.shape.columns(),
            "level": matrix.shape.level(),
            "codewords": matrix.codewords,
        }),
        (_, bars) => json!({"characters": bars.map(|bars| &bars.characters), "text": placed.symbol.printed_text()}),
    };
    let thousandths = |length: Length| json!(output::rounded(length.as_mm(), 3));
    fields["module_mm"] = thousandths(placed.module);
    fields["width_mm"] = thousandths(placed.size.width);
    fields["height_mm"] = thousandths(placed.size.height);
    fields
}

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
    lines.extend(placed.symbol.code39().map(|bars| format!("  *{}*", bars.characters)));
    for group in placed.symbol.pdf417().map_or_else(Vec::new, |matrix| matrix.inspect()) {
        let text = if group.text.is_empty() { String::new() } else { format!(" “{}”", visible(&group.text)) };
        lines.push(format!("  {}{text}: {}", group.role.name(), group.values()));
    }
    lines.join("\n")
}
