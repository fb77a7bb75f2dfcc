use nest_geom::{Angle, Point, Polygon, Pose};
use nest_stock::{Feed, Gaps, Job, Layout, Leftover, Part, PartId, Placement, Rotation, Sheet, Stock, StockId, Zone};

use super::file::{
    FeedEntry, JobFile, LeftoverEntry, PartEntry, Ring, RotationEntry, ShapeEntry, SheetEntry, StockEntry,
};
use super::options;
use crate::error::{Error, Result};
use crate::formats::{Contents, version};
use crate::{mend, rotation};

pub(crate) fn read(text: &str) -> Result<Contents> {
    // A later version may not parse, and its number is the better explanation.
    stated_version(text).map_or(Ok(()), |stated| Error::check_version(stated, version::LATEST))?;
    let file: JobFile = options().from_str(text).map_err(|cause| {
        Error::malformed(cause.code).at(format!("line {}, column {}", cause.span.start.line, cause.span.start.col))
    })?;
    Error::check_version(file.version, version::LATEST)?;
    let table = file.thickness.map(|thickness| gaps(thickness, &file.feed)).transpose()?;
    let mut warnings = Vec::new();
    let parts = file.parts.into_iter().enumerate().map(|(index, entry)| part(index, entry, &mut warnings));
    let parts = parts.collect::<Result<_>>()?;
    let stocks = file.stocks.into_iter().enumerate().map(|(index, entry)| stock(index, entry, &mut warnings));
    let mut job = Job::new(file.name, parts, stocks.collect::<Result<_>>()?);
    job.source = file.source;
    job.spacing = file.spacing.or(table.map(|gaps| gaps.spacing)).unwrap_or(0.0);
    job.margin = file.margin.or(table.map(|gaps| gaps.margin)).unwrap_or(0.0);
    job.kerf = file.kerf;
    job.common_cuts = file.common_cuts;
    job.leftover = match file.leftover {
        LeftoverEntry::End => Leftover::End,
        LeftoverEntry::Side => Leftover::Side,
        LeftoverEntry::Corner => Leftover::Corner,
    };
    let sheets = file.layout.map(|sheets| sheets.iter().map(|entry| sheet(entry, &job)).collect::<Result<_>>());
    Ok(Contents { layout: sheets.transpose()?.map(Layout::new), warnings, ..Contents::new(job) })
}

/// The version, if it is the first field, as it is in every file that we write.
fn stated_version(text: &str) -> Option<u32> {
    let code: String = text.lines().filter(|line| !line.trim_start().starts_with("//")).take(3).collect();
    let value = code.split_once('(')?.1.trim_start().strip_prefix("version")?.trim_start().strip_prefix(':')?;
    value.split(',').next()?.trim().parse().ok()
}

fn gaps(thickness: f64, feed: &FeedEntry) -> Result<Gaps> {
    let feed = match feed {
        FeedEntry::Automatic => Feed::Automatic,
        FeedEntry::HandCircles => Feed::HandCircles,
        FeedEntry::HandShapes => Feed::HandShapes,
        FeedEntry::HandRepeated => Feed::HandRepeated,
    };
    Gaps::for_thickness(thickness, feed).ok_or_else(|| Error::malformed("the thickness must be above zero"))
}

fn part(index: usize, entry: PartEntry, warnings: &mut Vec<String>) -> Result<Part> {
    let name = entry.name.unwrap_or_else(|| format!("part {index}"));
    let owner = format!("part \"{name}\"");
    let outline = polygon(&owner, entry.outline, entry.holes, warnings)?;
    let mut part = Part::new(name, outline).with_quantity(entry.quantity.unwrap_or(1));
    part.mirror = entry.mirror;
    part.priority = entry.priority;
    part.min_quality = entry.min_quality;
    part.value = entry.value;
    part.material = entry.material;
    part.garment = entry.garment.map(Into::into);
    part.rotation = match entry.rotation {
        RotationEntry::Free => Rotation::Free,
        RotationEntry::Angles(angles) => Rotation::degrees(angles),
        RotationEntry::Ranges(ends) => rotation::of_ends(ends).map_err(|error| error.at(owner))?,
    };
    Ok(part)
}

fn stock(index: usize, entry: StockEntry, warnings: &mut Vec<String>) -> Result<Stock> {
    let owner = format!("stock {index}");
    let mut stock = match entry.shape {
        ShapeEntry::Roll { width } => Stock::roll(width),
        ShapeEntry::Rectangle { length, width } => {
            Stock::sheet(Polygon::rectangle(length, width).map_err(|cause| Error::malformed(cause).at(&owner))?)
        }
        ShapeEntry::Polygon { outline, holes } => Stock::sheet(polygon(&owner, outline, holes, warnings)?),
    };
    stock.count = entry.count.or(stock.count.filter(|_| !entry.unlimited));
    stock.name = entry.name;
    stock.cost = entry.cost;
    for zone in entry.zones {
        let shape = polygon(&format!("a zone of {owner}"), zone.outline, zone.holes, warnings)?;
        stock.zones.push(Zone::new(shape, zone.quality));
    }
    Ok(stock)
}

fn sheet(entry: &SheetEntry, job: &Job) -> Result<Sheet> {
    let lacking = |what, index| Error::malformed(format!("the layout uses {what} {index}, which the job lacks"));
    job.stocks.get(entry.stock).ok_or_else(|| lacking("stock", entry.stock))?;
    let placements = entry.placements.iter().map(|placed| {
        job.parts.get(placed.part).ok_or_else(|| lacking("part", placed.part))?;
        let pose = Pose::new(placed.translation.into(), Angle::degrees(placed.rotation)).with_mirror(placed.mirrored);
        let placement = Placement::new(PartId(placed.part), pose);
        Ok(if placed.pinned { placement.pinned() } else { placement })
    });
    Ok(Sheet::new(StockId(entry.stock), placements.collect::<Result<_>>()?))
}

fn polygon(owner: &str, outline: Ring, holes: Vec<Ring>, warnings: &mut Vec<String>) -> Result<Polygon> {
    let points = |ring: Ring| ring.into_iter().map(Point::from).collect();
    mend::polygon(owner, points(outline), holes.into_iter().map(points).collect(), warnings)
}
