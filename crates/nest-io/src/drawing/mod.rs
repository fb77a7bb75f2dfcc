//! From the loose curves of a drawing to parts and stock.
//!
//! A reader fills a [`Drawing`]. Then `join` makes closed contours of its figures, `nesting` finds which lies in
//! which, `kinds` tells parts from holes, `markings` gives the remaining lines to their parts, and `material` makes
//! the polygons that are nested.

mod builder;
mod contour;
mod faces;
mod frame;
mod gaps;
mod graph;
mod join;
mod kinds;
mod markings;
mod material;
mod nesting;
mod parts;
mod scale;
mod sets;
mod sketch;
mod stock;
mod strays;
mod tolerance;

pub(crate) use parts::parts;
pub(crate) use scale::Scale;
pub(crate) use sketch::{Drawing, Figure, Owner};
pub(crate) use stock::stocks;
