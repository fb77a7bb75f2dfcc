//! The constants that both strategies share.

use crate::cover::Detail;

/// The covers of the search. More pieces follow curves more closely, and make each move slower.
pub const SEARCH_DETAIL: Detail = Detail { pieces: 32, bulge: 0.006 };
/// The covers of the final compaction, which wins back most of what the coarse ones waste.
pub const POLISH_DETAIL: Detail = Detail { pieces: 160, bulge: 0.0015 };
/// After this share of the time, covers are no longer refined.
pub const COVER_SHARE: f64 = 0.3;
/// After this share of the time, first fit tries only a few places for each part.
pub const FIRST_FIT_SHARE: f64 = 0.5;
/// The share of the time that is kept for the final compaction on exact covers.
pub const POLISH_SHARE: f64 = 0.02;
/// The same on finer covers, where it has more to gain.
pub const FINE_POLISH_SHARE: f64 = 0.07;
/// Finer covers are made only if the first layout took less than this share of the time.
pub const QUICK_START_SHARE: f64 = 0.12;
/// The places that first fit tries for all parts together.
pub const DROPS: usize = 40_000;
/// The fewest and the most for one part.
pub const DROPS_PER_PART: [usize; 2] = [24, 600];
/// The places that it tries for one part when time is up.
pub const HURRIED_DROPS: usize = 6;
/// First fit offers a part to this many of the latest builds. Older ones are full, and would make it quadratic.
pub const OPEN_BUILDS: usize = 64;
/// From this many builds of first fit on, one good build that is repeated beats a search of them all.
pub const FEWEST_TO_REPEAT: usize = 8;
/// The most builds that are repeated. Each is made of what the earlier ones leave over.
pub const PATTERNS: usize = 4;
/// Such a build gains one copy for this many that it has, which a short search can make room for.
pub const COPIES_PER_GAIN: usize = 8;
/// After a failure, the gain is divided by this.
pub const BACK_OFF: usize = 3;
/// The share of the remaining budget for one gain.
pub const GAIN_SHARE: f64 = 0.3;
/// This many of the repeated builds are searched again, together with the rest.
pub const REOPENED_BUILDS: usize = 2;
/// The share of the remaining budget for filling the earlier builds, which shows what is left for the last.
pub const FILL_SHARE: f64 = 0.2;
/// The share of the remaining budget for doing without the last build, which is worth more than any height.
pub const OVERFILL_SHARE: f64 = 0.7;
/// That is not tried if the others would have to take in more than this share of what they hold.
pub const MOST_TAKEN_IN: f64 = 0.5;
/// The final compaction may bring a build under the ceiling from this many times as high.
pub const WORTH_POLISHING: f64 = 1.03;
/// An overlap under this share of the check's tolerance is contact.
pub const SLACK: f64 = 0.25;
/// The search runs this many times as long as the checks of its results.
pub const SEARCH_PER_CHECK: u32 = 30;
/// A swap takes the largest of this many random parts.
pub const SWAP_DRAWS: usize = 2;
