//! Runs that end by a signal.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::bench::*;

/// Starts a search of a minute, and returns once it has a layout.
fn searching(bench: &Bench, job: &str, output: &str) -> Child {
    with_a_layout(&mut bench.command(&format!("{job} --time 60 --threads 1 -v -o {output}")))
}

fn with_a_layout(command: &mut Command) -> Child {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("% after")));
    child
}

fn send(child: &Child, signal: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap().success());
}

fn interrupt(child: Child) -> (Option<i32>, String) {
    send(&child, "INT");
    ending(child)
}

/// The exit code, and all that was printed.
fn ending(mut child: Child) -> (Option<i32>, String) {
    let mut printed = String::new();
    child.stderr.take().unwrap().chain(child.stdout.take().unwrap()).read_to_string(&mut printed).unwrap();
    (child.wait().unwrap().code(), printed)
}

#[test]
fn ctrl_c_and_the_signals_like_it_write_the_best_layout() {
    for signal in ["INT", "TERM", "HUP"] {
        let bench = Bench::new();
        let child = searching(&bench, "solve dagli.ron", "out.json");
        send(&child, signal);
        // Under nohup the tests inherit a hang-up that is ignored.
        if signal == "HUP" && ignores_hang_ups(child.id()) {
            send(&child, "INT");
        }
        let (code, printed) = ending(child);
        assert_eq!(code, Some(0), "{signal}");
        assert_says(&printed, &["interrupted"]);
        bench.run("check out.json", 0);
    }
}

fn ignores_hang_ups(process: u32) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.is_some_and(|mask| u64::from_str_radix(mask.trim(), 16).unwrap() & 1 == 1)
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_under_nohup_goes_on_ignoring_hang_ups() {
    let bench = Bench::new();
    let mut command = Command::new("sh");
    command.args([
        "-c",
        "trap '' HUP; exec \"$0\" solve dagli.ron --time 60 --threads 1 -v",
        env!("CARGO_BIN_EXE_nest"),
    ]);
    let child = with_a_layout(command.current_dir(bench.path("")));
    let is_ignored = ignores_hang_ups(child.id());
    assert_eq!((is_ignored, interrupt(child).0), (true, Some(0)));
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
