use serde_json::{Value, json};

use crate::bench::*;

const ORDER: &str = "name,length,width,quantity,material,thickness
side,60,40,4,steel,3
lid,60,40,2,Steel,1.5
shim,20,20,3,brass,1
foot,30,10,1,steel,3.0
";

fn with_order() -> Bench {
    let bench = Bench::new();
    bench.write("mixed.csv", ORDER);
    bench
}

fn each(summary: &Value, member: &str) -> Value {
    summary["materials"].as_array().unwrap().iter().map(|it| it[member].clone()).collect()
}

#[test]
fn each_material_gets_its_own_layout_and_files() {
    let bench = with_order();
    let summary = bench.solve("mixed.csv --sheet 130x50 --per-sheet -o cut.dxf cut.json --remnant rest.svg", 0);
    assert_eq!(each(&summary, "material"), json!(["steel 3 mm", "Steel 1.5 mm", "brass 1 mm"]));
    assert_eq!(
        (each(&summary, "placed"), &summary["placed"], &summary["sheets"]),
        (json!([5, 2, 3]), &json!(10), &json!(4))
    );
    for file in ["cut-steel_3_mm-2.dxf", "cut-Steel_1.5_mm-1.dxf", "rest-brass_1_mm.svg"] {
        assert!(summary["files"].as_array().unwrap().contains(&json!(file)) && bench.path(file).exists(), "{file}");
    }
    assert_eq!(bench.json("check cut-brass_1_mm.json", 0)["material"], "brass 1 mm");

    let again = bench.run(&format!("solve mixed.csv --start cut-brass_1_mm.json {BRIEFLY}"), 0);
    assert_says(&again.out, &["material steel 3 mm\nmixed: 5 of 5", "material brass 1 mm\nmixed: 3 of 3"]);
    assert_says(&again.err, &["no layout of the material \"steel 3 mm\""]);
    assert_says(&bench.run("solve mixed.csv --keep cut-brass_1_mm.json", 2).err, &["pick one with --material"]);
    assert_eq!(bench.solve("square.svg --keep cut-brass_1_mm.json", 0)["placed"], 4);
}

#[test]
fn a_material_is_picked_by_its_name_or_its_first_words() {
    let bench = with_order();
    let picked = bench.solve("mixed.csv --strip 50 --material STEEL-3mm -o cut.svg", 0);
    assert_eq!(
        (&picked["material"], &picked["placed"], &picked["files"]),
        (&json!("steel 3 mm"), &json!(5), &json!(["cut.svg"]))
    );
    assert_eq!(bench.solve("mixed.csv --strip 50 --material brass", 0)["placed"], 3);
    assert_eq!(each(&bench.solve("mixed.csv --strip 50 --material steel", 0), "placed"), json!([5, 2]));
    assert_says(&bench.run("solve mixed.csv --strip 50 --material oak", 2).err, &["\"oak\"", "\"brass 1 mm\""]);
}

#[test]
fn what_is_in_doubt_among_materials_is_told() {
    let bench = with_order();
    bench.write("cut.svg", "of an earlier run");
    let run = bench.run(&format!("solve mixed.csv square.svg --sheet 130x50:1 -o cut.svg {BRIEFLY}"), 3);
    assert_says(
        &run.err,
        &["some parts have no material", "each material is offered all", "cut.svg is from an earlier run"],
    );
    assert!(bench.path("cut-no_material.svg").exists());
}

#[test]
fn materials_stay_apart_in_saved_jobs_patterns_and_the_check() {
    let bench = with_order();
    bench.run("inspect mixed.csv -o mixed.ron mixed.json", 0);
    for job in ["mixed.ron", "mixed.json"] {
        assert_eq!(each(&bench.solve(&format!("{job} --strip 50"), 0), "placed"), json!([5, 2, 3]));
    }
    let repeated = bench.json(&format!("repeat mixed.csv --sheet 240x200 {BRIEFLY}"), 0);
    assert_eq!(repeated["materials"][1]["placed"], 20);
    let sawn = bench.json("guillotine mixed.csv --sheet 120x40 -o cuts.txt", 0);
    assert_eq!((&sawn["materials"][2]["placed"], &sawn["files"][1]), (&json!(12), &json!("cuts-Steel_1.5_mm.txt")));

    let tile = |material| format!("(material: \"{material}\", outline: [(0, 0), (1, 0), (1, 1), (0, 1)])");
    let placements = "[(part: 0, translation: (0, 0)), (part: 1, translation: (2, 0))]";
    let rest = format!("stocks: [(shape: Roll(width: 1))], layout: [(stock: 0, placements: {placements})]");
    bench.write("shared.ron", &format!("(version: 4, parts: [{}, {}], {rest})", tile("oak"), tile("ash")));
    assert_says(&bench.run("check shared.ron", 1).out, &["is of another material than its sheet"]);
}
