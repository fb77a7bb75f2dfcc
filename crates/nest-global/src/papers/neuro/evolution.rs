//! The sequence generator (sections 2.7 and 3.3).

use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::allocation::Allocator;
use super::chromosome::Chromosome;
use super::fitness::{Rating, RouletteWheel};
use super::tuning::{CROSSOVER_RATE, INVERSION_RATE, LARGEST_POPULATION, PATIENCE, TURN_RATE};
use crate::papers::sequential::{Best, Orientations};
use crate::search::random::Random;
use crate::search::run::Run;

#[derive(Clone)]
struct Individual {
    chromosome: Chromosome,
    /// A copy keeps its parent's, and is not allocated again.
    rating: Option<Rating>,
}

/// One population, whose allocations the threads share. A step is one piece of one individual.
pub(super) fn evolve(run: &Run<'_>, allocator: &Allocator<'_>, best: &mut Best<'_>) {
    let orientations = allocator.grid.orientations;
    let chromosome = Chromosome { order: orientations.by_falling_area(), turns: vec![None; run.strip.pieces().len()] };
    let Some(arrangement) = allocator.allocate(run, &chromosome) else { return };
    let rating = Rating::of(run.strip, &arrangement);
    best.consider(&arrangement, &rating.cost);
    let pieces = chromosome.order.len();
    let first = Individual { chromosome, rating: Some(rating) };
    let is_over = |born: usize| run.is_over((born.div_ceil(run.threads) * pieces) as u64);
    let mut random = run.random(0);
    let mut born = 0;
    let mut stale = PATIENCE;
    let mut population = Vec::new();
    while pieces > 0 && !is_over(born) {
        if stale == PATIENCE {
            population = founders(&first, &mut random);
            stale = 0;
        }
        let allocate = |(index, individual): (usize, &Individual)| {
            let is_due = individual.rating.is_none() && !is_over(born + index);
            let arrangement = is_due.then(|| allocator.allocate(run, &individual.chromosome))??;
            Some((index, Rating::of(run.strip, &arrangement), arrangement))
        };
        let allocated: Vec<_> = population.par_iter().enumerate().filter_map(allocate).collect();
        stale += 1;
        if let Some((_, rating, arrangement)) =
            allocated.iter().reduce(|a, b| if b.1.cost.beats(&a.1.cost) { b } else { a })
        {
            best.consider(arrangement, &rating.cost);
            if population[0].rating.as_ref().is_some_and(|elite| rating.cost.beats(&elite.cost)) {
                stale = 0;
            }
        }
        for (index, rating, _) in allocated {
            population[index].rating = Some(rating);
        }
        born += population.len();
        let Some(next) = breed(&population, orientations, &mut random) else { return };
        population = next;
    }
}

/// The order of falling area, and random ones.
fn founders(first: &Individual, random: &mut Random) -> Vec<Individual> {
    let shuffled = |_| {
        let mut chromosome = first.chromosome.clone();
        chromosome.order.shuffle(random);
        Individual { chromosome, rating: None }
    };
    let size = (3 * first.chromosome.order.len()).min(LARGEST_POPULATION);
    std::iter::once(first.clone()).chain((1..size).map(shuffled)).collect()
}

/// The next generation, led by the best of this one. There is none if the run ended before all were allocated.
fn breed(population: &[Individual], orientations: &Orientations<'_>, random: &mut Random) -> Option<Vec<Individual>> {
    let ratings: Vec<&Rating> =
        population.iter().map(|individual| individual.rating.as_ref()).collect::<Option<_>>()?;
    // The last of equals, so that the best can drift over a plateau.
    let elite = (0..ratings.len()).reduce(|a, b| if ratings[a].cost.beats(&ratings[b].cost) { a } else { b })?;
    let wheel = RouletteWheel::new(&ratings.iter().map(|rating| rating.fitness).collect::<Vec<_>>());
    let mut next = vec![population[elite].clone()];
    while next.len() < population.len() {
        let parent = &population[wheel.spin(random)];
        let mut child = parent.chromosome.clone();
        if random.random_bool(CROSSOVER_RATE) {
            child = child.crossed(&population[wheel.spin(random)].chromosome, child.random_stretch(random));
        }
        if random.random_bool(INVERSION_RATE) {
            child.invert(random);
        }
        if random.random_bool(TURN_RATE) {
            child.turn(orientations, random);
        }
        next.push(Individual {
            rating: parent.rating.clone().filter(|_| child == parent.chromosome),
            chromosome: child,
        });
    }
    Some(next)
}
