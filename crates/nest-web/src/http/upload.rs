//! Files from the page. Each comes as two fields: its name, and then its contents.

use axum::extract::Multipart;
use axum::extract::multipart::Field;
use nest_io::project::{Contents, NewFile};

use crate::refusal::{Refusal, Result};

const LONGEST_NAME: usize = 4096;

#[derive(Default)]
pub(super) struct Received {
    pub files: Vec<NewFile>,
    /// Why each of the others was not taken.
    pub refused: Vec<String>,
}

pub(super) async fn receive(mut form: Multipart) -> Result<Received> {
    let mut received = Received::default();
    while let Some(field) = form.next_field().await? {
        if received.files.len() + received.refused.len() == NewFile::MOST_FILES {
            return Err(Refusal(format!("beyond the limit of {} files at once", NewFile::MOST_FILES)));
        }
        let is_short = |length| if length <= LONGEST_NAME { Ok(()) } else { Err(Refusal::new("a name is too long")) };
        let name = String::from_utf8(bytes_of(field, is_short).await??)?;
        let field = form.next_field().await?.ok_or_else(|| Refusal(format!("{name}: its contents did not arrive")))?;
        match bytes_of(field, |length| Ok(NewFile::admit(&name, length)?)).await? {
            Ok(bytes) => received.files.push(NewFile { name, contents: Contents(bytes.into()), times: 1 }),
            Err(Refusal(words)) => received.refused.push(words),
        }
    }
    Ok(received)
}

/// Keeps no more than `admit` allows. The outer error is the connection's.
async fn bytes_of(mut field: Field<'_>, admit: impl Fn(usize) -> Result<()>) -> Result<Result<Vec<u8>>> {
    let mut bytes = admit(0).map(|()| Vec::new());
    while let Some(chunk) = field.chunk().await? {
        bytes = bytes.and_then(|mut bytes| {
            admit(bytes.len() + chunk.len())?;
            bytes.extend_from_slice(&chunk);
            Ok(bytes)
        });
    }
    Ok(bytes)
}
