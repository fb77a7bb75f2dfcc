//! Between jagua-rs's turns and reflections and ours.
//!
//! It reflects a part in any axis, and we mirror in the y axis. Where the allowed angles make that a difference, the
//! part is turned when it is read, so that its axis is ours, and turned back when it is written for jagua-rs 2.

use std::collections::HashSet;

use nest_geom::{Angle, Pose};
use nest_stock::{Job, Layout, Part, Rotation};

use super::file::{Item, Orientation, Transformation, Turns};
use crate::error::{Error, Result};
use crate::rotation;

const HALF_TURN: Angle = Angle::degrees(180.0);
const Y_AXIS: f64 = 90.0;
/// As in jagua-rs.
const MOST_ANGLES: f64 = 65_536.0;
/// Comparing the lists of angles is quadratic, and so many angles are as good as all.
const MOST_COMPARED: usize = 720;

/// Gives `part` the rules of `item`. Returns how its outline was turned.
pub(super) fn read_rules(item: &Item, part: &mut Part, warnings: &mut Vec<String>) -> Result<Angle> {
    part.mirror = item.allow_mirror;
    let ranged = item.allowed_ranges.clone().map(rotation::of_ends).transpose()?;
    let Some(Orientation { rotation, reflection_axes }) = &item.orientation else {
        part.rotation = ranged.unwrap_or_else(|| match item.allowed_orientations.as_deref() {
            None => Rotation::Free,
            Some([]) => Rotation::none(),
            Some(angles) => Rotation::degrees(angles.iter().copied()),
        });
        return Ok(Angle::ZERO);
    };
    if item.allowed_orientations.is_some() {
        return Err(Error::malformed("it has both `orientation` and `allowed_orientations`"));
    }
    part.rotation = ranged.map_or_else(|| read_turns(rotation), Ok)?;
    part.mirror |= !reflection_axes.is_empty();
    let Some(&first_axis) = reflection_axes.first() else {
        return Ok(Angle::ZERO);
    };
    // To reflect in one axis is to reflect in another and turn by twice the angle between them.
    let compared = Rotation::within(part.rotation.ranges().into_iter().take(MOST_COMPARED));
    let is_like =
        |axis: f64, other: f64| part.rotation.covers(&compared, |angle| angle + Angle::degrees(2.0 * (axis - other)));
    let axis =
        if reflection_axes.iter().take(MOST_COMPARED).any(|&axis| is_like(axis, Y_AXIS)) { Y_AXIS } else { first_axis };
    if !reflection_axes.iter().take(MOST_COMPARED).all(|&other| is_like(other, axis)) {
        warnings.push(format!("part \"{}\": of its axes of reflection only that at {axis} degrees is used", part.name));
    }
    let turn = Angle::degrees(Y_AXIS - axis);
    if axis != Y_AXIS {
        part.rotation = turned(&part.rotation, -turn);
        part.outline = part.outline.placed(&Pose::new(Default::default(), turn));
    }
    Ok(turn)
}

fn turned(rule: &Rotation, turn: Angle) -> Rotation {
    let by = turn.to_degrees();
    match rule {
        Rotation::Listed(angles) => Rotation::Listed(angles.iter().map(|&angle| (angle + turn).normalised()).collect()),
        _ => Rotation::within(rule.ranges().into_iter().map(|range| range.start() + by..=range.end() + by)),
    }
}

fn read_turns(turns: &Turns) -> Result<Rotation> {
    match *turns {
        Turns::Continuous {} => Ok(Rotation::Free),
        Turns::Discrete { ref angles } => Ok(Rotation::degrees(angles.iter().copied())),
        Turns::Stepped { step } => {
            let count = (360.0 / step).round();
            if !(1.0..=MOST_ANGLES).contains(&count) || (count * step - 360.0).abs() > 1e-3 {
                return Err(Error::malformed(format!("a step of {step} degrees does not divide a turn")));
            }
            Ok(Rotation::degrees((0..count as u32).map(|index| f64::from(index) * 360.0 / count)))
        }
    }
}

/// The pose of a part that was read with this `turn`.
pub(super) fn read_pose(to: &Transformation, turn: Angle) -> Pose {
    let is_mirrored = to.reflected != to.mirrored;
    let change = if is_mirrored { turn } else { -turn } + if to.reflected { HALF_TURN } else { Angle::ZERO };
    let stated = Angle::degrees(to.rotation);
    let rotation = if change == Angle::ZERO { stated } else { (stated + change).normalised() };
    Pose::new(to.translation.into(), rotation).with_mirror(is_mirrored)
}

/// Puts the rules of one of our items in the terms of jagua-rs 2.
pub(super) fn write_rules(item: &mut Item, part: &Part, turn: Angle) {
    let turn_back = |degrees: f64| (Angle::degrees(degrees) + turn).normalised().to_degrees();
    let angles = item.allowed_orientations.take().map(|angles| angles.into_iter().map(turn_back).collect());
    item.orientation = Some(Orientation {
        rotation: angles.map_or(Turns::Continuous {}, |angles| Turns::Discrete { angles }),
        reflection_axes: part.mirror.then(|| Y_AXIS - turn.to_degrees()).into_iter().collect(),
    });
    item.allowed_ranges = rotation::ends(&turned(&part.rotation, turn));
    item.allow_mirror = false;
}

/// The angles that each part lists. Other readers know no ranges, so those that `layout` uses of them are listed too.
pub(super) fn listed_angles(job: &Job, layout: &Layout) -> Vec<Option<Vec<f64>>> {
    let degrees = |part: &Part| Some(part.rotation.listed()?.iter().map(|angle| angle.to_degrees()).collect());
    let mut lists: Vec<Option<Vec<f64>>> = job.parts.iter().map(degrees).collect();
    let mut known = HashSet::new();
    for placed in layout.placements() {
        let rule = &job.parts[placed.part.0].rotation;
        let angle = placed.pose.rotation;
        if let (Rotation::Ranged(_), Some(list)) = (rule, &mut lists[placed.part.0])
            && known.insert((placed.part, angle.to_degrees().to_bits()))
            && rule.allows(angle)
            && rule.listed().is_some_and(|listed| !listed.contains(&angle))
        {
            list.push(angle.to_degrees());
        }
    }
    lists
}

/// Puts one of our transformations in the terms of jagua-rs 2.
pub(super) fn reflect(to: &mut Transformation, turn: Angle) {
    let change = if to.mirrored { -turn - HALF_TURN } else { turn };
    to.rotation = (Angle::degrees(to.rotation) + change).normalised().to_degrees();
    to.reflected = std::mem::take(&mut to.mirrored);
}
