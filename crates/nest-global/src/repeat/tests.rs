use nest_geom::{Point, Polygon};
use nest_stock::{Job, Part, Rotation, Stock, StockId, Strip, Zone, check};
use rand::{RngExt, SeedableRng};

use super::{Product, RepeatError, Repeater, Repetition, Search};
use crate::search::random::Random;

fn job(parts: Vec<Part>, length: f64, width: f64) -> Job {
    Job::new("product", parts, vec![Stock::sheet(Polygon::rectangle(length, width).unwrap())])
}

fn part(outline: &[(f64, f64)]) -> Part {
    Part::new("part", Polygon::new(outline.iter().copied()).unwrap())
}

fn tile(length: f64, width: f64) -> Part {
    Part::new("tile", Polygon::rectangle(length, width).unwrap())
}

fn repeat(job: &Job, steps: u64) -> Repetition {
    let sheet = Repeater::new().steps(steps).threads(1).repeat(job, StockId(0)).unwrap();
    assert!(sheet.count == 0 || check(&sheet.job, &sheet.layout).is_empty());
    assert_eq!(sheet.layout.placements().count() as u64, sheet.count as u64 * job.copies());
    sheet
}

#[test]
fn exact_fits_are_found() {
    assert_eq!(repeat(&job(vec![tile(100.0, 50.0)], 1000.0, 500.0), 5).count, 100);
    assert_eq!(repeat(&job(vec![tile(10.0, 10.0)], 10.0, 10.0), 5).count, 1);
    assert_eq!(repeat(&job(vec![tile(7.0, 3.0)], 30.0, 7.0), 5).count, 10);
    assert_eq!(repeat(&job(vec![tile(10.0, 10.0)], 60.0, 48.0).with_spacing(2.0).with_margin(1.0), 5).count, 20);
}

#[test]
fn turned_pairs_hook_together_unless_the_angles_forbid_it() {
    let hook = [(0., 0.), (4., 0.), (4., 1.), (1., 1.), (1., 3.), (2., 3.), (2., 2.), (3., 2.), (3., 4.), (0., 4.)];
    let bent = [(0., 0.), (3., 0.), (3., 1.), (1., 1.), (1., 3.), (0., 3.)];
    let count = |outline, rotation| repeat(&job(vec![part(outline).with_rotation(rotation)], 60.0, 60.0), 300);
    let wedge = [(0., 0.), (4., 0.), (0., 3.)];
    assert_eq!(count(&wedge[..], Rotation::degrees([0.0, 180.0])).count, 600);
    assert!(!count(&wedge, Rotation::none()).paired);
    assert!(count(&bent, Rotation::none()).count >= 670, "the shape tiles the plane by shifts alone");
    assert!(count(&hook, Rotation::Free).count > 225, "its boxes alone give 225");
}

#[test]
fn a_small_part_goes_into_a_hole() {
    let square = |low: f64, high: f64| [(low, low), (high, low), (high, high), (low, high)];
    let frame = Part::new("frame", Polygon::with_holes(square(0.0, 10.0), [square(1.0, 9.0)]).unwrap());
    assert_eq!(repeat(&job(vec![tile(3.5, 7.0).with_quantity(2), frame], 50.0, 30.0), 3).count, 15);
}

#[test]
fn the_plain_steps_report_six_alignments_and_the_default_beats_them() {
    let parts = vec![part(&[(0., 0.), (4., 0.), (5., 2.), (2., 1.), (0., 3.)]), part(&[(0., 0.), (3., 0.), (1., 2.)])];
    let job = job(parts, 50.0, 40.0);
    let plain = Repeater::new().plain(true).repeat(&job, StockId(0)).unwrap();
    let steps = plain.steps.unwrap();
    let counts = steps.along_x.into_iter().chain(steps.along_y).map(Option::unwrap);
    assert_eq!(counts.fold(steps.unturned, usize::max), plain.count);
    assert!(plain.count > 100 && repeat(&job, 60).count > plain.count);
    assert_eq!(repeat(&job, 20).layout, repeat(&job, 20).layout);
}

/// The record would hide a pattern that overlaps, so this looks at the search's own records.
#[test]
fn every_record_of_random_products_is_valid() {
    let mut random = Random::seed_from_u64(5);
    for round in 0..24 {
        let mut draw = || {
            let corners = random.random_range(3..9);
            let corner = |index: i32| {
                let (sin, cos) = (std::f64::consts::TAU * f64::from(index) / f64::from(corners)).sin_cos();
                Point::new(cos, sin) * random.random_range(0.5..3.0)
            };
            let part = Part::new("star", Polygon::new((0..corners).map(corner).collect::<Vec<_>>()).unwrap());
            let rotations = [
                Rotation::Free,
                Rotation::none(),
                Rotation::degrees([30.0, 210.0, 90.0]),
                Rotation::within([-9.0..=9.0, 178.0..=182.0]),
            ];
            part.with_rotation(rotations[random.random_range(0..4)].clone()).with_mirror(random.random())
        };
        let parts = (0..1 + round % 3).map(|_| draw()).collect();
        let job = job(parts, 30.0, [9.0, 25.0][round % 2]).with_spacing([0.0, 0.0, 0.3, 0.1][round % 4]);
        let strip = Strip::new(&job, &[StockId(0)]);
        let product = Product::new(&strip, strip.pieces(), &|| false);
        let mut search = Search::new(&product, strip.bays()[0].bounds.size(), Random::seed_from_u64(round as u64));
        for _ in 0..30 {
            search.step(&|| false);
            let sheet = super::record::Record::new(&job, None).close(Some((&product, search.best())));
            assert_eq!(sheet.count, search.best().count(), "round {round}");
        }
        assert!(search.best().count() > 0, "round {round}");
    }
}

#[test]
fn what_cannot_be_repeated_is_refused_or_counts_zero() {
    let refusal = |job: &Job| Repeater::new().steps(1).repeat(job, StockId(0)).unwrap_err();
    let mut flawed = job(vec![tile(1.0, 1.0)], 9.0, 9.0);
    flawed.stocks[0].zones.push(Zone::new(Polygon::rectangle(1.0, 1.0).unwrap(), 0));
    assert!(matches!(refusal(&flawed), RepeatError::NoPlainSheet));
    assert!(matches!(refusal(&Job::new("", vec![tile(1.0, 1.0)], vec![Stock::roll(5.0)])), RepeatError::NoPlainSheet));
    assert!(matches!(
        refusal(&job(vec![tile(1.0, 1.0).with_quantity(201)], 99.0, 99.0)),
        RepeatError::LargeProduct(201)
    ));
    assert!(matches!(refusal(&job(vec![tile(1.0, 1.0)], 2000.0, 2000.0)), RepeatError::LargeSheet));
    assert_eq!(repeat(&job(vec![tile(20.0, 20.0)], 9.0, 9.0), 20).count, 0);
    assert_eq!(repeat(&job(vec![tile(1.0, 1.0)], 9.0, 9.0).with_margin(5.0), 20).count, 0);
}
