//! The no-fit polygon and the tables of each pair of orientations, built on first use and shared by all threads.

use std::sync::OnceLock;

use nest_geom::{DistanceField, Point, Polygon, Pose, Rect, no_fit_polygon};

use super::map::Table;
use super::survey::weight_in_map;
use super::tuning;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ByItem, ByOrientation, ItemId, OrientationId};
use crate::auto::bodies::item::{Item, Orientation};

/// 1 where the mover is the pair's second orientation, and -1 where it is the first.
pub(super) type Side = f64;

pub(super) struct Pair {
    pub field: DistanceField,
    pub size_factor: f64,
}

impl Pair {
    pub fn bounds(&self, side: Side) -> Rect {
        let bounds = self.field.bounds();
        if side > 0.0 { *bounds } else { Rect::new(-bounds.max, -bounds.min) }
    }

    /// How far a mover at `offset` from the other is in it, if more than `least`, and the shortest way out.
    #[inline(always)]
    pub fn depth(&self, side: Side, offset: Point, least: f64) -> Option<(f64, Point)> {
        self.field.within(offset * side, -least).map(|nearest| (-nearest.distance, nearest.normal * side))
    }
}

pub(crate) struct Tables<'a> {
    pub(super) catalog: &'a Catalog<'a>,
    /// Each orientation less a hair, so that exact fits survive as slivers.
    outlines: ByOrientation<Polygon>,
    pitches: ByItem<f64>,
    /// What a cost of 1 is in the tables in which each item moves.
    scales: ByItem<f64>,
    pairs: Vec<OnceLock<Box<Pair>>>,
    tables: Vec<OnceLock<Table>>,
    /// Depths up to this are rounding.
    pub(super) least_depth: f64,
    /// Added to every depth, so that few deep overlaps cost less than many shallow ones.
    pub(super) constant: f64,
    /// How far two simplified outlines may reach past their boxes.
    pub(super) overhang: f64,
}

impl<'a> Tables<'a> {
    pub fn new(catalog: &'a Catalog<'a>) -> Self {
        let outline = |orientation: &Orientation| {
            let turned =
                catalog.geometries[orientation.geometry].outline.placed(&Pose::new(Point::ZERO, orientation.angle));
            <[Polygon; 1]>::try_from(turned.offset(-0.15 * catalog.tolerance)).map_or(turned, |[shrunk]| shrunk)
        };
        let pitch = |item: &Item| {
            catalog.unit / tuning::CELLS_PER_UNIT.get()
                * (item.area / (catalog.unit * catalog.unit)).powf(tuning::PITCH_POWER.get()).max(0.4)
        };
        let constant = tuning::CONSTANT.get() * catalog.unit;
        let scale = |item: &Item| {
            let geometry = &catalog.geometries[item.geometries.first()];
            let usual = geometry.bulk.powf(tuning::SIZE_POWER.get()) * (0.5 * geometry.area.sqrt() + constant);
            f64::from(u8::MAX) / (tuning::TABLE_RANGE.get() * usual)
        };
        // Only parts move.
        let slots = catalog.part_orientations().len() * catalog.orientations.len();
        Self {
            catalog,
            outlines: catalog.orientations.iter().map(outline).collect(),
            pitches: catalog.items.iter().map(pitch).collect(),
            scales: catalog.items.iter().map(scale).collect(),
            pairs: std::iter::repeat_with(OnceLock::new).take(slots).collect(),
            tables: std::iter::repeat_with(OnceLock::new).take(slots).collect(),
            least_depth: 0.05 * catalog.tolerance,
            constant,
            overhang: 2.0 * catalog.detail,
        }
    }

    /// The pitch of the tables in which `item` moves.
    pub(super) fn pitch(&self, item: ItemId) -> f64 {
        self.pitches[item]
    }

    /// The value in a map of `body` from which refining is unlikely to get below `to_beat`.
    pub(super) fn hopeless_in_map(&self, body: &Body, to_beat: f64) -> u16 {
        let rounding = tuning::ROUNDING_CELLS.get() * self.pitch(body.item) * self.catalog.bulk(body.item).sqrt();
        let cost = tuning::HOPE.get() * to_beat + rounding;
        (cost * self.scales[body.item] * f64::from(weight_in_map(1.0))) as u16
    }

    #[inline(always)]
    pub(super) fn pair(&self, fixed: OrientationId, moving: OrientationId) -> (&Pair, Side) {
        let first = fixed.min(moving);
        let second = fixed.max(moving);
        let pair = self.pairs[self.slot(first, second)].get_or_init(|| Box::new(self.build_pair(first, second)));
        (pair, if fixed <= moving { 1.0 } else { -1.0 })
    }

    #[inline(always)]
    pub(super) fn table(&self, fixed: OrientationId, moving: OrientationId) -> &Table {
        self.tables[self.slot(moving, fixed)].get_or_init(|| self.build_table(fixed, moving))
    }

    #[inline(always)]
    fn slot(&self, row: OrientationId, column: OrientationId) -> usize {
        row.0 * self.outlines.len() + column.0
    }

    fn build_pair(&self, first: OrientationId, second: OrientationId) -> Pair {
        let region = no_fit_polygon(&self.outlines[first], &self.outlines[second]);
        let edges: usize = region.iter().map(Polygon::vertex_count).sum();
        let bulk =
            |orientation: OrientationId| self.catalog.geometries[self.catalog.orientations[orientation].geometry].bulk;
        let field = DistanceField::new(&region, (tuning::CELLS_PER_EDGE.get() * edges).min(2500), 0.0);
        Pair { field, size_factor: (bulk(first) * bulk(second)).powf(tuning::SIZE_POWER.get()) }
    }

    fn build_table(&self, fixed: OrientationId, moving: OrientationId) -> Table {
        let item = self.catalog.orientations[moving].item;
        let (pair, side) = self.pair(fixed, moving);
        let pitch = self.pitch(item);
        let Rect { min, max } = pair.bounds(side);
        let first = [min.x, min.y].map(|low| (low / pitch).ceil() as i32);
        let last = [max.x, max.y].map(|high| (high / pitch).floor() as i32);
        let scale = self.scales[item];
        let ramp = tuning::RAMP.get() * pitch;
        Table::new(first, last, |column, row| {
            let found = pair.depth(side, Point::new(column.into(), row.into()) * pitch, self.least_depth);
            let cost = found.map_or(0.0, |(depth, _)| depth + self.constant * (depth / ramp).min(1.0));
            (scale * pair.size_factor * cost + 0.5) as u8
        })
    }
}

#[inline(always)]
pub(super) fn orientation_of(body: &Body) -> OrientationId {
    body.orientation.expect("this kernel is only chosen for bodies that keep to their orientations")
}
