//! A query's SQL, split at the answers that it takes. An answer is bound, and never becomes part of the SQL.

use crate::data::name_key;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Code(String),
    /// A string or a name, with its quotes. Braces in it are its own.
    Quoted(String),
    Comment(String),
    /// The question's name.
    Answer(String),
}

impl Statement {
    /// What is left open, such as a quote, is for the database to complain of.
    pub fn parse(sql: &str) -> Self {
        let (mut pieces, mut rest) = (Vec::new(), sql);
        while let Some(first) = rest.chars().next() {
            let through = |start: usize, end: &str| rest[start..].find(end).map(|at| start + at + end.len());
            let text = |length: Option<usize>| rest[..length.unwrap_or(rest.len())].to_owned();
            let piece = match (first, rest[first.len_utf8()..].chars().next()) {
                ('\'' | '"' | '`', _) => Piece::Quoted(text(through(1, &rest[..1]))),
                ('e' | 'E', Some('\'')) => Piece::Quoted(text(escape_string_length(rest))),
                ('-', Some('-')) => Piece::Comment(text(through(2, "\n"))),
                ('/', Some('*')) => Piece::Comment(text(through(2, "*/"))),
                ('$', _) if let Some(tag) = dollar_tag(rest) => Piece::Quoted(text(through(tag.len(), tag))),
                ('{', _) if let Some(name) = name_in_braces(rest) => Piece::Answer(name.to_owned()),
                _ if is_in_word(first) => Piece::Code(text(rest.find(|sign| !is_in_word(sign)))),
                _ => Piece::Code(first.to_string()),
            };
            rest = &rest[piece.written().len()..];
            pieces.push(piece);
        }
        Self(pieces)
    }

    /// The question that each parameter takes its answer from, in order.
    pub fn questions(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|piece| if let Piece::Answer(name) = piece { Some(name.trim()) } else { None })
    }

    /// Whether the name stands in braces within quotes, where it would be sought letter for letter.
    pub fn quotes(&self, question: &str) -> bool {
        let holds = |text: &str| {
            let mut names = text.match_indices('{').filter_map(|(at, _)| name_in_braces(&text[at..]));
            names.any(|name| name_key(name) == name_key(question))
        };
        self.0.iter().any(|piece| matches!(piece, Piece::Quoted(text) if holds(text)))
    }

    /// For the database: parameters numbered from 1 after `sign`, and no semicolon at the end.
    pub fn with_parameters(&self, sign: char) -> String {
        let is_filler = |piece: &Piece| match piece {
            Piece::Code(text) => text == ";" || text.trim().is_empty(),
            other => matches!(other, Piece::Comment(_)),
        };
        let end = self.0.iter().rposition(|piece| !is_filler(piece)).map_or(0, |last| last + 1);
        let mut numbers = 1..;
        let spell = |piece: &Piece| match piece {
            // The spaces keep it apart from a word or a digit beside it.
            Piece::Answer(_) => format!(" {sign}{} ", numbers.next().unwrap_or(0)),
            other => other.written(),
        };
        self.0[..end].iter().map(spell).collect()
    }

    /// The SQL as it was written, with the question `old` called `new`.
    pub fn with_question_renamed(&self, old: &str, new: &str) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Answer(name) if name_key(name) == name_key(old) => format!("{{{new}}}"),
            other => other.written(),
        };
        self.0.iter().map(spell).collect()
    }
}

impl Piece {
    fn written(&self) -> String {
        match self {
            Self::Code(text) | Self::Quoted(text) | Self::Comment(text) => text.clone(),
            Self::Answer(name) => format!("{{{name}}}"),
        }
    }
}

fn is_in_word(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '$')
}

fn name_in_braces(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (name, after) = inside.split_at(inside.find(['{', '}', '\n'])?);
    (after.starts_with('}') && !name.trim().is_empty()).then_some(name)
}

/// PostgreSQL's `$$` or `$tag$`, which opens a string and closes it.
fn dollar_tag(text: &str) -> Option<&str> {
    let end = 1 + text[1..].find(|sign| sign == '$' || !is_in_word(sign))?;
    text[end..].starts_with('$').then(|| &text[..=end])
}

/// PostgreSQL's `E'...'`, in which a backslash may hide a quote.
fn escape_string_length(text: &str) -> Option<usize> {
    let mut signs = text.char_indices().skip(2);
    loop {
        match signs.next()? {
            (_, '\\') => _ = signs.next(),
            (at, '\'') if text[at + 1..].starts_with('\'') => _ = signs.next(),
            (at, '\'') => return Some(at + 1),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_are_parameters_only_outside_quotes_and_comments() {
        let sql = r#"SELECT '{a}', 'it''s {b}', "{c}", E'\'{d}', $x${e}$x$ /* {f} */ FROM t -- {g}
WHERE no={ Заказ }AND lot LIKE {lot}||'%'; -- done"#;
        let statement = Statement::parse(sql);
        assert_eq!(statement.questions().collect::<Vec<_>>(), ["Заказ", "lot"]);
        assert!(statement.with_parameters('$').ends_with("-- {g}\nWHERE no= $1 AND lot LIKE  $2 ||'%'"));
        assert_eq!(["A", "e", "f", "lot"].map(|name| statement.quotes(name)), [true, true, false, false]);
        assert_eq!(statement.with_question_renamed("заказ", "order"), sql.replace("{ Заказ }", "{order}"));
    }

    proptest::proptest! {
        #![proptest_config(crate::data::read::seeded())]
        #[test]
        fn any_text_is_kept_as_it_was_written(sql in r#"[{}'"`$eEя1;*/\\ \n-]{0,24}"#) {
            proptest::prop_assert_eq!(Statement::parse(&sql).with_question_renamed("other", "new"), sql);
        }
    }
}
