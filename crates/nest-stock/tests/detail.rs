//! Strips of coarse outlines.

use nest_geom::{Angle, Point, Polygon, Pose, difference};
use nest_stock::{Detail, Job, Layout, Part, Rotation, Stock, StockId, Strip};

fn wavy(radius: f64, vertices: u32) -> Vec<Point> {
    let vertex = |index: u32| {
        let degrees = 360.0 * f64::from(index) / f64::from(vertices);
        Angle::degrees(degrees).direction() * radius * (1.0 + 0.05 * Angle::degrees(23.0 * degrees).direction().y)
    };
    (0..vertices).map(vertex).collect()
}

fn strip(job: &Job, in_all: usize, hurries: bool) -> Strip {
    Strip::around(job, &Layout::default(), &[StockId(0)], Detail::new(300, in_all, &|| hurries))
}

#[test]
fn a_coarse_outline_covers_the_true_one_and_keeps_its_boxes() {
    let part = Part::new("", Polygon::new(wavy(50.0, 3_000)).unwrap()).with_rotation(Rotation::degrees([0.0, 30.0]));
    for spacing in [0.0, 2.0] {
        let job = Job::new("", vec![part.clone(); 4], vec![Stock::roll(500.0)]).with_spacing(spacing);
        let exact = part.outline.shifted(-part.outline.centroid()).grown(0.96 * spacing / 2.0);
        for (in_all, hurries, most) in [(usize::MAX, false, 600), (200, false, 200), (usize::MAX, true, 4)] {
            let coarse = strip(&job, in_all, hurries).shapes()[0].outline.clone();
            assert!(coarse.vertex_count() <= most, "{}", coarse.vertex_count());
            let bare = difference(std::slice::from_ref(&exact), std::slice::from_ref(&coarse));
            assert!(bare.iter().map(Polygon::area).sum::<f64>() < 1e-9);
            for degrees in [0.0, 30.0].into_iter().filter(|&it| it == 0.0 || !hurries) {
                let size =
                    |outline: &Polygon| outline.bounds_at(&Pose::new(Point::ZERO, Angle::degrees(degrees))).size();
                let excess = size(&coarse) - size(&part.outline) - Point::new(spacing, spacing);
                assert!(excess.x.max(excess.y) < 1e-9 + 0.04 * spacing * degrees.min(1.0), "{excess}");
            }
        }
    }
}

#[test]
fn a_hole_stays_only_if_some_part_has_both_the_area_and_the_width_for_it() {
    let hole =
        |y: f64, length: f64, width: f64| [(1.0, y), (1.0 + length, y), (1.0 + length, y + width), (1.0, y + width)];
    let (slot, window, exact_fit) = (hole(1.0, 90.0, 9.0), hole(20.0, 30.0, 30.0), hole(60.0, 10.0, 10.0));
    let plate =
        Polygon::with_holes(Polygon::rectangle(100.0, 100.0).unwrap().outer().to_vec(), [slot, window, exact_fit]);
    let parts = vec![Part::new("", plate.unwrap()), Part::new("", Polygon::rectangle(10.0, 10.0).unwrap())];
    let holes = |spacing| {
        let job = Job::new("", parts.clone(), vec![Stock::roll(500.0)]).with_spacing(spacing);
        Strip::new(&job, &[StockId(0)]).shapes()[0].outline.holes().len()
    };
    assert_eq!([0.0, 1.0, 11.0].map(holes), [2, 1, 0]);
}
