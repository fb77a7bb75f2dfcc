use std::sync::Arc;

use nest_geom::Point;

use crate::{Label, Pen};

/// A part as it was drawn, kept so that it can be written out again. Nesting looks only at the part's outline.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Artwork {
    /// Its outline, holes and markings.
    pub strokes: Vec<Stroke>,
    /// Its text.
    pub labels: Vec<Label>,
    /// Its points.
    pub dots: Vec<Dot>,
    /// Its raster pictures.
    pub pictures: Vec<Picture>,
}

impl Artwork {
    /// These strokes and labels.
    pub fn new(strokes: Vec<Stroke>, labels: Vec<Label>) -> Self {
        Self { strokes, labels, ..Self::default() }
    }
}

/// Curves that follow each other end to end.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Stroke {
    /// What it is to its part.
    pub role: Role,
    /// Its curves, in order.
    pub curves: Vec<Curve>,
    /// What it was drawn with.
    pub pen: Pen,
    /// Whether a [`Role::Marking`] is cut right through, as the lines of a living hinge are.
    pub is_slit: bool,
    /// Whether it bounds the same filled area as the stroke before it. The area is filled by the even-odd rule.
    pub continues_fill: bool,
    /// The indices of the curves that stay uncut, to hold the piece in its sheet.
    pub tabs: Vec<usize>,
}

impl Stroke {
    /// `curves` in `pen`.
    pub fn new(role: Role, curves: Vec<Curve>, pen: Pen) -> Self {
        Self { role, curves, pen, is_slit: false, continues_fill: false, tabs: Vec::new() }
    }

    /// Whether it goes through the material.
    pub fn is_cut(&self) -> bool {
        self.role != Role::Marking || self.is_slit
    }
}

/// What a [`Stroke`] is to its part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Role {
    /// The closed cut around it.
    Outline,
    /// A closed cut that removes material from it.
    Hole,
    /// Engraving, a slit or a fold: it leaves the material in place.
    Marking,
}

/// An exact curve. Each kind stays that kind when it is turned, mirrored or stretched.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
pub enum Curve {
    /// A straight line.
    Line {
        /// Where it starts.
        start: Point,
        /// Where it ends.
        end: Point,
    },
    /// The points `centre + first * cos(t) + second * sin(t)`, for `t` from 0 to `sweep`: part of a circle or ellipse.
    Arc {
        /// The centre.
        centre: Point,
        /// From the centre to the start.
        first: Point,
        /// From the centre to where `t` is a quarter turn.
        second: Point,
        /// In radians, above zero and at most a full turn.
        sweep: f64,
    },
    /// A rational B-spline, whose degree is `knots.len() - points.len() - 1`.
    Spline {
        /// The control points.
        points: Vec<Point>,
        /// A weight above zero for each point, or none at all.
        weights: Vec<f64>,
        /// The knots, which never fall.
        knots: Vec<f64>,
    },
}

/// A point to drill or punch.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Dot {
    /// Where it is.
    pub position: Point,
    /// What it was drawn with.
    pub pen: Pen,
}

impl Dot {
    /// A point in `pen`.
    pub fn new(position: Point, pen: Pen) -> Self {
        Self { position, pen }
    }
}

/// A raster picture to engrave.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Picture {
    /// The picture as a `data:` URL.
    pub data: Arc<str>,
    /// The top left corner of its frame.
    pub corner: Point,
    /// From there to the top right corner.
    pub across: Point,
    /// From there to the bottom left corner.
    pub down: Point,
    /// How it fits its frame, as SVG's `preserveAspectRatio` says it. If empty, it is whole and centred.
    pub fit: String,
    /// Its layer. The rest of the pen is not used.
    pub pen: Pen,
}

impl Picture {
    /// A picture that is whole and centred in its frame.
    pub fn new(data: impl Into<Arc<str>>, corner: Point, across: Point, down: Point) -> Self {
        Self { data: data.into(), corner, across, down, fit: String::new(), pen: Pen::default() }
    }
}
