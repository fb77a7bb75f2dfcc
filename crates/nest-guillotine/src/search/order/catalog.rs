//! The order as the search sees it. A tile's value is the area of its blanks' boxes, each with its kerf.

use crate::search::plan::Plan;
use crate::search::size::Size;
use crate::search::tiles::{Tile, Tiles};
use crate::{Axis, GuillotineError, Order, Problem, Supply};

pub(super) struct Catalog<'a> {
    pub order: &'a Order,
    /// With a sheet that is as long as the longest and as wide as the widest.
    pub problem: Problem,
    pub tiles: Tiles,
    /// For each item, the ways that it may lie. Each is a single blank, or strips of two, three and more.
    pub lies: Vec<Vec<Vec<Plan>>>,
    /// For each item, the area of its box.
    pub areas: Vec<f64>,
    /// For each item, what is ordered, or none if no sheet takes it.
    pub quantities: Vec<u32>,
    /// For each supply, the room inside its margins, with one kerf.
    pub rooms: Vec<Size>,
    pub most_stages: u32,
}

impl<'a> Catalog<'a> {
    /// The order must be valid.
    pub fn new(order: &'a Order) -> Result<Self, GuillotineError> {
        let longest = |side: fn(&Supply) -> f64| order.supplies.iter().map(side).fold(0.0, f64::max);
        let shortest = order.supplies.iter().map(|supply| supply.length.min(supply.width)).fold(f64::MAX, f64::min);
        let problem = order.problem(&Supply::new(longest(|supply| supply.length), longest(|supply| supply.width)));
        let mut tiles = Tiles::none(&problem, &Problem::new(shortest, shortest, Vec::new()));
        let room = |supply| tiles.with_kerf(&problem, order.bare_sheet(supply).usable().size());
        let rooms: Vec<Size> = order.supplies.iter().map(room).collect();
        let mut areas = Vec::new();
        let mut lies = Vec::new();
        for (index, item) in order.items.iter().enumerate() {
            let area = tiles.with_kerf(&problem, item.blank.size()).area();
            let first = tiles.all.len();
            tiles.add_blank(&problem, index, item.quantity)?;
            for tile in &mut tiles.all[first..] {
                tile.size = tile.true_size;
                tile.value = area * f64::from(tile.count);
            }
            let alike = tiles.all[first..].chunk_by(|a, b| (a.turned, a.step) == (b.turned, b.step));
            lies.push(alike.map(|strips| strips.iter().map(Plan::tile).collect()).collect());
            areas.push(area);
        }
        let most_stages = order.stages.unwrap_or(u32::MAX);
        let mut catalog = Self { order, problem, tiles, lies, areas, quantities: Vec::new(), rooms, most_stages };
        let on_hand = || (0..order.supplies.len()).filter(|&supply| catalog.count(supply) > 0);
        let quantity = |item: usize| match on_hand().any(|supply| catalog.takes(supply, item)) {
            true => order.items[item].quantity,
            false => 0,
        };
        catalog.quantities = (0..order.items.len()).map(quantity).collect();
        Ok(catalog)
    }

    /// Whether one of the item can be cut from an empty sheet.
    pub fn takes(&self, supply: usize, item: usize) -> bool {
        let room = self.rooms[supply];
        let spans = |size: Size| Axis::BOTH.iter().any(|&axis| size[axis] == room[axis]);
        self.lies[item].iter().any(|lie| lie[0].size.fits(room) && (self.most_stages > 1 || spans(lie[0].size)))
    }

    pub fn cost(&self, supply: usize) -> f64 {
        self.order.supplies[supply].cost
    }

    pub fn count(&self, supply: usize) -> u32 {
        self.order.supplies[supply].count.unwrap_or(u32::MAX)
    }

    /// No layout of the item takes less room than this for each blank, since strips interlock.
    pub fn least_area(&self, item: usize) -> f64 {
        let each = |plan: &Plan| self.areas[item] * plan.size.area() / plan.value;
        self.lies[item].iter().filter_map(|lie| lie.last()).map(each).fold(self.areas[item], f64::min)
    }

    /// A tile that has been given another value or a rounded size, as it was.
    pub fn restored(&self, tile: &Tile) -> Plan {
        Plan::tile(&Tile { size: tile.true_size, value: self.areas[tile.blank] * f64::from(tile.count), ..*tile })
    }
}
