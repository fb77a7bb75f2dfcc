//! How a command ends.

use std::process::ExitCode;

use nest_shop::Error;

use crate::console;

pub const HELP: &str =
    "Exit codes: 0 all placed and checked, 1 bad input or a failed check, 2 bad usage, 3 some parts did not fit.";

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Done = 0,
    Failed = 1,
    BadUsage = 2,
    PartsLeft = 3,
}

impl Status {
    pub fn of_layout(is_complete: bool) -> Self {
        if is_complete { Self::Done } else { Self::PartsLeft }
    }

    /// Prints the error.
    pub fn of_error(error: Error) -> Self {
        console::remark("error", &error);
        if matches!(error, Error::BadSettings(_)) { Self::BadUsage } else { Self::Failed }
    }

    pub fn code(self) -> ExitCode {
        let status = if console::has_failed() && self != Self::BadUsage { Self::Failed } else { self };
        ExitCode::from(status as u8)
    }
}
