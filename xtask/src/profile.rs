/// How much of a paper's experiment is run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// Seconds in all. It tests the code, and its figures mean nothing.
    Tiny,
    /// Minutes for each paper.
    Quick,
    /// The quick profile, but with the thesis's own iterations of swap and insert, on so many seeds.
    Seeds(u32),
    /// The paper's own counts and budgets.
    Full,
}

impl Profile {
    /// The setting for this profile.
    pub fn pick<T>(self, tiny: T, quick: T, full: T) -> T {
        match self {
            Self::Tiny => tiny,
            Self::Quick | Self::Seeds(_) => quick,
            Self::Full => full,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Seeds(_) => "seeds",
            _ => self.pick("tiny", "quick", "full"),
        }
    }
}
