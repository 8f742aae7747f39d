//! Which source file imports from which, with re-exports followed to the file that defines the item.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path from the crate's root, such as `["scan", "found"]`.
pub type Module = Vec<String>;

pub struct Imports(BTreeMap<Module, Vec<Import>>);

struct Import {
    path: Vec<String>,
    name: String,
    /// The file uses it itself, and does not merely pass it on.
    is_used: bool,
}

impl Imports {
    /// Tests are left out: they may draw with one layer and read with another.
    pub fn of(source: &Path) -> Self {
        let mut imports = Self(BTreeMap::new());
        imports.read(source, Vec::new());
        imports
    }

    fn read(&mut self, folder: &Path, module: Module) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let inner = [module.clone(), vec![name.to_owned()]].concat();
            match name {
                "tests" | "main" => {}
                _ if path.is_dir() => self.read(&path, inner),
                _ if path.extension().is_none_or(|extension| extension != "rs") => {}
                "mod" | "lib" => drop(self.0.insert(module.clone(), imports_in(&path))),
                _ => drop(self.0.insert(inner, imports_in(&path))),
            }
        }
    }

    /// Each file with those that it takes something from.
    pub fn graph(&self) -> BTreeMap<&Module, BTreeSet<&Module>> {
        let sources = |module| {
            let used = self.0[module].iter().filter(|import| import.is_used);
            used.filter_map(|import| self.resolve(module, &import.path)).filter(|source| *source != module).collect()
        };
        self.0.keys().map(|module| (module, sources(module))).collect()
    }

    /// `None` for another crate.
    fn resolve(&self, from: &Module, path: &[String]) -> Option<&Module> {
        let mut module = from.clone();
        for (index, step) in path.iter().enumerate() {
            let inner = [module.clone(), vec![step.clone()]].concat();
            match step.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&inner) => module = inner,
                _ if index == 0 => return None,
                _ => match self.0.get(&module)?.iter().find(|import| import.name == *step) {
                    Some(import) => return self.resolve(&module, &[&import.path, &path[index + 1..]].concat()),
                    None => break,
                },
            }
        }
        Some(self.0.get_key_value(&module)?.0)
    }
}

fn imports_in(file: &Path) -> Vec<Import> {
    let text = fs::read_to_string(file).unwrap();
    let product = text.lines().take_while(|line| !line.ends_with("mod tests {"));
    let (mut statements, mut body) = (String::new(), String::new());
    for line in product.map(|line| line.split("//").next().unwrap()) {
        let is_open = !statements.is_empty() && !statements.ends_with(';');
        match line.split_once("use ").filter(|(before, _)| before.trim().is_empty() || before.starts_with("pub")) {
            Some((_, rest)) => statements.push_str(rest.trim()),
            None if is_open => statements.push_str(line.trim()),
            None => body.extend([line, "\n"]),
        }
    }
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    let words: BTreeSet<&str> = body.split(|character| !is_in_name(character)).collect();
    let inline = body.split(|character| !is_in_name(character) && character != ':');
    let inline = inline.filter(|path| path.starts_with("crate::") || path.starts_with("super::"));
    let import = |path: &str| {
        let (path, alias) = path.split_once(" as ").map_or((path, None), |(path, alias)| (path, Some(alias)));
        let path: Vec<String> = path.trim_end_matches("::self").split("::").map(str::to_owned).collect();
        let name = alias.unwrap_or(path.last().unwrap()).to_owned();
        Import { is_used: name == "*" || words.contains(&*name), name, path }
    };
    let listed = statements.split_terminator(';').flat_map(paths_in).map(|path| import(&path));
    listed.chain(inline.map(|path| Import { name: String::new(), ..import(path) })).collect()
}

/// The project nests no braces in its imports.
fn paths_in(statement: &str) -> Vec<String> {
    let Some((start, names)) = statement.split_once('{') else { return vec![statement.to_owned()] };
    let names = names.trim_end_matches('}').split(',').map(str::trim).filter(|name| !name.is_empty());
    names.map(|name| format!("{start}{name}")).collect()
}
