//! From inputs and settings to an order.

use nest_geom::Polygon;
use nest_guillotine::{Item, Order, Supply};
use nest_io::{Document, Input};
use nest_stock::{Job, Part, Stock};

use super::OrderOptions;
use crate::error::{Error, Result};
use crate::guillotine::summary::name;
use crate::guillotine::{inputs, layout};
use crate::run::Run;
use crate::solve::warn_of_prices;
use crate::{Warning, load};

/// A valid order, and the same as a job with its drawings: a part for each item, and a stock for each supply.
pub fn order(run: &Run<'_>, inputs: &[Input], options: &OrderOptions) -> Result<(Order, Document)> {
    let settings = run.settings;
    let mut given = inputs::order(run, inputs)?;
    load::set_stock(run, &mut given)?;
    if given.stocks.is_empty() {
        return Err(Error::BadSettings("say what to cut from: --sheet LENGTHxWIDTH or --stock FILE".into()));
    }
    warn_of_prices(run, &given);
    let stocks: Vec<Stock> = given.stocks.iter().zip(1..).map(plain_sheet).collect::<Result<_>>()?;
    let mut order = Order::new(given.parts.iter().map(item).collect(), stocks.iter().map(supply).collect());
    order.kerf = settings.kerf.or(settings.spacing).unwrap_or(given.kerf.max(given.spacing));
    order.margin = settings.margin.unwrap_or(given.margin);
    order.stages = options.stages;
    order.validate().map_err(|cause| Error::in_inputs(inputs, cause))?;
    warn_of_misfits(run, &order);

    let part = |(item, given): (&Item, Part)| {
        let part = layout::part(&item.blank, item.quantity, given.artwork);
        let mut part = part.map_err(|cause| Error::in_inputs(inputs, cause))?;
        part.material = given.material;
        Ok(part)
    };
    let parts = order.items.iter().zip(given.parts).map(part).collect::<Result<_>>()?;
    let mut document =
        Document::new(Job::new(given.name, parts, stocks).with_spacing(order.kerf).with_margin(order.margin));
    document.writing = settings.writing;
    Ok((order, document))
}

fn item(part: &Part) -> Item {
    let mut item = Item::new(inputs::blank(part), part.quantity);
    item.priority = part.priority;
    item
}

fn supply(stock: &Stock) -> Supply {
    let size = stock.bounds().size();
    let mut supply = Supply::new(size.x, size.y).with_cost(stock.price(size.x));
    supply.count = stock.count;
    supply
}

/// The stock of this number with a corner at the origin, if it is a rectangle without flaws.
fn plain_sheet((stock, number): (&Stock, usize)) -> Result<Stock> {
    let bounds = stock.bounds();
    let is_plain = |outline: &&Polygon| stock.zones.is_empty() && outline.area() >= bounds.area() * (1.0 - 1e-9);
    let rectangle =
        stock.outline().filter(is_plain).and_then(|_| Polygon::rectangle(bounds.size().x, bounds.size().y).ok());
    let Some(rectangle) = rectangle else {
        let name = if stock.name.is_empty() { number.to_string() } else { format!("\"{:.60}\"", stock.name) };
        let advice = "edge-to-edge cuts need one; `nest solve` takes any stock";
        return Err(Error::BadInput(format!("stock {name} is not a rectangular sheet without flaws, and {advice}")));
    };
    let mut sheet = Stock::sheet(rectangle).with_name(&stock.name);
    sheet.count = stock.count;
    sheet.cost = stock.cost;
    Ok(sheet)
}

fn warn_of_misfits(run: &Run<'_>, order: &Order) {
    let bare = Order::new(Vec::new(), Vec::new()).with_margin(order.margin);
    let sheets: Vec<_> = order.supplies.iter().map(|supply| bare.problem(supply)).collect();
    for Item { blank, .. } in &order.items {
        if !sheets.iter().any(|sheet| sheet.fits(blank)) {
            let turning = blank.clone().with_turning(true);
            let fits_turned = sheets.iter().any(|sheet| sheet.fits(&turning));
            run.warn(Warning::OversizeBlank { blank: name(blank), fits_turned });
        }
    }
}
