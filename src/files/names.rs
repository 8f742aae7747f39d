//! File names on Windows: those that it forbids, and the wildcards that its shells leave to each program.

use std::fs;
use std::path::{Path, PathBuf};

/// Whatever its extension, a file of such a name is a device.
pub fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
        || port.is_some_and(|number| number.chars().count() == 1 && "123456789¹²³".contains(number))
}

/// A colon would name a hidden stream of another file.
pub(super) fn is_forbidden(name: &str) -> bool {
    is_device_name(name) || name.contains(|c: char| c < ' ' || r#"<>:"|?*"#.contains(c))
}

/// On Windows, replaces each name that has `*` or `?` by the files that it fits, as other systems' shells do.
pub fn expand_wildcards(paths: &mut Vec<PathBuf>) {
    if cfg!(windows) {
        *paths = paths.iter().flat_map(|path| fitting(path).unwrap_or_else(|| vec![path.clone()])).collect();
    }
}

/// In order. `None` if it is no pattern or fits nothing.
fn fitting(path: &Path) -> Option<Vec<PathBuf>> {
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let pattern = letters(path.file_name()?.to_str().filter(|name| name.contains(['*', '?']))?);
    let files = fs::read_dir(path.with_file_name(".")).ok()?.flatten().filter(|entry| !entry.path().is_dir());
    let names = files.map(|entry| entry.file_name()).filter(|name| fits(&pattern, &letters(&name.to_string_lossy())));
    let mut found: Vec<_> = names.map(|name| path.with_file_name(name)).collect();
    found.sort();
    Some(found).filter(|found| !found.is_empty())
}

fn fits(pattern: &[char], name: &[char]) -> bool {
    // For each length, whether the pattern so far fits that much of the name.
    let mut fitted: Vec<_> = (0..=name.len()).map(|length| length == 0).collect();
    for &sign in pattern {
        let step = |length: usize| match sign {
            '*' => fitted[..=length].contains(&true),
            _ => length > 0 && fitted[length - 1] && (sign == '?' || sign == name[length - 1]),
        };
        fitted = (0..=name.len()).map(step).collect();
    }
    fitted[name.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn devices_and_reserved_signs_make_no_file_name() {
        for name in ["con", "NUL.pdf", "Com1.tar.gz", "LPT² .zpl", "12:30.pdf", "what?.png"] {
            assert!(is_forbidden(name), "{name}");
        }
        for name in ["console.pdf", "COM10.pdf", "com", "a.con", "Склад №1.pdf"] {
            assert!(!is_forbidden(name), "{name}");
        }
    }

    #[test]
    fn wildcards_fit_files_in_capitals_or_not() {
        let folder = tempfile::tempdir().unwrap();
        let within = |names: &[&str]| names.iter().map(|name| folder.path().join(name)).collect::<Vec<_>>();
        within(&["b.PNG", "a.png", "a.png.txt", "Скан 1.jpg"]).iter().for_each(|file| fs::write(file, "").unwrap());
        fs::create_dir(folder.path().join("folder.png")).unwrap();
        for (pattern, expected) in [
            ("*.png", Some(within(&["a.png", "b.PNG"]))),
            ("скан ?.*", Some(within(&["Скан 1.jpg"]))),
            ("??.png", None),
            ("a.png", None),
        ] {
            assert_eq!(fitting(&folder.path().join(pattern)), expected, "{pattern}");
        }
    }
}
