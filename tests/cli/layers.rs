//! Holds the order of modules and files that docs/architecture.md describes.

use std::collections::BTreeSet;

use crate::imports::{Imports, Module};
use crate::support::repository;

/// A module imports only those after it.
const ORDER: [&str; 37] = [
    "internals",
    "cli",
    "app",
    "job",
    "store",
    "report",
    "json",
    "preflight",
    "inspect",
    "tune",
    "print",
    "camera",
    "export",
    "import",
    "run",
    "compare",
    "layout",
    "render",
    "grade",
    "ocr",
    "scan",
    "label",
    "data",
    "server",
    "secrets",
    "page",
    "imaging",
    "symbology",
    "mrz",
    "text",
    "files",
    "failure",
    "i18n",
    "geometry",
    "ranking",
    "units",
    "testing",
];

#[test]
fn modules_import_only_those_below_them() {
    let imports = Imports::of(&repository("src"));
    let rank = |module: &Module| module.first().map(|top| ORDER.iter().position(|name| name == top).expect(top));
    let graph = imports.graph();
    assert!(graph.values().flatten().count() > 1000, "the imports were not found");
    for (module, sources) in graph.iter().filter(|(module, _)| !module.is_empty() && module[0] != "testing") {
        let upward: Vec<_> = sources.iter().filter(|source| rank(source) < rank(module)).collect();
        assert!(upward.is_empty(), "{module:?} imports {upward:?}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = Imports::of(&repository("src"));
    let mut graph = imports.graph();
    // Files that import none of the rest, or that none of the rest imports, lie on no circle.
    loop {
        let imported: BTreeSet<_> = graph.values().flatten().copied().collect();
        let left: BTreeSet<_> = graph.keys().copied().collect();
        graph.retain(|module, sources| imported.contains(module) && !sources.is_disjoint(&left));
        if graph.len() == left.len() {
            break;
        }
    }
    assert!(graph.is_empty(), "{:#?}", graph.keys().map(|module| module.join("/")).collect::<Vec<_>>());
}
