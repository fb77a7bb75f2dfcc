//! Makes the last sheet, or the roll, as short as it can be.

use super::descent::{descent, least_length};
use super::stretches;
use crate::auto::bodies::scene::Scene;
use crate::auto::stage::Stage;
use crate::auto::workshop::Workshop;
use crate::guided::{descend_together, is_at_floor};

/// Shortens `scene` until the stage ends or nothing shorter can exist, and returns whether nothing can.
/// `report` sees each shorter scene.
pub(crate) fn shorten(
    scene: &mut Scene,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    report: &(dyn Fn(&Scene) + Sync),
) -> bool {
    let (limit, floor) = (scene.room.max.x, least_length(shops[0].catalog, scene));
    scene.move_end(scene.end());
    if stretches::are_worthwhile(scene) {
        stretches::shorten(scene, shops, stage, report);
    } else {
        let team = shops.iter_mut().map(|shop| descent(shop, scene, floor)).collect();
        if let Some(best) =
            descend_together(team, stage.is_repeatable(), &|steps| stage.spent(steps), &|found| report(&found.state))
        {
            *scene = best.state;
        }
    }
    scene.move_end(limit);
    is_at_floor(scene.end(), floor)
}
