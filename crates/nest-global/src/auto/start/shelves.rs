//! Bounding boxes stacked in columns: mostly a poor layout, but one that is there at once.

use nest_geom::{Point, Rect};
use nest_stock::{Arrangement, Strip};

use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::nest::{Nest, Sheet};

/// [`stack_boxes`] for other strategies to start from.
pub(crate) fn arrange(strip: &Strip) -> Arrangement {
    let catalog = Catalog::new(strip);
    let mut nest = Nest::empty(&catalog);
    for (supply, count) in catalog.supplies.iter().zip(&mut nest.stock) {
        // The strategies that start from this see only the stock that is laid end to end.
        *count *= usize::from(strip.bays().iter().any(|bay| std::ptr::eq(bay, supply.bay)));
    }
    stack_boxes(&mut nest, &catalog);
    strip.arrangement(&nest.layout(&catalog, None))
}

/// Adds the unplaced parts by next fit, the longest first: at the end of the last sheet, and then on new ones.
pub(crate) fn stack_boxes(nest: &mut Nest, catalog: &Catalog<'_>) {
    let priority = |kind: usize| catalog.kinds[kind].priority;
    let length = |kind: usize| catalog.variants[catalog.kinds[kind].variants.start].extent.size().x;
    nest.unplaced.sort_by(|&a, &b| priority(b).cmp(&priority(a)).then(length(b).total_cmp(&length(a))).then(a.cmp(&b)));
    let mut runs: Vec<(usize, usize)> = nest.unplaced.chunk_by(usize::eq).map(|run| (run[0], run.len())).collect();
    nest.single_out_last();
    if let Some(last) = nest.sheets.last_mut() {
        stack_on(&mut last.scene, &mut runs, catalog);
    }
    for (supply, spare) in nest.spare().into_iter().enumerate() {
        for _ in 0..spare {
            let mut sheet = Sheet::new(catalog, supply);
            stack_on(&mut sheet.scene, &mut runs, catalog);
            if sheet.scene.movable == 0 {
                break;
            }
            nest.add(sheet);
        }
    }
    nest.unplaced = runs.into_iter().flat_map(|(kind, count)| std::iter::repeat_n(kind, count)).collect();
}

/// Takes from `runs`, which are kinds and their counts, what goes beyond all bodies of `scene`.
fn stack_on(scene: &mut Scene, runs: &mut Vec<(usize, usize)>, catalog: &Catalog<'_>) {
    // Simplified outlines reach a little past their boxes.
    let clear_of = |body: &Body| body.bounds().max.x + 0.01 * catalog.unit;
    let mut cursor = Point::new(scene.bodies.iter().map(clear_of).fold(0.0, f64::max), 0.0);
    let (mut column_end, far_corner) = (cursor.x, scene.room.max);
    runs.retain_mut(|(kind, count)| {
        let place = |corner: Point| Some((corner, catalog.fitting(*kind, Rect::new(corner, far_corner)).next()?));
        while *count > 0
            && let Some((corner, variant)) = place(cursor).or_else(|| place(Point::new(column_end, 0.0)))
        {
            let extent = catalog.variants[variant].extent;
            scene.add(Body::of_variant(catalog, variant, corner - extent.min));
            cursor = Point::new(corner.x, corner.y + extent.size().y);
            column_end = column_end.max(corner.x + extent.size().x);
            *count -= 1;
        }
        *count > 0
    });
}
