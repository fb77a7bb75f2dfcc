use std::path::{Path, PathBuf};

use nest_geom::Point;
use nest_stock::{Artwork, Job, Layout, Leftover, Part, Sheet, Stock, StockId};

use crate::curves::Affine;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::{Contents, Ids, dxf, hpgl, html, jagua, native, svg};
use crate::plot::{self, CutFile, Medium, Plot, SheetWork};
use crate::toolpath::{self, Cutting, Machine};
use crate::{Format, GarmentStyle, PenReading, limits, write_atomically};

/// A layout of `job` as the text of a file.
pub fn layout_to_string(job: &Job, layout: &Layout, format: Format) -> Result<String> {
    Document::new(job.clone()).layout_to_string(layout, format)
}

/// A job with the rest of what its file held. Layouts written through it keep that file's item and bin ids.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Document {
    /// The job. It is not [validated](Job::validate), so that it may still be changed or given its stock.
    pub job: Job,
    /// The layout, if the file has one. Its ids are in range, but it has not been [checked](nest_stock::check()).
    pub layout: Option<Layout>,
    /// What was assumed, mended or left out.
    pub warnings: Vec<String>,
    /// Where the length or density that the file states is not true of its layout.
    pub misstatements: Vec<String>,
    /// Further lines and text to draw on the first sheet, in its stock's frame.
    pub overlay: Artwork,
    /// Every file that was read.
    pub sources: Vec<Source>,
    /// The pens of a drawing that was read from memory. Those of a file are with its source.
    pub pens: Vec<PenReading>,
    /// How layouts are written.
    pub writing: Writing,
    /// The units of a drawing that has not been given its path yet.
    pub(crate) units: Option<String>,
    /// The same for what a garment's pattern has on offer.
    pub(crate) style: Option<GarmentStyle>,
    pub(crate) ids: Ids,
}

/// A file that was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Source {
    /// Where it is.
    pub path: PathBuf,
    /// For a drawing, the unit that it was read in and why, in words.
    pub units: Option<String>,
    /// For a drawing of parts, its pens and what each was taken for.
    pub pens: Vec<PenReading>,
    /// For a garment's pattern, its sizes and pieces.
    pub style: Option<GarmentStyle>,
    /// Whether it was given as bytes, so that `path` is only its name.
    pub is_in_memory: bool,
}

/// How a [`Document`] writes. Each member is off by default.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Writing {
    /// DXF is R12 with only lines, arcs, circles and polylines, and no blocks.
    pub flat: bool,
    /// In DXF and SVG each part is marked with its name, on the layer `NEST_LABELS`.
    pub labels: bool,
    /// JSON is that of sparrow 0.3 and jagua-rs 2.
    pub sparrow: bool,
    /// DXF and SVG are in cutting order, as they always are for a job with a kerf or common cuts.
    pub sequence: bool,
    /// The report gives the time that this machine takes.
    pub machine: Option<Machine>,
}

impl Document {
    /// A job that came from no file.
    pub fn new(job: Job) -> Self {
        Contents::new(job).into()
    }

    /// The job alone as RON.
    pub fn job_to_string(&self) -> Result<String> {
        native::write(&self.job, None)
    }

    /// A layout of the job as the text of a file. Writing does not [check](nest_stock::check()) it.
    pub fn layout_to_string(&self, layout: &Layout, format: Format) -> Result<String> {
        let job = self.job_of(layout)?;
        match format {
            Format::Ron => native::write(job, Some(layout)),
            Format::Json => jagua::write(job, Some(layout), &self.ids, self.writing.sparrow),
            Format::Html => Ok(html::write(&self.true_plot(job, layout), self.writing.machine)),
            _ => {
                let medium = self.medium(format).ok_or_else(Format::not_written)?;
                let plot = Plot::new(job, layout, CutFile::new(job, medium, self.writing.labels).parts, &self.overlay);
                let plot = if self.is_in_order() { plot.in_order() } else { plot.with_gaps_for_tabs() };
                Ok(match medium {
                    Medium::Svg => svg::write(&plot),
                    Medium::Dxf => dxf::write(&plot),
                    Medium::Flat => dxf::write_flat(&plot),
                    Medium::Hpgl => hpgl::write(&plot),
                })
            }
        }
    }

    /// A layout of the job as an SVG for the eye, with each pattern once. There is none of a layout too large to show.
    #[doc(hidden)]
    pub fn layout_picture(&self, layout: &Layout) -> Result<Option<String>> {
        Ok(html::overview(&self.drawn_plot(self.job_of(layout)?, layout)))
    }

    /// Draws each of the `overlays` on its sheet of `layout`, which is then the only layout that they suit.
    #[doc(hidden)]
    pub fn overlay_sheets<'a>(&mut self, layout: &Layout, overlays: impl IntoIterator<Item = &'a Artwork>) {
        let mut all = Artwork::default();
        for (panel, overlay) in Plot::new(&self.job, layout, Vec::new(), &self.overlay).panels.iter().zip(overlays) {
            let Artwork { strokes, labels, .. } = Affine::shift(panel.shift).artwork(overlay);
            all.strokes.extend(strokes);
            all.labels.extend(labels);
        }
        self.overlay = all;
    }

    /// Each kind of part as an SVG for the eye.
    #[doc(hidden)]
    pub fn parts_picture(&self) -> String {
        svg::gallery(&self.job)
    }

    /// What a machine does to cut a layout of the job, as its DXF or SVG would have it.
    pub fn cutting(&self, layout: &Layout) -> Result<Cutting> {
        Ok(SheetWork::of(&self.true_plot(self.job_of(layout)?, layout)).total)
    }

    /// Whether DXF, SVG and HPGL are written in cutting order.
    pub fn is_in_order(&self) -> bool {
        self.writing.sequence || self.job.kerf > 0.0 || self.job.common_cuts.is_some()
    }

    /// For each hole or outline of `part` that has one, a place that is narrower than the kerf, and so stays uncut.
    pub fn narrow_places(&self, part: &Part) -> Vec<Point> {
        if self.job.kerf > 0.0 { toolpath::narrow_places(&plot::of_part(part), self.job.kerf) } else { Vec::new() }
    }

    /// The layout with its parts as they were drawn.
    fn drawn_plot<'a>(&'a self, job: &'a Job, layout: &'a Layout) -> Plot<'a> {
        Plot::new(job, layout, job.parts.iter().map(plot::of_part).collect(), &self.overlay)
    }

    /// The same in cutting order, if the files are.
    fn true_plot<'a>(&'a self, job: &'a Job, layout: &'a Layout) -> Plot<'a> {
        let plot = self.drawn_plot(job, layout);
        if self.is_in_order() { plot.in_order() } else { plot }
    }

    /// What a file in this format has in another way than the job's drawings do, or cannot hold.
    pub fn writing_warnings(&self, format: Format) -> Vec<String> {
        match self.medium(format) {
            Some(medium) => CutFile::new(&self.job, medium, self.writing.labels).changes.into_iter().collect(),
            None if format == Format::Json && self.writing.sparrow => jagua::losses(&self.job),
            None => Vec::new(),
        }
    }

    fn medium(&self, format: Format) -> Option<Medium> {
        match format {
            Format::Svg => Some(Medium::Svg),
            Format::Hpgl => Some(Medium::Hpgl),
            Format::Dxf => Some(if self.writing.flat { Medium::Flat } else { Medium::Dxf }),
            _ => None,
        }
    }

    /// Writes a layout of the job [atomically](write_atomically), in the format that the extension names.
    pub fn write_layout(&self, layout: &Layout, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = self.layout_to_string(layout, Format::of_output(path)?).map_err(|error| error.in_file(path))?;
        write_readable(path, text)
    }

    /// Writes a picture of the parts to an `.svg` file, or the job alone to a `.ron` or `.json` file.
    pub fn write_parts(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        match Format::of(path) {
            Some(Format::Svg) => write_atomically(path, self.parts_picture()),
            Some(Format::Ron) => write_readable(path, self.job_to_string()?),
            Some(Format::Json) => write_readable(path, jagua::write(&self.job, None, &self.ids, self.writing.sparrow)?),
            _ => Err(Error::new(ErrorKind::Unsupported, "parts are written as .svg, .ron or .json").in_file(path)),
        }
    }

    /// Writes what is left of the last sheet as the job's [`Leftover`], so that [`read_stock`](crate::Reader::read_stock) can read it.
    /// Returns that remnant. A roll or a full sheet has none, and then nothing is written.
    pub fn write_remnant(&self, layout: &Layout, path: impl AsRef<Path>) -> Result<Option<Stock>> {
        let Some((mut document, blank)) = self.remnant(layout)? else { return Ok(None) };
        document.write_layout(&blank, path)?;
        Ok(document.job.stocks.pop())
    }

    /// [`Document::write_remnant`] as the text of a file.
    pub fn remnant_to_string(&self, layout: &Layout, format: Format) -> Result<Option<String>> {
        self.remnant(layout)?.map(|(document, blank)| document.layout_to_string(&blank, format)).transpose()
    }

    /// [`Document::write_remnant`] as stock for another job.
    #[doc(hidden)]
    pub fn remnant_stock(&self, layout: &Layout) -> Result<Option<Stock>> {
        Ok(plot::remnant(self.job_of(layout)?, layout))
    }

    fn remnant(&self, layout: &Layout) -> Result<Option<(Self, Layout)>> {
        Ok(self.remnant_stock(layout)?.map(|remnant| self.of_remnant(remnant)))
    }

    /// A job whose one stock is the `remnant`, which is written as this one is, and its empty layout.
    #[doc(hidden)]
    pub fn of_remnant(&self, remnant: Stock) -> (Self, Layout) {
        let job = Job::new("remnant", Vec::new(), vec![remnant]);
        let blank = Layout::new(vec![Sheet::new(StockId(0), Vec::new())]);
        (Self { writing: self.writing, ..Self::new(job) }, blank)
    }

    /// The job, if it has all that the layout refers to.
    fn job_of(&self, layout: &Layout) -> Result<&Job> {
        let is_known = layout.sheets.iter().all(|sheet| sheet.stock.0 < self.job.stocks.len())
            && layout.placements().all(|placed| placed.part.0 < self.job.parts.len());
        if is_known {
            Ok(&self.job)
        } else {
            Err(Error::malformed("the layout has a part or a stock that the job lacks"))
        }
    }

    /// Without the parts whose material is not among these, and without their sheets.
    #[doc(hidden)]
    pub fn of_materials(mut self, materials: &[impl AsRef<str>]) -> Self {
        let is_wanted = |part: &Part| materials.iter().any(|material| part.is_of(material.as_ref()));
        let kept: Vec<usize> = (0..self.job.parts.len()).filter(|&id| is_wanted(&self.job.parts[id])).collect();
        if kept.len() == self.job.parts.len() {
            return self;
        }
        if let Some(layout) = &mut self.layout {
            for sheet in &mut layout.sheets {
                sheet
                    .placements
                    .retain_mut(|placed| kept.binary_search(&placed.part.0).map(|id| placed.part.0 = id).is_ok());
            }
            layout.sheets.retain(|sheet| !sheet.placements.is_empty());
        }
        self.job.parts.retain(is_wanted);
        self.ids.items = kept.iter().filter_map(|&id| self.ids.items.get(id).copied()).collect();
        self.ids.turns = kept.iter().filter_map(|&id| self.ids.turns.get(id).copied()).collect();
        self.misstatements.clear();
        self
    }

    /// Both jobs as one, with the first stock that either has and the wider gaps.
    pub(crate) fn followed_by(mut self, next: Self) -> Self {
        let job = &mut self.job;
        job.parts.extend(next.job.parts);
        job.spacing = job.spacing.max(next.job.spacing);
        job.margin = job.margin.max(next.job.margin);
        job.kerf = job.kerf.max(next.job.kerf);
        job.common_cuts = job.common_cuts.or(next.job.common_cuts);
        if job.leftover == Leftover::End {
            job.leftover = next.job.leftover;
        }
        if job.stocks.is_empty() {
            job.stocks = next.job.stocks;
        } else if !next.job.stocks.is_empty() && next.job.stocks != job.stocks {
            self.warnings.push(format!("the stock of \"{}\" is left out for that of an earlier input", next.job.name));
        }
        self.warnings.extend(next.warnings);
        self.sources.extend(next.sources);
        Self { layout: None, misstatements: Vec::new(), ids: Ids::default(), ..self }
    }
}

/// Refuses a job's file that we could not open again.
fn write_readable(path: &Path, text: String) -> Result<()> {
    if matches!(Format::of(path), Some(Format::Json | Format::Ron)) {
        limits::JOB_BYTES.check(text.len()).map_err(|error| error.in_file(path))?;
    }
    write_atomically(path, text)
}

impl From<Contents> for Document {
    fn from(Contents { job, layout, warnings, misstatements, ids }: Contents) -> Self {
        Self {
            job,
            layout,
            warnings,
            misstatements,
            overlay: Artwork::default(),
            sources: Vec::new(),
            pens: Vec::new(),
            writing: Writing::default(),
            units: None,
            style: None,
            ids,
        }
    }
}
