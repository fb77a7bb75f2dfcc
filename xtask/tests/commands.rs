//! The commands, end to end.

use std::fs;
use std::path::Path;
use std::process::Command;

struct Ran {
    succeeded: bool,
    printed: String,
    messages: String,
}

/// Writes to `folder`, and looks for outside data there.
fn xtask(arguments: &str, folder: &Path) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args(arguments.split(' ')).arg("--output").arg(folder).env("NEST_DATA", folder).current_dir(folder);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { succeeded: output.status.success(), printed: text(output.stdout), messages: text(output.stderr) }
}

/// The `column` of the first line of a CSV file that starts with `labels`.
fn figure(path: &Path, labels: &[&str], column: &str) -> f64 {
    let mut reader = csv::Reader::from_path(path).unwrap();
    let index = reader.headers().unwrap().iter().position(|heading| heading == column).unwrap();
    let line = reader.records().flatten().find(|line| line.iter().zip(labels).all(|(cell, &label)| cell == label));
    line.unwrap_or_else(|| panic!("{} has no {labels:?}", path.display()))[index].parse().unwrap()
}

#[test]
fn the_tiny_profile_gives_every_table() {
    let folder = tempfile::tempdir().unwrap();
    let Ran { succeeded, printed, messages } = xtask("reproduce-tables --tiny --paper all --seed 5", folder.path());
    assert!(succeeded, "{messages}");
    assert!(messages.contains("github.com/ESICUP/datasets") && messages.contains("NEST_DATA"), "{messages}");
    assert_eq!(fs::read_to_string(folder.path().join("tables.md")).unwrap(), printed);
    for number in 1..=9 {
        assert!(printed.contains(&format!("## Table 4-{number} (thesis, tiny profile)")), "{printed}");
        assert_eq!(figure(&folder.path().join(format!("thesis-4-{number}-runs.csv")), &[], "seed"), 5.0);
    }
    let active = |measure, column| figure(&folder.path().join("thesis-active-set.csv"), &[measure], column);
    assert!((active("Reduction, percent", "paper") - 77.19).abs() < 0.01);
    let counts = ["At or above zero", "With our margin", "All constraints"].map(|measure| active(measure, "ours"));
    assert!(0.0 < counts[0] && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    let swap =
        |column| figure(&folder.path().join("thesis-4-6.csv"), &["dagli", "Swap 80 (ours 0)", "free", "Best"], column);
    assert_eq!(swap("paper"), 84.21);
    assert!((20.0..90.0).contains(&swap("ours")) && (swap("ours") - 84.21 - swap("difference")).abs() < 1e-3);
    let picture = fs::read_to_string(folder.path().join("layouts/dagli-0-iterations-swap.svg")).unwrap();
    assert!(picture.contains("<svg"));
}

#[test]
fn a_full_run_is_estimated_and_not_made_twice() {
    let folder = tempfile::tempdir().unwrap();
    let estimate = xtask("reproduce-tables --full --estimate", folder.path());
    assert!(estimate.succeeded && estimate.printed.is_empty() && estimate.messages.contains("in about"));
    let [first, again] = [(); 2].map(|()| xtask("reproduce-tables --full --table 4-2", folder.path()));
    assert_eq!(first.printed.matches("## Table").count(), 1);
    assert!(first.messages.contains("[1/") && again.messages.contains(": 0 runs to make"), "{}", again.messages);
    assert_eq!(first.printed, again.printed);
}

#[test]
fn what_cannot_be_run_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        ("reproduce-tables --table 4-10", "choose from 4-1"),
        ("reproduce-tables --paper nobody", "choose from thesis"),
        ("reproduce-tables --paper egeblad", "albano.xml or albano.json was not found"),
        ("compare nowhere.ron", "nowhere.ron"),
        ("compare --strategy best", "there is no strategy \"best\""),
        ("compare --time 0", "expected seconds"),
    ] {
        let ran = xtask(arguments, folder.path());
        assert!(!ran.succeeded && ran.messages.contains(cause), "{arguments}: {}", ran.messages);
    }
}

#[test]
fn strategies_are_compared_under_each_rule() {
    let folder = tempfile::tempdir().unwrap();
    let wedges = "(version: 1, parts: [(name: \"wedge\", quantity: 2, outline: [(0, 0), (4, 0), (0, 3)])], \
        stocks: [(shape: Roll(width: 3))])";
    fs::write(folder.path().join("a&b.ron"), wedges).unwrap();
    let arguments = "compare a&b.ron --strategy gls+sqp,auto --rotate none --rotate 0,180 --time 0.3 --runs 2";
    let ran = xtask(arguments, folder.path());
    assert!(ran.succeeded, "{}", ran.messages);
    let best = |rule, method| figure(&folder.path().join("compare.csv"), &["a&b", rule, method, "Best"], "ours");
    for method in ["gls+sqp", "auto"] {
        assert!(best("none", method) < 50.01 && best("0/180°", method) > 60.0, "{}", ran.printed);
    }
    let plot = fs::read_to_string(folder.path().join("compare.svg")).unwrap();
    assert!(plot.contains("a&amp;b, rotation: none") && plot.matches("<polyline").count() == 4);
}

#[test]
fn a_comparison_outlives_runs_that_leave_parts_out() {
    let folder = tempfile::tempdir().unwrap();
    let bar = "(version: 1, parts: [(name: \"bar\", outline: [(0, 0), (1, 0), (1, 4), (0, 4)])], \
        stocks: [(shape: Rectangle(length: 5, width: 2))])";
    fs::write(folder.path().join("bar.ron"), bar).unwrap();
    let ran = xtask("compare bar.ron --strategy gls --rotate none --rotate step:90 --time 0.1 --runs 1", folder.path());
    assert!(ran.succeeded, "{}", ran.messages);
    let solved = |rule| figure(&folder.path().join("compare.csv"), &["bar", rule, "gls", "Solved"], "ours");
    assert_eq!([solved("none"), solved("every 90°")], [0.0, 100.0]);
}

#[test]
#[ignore = "needs the ESICUP jobs under NEST_DATA"]
fn egeblads_table_has_every_job() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args(["reproduce-tables", "--tiny", "--paper", "egeblad", "--output"]).arg(folder.path());
    assert!(command.output().unwrap().status.success());
    let mean = |column| figure(&folder.path().join("egeblad-1.csv"), &["mean"], column);
    assert!((mean("paper") - 83.544).abs() < 1e-3 && (40.0..100.0).contains(&mean("ours")));
}

/// A stand-in for the search, whose density depends on the threads, the seed and on the settings `good` and `bad`.
#[cfg(unix)]
fn write_search(folder: &Path) {
    use std::os::unix::fs::PermissionsExt;
    let script = r#"#!/bin/sh
density=$((69 + $3 + $4))
for setting in "$@"; do
    case $setting in
        good=*) density=$((density + 2)) ;;
        bad=*) density=$((density - 5)) ;;
        unknown=*) echo "no such constant" >&2; exit 1 ;;
    esac
done
echo $density
"#;
    fs::write(folder.join("search"), script).unwrap();
    fs::set_permissions(folder.join("search"), fs::Permissions::from_mode(0o755)).unwrap();
}

#[cfg(unix)]
#[test]
fn a_race_finds_each_changes_gain_and_drops_a_clear_loser() {
    let folder = tempfile::tempdir().unwrap();
    write_search(folder.path());
    let race = |rest: &str| xtask(&format!("race dagli swim --base build=./search --runs 9 {rest}"), folder.path());
    let Ran { succeeded, printed, messages } = race("--try good=1 --try bad=1");
    assert!(succeeded, "{messages}");
    assert!(printed.contains("| Density without: 75.00 | | | 75.00 | 75.00 |"), "{printed}");
    assert!(printed.contains("| `good=1` | +2.00 ± 0.00 | 18 | +2.00 | +2.00 |"), "{printed}");
    assert!(printed.contains("| `bad=1` | -5.00 ± 0.00 | 12 |"), "{printed}");
    assert_eq!(fs::read_to_string(folder.path().join("race.md")).unwrap(), printed);

    let mixed = race("--mix --try good=1 --try bad=1 --try threads=8").printed;
    assert!(mixed.contains("| `good=1` | +2.00 ± 0.00 | 18 | +2.00 | +2.00 |"), "{mixed}");
    assert!(mixed.contains("| `bad=1` | -5.00 ± 0.00 | 18 | -5.00 | -5.00 |"), "{mixed}");
    assert!(mixed.contains("| `threads=8` | +7.00 ± 0.00 | 18 |"), "{mixed}");

    for (rest, cause) in [("--try unknown=1", "no such constant"), ("--mix --try a=1 --try a=2", "two changes set a")] {
        let Ran { succeeded, messages, .. } = race(rest);
        assert!(!succeeded && messages.contains(cause), "{messages}");
    }
}
