//! Files in cutting order. The binary's tests sweep a kerf along them.

use std::f64::consts::PI;

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_io::{Document, Format, Machine};
use nest_stock::{Layout, PartId, Placement, Sheet, Stock, StockId};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::sketches::*;

fn with_kerf(shapes: &str, kerf: f64) -> Document {
    let mut document = svg(shapes).unwrap();
    document.job.stocks = vec![Stock::sheet(Polygon::rectangle(3000.0, 3000.0).unwrap())];
    document.job = document.job.with_spacing(5.0).with_kerf(kerf);
    document
}

/// Each entry is a part and where it goes.
fn layout(placed: &[(usize, f64, f64)]) -> Layout {
    let place =
        |&(part, x, y): &(usize, f64, f64)| Placement::new(PartId(part), Pose::new(Point::new(x, y), Angle::ZERO));
    Layout::new(vec![Sheet::new(StockId(0), placed.iter().map(place).collect())])
}

fn alone() -> Layout {
    layout(&[(0, 10.0, 10.0)])
}

/// The data of each path that is no stock, in order.
fn svg_paths(document: &Document, layout: &Layout) -> Vec<String> {
    let text = document.layout_to_string(layout, Format::Svg).unwrap();
    let paths = text.lines().filter(|line| line.starts_with("<path") && !line.contains("NEST_SHEET"));
    paths.map(|line| line.split(" d=\"").nth(1).unwrap().trim_end_matches("\"/>").into()).collect()
}

#[test]
fn arcs_stay_arcs_half_a_kerf_into_the_scrap() {
    let document = with_kerf("<rect width='80' height='50' rx='10'/><circle cx='40' cy='25' r='9'/>", 2.0);
    let cutting = document.cutting(&alone()).unwrap();
    assert!((cutting.length - (180.0 + 2.0 * PI * (11.0 + 8.0))).abs() < 1e-6 && cutting.pierces == 2, "{cutting:?}");
    let dxf = document.layout_to_string(&alone(), Format::Dxf).unwrap();
    let tags: Vec<&str> = dxf.lines().map(str::trim).skip_while(|&line| line != "CIRCLE").collect();
    let values = |code: &str| {
        tags[1..].chunks(2).filter(|tag| tag[0] == code).map(|tag| tag[1].parse().unwrap()).collect::<Vec<f64>>()
    };
    assert_eq!(values("40")[0], 8.0);
    // The outline runs clockwise.
    assert!(values("42").len() >= 4 && values("42").iter().all(|&bulge| bulge < 0.0));
    assert!(!dxf.contains("INSERT"));
}

#[test]
fn a_spline_becomes_few_arcs() {
    let document = with_kerf("<path d='M0 0C40 -30 80 -30 120 0C80 30 40 30 0 0Z'/>", 0.4);
    let data = &svg_paths(&document, &alone())[0];
    assert!(!data.contains('C') && (4..60).contains(&data.matches(['A', 'L']).count()), "{data}");
}

#[test]
fn what_is_narrower_than_the_kerf_is_named_and_left_uncut() {
    let plate = "<rect width='80' height='50'/>";
    let cases = [
        (format!("{plate}<circle cx='40' cy='25' r='0.9'/>"), 1, 1),
        (format!("{plate}<circle cx='40' cy='25' r='1'/>"), 0, 2),
        (format!("{plate}<rect x='10' y='20' width='50' height='1.5'/>"), 1, 1),
        (format!("{plate}<rect x='10' y='20' width='50' height='2'/>"), 0, 2),
        (format!("{plate}<path d='M10 10H60L10 40Z'/>"), 0, 2),
        ("<path d='M0 0H40V20H41.5V0H80V50H0Z'/>".into(), 1, 1),
        ("<path d='M0 0H40V20H42.5V0H80V50H0Z'/>".into(), 0, 1),
        // The pocket behind this slot is still cut out.
        ("<path d='M0 0H40V9H30V30H50V9H41V0H80V50H0Z'/>".into(), 1, 2),
    ];
    for (shapes, narrow, pierces) in cases {
        let document = with_kerf(&shapes, 2.0);
        let found = (document.narrow_places(&document.job.parts[0]).len(), document.cutting(&alone()).unwrap().pierces);
        assert_eq!(found, (narrow, pierces), "{shapes}");
    }
}

#[test]
fn tabs_stay_uncut() {
    let document = with_kerf("<path d='M41 0H80V50H41M39 50H0V0H39'/>", 1.0);
    let cutting = document.cutting(&alone()).unwrap();
    assert!((cutting.length - (256.0 + PI)).abs() < 1e-6 && cutting.pierces == 2, "{cutting:?}");
}

#[test]
fn markings_come_first_then_parts_in_holes_then_holes_then_outlines() {
    let frame = "<rect width='100' height='100'/><rect x='20' y='20' width='60' height='60'/><path d='M5 5H15' stroke='red' stroke-dasharray='1'/>";
    let washer = "<circle cx='220' cy='20' r='20'/><circle cx='220' cy='20' r='5'/>";
    let mut document = with_kerf(&format!("{frame}{washer}"), 0.0);
    document.writing.sequence = true;
    let paths = svg_paths(&document, &layout(&[(0, 0.0, 0.0), (1, 30.0, 30.0)]));
    let kind = |data: &String| match data {
        _ if data.contains("A5 5") => "washer's hole",
        _ if data.contains("A20 20") => "washer",
        _ if !data.ends_with('Z') => "marking",
        _ if data.contains("2920") => "frame's hole",
        _ => "frame",
    };
    assert_eq!(
        paths.iter().map(kind).collect::<Vec<_>>(),
        ["marking", "washer's hole", "washer", "frame's hole", "frame"]
    );
}

#[test]
fn a_block_is_cut_in_a_few_long_runs() {
    let mut document = with_kerf("<rect width='200' height='100'/>", 2.0);
    document.job = document.job.with_common_cuts(10.0);
    let grid: Vec<_> = (0..12).map(|index| (0, 202.0 * f64::from(index % 3), 102.0 * f64::from(index / 3))).collect();
    let cutting = document.cutting(&layout(&grid)).unwrap();
    // Five lines of 606 and four of 408. Ten of their ends meet a line that goes on, and each run has two ends.
    assert!((cutting.length - 4662.0).abs() < 2.0 && cutting.pierces == 5, "{cutting:?}");
    assert!((cutting.length + cutting.saved - 12.0 * (600.0 + 2.0 * PI)).abs() < 1e-6);
    let seconds = Machine::new(10.0).with_travel_speed(100.0).with_pierce_time(2.0).seconds(&cutting);
    assert!((seconds - (cutting.length / 10.0 + cutting.travel / 100.0 + 10.0)).abs() < 1e-9);
}

#[test]
fn ordering_halves_the_travel_even_of_parts_that_are_listed_row_by_row() {
    let mut document = with_kerf("<rect width='60' height='40'/>", 0.0);
    let mut grid: Vec<_> =
        (0..1600).map(|index| (0, 65.0 * f64::from(index % 40), 45.0 * f64::from(index / 40))).collect();
    let listed = document.cutting(&layout(&grid)).unwrap();
    document.writing.sequence = true;
    grid.shuffle(&mut Random::seed_from_u64(1));
    let ordered = document.cutting(&layout(&grid)).unwrap();
    assert!(
        ordered.travel < 0.5 * listed.travel && (ordered.length - listed.length).abs() < 1e-6,
        "{ordered:?} {listed:?}"
    );
}
