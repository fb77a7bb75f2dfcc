//! `nest solid`, from end to end.

use std::path::Path;

use serde_json::{Value, json};

use crate::bench::*;

/// A bench with the bundled solids in the folder `solids`.
pub fn with_solids() -> Bench {
    let bench = Bench::new();
    std::fs::create_dir(bench.path("solids")).unwrap();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("../../datasets/solids").read_dir().unwrap().flatten() {
        std::fs::copy(entry.path(), bench.path("solids").join(entry.file_name())).unwrap();
    }
    bench
}

fn vertices(obj: &str) -> Vec<Vec<f64>> {
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    obj.lines().filter_map(|line| line.strip_prefix("v ")).map(numbers).collect()
}

#[test]
fn a_job_is_written_in_every_format_and_passes_the_check() {
    let bench = with_solids();
    let summary = bench.json(&format!("solid solids/build.json {BRIEFLY} -o a.json a.stl a.obj a.png a.svg"), 0);
    assert_eq!((&summary["placed"], &summary["unplaced"]), (&json!(24), &json!(0)));
    let top = vertices(&bench.read("a.obj")).iter().map(|vertex| vertex[2]).fold(0.0, f64::max);
    assert_eq!(summary["height"], top);
    assert_eq!(bench.json("solid a.json --check", 0)["height"], top);
    let whole = bench.json("solid a.stl --box 121x101 --steps 0", 0);
    assert!((whole["height"].as_f64().unwrap() - top).abs() < 1e-4);
    assert!(std::fs::read(bench.path("a.png")).unwrap().starts_with(b"\x89PNG"));
    assert_says(&bench.read("a.svg"), &["24 parts", "data:image/png"]);
    assert_says(&bench.run("solid a.json --check --spacing 9", 1).out, &["failed", "come within"]);
}

#[test]
fn each_matrix_takes_the_mesh_as_read_to_its_place() {
    let bench = with_solids();
    bench.json(&format!("solid solids/angle.obj:5 --cylinder 90 --rotate axes {BRIEFLY} -o a.json a.obj"), 0);
    let (layout, packed): (Value, _) =
        (serde_json::from_str(&bench.read("a.json")).unwrap(), vertices(&bench.read("a.obj")));
    let original = vertices(&bench.read("solids/angle.obj"));
    assert_eq!(packed.len(), 5 * original.len());
    for (placement, copy) in layout["placements"].as_array().unwrap().iter().zip(packed.chunks(original.len())) {
        let rows: [[f64; 4]; 4] = serde_json::from_value(placement["matrix"].clone()).unwrap();
        for vertex in &original {
            let moved = rows.map(|row| row[0] * vertex[0] + row[1] * vertex[1] + row[2] * vertex[2] + row[3]);
            assert!(copy.iter().any(|found| (0..3).all(|axis| (found[axis] - moved[axis]).abs() < 1e-9)));
            assert!(moved[0].hypot(moved[1]) < 45.0001 && moved[2] > -1e-9);
        }
    }
}

#[test]
fn parts_that_do_not_fit_are_named_and_the_rest_is_written() {
    let bench = with_solids();
    let printed = bench.run(&format!("solid solids:2 --box 45x45 --strategy gls {BRIEFLY} -o a.json"), 3);
    assert_says(&printed.out, &["4 of 6 parts placed", "2 x frame, which is 60 x 50 x 12"]);
    bench.run("solid a.json --check", 3);
    bench.run("solid solids --box 1x1 -o b.json b.png b.stl", 3);
}

#[test]
fn bad_input_and_bad_usage_are_explained() {
    let (bench, last_face) = (with_solids(), "f 6 1 7 12");
    let angle = bench.read("solids/angle.obj");
    bench.write("open.obj", &angle.replace(last_face, ""));
    bench.write("inverted.obj", &angle.replace(last_face, "f 12 7 1 6"));
    bench.write("lost.json", &bench.read("solids/build.json").replace("angle.obj", "lost.obj"));
    let cases = [
        ("open.obj --box 99x99", 1, "open.obj: the mesh is not closed: 4 edges"),
        ("inverted.obj --box 99x99 --steps 1", 0, "turned 2 inverted faces over"),
        ("lost.json", 1, "lost.obj: cannot read it"),
        ("solids/angle.obj:20000 --box 99x99", 1, "the limit is 10000"),
        ("solids/build.json -o solids/wedge.stl", 1, "it is an input"),
        ("solids/build.json -o a.dxf", 1, "a.dxf: solids are written as"),
        ("solids/build.json --check", 1, "without placements"),
        ("solids/angle.obj", 2, "--box"),
        ("solids/angle.obj:0 --box 99x99", 2, "quantity"),
        ("solids/angle.obj --box 99x99 --cylinder 99", 2, "--cylinder"),
        ("solids/angle.obj@free --box 99x99", 2, "vertical:DEGREES"),
        ("solids/angle.obj --box 9x9x9x9", 2, "LENGTHxWIDTHxHEIGHT"),
        ("solids/angle.obj --cylinder 99x0", 2, "above 0"),
        ("solids/angle.obj --box 99x99x40 --margin 20", 1, "the margin is 20"),
        ("solids/build.json --rotate free", 2, "vertical:DEGREES"),
    ];
    for (line, exit_code, phrase) in cases {
        assert_says(&bench.run(&format!("solid {line}"), exit_code).err, &[phrase]);
    }
}
