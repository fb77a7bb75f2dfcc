//! The constants of the paper's method.

/// The paper's λ, which any overlap costs on top of its volume, as a share of the smaller part's volume.
pub const LAMBDA_SHARE: f64 = 0.01;
/// A link costs this many times λ, so that a body would sooner overlap another a little than be linked with it.
pub const LINK: f64 = 5.0;
/// An overlap under this share of the smaller part's volume is rounding.
pub const NOISE: f64 = 1e-10;
/// A mesh with more faces is replaced by its cover, since a translation's time grows with the square of the faces.
pub const MOST_FACES: usize = 1000;
/// A cubic that lasts less than this share of a part's size is too steep to pass through a running sum.
pub const STEEP: f64 = 0.02;
/// How far a body is pushed, as a share of its size, when the check finds an overlap that has next to no volume.
pub const NUDGE: f64 = 0.02;
