//! The sliding pattern (section 2.6.1).

use super::front::Front;
use crate::papers::sequential::{Bitmap, Cell, Layer, Mask, OrientationId, Raster, Span};

/// Where an orientation comes to rest that slides in from the far end, along the row that takes it furthest.
/// Where the sheet's end or an obstacle is in the way there, it takes the leftmost free place instead.
pub(super) fn slide_in(raster: &mut Raster<'_>, front: &mut Front, orientation: OrientationId) -> Option<Cell> {
    let last = raster.grid.last_cell(orientation, raster.bay)?;
    let layer = raster.layer(orientation);
    let mask = raster.grid.mask(orientation);
    let entry = front.furthest_stop(mask, last.y);
    if entry.x <= last.x && layer.is_free(mask, entry) {
        Some(slide(layer, mask, entry))
    } else {
        raster.leftmost(orientation)
    }
}

/// Moves a mask from a free place to the left and down in turn, until it can go neither way.
pub(super) fn slide(layer: &Layer, mask: &Mask, mut at: Cell) -> Cell {
    loop {
        at.x -= travel(&layer.rows, &mask.rows, at.y, at.x);
        match travel(&layer.columns, &mask.columns, at.x, at.y) {
            0 => return at,
            drop => at.y -= drop,
        }
    }
}

/// How far spans can move towards the start of their lines: as many single steps as meet nothing.
fn travel(taken: &Bitmap, spans: &[Span], first_line: usize, offset: usize) -> usize {
    let mut travel = offset;
    for span in spans {
        let start = offset + span.start;
        if let Some(hit) = taken.last_set(first_line + span.line, start - travel..start) {
            travel = start - hit - 1;
            if travel == 0 {
                break;
            }
        }
    }
    travel
}

#[cfg(test)]
mod tests {
    use nest_stock::{StockId, Strip};

    use super::*;
    use crate::papers::sequential::test_jobs::mixed_job;
    use crate::papers::sequential::{Grid, Orientations};

    #[test]
    fn slides_and_scans_end_where_single_steps_do() {
        for seed in [0, 3, 6, 9] {
            let mut job = mixed_job(seed);
            job.stocks[0].zones.clear();
            let strip = Strip::new(&job, &[StockId(0)]);
            let orientations = Orientations::new(&strip);
            let grid = Grid::new(&orientations, 0.17);
            let (mut raster, mut front) = (Raster::new(&grid, 0), Front::new(Raster::new(&grid, 0).rows));
            for orientation in orientations.all.keys().rev() {
                let (mask, top) = (grid.mask(orientation), grid.last_cell(orientation, 0).unwrap().y);
                let mut cells = (0..).flat_map(|x| (0..=top).map(move |y| Cell { x, y }));
                let leftmost = cells.find(|&cell| raster.layer(orientation).is_free(mask, cell));
                assert_eq!(raster.leftmost(orientation), leftmost);
                let (layer, entry) = (raster.layer(orientation), front.furthest_stop(mask, top));
                let stop = |y: usize| {
                    let blocked = (0..raster.frontier).rfind(|&x| !layer.is_free(mask, Cell { x, y }));
                    Cell { x: blocked.map_or(0, |x| x + 1), y }
                };
                assert_eq!(Some(entry), (0..=top).map(stop).min());
                let entry = Cell { x: raster.frontier, y: top };
                let (mut at, mut before) = (entry, None);
                while before.replace(at) != Some(at) {
                    while at.x > 0 && layer.is_free(mask, Cell { x: at.x - 1, ..at }) {
                        at.x -= 1;
                    }
                    while at.y > 0 && layer.is_free(mask, Cell { y: at.y - 1, ..at }) {
                        at.y -= 1;
                    }
                }
                assert_eq!(slide(layer, mask, entry), at);
                raster.place(orientation, leftmost.unwrap());
                front.add(mask, leftmost.unwrap());
            }
        }
    }
}
