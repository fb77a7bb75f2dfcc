//! Which pieces of stock to lay end to end, and in what order.

use nest_stock::{Job, Layout, Part, Stock, StockId};

/// Flaws and ragged edges may leave as little as one part in this many of a sheet's area usable.
const RAGGED_FACTOR: f64 = 8.0;

/// [`around`] no pins.
pub(crate) fn cheapest_first(job: &Job) -> Vec<StockId> {
    around(job, &Layout::default())
}

/// All stock that the job could need besides the sheets with pins: sheets, the cheapest by area first, and then a roll.
/// After the roll comes the stock that only a strategy that chooses can use: other rolls, and the sheets that are dearer.
///
/// At equal prices, counted sheets come first in the job's order, since they are lying around, and then the larger ones.
pub(crate) fn around(job: &Job, layout: &Layout) -> Vec<StockId> {
    let mut in_stock: Vec<usize> =
        job.stocks.iter().map(|stock| stock.count.map_or(usize::MAX, |it| it as usize)).collect();
    let with_pins = layout.sheets.iter().filter(|sheet| sheet.placements.iter().any(|placed| placed.is_pinned));
    for sheet in with_pins {
        in_stock[sheet.stock.0] -= 1;
    }
    let mut stocks: Vec<(StockId, &Stock)> = (0..).map(StockId).zip(&job.stocks).collect();
    stocks.retain(|(id, _)| in_stock[id.0] > 0);
    let lateness = |stock: &Stock| if stock.count.is_some() { f64::NEG_INFINITY } else { -stock.area(1.0) };
    stocks.sort_by(|(_, a), (_, b)| rate(a).total_cmp(&rate(b)).then(lateness(a).total_cmp(&lateness(b))));
    let (sheets, rolls): (Vec<_>, Vec<_>) = stocks.into_iter().partition(|(_, stock)| stock.outline().is_some());
    let width = |stock: &Stock| stock.bounds().size().y;
    let takes_all = |roll: &Stock| {
        let has = width(roll) * (1.0 + 1e-9) - 2.0 * job.margin;
        job.parts.iter().all(|part| part.quantity == 0 || part.least_width() <= has)
    };
    let sufficient = rolls.iter().find(|(_, roll)| takes_all(roll));
    let no_dearer = sheets.partition_point(|(_, sheet)| sufficient.is_none_or(|(_, roll)| rate(sheet) <= rate(roll)));
    let (early, late) = sheets.split_at(no_dearer);
    let roll = sufficient.or_else(|| rolls.iter().max_by(|(_, a), (_, b)| width(a).total_cmp(&width(b))));
    let roll = roll.map(|&(id, _)| id);
    let other_rolls = rolls.iter().map(|&(id, _)| id).filter(|&id| Some(id) != roll);
    let pieces =
        |&(id, sheet): &(StockId, &Stock)| std::iter::repeat_n(id, most_needed(job, sheet).min(in_stock[id.0]));
    early.iter().flat_map(pieces).chain(roll).chain(other_rolls).chain(late.iter().flat_map(pieces)).collect()
}

fn rate(stock: &Stock) -> f64 {
    stock.price(1.0) / stock.area(1.0)
}

/// Boxes in rows fill at least a quarter of a plain sheet, and a part that only fits askew may take a whole one.
fn most_needed(job: &Job, sheet: &Stock) -> usize {
    let room = sheet.bounds().grown(job.spacing / 2.0 - job.margin).size();
    let is_plain = sheet.zones.is_empty() && sheet.area(0.0) > 0.99 * sheet.bounds().area();
    let sheets_for = |part: &Part| {
        let size = part.outline.bounds().grown(job.spacing / 2.0).size();
        let share = if size.x <= room.x && size.y <= room.y { 4.0 * size.x * size.y / (room.x * room.y) } else { 1.0 };
        (share * if is_plain { 1.0 } else { RAGGED_FACTOR }).min(1.0) * f64::from(part.quantity)
    };
    let needed = job.parts.iter().map(sheets_for).sum::<f64>().ceil() as u64 + 1;
    needed.min(job.copies()) as usize
}
