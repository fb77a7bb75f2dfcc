//! What the writers of drawings share: the lines of each part and stock, and where the sheets lie on the page.

mod cut_file;
mod lettering;
mod lines;
mod name_spot;
mod remnant;
mod separation;
mod work;

use std::borrow::Cow;
use std::rc::Rc;

use nest_geom::{Point, Rect};
use nest_stock::{Artwork, Job, Layout, Placement, Sheet, Stroke};

pub(crate) use self::cut_file::{CutFile, Medium};
pub(crate) use self::lettering::{baseline, lettered, plain_letter};
pub(crate) use self::lines::{between_tabs, is_closed, of_part, of_stock, polyline, shapes};
pub(crate) use self::name_spot::NameSpot;
pub(crate) use self::remnant::remnant;
pub(crate) use self::work::SheetWork;
use crate::curves::Affine;
use crate::layers;
use crate::toolpath::{self, Planner, ToolPath};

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
    /// Its lines in cutting order, if they are to be written so.
    pub path: Option<Rc<ToolPath>>,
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
            Panel { sheet, frame, shift: top_left(&frames[0]) - top_left(&frame) + step, path: None }
        });
        let panels: Vec<Panel> = panels.collect();
        let corners = panels.iter().flat_map(|panel| panel.frame.shifted(panel.shift).corners());
        let bounds =
            if panels.is_empty() { Rect::new(Point::ZERO, Point::new(1.0, 1.0)) } else { Rect::around(corners) };
        Self { job, layout, parts, panels, overlay, bounds }
    }

    /// Gives each sheet its tool path.
    pub fn in_order(mut self) -> Self {
        let planner = Planner::new(self.job, &self.parts);
        for pattern in self.layout.patterns() {
            let path = Rc::new(planner.plan(self.panels[pattern.sheets[0]].sheet));
            for index in pattern.sheets {
                self.panels[index].path = Some(path.clone());
            }
        }
        self
    }

    pub fn is_in_order(&self) -> bool {
        self.panels.iter().any(|panel| panel.path.is_some())
    }

    /// Leaves a gap in the parts' lines for each tab.
    pub fn with_gaps_for_tabs(mut self) -> Self {
        for lines in &mut self.parts {
            lines.strokes = std::mem::take(&mut lines.strokes).into_iter().flat_map(between_tabs).collect();
        }
        self
    }

    /// All that is on a sheet, in the order of the file. Each piece comes with the map to the stock's frame.
    pub fn contents<'s>(&'s self, panel: &'s Panel) -> Box<dyn Iterator<Item = (Cow<'s, Artwork>, Affine)> + 's> {
        let lines_of =
            |placed: &Placement| (self.lines(placed.part.0, placed.pose.mirrored), Affine::of_pose(&placed.pose));
        let Some(path) = &panel.path else { return Box::new(panel.sheet.placements.iter().map(lines_of)) };
        let engravings = path.engraved.iter().map(move |&index| {
            let (lines, map) = lines_of(&panel.sheet.placements[index]);
            (Cow::Owned(toolpath::engraving(&lines)), map)
        });
        let alone = |stroke: &Stroke| (Cow::Owned(Artwork::new(vec![stroke.clone()], Vec::new())), Affine::identity());
        Box::new(engravings.chain(path.strokes.iter().map(alone)))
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
