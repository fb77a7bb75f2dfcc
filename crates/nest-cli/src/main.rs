//! The `nest` command.

mod budget;
mod check;
mod completions;
mod console;
mod drawing;
mod exit;
mod gaps;
mod report;
mod saving;

mod guillotine;
mod input;
mod inspect;
mod output;
mod progress;
mod repeat;
mod sheet_files;
mod solid;
mod solve;

mod summary;
mod values;
mod writing;

use std::process::ExitCode;
use std::time::Instant;

use clap::{ArgAction, CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  nest inspect datasets/bracket.dxf
  nest solve datasets/bracket.dxf:40 datasets/lid.svg:12 --sheet 2500x1250 --spacing 3 --margin 10 -o cut.dxf";

/// Lays irregular parts out so that the least material is wasted.
#[derive(Parser)]
#[command(name = "nest", version, after_help = format!("{EXAMPLES}\n\n{}", exit::HELP))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Log to standard error; repeat for more detail
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 900)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    Solve(Box<solve::Args>),
    Inspect(Box<inspect::Args>),
    Check(check::Args),
    Repeat(Box<repeat::Args>),
    Guillotine(Box<guillotine::Args>),
    Solid(Box<solid::Args>),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let started = Instant::now();
    let cli = Cli::parse_from(solve::with_a_flag_for_each_sheet(std::env::args_os()));
    console::start_log(cli.verbose);
    exit::code(match cli.command {
        Command::Solve(args) => solve::run(&args, started),
        Command::Inspect(args) => inspect::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Repeat(args) => repeat::run(&args, started),
        Command::Guillotine(args) => guillotine::run(&args, started),
        Command::Solid(args) => solid::run(&args, started),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    })
}
