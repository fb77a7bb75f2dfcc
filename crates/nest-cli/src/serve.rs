//! `nest serve`.

use std::io::ErrorKind;

use clap::builder::{OsStringValueParser, TypedValueParser};
use nest_shop::values::CountedPath;
use nest_web::{Error, Listening, Server};

use crate::exit::Status;
use crate::{budget, console};

/// "nest" on the keys of a telephone.
const USUAL_PORT: u16 = 6378;

const EXAMPLES: &str = "\
Examples:
  nest serve
  nest serve datasets/bracket.dxf:40 datasets/lid.svg:12
  nest serve --port 0 --no-open

The first line printed is the page's address. Ctrl-C ends the server, so save the project first.";

/// Open a page on which to drop drawings, and watch them nest
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Start with these drawings, folders, orders or jobs, each QTY times, or with a project (.nest)
    #[arg(value_name = "INPUT[:QTY]", value_parser = OsStringValueParser::new().try_map(CountedPath::parse))]
    inputs: Vec<CountedPath>,
    /// The port of 127.0.0.1 to listen on, or 0 for any free one [default: 6378 if it is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    /// Threads to search with [default: one for each core]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true, value_parser = budget::threads())]
    threads: usize,
    /// End each search after this many steps, in place of the page's time
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
}

pub fn run(args: &Args) -> Status {
    let served = args.listen().and_then(|server| {
        console::say(server.address());
        console::remark("note", "the page is there until you press Ctrl-C");
        if !args.no_open {
            open_browser(server.address());
        }
        server.run()
    });
    served.map_or_else(
        |error| {
            console::remark("error", error);
            Status::Failed
        },
        |()| Status::Done,
    )
}

/// Some openers return only once the browser has ended.
fn open_browser(address: String) {
    std::thread::spawn(move || {
        if open::that(address).is_err() {
            console::remark("warning", "no browser could be opened; paste the address into one");
        }
    });
}

impl Args {
    fn listen(&self) -> Result<Listening, Error> {
        let mut server = Server::new().with_inputs(self.inputs.iter().map(CountedPath::to_input).collect());
        server = server.with_threads(self.threads);
        if let Some(steps) = self.steps {
            server = server.with_steps(steps);
        }
        if let Some(folder) = dirs::config_dir() {
            server = server.remembering_in(folder.join("nest").join("settings.nest"));
        }
        match server.listen(self.port.unwrap_or(USUAL_PORT)) {
            Err(Error::Port { cause, .. }) if self.port.is_none() && cause.kind() == ErrorKind::AddrInUse => {
                server.listen(0)
            }
            listening => listening,
        }
    }
}
