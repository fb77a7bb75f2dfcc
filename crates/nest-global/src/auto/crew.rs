//! Hands each thread a workshop with the kernel that suits a stage.

use std::sync::OnceLock;

use super::bodies::catalog::Catalog;
use super::kernels::field::{FieldKernel, Fields};
use super::kernels::kernel::Kernel;
use super::kernels::no_fit::{NoFitKernel, Tables};
use super::workshop::Workshop;
use crate::run::Run;

pub(crate) struct Crew<'a> {
    pub run: &'a Run<'a>,
    pub catalog: &'a Catalog<'a>,
    /// `None` if they would not pay for their set-up.
    pub tables: Option<&'a Tables<'a>>,
    pub fields: &'a OnceLock<Option<Fields>>,
    pub compacts: bool,
    /// How many sets of workshops there have been. Each gets random numbers of its own.
    pub shifts: u64,
}

impl<'a> Crew<'a> {
    /// On the tables if they pay and bodies keep to their variants. `None` once the run is over.
    pub fn workshops(&mut self, keeps_to_variants: bool) -> Option<Vec<Workshop<'a>>> {
        self.equipped(self.tables.filter(|_| keeps_to_variants), !keeps_to_variants)
    }

    /// Workshops that take bodies at any angle, and turn none.
    pub fn sliding_workshops(&mut self) -> Option<Vec<Workshop<'a>>> {
        self.equipped(None, false)
    }

    fn equipped(&mut self, tables: Option<&'a Tables<'a>>, turns_bodies: bool) -> Option<Vec<Workshop<'a>>> {
        let (run, catalog) = (self.run, self.catalog);
        self.shifts += 1;
        let workshop = |thread: u64| {
            let kernel: Box<dyn Kernel> = match tables {
                _ if run.is_over(0) => return None,
                Some(tables) => Box::new(NoFitKernel::new(catalog, tables)),
                None => {
                    let fields = self.fields.get_or_init(|| Fields::new(catalog, &|| run.is_over(0)));
                    Box::new(FieldKernel::new(catalog, fields.as_ref()?).turning_bodies(turns_bodies))
                }
            };
            Some(Workshop {
                compacts: self.compacts,
                ..Workshop::new(catalog, kernel, run.random(self.shifts << 32 | thread))
            })
        };
        (0..run.threads as u64).map(workshop).collect()
    }
}
