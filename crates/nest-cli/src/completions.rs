//! `nest completions`.

use clap_complete::Shell;

use crate::console;
use crate::exit::Status;

const EXAMPLES: &str = "\
Examples:
  source <(nest completions bash)
  nest completions fish > ~/.config/fish/completions/nest.fish";

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will run the script
    shell: Shell,
}

pub fn run(args: &Args, mut command: clap::Command) -> Status {
    // The generator panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "nest", &mut script);
    console::write_out(&script);
    Status::Done
}
