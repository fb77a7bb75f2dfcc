use crate::bench::*;

#[test]
fn an_error_names_the_file_the_part_and_the_cause() {
    let bench = Bench::new();
    let job = |outline| {
        format!("(version: 1, parts: [(name: \"fin\", outline: {outline})], stocks: [(shape: Roll(width: 2))])")
    };
    for (text, words) in [
        (job("[(0, 0), (1, 1), (2, 2)]"), &["\"fin\"", "no area"][..]),
        (job("[(0, 0), (9, 0), (0, 9)]"), &["\"fin\"", "too wide"]),
        (job("[(0, 0), (NaN, 0), (0, 1)]"), &["\"fin\"", "not a finite number"]),
        (job("[(0, 0), (1, 0"), &["line 1, column"]),
        (String::new(), &["empty"]),
    ] {
        bench.write("bad.ron", &text);
        assert_says(&bench.run("solve bad.ron", 1).err, &[&["bad.ron"], words].concat());
    }
    assert_says(&bench.run("inspect lost.dxf:3", 1).err, &["lost.dxf: cannot read it"]);
}

#[test]
fn a_part_that_fits_no_stock_suggests_the_units() {
    let printed = Bench::new().run(&format!("solve lid.svg --sheet 99x99 -o out.dxf out.svg out.html {BRIEFLY}"), 3);
    assert_says(&printed.err, &["\"lid\" measures 470 x 390 mm", "--units"]);
}

#[test]
fn bad_usage_is_exit_code_2() {
    let bench = Bench::new();
    for line in [
        "square.svg",
        "square.svg:many --strip 9",
        "square.svg --sheet 9",
        "dagli.ron --rotate up",
        "dagli.ron --time -1",
    ] {
        bench.run(&format!("solve {line}"), 2);
    }
}

#[test]
fn an_output_that_cannot_be_written_is_found_before_the_search() {
    let bench = Bench::new();
    let before = bench.read("lid.svg");
    for (output, words) in
        [("lost/out.json", "cannot write"), ("out.pdf", "layouts are written as"), ("./lid.svg", "is an input")]
    {
        let printed = bench.run(&format!("solve order.csv --strip 900 --time 3000 -o {output}"), 1);
        assert_says(&printed.err, &[output, words]);
    }
    assert_eq!(bench.read("lid.svg"), before);
}
