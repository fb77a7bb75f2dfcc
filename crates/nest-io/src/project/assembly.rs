//! A project as one job.

use std::collections::HashMap;
use std::path::Path;

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Job, Layout, Part, PartId, Placement, Sheet, Stock, StockId};

use super::setup::require_size;
use super::{
    Key, Offer, PartEntry, PlacementEntry, Project, Readings, Rectangle, Rules, SheetEntry, TypedStock, likeness,
};
use crate::Document;
use crate::error::Result;
use crate::reader::{rectangle, stem, with_drawn_outline};

/// The job of a project, and where its parts and its stock come from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Assembly {
    /// The job has only the stock that is used. The layout has what is left of the project's, and is not checked.
    pub document: Document,
    /// For each of the job's parts.
    pub parts: Vec<Key>,
    /// For each of the job's stocks.
    pub stocks: Vec<Key>,
    /// Tells of the rules whose parts are gone.
    pub losses: Vec<String>,
}

impl Project {
    /// Reads what has changed, and puts all together. A file that cannot be read adds nothing.
    pub fn assemble(&mut self, readings: &mut Readings) -> Result<Assembly> {
        self.validate()?;
        readings.update(self)?;
        let losses = self.follow(readings);
        let document = Document::new(Job::new(self.name(readings), Vec::new(), Vec::new()));
        let mut assembly = Assembly { document, parts: Vec::new(), stocks: Vec::new(), losses };
        self.setup.apply_to(&mut assembly.document)?;
        for file in &self.files {
            let Some(Document { job, .. }) = readings.contribution(file.id) else { continue };
            for (index, (part, entry)) in job.parts.iter().zip(&file.parts).enumerate() {
                let part = part.clone().with_quantity(part.quantity.saturating_mul(file.times));
                assembly.add_part(Key(file.id, index), part, &entry.rules)?;
            }
            for (index, (stock, &offer)) in job.stocks.iter().zip(&file.stock).enumerate() {
                assembly.add_stock(Key(file.id, index), stock.clone(), offer)?;
            }
        }
        let reading = self.setup.reading()?;
        for rectangle in &self.rectangles {
            let mut part = rectangle.part()?;
            reading.apply_rules(&mut part);
            assembly.add_part(Key(rectangle.id, 0), part, &rectangle.rules)?;
        }
        for typed in &self.stock {
            assembly.add_stock(Key(typed.id, 0), typed.stock()?, typed.offer)?;
        }
        assembly.document.layout = Some(assembly.layout_of(&self.layout)).filter(|layout| !layout.sheets.is_empty());
        Ok(assembly)
    }

    fn name(&self, readings: &Readings) -> String {
        if !self.setup.name.trim().is_empty() {
            return self.setup.name.trim().into();
        }
        let first = self.files.iter().find(|file| !file.is_stock && readings.contribution(file.id).is_some());
        first.map_or_else(|| "project".into(), |file| stem(Path::new(&file.name)))
    }

    /// Brings the entries of each file, and the layout, in line with its reading. Tells of the rules that are lost.
    fn follow(&mut self, readings: &Readings) -> Vec<String> {
        let mut moves = HashMap::new();
        let mut losses = Vec::new();
        for file in &mut self.files {
            let Some(Document { job, .. }) = readings.contribution(file.id) else { continue };
            let ruled = |entries: &[PartEntry]| entries.iter().filter(|it| it.rules != Rules::default()).count();
            let before = ruled(&file.parts);
            moves.insert(file.id, likeness::follow(&mut file.parts, &job.parts));
            if let lost @ 1.. = before - ruled(&file.parts) {
                losses
                    .push(format!("{}: it gives other parts now, so the rules set for {lost} are dropped", file.name));
            }
            file.stock.truncate(job.stocks.len());
            file.stock.extend(job.stocks[file.stock.len()..].iter().map(Offer::of));
        }
        for sheet in &mut self.layout {
            sheet.placements.retain_mut(|PlacementEntry { part: Key(source, index), .. }| {
                let moved = moves.get(source).map_or(Some(*index), |moved| *moved.get(*index)?);
                moved.inspect(|&moved| *index = moved).is_some()
            });
        }
        losses
    }
}

impl Assembly {
    /// A layout of the job, as the project keeps it.
    pub fn entries_of(&self, layout: &Layout) -> Vec<SheetEntry> {
        entries_of(layout, |part| self.parts[part.0], |stock| self.stocks[stock.0])
    }

    fn add_part(&mut self, key: Key, part: Part, rules: &Rules) -> Result<()> {
        self.document.job.parts.push(rules.applied_to(part)?);
        self.parts.push(key);
        Ok(())
    }

    fn add_stock(&mut self, key: Key, stock: Stock, offer: Offer) -> Result<()> {
        let stock = offer.applied_to(stock)?;
        if offer.is_used {
            self.document.job.stocks.push(stock);
            self.stocks.push(key);
        }
        Ok(())
    }

    /// Without the parts and the sheets that the job lacks, or has fewer of. Pinned parts are the last to go.
    fn layout_of(&self, entries: &[SheetEntry]) -> Layout {
        let job = &self.document.job;
        let parts: HashMap<Key, PartId> = self.parts.iter().copied().zip((0..).map(PartId)).collect();
        let stocks: HashMap<Key, StockId> = self.stocks.iter().copied().zip((0..).map(StockId)).collect();
        let mut in_stock: Vec<u32> = job.stocks.iter().map(|stock| stock.count.unwrap_or(u32::MAX)).collect();
        let mut layout = Layout::default();
        for entry in entries {
            let Some(&stock) = stocks.get(&entry.stock).filter(|stock| take_one(&mut in_stock[stock.0])) else {
                continue;
            };
            let placements = entry.placements.iter().filter_map(|it| Some(it.placement(*parts.get(&it.part)?)));
            layout.sheets.push(Sheet::new(stock, placements.collect()));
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

impl Rectangle {
    fn part(&self) -> Result<Part> {
        let mut part = rectangle(size(self.length, self.width)?)?;
        if !self.name.trim().is_empty() {
            part.name = self.name.trim().into();
        }
        with_drawn_outline(&mut part);
        Ok(part)
    }
}

impl TypedStock {
    /// Its form, without the terms of its offer.
    pub fn stock(&self) -> Result<Stock> {
        require_size("a width", Some(self.width))?;
        match self.length {
            Some(length) => Ok(Stock::sheet(rectangle(size(length, self.width)?)?.outline)),
            None => Ok(Stock::roll(self.width)),
        }
    }
}

fn size(length: f64, width: f64) -> Result<Point> {
    require_size("a length", Some(length))?;
    require_size("a width", Some(width))?;
    Ok(Point::new(length, width))
}
