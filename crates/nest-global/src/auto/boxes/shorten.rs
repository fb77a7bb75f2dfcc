//! Packs a packing's rectangles into less length.

use rand::RngExt;

use super::packer::Packer;
use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::ItemId;
use crate::auto::bodies::packing::Packing;
use crate::auto::length::descent::least_length;
use crate::auto::phase::Phase;
use crate::search::guided::is_at_floor;
use crate::search::random::Random;

/// Sets a length, and climbs until all parts are within it, again and again.
pub(crate) fn shorten(
    packing: &mut Packing,
    axis: Axis,
    catalog: &Catalog<'_>,
    random: &mut Random,
    phase: &Phase<'_>,
) {
    let mut packer = Packer::new(catalog, catalog.parts().iter().map(|item| item.footprint).collect());
    let mut items: Vec<ItemId> = packing.items().collect();
    items.sort_unstable();
    let entries = packer.entries(&items);
    let sides = entries.iter().flat_map(|entry| [entry.size.x, entry.size.y]);
    // Every packing is a whole number of grains long. Only at such a length can its end come out flush.
    let grain =
        sides.fold(0.0, |grain, side| common_measure(grain, side, 1e-4 * catalog.unit)).max(1e-4 * catalog.unit);
    let floor = (least_length(catalog, packing, axis) / grain - 1e-6).ceil() * grain;
    let mut room = packing.room.size();
    let stop = |steps| phase.spent(steps) >= 1.0;
    let patience = (tuning::SHORTENING_PATIENCE * (items.len().min(150) as f64 + 4.0).powi(2)) as usize;
    while !is_at_floor(packing.reach(axis), floor) && !stop(packer.steps()) {
        let mut packed = None;
        loop {
            let longest = ((packing.reach(axis) / grain - 1e-6).ceil() - 1.0) * grain;
            let leap =
                ((longest - floor) * tuning::LONGEST_LEAP * random.random::<f64>().powi(2) / grain).floor() * grain;
            *axis.of_mut(&mut room) = longest - leap;
            let packed = packed.get_or_insert_with(|| {
                packer.at_random(&entries, room, random.random_bool(tuning::SEEKING_WITHOUT_WASTE), random)
            });
            packer.pack(packed, &[room]);
            packer.climb(packed, &[room], patience, random, &stop);
            if !packed.holds_all() {
                break;
            }
            packing.set_parts(packer.bodies(packed, 0));
            if is_at_floor(packing.reach(axis), floor) || stop(packer.steps()) {
                break;
            }
        }
    }
}

/// The greatest length of which both are multiples, or one that is under `least`.
fn common_measure(first: f64, second: f64, least: f64) -> f64 {
    let mut larger = first.max(second);
    let mut smaller = first.min(second);
    while smaller > 1e-4 * least && larger > least {
        (larger, smaller) = (smaller, (larger - (larger / smaller).round() * smaller).abs());
    }
    larger
}
