//! Moving parts between sheets, and choosing the sheets. Threads each make one move on a few sheets, round after round.

mod bandit;
mod change;
pub(super) mod fill;
pub(super) mod moves;
mod planner;
pub(super) mod purchases;
mod restock;
pub(super) mod rounds;
mod task;
mod tuning;
pub(super) mod worth;
