//! Holds the order of modules that docs/architecture.md describes.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::repository;

/// A module imports only those after it.
const ORDER: [&str; 30] = [
    "internals",
    "cli",
    "app",
    "job",
    "store",
    "report",
    "preflight",
    "inspect",
    "tune",
    "print",
    "camera",
    "export",
    "run",
    "layout",
    "render",
    "grade",
    "scan",
    "label",
    "data",
    "page",
    "imaging",
    "symbology",
    "mrz",
    "text",
    "files",
    "failure",
    "i18n",
    "geometry",
    "units",
    "testing",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.is_file() && path.extension().is_some_and(|extension| extension == "rs") => {
            vec![path.to_owned()]
        }
        Err(_) => Vec::new(),
    }
}

#[test]
fn modules_import_only_those_below_them() {
    let mut upward = Vec::new();
    for (rank, module) in ORDER.iter().enumerate().filter(|(_, module)| **module != "testing") {
        let root = repository("src").join(module);
        for file in [sources(&root), sources(&root.with_extension("rs"))].concat() {
            // Tests may draw with one layer and read with another.
            if file.strip_prefix(repository("src")).unwrap().to_string_lossy().contains("tests") {
                continue;
            }
            let text = fs::read_to_string(&file).unwrap();
            let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            for line in product.lines().filter(|line| !line.trim_start().starts_with("//")) {
                assert!(!line.contains("crate::{"), "{}: import each module on its own line", file.display());
                let imports = line.split("crate::").skip(1).filter_map(|rest| rest.split([':', ';', ' ']).next());
                upward.extend(
                    imports.filter(|name| ORDER[..rank].contains(name)).map(|name| (file.clone(), name.to_owned())),
                );
            }
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}
