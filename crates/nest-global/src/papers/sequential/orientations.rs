use std::sync::OnceLock;

use nest_geom::{Point, Polygon, Pose, Rect, intersection};
use nest_stock::{Bay, Shape, Strip, Zone};
use typed_index_collections::TiVec;

use super::turns::turns;
use crate::search::ids::{IdRange, id};

/// Outlines are drawn in by this share of the strip's tolerance, so that an exact fit has a little play.
const HAIR_SHARE: f64 = 0.05;

id! {
/// An orientation's index in [`Orientations`].
OrientationId
}

pub(crate) type ByOrientation<T> = TiVec<OrientationId, T>;

/// A shape at one turn, with the lower left corner of its box at the origin.
pub(crate) struct Orientation {
    pub shape: usize,
    /// Its translation is where the centroid lies.
    pub pose: Pose,
    pub size: Point,
}

/// Every way in which a piece is tried.
pub(crate) struct Orientations<'a> {
    pub strip: &'a Strip,
    pub all: ByOrientation<Orientation>,
    of_shape: Vec<IdRange<OrientationId>>,
    cores: Vec<OnceLock<Vec<Polygon>>>,
    /// The first bay of each bay's kind of stock.
    kinds: Vec<usize>,
}

impl<'a> Orientations<'a> {
    pub fn new(strip: &'a Strip) -> Self {
        let cores = strip.shapes().iter().map(|_| OnceLock::new()).collect();
        let mut orientations = Self { strip, all: TiVec::new(), of_shape: Vec::new(), cores, kinds: Vec::new() };
        let mut distinct: Vec<usize> = Vec::new();
        for (index, bay) in strip.bays().iter().enumerate() {
            let earlier = distinct.iter().copied().find(|&other| strip.bays()[other].is_like(bay));
            if earlier.is_none() {
                distinct.push(index);
            }
            orientations.kinds.push(earlier.unwrap_or(index));
        }
        for (index, shape) in strip.shapes().iter().enumerate() {
            let turns = turns(shape, orientations.hair(), |size| {
                distinct.iter().any(|&bay| orientations.room(bay, size).is_some())
            });
            let first = orientations.all.next_key();
            orientations.all.extend(turns.into_iter().map(|(pose, bounds)| Orientation {
                shape: index,
                pose: pose.shifted(-bounds.min),
                size: bounds.size(),
            }));
            orientations.of_shape.push(IdRange::new(first, orientations.all.next_key()));
        }
        orientations
    }

    pub fn of_shape(&self, shape: usize) -> IdRange<OrientationId> {
        self.of_shape[shape]
    }

    pub fn shape(&self, orientation: OrientationId) -> &'a Shape {
        &self.strip.shapes()[self.all[orientation].shape]
    }

    pub fn hair(&self) -> f64 {
        HAIR_SHARE * self.strip.tolerance()
    }

    /// A bay that stands for all of the same stock.
    pub fn kind(&self, bay: usize) -> usize {
        self.kinds[bay]
    }

    /// How far a box of this size can move from the corner of a bay, or `None` if it does not fit.
    pub fn room(&self, bay: usize, size: Point) -> Option<Point> {
        let room = self.strip.bays()[bay].bounds.size() - size + Point::new(self.hair(), self.hair());
        (room.x >= 0.0 && room.y >= 0.0).then_some(room)
    }

    /// The orientation's outline, drawn in by a hair.
    pub fn core(&self, orientation: OrientationId) -> Vec<Polygon> {
        let Orientation { shape, pose, .. } = &self.all[orientation];
        let core = self.cores[*shape].get_or_init(|| self.drawn_in(&self.shape(orientation).outline));
        core.iter().map(|polygon| polygon.placed(pose)).collect()
    }

    /// What lies of a bay's obstacle inside the bay, drawn in by a hair and measured from the bay's corner.
    pub fn obstacle_core(&self, bay: &Bay, zone: &Zone) -> Vec<Polygon> {
        let end = Point::new(bay.bounds.max.x.min(zone.shape.bounds().max.x), bay.bounds.max.y);
        let frame = Vec::from_iter(Polygon::from_rect(&Rect::new(bay.bounds.min, end)));
        let inside = intersection(std::slice::from_ref(&zone.shape), &frame);
        inside.iter().flat_map(|polygon| self.drawn_in(&polygon.shifted(-bay.bounds.min))).collect()
    }

    fn drawn_in(&self, polygon: &Polygon) -> Vec<Polygon> {
        // The offset rounds each concave corner with several vertices, of which one is enough.
        let core: Vec<Polygon> =
            polygon.offset(-self.hair()).iter().map(|core| core.simplified_outward(self.hair() / 2.0)).collect();
        if core.is_empty() { vec![polygon.clone()] } else { core }
    }

    /// The pose on the strip of an orientation whose corner lies at `corner` of a bay.
    pub fn pose(&self, orientation: OrientationId, bay: usize, corner: Point) -> Pose {
        self.all[orientation].pose.shifted(self.strip.bays()[bay].bounds.min + corner)
    }

    /// Sorts pieces by falling priority, if the stock can run out. Equals keep their order.
    pub fn sort_by_priority(&self, pieces: &mut [usize]) {
        pieces.sort_by_key(|&piece| std::cmp::Reverse(self.priority(self.strip.pieces()[piece])));
    }

    /// A shape's priority, which counts only if the stock can run out.
    pub fn priority(&self, shape: usize) -> i32 {
        if self.strip.length().is_finite() { self.strip.shapes()[shape].priority } else { 0 }
    }

    /// All pieces that fit any stock, the largest first.
    pub fn by_falling_area(&self) -> Vec<usize> {
        let fits = |&piece: &usize| !self.of_shape(self.strip.pieces()[piece]).is_empty();
        let mut pieces: Vec<usize> = (0..self.strip.pieces().len()).filter(fits).collect();
        pieces.sort_by(|&a, &b| self.strip.shape_of(b).area.total_cmp(&self.strip.shape_of(a).area));
        pieces
    }
}
