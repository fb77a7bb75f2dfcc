//! Where on the strip there is stock, for the moves that the thesis describes on a plain rectangle.

use nest_geom::{Point, Polygon};
use nest_stock::{Bay, Strip};

/// The first x from `from` on at which the bay there has stock at the height `y`, or else `from`.
pub(super) fn beginning(strip: &Strip, from: f64, y: f64) -> f64 {
    let Some(bay) = bays_from(strip, from).first() else { return from };
    let obstacles = || bay.obstacles.iter().map(|zone| &zone.shape);
    let crossing = obstacles().flat_map(Polygon::edges).filter(|edge| (edge.start.y < y) != (edge.end.y < y));
    let crossings = crossing.map(|edge| edge.start.x + edge.vector().x * (y - edge.start.y) / edge.vector().y);
    let mut places: Vec<f64> = crossings.filter(|&x| x > from).chain([from]).collect();
    places.sort_by(f64::total_cmp);
    let is_stock = |x: &f64| !obstacles().any(|shape| shape.contains(Point::new(x + strip.tolerance(), y)));
    places.into_iter().find(is_stock).unwrap_or(from)
}

/// Where the stock from x = `from` on comes to this `area`, or else ends. A sheet's obstacles count as spread evenly.
pub(super) fn end_of_area(strip: &Strip, from: f64, mut area: f64) -> f64 {
    for bay in bays_from(strip, from) {
        let size = bay.bounds.size();
        let blocked: f64 = bay.obstacles.iter().map(|zone| zone.shape.area()).sum();
        let mean_width = (size.y - blocked / size.x).max(0.0);
        let start = from.max(bay.bounds.min.x);
        let held = mean_width * (bay.bounds.max.x - start);
        if held > area {
            return start + area / mean_width;
        }
        area -= held;
    }
    strip.length()
}

fn bays_from(strip: &Strip, from: f64) -> &[Bay] {
    &strip.bays()[strip.bays().partition_point(|bay| bay.bounds.max.x < from)..]
}

#[cfg(test)]
mod tests {
    use nest_stock::{Job, Part, Stock, StockId};

    use super::*;

    #[test]
    fn a_slanted_sheet_begins_later_and_holds_less() {
        let slanted = Polygon::new([(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (8.0, 10.0)]).unwrap();
        let tile = Part::new("tile", Polygon::rectangle(1.0, 1.0).unwrap());
        let job = Job::new("", vec![tile], vec![Stock::sheet(slanted), Stock::roll(5.0)]);
        let strip = Strip::new(&job, &[StockId(0), StockId(1)]);
        let roll = strip.bays()[1].bounds.min.x;
        let found = [
            beginning(&strip, 0.0, 5.0),
            beginning(&strip, 6.0, 5.0),
            end_of_area(&strip, 0.0, 30.0),
            end_of_area(&strip, 0.0, 70.0),
        ];
        for (found, expected) in found.into_iter().zip([4.0, 6.0, 5.0, roll + 2.0]) {
            assert!((found - expected).abs() < 1e-4, "{found} for {expected}");
        }
    }
}
