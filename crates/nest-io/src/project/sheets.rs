//! Between a layout of a project's job and the sheets that the project keeps.

use std::collections::HashMap;

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Layout, PartId, Placement, Sheet, StockId};

use super::{Assembly, Key, PlacementEntry, SheetEntry};

impl Assembly {
    /// A layout of the job as the project keeps it, with the sheets of other materials.
    pub fn entries_of(&self, layout: &Layout) -> Vec<SheetEntry> {
        let own = entries_of(layout, |part| self.parts[part.0], |stock| self.stocks[stock.0]);
        [own, self.other_sheets.clone()].concat()
    }

    pub(super) fn with_layout(mut self, entries: &[SheetEntry]) -> Self {
        self.document.layout = Some(self.layout_of(entries)).filter(|layout| !layout.sheets.is_empty());
        self
    }

    /// Without the parts and the sheets that the job lacks, or has fewer of. Pinned parts are the last to go.
    fn layout_of(&self, entries: &[SheetEntry]) -> Layout {
        let job = &self.document.job;
        let parts: HashMap<Key, PartId> = self.parts.iter().copied().zip((0..).map(PartId)).collect();
        let stocks: HashMap<Key, StockId> = self.stocks.iter().copied().zip((0..).map(StockId)).collect();
        let mut in_stock = HashMap::new();
        let mut layout = Layout::default();
        for entry in entries {
            let Some(&stock) = stocks.get(&entry.stock) else { continue };
            let placements = entry.placements.iter().filter_map(|it| Some(it.placement(*parts.get(&it.part)?)));
            let sheet = Sheet::new(stock, placements.collect());
            let count = job.stocks[stock.0].count.unwrap_or(u32::MAX);
            let left = in_stock.entry((stock, sheet.material(job).to_ascii_lowercase())).or_insert(count);
            if !sheet.placements.is_empty() && take_one(left) {
                layout.sheets.push(sheet);
            }
        }
        let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        for is_pinned in [true, false] {
            for sheet in &mut layout.sheets {
                sheet.placements.retain(|it| it.is_pinned != is_pinned || take_one(&mut wanted[it.part.0]));
            }
        }
        layout.sheets.retain(|sheet| !sheet.placements.is_empty());
        layout
    }
}

fn take_one(left: &mut u32) -> bool {
    left.checked_sub(1).inspect(|&fewer| *left = fewer).is_some()
}

pub(super) fn entries_of(
    layout: &Layout,
    part_key: impl Fn(PartId) -> Key,
    stock_key: impl Fn(StockId) -> Key,
) -> Vec<SheetEntry> {
    let entry = |&Placement { part, pose, is_pinned, .. }: &Placement| PlacementEntry {
        part: part_key(part),
        translation: [pose.translation.x, pose.translation.y],
        rotation: pose.rotation.to_degrees(),
        mirrored: pose.mirrored,
        pinned: is_pinned,
    };
    let sheet = |sheet: &Sheet| SheetEntry {
        stock: stock_key(sheet.stock),
        placements: sheet.placements.iter().map(entry).collect(),
    };
    layout.sheets.iter().map(sheet).collect()
}

impl PlacementEntry {
    fn placement(&self, part: PartId) -> Placement {
        let [x, y] = self.translation;
        let pose = Pose::new(Point::new(x, y), Angle::degrees(self.rotation)).with_mirror(self.mirrored);
        let mut placement = Placement::new(part, pose);
        placement.is_pinned = self.pinned;
        placement
    }
}
