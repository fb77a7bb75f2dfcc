//! Our own format for jobs and layouts, in RON.

mod file;
mod read;
mod write;

pub(crate) use read::read;
use ron::Options;
use ron::extensions::Extensions;
pub(crate) use write::write;

fn options() -> Options {
    Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}
