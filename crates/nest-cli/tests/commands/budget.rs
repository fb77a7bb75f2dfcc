//! Inputs whose set-up could dwarf the search.

use serde_json::json;

use crate::bench::*;

#[test]
fn finely_curved_parts_are_nested_and_written_with_all_their_vertices() {
    let bench = Bench::new();
    let vertex = |index: u32| {
        let angle = std::f64::consts::TAU * f64::from(index) / 20_000.0;
        let radius = 100.0 + 2.0 * (60.0 * angle).sin();
        [radius * angle.cos(), radius * angle.sin()]
    };
    let shape = json!({"type": "simple_polygon", "data": (0..20_000).map(vertex).collect::<Vec<_>>()});
    bench.write("wavy.json", &json!({"name": "wavy", "items": [{"id": 0, "demand": 8, "shape": shape}]}).to_string());
    // Their boxes need a length of 828.
    let summary = bench.solve("wavy.json --strip 570 --spacing 3 -o out.json", 0);
    assert!(summary["length"].as_f64().unwrap() < 760.0, "{summary}");
    let written: serde_json::Value = serde_json::from_str(&bench.read("out.json")).unwrap();
    assert_eq!(written["items"][0]["shape"]["data"].as_array().unwrap().len(), 20_000);
    bench.run("check out.json", 0);
}

#[test]
fn the_layout_of_a_perforated_plate_opens_again() {
    let bench = Bench::new();
    let hole = |index: u32| format!("<circle cx='{}' cy='{}' r='3'/>", 10 + index % 80 * 9, 10 + index / 80 * 9);
    let holes: String = (0..6_400).map(hole).collect();
    bench.draw("plate.svg", &format!("<svg overflow='visible'><rect width='740' height='740'/>{holes}</svg>"));
    bench.solve("plate.svg:2 --sheet 2000x1000 --spacing 2 -o out.json out.ron", 0);
    for file in ["out.json", "out.ron"] {
        assert_eq!(bench.json(&format!("check {file}"), 0)["placed"], 2);
    }
    assert_eq!(bench.json("inspect out.json", 0)["parts"][0]["holes"], 6_400);
}

#[test]
fn a_speck_beside_a_large_part_adds_no_length_to_speak_of() {
    let bench = Bench::new();
    let item = |id: u32, side: f64| {
        let triangle = [[0.0, 0.0], [side, 0.0], [0.3 * side, 0.8 * side]];
        json!({"id": id, "demand": 2, "shape": {"type": "simple_polygon", "data": triangle}})
    };
    let job = |items: Vec<_>| json!({"name": "", "strip_height": 100, "items": items}).to_string();
    bench.write("large.json", &job(vec![item(0, 60.0)]));
    bench.write("both.json", &job(vec![item(0, 60.0), item(1, 0.01)]));
    let length = |name: &str| bench.json(&format!("solve {name} --steps 1 --threads 1"), 0)["length"].as_f64().unwrap();
    assert!(length("both.json") < 1.1 * length("large.json"));
}
