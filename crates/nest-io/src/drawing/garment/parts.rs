//! A piece as the parts that are cut of it.

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Garment, Part, Role, Rotation};

use super::order::Ordered;
use super::piece_place;
use crate::curves::Affine;
use crate::drawing::figure::reverse_with_tabs;
use crate::error::Result;
use crate::limits;

/// The part as it is drawn and its mirror image, as far as they are ordered.
///
/// Both have their grain along x in its own direction, so that they lie alike on a nap.
pub(super) fn left_and_right(drawn: &Part, ordered: &Ordered<'_>, grain: Angle, style: &str) -> Result<Vec<Part>> {
    let along_x = Pose::new(Point::ZERO, -grain);
    let over_the_grain = Pose::new(Point::ZERO, Angle::degrees(180.0)).with_mirror(true);
    let sides = [
        (ordered.quantity.drawn, along_x, ""),
        (ordered.quantity.mirrored, along_x.then(&over_the_grain), " mirrored"),
    ];
    let mut parts = Vec::new();
    for (copies, pose, suffix) in sides.into_iter().filter(|&(copies, ..)| copies > 0) {
        let quantity = copies.saturating_mul(ordered.garments);
        limits::QUANTITY.check(quantity as usize).map_err(|error| error.at(piece_place(&ordered.name)))?;
        let mut part = moved(drawn, &pose).with_quantity(quantity).with_material(ordered.fabric);
        part.name += suffix;
        part.rotation = Rotation::degrees([0.0, 180.0]);
        part.garment = Some(Garment::new(style, ordered.size, copies));
        parts.push(part);
    }
    Ok(parts)
}

/// With its box at the origin.
fn moved(part: &Part, pose: &Pose) -> Part {
    let pose = pose.shifted(-part.outline.bounds_at(pose).min);
    let mut moved = Part::new(&part.name, part.outline.placed(&pose));
    moved.artwork = part.artwork.as_ref().map(|artwork| Affine::of_pose(&pose).artwork(artwork));
    if let Some(artwork) = moved.artwork.as_mut().filter(|_| pose.mirrored) {
        // Contours run counter-clockwise, and text is to be read.
        for stroke in artwork.strokes.iter_mut().filter(|stroke| stroke.role != Role::Marking) {
            reverse_with_tabs(&mut stroke.curves, &mut stroke.tabs);
        }
        for label in &mut artwork.labels {
            label.position += label.up;
            label.up = -label.up;
        }
    }
    moved
}
