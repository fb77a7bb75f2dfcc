//! The mathematics of drawn curves.

mod affine;
mod arc;
mod bezier;
mod cubics;
mod flatten;
mod interpolate;
mod measure;
mod trace;

pub(crate) use affine::Affine;
pub(crate) use arc::{Ellipse, bulged, circle, elliptical};
pub(crate) use bezier::Bezier;
pub(crate) use cubics::cubics;
pub(crate) use flatten::{Bias, flatten, rough_size, straightened};
pub(crate) use interpolate::{bezier_curve, straight, through_points};
pub(crate) use measure::{length, middle, path_length};
pub(crate) use trace::{Trace, backwards};
