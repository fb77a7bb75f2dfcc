//! `nest solid` for a printer: parts that come apart, builds, 3MF and damaged meshes.

use std::f64::consts::TAU;
use std::path::Path;

use serde_json::{Value, json};

use crate::bench::*;
use crate::solid::with_solids;

const RINGS: &str = "solid ring.stl:30 --box 60x60 --rotate axes --spacing 1 --threads 1";

fn with_cases() -> Bench {
    let bench = with_solids();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/solid").read_dir().unwrap().flatten() {
        std::fs::copy(entry.path(), bench.path(entry.file_name())).unwrap();
    }
    bench
}

fn document(bench: &Bench, name: &str) -> Value {
    serde_json::from_str(&bench.read(name)).unwrap()
}

/// The pairs of rings of which one's centre circle passes once through the disc of the other.
fn chained_pairs(layout: &Value) -> usize {
    let matrix = |placement: &Value| serde_json::from_value::<[[f64; 4]; 4]>(placement["matrix"].clone()).unwrap();
    let rings: Vec<_> = layout["placements"].as_array().unwrap().iter().map(matrix).collect();
    let is_chained = |ours: &[[f64; 4]; 4], theirs: &[[f64; 4]; 4]| {
        let seen = |step: u32| -> [f64; 3] {
            let (sine, cosine) = (TAU * f64::from(step % 360) / 360.0).sin_cos();
            let offset =
                |row: usize| 20.0 * (theirs[row][0] * cosine + theirs[row][1] * sine) + theirs[row][3] - ours[row][3];
            std::array::from_fn(|axis| (0..3).map(|row| ours[row][axis] * offset(row)).sum())
        };
        let pierces = |[from, to]: &[[f64; 3]; 2]| (from[2] > 0.0) != (to[2] > 0.0) && from[0].hypot(from[1]) < 20.0;
        (0..360).map(|step| [seen(step), seen(step + 1)]).filter(pierces).count() == 1
    };
    (0..rings.len()).map(|ring| rings[..ring].iter().filter(|other| is_chained(&rings[ring], other)).count()).sum()
}

#[test]
fn thirty_rings_come_apart() {
    let bench = with_cases();
    let first = bench.json(&format!("{RINGS} --steps 0"), 0);
    let searched = bench.json(&format!("{RINGS} --steps 3000 -o a.json"), 0);
    assert!(searched["height"].as_f64().unwrap() < 0.95 * first["height"].as_f64().unwrap());
    assert_eq!((&searched["placed"], chained_pairs(&document(&bench, "a.json"))), (&json!(30), 0));
    assert_says(&bench.run("solid a.json --check", 0).out, &["links     none", "passed"]);
    assert_eq!(bench.json("solid a.json --check", 0)["removal"].as_array().unwrap().len(), 30);
}

#[test]
fn chained_rings_pass_the_check_only_if_links_are_allowed() {
    let bench = with_cases();
    bench.json(&format!("{RINGS} --steps 500 --allow-linked -o a.json"), 0);
    assert_says(&bench.run("solid a.json --check", 0).out, &["links     allowed"]);
    // As the first release saved it.
    let mut layout = document(&bench, "a.json");
    layout.as_object_mut().unwrap().remove("allow-linked");
    bench.write("old.json", &layout.to_string());
    assert_says(&bench.run("solid old.json --check", 1).out, &["30 of 30", "are linked", "--allow-linked"]);
    assert_eq!(bench.json("solid old.json --check", 1)["faults"].as_array().unwrap().len(), chained_pairs(&layout));
    bench.run("solid old.json --check --allow-linked", 0);
}

#[test]
fn a_lost_triangle_and_a_wrong_count_of_facets_are_mended_with_a_warning() {
    let bench = with_cases();
    let facets = |file: &str| (std::fs::metadata(bench.path(file)).unwrap().len() - 84) / 50;
    let printed = bench.run(&format!("solid holed.stl --box 100x100 {BRIEFLY} -o a.json a.stl"), 0);
    assert_says(&printed.err, &["holed: mended 1 small hole"]);
    assert_eq!(facets("a.stl"), facets("holed.stl") + 1);
    let printed = bench.run(&format!("solid count_0.stl padded.stl --box 45x45 {BRIEFLY} -o b.json b.stl"), 0);
    assert_says(&printed.err, &["count_0.stl: ", "padded.stl: ", "read 4"]);
    assert_eq!(facets("b.stl"), 8);
    // The poses name sound copies of the meshes.
    assert_eq!(["a", "b"].map(|name| bench.run(&format!("solid {name}.json --check"), 0).err), ["", ""]);
}

#[test]
fn each_build_gets_its_files_and_the_poses_hold_them_all() {
    let bench = with_solids();
    let order = |count: u32| {
        format!("solid solids/frame.obj:{count} --box 64x54x30 --margin 2 {BRIEFLY} -o a.json a.3mf a.svg")
    };
    let summary = bench.json(&order(5), 0);
    let heights = |summary: &Value| [0, 1, 2].map(|it| summary["per_build"][it]["height"].as_f64().unwrap() as f32);
    assert_eq!((&summary["builds"], heights(&summary)), (&json!(3), [26.0, 26.0, 14.0]));
    let files = ["a.json", "a-1.json", "a-2.json", "a-3.json", "a-1.3mf", "a-2.3mf", "a-3.3mf", "a.svg"];
    assert_eq!(summary["files"], json!(files));
    assert_says(&bench.read("a.svg"), &["5 parts in 3 builds"]);
    assert_eq!(heights(&bench.json("solid a.json --check", 0)), heights(&summary));
    assert_eq!(bench.json("solid a-2.json --check", 0)["placed"], 2);
    assert_says(&bench.run("solid a.json --check --box 64x54x27", 1).out, &["out of the container"]);
    assert_eq!(bench.json("solid a.json --cylinder 90 --steps 0", 0)["builds"], 1);
    assert_says(&bench.run(&order(3), 0).err, &["a-3.3mf is from an earlier run"]);
    assert_says(&bench.run("solid a-1.3mf:3 --box 64x54x30 -o a.3mf", 1).err, &["a-1.3mf: it is an input"]);
}

#[test]
fn a_3mf_that_was_written_is_packed_again_with_its_quantities() {
    let bench = with_solids();
    bench.json(&format!("solid solids/frame.obj:3 solids/wedge.stl:2 --cylinder 6x4in {BRIEFLY} -o a.3mf"), 0);
    assert_eq!(bench.json(&format!("solid a.3mf:2 --box 200x200 {BRIEFLY} -o b.json"), 0)["placed"], 10);
    let items = &document(&bench, "b.json")["item-types"];
    assert_eq!((&items[0]["name"], &items[0]["demand"], &items[1]["demand"]), (&json!("frame"), &json!(6), &json!(4)));
    bench.run("solid b.json --check", 0);
    bench.write("job.json", r#"{"container": {"diameter": 200}, "item-types": [{"path": "a.3mf", "demand": 3}]}"#);
    assert_eq!(bench.json("solid job.json --steps 0", 0)["placed"], 15);
}

#[test]
fn an_input_has_its_own_rule_for_turning() {
    let bench = with_solids();
    std::fs::copy(bench.path("solids/frame.obj"), bench.path("frame@2.obj")).unwrap();
    let placed =
        |inputs: &str, code| bench.json(&format!("solid {inputs} --box 70x20 {BRIEFLY}"), code)["placed"].clone();
    assert_eq!(placed("solids/frame.obj:2@axes frame@2.obj:3", 3), 2);
    assert_eq!(placed("solids/frame.obj@vertical:90 frame@2.obj:3 --rotate axes", 3), 3);
    assert_eq!(placed("frame@2.obj:3@axes", 0), 3);
}
