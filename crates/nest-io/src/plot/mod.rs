//! What the writers of drawings share: the lines of each part and stock, and where the sheets lie on the page.

mod cut_file;
mod lettering;
mod lines;
mod name_spot;
mod remnant;
mod separation;

use std::borrow::Cow;

use nest_geom::{Point, Rect};
use nest_stock::{Artwork, Job, Layout, Sheet};

pub(crate) use self::cut_file::{CutFile, Medium};
pub(crate) use self::lettering::{baseline, lettered};
pub(crate) use self::lines::{is_closed, of_part, of_stock, shapes};
pub(crate) use self::name_spot::NameSpot;
pub(crate) use self::remnant::remnant;
use crate::layers;

/// The gap between two sheets on a page, as a share of their mean side.
const GAP: f64 = 0.06;

/// A layout on one page.
pub(crate) struct Plot<'a> {
    pub job: &'a Job,
    pub layout: &'a Layout,
    /// The lines of each of the job's parts.
    pub parts: Vec<Artwork>,
    pub panels: Vec<Panel<'a>>,
    /// Further lines, on the first sheet.
    pub overlay: &'a Artwork,
    pub bounds: Rect,
}

/// One sheet on the page.
pub(crate) struct Panel<'a> {
    pub sheet: &'a Sheet,
    /// The stock's box in its own frame. A roll ends at its used length.
    pub frame: Rect,
    /// From the stock's frame to the page. It is zero for the first sheet.
    pub shift: Point,
}

impl<'a> Plot<'a> {
    /// The sheets in rows from the top left, on a page that is roughly square.
    pub fn new(job: &'a Job, layout: &'a Layout, parts: Vec<Artwork>, overlay: &'a Artwork) -> Self {
        let frames: Vec<Rect> = layout.sheets.iter().map(|sheet| frame(job, sheet)).collect();
        let cell = Rect::around(frames.iter().map(Rect::size).chain([Point::ZERO])).size();
        let gap = GAP * (cell.x + cell.y) / 2.0;
        let columns = ((frames.len() as f64 * cell.y / cell.x).sqrt().round() as usize).clamp(1, frames.len().max(1));
        let top_left = |frame: &Rect| Point::new(frame.min.x, frame.max.y);
        let panels = layout.sheets.iter().zip(&frames).enumerate().map(|(index, (sheet, &frame))| {
            let column = (index % columns) as f64;
            let row = (index / columns) as f64;
            let step = Point::new(column * (cell.x + gap), -row * (cell.y + gap));
            Panel { sheet, frame, shift: top_left(&frames[0]) - top_left(&frame) + step }
        });
        let panels: Vec<Panel> = panels.collect();
        let corners = panels.iter().flat_map(|panel| panel.frame.shifted(panel.shift).corners());
        let bounds =
            if panels.is_empty() { Rect::new(Point::ZERO, Point::new(1.0, 1.0)) } else { Rect::around(corners) };
        Self { job, layout, parts, panels, overlay, bounds }
    }

    /// The lines of a part. If it is to be flipped, its name is flipped beforehand, and so can still be read.
    pub fn lines(&self, part: usize, is_mirrored: bool) -> Cow<'_, Artwork> {
        let mut lines = Cow::Borrowed(&self.parts[part]);
        if is_mirrored
            && lines.labels.last().is_some_and(|label| label.pen.layer == layers::LABELS)
            && let Some(name) = lines.to_mut().labels.last_mut()
        {
            name.along = -name.along;
        }
        lines
    }
}

fn frame(job: &Job, sheet: &Sheet) -> Rect {
    let Rect { min, max } = job.stocks[sheet.stock.0].bounds();
    let length = || Some(sheet.used_length(job)).filter(|&length| length > 0.0).unwrap_or(max.y);
    Rect::new(min, Point::new(if max.x.is_finite() { max.x } else { length() }, max.y))
}
