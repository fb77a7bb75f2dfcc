//! The flags that say what to cut from.

use std::ffi::{OsStr, OsString};

use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_geom::Polygon;
use nest_shop::{Input, Stock, StockSource};

use crate::values::{self, Size};

#[derive(clap::Args)]
#[command(next_help_heading = "Stock (replaces the job's)")]
pub struct StockArgs {
    /// Sheets, unlimited without COUNT, priced by area without COST; repeat for more sizes
    #[arg(long, value_name = "LENGTHxWIDTH[:COUNT][@COST]", value_parser = sheet)]
    sheet: Vec<Stock>,
    /// Remnants or hides from drawings, with their flaws: one of each without COUNT
    #[arg(long, value_name = "FILE[:COUNT][@COST]", num_args = 1..)]
    #[arg(value_parser = OsStringValueParser::new().try_map(stock_file))]
    stock: Vec<StockSource>,
    /// A roll of this width, at COST for each unit of length; repeat to offer more
    #[arg(long, value_name = "WIDTH[@COST]", value_parser = roll)]
    strip: Vec<Stock>,
}

impl StockArgs {
    pub fn sources(&self) -> Vec<StockSource> {
        let given = self.sheet.iter().chain(&self.strip).cloned().map(StockSource::Given);
        self.stock.iter().cloned().chain(given).collect()
    }
}

/// Repeats `--sheet` before each further size that follows one. A flag of many values would swallow inputs too.
pub fn with_a_flag_for_each_sheet(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut spelled: Vec<OsString> = Vec::new();
    for argument in arguments {
        let follows_a_sheet = matches!(&spelled[..], [.., flag, _] if flag == "--sheet");
        if follows_a_sheet && argument.to_str().is_some_and(|text| sheet(text).is_ok()) {
            spelled.push("--sheet".into());
        }
        spelled.push(argument);
    }
    spelled
}

fn sheet(text: &str) -> Result<Stock, String> {
    let (text, cost) = split_cost(text)?;
    let (size, counted) = text.split_once(':').map_or((text, None), |(size, count)| (size, Some(count)));
    let Size { length, width } = size.parse()?;
    let mut stock = Stock::sheet(Polygon::rectangle(length, width).map_err(|cause| cause.to_string())?);
    stock.count = counted.map(count).transpose()?;
    stock.cost = cost;
    Ok(stock)
}

fn roll(text: &str) -> Result<Stock, String> {
    let (width, cost) = split_cost(text)?;
    let mut stock = Stock::roll(values::length_above_zero(width)?);
    stock.cost = cost;
    Ok(stock)
}

fn split_cost(text: &str) -> Result<(&str, Option<f64>), String> {
    let Some((before, cost)) = text.split_once('@') else { return Ok((text, None)) };
    Ok((before, Some(values::zero_or_more(cost)?)))
}

fn stock_file(text: OsString) -> Result<StockSource, String> {
    fn split(text: &OsStr, mark: char) -> (&OsStr, Option<&str>) {
        values::path_and_suffix(text, mark).map_or((text, None), |(path, suffix)| (path.as_ref(), Some(suffix)))
    }
    let (text, cost) = split(&text, '@');
    let (path, counted) = split(text, ':');
    Ok(StockSource::Read {
        input: Input::path(path),
        count: counted.map(count).transpose()?,
        cost: cost.map(values::zero_or_more).transpose()?,
    })
}

fn count(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("\"{text}\" is not a count"))
}
