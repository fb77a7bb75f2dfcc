//! Tables 4-1 to 4-9 of Yu's thesis (2009), and its count of the active set.

mod active_set;
mod cluster;
mod effort;
mod gradients;
mod one_stock;
mod patterns;
mod repeats;
mod searches;
mod several_stocks;

use crate::source::Source;

pub const TABLES: &[Source] = &[
    Source { paper: "thesis", number: "4-1", plan: cluster::table_4_1 },
    Source { paper: "thesis", number: "4-2", plan: cluster::table_4_2 },
    Source { paper: "thesis", number: "4-3", plan: |profile| repeats::CHENG_RAO.table(profile) },
    Source { paper: "thesis", number: "4-4", plan: |profile| repeats::COM_DAGLI.table(profile) },
    Source { paper: "thesis", number: "4-5", plan: |profile| repeats::COM_SWIM.table(profile) },
    Source { paper: "thesis", number: "4-6", plan: one_stock::table_4_6 },
    Source { paper: "thesis", number: "4-7", plan: several_stocks::table_4_7 },
    Source { paper: "thesis", number: "4-8", plan: several_stocks::table_4_8 },
    Source { paper: "thesis", number: "4-9", plan: gradients::table_4_9 },
    Source { paper: "thesis", number: "active-set", plan: active_set::section_4_1 },
];
