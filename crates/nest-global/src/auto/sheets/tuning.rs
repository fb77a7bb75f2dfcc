//! The constants of the moves between sheets.

/// The share of a phase in which each sheet gets one turn, while moves gain.
pub const SHORTEST_TURN: f64 = 0.1;
/// A round with fewer moves than this hardly gets beyond its set-up.
pub const LEAST_ROUND_MOVES: f64 = 400.0;
/// The next round is this much shorter after a gain.
pub const ROUND_SHRINKING: f64 = 0.85;
/// It is this much longer after none.
pub const ROUND_GROWTH: f64 = 1.25;
/// The greatest share of a phase that one round takes.
pub const LONGEST_ROUND: f64 = 0.07;
/// The share of a phase between two looks at the pool for a cheaper set of sheets.
pub const COVER_INTERVAL: f64 = 0.2;
/// Moves are drawn this often before a thread is left without one.
pub const MOVE_DRAWS: usize = 30;
/// The share of the draws that ignore what has paid.
pub const EXPLORING_SHARE: f64 = 0.4;
/// How far one result changes what a move is thought to pay.
pub const LEARNING_RATE: f64 = 0.3;
/// While nothing pays, rectangles are repacked this many times as often as they are regrouped.
pub const REPACKING_PRIOR: f64 = 12.0;
/// A regrouping takes a number of parts from this range, but two sheets at least.
pub const REGROUPED_PARTS: std::ops::RangeInclusive<usize> = 40..=140;
/// Two sheets with more parts than this are not regrouped.
pub const MOST_REGROUPED: usize = 400;
/// The parts on the sheets that admit more together, at most. Mostly it is one sheet.
pub const MOST_ADMITTING: f64 = 70.0;
/// The same for the rectangle packer.
pub const MOST_REPACKED: usize = 300;
/// A sheet with more parts is left as it is, since measuring it takes the square of that.
pub const MOST_ON_A_SHEET: usize = 5_000;
/// The waiting parts that the guided search chooses among.
pub const OFFERED_PARTS: usize = 20;
/// Threads share the last sheet's parts out if each gets this many.
pub const PARTS_TO_SHARE: usize = 8;
/// The share of the moves that may take a sheet without any waste. Such a sheet is nearly always right.
pub const FULL_SHEET_SHARE: f64 = 0.1;
/// The density that the last sheet is expected to reach.
pub const LAST_SHEET_DENSITY: f64 = 0.8;
/// The share of the stock that a part would waste by sticking out, which is added to its worth.
pub const OVERHANG_WORTH: f64 = 0.5;
/// The same for the hollows within its hull.
pub const HULL_WORTH: f64 = 0.7;
/// With more supplies, there are too many purchases to go through.
pub const MOST_PURCHASED_SUPPLIES: usize = 8;
/// About how many purchases are weighed for each turn.
pub const MOST_PURCHASES: f64 = 8_000.0;
/// The share of a phase that one turn on a purchase takes.
pub const PURCHASE_TURN: f64 = 0.12;
/// A purchase is not tried if it looks like leaving out this share of the area.
pub const MOST_LEFT_OUT: f64 = 0.15;
/// What a trial has left out counts only by this share, since its next turn goes on from there.
pub const TRIAL_HOPE: f64 = 0.5;
/// Each turn that a purchase has had counts as this share left out.
pub const PURCHASE_FATIGUE: f64 = 0.004;
/// Each share of the price that it saves makes up for this much.
pub const SAVING_APPEAL: f64 = 0.2;
