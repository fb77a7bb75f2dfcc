//! Streams that are closed or full.

use std::process::Stdio;

use crate::bench::*;

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

fn failing_streams() -> Vec<fn() -> Stdio> {
    let full_device = || std::fs::File::create("/dev/full").unwrap().into();
    if cfg!(target_os = "linux") { vec![closed_pipe, full_device] } else { vec![closed_pipe] }
}

#[test]
fn the_files_are_written_and_the_exit_code_tells() {
    for stream in failing_streams() {
        for (fails_out, fails_error) in [(true, false), (false, true), (true, true)] {
            let bench = Bench::new();
            let mut command = bench.command(&format!("solve square.svg:3 --sheet 99x99 -v -o out.json {BRIEFLY}"));
            command.stdout(if fails_out { stream() } else { Stdio::null() });
            command.stderr(if fails_error { stream() } else { Stdio::null() });
            assert_eq!(command.status().unwrap().code(), Some(1));
            bench.run("check out.json", 0);
        }
    }
}

#[test]
fn no_command_takes_a_lost_output_for_success() {
    let bench = Bench::new();
    bench.solve("square.svg --sheet 99x99 -o out.json", 0);
    let lines = ["--help", "--version", "completions bash", "inspect square.svg", "check out.json --json"];
    for stream in failing_streams() {
        for line in lines
            .into_iter()
            .chain(["guillotine blanks.csv --sheet 900x900", "repeat square.svg --sheet 99x99 --steps 1"])
        {
            let output = bench.command(line).stdout(stream()).output().unwrap();
            assert_eq!(output.status.code(), Some(1), "{line}");
        }
    }
}
