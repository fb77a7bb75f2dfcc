use nest_stock::{Part, Rotation};

use super::{Reader, naming};

/// What holds for the parts of one input, whatever its file and its reader say.
#[derive(Debug, Clone, Default)]
pub struct Rules {
    /// Several parts are numbered.
    pub name: Option<String>,
    /// In place of [`Reader::rotation`].
    pub rotation: Option<Rotation>,
    /// In place of [`Reader::mirror`].
    pub mirror: Option<bool>,
    /// [`Part::priority`].
    pub priority: Option<i32>,
    /// [`Part::value`].
    pub value: Option<f64>,
    /// [`Part::min_quality`].
    pub min_quality: Option<u32>,
    /// [`Part::material`].
    pub material: Option<String>,
}

impl Rules {
    /// Turning and flipping are known while a drawing is read, since they decide which of its parts are one.
    pub(super) fn reader(&self, general: &Reader) -> Reader {
        let mut settings = general.settings.clone();
        settings.rotation = self.rotation.clone().or(settings.rotation);
        settings.mirror = self.mirror.unwrap_or(settings.mirror);
        Reader { settings }
    }

    pub(super) fn apply(&self, parts: &mut [Part]) {
        if let Some(name) = &self.name {
            naming::rename(parts, name);
        }
        if let Some(material) = &self.material {
            naming::set_material(parts, material);
        }
        for part in parts {
            part.priority = self.priority.unwrap_or(part.priority);
            part.value = self.value.or(part.value);
            part.min_quality = self.min_quality.or(part.min_quality);
        }
    }
}
