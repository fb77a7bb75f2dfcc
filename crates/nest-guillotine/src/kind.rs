use std::fmt;
use std::str::FromStr;

/// A family of patterns. Each holds all of those after it, so its best pattern is worth at least as much.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PatternKind {
    /// Any edge-to-edge cuts.
    General,
    /// 3HS: cuts give segments, then composite strips, from which each cut takes a row or a column of one blank.
    #[default]
    Homogeneous,
    /// 3HS in which all the rows or columns of a composite strip are parallel. It needs far less memory.
    ParallelHomogeneous,
    /// Three stages of cuts give segments, strips and single blanks.
    ThreeStage,
    /// One cut gives two segments, each of parallel strips in either direction.
    TwoSegment,
    /// One cut gives two segments, whose strips are at right angles.
    TShape,
}

impl PatternKind {
    /// Every family, the widest first.
    pub const ALL: &[Self] = &[
        Self::General,
        Self::Homogeneous,
        Self::ParallelHomogeneous,
        Self::ThreeStage,
        Self::TwoSegment,
        Self::TShape,
    ];

    /// The most stages that its cuts take, those that trim included.
    pub(crate) fn most_stages(self) -> u32 {
        match self {
            Self::General | Self::Homogeneous => u32::MAX,
            Self::ParallelHomogeneous | Self::ThreeStage | Self::TwoSegment | Self::TShape => 4,
        }
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::General => "general",
            Self::Homogeneous => "3hs",
            Self::ParallelHomogeneous => "3hs-parallel",
            Self::ThreeStage => "three-stage",
            Self::TwoSegment => "two-segment",
            Self::TShape => "t-shape",
        }
    }
}

impl fmt::Display for PatternKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`PatternKind`] has.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("there is no pattern \"{0}\"; choose from {all}", all = Vec::from_iter(PatternKind::ALL.iter().map(|kind| kind.name())).join(", "))]
pub struct UnknownPatternKind(String);

impl FromStr for PatternKind {
    type Err = UnknownPatternKind;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().copied().find(|kind| kind.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| UnknownPatternKind(name.into()))
    }
}
