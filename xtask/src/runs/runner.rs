use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;
use std::{fs, thread};

use anyhow::{Context, Result};

use super::journal::Journal;
use super::progress::Progress;
use super::{Record, Results, Series};

/// Makes runs side by side, and keeps their results and best pictures.
#[derive(Debug)]
pub struct Runner {
    folder: PathBuf,
    lanes: usize,
    results: Results,
    journal: Option<Journal>,
    progress: Progress,
}

#[derive(Clone, Copy)]
struct Pending<'a> {
    series: &'a Series,
    seed: u64,
}

impl Runner {
    /// It makes `lanes` runs at once.
    pub fn new(folder: &Path, first_seed: u32, lanes: usize) -> Result<Self> {
        fs::create_dir_all(folder.join("layouts")).with_context(|| format!("cannot write to {}", folder.display()))?;
        let results = Results::new(first_seed.into());
        let progress = Progress::new(&[], 1);
        Ok(Self { folder: folder.into(), lanes, results, journal: None, progress })
    }

    /// Records each run on disk and, unless it is to `restart`, takes over those that are there.
    pub fn keep_journal(&mut self, restart: bool) -> Result<()> {
        let (journal, records) = Journal::open(&self.folder.join("journal.jsonl"), restart)?;
        for record in records {
            self.results.add(record);
        }
        self.journal = Some(journal);
        Ok(())
    }

    /// Takes note of all that will be run, and says how long that should take.
    pub fn expect<'a>(&mut self, series: impl IntoIterator<Item = &'a Series>) -> String {
        let estimates: Vec<f64> = self.pending(series).iter().map(|run| run.series.seconds).collect();
        self.progress = Progress::new(&estimates, self.lanes);
        self.progress.outlook()
    }

    /// Makes the runs that are not made yet, the longest first. It starts no more once one has failed.
    pub fn run<'a>(&mut self, series: impl IntoIterator<Item = &'a Series>) -> Result<()> {
        let mut pending = self.pending(series);
        pending.reverse();
        pending.sort_by(|a, b| a.series.seconds.total_cmp(&b.series.seconds));
        let lanes = self.lanes.min(pending.len());
        let shared = Mutex::new((self, pending));
        let lock = || shared.lock().expect("no lane panics under the lock");
        let next = || lock().1.pop();
        let lane = || {
            while let Some(run) = next() {
                run.make().and_then(|record| lock().0.keep(run.series, record)).inspect_err(|_| lock().1.clear())?;
            }
            Ok(())
        };
        thread::scope(|scope| {
            let lanes: Vec<_> = (0..lanes).map(|_| scope.spawn(lane)).collect();
            lanes.into_iter().try_for_each(|lane| lane.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    pub fn farewell(&self) -> String {
        format!("Done in {}. The results are in {}", self.progress.elapsed(), self.folder.display())
    }

    fn pending<'a>(&self, series: impl IntoIterator<Item = &'a Series>) -> Vec<Pending<'a>> {
        let mut seen = BTreeSet::new();
        let runs =
            series.into_iter().flat_map(|series| self.results.seeds(series).map(move |seed| Pending { series, seed }));
        runs.filter(|run| {
            self.results.record(run.series, run.seed).is_none() && seen.insert((run.series.name(), run.seed))
        })
        .collect()
    }

    fn keep(&mut self, series: &Series, mut record: Record) -> Result<()> {
        for (name, svg) in std::mem::take(&mut record.sample.pictures) {
            let beaten = |earlier: &&Record| earlier.sample.values.get(&name) < record.sample.values.get(&name);
            if self.results.records(series).iter().all(beaten) {
                let file = format!("{}-{}.svg", series.name, name.replace(' ', "-"));
                nest_io::write_atomically(self.folder.join("layouts").join(file), svg)?;
            }
        }
        if let Some(journal) = &self.journal {
            journal.append(&record)?;
        }
        eprintln!("{}", self.progress.finish(&record, series.seconds));
        self.results.add(record);
        Ok(())
    }
}

impl Pending<'_> {
    fn make(self) -> Result<Record> {
        let Self { series, seed } = self;
        let started = Instant::now();
        let sample = (series.work)(seed).with_context(|| format!("{}, seed {seed}", series.name))?;
        Ok(Record { series: series.name.clone(), seed, seconds: started.elapsed().as_secs_f64(), sample })
    }
}
