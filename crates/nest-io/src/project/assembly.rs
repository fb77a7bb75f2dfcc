//! A project as one job.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use nest_geom::Point;
use nest_stock::{Job, Part, Stock};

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
    /// Those of all the project's parts, each with how many are ordered.
    pub materials: Vec<(String, u64)>,
    /// The sheets of the materials that the job leaves out.
    pub(super) other_sheets: Vec<SheetEntry>,
}

impl Project {
    /// The job of the material that is shown, or of the first.
    pub fn assemble(&mut self, readings: &mut Readings) -> Result<Assembly> {
        let mut assembly = self.gather_job(readings)?;
        assembly.keep_one_material(self.material.as_deref(), &self.layout);
        Ok(assembly.with_layout(&self.layout))
    }

    /// The job of all materials.
    pub fn assemble_whole(&mut self, readings: &mut Readings) -> Result<Assembly> {
        Ok(self.gather_job(readings)?.with_layout(&self.layout))
    }

    /// Reads what has changed, and puts all together. A file that cannot be read adds nothing.
    fn gather_job(&mut self, readings: &mut Readings) -> Result<Assembly> {
        self.validate()?;
        readings.update(self)?;
        let losses = self.follow(readings);
        let document = Document::new(Job::new(self.name(readings), Vec::new(), Vec::new()));
        let mut assembly = Assembly {
            document,
            parts: Vec::new(),
            stocks: Vec::new(),
            losses,
            materials: Vec::new(),
            other_sheets: Vec::new(),
        };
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
        assembly.materials = materials(&assembly.document.job.parts);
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
    fn keep_one_material(&mut self, wanted: Option<&str>, entries: &[SheetEntry]) {
        let names = || self.materials.iter().map(|(name, _)| name.as_str());
        let chosen = names().find(|name| wanted.is_some_and(|wanted| name.eq_ignore_ascii_case(wanted)));
        let Some(material) = chosen.or(names().next()) else { return };
        let all = std::mem::take(&mut self.document.job.parts).into_iter().zip(std::mem::take(&mut self.parts));
        let (kept, others): (Vec<_>, Vec<_>) = all.partition(|(part, _)| part.is_of(material));
        (self.document.job.parts, self.parts) = kept.into_iter().unzip();
        let others: HashSet<Key> = others.into_iter().map(|(_, key)| key).collect();
        self.other_sheets = entries.to_vec();
        for sheet in &mut self.other_sheets {
            sheet.placements.retain(|placed| others.contains(&placed.part));
        }
        self.other_sheets.retain(|sheet| !sheet.placements.is_empty());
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
}

fn materials(parts: &[Part]) -> Vec<(String, u64)> {
    let mut materials: Vec<(String, u64)> = Vec::new();
    let mut places = HashMap::new();
    for part in parts {
        let place = *places.entry(part.material.to_ascii_lowercase()).or_insert(materials.len());
        if place == materials.len() {
            materials.push((part.material.clone(), 0));
        }
        materials[place].1 += u64::from(part.quantity);
    }
    materials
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
