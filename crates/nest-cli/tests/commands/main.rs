//! Every command, from the command line to the files.

mod bad_input;
mod bench;
mod budget;
mod cut_list;
mod cutting;
mod drawings;
mod garments;
mod guillotine;
mod keep;
#[cfg(unix)]
mod long_runs;
mod materials;
mod outputs;
mod patterns;
mod plotter;
mod repeat;
mod search;
mod serve;
mod solid;
mod solid_builds;
mod stock;
mod streams;
