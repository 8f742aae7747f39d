//! A value that is asked for at print time.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prompt {
    pub name: String,
    /// Shown beside the answer's field, in place of the name.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub question: String,
    /// Used when no answer is given. If this is empty too, the run cannot start.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub default: String,
}

impl Prompt {
    pub fn caption(&self) -> &str {
        if self.question.is_empty() { &self.name } else { &self.question }
    }
}
