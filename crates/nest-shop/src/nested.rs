use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use nest_global::Strategy;
use nest_io::{Cutting, Document, Format, Input, Writing};
use nest_stock::{Job, Layout, Marker, Summary};
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::output::{changes, ensure_free};
use crate::run::Run;
use crate::{Report, Warning, summary};

/// A layout that has passed the exact check, with its job. It prints as the summary of `nest solve`.
#[derive(Debug, Clone)]
pub struct Nested {
    pub(crate) document: Arc<Document>,
    pub(crate) layout: Layout,
    pub(crate) has_fewest_sheets: bool,
    pub(crate) report: Report,
    pub(crate) strategy: Strategy,
    pub(crate) inputs: Vec<PathBuf>,
    cutting: OnceLock<Cutting>,
}

impl Nested {
    pub(crate) fn new(run: &Run<'_>, document: Arc<Document>, layout: Layout) -> Self {
        let report = run.report(Vec::new());
        Self { report, strategy: run.settings.strategy, inputs: run.inputs(), ..Self::of_no_run(document, layout) }
    }

    pub(crate) fn of_no_run(document: Arc<Document>, layout: Layout) -> Self {
        Self {
            document,
            layout,
            has_fewest_sheets: false,
            report: Report::default(),
            strategy: Strategy::default(),
            inputs: Vec::new(),
            cutting: OnceLock::new(),
        }
    }

    /// The job with its drawings, and how it is written.
    #[doc(hidden)]
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The same layout, to be written in another way.
    pub fn with_writing(mut self, writing: Writing) -> Self {
        if writing != self.document.writing {
            Arc::make_mut(&mut self.document).writing = writing;
            self.cutting = OnceLock::new();
        }
        self
    }

    /// The job as it was nested: with its stock and gaps, and with the copies that filling added.
    pub fn job(&self) -> &Job {
        &self.document.job
    }

    /// Where the parts go.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The layout in figures.
    pub fn summary(&self) -> Summary {
        self.layout.summary(self.job())
    }

    /// Its length and efficiency, and the cloth for each garment, if it holds a whole one.
    pub fn marker(&self) -> Option<Marker> {
        self.layout.marker(self.job())
    }

    /// What a machine does to cut it: the length of the cuts, the pierces and the travel.
    pub fn cutting(&self) -> Cutting {
        // A checked layout has no part or stock that its job lacks, which is all that could fail.
        *self.cutting.get_or_init(|| self.document.cutting(&self.layout).unwrap_or_default())
    }

    /// Whether every ordered part is placed.
    pub fn is_complete(&self) -> bool {
        self.layout.unplaced(self.job()).is_empty()
    }

    /// Whether a bound proves that no layout places all parts on fewer sheets.
    pub fn has_fewest_sheets(&self) -> bool {
        self.has_fewest_sheets
    }

    /// The warnings, the files and the time.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let mut object = self.to_quick_json();
        object["cutting"] = summary::cutting_json(self);
        object
    }

    /// The same without the cutting, whose kerf and order take time.
    #[doc(hidden)]
    pub fn to_quick_json(&self) -> Value {
        let mut object = summary::json(self.job(), &self.layout);
        object["strategy"] = json!(self.strategy.name());
        object["fewest_sheets"] = json!(self.has_fewest_sheets);
        self.report.add_search_to(&mut object);
        object
    }

    /// Writes the layout in the format that the extension names, but never over an input.
    /// Returns what that format has in another way than it was drawn.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>> {
        let path = path.as_ref();
        ensure_free(path, &self.inputs)?;
        self.document.write_layout(&self.layout, path)?;
        Ok(changes(&self.document, path))
    }

    /// The layout as the text of a file.
    pub fn contents(&self, format: Format) -> Result<String> {
        Ok(self.document.layout_to_string(&self.layout, format)?)
    }

    /// The sheet at this index alone, as the text of a file.
    pub fn sheet_contents(&self, index: usize, format: Format) -> Result<String> {
        let lacking = || Error::BadSettings(format!("the layout has no sheet {}", index.saturating_add(1)));
        let sheet = self.layout.sheets.get(index).ok_or_else(lacking)?;
        Ok(self.document.layout_to_string(&Layout::new(vec![sheet.clone()]), format)?)
    }

    /// What a file in this format has in another way than it was drawn, or cannot hold.
    pub fn changes(&self, format: Format) -> Vec<String> {
        self.document.writing_warnings(format)
    }

    /// What is left of the last sheet, as the text of a file. A roll or a full sheet leaves nothing.
    pub fn remnant(&self, format: Format) -> Result<Option<String>> {
        Ok(self.document.remnant_to_string(&self.layout, format)?)
    }

    /// The job and its layout, to [start](crate::Start) from or to [check](crate::Nester::check).
    pub fn to_input(&self) -> Input {
        let mut document = Document::clone(&self.document);
        document.layout = Some(self.layout.clone());
        document.warnings.clear();
        document.misstatements.clear();
        Input::document(document)
    }
}

impl fmt::Display for Nested {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(self.job(), &self.layout))?;
        if self.has_fewest_sheets {
            f.write_str("\n  bound     no layout has fewer sheets")?;
        }
        f.write_str(&summary::cutting_text(self))?;
        self.report.write_search(f, format_args!("{}, seed {}", self.strategy, self.report.seed))
    }
}
