use crate::{ListFault, ReplayFault};

/// Why there is no pattern.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GuillotineError {
    /// A length or a value is out of range.
    #[error("{what} must be {rule}, but is {value}")]
    #[non_exhaustive]
    BadNumber {
        /// Which number.
        what: String,
        /// What it must be.
        rule: &'static str,
        /// What it is.
        value: f64,
    },
    /// There are no blanks, or each is too large or worth nothing.
    #[error("no blank that has a value fits the sheet")]
    NothingFits,
    /// The named blank is so small that the pattern could not be listed.
    #[error("the sheet would hold more than {1} of blank \"{0}\", which is the limit")]
    TooManyPieces(String, u64),
    /// The search would need more memory or time than is reasonable.
    #[error("the search needs more than {limit} {what}, which is the limit")]
    #[non_exhaustive]
    TableTooLarge {
        /// What there is too much of.
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
    /// The pattern that was found fails its check, which is a bug in this crate.
    #[error("the pattern fails its check: {0}")]
    Replay(#[from] ReplayFault),
    /// An order has no sheet to cut from.
    #[error("there is no sheet to cut from")]
    NoSheets,
    /// The cut list that was found fails its check, which is a bug in this crate.
    #[error("the cut list fails its check: {0}")]
    List(#[from] ListFault),
}
