//! What keeps any command from losing a result or an input.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Result, bail};

/// A killed run loses at most this much of its search.
const SAVE_INTERVAL: Duration = Duration::from_secs(3);

/// Fails unless `path` can be written, and is none of the `inputs`.
pub fn ensure_free(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    if path.canonicalize().is_ok_and(|path| inputs.iter().any(|input| input.canonicalize().is_ok_and(|it| it == path)))
    {
        bail!("{}: it is an input, and will not be written over", path.display());
    }
    Ok(nest_io::ensure_writable(path)?)
}

/// Fails if there are `failures`, once `write` has saved the result in the temporary folder under each of `extensions`.
pub fn rescue_from<'a>(
    failures: impl IntoIterator<Item = anyhow::Error>,
    extensions: impl IntoIterator<Item = &'a str>,
    write: impl Fn(&Path) -> Result<()>,
) -> Result<()> {
    let failures = failures.into_iter().map(|error| error.to_string()).collect::<Vec<_>>().join("; ");
    if failures.is_empty() {
        return Ok(());
    }
    let base = std::env::temp_dir().join(format!("nest-{}", std::process::id()));
    let files = extensions.into_iter().map(|extension| base.with_extension(extension));
    let saved: Vec<String> = files.filter(|file| write(file).is_ok()).map(|file| file.display().to_string()).collect();
    match saved.is_empty() {
        true => bail!("{failures}; nor could the result be saved in {}", std::env::temp_dir().display()),
        false => bail!("{failures}; the result is saved as {}", saved.join(" and ")),
    }
}

/// Runs `search`, and every few seconds calls `save` with the last result that it gave to its argument.
pub fn saving_meanwhile<L: Clone + Send, T>(
    save: impl Fn(&L) + Send,
    search: impl FnOnce(&(dyn Fn(&L) + Sync)) -> T,
) -> T {
    let unsaved = Mutex::new(None);
    let swap = &|found| std::mem::replace(&mut *unsaved.lock().unwrap_or_else(PoisonError::into_inner), found);
    std::thread::scope(|scope| {
        let (_searching, ended) = channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(SAVE_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                swap(None).inspect(&save);
            }
        });
        search(&|found| drop(swap(Some(found.clone()))))
    })
}
