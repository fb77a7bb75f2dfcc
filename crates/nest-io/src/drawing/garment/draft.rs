//! One block on its way to a piece.

use nest_geom::{Angle, Segment};
use nest_stock::{Artwork, Colour, Label, Pen};

use super::boundary::{Boundary, edges_of};
use super::layers::Layer;
use super::notches::Notch;
use super::order::Ordered;
use super::piece_place;
use super::unfolding::{Fold, Lie};
use crate::curves::Trace;
use crate::drawing::join::ends;
use crate::drawing::{Drawing, Figure, Group, Treatment};
use crate::error::{Error, Result};
use crate::plot::baseline;

/// A piece is folded twice at most, into a quarter.
const MOST_FOLDS: usize = 2;
/// This text at the start of a drawn line keeps it from being mirrored.
const NOT_MIRRORED: &str = "NM";
/// Text is made smaller by this factor, and at most so often.
const SHRINKING: f64 = 0.85;
const SHRINKINGS: usize = 12;

pub(super) struct Draft {
    name: String,
    /// Each with whether it has an image beyond a fold.
    figures: Vec<(Figure, bool)>,
    extras: Artwork,
    notches: Vec<Notch>,
    grain: Option<Angle>,
}

impl Draft {
    pub fn new(ordered: &Ordered<'_>, groups: &[Group], drawing: &mut Drawing) -> Result<Self> {
        let group = &groups[ordered.block.group];
        let sample = ordered.sample.map(|sample| &groups[sample.group]);
        let flagged = sample.filter(|sample| sample.figures.len() == group.figures.len()).unwrap_or(group);
        drawing.effort.add(flagged.figures.len() * flagged.extras.labels.len())?;
        let figures = group.figures.iter().cloned().zip(flagged.figures.iter().map(|it| is_mirrored(it, flagged)));
        let mut draft = Self {
            name: ordered.name.clone(),
            figures: figures.filter(|(figure, _)| layer(figure) != Layer::Aids).collect(),
            extras: markings_among(&group.extras),
            notches: ordered.block.notches.clone(),
            grain: grain(&group.figures),
        };
        let has_notches = !draft.notches.is_empty() || lines_on(Layer::Notches, &group.figures).next().is_some();
        if let Some((block, sample)) =
            ordered.sample.zip(sample).filter(|(block, _)| !has_notches && !block.notches.is_empty())
        {
            draft.take_notches(&block.notches, sample, drawing)?;
        }
        if lines_on(Layer::Stripes, &group.figures).next().is_some() {
            drawing.note("pieces have lines for stripes or plaids, which are marked but not matched");
        }
        let folds: Vec<Fold> = lines_on(Layer::Fold, &group.figures).filter_map(Fold::new).collect();
        if folds.len() > MOST_FOLDS {
            let cause = format!("it has {} fold lines on layer 6, and two make a quarter", folds.len());
            return Err(Error::malformed(cause).at(piece_place(&draft.name)));
        }
        for fold in folds {
            draft.unfold(&fold, drawing)?;
        }
        let boundary = draft.boundary(drawing)?;
        drawing.effort.add((draft.notches.len() + draft.extras.labels.len()) * boundary.0.len())?;
        draft.draw_notches(&boundary)?;
        draft.extras.labels.iter_mut().for_each(|label| shrink_into(&boundary, label));
        Ok(draft)
    }

    pub fn into_group(mut self) -> Group {
        let mut figures: Vec<Figure> = self.figures.into_iter().map(|(figure, _)| figure).collect();
        for figure in &mut figures {
            figure.stated = Some(if layer(figure).is_cut() { Treatment::Cut } else { Treatment::Mark });
            colour(&mut figure.pen);
        }
        let Artwork { labels, dots, .. } = &mut self.extras;
        labels.iter_mut().map(|label| &mut label.pen).chain(dots.iter_mut().map(|dot| &mut dot.pen)).for_each(colour);
        Group { name: Some(self.name), turn: Angle::ZERO, figures, extras: self.extras }
    }

    fn boundary(&self, drawing: &Drawing) -> Result<Boundary> {
        Boundary::of(self.figures.iter().map(|(figure, _)| figure), drawing)
    }

    /// Grading moves the points of a boundary and keeps their number, so a notch stays on its edge.
    fn take_notches(&mut self, notches: &[Notch], sample: &Group, drawing: &mut Drawing) -> Result<()> {
        let [from, to] = [Boundary::of(sample.figures.iter(), drawing)?, self.boundary(drawing)?];
        drawing.effort.add(notches.len() * from.0.len())?;
        if from.0.len() == to.0.len() {
            self.notches = notches.iter().filter_map(|notch| notch.graded(&from, &to)).collect();
        } else {
            let cause = "it has no notches, and those of the sample size do not fit its boundary";
            drawing.warnings.push(format!("{}: {cause}", piece_place(&self.name)));
        }
        Ok(())
    }

    fn unfold(&mut self, fold: &Fold, drawing: &mut Drawing) -> Result<()> {
        let Boundary(boundary) = self.boundary(drawing)?;
        match fold.lie_of(&boundary) {
            Lie::Half => {}
            Lie::Across => return Ok(()),
            Lie::Apart => {
                let cause = "its fold line is no edge of it, so it is cut as it is drawn";
                drawing.warnings.push(format!("{}: {cause}", piece_place(&self.name)));
                return Ok(());
            }
        }
        if fold.is_crossed_by(&boundary) {
            let cause = "its boundary crosses its fold line, so that its halves would overlap";
            drawing.add_fault(&self.name, cause);
            self.figures.clear();
            return Ok(());
        }
        let mut whole = Vec::new();
        for (figure, has_image) in std::mem::take(&mut self.figures) {
            let edges = edges_of(&figure, drawing)?;
            let is_along = edges.iter().all(|edge| fold.has(edge.start) && fold.has(edge.end));
            let is_drawn_whole = fold.is_crossed_by(&edges);
            match layer(&figure) {
                Layer::Fold if is_along => {}
                layer if layer.is_cut() && !is_drawn_whole && !(is_along && layer == Layer::CutOuts) => {
                    whole.extend(
                        fold.opened(&figure).into_iter().flat_map(|run| [(fold.image(&run), true), (run, true)]),
                    );
                }
                Layer::Fold | Layer::Grain => whole.push((figure, false)),
                _ if is_along || is_drawn_whole || !has_image => whole.push((figure, has_image)),
                _ => whole.extend([(fold.image(&figure), true), (figure, true)]),
            }
        }
        self.figures = whole;
        let reflection = fold.reflection();
        let images = reflection.artwork(&self.extras).dots;
        self.extras.dots.extend(images.into_iter().filter(|dot| !fold.has(dot.position)));
        let off_the_fold = self.notches.iter().filter(|notch| !fold.has(notch.at));
        self.notches.extend(off_the_fold.map(|notch| notch.mapped(&reflection)).collect::<Vec<_>>());
        Ok(())
    }

    fn draw_notches(&mut self, boundary: &Boundary) -> Result<()> {
        for notch in &self.notches {
            let curves = notch.curves(boundary);
            curves.iter().try_for_each(Trace::validate).map_err(|error| error.at(piece_place(&self.name)))?;
            if !curves.is_empty() {
                self.figures.push((Figure::plain(curves, Pen::new(&notch.layer, Colour::default())), false));
            }
        }
        Ok(())
    }
}

/// The direction of each one's grain. A piece without a line has that of the others if they agree, or else x.
pub(super) fn grains(drafts: &[Draft], drawing: &mut Drawing) -> Vec<Angle> {
    let mut drawn = drafts.iter().filter_map(|draft| draft.grain);
    let shared = drawn.next().filter(|&first| drawn.all(|grain| grain.gap(first) < Angle::degrees(0.1)));
    let usual = shared.unwrap_or(Angle::ZERO);
    if let Some(first) = drafts.iter().find(|draft| draft.grain.is_none()) {
        let count = drafts.iter().filter(|draft| draft.grain.is_none()).count();
        let taken = if shared.is_some() { "as that of the others" } else { "along x" };
        let words = format!("pieces have no grain line ({count}), such as \"{:.60}\"", first.name);
        drawing.warnings.push(format!("{words}, and their grain is taken to run {taken}"));
    }
    drafts.iter().map(|draft| draft.grain.unwrap_or(usual)).collect()
}

fn layer(figure: &Figure) -> Layer {
    Layer::of(&figure.pen.layer)
}

fn colour(pen: &mut Pen) {
    if pen.colour == Colour::default() {
        pen.colour = Layer::of(&pen.layer).colour();
    }
}

fn is_mirrored(figure: &Figure, group: &Group) -> bool {
    let mut flags = group.extras.labels.iter().filter(|label| label.text.trim() == NOT_MIRRORED);
    !flags.any(|flag| flag.pen.layer == figure.pen.layer && flag.position.distance(figure.start()) < 0.01)
}

/// Pattern programs show text in fonts of their own, and in ours it could run onto a neighbour.
fn shrink_into(boundary: &Boundary, label: &mut Label) {
    for _ in 0..SHRINKINGS {
        let Segment { start, end } = baseline(label);
        let lines = [0.1, 1.0].map(|height| Segment::new(start + label.up * height, end + label.up * height));
        if !lines.iter().any(|line| boundary.is_crossed_by(line)) {
            return;
        }
        label.along = label.along * SHRINKING;
        label.up = label.up * SHRINKING;
    }
}

/// Other text and points are for programs.
fn markings_among(extras: &Artwork) -> Artwork {
    let mut markings = extras.clone();
    markings.labels.retain(|label| Layer::of(&label.pen.layer) == Layer::Annotations);
    markings.dots.retain(|dot| {
        matches!(Layer::of(&dot.pen.layer), Layer::DrillHoles | Layer::Lines | Layer::Stripes | Layer::Notches)
    });
    markings
}

/// Each from its start to its end.
fn lines_on(wanted: Layer, figures: &[Figure]) -> impl Iterator<Item = Segment> {
    figures.iter().filter(move |figure| layer(figure) == wanted).map(ends).map(|[start, end]| Segment::new(start, end))
}

/// The direction of the longest stroke, since a grain line may be drawn with the heads of an arrow.
fn grain(figures: &[Figure]) -> Option<Angle> {
    let curves = figures.iter().filter(|figure| layer(figure) == Layer::Grain).flat_map(|figure| &figure.curves);
    let longest = curves.map(|curve| curve.end() - curve.start()).max_by(|a, b| a.length().total_cmp(&b.length()));
    longest.map(Angle::of)
}
