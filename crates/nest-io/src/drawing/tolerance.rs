//! How near is near enough. Lengths are in millimetres.

/// Ends nearer than this are one point.
pub(super) const SAME_POINT: f64 = 1e-3;

/// How far the outline that is nested may lie from the true curves of a contour of this size.
///
/// A thousandth of the size keeps a circle to about 45 vertices and its area to 0.2%. A tenth of a millimetre is less
/// than any cut is wide. Beyond ten metres the vertices are kept in bounds instead.
pub(super) fn tolerance(size: f64) -> f64 {
    (1e-3 * size).min(0.1).max(1e-5 * size)
}

/// The tolerance of the polylines that decide what lies in what.
pub(super) fn fine_tolerance(size: f64) -> f64 {
    tolerance(size) / 4.0
}
