//! The `nest` command.

mod budget;
mod check;
mod completions;
mod console;
mod drawing;
mod exit;
mod gaps;
mod garment;
mod guillotine;
mod input;
mod inspect;
mod machine;
mod output;
mod progress;
mod repeat;
mod serve;
mod signals;
mod solid;
mod solve;
mod stock;
mod writing;

use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, Parser, Subcommand};

use crate::exit::Status;

const EXAMPLES: &str = "\
Examples:
  nest serve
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
    Serve(serve::Args),
    Inspect(Box<inspect::Args>),
    Check(check::Args),
    Repeat(Box<repeat::Args>),
    Guillotine(Box<guillotine::Args>),
    Solid(Box<solid::Args>),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let status = match Cli::try_parse_from(stock::with_a_flag_for_each_sheet(std::env::args_os())) {
        Ok(cli) => run(cli),
        Err(message) => {
            console::note_printing(message.print());
            if message.use_stderr() { Status::BadUsage } else { Status::Done }
        }
    };
    status.code()
}

fn run(cli: Cli) -> Status {
    console::start_log(cli.verbose);
    let result = match cli.command {
        Command::Solve(args) => solve::run(&args),
        Command::Serve(args) => Ok(serve::run(&args)),
        Command::Inspect(args) => inspect::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Repeat(args) => repeat::run(&args),
        Command::Guillotine(args) => guillotine::run(&args),
        Command::Solid(args) => solid::run(&args),
        Command::Completions(args) => Ok(completions::run(&args, Cli::command())),
    };
    result.unwrap_or_else(Status::of_error)
}
