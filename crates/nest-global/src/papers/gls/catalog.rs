//! What does not change during a search: each shape in each of its orientations, and the obstacles.

use std::sync::OnceLock;

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_stock::{Shape, Strip, Zone};

use super::geometry::{Geometry, cover};
use super::tuning::*;
use crate::search::quarter_turns::quarter_turns;

/// Angles nearer than this are the same.
const SAME_ANGLE: Angle = Angle::degrees(1e-9);

/// A piece's orientation, by its index among those of its shape, and the place of its centroid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Position {
    pub orientation: usize,
    pub at: Point,
}

/// Geometries are built on first use, because a large job may end before most are needed.
struct Orientation {
    turn: Pose,
    geometry: OnceLock<Geometry>,
}

struct Entry {
    cover: OnceLock<Polygon>,
    /// How many of the orientations a move may choose. The rest come from the first layout.
    choices: usize,
    orientations: Vec<Orientation>,
}

pub(super) struct Obstacle {
    pub zone: Zone,
    geometry: OnceLock<Geometry>,
}

pub(super) struct Catalog<'a> {
    pub strip: &'a Strip,
    /// The root of the mean area of a piece.
    pub unit: f64,
    /// The cost of one penalty, the paper's λ.
    pub lambda: f64,
    pub obstacles: Vec<Obstacle>,
    entries: Vec<Entry>,
}

impl<'a> Catalog<'a> {
    pub fn new(strip: &'a Strip) -> Self {
        let areas = strip.pieces().iter().map(|&shape| strip.shapes()[shape].area);
        let entry = |shape: &Shape| {
            let orientations: Vec<_> =
                turns(shape).map(|turn| Orientation { turn, geometry: OnceLock::new() }).collect();
            Entry { cover: OnceLock::new(), choices: orientations.len(), orientations }
        };
        Self {
            strip,
            unit: strip.unit(),
            lambda: LAMBDA_SHARE * areas.fold(0.0, f64::max),
            obstacles: strip.obstacles().into_iter().map(|zone| Obstacle { zone, geometry: OnceLock::new() }).collect(),
            entries: strip.shapes().iter().map(entry).collect(),
        }
    }

    /// The position of a piece at `pose`, whose orientation is added if the shape lacks it.
    pub fn admit(&mut self, piece: usize, pose: &Pose) -> Position {
        let Entry { choices, orientations, .. } = &mut self.entries[self.strip.pieces()[piece]];
        let matches = |&index: &usize| {
            let turn = orientations[index].turn;
            turn.mirrored == pose.mirrored && turn.rotation.gap(pose.rotation) < SAME_ANGLE
        };
        let orientation = (0..*choices).chain([orientations.len() - 1]).find(matches).unwrap_or_else(|| {
            orientations
                .push(Orientation { turn: Pose { translation: Point::ZERO, ..*pose }, geometry: OnceLock::new() });
            orientations.len() - 1
        });
        Position { orientation, at: pose.translation }
    }

    pub fn pose(&self, piece: usize, position: Position) -> Pose {
        self.entry(piece).orientations[position.orientation].turn.shifted(position.at)
    }

    /// How many orientations a move of this piece may choose from.
    #[inline]
    pub fn choices(&self, piece: usize) -> usize {
        self.entry(piece).choices
    }

    #[inline]
    pub fn geometry(&self, piece: usize, orientation: usize) -> &Geometry {
        let entry = self.entry(piece);
        let Orientation { turn, geometry } = &entry.orientations[orientation];
        geometry.get_or_init(|| {
            let outline = &self.strip.shape_of(piece).outline;
            Geometry::new(&entry.cover.get_or_init(|| cover(outline, self.unit)).placed(turn), outline.bounds_at(turn))
        })
    }

    #[inline]
    pub fn obstacle_geometry(&self, index: usize) -> &Geometry {
        let Obstacle { zone, geometry } = &self.obstacles[index];
        geometry.get_or_init(|| Geometry::new(&cover(&zone.shape, self.unit), zone.shape.bounds()))
    }

    #[inline]
    fn entry(&self, piece: usize) -> &Entry {
        &self.entries[self.strip.pieces()[piece]]
    }
}

/// The allowed turns and flips, without turns that give the same geometry again.
fn turns(shape: &Shape) -> impl Iterator<Item = Pose> {
    let mut angles = shape.rotation.listed().map_or_else(|| free_angles(&shape.outline), <[_]>::to_vec);
    let period = 360.0 / symmetry(&shape.outline) as f64;
    let phase = |angle: &Angle| angle.to_degrees().rem_euclid(period);
    angles.sort_by(|a, b| phase(a).total_cmp(&phase(b)));
    angles.dedup_by(|angle, kept| phase(angle) - phase(kept) < SAME_ANGLE.to_degrees());
    let flips: &[bool] = if shape.mirror { &[false, true] } else { &[false] };
    angles
        .into_iter()
        .flat_map(move |angle| flips.iter().map(move |&flip| Pose::new(Point::ZERO, angle).with_mirror(flip)))
}

/// The list that stands in for free rotation: quarter turns from as drawn, from narrowest, and from the longest edge
/// lying along the strip. Evenly spread angles do worse, since long edges seldom meet flush.
fn free_angles(outline: &Polygon) -> Vec<Angle> {
    let longest = outline.edges().map(|edge| edge.vector()).max_by(|a, b| a.length().total_cmp(&b.length()));
    let starts = [Angle::ZERO, outline.narrowest().1].into_iter().chain(longest.map(|edge| -Angle::of(edge)));
    starts.flat_map(quarter_turns).collect()
}

/// Whether a quarter turn (4), a half turn (2) or only a full turn (1) maps the outline onto itself.
fn symmetry(outline: &Polygon) -> usize {
    let ring = outline.outer();
    let slack = 1e-9 * outline.bounds().size().length();
    let repeats = |&order: &usize| {
        let turn = Angle::degrees(360.0 / order as f64).direction();
        let onward = ring.iter().cycle().skip(ring.len() / order);
        ring.iter().zip(onward).all(|(vertex, image)| vertex.turned(turn).distance(*image) <= slack)
    };
    [4, 2].into_iter().find(repeats).filter(|_| outline.holes().is_empty()).unwrap_or(1)
}
