//! From the loose curves of a drawing to parts and stock.
//!
//! A reader fills a [`Drawing`]. Then `pens` decides which of its figures cut, `join` makes closed contours of those,
//! `nesting` finds which lies in which, `kinds` tells parts from holes, `builder` gives all else to the part that it
//! lies on, and `material` makes the polygons that are nested. `garment` comes before all that for a pattern.

mod builder;
mod contour;
mod dividing;
mod faces;
mod faults;
mod figure;
mod fills;
mod frame;
mod gaps;
mod garment;
mod graph;
mod grouping;
mod join;
mod kinds;
mod lie;
mod material;
mod nesting;
mod open_outline;
mod overlaps;
mod parts;
mod pens;
mod preview;
mod remarks;
mod scale;
mod shared_edges;
mod sketch;
mod sorting;
mod stock;
mod surfaces;
mod tabs;
mod tolerance;

pub(crate) use figure::{Area, Figure, Group, Owner};
pub(crate) use fills::{HatchLines, Loops, Overlay, shapes};
pub(crate) use garment::{Block as PatternBlock, Choices as GarmentChoices, Layer as PatternLayer, Notch, Pattern};
pub use garment::{GarmentStyle, StylePiece};
pub(crate) use parts::parts;
pub(crate) use pens::{Palette, listed, unmatched_choices};
pub use pens::{PenReading, Treatment};
pub use preview::Preview;
pub(crate) use preview::Tracing;
pub(crate) use scale::{Scale, Sizes};
pub(crate) use sketch::Drawing;
pub(crate) use stock::stocks;
