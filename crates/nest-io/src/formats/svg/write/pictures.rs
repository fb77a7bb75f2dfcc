//! Raster pictures as SVG elements.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use nest_stock::Picture;

use super::path::number;
use super::single::{layer, matrix};
use crate::curves::Affine;
use crate::formats::svg::is_raster;
use crate::formats::xml::escape;
use crate::plot::Plot;

/// With more bytes of pictures than this, a file holds each only once.
const MOST_REPEATED: usize = 16 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pictures {
    /// Each copy of a part holds its own, which every program reads.
    Repeated,
    /// Each copy uses one of the [definitions](Self::definitions).
    Shared,
}

impl Pictures {
    pub(super) fn of(plot: &Plot) -> Self {
        let placed = plot.layout.placements().flat_map(|placed| &plot.parts[placed.part.0].pictures);
        if placed.map(|picture| picture.data.len()).sum::<usize>() > MOST_REPEATED {
            Self::Shared
        } else {
            Self::Repeated
        }
    }

    pub(super) fn definitions(self, plot: &Plot) -> String {
        if self == Self::Repeated {
            return String::new();
        }
        let all = plot.parts.iter().flat_map(|part| &part.pictures).filter(|picture| is_raster(&picture.data));
        let by_id: BTreeMap<String, &Picture> = all.map(|picture| (id(picture), picture)).collect();
        let images: String =
            by_id.iter().map(|(id, picture)| format!("<image id=\"{id}\" {}/>\n", image(picture))).collect();
        format!("<defs>\n{images}</defs>\n")
    }

    pub(super) fn elements(self, pictures: &[Picture], map: &Affine) -> String {
        let elements = pictures.iter().filter(|picture| is_raster(&picture.data)).map(|picture| {
            let place =
                matrix([map.vector(picture.across.unit()), map.vector(picture.down.unit()), map.point(picture.corner)]);
            let start = match self {
                Self::Repeated => format!("image {}", image(picture)),
                Self::Shared => format!("use xlink:href=\"#{}\"", id(picture)),
            };
            format!("<{start} transform=\"{place}\"{}/>\n", layer(&picture.pen))
        });
        elements.collect()
    }
}

fn frame(picture: &Picture) -> String {
    let [width, height] = [picture.across, picture.down].map(|side| number(side.length()));
    let fit = if picture.fit.is_empty() {
        String::new()
    } else {
        format!(" preserveAspectRatio=\"{}\"", escape(&picture.fit))
    };
    format!("width=\"{width}\" height=\"{height}\"{fit}")
}

fn image(picture: &Picture) -> String {
    format!("{} xlink:href=\"{}\"", frame(picture), escape(&picture.data))
}

fn id(picture: &Picture) -> String {
    format!("picture-{:x}", BuildHasherDefault::<DefaultHasher>::default().hash_one((&picture.data, frame(picture))))
}
