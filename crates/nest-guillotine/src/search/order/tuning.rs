//! The constants of the search for a cut list. Most of those of a step and a refill were varied one at a time, on
//! seeded orders of single rectangles and of furniture parts. None changed the sheets used by as much as one percent.

/// The pool may spend this share of the budget, and the cost what is left up to the second. The offcut has the rest.
pub(super) const POOL_SHARE: f64 = 0.3;
pub(super) const COST_SHARE: f64 = 0.85;
/// The first attempt at a goal ends after so many steps without a gain for each blank. Each further one has twice that.
pub(super) const FIRST_PATIENCE: u64 = 20;
/// An attempt at a larger offcut is not repeated, and has so many.
pub(super) const SHORTENING_PATIENCE: u64 = 80;
/// The cost is given up after this many steps without a gain, times the square of the blanks: small orders end soon.
pub(super) const COST_PATIENCE: u64 = 300;
/// The same for the offcut, times the blanks.
pub(super) const OFFCUT_PATIENCE: u64 = 3000;
pub(super) const LEAST_PATIENCE: u64 = 60_000;
/// The offcut is to grow by this share of a sheet. Each failure halves that, down to the second.
pub(super) const FIRST_GAIN: f64 = 0.08;
pub(super) const LEAST_GAIN: f64 = 0.001;

/// A pattern that is cut no more often than this may be changed freely. Of the others, as many copies may, to save cost.
pub(super) const FEW_REPEATS: usize = 2;
/// Up to this many patterns, one more is no burden.
pub(super) const FEW_PATTERNS: usize = 6;

/// An exchange of stock drops one more sheet at this chance, so that three small ones can become two large.
pub(super) const FURTHER_SHEET_CHANCE: f64 = 0.6;
pub(super) const MOST_BOUGHT: usize = 32;
/// If so many random exchanges all lack the area, there is taken to be none.
pub(super) const MOST_PROPOSALS: usize = 400;
/// Of so many, the one that has failed least often is tried, and then the roomiest.
pub(super) const PROPOSALS_COMPARED: usize = 8;

/// A step ruins up to so many sheets, each by up to so many removals.
pub(super) const MOST_SHEETS: usize = 4;
pub(super) const MOST_REMOVALS: usize = 4;
/// A removal takes the row that it has come to, and does not go on into it, at this chance.
pub(super) const WHOLE_ROW_CHANCE: f64 = 0.3;
/// In mean areas of a blank.
pub(super) const TEMPERATURE: f64 = 0.01;
/// A slot as large as a sheet is worth this share of its area, and a smaller one less in proportion.
pub(super) const SLOT_CREDIT: f64 = 0.5;
/// An absent blank's weight grows by this share of its area in as many steps as there are sheets.
pub(super) const WEIGHT_GROWTH: f64 = 0.001;
/// A blank outweighs one of the next lower priority by this, and one of no value still has this share of its area.
pub(super) const PRIORITY_RATIO: f64 = 1e3;
pub(super) const LEAST_WEIGHT: f64 = 1e-3;

/// A refill raises each blank's weight, and each slot's waste, by a random share of up to this.
pub(super) const NOISE: f64 = 0.5;
/// It passes over a better slot at this chance.
pub(super) const BLINK_CHANCE: f64 = 0.05;
/// This share of a slot's area counts as waste, which spares the large slots.
pub(super) const ROOM_SHARE: f64 = 0.3;
/// From so many absent blanks of one item on, they go in as whole strips.
pub(super) const MANY_BLANKS: u32 = 16;

/// The paper's patterns know no quantities, so only items of so many blanks and of so many sheets' area are pooled.
pub(super) const LEAST_POOLED_QUANTITY: u32 = 4;
pub(super) const LEAST_POOLED_SHEETS: f64 = 0.5;
/// The prices of more items would not settle in time.
pub(super) const MOST_POOLED_ITEMS: usize = 120;
pub(super) const MOST_COLUMNS: usize = 1000;
/// About what a column takes, in steps of ruin and recreation.
pub(super) const STEPS_PER_COLUMN: u64 = 500;
/// A column must be worth this share more than its sheet costs.
pub(super) const LEAST_YIELD: f64 = 5e-4;
/// Pricing rounds sizes up to at most so many steps along a side, which keeps it to milliseconds.
pub(super) const PRICING_STEPS: u64 = 3000;
/// In costs of the dearest sheet: what a free sheet counts as, and a blank that no pattern covers.
pub(super) const LEAST_COST: f64 = 1e-4;
pub(super) const UNCOVERED_COST: f64 = 10.0;
