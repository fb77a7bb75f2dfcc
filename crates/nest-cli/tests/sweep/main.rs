//! Sweeps the kerf along the cuts that `nest solve` writes for random drawings. Nothing here uses nest's own crates.
//!
//! `SWEEP_JOBS=1000 cargo test -p nest-cli --test sweep` tries more jobs.

mod file;
mod machine;
mod parts;
mod plane;

use std::process::Command;

use nalgebra::Rotation2;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use serde_json::Value;

use self::file::Path;
use self::machine::{Wanted, faults};
use self::parts::{Part, any_part};
use self::plane::{At, Piece};

struct Solved {
    command: String,
    kerf: f64,
    ordered: usize,
    sheets: Vec<(Vec<Path>, Vec<Wanted>)>,
    cutting: Value,
}

fn solve(seed: u64) -> Solved {
    let mut random = Random::seed_from_u64(seed);
    let folder = tempfile::tempdir().unwrap();
    let parts: Vec<Part> = (0..random.random_range(1..=4)).map(|_| any_part(&mut random)).collect();
    let mut command = String::from("solve");
    let mut ordered = 0;
    for (index, part) in parts.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index}.dxf")), part.dxf()).unwrap();
        let quantity = random.random_range(1..=16 / parts.len());
        command += &format!(" {index}.dxf:{quantity}");
        ordered += quantity;
    }
    let kerf = *[0.0, 0.15, 0.3, 1.2, 3.0].choose(&mut random).unwrap();
    let spacing = *[0.0, 1.5 * kerf, 2.0, 5.0].choose(&mut random).unwrap();
    command += &format!(" --kerf {kerf} --spacing {spacing} --steps 3000 --threads 1 --seed {seed} --json");
    let choices: [&[&str]; 6] = [
        &["--sheet 400x300", "--sheet 300x220", "--strip 260"],
        &["--common-cuts", "--common-cuts", ""],
        &["--rotate free", "--rotate step:90", "--rotate 0,180", "--rotate step:45"],
        &["--mirror", ""],
        &["--margin 4", ""],
        &["--flat", ""],
    ];
    choices.iter().for_each(|flags| command += &format!(" {}", flags.choose(&mut random).unwrap()));
    command += " --per-sheet -o cut.dxf layout.json";
    let run = Command::new(env!("CARGO_BIN_EXE_nest"))
        .args(command.split_whitespace())
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(run.status.success(), "{command}: {}", String::from_utf8_lossy(&run.stderr));

    let read = |name: String| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let layout: Value = serde_json::from_str(&read("layout.json".into())).unwrap();
    let solution = &layout["solution"];
    let sheets = solution["layouts"].as_array().cloned().unwrap_or_else(|| vec![solution["layout"].clone()]);
    let sheets = sheets.iter().zip(1..).map(|(sheet, number)| {
        let placed = sheet["placed_items"].as_array().unwrap().iter();
        // Drawings that are alike make one item, such as "0 + 2".
        let drawing =
            |id: &Value| layout["items"][id.as_u64().unwrap() as usize]["name"].as_str().unwrap()[..1].parse::<usize>();
        let wanted = placed.map(|item| wanted(&parts[drawing(&item["item_id"]).unwrap()], &item["transformation"]));
        (file::paths(&read(format!("cut-{number}.dxf"))), wanted.collect())
    });
    let summary: Value = serde_json::from_slice(&run.stdout).unwrap();
    Solved { sheets: sheets.collect(), command, kerf, ordered, cutting: summary["cutting"].clone() }
}

fn wanted(part: &Part, pose: &Value) -> Wanted {
    let number = |value: &Value| value.as_f64().unwrap();
    let is_mirrored = pose["mirrored"] == true;
    let turn = Rotation2::new(number(&pose["rotation"]).to_radians());
    let shift = At::new(number(&pose["translation"][0]), number(&pose["translation"][1]));
    let place = |at: At| turn * At::new(if is_mirrored { -at.x } else { at.x }, at.y) + shift;
    let rings = part.contours.iter().enumerate().map(|(index, contour)| {
        let ring = contour.ring().into_iter().map(place);
        if (index > 0) == is_mirrored { ring.collect() } else { ring.rev().collect() }
    });
    Wanted { rings: rings.collect(), inside: place(part.inside) }
}

/// The summary's figures are those of the files.
fn assert_figures(Solved { command, sheets, cutting, .. }: &Solved) {
    let cuts = || sheets.iter().flat_map(|(paths, _)| paths).filter(|path| path.layer == "CUT");
    let length: f64 = cuts().flat_map(|path| &path.pieces).map(Piece::length).sum();
    let moves = sheets.iter().flat_map(|(paths, _)| paths.windows(2));
    let travel: f64 = moves.map(|pair| (pair[1].pieces[0].from - pair[0].pieces.last().unwrap().to).norm()).sum();
    for (name, measured) in [("length", length), ("travel", travel), ("pierces", cuts().count() as f64)] {
        let stated = cutting[name].as_f64().unwrap();
        assert!((stated - measured).abs() <= 1e-3 * measured, "{command}: {name} is {measured}, not {stated}");
    }
}

fn sweep(first_seed: u64) {
    let jobs = std::env::var("SWEEP_JOBS").map_or(32, |count| count.parse().unwrap());
    let mut found = Vec::new();
    let mut saved = 0.0;
    for solved in (first_seed..jobs).step_by(2).map(solve) {
        assert_eq!(solved.sheets.iter().map(|(_, wanted)| wanted.len()).sum::<usize>(), solved.ordered);
        assert_figures(&solved);
        let all = solved.sheets.iter().flat_map(|(paths, wanted)| faults(paths, solved.kerf, wanted));
        found.extend(all.take(2).map(|fault| format!("{}: {fault}", solved.command)));
        saved += solved.cutting["saved"].as_f64().unwrap();
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(saved > 1000.0, "the jobs had hardly any common cuts to judge");
}

#[test]
fn the_cuts_of_even_jobs_free_exactly_the_parts_in_a_safe_order() {
    sweep(0);
}

#[test]
fn the_cuts_of_odd_jobs_free_exactly_the_parts_in_a_safe_order() {
    sweep(1);
}

#[test]
fn the_sweep_finds_a_wrong_kerf_a_wrong_order_a_lost_cut_and_a_double_one() {
    let has_holes = |solved: &Solved| solved.sheets[0].1.iter().any(|part| part.rings.len() > 1);
    let Solved { mut sheets, kerf, .. } = (0..).map(solve).find(has_holes).unwrap();
    let (mut paths, wanted) = sheets.swap_remove(0);
    let finds =
        |paths: &[Path], kerf: f64, words: &str| faults(paths, kerf, &wanted).iter().any(|it| it.contains(words));
    assert!(finds(&paths, kerf + 0.06, "off its drawing"));
    assert!(finds(&paths[..paths.len() - 1], kerf, "not freed"));
    paths[wanted.len()..].reverse();
    assert!(finds(&paths, kerf, "a loose piece is cut"));
    paths.push(Path { layer: "CUT".into(), pieces: paths[wanted.len()].pieces.clone() });
    assert!(finds(&paths, kerf, "cut twice"));
}
