//! The flags that say what to cut from.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_geom::Polygon;
use nest_stock::{Job, Stock};

use crate::console::{self, figure};
use crate::exit::BadUsage;
use crate::input::Loaded;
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
    stock: Vec<StockFile>,
    /// A roll of this width, at COST for each unit of length; repeat to offer more
    #[arg(long, value_name = "WIDTH[@COST]", value_parser = roll)]
    strip: Vec<Stock>,
}

#[derive(Clone)]
struct StockFile {
    path: PathBuf,
    count: Option<u32>,
    cost: Option<f64>,
}

impl StockArgs {
    /// Gives the job the stock that the flags name, if they name any.
    pub fn apply(&self, loaded: &mut Loaded) -> Result<()> {
        let mut stocks = Vec::new();
        for file in &self.stock {
            for mut stock in loaded.read_stock(&file.path)?.stocks {
                stock.count = file.count.or(stock.count);
                stock.cost = file.cost.or(stock.cost);
                stocks.push(stock);
            }
        }
        stocks.extend(self.sheet.iter().chain(&self.strip).cloned());
        let job = &mut loaded.document.job;
        if !stocks.is_empty() {
            job.stocks = stocks;
        } else if job.stocks.is_empty() {
            return Err(
                BadUsage("say what to cut from: --sheet LENGTHxWIDTH, --stock FILE or --strip WIDTH".into()).into()
            );
        }
        if job.stocks.iter().any(|stock| stock.cost.is_some()) && job.stocks.iter().any(|stock| stock.cost.is_none()) {
            console::remark("warning", "stock without a cost is priced at its area: give every stock a cost");
        }
        Ok(())
    }
}

/// Names the drawn parts that no stock can take at any angle, since a wrong unit is the usual cause.
pub fn warn_of_oversize(job: &Job) {
    let sizes = || job.stocks.iter().map(|stock| stock.bounds().size());
    for part in job.parts.iter().filter(|part| part.artwork.is_some()) {
        let size = part.outline.bounds().size();
        let narrowest = part.outline.narrowest().0 * (1.0 - 1e-9);
        if sizes().all(|stock| narrowest > stock.x.min(stock.y) || size.x.max(size.y) > stock.length()) {
            let words = format!(
                "\"{}\" measures {} x {} mm and is larger than any stock",
                part.name,
                figure(size.x),
                figure(size.y)
            );
            console::remark("warning", format!("{words}; if that size is wrong, use --units"));
        }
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

fn stock_file(text: OsString) -> Result<StockFile, String> {
    fn split(text: &OsStr, mark: char) -> (&OsStr, Option<&str>) {
        values::path_and_suffix(text, mark).map_or((text, None), |(path, suffix)| (path.as_ref(), Some(suffix)))
    }
    let (text, cost) = split(&text, '@');
    let (path, counted) = split(text, ':');
    Ok(StockFile {
        path: path.into(),
        count: counted.map(count).transpose()?,
        cost: cost.map(values::zero_or_more).transpose()?,
    })
}

fn count(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("\"{text}\" is not a count"))
}
