//! The constants of the pool of patterns.

/// A job of more items has no pool: its patterns would hardly ever fit together.
pub const MOST_POOLED_ITEMS: usize = 400;
/// Beyond this many patterns the looser half is forgotten.
pub const MOST_PATTERNS: usize = 600;
/// The same for their parts, which take memory.
pub const MOST_POOLED_PARTS: usize = 200_000;
/// Prices settle in time for this many items.
pub const MOST_PRICED_ITEMS: usize = 12;
/// The same for rectangles, whose patterns are quick to find.
pub const MOST_PRICED_BOXES: usize = 60;
/// The rounds of pricing, for each item and supply.
pub const PRICING_ROUNDS: f64 = 7.0;
/// The share of a part's worth that follows its area, and not its price.
pub const SMOOTHING: f64 = 0.1;
/// The share of the searches that start from an empty sheet. Going on from good patterns pays better.
pub const NEW_PATTERN_SHARE: f64 = 0.07;
/// Each search that starts from a pattern lowers its appeal by this share of its price.
pub const FATIGUE: f64 = 0.01;
/// The patterns among which the last few sheets are chosen.
pub const ROUNDED_PATTERNS: usize = 60;
/// Parts that are nested anew at the end cost this many times their price.
pub const TAIL_MARKUP: f64 = 1.06;
/// A fraction of an order fills about this many sheets or more, so that they can share their parts well.
pub const FRACTION_SHEETS: f64 = 2.5;
