//! A valid state of the whole job: the sheets in use, and the parts that have no place.

use std::collections::BTreeMap;

use nest_geom::{Point, Pose};
use nest_stock::Layout;

use super::ambition::Ambition;
use super::bodies::body::Body;
use super::bodies::catalog::Catalog;
use super::bodies::scene::Scene;
use crate::shortfall::Shortfall;

/// A piece of stock in use.
#[derive(Debug, Clone)]
pub(crate) struct Sheet {
    pub supply: usize,
    pub scene: Scene,
    pub ambition: Ambition,
}

impl Sheet {
    pub fn new(catalog: &Catalog<'_>, supply: usize) -> Self {
        Self { supply, scene: Scene::of_supply(catalog, &catalog.supplies[supply]), ambition: Ambition::default() }
    }

    pub fn is_roll(&self) -> bool {
        self.scene.room.max.x.is_infinite()
    }

    pub fn kinds(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.scene.parts().iter().map(|body| body.kind)
    }

    /// How many sheets, or units of a roll's length, it takes.
    fn amount(&self) -> f64 {
        if self.is_roll() { self.scene.end() } else { 1.0 }
    }

    pub fn price(&self, catalog: &Catalog<'_>) -> f64 {
        catalog.supplies[self.supply].price * self.amount()
    }

    pub fn density(&self, catalog: &Catalog<'_>) -> f64 {
        self.scene.part_area(catalog) / (catalog.supplies[self.supply].area * self.amount())
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Nest {
    /// The last one holds the remnant, so a roll is always last.
    pub sheets: Vec<Sheet>,
    /// Their kinds.
    pub unplaced: Vec<usize>,
}

impl Nest {
    /// No part placed.
    pub fn empty(catalog: &Catalog<'_>) -> Self {
        Self { sheets: Vec::new(), unplaced: catalog.strip.pieces().to_vec() }
    }

    pub fn from_arrangement(catalog: &Catalog<'_>, arrangement: &[Option<Pose>]) -> Self {
        let (strip, mut unplaced, mut by_bay) = (catalog.strip, Vec::new(), BTreeMap::new());
        let supply_of = |bay: usize| catalog.supplies.iter().position(|supply| supply.bays.contains(&bay));
        for (&kind, pose) in strip.pieces().iter().zip(arrangement) {
            let bay = pose.and_then(|pose| strip.bay_at(&pose));
            let (Some(pose), Some(bay), Some(supply)) = (pose, bay, bay.and_then(supply_of)) else {
                unplaced.push(kind);
                continue;
            };
            let body = Body::at_pose(catalog, kind, &pose.shifted(-strip.bays()[bay].bounds.min));
            by_bay.entry(bay).or_insert_with(|| Sheet::new(catalog, supply)).scene.add(body);
        }
        Self { sheets: by_bay.into_values().collect(), unplaced }
    }

    /// The job's layout, with `last` in place of the last sheet's scene.
    pub fn layout(&self, catalog: &Catalog<'_>, last: Option<&Scene>) -> Layout {
        let (strip, pieces) = (catalog.strip, catalog.strip.pieces());
        let mut next_piece: Vec<usize> =
            (0..strip.shapes().len()).map(|kind| pieces.partition_point(|&other| other < kind)).collect();
        let mut next_bay: Vec<usize> = catalog.supplies.iter().map(|supply| supply.bays.start).collect();
        let (mut arrangement, mut last_stock) = (vec![None; pieces.len()], None);
        for (index, sheet) in self.sheets.iter().enumerate() {
            let bay = &strip.bays()[next_bay[sheet.supply]];
            next_bay[sheet.supply] += 1;
            last_stock = Some(bay.stock);
            for body in last.filter(|_| index + 1 == self.sheets.len()).unwrap_or(&sheet.scene).parts() {
                let pose = body.form_pose().with_mirror(catalog.forms[body.form].mirrored);
                arrangement[next_piece[body.kind]] = Some(pose.shifted(Point::new(bay.bounds.min.x, 0.0)));
                next_piece[body.kind] += 1;
            }
        }
        let mut layout = strip.layout(&arrangement);
        if let Some(index) = layout.sheets.iter().rposition(|sheet| Some(sheet.stock) == last_stock) {
            layout.sheets[index..].rotate_left(1);
        }
        layout
    }

    /// How many pieces of each supply are not in use.
    pub fn spare(&self, catalog: &Catalog<'_>) -> Vec<usize> {
        let mut spare: Vec<usize> = catalog.supplies.iter().map(|supply| supply.bays.len()).collect();
        self.sheets.iter().for_each(|sheet| spare[sheet.supply] -= 1);
        spare
    }

    pub fn ends_in_roll(&self) -> bool {
        self.sheets.last().is_some_and(Sheet::is_roll)
    }

    pub fn add(&mut self, sheet: Sheet) {
        self.sheets.insert(self.sheets.len() - usize::from(self.ends_in_roll()), sheet);
    }

    /// Drops the empty sheets, and puts the emptiest of the others last, since it is the easiest to get rid of.
    pub fn tidy(&mut self, catalog: &Catalog<'_>) {
        self.sheets.retain(|sheet| sheet.scene.movable > 0);
        let densities = self.sheets.iter().map(|sheet| sheet.density(catalog)).enumerate().rev();
        if let Some((emptiest, _)) = densities.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| !self.ends_in_roll()) {
            self.sheets[emptiest..].rotate_left(1);
        }
    }

    pub fn price(&self, catalog: &Catalog<'_>) -> f64 {
        self.sheets.iter().map(|sheet| sheet.price(catalog)).sum()
    }

    /// The price if the last sheet were charged by its used length.
    pub fn price_used(&self, catalog: &Catalog<'_>) -> f64 {
        let refund = |last: &Sheet| last.price(catalog) * (1.0 - last.scene.end() / last.scene.room.max.x);
        self.price(catalog) - self.sheets.last().filter(|last| !last.is_roll()).map_or(0.0, refund)
    }

    /// Whether it leaves less area unplaced at the highest priority that differs, or else costs less or ends earlier.
    pub fn beats(&self, other: &Self, catalog: &Catalog<'_>) -> bool {
        let key = |nest: &Self| {
            let unplaced = nest.unplaced.iter().map(|&kind| &catalog.kinds[kind]);
            let missing = Shortfall::new(unplaced.map(|kind| (kind.priority, kind.area)));
            (missing, nest.price(catalog), nest.sheets.last().map(|sheet| sheet.scene.end()))
        };
        key(self) < key(other)
    }

    pub fn keeps_to_variants(&self) -> bool {
        self.sheets.iter().flat_map(|sheet| sheet.scene.parts()).all(|body| body.variant.is_some())
    }
}

/// By priority, and then the bulkiest first.
pub(crate) fn sort_for_placing(catalog: &Catalog<'_>, kinds: &mut [usize]) {
    let priority = |kind: usize| catalog.kinds[kind].priority;
    kinds.sort_by(|&a, &b| {
        priority(b).cmp(&priority(a)).then(catalog.bulk(b).total_cmp(&catalog.bulk(a))).then(a.cmp(&b))
    });
}
