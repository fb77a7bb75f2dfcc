//! What every strategy stands on. It knows none of them.

pub(crate) mod bound;
pub(crate) mod budget;
pub(crate) mod detail;
pub mod guided;
pub(crate) mod ids;
pub(crate) mod plan;
pub(crate) mod quarter_turns;
pub(crate) mod random;
pub(crate) mod record;
pub(crate) mod run;
pub(crate) mod score;
pub(crate) mod settings;
pub(crate) mod shelves;
pub(crate) mod shortfall;
pub(crate) mod simd;
pub(crate) mod starting_angles;
pub(crate) mod tunable;
