//! `nest repeat`, end to end.

use crate::bench::*;

const PRODUCT: &str = r#"(version: 1, name: "bracket", parts: [
    (name: "arm", quantity: 1, outline: [(0, 0), (6, 0), (6, 2), (2, 2), (2, 5), (0, 5)]),
    (name: "gusset", quantity: 2, outline: [(0, 0), (3, 0), (0, 2)]),
])"#;

fn with_product() -> Bench {
    let bench = Bench::new();
    bench.write("bracket.ron", PRODUCT);
    bench
}

#[test]
fn it_writes_whole_products_that_pass_the_check_and_beats_the_plain_steps() {
    let bench = with_product();
    let counts = ["--plain", "--steps 80 --threads 2"].map(|search| {
        let line = format!("repeat bracket.ron --sheet 80x60 --spacing 0.2 --margin 1 {search} -o out.json");
        let summary = bench.json(&line, 0);
        assert_eq!(summary["placed"], 3 * summary["count"].as_u64().unwrap());
        assert_eq!(summary["plain"]["along_x"].is_array(), search == "--plain");
        bench.run("check out.json --spacing 0.2 --margin 1", 0);
        summary["count"].as_u64().unwrap()
    });
    assert!(100 < counts[0] && counts[0] < counts[1], "{counts:?}");
}

#[test]
fn a_single_drawn_part_fills_the_sheet_even_without_time() {
    let bench = Bench::new();
    bench.draw("tile.svg", "<path d='M0 0H20V10H0Z'/>");
    assert_eq!(bench.json("repeat tile.svg --sheet 100x100 --time 0", 0)["count"], 50);
}

#[test]
fn each_failure_has_its_exit_code_and_names_its_cause() {
    let bench = with_product();
    for (line, exit_code, cause) in [
        ("repeat bracket.ron", 2, "--sheet"),
        ("repeat bracket.ron --sheet 3x3 --steps 5", 3, "no cluster"),
        ("repeat bracket.ron:100 --sheet 99x99", 1, "300 parts"),
        ("repeat bracket.ron --sheet 90000x90000", 1, "same unit"),
        ("repeat bracket.ron --sheet 99x99 -o bracket.ron", 1, "is an input"),
    ] {
        assert_says(&bench.run(line, exit_code).err, &[cause]);
    }
}
