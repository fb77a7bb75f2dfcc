//! A sheet's cuts, sorted into the stages in which they are made.

use std::collections::BTreeMap;

use nest_stock::{Job, Pen, Rule, Sheet};

use super::common::{self, Shared};
use super::contour::Contour;
use super::corners::Sharpener;
use super::depth::depths;
use super::network::Network;
use super::span::{self, Span};

/// A stage that compares greater is cut earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stage {
    depth: usize,
    /// Slits come after the holes of their part, since they may divide it.
    is_slits: bool,
}

impl Stage {
    pub fn is_outlines(self) -> bool {
        self.depth.is_multiple_of(2) && !self.is_slits
    }
}

/// An open or closed cut that is followed as it was drawn.
pub(super) struct Slit<'a> {
    pub spans: Vec<Span>,
    pub pen: &'a Pen,
    pub placement: usize,
}

pub(super) struct Stages<'a> {
    pub networks: BTreeMap<Stage, Network>,
    /// For each source of the links.
    pub pens: Vec<&'a Pen>,
}

impl<'a> Stages<'a> {
    pub fn new(job: &Job, sheet: &Sheet, mut contours: Vec<Contour<'a>>, slits: Vec<Slit<'a>>) -> Self {
        let depths = depths(&contours, job.kerf);
        // Rounding must not lose a cut that the check has allowed.
        let tolerance = 1.01 * Rule::slack_on(job, sheet);
        // Where no scrap is left between parts, nothing is cut twice, whether that was sought or not.
        let shared = if job.common_cuts.is_some() || job.spacing <= job.kerf + tolerance {
            common::shared(&mut contours, &Sharpener::new(job, sheet, tolerance), tolerance)
        } else {
            Shared::default()
        };
        let mut stages = Self { networks: BTreeMap::new(), pens: contours.iter().map(|it| it.pen).collect() };
        for (index, contour) in contours.iter().enumerate() {
            if shared.contours.binary_search(&index).is_err() {
                add_contour(stages.network(depths[index], false), contour, index);
            }
        }
        stages.add_shared(shared, &depths);

        let mut part_depths = vec![0; sheet.placements.len()];
        for (contour, &depth) in contours.iter().zip(&depths).filter(|(contour, _)| !contour.is_hole) {
            part_depths[contour.placement] = depth.max(part_depths[contour.placement]);
        }
        for Slit { spans, pen, placement } in slits {
            let source = stages.pens.len();
            stages.pens.push(pen);
            stages.network(part_depths[placement], true).add_path(spans, source, false);
        }
        stages
    }

    fn network(&mut self, depth: usize, is_slits: bool) -> &mut Network {
        self.networks.entry(Stage { depth, is_slits }).or_default()
    }

    /// What a part shares with the hole that it lies in is cut with the part.
    fn add_shared(&mut self, shared: Shared, depths: &[usize]) {
        for common::Piece { spans, nodes: [from, to], contour, neighbour } in shared.pieces {
            let depth = depths[contour];
            match neighbour.filter(|&other| depths[other] >= depth) {
                Some(other) if depths[other] > depth => {
                    self.network(depths[other], false).add_between(span::backwards(&spans), [to, from], other, None);
                }
                neighbour => self.network(depth, false).add_between(spans, [from, to], contour, neighbour),
            }
        }
    }
}

fn add_contour(network: &mut Network, contour: &Contour<'_>, source: usize) {
    if let Some(tab) = contour.spans.iter().position(|span| span.is_tab) {
        let mut spans = contour.spans.clone();
        spans.rotate_left(tab);
        spans.split(|span| span.is_tab).for_each(|run| network.add_path(run.to_vec(), source, true));
    } else if contour.is_round_hole() {
        network.add_path(contour.spans.clone(), source, true);
    } else {
        network.add_loop(&contour.spans, source);
    }
}
