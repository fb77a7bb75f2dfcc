//! The strip's shapes and obstacles, prepared once for all threads.

use nest_geom::{Point, Rect};
use nest_stock::{Shape, Strip};
use typed_index_collections::TiSlice;

use super::axis::Axis;
use super::geometry::Geometry;
use super::ids::{ByGeometry, ByItem, ByOrientation, BySupply, ItemId, OrientationId};
use super::item::{Item, Orientation};
use super::supply::Supply;

pub(crate) struct Catalog<'a> {
    pub strip: &'a Strip,
    /// The root of the mean part area: the length that all tuning constants are given in.
    pub unit: f64,
    pub tolerance: f64,
    /// How far simplified outlines may reach past the true ones.
    pub detail: f64,
    /// The share of their smallest boxes that the parts fill.
    pub box_fullness: f64,
    /// The item of each piece to place. Copies are adjacent.
    pub pieces: Vec<ItemId>,
    /// The parts, and then the obstacles.
    pub items: ByItem<Item>,
    pub geometries: ByGeometry<Geometry>,
    pub orientations: ByOrientation<Orientation>,
    /// The cheapest by area first.
    pub supplies: BySupply<Supply<'a>>,
}

impl<'a> Catalog<'a> {
    /// Whether a body of `part` must keep off a body of `other`.
    #[inline]
    pub fn collides(&self, part: ItemId, other: ItemId) -> bool {
        other.0 < self.strip.shapes().len()
            || self.items[other].zone.as_ref().is_none_or(|zone| zone.blocks(self.items[part].min_quality))
    }

    /// Whether a box of `size` goes into `room`.
    #[inline]
    pub fn fits(&self, size: Point, room: &Rect) -> bool {
        size.x <= room.size().x + self.tolerance / 2.0 && size.y <= room.size().y + self.tolerance / 2.0
    }

    /// The orientations of `item` whose boxes go into `room`.
    pub fn fitting(&self, item: ItemId, room: Rect) -> impl Iterator<Item = OrientationId> + Clone + '_ {
        self.items[item].orientations.iter().filter(move |&id| self.fits(self.orientations[id].extent.size(), &room))
    }

    /// Whether the box of some orientation of `item` goes into `room`.
    pub fn may_hold(&self, room: Rect, item: ItemId) -> bool {
        self.fitting(item, room).next().is_some()
    }

    /// Whether the box of some orientation of `item` goes into any stock.
    pub fn fits_somewhere(&self, item: ItemId) -> bool {
        self.supplies.iter().any(|supply| self.may_hold(supply.room, item))
    }

    /// The items that are parts.
    pub fn parts(&self) -> &TiSlice<ItemId, Item> {
        &self.items[..ItemId(self.strip.shapes().len())]
    }

    /// The orientations of parts, which come before those of obstacles.
    pub fn part_orientations(&self) -> &TiSlice<OrientationId, Orientation> {
        let end = self.parts().last().map_or(0, |item| item.orientations.indices().end);
        &self.orientations[..OrientationId(end)]
    }

    pub fn shape(&self, part: ItemId) -> &'a Shape {
        &self.strip.shapes()[part.0]
    }

    /// How many of each part are among `items`.
    pub fn tally(&self, items: impl IntoIterator<Item = ItemId>) -> ByItem<usize> {
        let mut counts = ByItem::from(vec![0; self.parts().len()]);
        for item in items {
            counts[item] += 1;
        }
        counts
    }

    pub fn area_of(&self, items: impl IntoIterator<Item = ItemId>) -> f64 {
        items.into_iter().map(|item| self.items[item].area).sum()
    }

    /// A length that `item` needs of `room` at its best turn.
    pub fn least_length(&self, item: ItemId, room: Rect, axis: Axis) -> f64 {
        if self.items[item].has_play {
            return self.items[item].narrowest;
        }
        let lengths = self.fitting(item, room).map(|id| axis.of(self.orientations[id].extent.size()));
        lengths.fold(f64::INFINITY, f64::min)
    }

    /// The area of the hull of `item`, in square units.
    pub fn bulk(&self, item: ItemId) -> f64 {
        self.geometries[self.items[item].geometries.first()].bulk
    }
}

/// The reverse of [`Catalog::tally`].
pub(crate) fn spell_out(counts: impl IntoIterator<Item = usize>) -> Vec<ItemId> {
    counts.into_iter().enumerate().flat_map(|(item, count)| std::iter::repeat_n(ItemId(item), count)).collect()
}
