//! Sorts a group's figures into cuts and markings.

use super::frame::Frames;
use super::join::{Joined, join};
use super::nesting::Nesting;
use super::open_outline::OpenOutline;
use super::pens::{Pens, Survey, Treatment};
use super::shared_edges::SharedEdges;
use super::{Drawing, Figure, fills};
use crate::error::Result;
use crate::settings::{Frame, Settings};

pub(super) struct Sorted {
    /// The closed cuts.
    pub nesting: Nesting,
    pub open_cuts: Vec<Figure>,
    /// Lines that were meant to close, whatever their pen was taken for.
    pub unclosed: Vec<OpenOutline>,
    pub markings: Vec<Figure>,
    /// Whether there was a sheet's outline around the parts.
    pub had_frames: bool,
}

pub(super) struct Sorter<'a> {
    pub pens: &'a mut Pens,
    pub settings: &'a Settings,
    pub drawing: &'a mut Drawing,
    /// Whether there are no parts but those of these figures.
    pub is_whole_drawing: bool,
}

impl Sorter<'_> {
    pub fn sort(&mut self, mut figures: Vec<Figure>, rule: Frame) -> Result<Sorted> {
        let joined = self.join_cuts(&mut figures)?;
        let mut nesting = Nesting::new(joined.closed, self.drawing)?;
        let is_frame = Frames::new(&nesting, rule).find(self.drawing);
        let unclosed = joined.unclosed.iter().flat_map(|outline| &outline.figures);
        let others = joined.open.iter().chain(unclosed).chain(nesting.unsound.iter().map(|it| &it.figure));
        self.pens.settle(&Survey::new(&nesting, &is_frame, others), &joined.pens);

        let cuts = |figure: &Figure| self.pens.treatment(figure) == Treatment::Cut;
        let (open_cuts, open_markings): (Vec<_>, Vec<_>) = joined.open.into_iter().partition(cuts);
        figures.extend(open_markings);
        // A line that crosses itself may be a faulty outline, though nothing else in its pen closes.
        let may_be_faulty = |it: &Figure| cuts(it) || (it.area.is_none() && self.pens.treatment(it) == Treatment::Mark);
        figures.extend(nesting.unsound.extract_if(.., |it| !may_be_faulty(&it.figure)).map(|it| it.figure));
        figures.extend(nesting.all.iter().map(|it| &it.contour.figure).filter(|it| !cuts(it)).cloned());
        figures.retain(|figure| self.pens.treatment(figure) == Treatment::Mark);
        let contours = nesting.all.iter().map(|it| &it.contour.figure);
        let is_kept: Vec<bool> = contours.zip(&is_frame).map(|(figure, is_frame)| cuts(figure) && !is_frame).collect();
        let mut nesting = nesting.keeping(&is_kept, &self.drawing.effort)?;
        if let Some(welded) = fills::weld(&nesting, self.drawing)? {
            nesting = Nesting::new(welded, self.drawing)?;
        }
        let had_frames = is_frame.contains(&true);
        let mut sorted = Sorted { nesting, open_cuts, unclosed: joined.unclosed, markings: figures, had_frames };
        self.close_at_shared_edges(&mut sorted)?;
        Ok(sorted)
    }

    /// First the outlines that lack only a straight stretch, since those keep their curves.
    fn close_at_shared_edges(&mut self, sorted: &mut Sorted) -> Result<()> {
        let cuts = |figure: &Figure| self.pens.treatment(figure) == Treatment::Cut;
        let shared = SharedEdges { nesting: &sorted.nesting, drawing: self.drawing };
        let mut closed = Vec::new();
        for outline in std::mem::take(&mut sorted.unclosed) {
            match shared.closed_along_a_contour(&outline)?.filter(cuts) {
                Some(figure) => closed.push(figure),
                None => sorted.unclosed.push(outline),
            }
        }
        sorted.add_outlines(closed, self.drawing)?;
        let unclosed = sorted.unclosed.iter().flat_map(|outline| &outline.figures).filter(|it| cuts(it));
        let shared = SharedEdges { nesting: &sorted.nesting, drawing: self.drawing };
        let faces = shared.faces(sorted.open_cuts.iter().chain(unclosed))?;
        if !faces.is_empty() {
            // One line may now be an edge of several parts, and a slit in one.
            let unclosed = sorted.unclosed.extract_if(.., |it| cuts(&it.figures[0])).flat_map(|it| it.figures);
            let lines: Vec<Figure> = sorted.open_cuts.drain(..).chain(unclosed).collect();
            let pieces =
                lines.iter().flat_map(|line| line.curves.iter().map(|curve| line.with_curves(vec![curve.clone()])));
            sorted.open_cuts = pieces.collect();
        }
        sorted.add_outlines(faces, self.drawing)
    }

    /// Takes out of `figures` those that may cut, and joins them. More pens may cut for as long as nothing closes.
    fn join_cuts(&mut self, figures: &mut Vec<Figure>) -> Result<Joined> {
        let mut candidates = Vec::new();
        loop {
            candidates.extend(figures.extract_if(.., |figure| self.pens.treatment(figure) == Treatment::Cut));
            let joined = join(candidates, self.settings, self.drawing)?;
            let has_outlines = !joined.closed.is_empty() || !joined.unclosed.is_empty();
            if has_outlines || !self.is_whole_drawing || !self.pens.fall_back() {
                return Ok(joined);
            }
            candidates = joined.open;
        }
    }
}

impl Sorted {
    fn add_outlines(&mut self, outlines: Vec<Figure>, drawing: &mut Drawing) -> Result<()> {
        if !outlines.is_empty() {
            for outline in &outlines {
                drawing.note_at(
                    outline.start(),
                    "outlines that share a cut with their neighbours are completed; check them",
                );
            }
            self.nesting = Nesting::new(self.nesting.figures().cloned().chain(outlines).collect(), drawing)?;
        }
        Ok(())
    }
}
