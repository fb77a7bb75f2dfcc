//! The check of one part against its stock.

use nest_geom::BoxTree;

use super::region::{Boundary, Region};
use crate::Stock;

pub(super) enum StockFault {
    OffStock,
    InMargin,
    /// With the zone's quality.
    OnZone(u32),
}

pub(super) struct StockBoundaries<'a> {
    stock: &'a Stock,
    outline: Option<Boundary>,
    zones: Vec<Boundary>,
    zone_tree: BoxTree,
}

impl<'a> StockBoundaries<'a> {
    pub fn new(stock: &'a Stock) -> Self {
        Self {
            stock,
            outline: stock.outline().map(Boundary::whole),
            zones: stock.zones.iter().map(|zone| Boundary::whole(&zone.shape)).collect(),
            zone_tree: BoxTree::new(stock.zones.iter().map(|zone| zone.shape.bounds())),
        }
    }

    /// Reports each fault of a part's `core`.
    pub fn check(&self, core: &Region<'_>, margin: f64, min_quality: Option<u32>, mut report: impl FnMut(StockFault)) {
        let outline = self.outline.as_ref().map(Boundary::region);
        let bounds = outline.map_or_else(|| self.stock.bounds(), |outline| outline.bounds);
        if !bounds.covers(&core.bounds) || outline.is_some_and(|outline| !outline.surrounds(core)) {
            report(StockFault::OffStock);
        } else if !bounds.covers(&core.bounds.grown(margin))
            || outline.is_some_and(|outline| margin > 0.0 && outline.edges_within(core, margin))
        {
            report(StockFault::InMargin);
        }
        self.zone_tree.each_meeting(&core.bounds, |index| {
            let zone = &self.stock.zones[index];
            if zone.blocks(min_quality) && self.zones[index].region().meets(core) {
                report(StockFault::OnZone(zone.quality));
            }
        });
    }
}
