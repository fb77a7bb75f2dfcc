//! A pattern as an ordinary layout with its cuts drawn over it, for the exact check and for drawings.

use nest_geom::{Point, Polygon};
use nest_guillotine::{Blank, Pattern, Problem};
use nest_io::{Document, quarter_turns};
use nest_stock::{
    Artwork, Colour, Curve, Job, Label, Layout, Part, PartId, Pen, Placement, Role, Sheet, Stock, StockId, Stroke,
    check,
};

use crate::error::Cause;

/// DXF's red, blue, green and magenta, for the stages in turn.
const STAGE_COLOURS: [u8; 4] = [1, 5, 3, 6];
/// The height of a cut's number, as a share of the sheet's shorter side and of the cut's panel.
const NUMBER_OF_SHEET: f64 = 0.02;
const NUMBER_OF_PANEL: f64 = 0.2;

/// The layout has passed the exact check. `artwork` has an entry for each blank.
pub fn checked(
    problem: &Problem,
    pattern: &Pattern,
    artwork: Vec<Option<Artwork>>,
) -> Result<(Document, Layout), Cause> {
    let mut parts = Vec::new();
    let mut ids = Vec::new();
    for ((blank, count), artwork) in problem.blanks.iter().zip(pattern.counts(&problem.blanks)).zip(artwork) {
        ids.push(PartId(parts.len()));
        if count > 0 {
            parts.push(part(blank, count.try_into()?, artwork)?);
        }
    }
    let stock = Stock::sheet(Polygon::rectangle(problem.length, problem.width)?);
    let job = Job::new(format!("{} pattern", pattern.kind), parts, vec![stock])
        .with_spacing(problem.kerf)
        .with_margin(problem.margin);
    let layout = Layout::new(vec![Sheet::new(StockId(0), placements(&problem.blanks, pattern, |blank| ids[blank]))]);
    if let Some(fault) = check(&job, &layout).first() {
        return Err(format!("the pattern fails the exact check: {fault}").into());
    }
    let mut document = Document::new(job);
    document.overlay = cuts(problem, pattern);
    Ok((document, layout))
}

pub fn part(blank: &Blank, quantity: u32, artwork: Option<Artwork>) -> Result<Part, Cause> {
    let outline = blank.outline().cloned().map_or_else(|| Polygon::rectangle(blank.size().x, blank.size().y), Ok)?;
    let rotation = quarter_turns(blank.turns);
    let mut part = Part::new(&blank.name, outline).with_quantity(quantity).with_rotation(rotation);
    part.artwork = artwork;
    Ok(part)
}

/// `id` gives the part for the index of a blank.
pub fn placements(blanks: &[Blank], pattern: &Pattern, id: impl Fn(usize) -> PartId) -> Vec<Placement> {
    let mut placements = Vec::new();
    for piece in &pattern.pieces {
        placements.extend(piece.poses(blanks).map(|pose| Placement::new(id(piece.blank), pose)));
    }
    placements
}

/// The middle of the blade's path for each cut, on a layer for each stage, and the cuts' numbers.
fn cuts(problem: &Problem, pattern: &Pattern) -> Artwork {
    let mut artwork = Artwork::default();
    for (number, cut) in (1_u32..).zip(&pattern.cuts) {
        let line = cut.line(problem.kerf);
        let size = cut.bounds.size();
        let colour = Colour::Indexed(STAGE_COLOURS[(cut.stage as usize - 1) % STAGE_COLOURS.len()]);
        let curves = vec![Curve::Line { start: line.start, end: line.end }];
        artwork.strokes.push(Stroke::new(Role::Marking, curves, Pen::new(format!("STAGE_{}", cut.stage), colour)));
        let height = (NUMBER_OF_SHEET * problem.length.min(problem.width)).min(NUMBER_OF_PANEL * size.x.min(size.y));
        let text = number.to_string();
        let middle = (line.start + line.end) / 2.0;
        let mut label = Label::new(&text, middle - Point::new(text.len() as f64 + 0.2, 1.3) * height, height);
        label.pen = Pen::new("CUT_NUMBERS", colour);
        artwork.labels.push(label);
    }
    artwork
}
