use crate::bench::*;

#[test]
fn the_theses_jobs_have_their_published_areas() {
    let bench = Bench::new();
    for (name, area) in [("dagli", 3042.9), ("swim", 2544.5), ("albano", 4265.7), ("shapes2", 324.0)] {
        let found = bench.json(&format!("inspect {name}.ron"), 0)["part_area"].as_f64().unwrap();
        assert!((found - area).abs() < 0.06, "{name}: {found}");
    }
}

#[test]
fn the_same_seed_steps_and_threads_give_the_same_file() {
    let bench = Bench::new();
    let layout = |seed| {
        bench.run(&format!("solve shapes2.ron --steps 3000 --threads 2 --seed {seed} -o out.json"), 0);
        bench.read("out.json")
    };
    assert_eq!(layout(1), layout(1));
    assert_ne!(layout(1), layout(2));
}

#[test]
fn a_target_ends_the_search_and_the_log_goes_to_standard_error() {
    let printed = Bench::new().run("solve dagli.ron --target 30 --time 3000 -v --json", 0);
    assert_says(&printed.err, &["INFO", "% after"]);
    assert!(serde_json::from_str::<serde_json::Value>(&printed.out).unwrap()["used_density"].as_f64() >= Some(0.3));
}

#[test]
fn the_check_passes_our_layouts_and_finds_what_is_wrong_with_others() {
    let bench = Bench::new();
    bench.solve("square.svg:2 --strip 60 --rotate none -o out.json out.ron", 0);
    assert_says(&bench.run("check out.ron", 0).out, &["2 of 2 parts", "valid"]);
    assert_says(&bench.run("check out.json --spacing 30 --margin 2", 1).out, &["spacing", "margin"]);
    // As sparrow writes it: without our members, and with some of its own.
    let foreign = r#"{"name": "two", "strip_height": 1.0, "items": [{"id": 7, "demand": 2, "dxf": "a.dxf",
        "allowed_orientations": [0.0], "shape": {"type": "simple_polygon", "data": [[0,0],[1,0],[1,1],[0,1],[0,0]]}}],
        "solution": {"strip_width": 2.0, "density": 1.0, "run_time_sec": 9, "layout": {"container_id": 1, "placed_items": [
        {"item_id": 7, "transformation": {"rotation": 0.0, "translation": [0.0, 0.0]}},
        {"item_id": 7, "transformation": {"rotation": 0.0, "translation": [X, 0.0]}}]}}}"#;
    for (x, exit_code, words) in [("1.0", 0, "valid"), ("0.9", 1, "overlaps"), ("1.5", 1, "states a length of 2")] {
        bench.write("foreign.json", &foreign.replace('X', x));
        assert_says(&bench.run("check foreign.json", exit_code).out, &[words]);
    }
}

#[test]
fn a_start_is_kept_or_bettered_when_the_order_grows() {
    let bench = Bench::new();
    let first = bench.solve("gusset.dxf:9 square.svg:2 --sheet 600x300 --spacing 2 -o first.json", 0);
    let again = bench.json("solve square.svg:2 gusset.dxf:9 --start first.json --steps 0 --seed 5", 0);
    assert!(again["length"].as_f64().unwrap() <= first["length"].as_f64().unwrap() + 1e-9);
    assert_eq!(bench.solve("square.svg:3 gusset.dxf:9 --start first.json", 0)["placed"], 12);
    assert_says(&bench.run("solve gusset.dxf:9 --start first.json --spacing 40", 1).err, &["first.json", "not valid"]);
    assert_says(&bench.run("solve lid.svg --start first.json", 1).err, &["none of its parts"]);
}

#[test]
fn a_thickness_gives_the_gaps_that_are_not_stated() {
    let bench = Bench::new();
    bench.solve("square.svg:2 --sheet 8x4in --thickness 4.5 --feed hand-shapes --margin 0.5cm -o out.ron", 0);
    assert_says(&bench.read("out.ron"), &["spacing: 4.0", "margin: 5.0", "length: 203.2"]);
}
