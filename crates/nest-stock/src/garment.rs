//! Garments, and the cloth that a layout of their pieces takes.

use crate::{Job, Layout};

/// The garment that a part is a piece of.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Garment {
    /// What its pattern is called.
    pub style: String,
    /// Its size, such as `M` or `42`. May be empty.
    pub size: String,
    /// How many copies of the part go into one garment.
    pub copies: u32,
}

impl Garment {
    /// A garment that has so many `copies` of the part.
    pub fn new(style: impl Into<String>, size: impl Into<String>, copies: u32) -> Self {
        Self { style: style.into(), size: size.into(), copies }
    }
}

/// A layout of garments in figures.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Marker {
    /// The length of cloth.
    pub length: f64,
    /// The share of that cloth that is in the pieces, from 0 to 1.
    pub efficiency: f64,
    /// Each size of which a whole garment is placed, in the job's order. There is at least one.
    pub sizes: Vec<MarkerSize>,
}

/// The garments of one style and size in a [`Marker`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct MarkerSize {
    /// What their pattern is called.
    pub style: String,
    /// Their size.
    pub size: String,
    /// How many are placed whole.
    pub garments: u32,
    /// The share of the marker's length that one of them takes, by its area.
    pub length_per_garment: f64,
}

impl Marker {
    /// How many garments are placed whole.
    pub fn garments(&self) -> u32 {
        self.sizes.iter().map(|size| size.garments).sum()
    }

    /// The mean length of cloth for one. Parts that are in no whole garment bear their own share.
    pub fn length_per_garment(&self) -> f64 {
        let lengths = self.sizes.iter().map(|size| size.length_per_garment * f64::from(size.garments));
        lengths.sum::<f64>() / f64::from(self.garments())
    }
}

impl Layout {
    /// The layout as a marker, if `job` is of one fabric, and it holds all that the job has of some garment.
    pub fn marker(&self, job: &Job) -> Option<Marker> {
        let ordered = job.parts.iter().enumerate().filter(|(_, part)| part.quantity > 0);
        let mut pieces =
            ordered.filter_map(|(id, part)| Some((id, part.garment.as_ref().filter(|it| it.copies > 0)?))).peekable();
        pieces.peek().filter(|_| job.materials().len() == 1)?;
        let summary = self.summary(job);
        let mut placed = vec![0; job.parts.len()];
        for placement in self.placements() {
            placed[placement.part.0] += 1;
        }
        let mut sizes: Vec<MarkerSize> = Vec::new();
        for (id, Garment { style, size, copies }) in pieces {
            let garments = placed[id] / copies;
            let length = summary.length * job.parts[id].outline.area() * f64::from(*copies) / summary.part_area;
            match sizes.iter_mut().find(|known| known.style == *style && known.size == *size) {
                Some(known) => {
                    known.garments = known.garments.min(garments);
                    known.length_per_garment += length;
                }
                None => sizes.push(MarkerSize {
                    style: style.clone(),
                    size: size.clone(),
                    garments,
                    length_per_garment: length,
                }),
            }
        }
        sizes.retain(|size| size.garments > 0);
        (!sizes.is_empty()).then_some(Marker { length: summary.length, efficiency: summary.used_density, sizes })
    }
}
