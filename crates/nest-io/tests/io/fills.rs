//! Fills, clips and masks mean what they show.

use nest_geom::{Point, Rect};
use nest_stock::Role;

use crate::sketches::*;

fn filled(body: &str) -> nest_io::Document {
    svg(&format!("<g stroke='none' fill='black'>{body}</g>")).unwrap()
}

#[test]
fn overlapping_fills_are_what_a_painter_would_leave() {
    for seed in 0..25u32 {
        let number =
            |index: u32, limit: u32| f64::from((seed * 131 + index).wrapping_mul(2_654_435_761) % 10_007 % limit);
        // Each has a size of its own, so that no two edges are in line.
        let coats: Vec<(Rect, bool)> = (0..5u32)
            .map(|index| {
                let corner = Point::new(number(4 * index, 30), number(4 * index + 1, 30))
                    + Point::new(1.0, 1.0) * f64::from(index) * 0.2;
                let size = Point::new(35.0 + number(4 * index + 2, 30), 35.0 + number(4 * index + 3, 30));
                if index == 4 {
                    (Rect::new(corner, corner + Point::new(20.0, 90.0)), true)
                } else {
                    (Rect::new(corner, corner + size), false)
                }
            })
            .collect();
        let body = coats.iter().map(|(Rect { min, max }, is_white)| {
            format!(
                "<path fill='{}' d='M{} {}H{}V{}H{}z'/>",
                if *is_white { "white" } else { "black" },
                min.x,
                min.y,
                max.x,
                max.y,
                min.x
            )
        });
        let is_painted =
            |point| coats.iter().rfind(|(coat, _)| coat.contains(point)).is_some_and(|&(_, is_white)| !is_white);
        let cells =
            (0..500 * 500).map(|cell| Point::new(f64::from(cell % 500) + 0.5, f64::from(cell / 500) + 0.5) * 0.2);
        let expected = 0.04 * cells.filter(|&cell| is_painted(cell)).count() as f64;
        let area = filled(&body.collect::<String>()).job.part_area();
        assert!((area - expected).abs() < 1.0, "seed {seed}: {area} is not {expected}");
    }
}

#[test]
fn fills_that_only_touch_stay_apart_and_a_hidden_one_is_no_hole() {
    assert_areas(&filled("<rect width='30' height='30'/><rect x='30' width='40' height='30'/>"), &[900.0, 1200.0]);
    assert_areas(&filled("<rect width='50' height='50'/><rect x='9' y='9' width='9' height='9'/>"), &[2500.0]);
    assert_areas(&filled("<path d='M0 0h50v50h-50z M9 9h9v9h-9z'/>"), &[2500.0]);
    assert_areas(
        &filled("<rect width='50' height='50'/><rect x='9' y='9' width='9' height='9' fill='white'/>"),
        &[2419.0],
    );
}

#[test]
fn an_engraving_is_trimmed_to_its_part_and_off_its_holes() {
    let plate = "<rect width='100' height='60'/><rect x='10' y='10' width='20' height='20'/>";
    let document =
        svg(&format!("{plate}<rect x='-20' y='5' width='60' height='30' fill='black' stroke='none'/>")).unwrap();
    assert_areas(&document, &[5600.0]);
    let strokes = &document.job.parts[0].artwork.as_ref().unwrap().strokes;
    let loops: Vec<bool> = strokes.iter().filter(|it| it.role == Role::Marking).map(|it| it.continues_fill).collect();
    assert_eq!(loops, [false, true]);
}

#[test]
fn clips_apply_in_their_own_units_and_through_groups() {
    let half = "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='0.5' height='1'/></clipPath>";
    assert_areas(
        &filled(&format!("{half}<g clip-path='url(#c)' transform='scale(2)'><rect x='9' width='40' height='20'/></g>")),
        &[1600.0],
    );
    let page = "<clipPath id='c'><rect width='60' height='60'/></clipPath>";
    let lines = |rest| svg(&format!("{page}<g clip-path='url(#c)'><rect width='60' height='60'/>{rest}</g>")).unwrap();
    assert!(lines("").warnings.is_empty());
    assert_warns(&lines("<path d='M30 30h90'/>"), "clip path");
}

#[test]
fn a_transform_may_turn_about_its_own_box() {
    let turned = "<rect x='40' y='10' width='20' height='40' transform='rotate(90)' style='transform-box:fill-box;transform-origin:center'/>";
    assert_areas(&svg(&format!("<rect x='25' y='15' width='50' height='30'/>{turned}")).unwrap(), &[700.0]);
}
