use serde_json::Value;

use crate::bench::*;

const TWELVE: &str = "length,width,quantity\n200,100,12\n";
const CABINET: &str = "name,length,width,quantity,turn\nside,720,560,12,no\nbottom,564,560,6,no\nrail,564,100,12,yes\n\
    shelf,562,500,6,no\ndoor,715,297,12,no\n";

fn solve(bench: &Bench, line: &str) -> Value {
    bench.json(&format!("solve {line} --steps 10000 --threads 2"), 0)
}

fn cut_length(summary: &Value) -> f64 {
    summary["cutting"]["length"].as_f64().unwrap()
}

#[test]
fn common_cuts_save_cutting_on_no_more_sheets() {
    let bench = Bench::new();
    bench.write("twelve.csv", TWELVE);
    bench.write("cabinet.csv", CABINET);
    bench.draw("wedge.svg", "<path d='M0 0H90L20 60Z'/>");
    let jobs = [
        ("twelve.csv --sheet 2000x1000", 0.3),
        ("cabinet.csv --sheet 2440x1220", 0.25),
        ("wedge.svg:24 --sheet 600x400", 0.2),
    ];
    for (job, least) in jobs {
        let [apart, common] =
            ["", "--common-cuts"].map(|flag| solve(&bench, &format!("{job} --kerf 0.3 --spacing 4 {flag}")));
        let saved = cut_length(&apart) - cut_length(&common);
        assert!(saved >= least * cut_length(&apart) && common["sheets"] == apart["sheets"], "{job}: {common}");
        assert!(
            (common["cutting"]["saved"].as_f64().unwrap() - saved).abs() < 1e-3 && apart["cutting"]["saved"] == 0.0
        );
    }
}

#[test]
fn a_block_fits_where_its_parts_apart_do_not() {
    let bench = Bench::new();
    bench.write("twelve.csv", TWELVE);
    bench.write("one.csv", "length,width\n200,100\n");
    let flags = "--sheet 601x401 --kerf 0.2 --spacing 5";
    let apart = solve(&bench, &format!("twelve.csv {flags}"));
    assert_eq!(
        (&apart["sheets"], &solve(&bench, &format!("twelve.csv {flags} --common-cuts"))["sheets"]),
        (&2.into(), &1.into())
    );
    assert_eq!(bench.json(&format!("repeat one.csv {flags} --common-cuts {BRIEFLY}"), 0)["count"], 12);
    assert_eq!(solve(&bench, &format!("twelve.csv {flags} --common-cuts --common-length 201"))["sheets"], 2);
}

#[test]
fn a_saved_layout_knows_its_rule_and_can_be_gone_on_from() {
    let bench = Bench::new();
    let first = bench.solve("square.svg:6 --sheet 400x110 --kerf 1 --spacing 4 --common-cuts -o six.json six.ron", 0);
    for file in ["six.json", "six.ron"] {
        bench.run(&format!("check {file}"), 0);
        for flag in ["--no-common-cuts", "--kerf 0.5", "--common-cuts --common-length 60"] {
            assert_says(&bench.run(&format!("check {file} {flag}"), 1).out, &["nearer than the spacing"]);
        }
    }
    assert!(cut_length(&bench.solve("square.svg:6 --start six.json", 0)) <= cut_length(&first) + 1e-6);
    for fewer in 2..6 {
        assert_eq!(bench.solve(&format!("square.svg:{fewer} --start six.json"), 0)["placed"], fewer);
    }
    assert_eq!(bench.solve("square.svg:10 --keep six.json -o ten.json", 0)["sheets"], 1);
    bench.run("check ten.json", 0);
}

#[test]
fn a_kerf_raises_the_spacing_and_warns_of_what_it_cannot_enter() {
    let bench = Bench::new();
    bench.draw(
        "sieve.svg",
        "<rect width='80' height='50'/><circle cx='20' cy='25' r='1'/><circle cx='50' cy='25' r='1'/>",
    );
    let said =
        bench.run(&format!("solve sieve.svg:2 --sheet 200x200 --kerf 3 --spacing 1 -o two.json {BRIEFLY}"), 0).err;
    assert_says(
        &said,
        &[
            "note: the spacing is raised from 1 to the kerf, 3",
            "warning: \"sieve\"",
            "narrower than the kerf",
            "and 1 more",
        ],
    );
    assert_says(&bench.read("two.json"), &["\"spacing\":3.0", "\"kerf\":3.0"]);
    assert_eq!(bench.run("inspect sieve.svg --kerf 1 --spacing 1", 0).err, "");
}

#[test]
fn the_summary_and_the_report_give_the_work_and_its_time() {
    let bench = Bench::new();
    let line = "square.svg --sheet 99x99 --sequence --speed 0.6m/min --pierce-time 45";
    let printed = bench.run(&format!("solve {line} -o report.html {BRIEFLY}"), 0).out;
    assert_says(&printed, &["a length of 200, 1 pierce, travel of 0", "machine   1 min 05 s"]);
    assert_says(
        &bench.read("report.html"),
        &["Pierces", "Travel", "1 min 05 s", "Show the cutting order", "class=\"order\""],
    );
    assert_eq!(bench.solve(line, 0)["cutting"]["seconds"], 65.0);
    for flags in ["--speed 0", "--speed 5/h", "--pierce-time 1", "--kerf=-1", "--common-length 5"] {
        bench.run(&format!("solve square.svg --sheet 99x99 {flags}"), 2);
    }
}
