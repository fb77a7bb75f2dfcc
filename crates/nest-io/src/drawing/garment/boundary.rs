//! A piece's boundary as edges, before they are joined. They may come in any order, and either way round.

use nest_geom::{Point, Segment, ring};

use super::Layer;
use crate::drawing::{Drawing, Figure};
use crate::error::Result;

pub(super) struct Boundary(pub Vec<Segment>);

impl Boundary {
    pub fn of<'a>(figures: impl Iterator<Item = &'a Figure>, drawing: &Drawing) -> Result<Self> {
        let lines = figures.filter(|figure| Layer::of(&figure.pen.layer) == Layer::Boundary);
        Ok(Self(lines.map(|figure| edges_of(figure, drawing)).collect::<Result<Vec<_>>>()?.concat()))
    }

    pub fn nearest_edge(&self, point: Point) -> Option<usize> {
        let distances = self.0.iter().map(|edge| edge.distance(point)).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    pub fn nearest_point(&self, point: Point) -> Point {
        self.nearest_edge(point).map_or(point, |index| self.0[index].nearest(point))
    }

    pub fn encloses(&self, point: Point) -> bool {
        ring::edges_contain(self.0.iter().copied(), point)
    }

    pub fn is_crossed_by(&self, line: &Segment) -> bool {
        self.0.iter().any(|edge| edge.crossing(line).is_some())
    }
}

pub(super) fn edges_of(figure: &Figure, drawing: &Drawing) -> Result<Vec<Segment>> {
    Ok(drawing.polyline(&figure.curves)?.windows(2).map(|pair| Segment::new(pair[0], pair[1])).collect())
}
