//! Runs that end by a signal.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::bench::*;

/// Starts a search of a minute, and returns once it has a layout.
fn searching(bench: &Bench, job: &str, output: &str) -> Child {
    let mut command = bench.command(&format!("{job} --time 60 --threads 1 -v -o {output}"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("% after")));
    child
}

/// Sends Ctrl-C's signal, and returns the exit code and all that was printed.
fn interrupt(mut child: Child) -> (Option<i32>, String) {
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let mut printed = String::new();
    child.stderr.take().unwrap().chain(child.stdout.take().unwrap()).read_to_string(&mut printed).unwrap();
    (child.wait().unwrap().code(), printed)
}

#[test]
fn ctrl_c_writes_the_best_layout() {
    let bench = Bench::new();
    let (code, printed) = interrupt(searching(&bench, "solve dagli.ron", "out.json"));
    assert_eq!(code, Some(0));
    assert_says(&printed, &["interrupted"]);
    bench.run("check out.json", 0);
}

#[test]
fn a_killed_run_has_saved_a_layout() {
    let bench = Bench::new();
    let mut child = searching(&bench, "solve dagli.ron", "out.json");
    while !bench.path("out.json").exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(50));
    }
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None);
    bench.run("check out.json", 0);
}

#[test]
fn a_failed_write_saves_the_layout_elsewhere() {
    let bench = Bench::new();
    std::fs::create_dir(bench.path("stick")).unwrap();
    let child = searching(&bench, "solve dagli.ron", "stick/out.dxf");
    let rescued = format!("nest-{}", child.id());
    std::fs::remove_dir_all(bench.path("stick")).unwrap();
    let (code, printed) = interrupt(child);
    assert_eq!(code, Some(1));
    assert_says(&printed, &["stick/out.dxf: cannot write it", &format!("{rescued}.dxf")]);
    bench.run(&format!("check {rescued}.ron"), 0);
}

#[test]
fn ctrl_c_ends_a_solid_search_with_a_valid_layout() {
    let bench = crate::solid::with_solids();
    assert_says(&interrupt(searching(&bench, "solid solids/build.json", "a.json")).1, &["interrupted"]);
    bench.run("solid a.json --check", 0);
}
