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

#[test]
fn several_rolls_may_be_offered_at_their_prices() {
    let bench = Bench::new();
    let summary = bench.solve("square.svg:4 --rotate none --strip 140@1.4 --strip 100@1.1", 0);
    assert!((summary["cost"].as_f64().unwrap() - 110.0).abs() < 1e-9, "{summary}");
    assert_says(&bench.run("solve square.svg --strip 100@cheap", 2).err, &["\"cheap\" is not a number"]);
}

#[test]
fn the_summary_says_when_no_layout_has_fewer_sheets() {
    let bench = Bench::new();
    assert_says(
        &bench.run(&format!("solve square.svg:5 --sheet 100x100 {BRIEFLY}"), 0).out,
        &["no layout has fewer sheets"],
    );
    bench.draw("disc.svg", "<circle r='30'/>");
    assert_eq!(bench.solve("disc.svg:4 --sheet 100x100", 0)["fewest_sheets"], false);
}

#[test]
fn when_stock_runs_out_value_decides() {
    let bench = Bench::new();
    bench.write("bids.csv", "name,length,width,value\nlarge,100,90,5\nprized,60,60,€7.50\n");
    let summary = bench.solve("bids.csv --sheet 100x100:1 -o out.json", 3);
    assert_eq!((&summary["value"], &summary["unplaced_parts"][0]["name"]), (&json!(7.5), &json!("large")));
    assert_eq!(bench.json("inspect out.json", 0)["parts"][1]["value"], 7.5);
    assert_says(
        &bench.run(&format!("solve bids.csv square.svg --sheet 200x200 {BRIEFLY}"), 0).err,
        &["\"square\" has no value"],
    );
    bench.write("bad.csv", "length,width,value\n10,10,-1\n");
    assert_says(&bench.run("inspect bad.csv", 1).err, &["bad.csv", "line 2", "value", "below zero"]);
    bench.write("costs.csv", "length,width,price\n10,10,on request\n");
    assert_says(&bench.run("inspect costs.csv", 0).out, &["left out: the column \"price\""]);
}

#[test]
fn the_remnant_has_the_shape_of_the_leftover() {
    let bench = Bench::new();
    for (shape, size, area) in
        [("end", [150.0, 120.0], 18_000.0), ("side", [200.0, 70.0], 14_000.0), ("corner", [200.0, 120.0], 21_500.0)]
    {
        bench.solve(&format!("square.svg --sheet 200x120 --rotate none --leftover {shape} --remnant rest.dxf"), 0);
        let rest = nest_io::Reader::new().read_stock(bench.path("rest.dxf")).unwrap().job.stocks.remove(0);
        assert!(
            rest.bounds().size().distance(size.into()) < 0.01 && (rest.area(0.0) - area).abs() < 1.0,
            "{shape}: {rest:?}"
        );
    }
}

#[test]
fn a_fill_that_meets_its_cap_says_so() {
    let bench = Bench::new();
    bench.write("tiny.csv", "length,width\n3,2\n");
    assert_says(
        &bench.run("solve tiny.csv --sheet 2500x1250 --fill --steps 0", 0).err,
        &["at most 100000", "more may fit"],
    );
    assert!(!bench.run(&format!("solve square.svg --sheet 100x100 --fill {BRIEFLY}"), 0).err.contains("warning"));
}
