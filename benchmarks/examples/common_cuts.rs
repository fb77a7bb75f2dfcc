//! Prints what common cuts save in cutting, and what they cost in material. Further jobs may be named as arguments.

use std::error::Error;
use std::time::Duration;

use nest_shop::{Input, Nester, Settings};

const TIME: Duration = Duration::from_secs(10);
const SEEDS: [u64; 3] = [1, 2, 3];
const TWELVE: &str = "length,width,quantity\n200,100,12\n";
const CABINET: &str = "name,length,width,quantity,turn\nside,720,560,12,no\nbottom,564,560,6,no\nrail,564,100,12,yes\n\
    shelf,562,500,6,no\ndoor,715,297,12,no\n";

/// Means over the seeds.
#[derive(Default)]
struct Figures {
    sheets: f64,
    used_length: f64,
    cut_length: f64,
    pierces: f64,
}

fn measured(input: &Input, settings: &Settings) -> Result<Figures, nest_shop::Error> {
    let mut figures = Figures::default();
    let runs = SEEDS.len() as f64;
    for seed in SEEDS {
        let mut settings = settings.clone();
        settings.seed = seed;
        let nested = Nester::new(settings).solve(std::slice::from_ref(input))?;
        figures.sheets += nested.summary().sheets as f64 / runs;
        figures.used_length += nested.summary().length / runs;
        figures.cut_length += nested.cutting().length / runs;
        figures.pierces += nested.cutting().pierces as f64 / runs;
    }
    Ok(figures)
}

fn main() -> Result<(), Box<dyn Error>> {
    let gaps = Settings::new().with_spacing(3.0).with_kerf(0.2).with_time(TIME);
    let order = concat!(env!("CARGO_MANIFEST_DIR"), "/../datasets/order.csv");
    let mut jobs = vec![
        (Input::bytes("twelve.csv", TWELVE), gaps.clone().with_sheet(2000.0, 1000.0)?),
        (Input::bytes("cabinet.csv", CABINET), gaps.clone().with_sheet(2440.0, 1220.0)?),
        (Input::path(order), gaps.clone().with_sheet(2000.0, 1000.0)?),
    ];
    jobs.extend(std::env::args_os().skip(1).map(|path| (Input::path(path), gaps.clone())));
    println!("| Job | Less cutting | More length used | Sheets | Without | Pierces | Without |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (input, settings) in jobs {
        let apart = measured(&input, &settings)?;
        let common = measured(&input, &settings.with_common_cuts())?;
        let name = input.name().file_stem().unwrap_or_default().display();
        let saving = 100.0 * (1.0 - common.cut_length / apart.cut_length);
        let cost = 100.0 * (common.used_length / apart.used_length - 1.0);
        let sheets = format!("{:.1} | {:.1}", common.sheets, apart.sheets);
        println!("| {name} | {saving:.1}% | {cost:.1}% | {sheets} | {:.0} | {:.0} |", common.pierces, apart.pierces);
    }
    Ok(())
}
