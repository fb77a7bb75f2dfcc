use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::bench::{BRIEFLY, Bench};

#[test]
fn the_first_line_is_the_address_and_a_taken_port_is_an_error() {
    let bench = Bench::new();
    let mut server = bench
        .command("serve order.csv --port 0 --no-open")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let address = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let (port, secret) = address.strip_prefix("http://127.0.0.1:").unwrap().split_once('/').unwrap();
    let second = bench.command(&format!("serve --port {port} --no-open")).output().unwrap();
    server.kill().unwrap();
    server.wait().unwrap();
    assert_eq!((secret.len(), second.status.code()), (33, Some(1)));
    assert!(String::from_utf8_lossy(&second.stderr).contains(&format!("cannot listen on port {port}")));
    assert!(bench.run("serve missing.dxf --port 0 --no-open", 1).err.contains("missing.dxf: cannot read it"));
}

#[test]
fn a_project_is_solved_with_its_pins_unless_flags_take_their_sheet_away() {
    let bench = Bench::new();
    bench.write("tags.nest", include_str!("../../../nest-io/tests/samples/version-1.nest"));
    bench.run("check tags.nest", 0);
    bench.run(&format!("solve tags.nest {BRIEFLY} -o out.ron out.dxf"), 0);
    assert_eq!(bench.read("out.ron").matches("pinned: true").count(), 1);
    assert!(bench.read("out.dxf").contains("NEST_LABELS"));
    let printed = bench.run(&format!("solve tags.nest {BRIEFLY} --strip 300 -o out.ron"), 0);
    assert!(printed.err.contains("pinned parts are nested like the others"), "{}", printed.err);
    assert!(!bench.read("out.ron").contains("pinned"));
}
