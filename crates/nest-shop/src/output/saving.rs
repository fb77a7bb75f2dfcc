//! What keeps any command from losing a result or an input.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// A killed run loses at most this much of its search.
const SAVE_INTERVAL: Duration = Duration::from_secs(3);

/// Fails unless `path` can be written, and is none of the `inputs`.
pub fn ensure_free(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    if let Ok(target) = path.canonicalize()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(Error::in_file(path, "it is an input, and will not be written over"));
    }
    Ok(nest_io::ensure_writable(path)?)
}

/// Fails if there are `failures`, once `write` has saved the result in the temporary folder under each of `extensions`.
pub fn rescue_from<'a>(
    failures: Vec<Error>,
    extensions: impl IntoIterator<Item = &'a str>,
    write: impl Fn(&Path) -> Result<()>,
) -> Result<()> {
    /// One process may rescue several results.
    static RESCUES: AtomicU32 = AtomicU32::new(0);
    if failures.is_empty() {
        return Ok(());
    }
    let name = match RESCUES.fetch_add(1, Ordering::Relaxed) {
        0 => format!("nest-{}", std::process::id()),
        earlier => format!("nest-{}-{}", std::process::id(), earlier + 1),
    };
    let base = std::env::temp_dir().join(name);
    let files = extensions.into_iter().map(|extension| base.with_extension(extension));
    let saved = files.filter(|file| write(file).is_ok()).collect();
    let failures: Vec<String> = failures.iter().map(Error::to_string).collect();
    Err(Error::NotWritten { failures: failures.join("; "), saved })
}

/// Runs `search`, and every few seconds calls `save` with the last result that it gave to its argument.
/// No save begins that would take `writing_time` beyond the `deadline`.
pub fn saving_meanwhile<L: Send, T>(
    deadline: Option<Instant>,
    writing_time: Duration,
    save: impl Fn(&L) + Send,
    search: impl FnOnce(&dyn Fn(L)) -> T,
) -> T {
    let unsaved = Mutex::new(None);
    let swap = &|found| std::mem::replace(&mut *unsaved.lock().unwrap_or_else(PoisonError::into_inner), found);
    let has_time = move || deadline.is_none_or(|at| at.saturating_duration_since(Instant::now()) > writing_time);
    std::thread::scope(|scope| {
        let (_searching, ended) = channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(SAVE_INTERVAL) == Err(RecvTimeoutError::Timeout) && has_time() {
                if let Some(found) = swap(None) {
                    save(&found);
                }
            }
        });
        search(&|found| {
            swap(Some(found));
        })
    })
}
