use super::plan::Plan;
use super::size::Ticks;
use crate::Axis;

/// Gives a segment's value if it is above a floor. The higher the floor, the less there is to search.
pub(super) type ValueAbove<'a> = &'a dyn Fn(f64) -> Option<f64>;

/// Stacks of parallel strips of one length (section 3.6).
pub(super) trait Segments {
    /// The direction in which the strips run.
    fn axis(&self) -> Axis;

    /// Goes through the lengths at which a segment that spans the sheet may gain on a shorter one, in order.
    fn for_each(&self, visit: impl FnMut(Ticks, ValueAbove<'_>));

    /// The best segment of this size.
    fn plan(&self, length: Ticks, width: Ticks) -> Plan;
}
