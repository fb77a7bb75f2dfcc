//! The files in a 3MF archive. Nothing is unpacked to the disk.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::xml;
use crate::files::source;
use crate::limits;

pub const RELATIONSHIPS: &str = "_rels/.rels";
pub const USUAL_MODEL: &str = "3D/3dmodel.model";
pub const MODEL_TYPE: &str = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

pub struct Package {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    /// By their normal names.
    entries: HashMap<String, usize>,
    unpacked: u64,
}

/// The names of a package are the same in any case, and with or without the first slash.
pub fn normal(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches("./").trim_start_matches('/').to_lowercase()
}

impl Package {
    pub fn open(bytes: Vec<u8>) -> Result<Self, String> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| format!("it is no 3MF archive: {cause}"))?;
        let entry = |index| Some((normal(&archive.name_for_index(index)?.ok()?), index));
        let entries = (0..archive.len()).filter_map(entry).collect();
        Ok(Self { archive, entries, unpacked: 0 })
    }

    /// The name of the model that has the build.
    pub fn root(&mut self) -> Result<String, String> {
        let mut root = None;
        if self.entries.contains_key(RELATIONSHIPS) {
            let visit = |element: &xml::Element<'_>| {
                if root.is_none() && element.text("Type")?.as_deref() == Some(MODEL_TYPE) {
                    root = element.text("Target")?.map(String::from);
                }
                Ok(())
            };
            self.read(RELATIONSHIPS, visit)?;
        }
        Ok(root.unwrap_or(USUAL_MODEL.into()))
    }

    /// Shows `visit` each element of an XML file.
    pub fn read(
        &mut self,
        name: &str,
        visit: impl FnMut(&xml::Element<'_>) -> Result<(), String>,
    ) -> Result<(), String> {
        let bytes = self.unpack(name).map_err(|cause| format!("{name:.200}: {cause}"))?;
        xml::walk(&source::text(&bytes), visit).map_err(|cause| format!("{name:.200}, {cause}"))
    }

    fn unpack(&mut self, name: &str) -> Result<Vec<u8>, String> {
        let index = *self.entries.get(&normal(name)).ok_or("the archive has no such file")?;
        let entry = self.archive.by_index(index).map_err(|cause| format!("cannot unpack it: {cause}"))?;
        let most = limits::FILE_BYTES.min(limits::UNPACKED_BYTES - self.unpacked);
        let too_large = || {
            let [one, all] = [limits::FILE_BYTES, limits::UNPACKED_BYTES].map(|bytes| bytes >> 20);
            format!("it unpacks to over {one} MiB, or the models together to over {all} MiB")
        };
        if entry.size() > most {
            return Err(too_large());
        }
        // The size that the archive states may be false.
        let mut bytes = Vec::new();
        entry.take(most + 1).read_to_end(&mut bytes).map_err(|cause| format!("cannot unpack it: {cause}"))?;
        if bytes.len() as u64 > most {
            return Err(too_large());
        }
        self.unpacked += bytes.len() as u64;
        Ok(bytes)
    }
}
