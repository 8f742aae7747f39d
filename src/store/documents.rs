//! Small named documents, each a TOML file that begins with its format's version.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Home;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

const VERSION: i64 = 1;
const MAX_DOCUMENT_BYTES: u64 = 4_000_000;
/// Leaves room for the extension within the 255 bytes that file systems allow.
const MAX_STEM_BYTES: usize = 240;
/// A document's fields, and those of its sections. A table below that is one value, such as a camera's mode.
const MERGED_LEVELS: usize = 2;

/// `T` is a struct with no field called `version`. A name may be any text.
pub struct Documents<T> {
    home: Home,
    kind: &'static str,
    content: PhantomData<fn() -> T>,
}

impl Home {
    /// The documents of one kind, such as `printers`, which is also the name of their folder.
    pub fn documents<T>(&self, kind: &'static str) -> Documents<T> {
        Documents { home: self.clone(), kind, content: PhantomData }
    }
}

impl<T> Documents<T> {
    /// Waits for other running copies to finish their changes to this kind, and keeps them waiting until the result
    /// is dropped. Taking it twice waits for ever.
    pub fn lock(&self) -> Result<File, Failure> {
        let path = self.home.folder("locks")?.join(self.kind);
        let file = File::create(&path).map_err(|error| files::write_failure(&path, &error))?;
        // A file system without locks must still be able to hold settings.
        file.lock().ok();
        Ok(file)
    }

    /// In order.
    pub fn names(&self) -> Result<Vec<String>, Failure> {
        let folder = self.home.path().join(self.kind);
        let entries = match fs::read_dir(&folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            entries => entries.map_err(|error| files::read_failure(&folder, &error))?,
        };
        let name_of = |entry: fs::DirEntry| unescape(entry.file_name().to_str()?.strip_suffix(".toml")?);
        let mut names: Vec<_> = entries.flatten().filter_map(name_of).collect();
        names.sort();
        Ok(names)
    }

    /// As the file system sees it, which on Windows and macOS is whatever the capitals. A name that is too long for a
    /// file has no document.
    pub fn contains(&self, name: &str) -> Result<bool, Failure> {
        let Ok(path) = self.path(name) else { return Ok(false) };
        path.try_exists().map_err(|error| files::read_failure(&path, &error))
    }

    /// Whether there was such a document.
    pub fn remove(&self, name: &str) -> Result<bool, Failure> {
        let (path, _lock) = (self.path(name)?, self.lock()?);
        match fs::remove_file(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            removed => removed.map(|()| true).map_err(|error| files::write_failure(&path, &error)),
        }
    }

    /// In one step, which is safe too where the file system takes both names for the same.
    pub fn rename(&self, old: &str, new: &str) -> Result<(), Failure> {
        let path = self.path(new)?;
        fs::rename(self.path(old)?, &path).map_err(|error| files::write_failure(&path, &error))
    }

    fn path(&self, name: &str) -> Result<PathBuf, Failure> {
        let stem = escape(name);
        if stem.is_empty() || stem.len() > MAX_STEM_BYTES {
            return Err(Failure::input(msg!("store-name-unfit", limit = MAX_STEM_BYTES)));
        }
        Ok(self.home.path().join(self.kind).join(stem + ".toml"))
    }
}

impl<T: Serialize + DeserializeOwned> Documents<T> {
    pub fn load(&self, name: &str) -> Result<Option<T>, Failure> {
        let path = self.path(name)?;
        if !path.exists() {
            return Ok(None);
        }
        let mut fields = read_fields(&path)?;
        match fields.remove("version").and_then(|version| version.as_integer()) {
            Some(VERSION) => fields.try_into().map(Some).map_err(|error| damaged(&path, error.message())),
            Some(version) if version > VERSION => Err(newer(&path, version)),
            _ => Err(damaged(&path, "version")),
        }
    }

    /// Reads, changes and saves the document with no other running copy in between. `change` is given what
    /// [`Self::load`] says, and so decides what becomes of a damaged file.
    pub fn change(
        &self,
        name: &str,
        change: impl FnOnce(Result<Option<T>, Failure>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let _lock = self.lock()?;
        let document = change(self.load(name))?;
        self.save(name, &document).map(|()| document)
    }

    /// Saves the fields in which `after` differs from `before`. The others stay as they are stored, since another
    /// running copy may have changed them.
    pub fn save_changes(&self, name: &str, before: &T, after: &T) -> Result<(), Failure> {
        let _lock = self.lock()?;
        self.save(name, self.with_changes(name, before, after).as_ref().unwrap_or(after))
    }

    /// The stored document with the changes that lead from `before` to `after`. `None` if there is no sound one, or
    /// if together they make none.
    pub fn with_changes(&self, name: &str, before: &T, after: &T) -> Option<T> {
        let fields = |document: &T| toml::Table::try_from(document).ok();
        let mut stored = fields(&self.load(name).ok()??)?;
        merge(&mut stored, &fields(before)?, &fields(after)?, MERGED_LEVELS);
        stored.try_into().ok()
    }

    /// Replaces the document in one step, unless a newer program wrote it. To keep any of the old one, use
    /// [`Self::change`].
    pub fn save(&self, name: &str, document: &T) -> Result<(), Failure> {
        let path = self.path(name)?;
        let version = read_fields(&path).ok().and_then(|fields| fields.get("version")?.as_integer());
        if let Some(version) = version.filter(|version| *version > VERSION) {
            return Err(newer(&path, version));
        }
        let fields = toml::to_string(document)
            .map_err(|error| Failure::system(msg!("file-write-failed", path = &path, detail = error.to_string())))?;
        self.home.folder(self.kind)?;
        files::write(&path, format!("version = {VERSION}\n{fields}").as_bytes())
    }
}

fn merge(stored: &mut toml::Table, before: &toml::Table, after: &toml::Table, levels: usize) {
    use toml::Value::Table;
    stored.retain(|key, _| after.contains_key(key) || !before.contains_key(key));
    for (key, value) in after.iter().filter(|(key, value)| before.get(*key) != Some(*value)) {
        match (stored.get_mut(key), before.get(key), value) {
            (Some(Table(stored)), Some(Table(before)), Table(after)) if levels > 1 => {
                merge(stored, before, after, levels - 1);
            }
            _ => drop(stored.insert(key.clone(), value.clone())),
        }
    }
}

fn read_fields(path: &Path) -> Result<toml::Table, Failure> {
    let bytes = files::read(path, MAX_DOCUMENT_BYTES)?;
    let text = str::from_utf8(&bytes).map_err(|error| damaged(path, &error.to_string()))?;
    toml::from_str(text).map_err(|error| damaged(path, error.message()))
}

fn damaged(path: &Path, detail: &str) -> Failure {
    Failure::input(msg!("store-document-damaged", path = path, detail = detail.trim()))
}

pub(super) fn newer(path: &Path, version: i64) -> Failure {
    Failure::input(msg!("store-newer", path = path, version = version))
}

/// A file name that is safe on every system: all but letters, digits, `-`, `_` and spaces is written as `%XX`.
fn escape(name: &str) -> String {
    // A printer may well be called LPT1.
    let is_device = cfg!(windows) && !name.contains('.') && files::is_device_name(name);
    let spell = |c: char| {
        if !is_device && (c.is_alphanumeric() || matches!(c, '-' | '_' | ' ')) {
            c.to_string()
        } else {
            c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
        }
    };
    name.chars().map(spell).collect()
}

fn unescape(stem: &str) -> Option<String> {
    let mut pieces = stem.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok().filter(|name| escape(name) == stem)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq, Serialize, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Profile {
        dpi: u32,
    }

    #[test]
    fn any_name_is_kept_inside_the_folder_and_listed_as_given() {
        let folder = tempfile::tempdir().unwrap();
        let documents = Home::at(folder.path().join("home")).documents("printers");
        assert_eq!((documents.names(), documents.load("Zebra")), (Ok(vec![]), Ok(None)));
        let names = ["../../out", "100%", "ipp://host:631/print", "Склад №2"];
        for (dpi, name) in (0..).zip(names) {
            documents.save(name, &Profile { dpi }).unwrap();
        }
        assert_eq!(documents.names().unwrap(), names);
        assert_eq!(documents.load("100%"), Ok(Some(Profile { dpi: 1 })));
        assert_eq!(fs::read_dir(folder.path().join("home/printers")).unwrap().count(), 4);
        assert_eq!((documents.remove("100%"), documents.remove("100%")), (Ok(true), Ok(false)));
    }

    #[test]
    fn two_windows_that_change_different_settings_keep_both() {
        let folder = tempfile::tempdir().unwrap();
        let documents = Home::at(folder.path()).documents::<toml::Table>("settings");
        let fields = |text: &str| text.parse::<toml::Table>().unwrap();
        let opened = fields("language = 'ru'\nscale = 100\ngrading = { minimum = 1.5, paper = 80 }");
        let first = fields("scale = 100\ngrading = { minimum = 2.5, paper = 80 }");
        let second = fields("language = 'ru'\nscale = 130\ngrading = { minimum = 1.5, paper = 85 }");
        [first, second].iter().for_each(|changed| documents.save_changes("window", &opened, changed).unwrap());
        assert_eq!(documents.load("window"), Ok(Some(fields("scale = 130\ngrading = { minimum = 2.5, paper = 85 }"))));
    }

    proptest::proptest! {
        #![proptest_config(crate::store::tests::seeded())]
        #[test]
        fn every_name_comes_back_from_its_file_name(name in ".{0,40}") {
            let stem = escape(&name);
            proptest::prop_assert!(!stem.contains(['/', '\\', '.', ':']));
            proptest::prop_assert_eq!(unescape(&stem), Some(name));
        }
    }

    #[test]
    fn a_newer_document_is_neither_read_nor_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        let path = home.folder("printers").unwrap().join("a.toml");
        fs::write(&path, "version = 2\ndpi = 300\n").unwrap();
        let documents = home.documents("printers");
        assert_eq!(documents.load("a").unwrap_err().message.key(), "store-newer");
        assert_eq!(documents.save("a", &Profile { dpi: 1 }).unwrap_err().message.key(), "store-newer");
        assert_eq!(fs::read_to_string(&path).unwrap(), "version = 2\ndpi = 300\n");
    }
}
