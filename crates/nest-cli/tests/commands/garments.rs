use serde_json::{Value, json};

use crate::bench::*;

/// The angles of a layout, from -90 up to 270 degrees.
fn angles(bench: &Bench, file: &str) -> Vec<f64> {
    let layout: Value = serde_json::from_str(&bench.read(file)).unwrap();
    let placed = layout["solution"]["layout"]["placed_items"].as_array().unwrap().iter();
    placed.map(|it| (it["transformation"]["rotation"].as_f64().unwrap() + 90.0).rem_euclid(360.0) - 90.0).collect()
}

#[test]
fn inspect_lists_the_pieces_and_the_sizes_and_fabrics_on_offer() {
    let bench = Bench::new();
    let listed = bench.run("inspect shirt.dxf", 0).out;
    assert_says(&listed, &["FRONT M mirrored", "S, M (sample), L, XL", "shell, interlining", "Units: METRIC"]);
    let read = bench.json("inspect shirt.dxf --sizes S,XL:2 --material interlining --piece=*:1", 0);
    let style = &read["files"][0]["style"];
    assert_eq!((&style["sizes"], &style["fabrics"]), (&json!(["S", "M", "L", "XL"]), &json!(["shell", "interlining"])));
    assert_eq!(
        (&read["count"], &read["parts"][3]["size"], &read["materials"]),
        (&json!(6), &json!("XL"), &json!(["interlining"]))
    );
    assert_says(&bench.run("inspect shirt.dxf --sizes XXL", 1).err, &["shirt.dxf", "no size \"XXL\""]);
    for flags in ["--sizes M:two", "--sizes M,,L", "--piece CUFF", "--piece CUFF:1,1,1"] {
        bench.run(&format!("inspect shirt.dxf {flags}"), 2);
    }
}

#[test]
fn a_pattern_becomes_a_marker_for_each_fabric() {
    let bench = Bench::new();
    let summary = bench.solve("shirt.dxf --sizes S:2,L:1 --strip 1500 -o m.plt m.html m.json", 0);
    let [shell, interlining] = [0, 1].map(|index| &summary["materials"][index]);
    assert_eq!([&summary["placed"], &shell["placed"], &interlining["placed"]], [51, 42, 9]);
    assert_eq!(shell["files"], json!(["m-shell.plt", "m-shell.html", "m-shell.json"]));
    assert!(!bench.path("m.plt").exists());

    let marker = &shell["marker"];
    let number = |value: &Value| value.as_f64().unwrap();
    let length = number(&shell["length"]);
    assert_eq!((number(&marker["length"]), &marker["garments"]), (length, &json!(3)));
    assert!((number(&marker["efficiency"]) - number(&shell["part_area"]) / (1500.0 * length)).abs() < 1e-9);
    assert!((3.0 * number(&marker["length_per_garment"]) - length).abs() < 1e-6);
    let [small, large] = [0, 1].map(|index| number(&marker["sizes"][index]["length_per_garment"]));
    assert!(small < large && (2.0 * small + large - length).abs() < 1e-6);
    let per_garment = format!("{:.3} m", length / 3e3);
    assert_says(&bench.read("m-shell.html"), &["material shell", "Marker length", "Efficiency", &per_garment]);
    assert_says(&bench.read("m-shell.plt"), &["LBFRONT S\u{3}", "LBSLEEVE L mirrored\u{3}"]);
    assert!(angles(&bench, "m-shell.json").iter().all(|angle| [0.0, 180.0].contains(angle)));
    assert_says(&bench.run("check m-interlining.json", 0).out, &["marker    3 garments", "valid"]);
}

#[test]
fn a_nap_and_a_tolerance_of_the_grain_are_kept() {
    let bench = Bench::new();
    bench.solve("shirt.dxf --material shell --strip 900 --rotate none -o nap.json", 0);
    assert_eq!(angles(&bench, "nap.json"), [0.0; 14]);
    bench.run("solve shirt.dxf --material shell --strip 1500 --rotate -3..3 --steps 30000 --threads 2 -o play.json", 0);
    let turned = angles(&bench, "play.json");
    assert!(
        turned.iter().all(|angle| angle.abs() < 3.001) && turned.iter().any(|angle| angle.abs() > 0.1),
        "{turned:?}"
    );
    bench.run("check play.json", 0);
    bench.write("strict.json", &bench.read("play.json").replace("[[-3.0,3.0]]", "[[-0.1,0.1]]"));
    assert_says(&bench.run("check strict.json", 1).out, &["which is not allowed"]);
}
