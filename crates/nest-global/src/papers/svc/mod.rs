//! Sequential value correction (Verkhoturov and Sergeyeva 2000), and the two searches that its paper compares with.
//! `docs/methods/svc.md` lists the departures from the paper.

mod cutting;
mod exact;
mod hodograph;
mod model;
mod no_fits;
mod stencil;
mod survey;
mod trim_loss;
mod tuning;
mod values;

use rand::seq::SliceRandom;
use rayon::prelude::*;

use self::cutting::{Cutter, Pattern};
use self::model::Model;
use self::no_fits::NoFits;
use self::stencil::Stencils;
use self::values::Values;
use crate::papers::sequential::{Best, Cost, Grid, Orientations};
use crate::search::random::Random;
use crate::search::run::Run;

/// How the order of the next pattern comes about.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Correction,
    RandomList,
    FixedList,
}

/// Value correction, on exact hodographs if the job is small enough for them.
pub(crate) fn search(run: &Run<'_>) {
    iterate(run, Method::Correction, NoFits::are_affordable);
}

pub(crate) fn search_exact(run: &Run<'_>) {
    iterate(run, Method::Correction, |_| true);
}

pub(crate) fn search_chain_coded(run: &Run<'_>) {
    iterate(run, Method::Correction, |_| false);
}

/// The baseline RS.
pub(crate) fn search_random_lists(run: &Run<'_>) {
    iterate(run, Method::RandomList, NoFits::are_affordable);
}

/// The baseline FPL.
pub(crate) fn search_fixed_lists(run: &Run<'_>) {
    iterate(run, Method::FixedList, NoFits::are_affordable);
}

/// First-fit decreasing, then one pattern a round on each thread. A step is one piece of one pattern.
fn iterate(run: &Run<'_>, method: Method, is_exact: fn(&Orientations<'_>) -> bool) {
    let orientations = Orientations::new(run.strip);
    let model = if is_exact(&orientations) {
        Model::Exact(NoFits::new(&orientations))
    } else {
        Model::Chain(Grid::wasting(&orientations, tuning::CHAIN_WASTE))
    };
    let cutter = Cutter {
        run,
        orientations: &orientations,
        model: &model,
        stencils: &Stencils::new(&orientations),
        pieces: orientations.by_falling_area(),
    };
    let mut best = Best::new(run);
    if let Some(first) = cutter.first_fit(cutter.pieces.clone(), method != Method::RandomList) {
        best.consider(&first.arrangement, &Cost::of(run.strip, &first.arrangement));
        let start = |thread: usize| Searcher { values: Values::of(&first.rates), random: run.random(thread as u64) };
        let mut searchers: Vec<Searcher> = (0..run.threads).map(start).collect();
        let round = cutter.pieces.len() as u64;
        for _ in (1..).take_while(|rounds| round > 0 && !run.is_over(rounds * round)) {
            let patterns: Vec<Pattern> =
                searchers.par_iter_mut().filter_map(|it| it.next_pattern(&cutter, method)).collect();
            for Pattern { arrangement, .. } in &patterns {
                best.consider(arrangement, &Cost::of(run.strip, arrangement));
            }
        }
    }
    best.finish();
}

struct Searcher {
    values: Values,
    random: Random,
}

impl Searcher {
    fn next_pattern(&mut self, cutter: &Cutter<'_>, method: Method) -> Option<Pattern> {
        let mut list = cutter.pieces.clone();
        if method == Method::RandomList {
            list.shuffle(&mut self.random);
            return cutter.first_fit(list, false);
        }
        let values = self.values.shaken(&mut self.random);
        let pattern = if method == Method::Correction {
            cutter.by_values(&values)?
        } else {
            let specific = |piece: usize| values.specific(piece, cutter.stencil_of(piece));
            list.sort_by(|&a, &b| specific(b).total_cmp(&specific(a)));
            cutter.first_fit(list, true)?
        };
        self.values.correct(&pattern.rates);
        Some(pattern)
    }
}
