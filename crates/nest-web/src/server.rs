use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use nest_io::project::gather;
use nest_shop::{Input, Settings};

use crate::http::{self, Guard};
use crate::session::{Memory, Shared};

/// Why there is no page.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input cannot be opened. One that opens and makes no sense is shown on the page.
    #[error("{0}")]
    Input(String),
    /// The port is taken, or may not be used.
    #[error("cannot listen on port {port}: {cause}")]
    #[non_exhaustive]
    Port {
        /// The one that was asked for.
        port: u16,
        /// What the system said.
        cause: io::Error,
    },
    /// The system gave no threads, sockets or random numbers.
    #[error("cannot serve the page: {0}")]
    System(#[from] io::Error),
}

/// What a server starts with.
#[derive(Debug, Clone, Default)]
pub struct Server {
    inputs: Vec<Input>,
    search: Settings,
    memory: Option<PathBuf>,
}

impl Server {
    /// One with an empty project, which remembers nothing once it ends.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts with these drawings, folders, orders or jobs, or with this project.
    pub fn with_inputs(self, inputs: Vec<Input>) -> Self {
        Self { inputs, ..self }
    }

    /// Searches on this many threads. Zero means one for each core.
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.search.threads = threads;
        self
    }

    /// Ends each search after this many steps, whatever time the page asks for.
    pub fn with_steps(mut self, steps: u64) -> Self {
        self.search.steps = Some(steps);
        self
    }

    /// Keeps the last stock and settings in this file, and starts with them.
    pub fn remembering_in(self, file: impl Into<PathBuf>) -> Self {
        Self { memory: Some(file.into()), ..self }
    }

    /// Takes this port of 127.0.0.1, or with 0 any free one, and reads the inputs.
    pub fn listen(&self, port: u16) -> Result<Listening, Error> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| Error::Port { port, cause })?;
        let guard = Guard::new(listener.local_addr()?.port())?;
        let files = gather(&self.inputs).map_err(|cause| Error::Input(cause.to_string()))?;
        let shared = Shared::new(Memory::open(self.memory.clone()), self.search.clone());
        shared.lock().begin_with(files).map_err(|refusal| Error::Input(refusal.0))?;
        Ok(Listening { listener, guard, shared })
    }
}

/// A server that has its port. Requests wait until it [runs](Listening::run).
pub struct Listening {
    listener: TcpListener,
    guard: Guard,
    shared: Arc<Shared>,
}

impl Listening {
    /// Where the page is. Whoever has this address can use it, and nobody else.
    pub fn address(&self) -> String {
        self.guard.address()
    }

    /// Serves the page until the process ends.
    pub fn run(self) -> Result<(), Error> {
        // Readers recurse as deeply here as on a main thread.
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().thread_stack_size(8 << 20).build()?;
        self.listener.set_nonblocking(true)?;
        Ok(runtime.block_on(http::serve(self.listener, self.guard, self.shared))?)
    }
}
