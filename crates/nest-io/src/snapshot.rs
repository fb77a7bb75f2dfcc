//! A document with its drawings, which no job file holds, for a program to keep or to send to another process.

use nest_geom::Angle;
use nest_stock::{Artwork, Layout};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::formats::{Ids, native};
use crate::{Document, Machine, Writing};

/// All that it takes to write a document's files again. Whatever holds one gives it a version.
#[derive(Serialize, Deserialize)]
pub struct Snapshot {
    /// The job and its layout.
    ron: String,
    /// For each part.
    artwork: Vec<Option<Artwork>>,
    overlay: Artwork,
    flat: bool,
    labels: bool,
    sparrow: bool,
    sequence: bool,
    /// The speed, the travel speed and the time for a pierce.
    machine: Option<[f64; 3]>,
    item_ids: Vec<u64>,
    bin_ids: Vec<u64>,
    item_turns: Vec<f64>,
}

impl Snapshot {
    /// Of the document's job with this `layout`.
    pub fn of(document: &Document, layout: Option<&Layout>) -> Result<Self> {
        let Writing { flat, labels, sparrow, sequence, machine } = document.writing;
        Ok(Self {
            ron: native::write(&document.job, layout)?,
            artwork: document.job.parts.iter().map(|part| part.artwork.clone()).collect(),
            overlay: document.overlay.clone(),
            flat,
            labels,
            sparrow,
            sequence,
            machine: machine.map(|machine| [machine.speed, machine.travel_speed, machine.pierce_time]),
            item_ids: document.ids.items.clone(),
            bin_ids: document.ids.bins.clone(),
            item_turns: document.ids.turns.iter().map(|turn| turn.to_degrees()).collect(),
        })
    }

    /// The document, with the layout.
    pub fn restore(self) -> Result<Document> {
        let mut document = Document::from(native::read(&self.ron)?);
        if self.artwork.len() != document.job.parts.len() {
            return Err(Error::malformed("its drawings are not those of its parts"));
        }
        for (part, artwork) in document.job.parts.iter_mut().zip(self.artwork) {
            part.artwork = artwork;
        }
        document.overlay = self.overlay;
        let machine =
            self.machine.map(|[speed, travel_speed, pierce_time]| Machine { speed, travel_speed, pierce_time });
        let Self { flat, labels, sparrow, sequence, .. } = self;
        document.writing = Writing { flat, labels, sparrow, sequence, machine };
        let turns = self.item_turns.into_iter().map(Angle::degrees).collect();
        document.ids = Ids { items: self.item_ids, bins: self.bin_ids, turns };
        Ok(document)
    }
}
