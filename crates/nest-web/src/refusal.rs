use std::error::Error;

pub(crate) type Result<T, E = Refusal> = std::result::Result<T, E>;

/// Why a request changed nothing, in words for the page.
#[derive(Debug)]
pub(crate) struct Refusal(pub String);

impl Refusal {
    pub fn new(words: impl Into<String>) -> Self {
        Self(words.into())
    }

    /// The request was about something that another tab has changed.
    pub fn outdated() -> Self {
        Self::new("that has changed in the meantime; try again")
    }
}

impl<E: Error> From<E> for Refusal {
    fn from(cause: E) -> Self {
        Self(cause.to_string())
    }
}
