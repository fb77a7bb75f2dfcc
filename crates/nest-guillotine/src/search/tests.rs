use nest_geom::{Point, Polygon};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::step::progressive_step;
use crate::{Axis, Blank, GuillotineError, Pattern, PatternKind, Problem, ReplayFault};

/// The value of every panel, by length and width.
type Values = Vec<Vec<f64>>;

/// Allows any number of cuts across each of `axes`, at every whole position.
fn divided(mut values: Values, axes: &[Axis]) -> Values {
    for x in 1..values.len() {
        for y in 1..values[0].len() {
            let in_x = (1..x).filter(|_| axes.contains(&Axis::X)).map(|at| values[at][y] + values[x - at][y]);
            let in_y = (1..y).filter(|_| axes.contains(&Axis::Y)).map(|at| values[x][at] + values[x][y - at]);
            values[x][y] = in_x.chain(in_y).fold(values[x][y], f64::max);
        }
    }
    values
}

/// Allows a leaf to be cut off either side of a panel, any number of times.
fn peeled(leaves: &Values) -> Values {
    let mut values = leaves.clone();
    for x in 1..values.len() {
        for y in 1..values[0].len() {
            let in_x = (1..x).map(|at| leaves[at][y] + values[x - at][y]);
            values[x][y] = in_x.chain((1..y).map(|at| leaves[x][at] + values[x][y - at])).fold(values[x][y], f64::max);
        }
    }
    values
}

/// Each family straight from its definition.
fn slow_value(problem: &Problem, kind: PatternKind) -> f64 {
    use Axis::{X, Y};
    let (length, width) = ((problem.length + problem.kerf) as usize, (problem.width + problem.kerf) as usize);
    let stacked = matches!(kind, PatternKind::Homogeneous | PatternKind::ParallelHomogeneous);
    let leaf = |x: usize, y: usize| {
        let lying = problem.blanks.iter().flat_map(|blank| [false, blank.turns].map(|turned| (blank, turned)));
        let worth = lying.map(|(blank, turned)| {
            let size = blank.size_when(turned) + Point::new(problem.kerf, problem.kerf);
            let count = (x as f64 / size.x).floor() * (y as f64 / size.y).floor();
            blank.value * if stacked { count } else { count.min(1.0) }
        });
        worth.fold(0.0, f64::max)
    };
    let leaves: Values = (0..=length).map(|x| (0..=width).map(|y| leaf(x, y)).collect()).collect();
    let leaves = if kind == PatternKind::Homogeneous { peeled(&leaves) } else { leaves };
    let staged = |axes: &[Axis]| axes.iter().fold(leaves.clone(), |values, &axis| divided(values, &[axis]));
    let pair = |a: &Values, b: &Values| {
        let in_x = (0..=length).map(|at| a[at][width] + b[length - at][width]);
        in_x.chain((0..=width).map(|at| a[length][at] + b[length][width - at])).fold(0.0, f64::max)
    };
    let (rows, columns) = (staged(&[X, Y]), staged(&[Y, X]));
    match kind {
        PatternKind::General => divided(leaves, &[X, Y])[length][width],
        PatternKind::TShape => pair(&rows, &columns),
        PatternKind::TwoSegment => pair(&rows, &columns).max(pair(&rows, &rows)).max(pair(&columns, &columns)),
        PatternKind::Homogeneous => rows[length][width].max(columns[length][width]),
        _ => staged(&[X, Y, X])[length][width].max(staged(&[Y, X, Y])[length][width]),
    }
}

#[test]
fn every_family_matches_its_definition() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let mut gaps = [0; 5];
    for _ in 0..400 {
        let mut blank = |_| {
            let blank = Blank::rectangle("", rng.random_range(4..24).into(), rng.random_range(4..24).into());
            let value = blank.value + f64::from(rng.random_range(0..4));
            blank.with_value(value).with_turning(rng.random_ratio(1, 4))
        };
        let blanks = (0..5).map(&mut blank).collect();
        let problem = Problem::new(rng.random_range(24..60).into(), rng.random_range(24..60).into(), blanks)
            .with_kerf(rng.random_range(0..2).into());
        let values: Vec<f64> = PatternKind::ALL.iter().map(|&kind| problem.solve(kind).unwrap().value).collect();
        let expected: Vec<f64> = PatternKind::ALL.iter().map(|&kind| slow_value(&problem, kind)).collect();
        assert_eq!(values, expected, "{problem:?}");
        gaps.iter_mut().zip(values.windows(2)).for_each(|(gap, pair)| *gap += u32::from(pair[0] > pair[1]));
    }
    assert!(gaps.iter().all(|&gap| gap > 0), "the problems must tell the families apart: {gaps:?}");
}

#[test]
fn decimals_fit_exactly_and_a_grid_rounds_up() {
    let problem =
        Problem::new(1.2, 0.5, vec![Blank::rectangle("", 0.3, 0.1).with_value(1.0)]).with_kerf(0.1).with_margin(0.05);
    for &kind in PatternKind::ALL {
        assert_eq!(problem.solve(kind).unwrap().value, 6.0);
        let coarse = problem.clone().with_grid(0.25).solve(kind).unwrap();
        assert_eq!(coarse.value, 4.0);
        assert!(coarse.pieces.iter().all(|piece| piece.bounds.size().distance(Point::new(0.3, 0.1)) < 1e-12));
    }
}

fn chevron() -> Polygon {
    Polygon::new([(0.0, 0.0), (2.0, 0.0), (6.0, 3.0), (2.0, 6.0), (0.0, 6.0), (4.0, 3.0)]).unwrap()
}

#[test]
fn steps_follow_the_outline() {
    assert_eq!(progressive_step(&chevron(), Axis::X, 0.0), 2.0);
    assert_eq!(progressive_step(&chevron(), Axis::Y, 0.0), 6.0);
    // The flanks rise 3 in 4, so a gap of 0.6 across them is 1 along x.
    assert!((progressive_step(&chevron(), Axis::X, 0.6) - 3.0).abs() < 1e-9);
    let stair = Polygon::new([(0., 0.), (2., 0.), (2., 1.), (3., 1.), (3., 2.), (1., 2.), (1., 1.), (0., 1.)]).unwrap();
    assert_eq!(progressive_step(&stair, Axis::X, 0.0), 2.0);
}

#[test]
fn irregular_blanks_count_as_in_equation_nine() {
    let blank = Blank::outlined("", chevron().shifted(Point::new(50.0, -9.0))).with_value(1.0);
    for &kind in PatternKind::ALL {
        assert_eq!(Problem::new(21.0, 13.0, vec![blank.clone()]).solve(kind).unwrap().value, 2.0 * 8.0);
        let turned = Problem::new(6.0, 21.0, vec![blank.clone().with_turning(true)]).with_kerf(0.6);
        let pattern = turned.solve(kind).unwrap();
        assert_eq!(pattern.value, 6.0);
        let piece = &pattern.pieces[0];
        let outline = blank.outline().unwrap();
        assert!(piece.poses(&turned.blanks).all(|pose| piece.bounds.grown(1e-6).covers(&outline.bounds_at(&pose))));
    }
}

#[test]
fn the_replay_finds_each_fault() {
    let blanks = vec![Blank::rectangle("", 7.0, 5.0), Blank::outlined("", chevron()).with_value(20.0)];
    let problem = Problem::new(23.0, 12.0, blanks).with_kerf(0.5);
    let sound = problem.solve(PatternKind::Homogeneous).unwrap();
    let strip = sound.pieces.iter().position(|piece| piece.count > 1).unwrap();
    let fault = |spoil: &dyn Fn(&mut Pattern)| {
        let mut pattern = sound.clone();
        spoil(&mut pattern);
        problem.replay(&pattern).unwrap_err()
    };
    assert_eq!(fault(&|pattern| pattern.cuts.reverse()), ReplayFault::NoPanel(0));
    assert_eq!(fault(&|pattern| pattern.cuts[0].at = 30.0), ReplayFault::Miss(0));
    assert_eq!(fault(&|pattern| pattern.pieces.insert(0, pattern.pieces[0].clone())), ReplayFault::NotFreed(1));
    assert_eq!(fault(&|pattern| pattern.pieces[strip].count += 1), ReplayFault::WrongBlank(strip));
    assert_eq!(fault(&|pattern| pattern.pieces[0].turned = true), ReplayFault::WrongBlank(0));
    let crowd = |pattern: &mut Pattern| {
        let piece = &mut pattern.pieces[strip];
        piece.step = piece.step * (f64::from(piece.count - 1) / f64::from(piece.count));
        piece.count += 1;
    };
    assert_eq!(fault(&crowd), ReplayFault::TooClose(strip));
    assert_eq!(fault(&|pattern| pattern.value += 1.0), ReplayFault::WrongValue(sound.value + 1.0, sound.value));
}

#[test]
fn unsound_and_oversized_problems_are_refused() {
    let solve = |blanks: Vec<Blank>| Problem::new(1000.0, 1000.0, blanks).solve(PatternKind::General).unwrap_err();
    assert_eq!(solve(vec![Blank::rectangle("", 1001.0, 1.0)]), GuillotineError::NothingFits);
    assert!(matches!(solve(vec![Blank::rectangle("", f64::NAN, 1.0)]), GuillotineError::BadNumber { .. }));
    assert!(matches!(solve(vec![Blank::rectangle("", 1e-20, 1.0)]), GuillotineError::TooManyPieces(..)));
    let unround = (2..30).map(|root| f64::from(root).sqrt() * 10.0).map(|side| Blank::rectangle("", side, side));
    assert!(matches!(solve(unround.collect()), GuillotineError::TableTooLarge { .. }));
}

#[test]
fn fine_sizes_fall_back_to_parallel_strips() {
    let sizes = [(3.1, 610.0), (3.2, 620.0), (630.0, 3.1), (640.0, 3.2)];
    let blanks = sizes.map(|(length, width)| Blank::rectangle("", length, width));
    let problem = Problem::new(1000.0, 1000.0, blanks.into());
    assert_eq!(problem.solve(PatternKind::Homogeneous).unwrap().kind, PatternKind::ParallelHomogeneous);
    assert_eq!(problem.with_grid(5.0).solve(PatternKind::Homogeneous).unwrap().kind, PatternKind::Homogeneous);
}
