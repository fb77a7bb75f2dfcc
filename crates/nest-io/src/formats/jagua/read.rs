use std::collections::HashMap;

use nest_geom::Angle;
use nest_stock::{Job, Layout, Leftover, Part, PartId, Placement, Sheet, Stock, StockId, Zone};

use super::file::{Bin, Container, Instance, Item, LeftoverName, Solution, Versioned};
use super::orientation::{read_pose, read_rules};
use super::shapes::{bin_outline, one_polygon, points, polygons, unknown_members};
use crate::error::{Error, Result};
use crate::formats::json::{not_understood, parse_json};
use crate::formats::version::LATEST;
use crate::formats::{Contents, Ids};
use crate::mend;

/// A stated density may be off by this much, which allows for files in single precision.
const DENSITY_TOLERANCE: f64 = 2e-4;
/// Parts may pass a stated length by this share of the roll's width, as they may any edge in the exact check.
const LENGTH_TOLERANCE: f64 = 1e-6;

pub(crate) fn read(text: &str) -> Result<Contents> {
    let (file, unknown): (Instance, _) = parse_json(text).map_err(|cause| {
        let version = serde_json::from_str::<Versioned>(text).ok().map(|file| file.nest.version);
        version.and_then(|version| Error::check_version(version, LATEST).err()).unwrap_or(Error::malformed(cause))
    })?;
    file.nest.as_ref().map_or(Ok(()), |settings| Error::check_version(settings.version, LATEST))?;
    let mut warnings: Vec<String> = unknown.into_iter().chain(further_unknown(&file)).collect();
    let (parts, turns) = file.items.iter().map(|item| part(item, &mut warnings)).collect::<Result<_>>()?;
    let stated_length = file.solution.as_ref().and_then(|solution| solution.strip_width);
    let stocks: Vec<CutStock> = match file.strip_height {
        Some(_) if !file.bins.is_empty() => return Err(Error::malformed("it has both `strip_height` and `bins`")),
        Some(width) => vec![CutStock { stock: Stock::roll(width), length: stated_length }],
        None => file.bins.iter().map(|bin| stock(bin, &mut warnings)).collect::<Result<_>>()?,
    };
    let mut job = Job::new(file.name, parts, stocks.iter().map(|cut| cut.stock.clone()).collect());
    (job.spacing, job.margin) = file.min_item_separation.map_or((0.0, 0.0), |gap| (gap, gap));
    if let Some(settings) = file.nest {
        job.source = settings.source;
        job.spacing = settings.spacing;
        job.margin = settings.margin;
        job.kerf = settings.kerf.unwrap_or(0.0);
        job.common_cuts = settings.common_cuts;
        job.leftover = match settings.leftover {
            None | Some(LeftoverName::End) => Leftover::End,
            Some(LeftoverName::Side) => Leftover::Side,
            Some(LeftoverName::Corner) => Leftover::Corner,
        };
    }
    let ids = Ids {
        items: file.items.iter().map(|item| item.id).collect(),
        bins: file.bins.iter().map(|bin| bin.id).collect(),
        turns,
    };
    let items = Index::new("item", &ids.items)?;
    let bins = Index::new("bin", &ids.bins)?;
    let mut contents = Contents { warnings, ids, ..Contents::new(job) };
    if let Some(solution) = file.solution {
        let sheet = |container, stock| sheet(container, stock, &items, &contents.ids.turns);
        let sheets = match (&solution.layout, &solution.layouts, file.strip_height) {
            (Some(strip), _, Some(_)) => vec![sheet(strip, 0)?],
            (_, Some(sheets), None) => {
                sheets.iter().map(|used| sheet(used, bins.find(used.container_id)?)).collect::<Result<_>>()?
            }
            _ => return Err(Error::malformed("a strip's solution has a `layout`, and that of bins has `layouts`")),
        };
        let layout = Layout::new(sheets);
        contents.misstatements = misstatements(&contents.job, &layout, &stocks, &solution);
        contents.layout = Some(layout);
    }
    Ok(contents)
}

/// A stock, and for a roll the length that the file says is used.
struct CutStock {
    stock: Stock,
    length: Option<f64>,
}

struct Index {
    what: &'static str,
    positions: HashMap<u64, usize>,
}

impl Index {
    fn new(what: &'static str, ids: &[u64]) -> Result<Self> {
        let mut positions = HashMap::new();
        match ids.iter().enumerate().find(|&(position, &id)| positions.insert(id, position).is_some()) {
            Some((_, id)) => Err(Error::malformed(format!("two {what}s have the id {id}"))),
            None => Ok(Self { what, positions }),
        }
    }

    fn find(&self, id: u64) -> Result<usize> {
        let lacking = || Error::malformed(format!("the solution uses {} {id}, which the instance lacks", self.what));
        self.positions.get(&id).copied().ok_or_else(lacking)
    }
}

/// A warning of the members that are taken in only to be named.
fn further_unknown(file: &Instance) -> Option<String> {
    let of_bins = file.bins.iter().flat_map(|bin| bin.zones.iter().map(|zone| &zone.shape).chain([&bin.shape]));
    let shapes = file.items.iter().map(|item| &item.shape).chain(of_bins);
    let of_shapes = shapes.flat_map(unknown_members).map(|name| format!("shape.data.{name:.40}"));
    let has_zones = file.items.iter().any(|item| item.zones.as_ref().is_some_and(|zones| !zones.is_empty()));
    not_understood(of_shapes.chain(has_zones.then(|| "items.zones".into())).collect())
}

/// Also returns how it was turned.
fn part(item: &Item, warnings: &mut Vec<String>) -> Result<(Part, Angle)> {
    let name = item.name.clone().unwrap_or_else(|| format!("item {}", item.id));
    let owner = format!("part \"{name}\"");
    let mut outline = one_polygon(&owner, &item.shape, warnings)?;
    if !item.holes.is_empty() {
        let holes = outline.holes().iter().cloned().chain(item.holes.iter().map(points)).collect();
        outline = mend::polygon(&owner, outline.outer().to_vec(), holes, warnings)?;
    }
    let mut part = Part::new(name, outline).with_quantity(item.demand);
    part.priority = item.priority.unwrap_or(0);
    part.value = item.value;
    part.material.clone_from(&item.material);
    part.garment = item.garment.clone().map(Into::into);
    part.min_quality = item.min_quality;
    let turn = read_rules(item, &mut part, warnings).map_err(|error| error.at(owner))?;
    Ok((part, turn))
}

fn stock(bin: &Bin, warnings: &mut Vec<String>) -> Result<CutStock> {
    let owner = format!("bin {}", bin.id);
    let (outline, flaws) = bin_outline(&owner, &bin.shape, warnings)?;
    let size = outline.bounds().size();
    let length = bin.roll.then_some(size.x);
    let mut stock = if bin.roll { Stock::roll(size.y) } else { Stock::sheet(outline) }.with_name(&bin.name);
    stock.count = u32::try_from(bin.stock).ok().filter(|_| !bin.unlimited);
    let price = bin.exact_cost.or(bin.cost.as_ref().and_then(|cost| cost.as_f64())).filter(|_| !bin.priced_by_area);
    stock.cost = price.map(|price| price / length.unwrap_or(1.0));
    stock.zones = flaws;
    for zone in &bin.zones {
        let shapes = polygons(&format!("a zone of {owner}"), &zone.shape, warnings)?;
        stock.zones.extend(shapes.into_iter().map(|shape| Zone::new(shape, zone.quality)));
    }
    Ok(CutStock { stock, length })
}

fn sheet(container: &Container, stock: usize, items: &Index, turns: &[Angle]) -> Result<Sheet> {
    let placements = container.placed_items.iter().map(|placed| {
        let part = items.find(placed.item_id)?;
        let placement = Placement::new(PartId(part), read_pose(&placed.transformation, turns[part]));
        Ok(if placed.pinned { placement.pinned() } else { placement })
    });
    Ok(Sheet::new(StockId(stock), placements.collect::<Result<_>>()?))
}

fn misstatements(job: &Job, layout: &Layout, stocks: &[CutStock], solution: &Solution) -> Vec<String> {
    let mut found = Vec::new();
    let mut part_area = 0.0;
    let mut stock_area = 0.0;
    for sheet in &layout.sheets {
        let CutStock { stock, length } = &stocks[sheet.stock.0];
        let used = sheet.used_length(job);
        let stated = length.unwrap_or(used);
        if used > stated + LENGTH_TOLERANCE * stock.bounds().size().y {
            found.push(format!("the file states a length of {stated}, but the layout needs {used}"));
        }
        part_area += sheet.part_area(job);
        stock_area += stock.area(stated);
    }
    let actual = if stock_area > 0.0 { part_area / stock_area } else { 0.0 };
    if let Some(stated) = solution.density.filter(|stated| (stated - actual).abs() > DENSITY_TOLERANCE) {
        found.push(format!("the file states {:.2}%, but the layout holds {:.2}%", 100.0 * stated, 100.0 * actual));
    }
    found
}
