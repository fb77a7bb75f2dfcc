//! `nest guillotine --order`, from the command line to the files and back through `nest check`.

use serde_json::{Value, json};

use crate::bench::*;

const ORDER: &str = "--order --steps 5000 --threads 1";

/// The format's first version: four tiles on two sheets.
const VERSION_1: &str = r#"{"format":"nest-cut-list","version":1,"name":"tiles","kerf":1.0,"margin":0.0,"stages":1,
"items":[{"blank":{"name":"tile","size":[10.0,5.0],"value":2.0,"turns":false},"quantity":4,"priority":0}],
"stock":[{"sheet":[21.0,5.0],"count":2,"cost":7.0}],"patterns":[{"count":2,"stock":0,"items":[0],
"tree":{"format":"nest-guillotine","version":1,"pattern":"general","value":4.0,"sheet":[21.0,5.0],
"kerf":1.0,"margin":0.0,"blanks":[{"name":"tile","size":[10.0,5.0],"value":2.0,"turns":false}],
"cuts":[{"panel":0,"bounds":[[0.0,0.0],[21.0,5.0]],"axis":"x","at":10.0,"stage":1}],
"pieces":[{"panel":1,"bounds":[[0.0,0.0],[10.0,5.0]],"blank":0,"turned":false,"count":1,"step":[0.0,0.0]},
{"panel":2,"bounds":[[11.0,0.0],[21.0,5.0]],"blank":0,"turned":false,"count":1,"step":[0.0,0.0]}]}}]}"#;

fn cut(bench: &Bench, table: &str, flags: &str, exit_code: i32) -> Value {
    bench.write("order.csv", table);
    bench.json(&format!("guillotine order.csv {ORDER} {flags}"), exit_code)
}

#[test]
fn the_cabinet_takes_five_sheets_and_each_is_a_cut_tree() {
    let bench = Bench::new();
    let flags = "--sheet 2440x1220 --kerf 3 --per-sheet -o c.json c.txt c.html";
    let summary = cut(&bench, include_str!("../cases/cabinet.csv"), flags, 0);
    assert_eq!((&summary["sheets"], &summary["placed"]), (&json!(5), &json!(48)));
    let placed = (1..=5).map(|sheet| bench.json(&format!("check c-{sheet}.json"), 0)["placed"].as_u64().unwrap());
    assert_eq!(placed.sum::<u64>(), 48);
    assert_says(&bench.read("c.txt"), &["Pattern 1 of", "   1  cut 2440 x 1220 at", "is the offcut: keep it"]);
    assert_says(&bench.read("c.html"), &["48 of 48", "class=\"badge\"", "class=\"offcut\"", "<th>Fence</th>"]);
    let single = bench.run("guillotine order.csv:2 --sheet 2440x1220", 0);
    assert_says(&single.err, &["\"quantity\"; --order cuts exactly", "quantities are ignored"]);
}

#[test]
fn sizes_counts_and_prices_choose_the_sheets_and_repeats_are_counted() {
    let bench = Bench::new();
    let table = "name,l,w,qty\n<door> & co,50,50,22\n";
    let flags = "--sheet 100x100:4@10 --sheet 100x50@8 --sheet 50x50@5 --per-pattern -o c.svg c.html";
    let summary = cut(&bench, table, flags, 0);
    assert_eq!((&summary["cost"], &summary["sheets"]), (&json!(64.0), &json!(7)));
    assert_eq!(summary["files"], json!(["c-1x4.svg", "c-2x3.svg", "c.html"]));
    assert!(bench.read("c.html").contains("door") && !bench.read("c.html").contains("<door>"));

    let short = cut(&bench, table, "--sheet 100x100:5 -o short.json short.dxf", 3);
    assert_eq!(short["unplaced_parts"][0]["count"], 2);
    assert_says(&bench.run("check short.json", 1).out, &["it lacks 2 of the ordered parts"]);
    assert_eq!(bench.json("check short.json --partial", 0)["sheets"], 5);
    assert_eq!(bench.read("short.dxf").matches("\nLINE\n").count(), 5 * 3);
}

#[test]
fn grain_decides_which_parts_turn() {
    let bench = Bench::new();
    let sheets = |grain: &str, flags: &str| {
        cut(&bench, &format!("l,w,qty,grain\n30,20,12,{grain}\n"), &format!("--sheet 80x30 {flags}"), 0)["sheets"]
            .clone()
    };
    assert_eq!([sheets("length", ""), sheets("width", ""), sheets("none", ""), sheets("", "")], [6, 3, 3, 6]);
    assert_eq!([sheets("", "--rotate"), sheets("length", "--rotate"), sheets("none", "--rotate none")], [3, 6, 6]);
    assert_eq!([sheets("none", "--kerf 1"), sheets("none", "--trim 1")], [4, 6]);
}

#[test]
fn stages_are_kept_to_and_checked() {
    let bench = Bench::new();
    for stages in 2..=4 {
        let line = format!("guillotine kitchen.csv {ORDER} --sheet 2800x2070 --kerf 3 --stages {stages} -o c.json");
        assert!(bench.json(&line, 0)["stages"].as_u64().unwrap() <= stages);
        assert_eq!(bench.json("check c.json", 0)["placed"], 98);
    }
    bench.write("c.json", &bench.read("c.json").replace("\"stages\":4", "\"stages\":1"));
    assert_says(&bench.run("check c.json", 1).out, &["is of stage 2, but only 1 may be used"]);
}

#[test]
fn the_offcut_is_stock_for_the_next_order() {
    let bench = Bench::new();
    let first = cut(&bench, "l,w,qty\n300,400,3\n", "--sheet 2000x803 --kerf 3 --remnant left.dxf", 0);
    assert_eq!(first["offcut"], json!({"pattern": 0, "length": 1394.0, "width": 803.0}));
    let next = cut(&bench, "l,w,qty\n1394,803,1\n", "--stock left.dxf@0 --sheet 2000x803@50", 0);
    assert_eq!((&next["cost"], &next["offcut"]), (&json!(0.0), &Value::Null));
}

#[test]
fn drawings_jobs_and_materials_are_ordered_too() {
    let bench = Bench::new();
    bench.draw("chevron.svg", "<path d='M0 0H20L60 30L20 60H0L40 30Z'/>");
    let chevrons = bench.json(&format!("guillotine chevron.svg:19 {ORDER} --sheet 210x60 -o c.json c.html"), 0);
    assert_eq!((&chevrons["sheets"], &bench.json("check c.json", 0)["placed"]), (&json!(3), &json!(19)));
    assert_eq!(bench.json(&format!("guillotine poshyanonda_sheets.ron {ORDER}"), 0)["unplaced"], 0);
    let both = cut(&bench, "l,w,qty,material\n50,50,5,oak\n50,50,2,ash\n", "--sheet 100x100 -o c.txt", 0);
    assert_eq!((&both["sheets"], &both["files"]), (&json!(3), &json!(["c-oak.txt", "c-ash.txt"])));
}

#[test]
fn the_check_refuses_a_changed_or_newer_list() {
    let bench = Bench::new();
    let check = |from: &str, to: &str, exit_code: i32| {
        bench.write("c.json", &VERSION_1.replacen(from, to, 1));
        let printed = bench.run("check c.json", exit_code);
        printed.out + &printed.err
    };
    assert_says(&check("", "", 0), &["4 of 4 parts cut", "1 × 2", "cost      14", "\nvalid"]);
    assert_says(&check("\"quantity\":4", "\"quantity\":3", 1), &["4 of \"tile\" are cut, but 3 are ordered"]);
    assert_says(&check("\"count\":2", "\"count\":1", 1), &["2 sheets of stock 1 are cut, but there are 1"]);
    assert_says(&check("\"kerf\":1.0", "\"kerf\":2.0", 1), &["c.json: pattern 1", "another sheet, kerf or margin"]);
    assert_says(&check("[10.0,5.0]", "[11.0,5.0]", 1), &["c.json: pattern 1", "other blanks"]);
    assert_says(&check("\"at\":10.0", "\"at\":10.5", 1), &["pattern 1: piece 1 is not a panel"]);
    assert_says(&check("\"version\":1", "\"version\":2", 1), &["c.json", "upgrade"]);
}

#[test]
fn bad_input_names_its_place_and_cause() {
    let bench = Bench::new();
    for (table, phrase) in [
        ("l,w,grain\n5,5,diagonal\n", "line 2: grain: \"diagonal\" is not length, width or none"),
        ("l,w,grain,turn\n5,5,length,yes\n", "line 2: it has a grain to keep, and yet may turn"),
        ("file,grain\nsquare.svg,width\n", "line 2: a drawing's grain runs along x"),
        ("l,w,qty\n5,5,2.5\n", "line 2: quantity"),
        ("l,w,qty\n5,5,0\n", "no part is ordered"),
        ("l,w,qty\n5,5,200000\n", "at most 100000"),
    ] {
        bench.write("bad.csv", table);
        assert_says(&bench.run("guillotine bad.csv --order --sheet 99x99", 1).err, &["bad.csv", phrase]);
    }
    assert_says(&bench.run("guillotine kitchen.csv --order --stock offcut.dxf", 1).err, &["not a rectangular sheet"]);
    assert_says(
        &bench.run(&format!("guillotine kitchen.csv {ORDER} --sheet 2000x2070"), 3).err,
        &["\"tall side\" does not fit"],
    );
    for flags in [
        "--order",
        "--sheet 99x99:2",
        "--sheet 99x99 --stages 2",
        "--sheet 99x99 --time 1",
        "--order --sheet 99x99 --grid 2",
    ] {
        bench.run(&format!("guillotine kitchen.csv {flags}"), 2);
    }
}
