//! Small operations in the forms that compile to vector instructions, or to one instruction without a branch.

use nest_geom::{Point, Rect};
use pulp::Arch;

/// Runs `work` with the widest vectors that the processor has. Only code that is inlined into it gets them.
///
/// The bound makes the closure a plain `FnOnce`. Given straight to pulp, it would be called through a shim that is not inlined.
#[inline(always)]
pub(crate) fn vectorised<R>(arch: Arch, work: impl FnOnce() -> R) -> R {
    arch.dispatch(work)
}

/// One instruction, where `f64::min` also has NaN to think of.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// By a mask, since an `if` in a loop over lanes may become a branch for each.
#[inline(always)]
pub(crate) fn select(condition: bool, yes: f32, no: f32) -> f32 {
    let mask = u32::from(condition).wrapping_neg();
    f32::from_bits((yes.to_bits() & mask) | (no.to_bits() & !mask))
}

/// The point of `range` nearest to `point`. A range that rounding has turned inside out gives its low end.
#[inline(always)]
pub(crate) fn clamp(point: Point, range: &Rect) -> Point {
    let axis = |value: f64, low: f64, high: f64| greater(lesser(value, high), low);
    Point::new(axis(point.x, range.min.x, range.max.x), axis(point.y, range.min.y, range.max.y))
}

/// The nearest whole number, for a value that fits. Adding 1.5 × 2⁵² leaves it in the low bits, and needs no cast.
#[inline(always)]
pub(crate) fn round(value: f64) -> i32 {
    (value + 6_755_399_441_055_744.0).to_bits() as i32
}

/// The nearest whole number, wrapped round to 16 bits, for a value under 2²² in size. See [`round`].
#[inline(always)]
pub(crate) fn round_wrapping(value: f32) -> u16 {
    (value + 12_582_912.0).to_bits() as u16
}

/// Clears the lowest bit that is set, and returns its index.
#[inline(always)]
pub(crate) fn take_lowest(bits: &mut u32) -> usize {
    let index = bits.trailing_zeros() as usize;
    *bits &= *bits - 1;
    index
}
