//! The flags that say what to cut from.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_shop::values::{roll, sheet, stock_file};
use nest_shop::{Stock, StockSource};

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
