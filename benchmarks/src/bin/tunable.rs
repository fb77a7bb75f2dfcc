//! One run of the default search with some of its constants set, for `cargo xtask race`. It prints the density in percent.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use nest_global::{Solver, set_constant};

fn density(arguments: &[String]) -> Result<f64, Box<dyn Error>> {
    let [job, seconds, threads, seed, settings @ ..] = arguments else {
        return Err("usage: tunable JOB SECONDS THREADS SEED [NAME=VALUE]...".into());
    };
    for setting in settings {
        set_constant(setting)?;
    }
    let time = Duration::try_from_secs_f64(seconds.parse()?)?;
    let solver = Solver::new().time(time).threads(threads.parse()?).seed(seed.parse()?);
    let summary = solver.solve(&nest_io::read_job(job)?)?.summary;
    if summary.unplaced > 0 {
        return Err(format!("{job}: {} parts were not placed", summary.unplaced).into());
    }
    Ok(100.0 * summary.used_density)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match density(&arguments) {
        Ok(density) => {
            println!("{density}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
