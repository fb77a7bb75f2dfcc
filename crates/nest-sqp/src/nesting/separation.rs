//! Makes any poses a valid layout. The thesis does not say what becomes of a run that ends with overlaps.

use nest_geom::{Angle, DepthGauge, Point, Pose, Rect};
use nest_stock::Bay;

use super::Nesting;
use crate::Object;
use crate::formulation::Outline;

/// The shortest slide, in units. A part that is hooked into another has a depth, yet may have none along x.
pub(super) const SHORTEST_SLIDE: f64 = 0.05;
/// A part that finds no room on this many sheets of a kind, though they hold no parts, tries no more of them.
const MOST_EMPTY_SHEETS: usize = 8;
/// Successive multiples of this, less their whole parts, are spread evenly between 0 and 1.
const GOLDEN_SHARE: f64 = 0.618_033_988_749_895;

/// The objects that have their places, and memory for the search.
#[derive(Default)]
struct Settled {
    outlines: Vec<Outline>,
    gauge: DepthGauge,
    near: Vec<usize>,
}

/// What is in an object's way.
struct Blockage {
    /// How far along x it must go to be past it.
    slide: f64,
    by_part: bool,
}

impl Nesting<'_> {
    /// Ends all overlaps, and returns how many objects had to move for it.
    ///
    /// Objects keep their poses where they can, the high priorities and the large ones first. The others slide along
    /// the strip to the first place where they are clear, and those that are not placed try again from x = `from`.
    /// An object that finds no such place is left unplaced.
    pub fn separate(&mut self, objects: &mut [Object], from: f64) -> usize {
        let strip = self.strip;
        let shape = |object: &Object| &strip.shapes()[object.shape];
        let mut order: Vec<&mut Object> = objects.iter_mut().collect();
        order.sort_by(|a, b| shape(b).priority.cmp(&shape(a).priority).then(shape(b).area.total_cmp(&shape(a).area)));
        let mut settled = Settled::default();
        let mut moved = 0;
        // A lower priority must not hold a place that a higher one needs.
        for rank in order.chunk_by_mut(|a, b| shape(a).priority == shape(b).priority) {
            let displaced: Vec<_> = rank.iter_mut().filter(|object| !self.stays(object, &mut settled)).collect();
            moved += displaced.len();
            for object in displaced {
                let here = object.pose.translation.x;
                let starts = object.is_placed.then_some(here).into_iter().chain([from]);
                let found = starts.into_iter().find_map(|x| self.slide(object, x, &mut settled));
                object.is_placed = found.is_some();
                object.pose = found.unwrap_or(object.pose);
            }
        }
        moved
    }

    /// The index of the object that lies farthest along, of those that are not clear.
    pub(super) fn last_overlapping(&mut self, objects: &[&mut Object]) -> Option<usize> {
        let mut order: Vec<usize> = (0..objects.len()).collect();
        order.sort_by(|&a, &b| objects[a].pose.translation.x.total_cmp(&objects[b].pose.translation.x));
        let mut settled = Settled::default();
        order.retain(|&index| !self.stays(objects[index], &mut settled));
        order.pop()
    }

    /// Settles an object where it is, if it is clear there.
    fn stays(&mut self, object: &Object, settled: &mut Settled) -> bool {
        let Some(bay) = self.strip.bay_at(&object.pose).filter(|_| object.is_placed) else { return false };
        let extent = self.bodies.of(object).extent(object.pose.rotation, object.pose.mirrored);
        self.room(&self.strip.bays()[bay]).covers(&extent.shifted(object.pose.translation))
            && self.settle(object, &object.pose, settled).is_none()
    }

    /// Settles an object at the first clear place from `x` on.
    fn slide(&mut self, object: &Object, mut x: f64, settled: &mut Settled) -> Option<Pose> {
        let bays = self.strip.bays();
        let mut y = object.pose.translation.y;
        let mut empty_sheets = 0;
        let mut index = bays.partition_point(|bay| bay.bounds.max.x < x);
        while let Some(bay) = bays.get(index) {
            let Some((mut pose, extent)) = self.turn_to_fit(object, bay).filter(|_| empty_sheets < MOST_EMPTY_SHEETS)
            else {
                index += bays[index..].iter().take_while(|other| other.stock == bay.stock).count();
                empty_sheets = 0;
                continue;
            };
            let low = bay.bounds.min - extent.min;
            let high = bay.bounds.max - extent.max;
            pose.translation = Point::new(x.min(high.x).max(low.x), y.min(high.y).max(low.y));
            let mut is_empty = pose.translation.x == low.x;
            while self.room(bay).covers(&extent.shifted(pose.translation)) {
                let Some(blockage) = self.settle(object, &pose, settled) else { return Some(pose) };
                is_empty &= !blockage.by_part;
                pose.translation.x += blockage.slide;
            }
            // Another height may get past what blocked this one.
            y = ((y / self.strip.width() + GOLDEN_SHARE).rem_euclid(1.0)) * self.strip.width();
            index += 1;
            x = 0.0;
            empty_sheets += usize::from(is_empty);
            if bays.get(index).is_some_and(|next| next.stock != bay.stock) {
                empty_sheets = 0;
            }
        }
        None
    }

    fn room(&self, bay: &Bay) -> Rect {
        bay.bounds.grown(self.strip.tolerance() / 2.0)
    }

    /// The object's own turn if its box then fits the bay, or else an allowed one at which it does.
    fn turn_to_fit(&self, object: &Object, bay: &Bay) -> Option<(Pose, Rect)> {
        let shape = &self.strip.shapes()[object.shape];
        let room = bay.bounds.size();
        let fitting = |(angle, mirrored): (Angle, bool)| {
            let extent = self.bodies.of(object).extent(angle, mirrored);
            let excess = extent.size() - room;
            let pose = Pose::new(Point::ZERO, angle).with_mirror(mirrored);
            (excess.x.max(excess.y) <= self.strip.tolerance() / 4.0).then_some((pose, extent))
        };
        fitting((object.pose.rotation, object.pose.mirrored)).or_else(|| match shape.rotation.listed() {
            Some(angles) => angles.iter().flat_map(|&angle| [(angle, false), (angle, shape.mirror)]).find_map(fitting),
            None => {
                let narrowest = shape.outline.narrowest().1;
                let upright = [narrowest, narrowest + Angle::degrees(90.0), Angle::ZERO, Angle::degrees(90.0)];
                let aslant = (1..180).map(|degrees| narrowest + Angle::degrees(degrees.into()));
                upright.into_iter().chain(aslant).map(|angle| (angle, false)).find_map(fitting)
            }
        })
    }

    /// Settles an object at `pose`, unless something is in its way there.
    fn settle(&mut self, object: &Object, pose: &Pose, settled: &mut Settled) -> Option<Blockage> {
        let outline = self.bodies.of(object).placed(pose);
        let allowed = self.strip.tolerance() / 2.0;
        let Settled { outlines, gauge, near } = settled;
        // The bay's box has been tested on the true hull, which a divider would test again on the simplified ring.
        let within = Rect::around(outline.hull.iter().copied()).grown(-allowed);
        self.fixed.find(&within, self.strip.shapes()[object.shape].min_quality, near);
        let fixed = near.iter().map(|&index| (self.fixed.outline(index), self.fixed.is_part(index)));
        let others = outlines.iter().filter(|other| other.bounds.meets(&within)).map(|other| (other, true));
        let mut blockage: Option<Blockage> = None;
        for (other, is_part) in fixed.chain(others) {
            if let Some(slide) = slide_past(gauge, [other, &outline], Point::new(1.0, 0.0), allowed) {
                let slide = if slide > allowed { slide } else { SHORTEST_SLIDE * self.unit };
                let worst = blockage.get_or_insert(Blockage { slide, by_part: is_part });
                worst.slide = worst.slide.max(slide);
                worst.by_part = worst.by_part || is_part;
            }
        }
        if blockage.is_none() {
            outlines.push(outline);
        }
        blockage
    }
}

/// How far along `direction` the moving outline must go to be past the fixed one, if it is deeper in it than `allowed`.
pub(super) fn slide_past(
    gauge: &mut DepthGauge,
    [fixed, moving]: [&Outline; 2],
    direction: Point,
    allowed: f64,
) -> Option<f64> {
    let apart = DepthGauge::direction(fixed.centre, moving.centre);
    let overlaps = gauge.max_depth(&fixed.ring, &moving.ring, apart, allowed) > allowed;
    overlaps.then(|| gauge.max_depth(&fixed.ring, &moving.ring, direction, 0.0))
}
