//! Outlines that do not close, or that cross themselves, and have no one reading.

use nest_geom::{Point, Rect, ring};

use super::contour::Unsound;
use super::kinds::Kind;
use super::open_outline::OpenOutline;
use super::surfaces::Surfaces;
use super::{Drawing, Figure};
use crate::error::Result;

/// About this many points of an outline tell whether it lies on a part.
const SAMPLES: usize = 16;

#[derive(Default)]
pub(super) struct Faults {
    /// The faulty figures that lie on parts, and so are lines like any other.
    pub lines: Vec<Figure>,
    /// The contours that would be the holes of a faulty outline.
    pub held: Vec<usize>,
}

impl Faults {
    pub fn find(unclosed: Vec<OpenOutline>, surfaces: Surfaces, drawing: &mut Drawing) -> Result<Self> {
        let mut faults = Self::default();
        for outline in unclosed {
            let words = outline.describe(drawing);
            if !is_on_parts(&outline.points, surfaces, drawing)? {
                let advice = "close it, allow wider gaps with --join, or";
                faults.leave_out(&outline.points, [&words, advice], surfaces, drawing)?;
                continue;
            }
            if outline.is_nearly_closed() {
                drawing.warnings.push(format!("{words}, so it is a line on its part and not a hole"));
            }
            faults.lines.extend(outline.figures);
        }
        for Unsound { figure, crossing } in &surfaces.nesting.unsound {
            let layer = drawing.on_layer(figure);
            let at = drawing.place(crossing.unwrap_or(figure.start()));
            let points = drawing.polyline(&figure.curves)?;
            let words = format!("an outline{layer} crosses itself at {at}");
            if crossing.is_some() && !is_on_parts(&points, surfaces, drawing)? {
                faults.leave_out(&points, [&words, "mend it, or"], surfaces, drawing)?;
                continue;
            }
            if crossing.is_some() {
                drawing.warnings.push(format!("{words}, so it is a line on its part and not a hole"));
            }
            faults.lines.push(figure.clone());
        }
        Ok(faults)
    }

    /// It is a fault if the outline's holes would be taken for parts, or if there is nothing else.
    fn leave_out(
        &mut self,
        points: &[Point],
        [words, advice]: [&str; 2],
        surfaces: Surfaces,
        drawing: &mut Drawing,
    ) -> Result<()> {
        let Surfaces { nesting, kinds } = surfaces;
        let bounds = Rect::around(points.iter().copied());
        let mut within = nesting.index.meeting(&bounds, &drawing.effort)?;
        within.retain(|&it| kinds[it] == Kind::Part && bounds.covers(&nesting.all[it].contour.bounds));
        drawing.effort.add(within.len() * points.len())?;
        within.retain(|&it| ring::contains(points, nesting.all[it].contour.polygon.centroid()));
        if within.is_empty() && !nesting.all.is_empty() {
            drawing.warnings.push(format!("{words}, and is left out"));
        } else {
            drawing
                .faults
                .push(Fault { words: words.into(), advice: format!("{advice} go on without it with --skip-bad") });
        }
        self.held.extend(within);
        Ok(())
    }
}

/// An outline that keeps a drawing from being read, unless it may be skipped.
pub(crate) struct Fault {
    pub words: String,
    pub advice: String,
}

fn is_on_parts(points: &[Point], surfaces: Surfaces, drawing: &Drawing) -> Result<bool> {
    let mut balance = 0;
    for pair in points.windows(2).step_by(points.len().div_ceil(SAMPLES)) {
        let is_on_a_part = !surfaces.at((pair[0] + pair[1]) * 0.5, &drawing.effort)?.is_empty();
        balance += if is_on_a_part { 1 } else { -1 };
    }
    Ok(balance > 0)
}
