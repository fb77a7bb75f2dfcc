use serde_json::json;

use crate::bench::*;

#[test]
fn a_shops_job_goes_from_drawings_to_files_that_hold_the_same_parts() {
    let bench = Bench::new();
    let files = "-o cut.dxf cut.svg cut.html cut.json";
    bench.solve(&format!("bracket.dxf:4 lid.svg:2 --sheet 2500x1250 --spacing 3 --margin 10 {files}"), 0);
    bench.run("check cut.json", 0);
    let parts = |inputs: &str| {
        let listed = bench.json(&format!("inspect {inputs}"), 0)["parts"].as_array().unwrap().clone();
        let mut parts: Vec<String> = (listed.iter())
            .map(|it| {
                format!(
                    "{} {} {} {} {:.1}",
                    it["name"],
                    it["quantity"],
                    it["holes"],
                    it["markings"],
                    it["width"].as_f64().unwrap()
                )
            })
            .collect();
        parts.sort();
        parts
    };
    assert_eq!(parts("bracket.dxf:4 lid.svg:2"), ["\"bracket\" 4 3 1 240.0", "\"lid\" 2 6 1 470.0"]);
    for file in ["cut.dxf", "cut.svg"] {
        assert_eq!(parts(file), parts("bracket.dxf:4 lid.svg:2"));
    }
    assert_says(&bench.read("cut.svg"), &["width=\"2500mm\" height=\"1250mm\""]);
    assert_says(&bench.read("cut.html"), &["6 of 6"]);
}

#[test]
fn each_sheet_can_have_its_own_file() {
    let bench = Bench::new();
    let summary = bench.solve("square.svg:3 --sheet 60x60 --per-sheet -o cut.dxf all.json", 0);
    assert_eq!(summary["files"], json!(["cut-1.dxf", "cut-2.dxf", "cut-3.dxf", "all.json"]));
    assert_eq!(bench.json("inspect cut-2.dxf", 0)["count"], 1);
    let shorter = bench.run(&format!("solve square.svg:2 --sheet 60x60 --per-sheet -o cut.dxf {BRIEFLY}"), 0);
    assert_says(&shorter.err, &["cut-3.dxf is from an earlier run"]);
    assert_says(&bench.run("solve cut-1.dxf --sheet 60x60 --per-sheet -o cut.dxf", 1).err, &["it is an input"]);
}

#[test]
fn inspect_lists_draws_and_saves_the_parts() {
    let bench = Bench::new();
    let listed = bench.run("inspect order.csv -o parts.svg parts.ron", 0).out;
    assert_says(
        &listed,
        &["70 parts of 4 kinds", "150.00 x 40.00", "may flip", "bracket.dxf: mm, which the file states"],
    );
    assert_says(&bench.read("parts.svg"), &["24 × bracket"]);
    assert_eq!(bench.json("inspect parts.ron", 0)["count"], 70);
    assert_eq!(bench.json("inspect gusset.dxf --units cm", 0)["parts"][0]["width"], 1300.0);
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    let bench = Bench::new();
    for command in ["", "solve", "inspect", "check", "completions"] {
        assert_says(&bench.run(&format!("{command} --help"), 0).out, &["Examples:"]);
    }
    assert_says(&bench.run("completions bash", 0).out, &["--per-sheet", "inspect"]);
}
