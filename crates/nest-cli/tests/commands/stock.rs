use serde_json::json;

use crate::bench::*;

#[test]
fn parts_may_fill_a_sheet_exactly() {
    let summary = Bench::new().solve("square.svg:4 --sheet 100x100", 0);
    assert_eq!((&summary["sheets"], &summary["placed"]), (&json!(1), &json!(4)));
}

#[test]
fn spacing_is_not_charged_at_the_edge_and_the_margin_is() {
    let bench = Bench::new();
    assert_eq!(bench.solve("square.svg:2 --sheet 103x50:1 --spacing 3", 0)["placed"], 2);
    assert_eq!(bench.solve("square.svg:2 --sheet 103x52:1 --spacing 3 --margin 1", 3)["placed"], 1);
}

#[test]
fn a_part_goes_into_a_hole_when_nothing_else_fits() {
    let bench = Bench::new();
    bench.draw("ring.svg", "<circle r='50'/><circle r='30'/>");
    bench.draw("small.svg", "<rect width='38' height='38'/>");
    assert_eq!(bench.solve("ring.svg small.svg --sheet 100x100:1", 0)["placed"], 2);
}

#[test]
fn the_cheapest_sheets_are_used() {
    let summary = Bench::new().solve("--sheet 100x100@9 50x50:2@1 square.svg:2", 0);
    assert_eq!((&summary["sheets"], &summary["cost"]), (&json!(2), &json!(2.0)));
}

#[test]
fn when_stock_runs_out_priority_decides_and_the_rest_is_listed() {
    let bench = Bench::new();
    bench.write("rush.csv", "name,length,width,quantity,priority\nlarge,100,90,1,0\nurgent,60,60,1,1\n");
    let summary = bench.solve("rush.csv --sheet 100x100:1 -o out.json", 3);
    assert_eq!(summary["unplaced_parts"], json!([{"name": "large", "count": 1}]));
    assert_says(&bench.run("check out.json", 1).out, &["unplaced  1 x large"]);
    bench.run("check out.json --partial", 0);
}

#[test]
fn filling_raises_the_quantities_to_what_fits() {
    let bench = Bench::new();
    assert_eq!(bench.solve("square.svg --sheet 160x110 --fill -o out.json", 0)["placed"], 6);
    assert_says(&bench.run("check out.json", 0).out, &["6 of 6"]);
    bench.run("solve square.svg --strip 100 --fill", 2);
}

#[test]
fn a_remnant_serves_the_next_job() {
    let bench = Bench::new();
    bench.solve("square.svg --sheet 160x50 --rotate none --remnant rest.dxf", 0);
    assert_eq!(bench.solve("square.svg:3 --stock rest.dxf", 3)["placed"], 2);
    assert_eq!(bench.solve("square.svg:3 --stock rest.dxf:2@4", 0)["cost"], 8.0);
}

#[test]
fn parts_keep_off_the_flaws_of_a_drawn_stock() {
    let bench = Bench::new();
    bench.draw("flawed.svg", "<rect width='150' height='50'/><circle cx='75' cy='25' r='5'/>");
    assert_eq!(bench.solve("square.svg:3 --stock flawed.svg", 3)["placed"], 2);
}
