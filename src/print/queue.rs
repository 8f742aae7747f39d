//! A printer that is installed in the system.

#[derive(Clone, Debug, PartialEq)]
pub struct Queue {
    pub name: String,
    pub description: String,
    pub default: bool,
    /// The system's keywords for what keeps the queue from printing.
    pub hindrance: Option<String>,
}
