use serde_json::Value;

use crate::bench::*;

/// The transformations on the first sheet of a layout.
fn poses(bench: &Bench, file: &str) -> Vec<Value> {
    let layout: Value = serde_json::from_str(&bench.read(file)).unwrap();
    let placed = layout["solution"]["layouts"][0]["placed_items"].as_array().unwrap();
    placed.iter().map(|item| item["transformation"].clone()).collect()
}

fn with_a_cut_sheet() -> Bench {
    let bench = Bench::new();
    bench.solve("square.svg:3 --sheet 220x110 --spacing 2 -o old.json", 0);
    bench.draw("disc.svg", "<circle r='20'/>");
    bench
}

#[test]
fn new_parts_are_nested_around_those_that_are_kept() {
    let bench = with_a_cut_sheet();
    let summary = bench.solve("disc.svg:4 --keep old.json -o new.json", 0);
    assert_eq!((summary["placed"].as_u64(), summary["sheets"].as_u64()), (Some(7), Some(1)));
    assert_eq!(poses(&bench, "new.json")[..3], poses(&bench, "old.json"));
    bench.run("check new.json --spacing 2", 0);
}

#[test]
fn kept_parts_count_towards_the_order() {
    let bench = with_a_cut_sheet();
    let printed = bench.run(&format!("solve square.svg:5 --keep old.json -o new.json {BRIEFLY}"), 0);
    assert_says(&printed.err, &["holds 3 of the 5 ordered parts, which leaves 2 to nest"]);
    assert_eq!(poses(&bench, "new.json").len(), 5);
    assert_says(&bench.run(&format!("solve square.svg:2 --keep old.json {BRIEFLY}"), 0).err, &["warning", "leaves 0"]);
}

#[test]
fn the_kept_sheet_joins_other_stock_and_must_suit_the_gaps() {
    let bench = with_a_cut_sheet();
    assert_eq!(bench.solve("disc.svg --sheet 500x500 --keep old.json", 0)["sheets"], 1);
    assert_says(
        &bench.run("solve disc.svg --keep old.json --spacing 30", 1).err,
        &["old.json", "nearer than the spacing"],
    );
    bench.run("solve disc.svg --keep old.json --start old.json", 2);
    assert_says(&bench.run("solve disc.svg --keep old.json -o old.json", 1).err, &["it is an input"]);
}
