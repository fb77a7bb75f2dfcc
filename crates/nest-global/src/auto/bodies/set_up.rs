//! Makes the catalog from the strip.

use nest_geom::{Angle, Point, Polygon, Pose, Rect};
use nest_stock::{Bay, Shape, Strip, Zone};
use rayon::prelude::*;
use typed_index_collections::TiVec;

use super::catalog::Catalog;
use super::geometry::Geometry;
use super::ids::{ItemId, OrientationId};
use super::item::{Item, ListedAngle, Orientation};
use super::supply::Supply;
use crate::auto::tuning;
use crate::search::ids::IdRange;
use crate::search::starting_angles::{Side, distinct_rooms, sides};

impl<'a> Catalog<'a> {
    pub fn new(strip: &'a Strip) -> Self {
        let unit = strip.unit();
        let holds_few = |bay: &Bay| bay.obstacles.is_empty() && bay.bounds.area() < tuning::FEW_PARTS * unit * unit;
        let detail = if strip.all_bays().all(holds_few) { tuning::FINE_DETAIL } else { tuning::DETAIL.get() };
        let mut catalog = Self {
            strip,
            unit,
            tolerance: strip.tolerance(),
            detail: unit * detail,
            box_fullness: 0.0,
            pieces: strip.pieces().iter().copied().map(ItemId).collect(),
            items: TiVec::new(),
            geometries: TiVec::new(),
            orientations: TiVec::new(),
            supplies: TiVec::new(),
        };
        let rooms = distinct_rooms(strip);
        let sides: Vec<Vec<(Side, Geometry)>> =
            strip.shapes().par_iter().map(|shape| catalog.prepared_sides(shape, &rooms)).collect();
        for (shape, sides) in strip.shapes().iter().zip(sides) {
            catalog.add_part(shape, sides);
        }
        catalog.add_supplies();
        catalog.box_fullness = catalog.measure_box_fullness();
        catalog
    }

    fn prepared_sides(&self, shape: &Shape, rooms: &[Point]) -> Vec<(Side, Geometry)> {
        let prepare = |side: Side| {
            let geometry = Geometry::new(&side.outline, side.mirrored, self.unit, self.detail, self.tolerance);
            (side, geometry)
        };
        sides(shape, rooms).map(prepare).collect()
    }

    fn add_part(&mut self, shape: &Shape, sides: Vec<(Side, Geometry)>) {
        let item = self.items.next_key();
        let first_geometry = self.geometries.next_key();
        let first_orientation = self.orientations.next_key();
        let mut distinct: Vec<(Polygon, Rect)> = Vec::new();
        let mut angles = Vec::new();
        for (side, geometry) in sides {
            let geometry = self.geometries.push_and_get_key(geometry);
            for angle in side.angles {
                let turned = side.outline.placed(&Pose::new(Point::ZERO, angle));
                let extent = turned.bounds();
                let slack = 1e-3 * self.tolerance;
                let is_twin = |(other, bounds): &(Polygon, Rect)| {
                    bounds.grown(slack).covers(&extent) && coincide(other, &turned, slack)
                };
                let twin = distinct.iter().position(is_twin);
                let orientation = OrientationId(first_orientation.0 + twin.unwrap_or(distinct.len()));
                angles.push(ListedAngle { geometry, angle, orientation });
                if twin.is_none() {
                    self.orientations.push(Orientation { item, geometry, angle, extent });
                    distinct.push((turned, extent));
                }
            }
        }
        self.items.push(Item {
            area: shape.area,
            footprint: shape.outline.area(),
            worth: shape.worth,
            orientations: IdRange::new(first_orientation, self.orientations.next_key()),
            geometries: IdRange::new(first_geometry, self.geometries.next_key()),
            angles,
            has_play: shape.rotation.has_play(),
            priority: shape.priority,
            narrowest: shape.outline.narrowest().0,
            min_quality: shape.min_quality,
            zone: None,
        });
    }

    fn add_supplies(&mut self) {
        for bay in self.strip.all_bays() {
            if let Some(supply) = self.supplies.last_mut().filter(|supply| supply.bay.is_like(bay)) {
                supply.count += 1;
                continue;
            }
            let first_obstacle = self.items.next_key();
            for zone in &bay.obstacles {
                self.add_obstacle(zone, bay.bounds.min);
            }
            let obstacles = IdRange::new(first_obstacle, self.items.next_key());
            let room = Rect::new(Point::ZERO, bay.bounds.size());
            self.supplies.push(Supply { bay, count: 1, room, obstacles });
        }
        self.supplies.sort_by(|a, b| a.rate().total_cmp(&b.rate()));
    }

    fn add_obstacle(&mut self, zone: &Zone, origin: Point) {
        let outline = zone.shape.shifted(-origin);
        let mut prepared = Geometry::new(&outline, false, self.unit, self.detail, self.tolerance);
        prepared.bulk = prepared.bulk.clamp(0.3, 4.0);
        let geometry = self.geometries.push_and_get_key(prepared);
        let as_it_lies =
            Orientation { item: self.items.next_key(), geometry, angle: Angle::ZERO, extent: outline.bounds() };
        let orientation = self.orientations.push_and_get_key(as_it_lies);
        self.items.push(Item {
            area: outline.area(),
            footprint: outline.area(),
            worth: 0.0,
            orientations: IdRange::only(orientation),
            geometries: IdRange::only(geometry),
            angles: Vec::new(),
            has_play: false,
            priority: 0,
            narrowest: 0.0,
            min_quality: None,
            zone: Some(zone.clone()),
        });
    }

    fn measure_box_fullness(&self) -> f64 {
        let mut filled = 0.0;
        let mut boxed = 0.0;
        for run in self.pieces.chunk_by(ItemId::eq) {
            let item = &self.items[run[0]];
            let copies = run.len() as f64;
            let boxes = item.orientations.iter().map(|id| self.orientations[id].extent.area());
            filled += item.footprint * copies;
            boxed += boxes.fold(f64::INFINITY, f64::min) * copies;
        }
        filled / boxed
    }
}

/// Whether two outlines without holes have the same vertices, as those of a symmetric shape do.
fn coincide(first: &Polygon, second: &Polygon, slack: f64) -> bool {
    let ours = first.outer();
    let theirs = second.outer();
    let matches_from =
        |start: usize| (0..ours.len()).all(|index| ours[index].distance(theirs[(start + index) % ours.len()]) <= slack);
    first.holes().is_empty() && ours.len() == theirs.len() && (0..ours.len()).any(matches_from)
}
