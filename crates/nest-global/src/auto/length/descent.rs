//! One thread's guided search for a shorter packing.

use rand::SeedableRng;

use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::packing::Packing;
use crate::auto::worker::Worker;
use crate::search::guided::{Descent, Found, Pace};
use crate::search::random::Random;

pub(crate) fn descent<'s, 'a>(worker: &'s mut Worker<'a>, packing: &Packing, floor: f64) -> Descent<'s, Worker<'a>> {
    let random = Random::from_rng(&mut worker.random);
    Descent::new(worker, random, Found { state: packing.clone(), length: packing.room.size().x }, floor)
        .learning_difficulty()
}

/// For a search of the whole `packing`, which may be long.
pub(crate) fn pace(catalog: &Catalog<'_>, packing: &Packing) -> Pace {
    let cut = tuning::CUT.get() * catalog.unit / packing.room.size().x;
    Pace {
        cut: cut.max(tuning::LEAST_CUT.get()).min(tuning::MOST_CUT.get()),
        patience: tuning::PATIENCE.get(),
        hopeless_after: tuning::HOPELESS_AFTER.get(),
        late: tuning::LATE.get(),
        heat: [tuning::FIRST_HEAT.get(), tuning::LAST_HEAT.get()],
        near_enough: tuning::NEAR_ENOUGH.get(),
        handicap_of_a_cut: tuning::HANDICAP_OF_A_CUT.get(),
        handicap_of_age: tuning::HANDICAP_OF_AGE.get(),
        second_kick: tuning::SECOND_KICK.get(),
    }
}

/// A length that the packing's parts cannot go below: by their area, or by the longest one at its best turn.
pub(crate) fn least_length(catalog: &Catalog<'_>, packing: &Packing, axis: Axis) -> f64 {
    let area: f64 = packing.items().map(|item| catalog.items[item].footprint).sum();
    let by_area = area / axis.other().of(packing.room.size());
    packing.items().map(|item| catalog.least_length(item, packing.room, axis)).fold(by_area, f64::max)
}
