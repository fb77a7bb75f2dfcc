//! `nest guillotine`, from the command line to the files and back through `nest check`.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::bench::*;

/// Two doors and a shelf fill all but a corner of a sheet of 1000 x 803, with a kerf of 3.
const TABLE: &str = "name,length,width,value\ndoor,600,400,30.5\nshelf,397,500,20\n";
const SHEET: &str = "--sheet 1000x803 --kerf 3";

/// The first release's format.
const VERSION_1: &str = r#"{"format":"nest-guillotine","version":1,"pattern":"3hs","value":4.0,"sheet":[21.0,5.0],
"kerf":1.0,"margin":0.0,"blanks":[{"name":"tile","size":[10.0,5.0],"value":2.0,"turns":false}],
"cuts":[{"panel":0,"bounds":[[0.0,0.0],[21.0,5.0]],"axis":"x","at":10.0,"stage":1}],
"pieces":[{"panel":1,"bounds":[[0.0,0.0],[10.0,5.0]],"blank":0,"turned":false,"count":1,"step":[0.0,0.0]},
{"panel":2,"bounds":[[11.0,0.0],[21.0,5.0]],"blank":0,"turned":false,"count":1,"step":[0.0,0.0]}]}"#;

fn value(bench: &Bench, table: &str, flags: &str) -> Value {
    bench.write("B.CSV", table);
    bench.json(&format!("guillotine B.CSV {flags}"), 0)["value"].clone()
}

#[test]
fn every_pattern_is_written_and_its_file_passes_the_replay() {
    let bench = Bench::new();
    let table = TABLE.replace("door", "<door> & co");
    for pattern in ["3hs", "3hs-parallel", "three-stage", "two-segment", "t-shape", "general"] {
        assert_eq!(value(&bench, &table, &format!("{SHEET} --pattern {pattern} -o c.json c.txt c.svg c.dxf")), 81);
        let checked = bench.json("check c.json", 0);
        assert_eq!(
            (&checked["value"], &checked["pattern"], &checked["placed"]),
            (&json!(81), &json!(pattern), &json!(3))
        );
    }
    assert_says(
        &bench.read("c.txt"),
        &["1  cut 1000 x 803 at 600 from the left", "397 x 500 is \"shelf\" | 397 x 300 waste"],
    );
    assert_says(&bench.read("c.dxf"), &["STAGE_1", "STAGE_2", "CUT_NUMBERS"]);
    assert!(bench.read("c.svg").contains("door") && !bench.read("c.svg").contains("<door>"));
}

#[test]
fn the_replay_refuses_a_changed_or_newer_file() {
    let bench = Bench::new();
    let check = |from: &str, to: &str, exit_code: i32| {
        bench.write("c.json", &VERSION_1.replace(from, to));
        let printed = bench.run("check c.json", exit_code);
        printed.out + &printed.err
    };
    assert_says(&check("", "", 0), &["2 of \"tile\"", "\nvalid"]);
    assert_says(&check("\"at\":10.0", "\"at\":10.5", 1), &["piece 1 is not a panel that the cuts leave"]);
    assert_says(&check("\"stage\":1", "\"stage\":2", 1), &["cut 1 states stage 2, but is of stage 1"]);
    assert_says(&check("\"value\":4.0", "\"value\":5.0", 1), &["states a value of 5", "worth 4"]);
    assert_says(&check("\"blank\":0", "\"blank\":7", 1), &["does not match its blank"]);
    assert_says(&check("\"kerf\":1.0", "\"kerf\":-1.0", 1), &["c.json", "the kerf"]);
    assert_says(&check("\"version\":1", "\"version\":2", 1), &["c.json", "upgrade"]);
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    let bench = Bench::new();
    for table in [
        "\u{feff}Cut list\r\n\r\nName;Length (cm);Width [mm];Price (EUR);Qty\r\ndoor;60;400,0;30,50 €;2\r\n;;;;\r\nshelf;39,7;500;20;1\r\nTotal;;;;3",
        "value\theight\twidth\n30.5\t400\t600\n20\t0.5 m\t397 mm\n",
    ] {
        assert_eq!(value(&bench, table, SHEET), 81, "{table}");
    }
    assert_eq!(value(&bench, "l,w\n30,20\n", "--sheet 100x20"), 3 * 30 * 20);
    assert_eq!(value(&bench, "l,w,v\n23 57/64,12,1\n", "--units in --sheet 95.9375x12in --kerf 0.125in"), 4);
}

#[test]
fn kerf_margin_and_turning_count() {
    let bench = Bench::new();
    let count = |turn: &str, flags: &str| {
        value(&bench, &format!("l,w,v,turn\n30,20,1,{turn}"), &format!("--sheet 80x30 {flags}"))
    };
    assert_eq!([count("", ""), count("yes", ""), count("", "--rotate"), count("yes", "--rotate none")], [2, 4, 4, 2]);
    assert_eq!(
        [count("yes", "--kerf 0.1"), count("yes", "--margin 1"), count("", "--kerf 20"), count("", "--kerf 21")],
        [3, 2, 2, 1]
    );
}

#[test]
fn drawn_blanks_nest_into_strips() {
    let bench = Bench::new();
    bench.draw("chevron.svg", "<path d='M0 0H20L60 30L20 60H0L40 30Z'/>");
    // The initial step is 60. The progressive one is 20, and 30 with a kerf of 6 across the flanks.
    assert_eq!(bench.json("guillotine chevron.svg --sheet 210x60", 0)["placed"], 8);
    assert_eq!(value(&bench, "file,value\nchevron.svg,7\n", "--sheet 211x60 --kerf 6 -o c.json c.txt"), 6 * 7);
    assert_says(&bench.read("c.txt"), &["a strip of 6 \"chevron\""]);
    assert_eq!(bench.json("check c.json", 0)["value"], 6 * 7);
    bench.run("guillotine gusset.dxf bracket.dxf --sheet 600x400 --kerf 2 --rotate -o c.dxf", 0);
}

#[test]
fn bad_input_names_its_place_and_cause() {
    let bench = Bench::new();
    let unround: String = (2..40).map(|root| format!("{0},{0}\n", f64::from(root).sqrt() * 10.0)).collect();
    for (table, phrase) in [
        ("", "empty"),
        ("600,400,5\n", "no header"),
        ("length,width\n", "no rows"),
        ("length,width\n5,5\n7,NaN\n", "line 3: width: \"NaN\" is not a number"),
        ("length,width\n0,5\n", "line 2: length: \"0\" is not above zero"),
        ("length,width\n\"1,250\",5\n", "thousands or decimals"),
        ("length,width\n12,5,40\n", "more cells"),
        ("length,width,value\n50,50,1\n70,70\n", "line 3: it has no value"),
        ("length,width,price,value\n5,5,1,1\n", "mean the same"),
        ("file\nlost.dxf\n", "line 2: lost.dxf"),
        ("length,width\n2000,5\n", "no blank that has a value fits"),
        ("length,width\n0.001,0.001\n", "more than 1000000"),
        (&format!("length,width\n{unround}"), "--grid"),
    ] {
        bench.write("bad.csv", table);
        assert_says(&bench.run("guillotine bad.csv --sheet 1000x1000 --pattern general", 1).err, &["bad.csv", phrase]);
    }
    bench.run("guillotine bad.csv --sheet 1000x1000 --pattern general --grid 5", 0);
    assert_says(&bench.run("guillotine square.svg --sheet 99x99 -o square.svg", 1).err, &["is an input"]);
    assert_says(&bench.run("guillotine blanks.csv --sheet 999x999 -o c.pdf", 1).err, &["c.pdf", ".txt"]);
    bench.run("guillotine blanks.csv --sheet 999x999 --pattern four-stage", 2);
}

#[test]
#[ignore = "needs the 3HS paper's instances in NEST_DATA"]
fn the_papers_instances_reach_their_optima() {
    let (bench, folder) = (Bench::new(), PathBuf::from(std::env::var_os("NEST_DATA").unwrap()).join("guillotine"));
    let read = |name: &str| fs::read_to_string(folder.join(format!("{name}.csv"))).unwrap();
    let published = read("published");
    assert_eq!(published.lines().count(), 1 + 41);
    for line in published.lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        // The paper rounds these two.
        let optimum: u64 = match cells[0] {
            "U2" => 20_232_223,
            "U3" => 48_142_836,
            _ => cells[3].parse().unwrap(),
        };
        for pattern in ["general", "3hs"] {
            let flags = format!("--sheet {}x{} --pattern {pattern}", cells[1], cells[2]);
            assert_eq!(value(&bench, &read(cells[0]), &flags), optimum, "{pattern} on {}", cells[0]);
        }
    }
}
