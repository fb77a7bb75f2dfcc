use serde_json::json;

use crate::bench::*;

const SIGN: &str = "<rect width='80' height='50'/><circle cx='20' cy='25' r='9' stroke='blue'/><path d='M60 0v50' stroke-dasharray='2'/>";

#[test]
fn inspect_lists_the_pens_and_draws_cuts_and_markings_apart() {
    let bench = Bench::new();
    bench.draw("sign.svg", SIGN);
    let listed = bench.run("inspect sign.svg square.svg -o parts.svg", 0).out;
    assert_says(&listed, &["red dashed lines", "dashed lines show folds", "cut?", "use --engrave blue"]);
    assert_says(&bench.read("parts.svg"), &["stroke=\"#111111\"", "stroke=\"#d6006e\" stroke-dasharray"]);
    let told = bench.json("inspect sign.svg --cut red", 0);
    let pens = told["files"][0]["pens"].as_array().unwrap();
    assert_eq!(pens.iter().map(|pen| pen["treatment"].clone()).collect::<Vec<_>>(), ["mark", "cut", "mark"]);
    assert_eq!((&told["parts"][0]["holes"], &told["warnings"]), (&json!(0), &json!([])));
    assert_says(&bench.run("inspect sign.svg --cut Outline", 1).err, &["sign.svg", "the pens are blue lines"]);
}

#[test]
fn solve_says_what_it_guesses_and_what_it_writes_otherwise() {
    let bench = Bench::new();
    bench.draw("sign.svg", SIGN);
    let flags = "--sheet 200x200 --ignore Logo --flat --labels --sparrow -o cut.dxf cut.json";
    let said = bench.run(&format!("solve sign.svg {flags} {BRIEFLY}"), 0).err;
    assert_says(
        &said,
        &["blue lines (1) are cut", "--ignore Logo matches no pen", "cut.dxf: the red markings", "knows no holes"],
    );
    assert_says(&bench.read("cut.dxf"), &["AC1009", "NEST_MARK_1", "NEST_LABELS"]);
    assert_says(&bench.read("cut.json"), &["\"mode\":\"continuous\""]);
    bench.run("check cut.json", 0);
    bench.run("inspect dagli.ron --sparrow -o job.json", 0);
    assert_eq!(bench.json("inspect job.json", 0)["count"], 30);
}

#[test]
fn a_bad_file_in_a_kit_can_be_skipped() {
    let bench = Bench::new();
    bench.draw("open.svg", "<path d='M0 20V60H80V0H0'/>");
    assert_says(&bench.run("solve square.svg open.svg --sheet 99x99", 1).err, &["open.svg", "--skip-bad"]);
    assert_eq!(bench.solve("square.svg open.svg --sheet 99x99 --skip-bad", 0)["placed"], 1);
}

#[test]
fn a_group_is_nested_and_written_as_one_part() {
    let bench = Bench::new();
    bench.draw("i.svg", "<g><rect y='12' width='8' height='30'/><circle cx='4' cy='4' r='4'/></g>");
    assert_eq!(bench.solve("--group i.svg:6 --sheet 99x99 --spacing 1 -o cut.dxf cut.svg", 0)["placed"], 6);
    assert_eq!(["cut.dxf", "cut.svg"].map(|file| bench.json(&format!("inspect {file}"), 0)["count"].clone()), [6, 6]);
}

#[test]
fn parts_can_be_kept_out_of_holes() {
    let bench = Bench::new();
    bench.draw("ring.svg", "<rect width='90' height='90'/><rect x='10' y='10' width='70' height='70'/>");
    let sheets = |flag| bench.solve(&format!("ring.svg square.svg --sheet 95x95 {flag}"), 0)["sheets"].clone();
    assert_eq!(["", "--no-holes -o all.json"].map(sheets), [1, 2]);
    assert_eq!(sheets("--no-holes --start all.json"), 2);
    assert_eq!(bench.json("inspect all.json", 0)["part_area"].as_f64().unwrap().round(), 5700.0);
}
