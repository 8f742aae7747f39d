//! Holds the two catalogues and the code that uses them in step.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement, Resource, VariantKey};

use super::{Audience, Language, catalogue, msg};

/// Each key with the variables that its text uses.
fn messages(language: Language) -> BTreeMap<String, BTreeSet<String>> {
    let resource = fluent_syntax::parser::parse(catalogue::source(language)).unwrap_or_else(|(partial, _)| {
        let junk: Vec<_> = partial.body.iter().filter(|entry| matches!(entry, Entry::Junk { .. })).collect();
        panic!("{language:?} does not parse: {junk:?}")
    });
    let mut messages = BTreeMap::new();
    for entry in resource.body {
        let Entry::Message(message) = &entry else { continue };
        let key = message.id.name.to_owned();
        let text = fluent_syntax::serializer::serialize(&Resource { body: vec![entry] });
        let variables = text.split('$').skip(1).map(leading_name).filter(|name| !name.is_empty()).collect();
        assert!(messages.insert(key.clone(), variables).is_none(), "{key} stands twice in {language:?}");
    }
    messages
}

fn leading_name(text: &str) -> String {
    text.chars().take_while(|&c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_').collect()
}

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

/// The key and the argument names of every use of the message macros.
fn uses() -> Vec<(String, BTreeSet<String>)> {
    uses_in("src")
}

fn uses_in(path: &str) -> Vec<(String, BTreeSet<String>)> {
    let all = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join(path));
    let code: String = all.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let starts = ["msg", "tr"].into_iter().flat_map(|name| {
        let opening = format!("{name}!(");
        let whole_word = |at: &usize| !code[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
        code.match_indices(&opening)
            .map(|(at, _)| at)
            .filter(whole_word)
            .map(|at| at + opening.len())
            .collect::<Vec<_>>()
    });
    let parse = |start: usize| {
        let (key, rest) = code[start..].trim_start().strip_prefix('"')?.split_once('"')?;
        Some((key.to_owned(), argument_names(rest)))
    };
    starts.filter_map(parse).collect()
}

fn argument_names(rest: &str) -> BTreeSet<String> {
    let (mut names, mut depth) = (BTreeSet::new(), 0);
    for (at, character) in rest.char_indices() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' if depth == 0 => break,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => drop(names.insert(leading_name(rest[at + 1..].trim_start()))),
            _ => {}
        }
    }
    names
}

#[test]
fn both_languages_have_the_same_keys_and_variables() {
    let (english, russian) = (messages(Language::English), messages(Language::Russian));
    let unequal: Vec<_> =
        english.keys().chain(russian.keys()).filter(|key| english.get(*key) != russian.get(*key)).collect();
    assert!(unequal.is_empty(), "{unequal:?}");
}

#[test]
fn every_use_has_its_message_and_gives_its_variables() {
    let english = messages(Language::English);
    let unmet: Vec<_> = uses()
        .into_iter()
        .filter(|(key, given)| !english.get(key).is_some_and(|needed| needed.is_subset(given)))
        .collect();
    assert!(unmet.is_empty(), "{unmet:?}");
}

#[test]
fn every_message_is_found_and_so_is_each_that_it_quotes() {
    for language in [Language::English, Language::Russian] {
        for file in catalogue::source(language).split("\n###\n") {
            let quoted = file.split("{ ").filter_map(|rest| Some(rest.split_once(" }")?.0));
            for key in quoted.filter(|key| key.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')) {
                assert!(file.contains(&format!("{key} =")), "{key} is quoted outside its own file in {language:?}");
            }
        }
        for key in messages(language).keys() {
            assert!(catalogue::format(language, key, &Default::default()).is_some(), "{key} in {language:?}");
        }
    }
}

#[test]
fn every_message_is_used() {
    let used: BTreeSet<_> = uses().into_iter().map(|(key, _)| key).collect();
    let unused: Vec<_> = messages(Language::English).into_keys().filter(|key| !used.contains(key)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}

/// All the words of a message that the window can show, in any of its variants.
fn window_text(pattern: &Pattern<&str>) -> String {
    let text = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { value } => (*value).to_owned(),
        PatternElement::Placeable { expression: Expression::Inline(InlineExpression::StringLiteral { value }) } => {
            (*value).to_owned()
        }
        PatternElement::Placeable { expression: Expression::Inline(InlineExpression::MessageReference { id, .. }) } => {
            catalogue::format(Language::English, id.name, &Default::default()).expect("the name of a control")
        }
        PatternElement::Placeable { expression: Expression::Inline(_) } => " ".to_owned(),
        PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
            let by_audience =
                matches!(selector, InlineExpression::FunctionReference { id, .. } if id.name == "AUDIENCE");
            let window = VariantKey::Identifier { name: "window" };
            assert!(!by_audience || variants.iter().any(|variant| variant.key == window), "{pattern:?}");
            let shown = variants.iter().filter(|variant| !by_audience || variant.key == window);
            shown.map(|variant| window_text(&variant.value)).collect()
        }
    };
    pattern.elements.iter().map(text).collect()
}

#[test]
fn no_text_of_the_window_names_a_flag() {
    let keys = |path| uses_in(path).into_iter().map(|(key, _)| key).collect::<Vec<_>>();
    // What is said while the window is not open goes to the terminal.
    let (all, terminal) = (keys("src"), [keys("src/cli"), keys("src/app/launch.rs")].concat());
    let count = |keys: &[String], key: &str| keys.iter().filter(|other| *other == key).count();
    let names_a_flag =
        |text: String| text.split("--").skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase()));
    let mut naming = Vec::new();
    for language in Language::ALL {
        for entry in fluent_syntax::parser::parse(catalogue::source(language)).unwrap().body {
            if let Entry::Message(message) = entry
                && message.value.as_ref().map(window_text).is_some_and(names_a_flag)
                && count(&all, message.id.name) > count(&terminal, message.id.name)
            {
                naming.push((language, message.id.name));
            }
        }
    }
    assert!(naming.is_empty(), "write these with FLAG or AUDIENCE (see audience.rs): {naming:?}");
}

#[test]
fn a_remedy_names_its_flag_on_the_command_line_only() {
    let remedies = [msg!("data-header-empty", row = 9), msg!("plan-unanswered", question = "Lot", name = "lot")];
    let [header, answer] = remedies.each_ref().map(ToString::to_string);
    assert!(header.ends_with("row (--header-row).") && answer.contains("--set \"lot=VALUE\""), "{header} {answer}");
    Audience::Window.make_current();
    let [header, answer] = remedies.each_ref().map(ToString::to_string);
    assert!(header.ends_with("another row.") && answer.ends_with("in the Print pane."), "{header} {answer}");
}
