//! What the exact check allows where a job has common cuts.

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_stock::{
    Artwork, Curve, Fault, Job, Layout, Part, PartId, Pen, Placement, Role, Sheet, Stock, StockId, Stroke, check,
};

fn tile() -> Part {
    Part::new("tile", Polygon::rectangle(100.0, 50.0).unwrap())
}

/// A kerf of 1 and a spacing of 5.
fn job(part: Part, copies: usize) -> Job {
    let sheet = Stock::sheet(Polygon::rectangle(2000.0, 2000.0).unwrap().shifted(Point::new(-1000.0, -1000.0)));
    let part = part.with_quantity(copies as u32).with_mirror(true);
    Job::new("", vec![part], vec![sheet]).with_spacing(5.0).with_kerf(1.0).with_common_cuts(10.0)
}

fn at(x: f64, y: f64) -> Pose {
    Pose::new(Point::new(x, y), Angle::ZERO)
}

fn faults(job: &Job, poses: &[Pose]) -> Vec<Fault> {
    let placements = poses.iter().map(|&pose| Placement::new(PartId(0), pose)).collect();
    check(job, &Layout::new(vec![Sheet::new(StockId(0), placements)]))
}

/// The verdict must be the same however the whole is turned or flipped.
#[track_caller]
fn is_valid(part: Part, poses: &[Pose]) -> bool {
    let job = job(part, poses.len());
    let wholes = [Pose::default(), Pose::new(Point::new(3.0, 7.0), Angle::degrees(37.0)).with_mirror(true)];
    let [plain, turned] =
        wholes.map(|whole| faults(&job, &poses.iter().map(|pose| pose.then(&whole)).collect::<Vec<_>>()));
    assert!(plain == turned && plain.iter().all(|fault| matches!(fault, Fault::TooClose(..))), "{plain:?} {turned:?}");
    plain.is_empty()
}

#[test]
fn a_gap_is_exactly_the_kerf_or_at_least_the_spacing() {
    let allowed =
        [0.0, 0.9, 1.0, 1.05, 3.0, 4.9, 5.0].map(|gap| is_valid(tile(), &[at(0.0, 0.0), at(30.0, 50.0 + gap)]));
    assert_eq!(allowed, [false, false, true, false, false, false, true]);
    let askew = Pose::new(Point::new(0.0, 51.0), Angle::degrees(0.1));
    assert!(!is_valid(tile(), &[at(0.0, 0.0), askew]));
    assert!(matches!(faults(&job(tile(), 2), &[at(0.0, 0.0), at(0.0, 49.0)])[..], [Fault::Overlap(..)]));
}

#[test]
fn without_common_cuts_a_kerf_changes_nothing() {
    let mut apart = job(tile(), 2);
    apart.common_cuts = None;
    assert!(matches!(faults(&apart, &[at(0.0, 0.0), at(0.0, 51.0)])[..], [Fault::TooClose(..)]));
    apart.spacing = 0.5;
    assert!(apart.validate().unwrap_err().to_string().contains("at least the kerf"));
}

#[test]
fn corners_may_meet_only_within_a_block() {
    assert!(is_valid(tile(), &[at(0.0, 0.0), at(101.0, 0.0), at(0.0, 51.0), at(101.0, 51.0)]));
    assert!(!is_valid(tile(), &[at(0.0, 0.0), at(101.0, 51.0)]));
    // These face each other for only 4.
    assert!(!is_valid(tile(), &[at(0.0, 0.0), at(96.0, 51.0)]));
    assert!(is_valid(tile(), &[at(0.0, 0.0), at(96.0, 51.0), at(-5.0, 51.0)]));
    // The third is in the block, but leaves a sliver of 3 along the first.
    assert!(!is_valid(tile(), &[at(0.0, 0.0), at(-60.0, 51.0), at(41.0, 53.0)]));
}

#[test]
fn short_edges_and_slow_partings_share_no_cut() {
    let pair = |width: f64| [at(0.0, 0.0), at(0.0, width + 1.0)];
    assert!(!is_valid(Part::new("", Polygon::rectangle(9.0, 50.0).unwrap()), &pair(50.0)));
    let bevelled = |drop: f64| {
        Part::new(
            "",
            Polygon::new([(0.0, 0.0), (100.0, 0.0), (100.0, 50.0 - drop), (40.0, 50.0), (0.0, 50.0)]).unwrap(),
        )
    };
    assert_eq!([3.0, 30.0].map(|drop| is_valid(bevelled(drop), &pair(50.0))), [false, true]);
}

#[test]
fn only_what_was_drawn_straight_and_without_tabs_shares_a_cut() {
    let drawn = |curves: Vec<Curve>, tabs: Vec<usize>| {
        let mut outline = Stroke::new(Role::Outline, curves, Pen::default());
        outline.tabs = tabs;
        let mut part = tile();
        part.artwork = Some(Artwork::new(vec![outline], Vec::new()));
        is_valid(part, &[at(0.0, 0.0), at(0.0, 51.0)])
    };
    let mut curves: Vec<Curve> =
        tile().outline.edges().map(|edge| Curve::Line { start: edge.start, end: edge.end }).collect();
    assert!(drawn(curves.clone(), Vec::new()));
    assert!(!drawn(curves.clone(), vec![1]));
    let bottom = |rise: f64| {
        let points = vec![Point::ZERO, Point::new(50.0, rise), Point::new(100.0, 0.0)];
        Curve::Spline { points, weights: Vec::new(), knots: vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0] }
    };
    for (rise, is_straight) in [(0.0, true), (0.15, false)] {
        curves[0] = bottom(rise);
        assert_eq!(drawn(curves.clone(), Vec::new()), is_straight);
    }
}
