//! From the job's layouts to nests, and back.

use nest_stock::Layout;

use super::bodies::body::Body;
use super::bodies::catalog::{Catalog, spell_out};
use super::bodies::scene::Scene;
use super::nest::{Nest, Sheet};

impl Nest {
    /// The parts of a sheet whose stock is not on hand stay unplaced.
    pub fn from_layout(catalog: &Catalog<'_>, layout: &Layout) -> Self {
        let mut nest = Self::empty(catalog);
        let (mut spare, mut missing) = (nest.spare(), catalog.tally(nest.unplaced.drain(..)));
        for laid in &layout.sheets {
            let mut on_hand = (0..spare.len()).filter(|&supply| spare[supply] > 0);
            let shapes_on =
                |supply: usize| Some((supply, catalog.strip.shapes_on(catalog.supplies[supply].bay, laid)?));
            let Some((supply, shapes)) = on_hand.find_map(shapes_on) else { continue };
            let mut sheet = Sheet::new(catalog, supply);
            sheet.scene.set_parts(shapes.iter().map(|(kind, pose)| Body::at_pose(catalog, *kind, pose)));
            sheet.kinds().for_each(|kind| missing[kind] -= 1);
            spare[supply] -= 1;
            nest.add(sheet);
        }
        nest.unplaced = spell_out(missing);
        nest.tidy(catalog);
        nest
    }

    /// The job's layout, with `last` in place of the last sheet's scene.
    pub fn layout(&self, catalog: &Catalog<'_>, last: Option<&Scene>) -> Layout {
        self.layout_of(catalog, self.patterns(catalog, last))
    }

    /// Each sheet once, as one of the job's.
    pub fn patterns(&self, catalog: &Catalog<'_>, last: Option<&Scene>) -> Vec<nest_stock::Sheet> {
        let scenes = self.sheets.iter().enumerate().map(|(index, sheet)| {
            let scene = last.filter(|_| index + 1 == self.sheets.len()).unwrap_or(&sheet.scene);
            let shapes = scene.parts().iter().map(|body| (body.kind, body.pose(catalog)));
            catalog.strip.sheet(catalog.supplies[sheet.supply].bay, shapes)
        });
        scenes.collect()
    }

    /// The job's layout with one of `patterns` for each of the sheets. Sheets with pins keep their order at the front.
    pub fn layout_of(&self, catalog: &Catalog<'_>, patterns: Vec<nest_stock::Sheet>) -> Layout {
        let mut sheets: Vec<(usize, nest_stock::Sheet)> = Vec::new();
        for (sheet, pattern) in self.sheets.iter().zip(patterns) {
            sheets.extend(std::iter::repeat_n((sheet.supply, pattern), sheet.repeats));
        }
        for (index, supply) in catalog.supplies.iter().enumerate().filter(|(_, supply)| supply.has_pins()) {
            if self.sheets.iter().all(|sheet| sheet.supply != index) {
                sheets.push((index, catalog.strip.sheet(supply.bay, std::iter::empty())));
            }
        }
        sheets.sort_by_key(|&(index, _)| {
            let supply = &catalog.supplies[index];
            (supply.is_roll(), if supply.has_pins() { index } else { usize::MAX })
        });
        Layout::new(sheets.into_iter().map(|(_, sheet)| sheet).collect())
    }
}
