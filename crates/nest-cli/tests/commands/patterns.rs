use serde_json::json;

use crate::bench::*;

#[test]
fn a_repeated_sheet_is_shown_and_written_once() {
    let bench = Bench::new();
    bench.write("cut-3x2.dxf", "");
    let printed =
        bench.run(&format!("solve square.svg:49 --sheet 100x100 --per-pattern -o cut.dxf report.html {BRIEFLY}"), 0);
    assert_says(&printed.out, &["13 sheets", "1 × 12: 4 parts", "2 × 1: 1 part", "cut-1x12.dxf", "cut-2x1.dxf"]);
    assert_says(&printed.err, &["cut-3x2.dxf is from an earlier run"]);
    assert_eq!(bench.json("inspect cut-1x12.dxf", 0)["count"], 4);
    let report = bench.read("report.html");
    assert_says(&report, &["Pattern 1 of 2, cut × 12"]);
    assert_eq!(report.matches("class=\"sheet\"").count(), 2);
}

#[test]
fn every_sheet_is_still_in_the_layout_and_in_per_sheet() {
    let bench = Bench::new();
    let summary = bench.solve("square.svg:12 --sheet 100x100 --per-sheet -o cut.svg all.json", 0);
    assert_eq!(summary["files"], json!(["cut-1.svg", "cut-2.svg", "cut-3.svg", "all.json"]));
    assert_eq!(bench.json("check all.json", 0)["patterns"], json!([{"count": 3, "parts": 4, "sheets": [0, 1, 2]}]));
    assert_says(
        &bench.run("solve square.svg --sheet 100x100 --per-pattern -o all.json", 2).err,
        &["--per-pattern needs"],
    );
}
