use nest_geom::Rect;
use nest_stock::Bay;

use super::ids::ItemId;
use crate::search::ids::IdRange;

/// The bays of one stock, which are alike.
pub(crate) struct Supply<'a> {
    /// The first of them.
    pub bay: &'a Bay,
    pub count: usize,
    /// A bay's box in its own frame, which starts at the origin.
    pub room: Rect,
    /// The items of its obstacles.
    pub obstacles: IdRange<ItemId>,
}

impl Supply<'_> {
    pub fn is_roll(&self) -> bool {
        self.room.max.x.is_infinite()
    }

    pub fn is_plain(&self) -> bool {
        self.obstacles.is_empty()
    }

    pub fn has_pins(&self) -> bool {
        !self.bay.pins.is_empty()
    }

    /// What it costs to use it up to `end`. Stock under pinned parts is paid for already.
    pub fn price(&self, end: f64) -> f64 {
        match self.is_roll() {
            true => self.bay.price * (end - self.bay.pinned_reach.x).max(0.0),
            false if self.has_pins() => 0.0,
            false => self.bay.price,
        }
    }

    /// The area of the sheet, or of the roll up to `end`.
    pub fn area(&self, end: f64) -> f64 {
        if self.is_roll() { self.bay.area * end } else { self.bay.area }
    }

    /// The price of a unit of area.
    pub fn rate(&self) -> f64 {
        self.price(1.0) / self.area(1.0)
    }
}
