//! The two inner algorithms of section 5, which each cut one pattern.

use nest_geom::Point;
use nest_stock::Arrangement;

use super::hodograph::Hodographs;
use super::model::Model;
use super::stencil::{Stencil, Stencils};
use super::survey::Survey;
use super::trim_loss::TrimLoss;
use super::values::Values;
use crate::papers::sequential::{OrientationId, Orientations, is_interrupted};
use crate::search::run::Run;

pub(super) struct Pattern {
    pub arrangement: Arrangement,
    /// For each placed piece and then the outside, the trim-loss along a unit of its perimeter.
    pub rates: Vec<Option<f64>>,
}

pub(super) struct Cutter<'a> {
    pub run: &'a Run<'a>,
    pub orientations: &'a Orientations<'a>,
    pub model: &'a Model<'a>,
    pub stencils: &'a Stencils<'a>,
    /// All that fit any stock, the largest first.
    pub pieces: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Choice {
    piece: usize,
    orientation: OrientationId,
    corner: Point,
}

impl Cutter<'_> {
    /// Places the pieces in the order of `list`, each at the turn that takes its centre furthest left.
    /// Only if `is_surveyed` does the pattern have rates.
    pub fn first_fit(&self, mut list: Vec<usize>, is_surveyed: bool) -> Option<Pattern> {
        self.orientations.sort_by_priority(&mut list);
        let mut waiting = list.into_iter();
        let mut passed_over = Vec::new();
        self.cut(is_surveyed, |hodographs, _| {
            let centre =
                |choice: &Choice| choice.corner.x + self.orientations.all[choice.orientation].pose.translation.x;
            for piece in waiting.by_ref().take_while(|_| !is_interrupted(self.run)) {
                match self.choices(hodographs, piece).min_by(|a, b| centre(a).total_cmp(&centre(b))) {
                    None => passed_over.push(piece),
                    choice => return choice,
                }
            }
            waiting = std::mem::take(&mut passed_over).into_iter();
            None
        })
    }

    /// Pattern Cutting: of all unplaced pieces at all turns, the next is that with the most by formula 2.
    pub fn by_values(&self, values: &Values) -> Option<Pattern> {
        // Of the copies of a shape, the most valuable goes first.
        let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); self.orientations.strip.shapes().len()];
        for &piece in &self.pieces {
            waiting[self.orientations.strip.pieces()[piece]].push(piece);
        }
        for copies in waiting.iter_mut() {
            copies.sort_by(|&a, &b| values.rates[a].total_cmp(&values.rates[b]));
        }
        self.cut(true, |hodographs, survey| {
            let survey = survey?;
            let mut best = None;
            for (shape, &piece) in
                waiting.iter().enumerate().filter_map(|(shape, copies)| Some((shape, copies.last()?)))
            {
                if is_interrupted(self.run) {
                    return None;
                }
                for choice in self.choices(hodographs, piece) {
                    let merit = (
                        self.orientations.priority(shape),
                        survey.gain(values, piece, choice.orientation, choice.corner),
                    );
                    if best.is_none_or(|(held, _, _)| merit > held) {
                        best = Some((merit, shape, choice));
                    }
                }
            }
            let (_, shape, choice) = best?;
            waiting[shape].pop();
            Some(choice)
        })
    }

    pub fn stencil_of(&self, piece: usize) -> &Stencil {
        self.stencils.of(self.orientations.of_shape(self.orientations.strip.pieces()[piece]).first())
    }

    fn choices(&self, hodographs: &mut dyn Hodographs, piece: usize) -> impl Iterator<Item = Choice> {
        let orientations = self.orientations.of_shape(self.orientations.strip.pieces()[piece]);
        orientations.iter().filter_map(move |orientation| {
            Some(Choice { piece, orientation, corner: hodographs.leftmost(orientation)? })
        })
    }

    /// Fills each bay in turn until `choose` finds nothing more for it, or returns `None` if the run ends first.
    fn cut(
        &self,
        is_surveyed: bool,
        mut choose: impl FnMut(&mut dyn Hodographs, Option<&mut Survey<'_>>) -> Option<Choice>,
    ) -> Option<Pattern> {
        let strip = self.orientations.strip;
        let interrupted = || is_interrupted(self.run);
        let mut arrangement = vec![None; strip.pieces().len()];
        let mut loss = TrimLoss::new(strip.pieces().len());
        let mut left = self.pieces.len();
        for bay in 0..strip.bays().len() {
            if left == 0 {
                break;
            }
            let mut hodographs = self.model.open(bay, &interrupted);
            let mut survey = is_surveyed.then(|| Survey::new(self.stencils, bay));
            while let Some(Choice { piece, orientation, corner }) = choose(hodographs.as_mut(), survey.as_mut()) {
                hodographs.place(orientation, corner);
                if let Some(survey) = &mut survey {
                    survey.place(piece, orientation, corner);
                }
                arrangement[piece] = Some(self.orientations.pose(orientation, bay, corner));
                left -= 1;
            }
            if left > 0 && interrupted() {
                return None;
            }
            if let Some(survey) = survey {
                survey.finish(left == 0, &mut loss);
            }
        }
        Some(Pattern { arrangement, rates: loss.rates() })
    }
}
