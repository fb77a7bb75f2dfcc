use std::path::PathBuf;
use std::time::Duration;

use nest_geom::{Polygon, PolygonError};
use nest_global::Strategy;
use nest_io::{Input, Reader, Writing};
use nest_stock::{Feed, Leftover, Stock};

use crate::Split;

const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// All that a [`Nester`](crate::Nester) is told. What is `None` or empty stays as the job has it.
///
/// The usual settings have builders, and all are fields.
///
/// ```
/// use nest_shop::{Leftover, Settings, Stock};
///
/// let mut settings = Settings::new().with_stock(Stock::roll(1500.0)).with_spacing(2.0);
/// settings.leftover = Some(Leftover::Corner);
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    /// How files are understood, and how every part may turn and flip.
    pub reader: Reader,
    /// Takes only the parts of this material. Its first words will do, and then pick each material that has them.
    pub material: Option<String>,
    /// Keeps parts out of the holes of other parts.
    pub no_holes: bool,
    /// What to cut from, in place of the job's stock.
    pub stock: Vec<StockSource>,
    /// The least distance between two parts.
    pub spacing: Option<f64>,
    /// The least distance between a part and the stock's edge.
    pub margin: Option<f64>,
    /// The width of a cut. Cut files run half of it into the scrap, and a smaller spacing is raised to it.
    pub kerf: Option<f64>,
    /// Whether straight edges may lie exactly one kerf apart, and are then cut once.
    pub common_cuts: Option<bool>,
    /// The shortest edge that may do so. Unless it or the job says otherwise, that is 10.
    pub common_length: Option<f64>,
    /// Takes the gaps that are not set from the table for punching metal this many millimetres thick.
    pub thickness: Option<f64>,
    /// That table's column.
    pub feed: Feed,
    /// After the ordered parts, places as many more as fit. Unlimited sheets are then one sheet.
    pub fill: bool,
    /// The shape of what is kept of the last sheet.
    pub leftover: Option<Leftover>,
    /// An earlier layout.
    pub start: Option<Start>,
    /// How to search.
    pub strategy: Strategy,
    /// For the whole run, from reading to writing. Without it and without `steps` it is 10 seconds.
    pub time: Option<Duration>,
    /// For each thread. The same seed, steps and threads give the same layout.
    pub steps: Option<u64>,
    /// Ends the search once all parts are placed at this density over the length used, from 0 to 1.
    pub target: Option<f64>,
    /// Of all random choices.
    pub seed: u64,
    /// Zero means one for each core.
    pub threads: usize,
    /// The files to write. They are tried before the search, and hold its best layout while it runs.
    pub outputs: Vec<PathBuf>,
    /// Makes numbered files of each `.dxf`, `.svg` and `.plt` among them.
    pub split: Option<Split>,
    /// The file for what is left of the last sheet.
    pub remnant: Option<PathBuf>,
    /// How layouts are written.
    pub writing: Writing,
}

/// Stock, or where to read it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum StockSource {
    /// A sheet or a roll.
    Given(Stock),
    /// The remnants or hides in a drawing, or the stock of a job.
    Read {
        /// The drawing or the job.
        input: Input,
        /// How many there are of each.
        count: Option<u32>,
        /// The price of each.
        cost: Option<f64>,
    },
}

/// What is done with an earlier layout. Its stock and gaps serve if the job has no stock.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Start {
    /// The search goes on from it.
    Improve(Input),
    /// Its parts stay where they are, and the rest of the order is nested around them.
    Keep(Input),
}

impl Settings {
    /// The default search for 10 seconds on every core, with the job as it is, and no file written.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds unlimited sheets of this size.
    pub fn with_sheet(self, length: f64, width: f64) -> Result<Self, PolygonError> {
        Ok(self.with_stock(Stock::sheet(Polygon::rectangle(length, width)?)))
    }

    /// Adds stock.
    pub fn with_stock(mut self, stock: Stock) -> Self {
        self.stock.push(StockSource::Given(stock));
        self
    }

    /// Sets the least distance between two parts.
    pub fn with_spacing(self, spacing: f64) -> Self {
        Self { spacing: Some(spacing), ..self }
    }

    /// Sets the least distance between a part and the stock's edge.
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// Sets the width of a cut.
    pub fn with_kerf(self, kerf: f64) -> Self {
        Self { kerf: Some(kerf), ..self }
    }

    /// Looks for straight edges that can share a cut.
    pub fn with_common_cuts(self) -> Self {
        Self { common_cuts: Some(true), ..self }
    }

    /// Sets the time for the whole run.
    pub fn with_time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Limits the steps of each thread, and lifts the default time limit.
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps: Some(steps), ..self }
    }

    /// Adds a file to write.
    pub fn with_output(mut self, path: impl Into<PathBuf>) -> Self {
        self.outputs.push(path.into());
        self
    }

    /// The time that a run has. There is no limit if only steps are set.
    pub fn time_limit(&self) -> Option<Duration> {
        self.time.or(self.steps.is_none().then_some(DEFAULT_TIME))
    }
}
