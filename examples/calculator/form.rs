//! The two forms of an answer. Only the one that is printed is built, since long numbers are slow to write.

use std::fmt::Display;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// One line of fields, for programs.
    Plain,
    /// An equation or a sentence, for people.
    Sentence,
}

impl Form {
    /// Joins the fields `plain`, or calls `sentence`, according to the form.
    pub fn write(self, plain: &[&dyn Display], sentence: impl FnOnce() -> String) -> String {
        match self {
            Self::Plain => fields(plain),
            Self::Sentence => sentence(),
        }
    }
}

/// The values, with tabs between them.
pub fn fields(values: impl IntoIterator<Item = impl Display>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<String>>().join("\t")
}
