//! From the job's layouts to solutions, and back.

use nest_stock::{Layout, Sheet};

use super::bodies::body::Body;
use super::bodies::catalog::{Catalog, spell_out};
use super::bodies::ids::{ItemId, SupplyId};
use super::bodies::packing::Packing;
use super::solution::{SheetPattern, Solution};

impl Solution {
    /// The parts of a sheet whose stock is not on hand stay unplaced.
    pub fn from_layout(catalog: &Catalog<'_>, layout: &Layout) -> Self {
        let mut solution = Self::empty(catalog);
        let mut spare = solution.spare();
        let mut missing = catalog.tally(solution.unplaced.drain(..));
        for laid in &layout.sheets {
            let mut on_hand = spare.keys().filter(|&supply| spare[supply] > 0);
            let shapes_on =
                |supply: SupplyId| Some((supply, catalog.strip.shapes_on(catalog.supplies[supply].bay, laid)?));
            let Some((supply, shapes)) = on_hand.find_map(shapes_on) else { continue };
            let mut sheet = SheetPattern::new(catalog, supply);
            sheet.packing.set_parts(shapes.iter().map(|(item, pose)| Body::at_pose(catalog, ItemId(*item), pose)));
            for item in sheet.items() {
                missing[item] -= 1;
            }
            spare[supply] -= 1;
            solution.add(sheet);
        }
        solution.unplaced = spell_out(missing);
        solution.tidy(catalog);
        solution
    }

    /// The job's layout, with `last` in place of the last sheet's packing.
    pub fn layout(&self, catalog: &Catalog<'_>, last: Option<&Packing>) -> Layout {
        self.layout_of(catalog, self.job_sheets(catalog, last))
    }

    /// Each sheet once, as one of the job's.
    pub fn job_sheets(&self, catalog: &Catalog<'_>, last: Option<&Packing>) -> Vec<Sheet> {
        let packings = self.sheets.iter().enumerate().map(|(index, sheet)| {
            let packing = last.filter(|_| index + 1 == self.sheets.len()).unwrap_or(&sheet.packing);
            let shapes = packing.parts().iter().map(|body| (body.item.0, body.pose(catalog)));
            catalog.strip.sheet(catalog.supplies[sheet.supply].bay, shapes)
        });
        packings.collect()
    }

    /// The job's layout with one of `patterns` for each of the sheets. Sheets with pins keep their order at the front.
    pub fn layout_of(&self, catalog: &Catalog<'_>, patterns: Vec<Sheet>) -> Layout {
        let mut sheets: Vec<(SupplyId, Sheet)> = Vec::new();
        for (sheet, pattern) in self.sheets.iter().zip(patterns) {
            sheets.extend(std::iter::repeat_n((sheet.supply, pattern), sheet.repeats));
        }
        for (index, supply) in catalog.supplies.iter_enumerated().filter(|(_, supply)| supply.has_pins()) {
            if self.sheets.iter().all(|sheet| sheet.supply != index) {
                sheets.push((index, catalog.strip.sheet(supply.bay, std::iter::empty())));
            }
        }
        sheets.sort_by_key(|&(index, _)| {
            let supply = &catalog.supplies[index];
            (supply.is_roll(), if supply.has_pins() { index.0 } else { usize::MAX })
        });
        Layout::new(sheets.into_iter().map(|(_, sheet)| sheet).collect())
    }
}
