//! Filled shapes, which mean the region that they show and not the loops that they are drawn with.

mod hatch;
mod loops;
mod outlined;
mod weld;

pub(crate) use self::hatch::HatchLines;
pub(super) use self::hatch::hatching;
pub(crate) use self::loops::{Loops, Overlay};
pub(super) use self::weld::weld;
use super::pens::PenKind;
use super::{Drawing, Figure};
use crate::error::Result;

/// Runs of figures, each of which is one filled area or one line.
pub(crate) fn shapes(figures: &[Figure]) -> impl Iterator<Item = &[Figure]> {
    figures.chunk_by(|a, b| a.area.is_some() && a.area == b.area)
}

/// Redraws each fill so that the even-odd rule gives it, and so that a ring as thin as a line is that line.
pub(super) fn as_seen(figures: &[Figure], drawing: &mut Drawing) -> Result<Vec<Figure>> {
    let mut seen = Vec::new();
    for shape in shapes(figures) {
        let Some(area) = shape[0].area.filter(|_| shape[0].kind == PenKind::Fill).map(|it| &drawing.areas[it]) else {
            seen.extend_from_slice(shape);
            continue;
        };
        let loops = Loops::new(shape, drawing)?;
        let mut region = loops.region(area.is_nonzero, drawing)?;
        let lines = outlined::take_lines(&mut region, &shape[0]);
        let is_unchanged = lines.is_empty()
            && (!area.is_nonzero || (area.has_default_paint && loops.has_every_ring_of(&region, drawing)?));
        if is_unchanged {
            seen.extend_from_slice(shape);
        } else {
            seen.extend(loops.redrawn(&region, drawing)?);
            seen.extend(lines);
        }
    }
    Ok(seen)
}
