//! One sheet's markings and cuts, in order.

use nest_geom::{Point, Rect};
use nest_stock::{Job, Pen, Role, Stroke};

use super::hold::Hold;
use super::network::{Network, Step, Trail};
use super::span::{self, Span};
use super::stages::Stages;
use super::{fit, tour, trails};
use crate::curves::{Trace, backwards};

/// Scrap that is narrower than this many millimetres holds nothing.
const THINNEST_WEB: f64 = 0.05;
/// For a job of no more parts, there is time to try several orders.
const SMALL_JOB: u64 = 1_500;

/// The order as it grows from its end.
pub(super) struct Route<'a> {
    job: &'a Job,
    last_first: Vec<Stroke>,
    /// Where the earliest so far starts.
    start: Option<Point>,
}

impl<'a> Route<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self { job, last_first: Vec::new(), start: None }
    }

    pub fn into_strokes(mut self) -> Vec<Stroke> {
        self.last_first.reverse();
        self.last_first
    }

    /// Puts cuts before all that it has.
    pub fn precede_by_cuts(&mut self, stages: &Stages<'_>) {
        let job = self.job;
        let severs_scrap = job.common_cuts.is_some() || job.spacing < 2.0 * job.kerf + THINNEST_WEB;
        for (stage, network) in &stages.networks {
            let hold = (severs_scrap && stage.is_outlines()).then(|| Hold::new(network, job.kerf + THINNEST_WEB));
            let pen_of = |step: &Step| stages.pens[network.links[step.link].source];
            for trail in self.trails(network, hold) {
                for run in trail.chunk_by(|a, b| pen_of(a) == pen_of(b)) {
                    let spans = span::joined(run.iter().rev().flat_map(|step| network.spans(step.back())));
                    self.last_first.push(cut(&spans, pen_of(&run[0])));
                }
            }
        }
    }

    /// Puts markings before all that it has. Each may be followed from either end.
    pub fn precede_by_markings(&mut self, markings: Vec<Stroke>) {
        let mut network = Network::default();
        for (index, Stroke { curves, .. }) in markings.iter().enumerate() {
            network.add_path(vec![Span::line(curves[curves.len() - 1].end(), curves[0].start())], index, false);
        }
        let mut markings: Vec<Option<Stroke>> = markings.into_iter().map(Some).collect();
        for step in self.trails(&network, None).concat() {
            let Some(mut marking) = markings[step.link].take() else { continue };
            if step.is_backwards {
                marking.curves = backwards(&marking.curves);
            }
            self.last_first.push(marking);
        }
    }

    /// The order in which to visit `places` before all that it has.
    pub fn order_before(&mut self, places: &[Point]) -> Vec<usize> {
        let mut network = Network::default();
        for (index, &place) in places.iter().enumerate() {
            network.add_path(vec![Span::line(place, place)], index, true);
        }
        self.trails(&network, None).iter().rev().map(|trail| trail[0].link).collect()
    }

    /// The tool follows each backwards, from the last to the first.
    fn trails(&mut self, network: &Network, hold: Option<Hold<'_>>) -> Vec<Trail> {
        // The work ends at the sheet's far end, so that it tends to move away from its start.
        let from = self.start.unwrap_or_else(|| Rect::around(network.nodes.iter().copied()).max);
        let trails = match hold {
            Some(hold) => trails::while_held(network, &hold, from, self.job.copies() <= SMALL_JOB),
            None => tour::shortened(network, trails::in_any_order(network, from), from),
        };
        self.start = trails.last().map(|trail| network.end(trail)).or(self.start);
        trails
    }
}

/// A run may go round several parts, so it is written as a slit is: closed only if it ends where it starts.
fn cut(spans: &[Span], pen: &Pen) -> Stroke {
    let mut stroke = Stroke::new(Role::Marking, fit::curves(spans), pen.clone());
    stroke.is_slit = true;
    stroke
}
