//! Tells parts from holes, markings and sheets.

use nest_geom::Point;

use super::Drawing;
use super::frame::Frames;
use super::nesting::{Nested, Nesting};
use crate::settings::Frame;

/// A small contour with this much of its length inside a part is a notch in it, and not a part that overlaps it.
const LEAST_SHARE_OF_A_NOTCH: f64 = 1.0 / 3.0;

/// What a contour is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A sheet's outline, or a double.
    Nothing,
    Part,
    /// A hole of the part with this outline.
    Hole(usize),
    /// A closed marking on the part with this outline.
    Marking(usize),
    /// A cut across the edge of the part with this outline.
    Overhang(usize),
}

/// One for each contour.
pub(super) fn kinds(nesting: &Nesting, rule: Frame, drawing: &mut Drawing) -> Vec<Kind> {
    let frames = Frames::new(nesting, rule);
    let mut kinds: Vec<Kind> = Vec::new();
    for nested in &nesting.all {
        let kind = match nested.parent.map(|parent| (parent, kinds[parent])) {
            _ if nested.is_double => Kind::Nothing,
            None if frames.is_sheet(nested) => {
                let Point { x, y } = nested.contour.bounds.size();
                let words = format!("the {x:.1} x {y:.1} mm outline around the parts is taken for a sheet");
                drawing.warnings.push(format!("{words}; if it is a part, use --frame part"));
                Kind::Nothing
            }
            None if frames.is_doubtful(nested) => {
                let Point { x, y } = nested.contour.bounds.size();
                let words = format!("the {x:.1} x {y:.1} mm rectangle is taken for a part with holes");
                drawing.warnings.push(format!("{words}; if it is a sheet around parts, use --frame sheet"));
                Kind::Part
            }
            // As a hole it would make the part fall to pieces, so it is a set of folds.
            Some((parent, Kind::Part)) if nested.contacts > 1 => Kind::Marking(parent),
            Some((parent, Kind::Part)) | Some((_, Kind::Marking(parent))) => Kind::Hole(parent),
            Some((_, Kind::Overhang(part))) => Kind::Overhang(part),
            _ => part_or_overhang(nested, nesting, &kinds, drawing),
        };
        kinds.push(kind);
    }
    kinds
}

fn part_or_overhang(nested: &Nested, nesting: &Nesting, kinds: &[Kind], drawing: &mut Drawing) -> Kind {
    let on_parts = nested.crossed.iter().filter(|crossed| kinds[crossed.contour] == Kind::Part);
    let mut others =
        on_parts.filter(|crossed| nested.parent.is_none_or(|hole| kinds[hole] != Kind::Hole(crossed.contour)));
    let Some(crossed) = others.next() else { return Kind::Part };
    let at = drawing.place(crossed.near);
    if crossed.share >= LEAST_SHARE_OF_A_NOTCH && 2.0 * nested.contour.area < nesting.all[crossed.contour].contour.area
    {
        drawing.warnings.push(format!("a contour near {at} crosses the edge of a part, and travels with it"));
        return Kind::Overhang(crossed.contour);
    }
    drawing.warnings.push(format!("two outlines overlap near {at}, and are taken for separate parts"));
    Kind::Part
}
