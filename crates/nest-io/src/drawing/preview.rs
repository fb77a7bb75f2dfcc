//! A drawing as its author sees it, with the places that its warnings and errors name.

use std::cell::RefCell;
use std::collections::BTreeMap;

use nest_geom::{Point, Rect};

use super::pens::{PenKey, PenKind};
use super::{Drawing, GarmentStyle, Group, PenReading};
use crate::curves::{Affine, Bias, flatten, rough_size};
use crate::ink::Ink;
use crate::plot::baseline;

/// More marks would only hide the drawing.
const MOST_PLACES: usize = 2000;

/// In millimetres, with y up.
#[derive(Debug)]
#[non_exhaustive]
pub struct Preview {
    /// What each pen drew. Stock has no pens, and an error may have come before they were known.
    pub inks: Vec<(Option<PenReading>, Ink)>,
    /// The box around all of it.
    pub bounds: Rect,
    /// The unit that it was read in and why, in words.
    pub units: String,
    /// Whether it states its real size, so that no unit can be chosen for it.
    pub has_real_size: bool,
    /// What it has on offer, if it is a garment's pattern.
    pub style: Option<GarmentStyle>,
    places: Vec<(String, Point)>,
}

impl Preview {
    /// The places that `message` names.
    pub fn places_in(&self, message: &str) -> Vec<Point> {
        self.places.iter().filter(|(words, _)| message.contains(words)).map(|&(_, at)| at).collect()
    }
}

/// A [`Preview`] in the making.
#[derive(Default)]
pub(crate) struct Tracing {
    inks: BTreeMap<PenKey, Ink>,
    corners: Vec<Point>,
    /// Each with the words of its message that stand for it.
    places: RefCell<Vec<(String, Point)>>,
}

impl Tracing {
    pub(super) fn note_place(&self, words: String, at: Point) {
        let mut places = self.places.borrow_mut();
        if places.len() < MOST_PLACES {
            places.push((words, at));
        }
    }

    fn add(&mut self, group: &Group) {
        let as_drawn = Affine::turn(group.turn);
        for figure in &group.figures {
            self.inks.entry(PenKey::of(figure)).or_default().add_line(&figure.curves, &as_drawn);
            let points = flatten(&figure.curves, rough_size(&figure.curves) / 100.0, Bias::None).unwrap_or_default();
            self.include(points.into_iter().map(|point| as_drawn.point(point)));
        }
        let extras = as_drawn.artwork(&group.extras);
        for label in &extras.labels {
            self.inks.entry(PenKey::new(&label.pen, PenKind::Text)).or_default().add_label(label);
            let line = baseline(label);
            self.include([line.start, line.end + label.up]);
        }
        for dot in &extras.dots {
            self.inks.entry(PenKey::new(&dot.pen, PenKind::Point)).or_default().add_dot(dot);
            self.include([dot.position]);
        }
        for picture in &extras.pictures {
            self.inks.entry(PenKey::new(&picture.pen, PenKind::Picture)).or_default().add_picture(picture);
            self.include([picture.corner, picture.corner + picture.across + picture.down]);
        }
    }

    fn include(&mut self, points: impl IntoIterator<Item = Point>) {
        let bounds = Rect::around(self.corners.iter().copied().chain(points));
        if bounds.min.is_finite() {
            self.corners = vec![bounds.min, bounds.max];
        }
    }
}

impl Drawing {
    pub(super) fn trace(&mut self, groups: &[Group]) {
        if let Some(tracing) = &mut self.tracing {
            groups.iter().for_each(|group| tracing.add(group));
        }
    }

    /// `None` if it was not traced, or has nothing to show.
    pub fn take_preview(&mut self) -> Option<Preview> {
        let Tracing { inks, corners, places } = self.tracing.take().filter(|tracing| !tracing.corners.is_empty())?;
        let pens: BTreeMap<&PenKey, &PenReading> = self.pens.iter().map(|pen| (&pen.key, pen)).collect();
        let inks = inks.into_iter().map(|(key, ink)| (pens.get(&key).copied().cloned(), ink));
        Some(Preview {
            inks: inks.collect(),
            bounds: Rect::around(corners),
            units: self.scale.reason.clone(),
            has_real_size: self.scale.is_fixed(),
            style: self.style.clone(),
            places: places.into_inner(),
        })
    }
}
