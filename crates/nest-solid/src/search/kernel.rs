//! What the search needs from a strategy.

use nest_global::guided::Overlap;

use super::Random;
use super::packing::{Body, Packing};

/// The body that is to move, and what its overlap with each other body weighs.
#[derive(Clone, Copy)]
pub struct Mover<'a> {
    pub packing: &'a Packing,
    pub index: usize,
    pub weights: &'a [f32],
}

/// What a strategy knows of geometry.
pub trait Kernel: Send {
    /// Adds the overlaps of the body at `index` to `found`.
    fn overlaps(&mut self, packing: &Packing, index: usize, found: &mut Vec<Overlap>);

    /// A place in the room with little weighted overlap, and how many translations it took to find.
    fn relocate(&mut self, mover: Mover<'_>, random: &mut Random) -> (Body, u64);

    /// Forgets what it has learnt of the packing, which is replaced.
    fn start_afresh(&mut self) {}

    /// A packing without overlap that is made from `packing`, if one can be had. See `Space::finish`.
    fn finish(&mut self, packing: &mut Packing, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Packing>;
}
