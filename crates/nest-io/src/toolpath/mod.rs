//! From a sheet's parts to the lines that a machine follows: moved by the kerf, cut once, and in order.

mod common;
mod contour;
mod corners;
mod cutting;
mod depth;
mod fit;
mod hold;
mod kerf;
mod nearest;
mod network;
mod route;
mod span;
mod stages;
mod tour;
mod trails;

use std::cell::OnceCell;

use nest_geom::Point;
use nest_stock::{Artwork, Job, Role, Sheet, Stroke};

use self::contour::{Contour, Contours};
pub(crate) use self::cutting::Work;
pub use self::cutting::{Cutting, Machine};
use self::route::Route;
use self::stages::{Slit, Stages};
use crate::curves::{Affine, Trace};
use crate::plot::{between_tabs, is_closed};

/// All that is done on one sheet, in its stock's frame.
pub(crate) struct ToolPath {
    /// The placements whose [`engraving`] comes first, in order.
    pub engraved: Vec<usize>,
    /// The marked lines, and then the cuts.
    pub strokes: Vec<Stroke>,
    pub cutting: Cutting,
}

/// What a part has besides lines: fills, text, points and pictures.
pub(crate) fn engraving(lines: &Artwork) -> Artwork {
    let mut rest =
        Artwork::new(lines.strokes.iter().filter(|it| it.pen.filled).cloned().collect(), lines.labels.clone());
    rest.dots.clone_from(&lines.dots);
    rest.pictures.clone_from(&lines.pictures);
    rest
}

/// For each contour of a part that has one, a place that is narrower than the kerf.
pub(crate) fn narrow_places(lines: &Artwork, kerf: f64) -> Vec<Point> {
    Contours::new(&lines.strokes, kerf).narrow
}

/// Makes the tool paths of a job's sheets.
pub(crate) struct Planner<'a> {
    job: &'a Job,
    /// The lines of each part, with their tabs.
    parts: &'a [Artwork],
    contours: Vec<OnceCell<Contours<'a>>>,
}

impl<'a> Planner<'a> {
    pub fn new(job: &'a Job, parts: &'a [Artwork]) -> Self {
        Self { job, parts, contours: parts.iter().map(|_| OnceCell::new()).collect() }
    }

    pub fn plan(&self, sheet: &Sheet) -> ToolPath {
        let contours = self.contours_on(sheet);
        let slits = self.slits_on(sheet);
        let slit_length: f64 = slits.iter().map(|slit| span::length(&slit.spans)).sum();
        let apart = contours.iter().map(Contour::length).sum::<f64>() + slit_length;
        let mut route = Route::new(self.job);
        route.precede_by_cuts(&Stages::new(self.job, sheet, contours, slits));
        route.precede_by_markings(self.markings_on(sheet));
        let engraved = self.engraved_on(sheet, &mut route);
        let strokes = route.into_strokes();
        let mut cutting = Work::of(&strokes).cutting;
        if apart - cutting.length > 1e-6 * apart {
            cutting.saved = apart - cutting.length;
        }
        ToolPath { engraved, strokes, cutting }
    }

    fn contours_on(&self, sheet: &Sheet) -> Vec<Contour<'a>> {
        let mut contours = Vec::new();
        for (index, placed) in sheet.placements.iter().enumerate() {
            let part = placed.part.0;
            let own = self.contours[part].get_or_init(|| Contours::new(&self.parts[part].strokes, self.job.kerf));
            contours.extend(own.all.iter().map(|contour| contour.placed(&placed.pose, index)));
        }
        contours
    }

    fn slits_on(&self, sheet: &Sheet) -> Vec<Slit<'a>> {
        let mut slits = Vec::new();
        for (placement, placed) in sheet.placements.iter().enumerate() {
            let strokes = self.parts[placed.part.0].strokes.iter();
            for stroke in strokes.filter(|stroke| stroke.role == Role::Marking && stroke.is_slit) {
                for run in between_tabs(stroke.clone()) {
                    let spans = contour::placed(&fit::spans(&run.curves, is_closed(&run)), &placed.pose);
                    slits.push(Slit { spans, pen: &stroke.pen, placement });
                }
            }
        }
        slits
    }

    fn markings_on(&self, sheet: &Sheet) -> Vec<Stroke> {
        let mut markings = Vec::new();
        for placed in &sheet.placements {
            let map = Affine::of_pose(&placed.pose);
            let lines = self.parts[placed.part.0].strokes.iter().filter(|it| !it.is_cut() && !it.pen.filled);
            for mut marking in lines.cloned().flat_map(between_tabs) {
                marking.curves.iter_mut().for_each(|curve| curve.map(&map));
                marking.continues_fill = false;
                markings.push(marking);
            }
        }
        markings
    }

    fn engraved_on(&self, sheet: &Sheet, route: &mut Route<'_>) -> Vec<usize> {
        let is_engraved = |&index: &usize| {
            let Artwork { strokes, labels, dots, pictures, .. } = &self.parts[sheet.placements[index].part.0];
            labels.len() + dots.len() + pictures.len() > 0 || strokes.iter().any(|stroke| stroke.pen.filled)
        };
        let engraved: Vec<usize> = (0..sheet.placements.len()).filter(is_engraved).collect();
        let middle = |&index: &usize| {
            let placed = &sheet.placements[index];
            placed.pose.apply(self.job.parts[placed.part.0].outline.bounds().centre())
        };
        let middles: Vec<Point> = engraved.iter().map(middle).collect();
        route.order_before(&middles).into_iter().map(|rank| engraved[rank]).collect()
    }
}
