//! The cut list for an order.

pub(super) mod file;
mod load;
mod outputs;
mod result;
pub(super) mod summary;

use std::sync::Arc;
use std::time::Duration;

use nest_guillotine::{Budget, GuillotineError, Order};
use nest_io::Input;

pub(super) use self::file::SavedList;
pub use self::result::CutList;
use crate::error::{Error, Result};
use crate::run::Run;
use crate::supervise::{Control, search_and_save};
use crate::{Nester, Progress, Settings};

type List = nest_guillotine::CutList;

/// What the exact check and each file take for one part.
const TIME_PER_PART: Duration = Duration::from_micros(40);

/// What a cut list needs besides the [`Settings`], which have its sheets, its kerf, its margin and its budget.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct OrderOptions {
    /// The most stages of cuts on a sheet, those that trim a part included.
    pub stages: Option<u32>,
}

impl Nester<'_> {
    /// Cuts exactly the quantities of all `inputs` with edge-to-edge cuts, from the least cost of sheets, and writes
    /// the files that the settings name. A part turns only if its table, its job or the settings' reader lets it.
    ///
    /// ```
    /// use nest_shop::guillotine::OrderOptions;
    /// use nest_shop::{Input, Nester, Settings};
    ///
    /// let order = Input::bytes("order.csv", "name,length,width,quantity\ndoor,600,400,9\n");
    /// let settings = Settings::new().with_sheet(1203.0, 803.0)?.with_kerf(3.0).with_steps(1000);
    /// let cuts = Nester::new(settings).cut_list(&[order], &OrderOptions::default())?;
    /// assert_eq!(cuts.patterns().map(|(_, times)| times).collect::<Vec<_>>(), [2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cut_list(&self, inputs: &[Input], options: &OrderOptions) -> Result<CutList> {
        let run = &Run::start(self);
        let settings = run.settings;
        let (order, document) = load::order(run, inputs, options)?;
        outputs::prepare(run, &document)?;
        let order = Arc::new(order);
        let saved = |list: List| SavedList { name: document.job.name.clone(), order: order.clone(), list };

        let writing_time = TIME_PER_PART * document.job.copies() as u32 * (1 + settings.outputs.len() as u32);
        let show = |better: &List| {
            let better = saved(better.clone());
            let words = summary::brief(&better);
            (self.on_progress)(&Progress { elapsed: run.started.elapsed(), nested: None, words });
            better
        };
        let save = |better: &SavedList| outputs::save_interim(settings, better, &document);
        let list = search_and_save(run, writing_time, search(settings.clone(), order.clone()), show, save)?;
        let list = list.map_err(|cause| match cause {
            GuillotineError::TableTooLarge { .. } => Error::in_inputs(inputs, cause),
            _ => Error::of_search(inputs, cause),
        })?;

        let cuts = CutList::new(saved(list), &document, run.inputs());
        let mut cuts = cuts.map_err(|cause| Error::of_search(inputs, cause))?;
        cuts.nested.report = run.report(outputs::write_all(run, &cuts)?);
        Ok(cuts)
    }
}

fn search(
    settings: Settings,
    order: Arc<Order>,
) -> impl FnOnce(&Control<List, GuillotineError>) -> Result<List, GuillotineError> {
    move |control| {
        let mut budget = Budget::default();
        budget.time = control.time;
        budget.steps = settings.steps;
        budget.seed = settings.seed;
        budget.threads = settings.threads;
        budget.cancel = control.stop.clone();
        order.solve(&budget, &|better| control.report(better))
    }
}
