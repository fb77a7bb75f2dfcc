//! A drawing's file as parts, or as stock.

use nest_stock::{Job, Part};

use super::naming::number;
use crate::drawing::{self, Drawing, Preview, Scale, Sizes, Tracing};
use crate::error::{Error, Result};
use crate::formats::{dxf, svg, xml};
use crate::settings::Settings;
use crate::{Document, Format, identical, text};

/// An error names no more faults or hints than this.
const MOST_NAMED: usize = 3;

/// A drawing's file, and how to read it.
pub(crate) struct DrawingFile<'a> {
    pub bytes: &'a [u8],
    pub format: Format,
    /// Of its parts or its stock.
    pub name: &'a str,
    pub settings: &'a Settings,
    /// Gets the drawing's picture, even if it cannot be read to its end.
    pub preview: Option<&'a mut Option<Preview>>,
}

impl<'a> DrawingFile<'a> {
    pub fn new(bytes: &'a [u8], format: Format, name: &'a str, settings: &'a Settings) -> Self {
        Self { bytes, format, name, settings, preview: None }
    }

    pub fn parts(mut self) -> Result<Document> {
        let (mut drawing, mut parts) = self.read(None, drawing::parts)?;
        // Which gaps close depends on the unit, so another unit takes another reading.
        if let Some(scale) = drawing.scale.corrected(&Sizes::of(&parts)).filter(|_| !parts.is_empty()) {
            (drawing, parts) = self.read(Some(scale), drawing::parts)?;
        }
        job_of(parts, drawing, self.name, self.settings)
    }

    pub fn stocks(mut self) -> Result<Document> {
        let (drawing, mut stocks) = self.read(None, |drawing, settings| match drawing.pattern {
            Some(_) => Err(Error::malformed("it is a garment's pattern, and no stock")),
            None => drawing::stocks(drawing, settings),
        })?;
        number(stocks.iter_mut().map(|stock| &mut stock.name).collect(), self.name);
        let sizes = Sizes::of_boxes(stocks.iter().map(|stock| stock.bounds()));
        Ok(finish(Job::new("", Vec::new(), stocks), &sizes, drawing))
    }

    fn read<T>(
        &mut self,
        corrected: Option<Scale>,
        understand: fn(&mut Drawing, &Settings) -> Result<T>,
    ) -> Result<(Drawing, T)> {
        let mut drawing = read(self.bytes, self.format, self.settings, corrected)?;
        if let Some(pattern) = drawing.pattern.as_mut().filter(|pattern| pattern.style.is_empty()) {
            pattern.style = self.name.into();
        }
        drawing.tracing = self.preview.is_some().then(Tracing::default);
        let found = understand(&mut drawing, self.settings);
        if let Some(preview) = &mut self.preview {
            **preview = drawing.take_preview();
        }
        Ok((drawing, found?))
    }
}

fn job_of(mut parts: Vec<Part>, mut drawing: Drawing, name: &str, settings: &Settings) -> Result<Document> {
    refuse_faults(&parts, &mut drawing, settings)?;
    // How the parts may move decides which of them are identical.
    for part in parts.iter_mut() {
        settings.apply_rules(part);
    }
    let mut parts = identical::merge(parts)?;
    number(parts.iter_mut().map(|part| &mut part.name).filter(|name| name.is_empty()).collect(), name);
    let sizes = Sizes::of(&parts);
    Ok(finish(Job::new("", parts, Vec::new()), &sizes, drawing))
}

/// With `--skip-bad` they are warnings instead.
fn refuse_faults(parts: &[Part], drawing: &mut Drawing, settings: &Settings) -> Result<()> {
    let faults = std::mem::take(&mut drawing.faults);
    let no_outline = || format!("there is no closed outline to cut in it; {}", drawing::listed(&drawing.pens));
    // Nothing may be ordered of a pattern, which still has its sizes and pieces to show.
    let is_blank = parts.is_empty() && drawing.style.is_none();
    if settings.skip_bad {
        let skipped = faults.iter().map(|fault| format!("left out, with all that it holds: {}", fault.words));
        let skipped: Vec<String> = skipped.chain(is_blank.then(no_outline)).collect();
        drawing.warnings.splice(..0, skipped);
    } else if let Some(first) = faults.first() {
        let named: Vec<&str> = faults.iter().take(MOST_NAMED).map(|fault| &*fault.words).collect();
        let more =
            if faults.len() > MOST_NAMED { format!("; and {} more", faults.len() - MOST_NAMED) } else { String::new() };
        return Err(Error::malformed(format!("{}{more}; {}", named.join("; "), first.advice)));
    } else if is_blank {
        let words = no_outline();
        let hints: String =
            drawing.take_warnings().iter().take(MOST_NAMED).map(|warning| format!("; {warning}")).collect();
        return Err(Error::malformed(words + &hints));
    }
    Ok(())
}

/// A DXF is read at the `corrected` scale, if there is one.
fn read(bytes: &[u8], format: Format, settings: &Settings, corrected: Option<Scale>) -> Result<Drawing> {
    if !(0.0..1e9).contains(&settings.gap()) || settings.dpi.is_some_and(|dpi| !(1e-3..1e9).contains(&dpi)) {
        return Err(Error::malformed("the gap to join or the dpi is out of range"));
    }
    match format {
        Format::Dxf if !bytes.trim_ascii().is_empty() => {
            dxf::read(bytes, corrected.or(settings.unit.map(Scale::asked)))
        }
        _ => svg::read(&text::non_empty(bytes, xml::encoding(bytes))?, settings),
    }
}

fn finish(job: Job, sizes: &Sizes, mut drawing: Drawing) -> Document {
    let mut document = Document::new(job);
    let doubt = drawing.scale.doubt(sizes).filter(|_| sizes.longest > 0.0);
    document.warnings = doubt.into_iter().chain(drawing.take_warnings()).collect();
    document.units = Some(drawing.scale.reason);
    document.pens = drawing.pens;
    document.style = drawing.style;
    document
}
