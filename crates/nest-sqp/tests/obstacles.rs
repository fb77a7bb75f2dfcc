//! Objects that start inside an obstacle, or on a sheet that cannot hold them.

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_sqp::{Nesting, Object};
use nest_stock::{Job, Part, Rotation, Stock, StockId, Strip};

/// The bay of each tile after a run from these places, which must leave no overlap.
fn bays_after_a_run(sheet: Polygon, places: &[(f64, f64)]) -> Vec<usize> {
    let tile = Part::new("tile", Polygon::rectangle(2.0, 2.0).unwrap()).with_rotation(Rotation::none());
    let job = Job::new("", vec![tile.with_quantity(places.len() as u32)], vec![Stock::sheet(sheet), Stock::roll(4.5)]);
    let strip = Strip::new(&job, &[StockId(0), StockId(1)]);
    let mut objects: Vec<Object> =
        places.iter().map(|&(x, y)| Object::new(0, Pose::new(Point::new(x, y), Angle::ZERO))).collect();
    let mut nesting = Nesting::new(&strip);
    nesting.minimise(&mut objects, &|| false);
    assert_eq!(nesting.separate(&mut objects, 0.0), 0);
    objects.iter().map(|object| strip.bay_at(&object.pose).unwrap()).collect()
}

#[test]
fn an_object_deep_in_an_obstacle_gets_out_onto_its_sheet() {
    let triangle = Polygon::new([(0.0, 0.0), (20.0, 0.0), (20.0, 20.0)]).unwrap();
    for place in [(0.0, 15.0), (4.0, 16.0), (2.0, 8.0), (19.9, 5.0)] {
        assert_eq!(bays_after_a_run(triangle.clone(), &[place]), [0], "{place:?}");
    }
}

#[test]
fn a_crowded_sheet_passes_on_only_its_surplus() {
    let places = [(1.0, 1.1), (1.2, 3.3), (3.0, 1.0), (3.1, 3.4), (3.4, 2.2)];
    let mut bays = bays_after_a_run(Polygon::rectangle(4.5, 4.5).unwrap(), &places);
    bays.sort_unstable();
    assert_eq!(bays, [0, 0, 0, 0, 1]);
}
