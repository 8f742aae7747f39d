//! The names of job files, and the tags that keep two of one name apart.

use std::ffi::OsStr;
use std::fmt;
use std::hash::{BuildHasher, RandomState};

use jiff::Timestamp;

/// Leaves room for a tag and an ending within the 255 bytes that file systems allow.
const MAX_STEM_BYTES: usize = 200;
/// As in `order.tmp.json`, which is about to be renamed.
const TEMPORARY: [&str; 4] = ["tmp", "temp", "part", "partial"];
const TAG_SHAPE: &str = "00000000T000000Z-00000000";

/// The time in UTC and a random number, such as `20270331T143000Z-5f0c81d2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tag(String);

impl Tag {
    pub fn new() -> Self {
        let random = RandomState::new().hash_one(()) as u32;
        Self(format!("{}-{random:08x}", Timestamp::now().strftime("%Y%m%dT%H%M%SZ")))
    }

    pub fn parse(text: &str) -> Option<Self> {
        let fits = |(sign, shape): (u8, u8)| if shape == b'0' { sign.is_ascii_hexdigit() } else { sign == shape };
        (text.len() == TAG_SHAPE.len() && text.bytes().zip(TAG_SHAPE.bytes()).all(fits)).then(|| Self(text.to_owned()))
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct JobName {
    stem: String,
    tag: Option<Tag>,
    /// `json`, in the writer's own case.
    extension: String,
}

impl JobName {
    /// `None` for a file that is no job, or is none yet.
    pub fn of(file_name: &OsStr) -> Option<Self> {
        let name = file_name.to_string_lossy();
        let (stem, extension) = name.rsplit_once('.').filter(|(_, end)| end.eq_ignore_ascii_case("json"))?;
        let is_temporary =
            stem.rsplit_once('.').is_some_and(|(_, end)| TEMPORARY.iter().any(|word| end.eq_ignore_ascii_case(word)));
        if name.starts_with(['.', '~']) || is_temporary {
            return None;
        }
        let tagged = stem.rsplit_once('~').and_then(|(stem, tag)| Some((stem, Some(Tag::parse(tag)?))));
        let (stem, tag) = tagged.unwrap_or((stem, None));
        Some(Self { stem: stem[..stem.floor_char_boundary(MAX_STEM_BYTES)].into(), tag, extension: extension.into() })
    }

    pub fn is_tagged(&self) -> bool {
        self.tag.is_some()
    }

    pub fn with_tag(&self, tag: Option<&Tag>) -> Self {
        Self { tag: tag.cloned(), ..self.clone() }
    }

    pub fn of_result(&self) -> String {
        Self { extension: "result.json".to_owned(), ..self.clone() }.to_string()
    }
}

impl fmt::Display for JobName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { stem, extension, .. } = self;
        match &self.tag {
            Some(tag) => write!(out, "{stem}~{tag}.{extension}"),
            None => write!(out, "{stem}.{extension}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn temporary_names_are_no_jobs() {
        for name in ["a.json.tmp", "a.TMP.json", "a.part.json", ".a.json", "~$a.json", "a.label", "json", ".json"] {
            assert_eq!(JobName::of(name.as_ref()), None, "{name}");
        }
        for name in ["A.JSON", "part.json", "Заказ 7.2.json", "a~1.json"] {
            assert_eq!(JobName::of(name.as_ref()).unwrap().to_string(), name);
        }
    }

    #[test]
    fn the_longest_name_takes_a_tag_and_sheds_it() {
        let name = JobName::of(format!("{}.json", "я".repeat(125)).as_ref()).unwrap();
        let tagged = name.with_tag(Some(&Tag::new()));
        assert!(tagged.of_result().len() <= 255);
        assert_eq!(JobName::of(tagged.to_string().as_ref()).unwrap().with_tag(None), name);
    }
}
