//! A folder in which to run the binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Enough for a valid layout, and the same on any machine.
pub const BRIEFLY: &str = "--steps 200 --threads 1";

pub struct Bench(TempDir);

pub struct Printed {
    pub out: String,
    pub err: String,
}

impl Bench {
    /// A folder with a copy of the bundled datasets, and `square.svg` of 50 mm.
    pub fn new() -> Self {
        let bench = Self(tempfile::tempdir().unwrap());
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("../../datasets").read_dir().unwrap().flatten() {
            if entry.path().is_file() {
                fs::copy(entry.path(), bench.path(entry.file_name())).unwrap();
            }
        }
        bench.draw("square.svg", "<rect width='50' height='50'/>");
        bench
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn draw(&self, name: &str, shapes: &str) {
        self.write(name, &format!("<svg width='99mm' viewBox='0 0 99 99' fill='none' stroke='red'>{shapes}</svg>"));
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nest"));
        command.args(line.split_whitespace()).current_dir(self.0.path()).env("TMPDIR", self.0.path());
        command
    }

    #[track_caller]
    pub fn run(&self, line: &str, exit_code: i32) -> Printed {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(exit_code), "nest {line}\n{out}{err}");
        Printed { out, err }
    }

    #[track_caller]
    pub fn json(&self, line: &str, exit_code: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"), exit_code).out).unwrap()
    }

    #[track_caller]
    pub fn solve(&self, line: &str, exit_code: i32) -> Value {
        self.json(&format!("solve {line} {BRIEFLY}"), exit_code)
    }
}

#[track_caller]
pub fn assert_says(text: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no \"{phrase}\" in: {text}"));
}
