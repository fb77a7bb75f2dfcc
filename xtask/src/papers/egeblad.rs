//! Table 1 of Egeblad, Nielsen and Odgaard (2007).

use anyhow::{Result, ensure};

use crate::data;
use crate::method::{DENSITY, Method};
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::rotation::Rule;
use crate::source::Source;

pub const TABLES: &[Source] = &[Source { paper: "egeblad", number: "1", plan: table_1 }];

const ORIGIN: &str = "https://github.com/ESICUP/datasets (the folder 2d_irregular)";

/// A line of the paper's table. Its results are the average, deviation, minimum and maximum.
struct Line {
    name: &'static str,
    pieces: u64,
    step: f64,
    egeblad: [f64; 4],
    saha: [f64; 4],
}

const fn line(name: &'static str, pieces: u64, step: f64, egeblad: [f64; 4], saha: [f64; 4]) -> Line {
    Line { name, pieces, step, egeblad, saha }
}

const LINES: [Line; 15] = [
    line("albano", 24, 180.0, [86.96, 0.32, 86.12, 87.44], [84.70, 1.23, 83.27, 87.43]),
    line("dagli", 30, 180.0, [85.31, 0.53, 83.97, 85.98], [85.38, 1.07, 83.14, 87.15]),
    line("dighe1", 16, 360.0, [93.93, 5.16, 86.57, 99.86], [82.13, 3.90, 74.68, 100.00]),
    line("dighe2", 10, 360.0, [93.11, 5.42, 81.81, 99.95], [84.17, 6.84, 75.73, 100.00]),
    line("fu", 12, 90.0, [90.93, 0.62, 90.05, 91.84], [87.17, 1.40, 85.08, 90.96]),
    line("jakobs1", 25, 90.0, [88.90, 0.42, 87.07, 89.07], [75.79, 0.88, 75.39, 78.89]),
    line("jakobs2", 25, 90.0, [80.28, 0.18, 79.53, 80.41], [74.66, 0.89, 74.23, 77.28]),
    line("mao", 20, 90.0, [82.67, 0.87, 81.07, 85.15], [80.72, 0.87, 78.93, 82.54]),
    line("marques", 24, 90.0, [88.73, 0.25, 88.08, 89.17], [86.88, 0.81, 85.31, 88.14]),
    line("shapes0", 43, 360.0, [65.42, 0.78, 64.25, 67.09], [63.20, 0.98, 61.39, 66.50]),
    line("shapes1", 43, 180.0, [71.74, 0.79, 71.12, 73.84], [68.63, 1.41, 65.41, 71.25]),
    line("shapes2", 28, 180.0, [79.89, 1.05, 76.71, 81.21], [81.41, 0.74, 80.00, 83.60]),
    line("shirts", 99, 180.0, [85.73, 0.41, 85.14, 86.33], [85.67, 0.49, 84.91, 86.79]),
    line("swim", 48, 180.0, [70.27, 0.69, 69.41, 71.53], [72.28, 0.97, 70.63, 74.37]),
    line("trousers", 64, 180.0, [89.29, 0.28, 88.77, 89.84], [89.02, 0.57, 87.74, 89.96]),
];

fn table_1(profile: Profile) -> Result<Table> {
    let (runs, seconds) = profile.pick((1, 0.05), (1, 30.0), (20, 600.0));
    let columns = ["Average", "Deviation", "Minimum", "Maximum"];
    let mut table = Table::new("Utilisation on the ESICUP jobs, in percent", &["Job", "Method", "Rotation"], columns);
    let mut averages = Vec::new();
    let mut saha_averages = Vec::new();
    for line in &LINES {
        let rule = Rule::every(line.step);
        let job = rule.applied_to(&line.job()?);
        let series = Method::GLS.series(&format!("esicup-{}", line.name), &job, runs, seconds);
        let ours = [series.mean(DENSITY), series.deviation(DENSITY), series.worst(DENSITY), series.best(DENSITY)];
        let figures: Vec<Figure> =
            line.egeblad.into_iter().zip(ours).map(|(paper, ours)| Figure::both(paper, ours)).collect();
        averages.push(figures[0].clone());
        saha_averages.push(Figure::quoted(line.saha[0]));
        table.push(Row::new(&[line.name, "2DNest, as gls", &rule.to_string()], figures));
        table.push(Row::new(&[line.name, "SAHA", &rule.to_string()], line.saha.map(Figure::quoted)));
    }
    for (method, averages) in [("2DNest, as gls", averages), ("SAHA", saha_averages)] {
        let figures = [Figure::mean_of(&averages), Figure::default(), Figure::default(), Figure::default()];
        table.push(Row::new(&["mean", method, "as above"], figures));
    }
    table
        .note(format!("The paper: 20 runs of 600 s on a 3 GHz Pentium 4. Here: {runs} of {seconds} s, on one thread."));
    table.note("SAHA is by Gomes and Oliveira (2006), and is quoted from the paper. Its 6-hour runs are left out.");
    Ok(table)
}

impl Line {
    fn job(&self) -> Result<nest_stock::Job> {
        // The XML has the paper's strip widths. Some JSON copies are 0.01% wider.
        let files = match self.name {
            "shapes2" => ["blaz.xml".into(), "blaz1.json".into()],
            name => [format!("{name}.xml"), format!("{name}.json")],
        };
        let path = data::outside(&[&files[0], &files[1]], ORIGIN)?;
        let job = nest_io::read_job(&path)?;
        ensure!(job.copies() == self.pieces, "{} has {} parts, not {}", path.display(), job.copies(), self.pieces);
        Ok(job)
    }
}
