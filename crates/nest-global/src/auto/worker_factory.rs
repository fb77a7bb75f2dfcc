//! Hands each thread a worker with the kernel that suits a phase.

use std::sync::OnceLock;

use super::bodies::catalog::Catalog;
use super::kernels::field::{FieldKernel, Fields};
use super::kernels::kernel::Kernel;
use super::kernels::no_fit::{NoFitKernel, Tables};
use super::tuning;
use super::worker::Worker;
use crate::search::run::Run;

pub(crate) struct WorkerFactory<'a> {
    pub run: &'a Run<'a>,
    pub catalog: &'a Catalog<'a>,
    /// `None` if they would not pay for their set-up.
    pub tables: Option<&'a Tables<'a>>,
    pub fields: &'a OnceLock<Option<Fields<'a>>>,
    pub compacts: bool,
    /// How many sets of workers there have been. Each gets random numbers of its own.
    pub generations: u64,
}

impl<'a> WorkerFactory<'a> {
    /// On the tables if they pay and bodies keep to their orientations. `None` once the run is over.
    pub fn workers(&mut self, keeps_to_orientations: bool) -> Option<Vec<Worker<'a>>> {
        self.equipped(self.tables.filter(|_| keeps_to_orientations), !keeps_to_orientations)
    }

    /// Workers that take bodies at any angle, and turn none.
    pub fn sliding_workers(&mut self) -> Option<Vec<Worker<'a>>> {
        self.equipped(None, false)
    }

    fn equipped(&mut self, tables: Option<&'a Tables<'a>>, turns_bodies: bool) -> Option<Vec<Worker<'a>>> {
        let run = self.run;
        let catalog = self.catalog;
        self.generations += 1;
        let allowance = |steps: u64| tuning::FIRST_FIT_MOVES + tuning::FIRST_FIT_MOVES_PER_STEP * steps as f64;
        let first_fit_moves = run.budget.steps.map_or(f64::INFINITY, allowance);
        let worker = |thread: u64| {
            let kernel: Box<dyn Kernel> = match tables {
                _ if run.is_over(0) => return None,
                Some(tables) => Box::new(NoFitKernel::new(catalog, tables)),
                None => {
                    let fields = self.fields.get_or_init(|| Fields::new(catalog, &|| run.is_over(0)));
                    Box::new(FieldKernel::new(catalog, fields.as_ref()?).turning_bodies(turns_bodies))
                }
            };
            Some(Worker {
                compacts: self.compacts,
                first_fit_moves,
                ..Worker::new(catalog, kernel, run.random(self.generations << 32 | thread))
            })
        };
        (0..run.threads as u64).map(worker).collect()
    }
}
