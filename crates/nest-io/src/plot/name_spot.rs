use nest_geom::{BoxTree, Point, Rect, Segment, ring};
use nest_stock::{Anchor, Label, Part, Stroke};

use super::lettering::baseline;
use super::lines::polyline;
use crate::layers;

/// Points tried along each side of the part's box.
const GRID: u32 = 21;
/// The capitals of a marked name are between these heights, in millimetres.
const TALLEST_NAME: f64 = 8.0;
const SMALLEST_NAME: f64 = 0.5;
/// That on a garment's piece is read across a cutting table.
const TALLEST_ON_CLOTH: f64 = 16.0;
/// A marked name has this many times the room that single lines would need.
const ROOM_FOR_FONTS: f64 = 1.5;

/// A place in a part's material that is far from its edges and its own text.
pub(crate) struct NameSpot {
    pub centre: Point,
    pub radius: f64,
}

impl NameSpot {
    pub fn of(part: &Part) -> Self {
        Self::among(part, &obstacles(part))
    }

    /// The `obstacles` begin with the part's own edges.
    fn among(part: &Part, obstacles: &[Segment]) -> Self {
        let outline = &part.outline;
        let bounds = outline.bounds();
        let share = |index: u32| (f64::from(index) + 0.5) / f64::from(GRID);
        let at = |index| {
            bounds.min + Point::new(bounds.size().x * share(index % GRID), bounds.size().y * share(index / GRID))
        };
        let tree = BoxTree::new(obstacles.iter().map(Segment::bounds));
        let edge_count = outline.vertex_count();
        let is_in_material =
            |&centre: &Point| ring::winding_number(centre, obstacles, &tree, |edge| edge < edge_count) != 0;
        let first_reach = bounds.size().length() / 1024.0;
        let spot = |centre: Point| Self { centre, radius: clearance(centre, first_reach, obstacles, &tree) };
        let spots = (0..GRID * GRID).map(at).filter(is_in_material).map(spot);
        // Of spots that are equally good, as along a strip, the middle one looks best.
        let merit = |spot: &Self| spot.radius - 1e-3 * spot.centre.distance(bounds.centre());
        spots.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(Self { centre: bounds.centre(), radius: 0.0 })
    }
}

/// The distance to the nearest of some `edges`, which is looked for within `reach` and then ever further.
fn clearance(centre: Point, mut reach: f64, edges: &[Segment], tree: &BoxTree) -> f64 {
    loop {
        let mut least = f64::INFINITY;
        tree.each_meeting(&Rect::new(centre, centre).grown(reach), |edge| {
            least = least.min(edges[edge].distance(centre))
        });
        if least <= reach {
            return least;
        }
        reach = least.min(4.0 * reach);
    }
}

/// The edges of the outline, and then those around its texts.
fn obstacles(part: &Part) -> Vec<Segment> {
    let labels = part.artwork.iter().flat_map(|artwork| &artwork.labels);
    part.outline.edges().chain(labels.flat_map(|label| ring::edges(&corners(label)).collect::<Vec<_>>())).collect()
}

/// Roughly the box of a text.
fn corners(label: &Label) -> [Point; 4] {
    let Segment { start, end } = baseline(label);
    [start, end, end + label.up, start + label.up]
}

/// The part's name, as large as it fits within the part's material.
pub(super) fn name_label(part: &Part) -> Option<Label> {
    let mut obstacles = obstacles(part);
    let largest = label_among(part, &obstacles)?;
    if part.garment.is_none() {
        return Some(largest);
    }
    // The grain line runs through the middle of a piece, and would strike its name out.
    if let Some(artwork) = &part.artwork {
        obstacles.extend(artwork.strokes.iter().flat_map(edges));
        obstacles.extend(artwork.dots.iter().map(|dot| Segment::new(dot.position, dot.position)));
    }
    let is_legible = |label: &Label| label.up.length() >= largest.up.length() / 2.0;
    label_among(part, &obstacles).filter(is_legible).or(Some(largest))
}

fn edges(stroke: &Stroke) -> Vec<Segment> {
    polyline(stroke).windows(2).map(|pair| Segment::new(pair[0], pair[1])).collect()
}

fn label_among(part: &Part, obstacles: &[Segment]) -> Option<Label> {
    let spot = NameSpot::among(part, obstacles);
    let lengthwise = (-part.outline.narrowest().1).direction();
    let directions = [Point::new(1.0, 0.0), Point::new(0.0, 1.0), lengthwise];
    let tallest = if part.garment.is_some() { TALLEST_ON_CLOTH } else { TALLEST_NAME };
    let heights = std::iter::successors(Some(spot.radius.min(tallest)), |height| Some(0.85 * height));
    let mut labels = heights.take_while(|&height| height >= SMALLEST_NAME).flat_map(|height| {
        directions.map(move |direction| {
            let up = direction.perp() * height;
            let mut label = Label::new(format!("{:.80}", part.name), spot.centre - up * 0.5, height);
            label.along = direction * height;
            label.up = up;
            label.anchor = Anchor::Middle;
            label.pen.layer = layers::LABELS.into();
            label
        })
    });
    labels.find(|label| {
        // Fonts differ, and some letters hang below the line.
        let room = corners(label).map(|corner| spot.centre + (corner - spot.centre) * ROOM_FOR_FONTS);
        let is_clear = |edge: &Segment| {
            !ring::contains(&room, edge.start) && ring::edges(&room).all(|side| side.crossing(edge).is_none())
        };
        obstacles.iter().all(is_clear)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pieces_name_keeps_off_its_grain_line_and_drill_holes() {
        let shirt = concat!(env!("CARGO_MANIFEST_DIR"), "/../../datasets/shirt.dxf");
        for part in crate::read_job(shirt).unwrap().parts {
            let name = corners(&name_label(&part).unwrap());
            let artwork = part.artwork.unwrap();
            let lines: Vec<Segment> = artwork.strokes.iter().flat_map(edges).collect();
            assert!(ring::edges(&name).all(|side| lines.iter().all(|line| side.gap(line) > 0.5)), "{}", part.name);
            assert!(artwork.dots.iter().all(|dot| !ring::contains(&name, dot.position)), "{}", part.name);
        }
    }
}
