//! Makes one part of several pieces.

use nest_geom::{Point, Polygon, Segment};

use super::builder::Piece;
use super::material::strip;
use super::{Drawing, Overlay};
use crate::error::Result;

/// A part is one polygon, so its pieces are tied by strips of this width, in millimetres. They are not cut.
const TIE_WIDTH: f64 = 0.2;

/// Ties together the pieces that have the same `key`, in the place of the first.
pub(super) fn grouped(
    pieces: Vec<Piece>,
    key: impl Fn(&Piece) -> Option<usize>,
    drawing: &Drawing,
) -> Result<Vec<Piece>> {
    let mut groups: Vec<Vec<Piece>> = Vec::new();
    let mut places = std::collections::HashMap::new();
    for piece in pieces {
        let place = key(&piece).map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
        match groups.get_mut(place) {
            Some(group) => group.push(piece),
            None => groups.push(vec![piece]),
        }
    }
    groups.into_iter().map(|group| tied(group, drawing)).collect()
}

fn tied(mut pieces: Vec<Piece>, drawing: &Drawing) -> Result<Piece> {
    let outlines: Vec<Polygon> = pieces.iter().map(|piece| piece.outline.clone()).collect();
    let mut whole = pieces.remove(0);
    if pieces.is_empty() {
        return Ok(whole);
    }
    drawing.effort.add(outlines.len().pow(2))?;
    let mut ties = Vec::new();
    for [one, other] in spanning_tree(&outlines).into_iter().map(|pair| pair.map(|it| &outlines[it])) {
        drawing.effort.add(one.vertex_count() * other.vertex_count() / 4)?;
        ties.extend(strip(shortest_way(one, other), TIE_WIDTH / 2.0));
    }
    let united = Overlay::Union.of(&outlines, &ties, drawing)?;
    let [outline] =
        united.try_into().map_err(|_| crate::Error::malformed("the pieces of a group could not be tied together"))?;
    whole.outline = outline;
    for Piece { artwork, .. } in pieces {
        whole.artwork.strokes.extend(artwork.strokes);
        whole.artwork.labels.extend(artwork.labels);
        whole.artwork.dots.extend(artwork.dots);
        whole.artwork.pictures.extend(artwork.pictures);
    }
    Ok(whole)
}

/// Prim's tree over the pieces' centroids.
fn spanning_tree(outlines: &[Polygon]) -> Vec<[usize; 2]> {
    let centres: Vec<Point> = outlines.iter().map(Polygon::centroid).collect();
    let length = |&[from, to]: &[usize; 2]| centres[from].distance(centres[to]);
    let mut offers: Vec<[usize; 2]> = (1..outlines.len()).map(|piece| [0, piece]).collect();
    let mut tree = Vec::new();
    while let Some(best) = (0..offers.len()).min_by(|&a, &b| length(&offers[a]).total_cmp(&length(&offers[b]))) {
        let [from, joined] = offers.swap_remove(best);
        tree.push([from, joined]);
        offers
            .iter_mut()
            .filter(|offer| length(&[joined, offer[1]]) < length(offer))
            .for_each(|offer| offer[0] = joined);
    }
    tree
}

fn shortest_way(one: &Polygon, other: &Polygon) -> Segment {
    let mut shortest = Segment::new(one.outer()[0], other.outer()[0]);
    for (from, to) in [(one, other), (other, one)] {
        for corner in from.edges().map(|edge| edge.start) {
            let ways = to.edges().map(|edge| Segment::new(corner, edge.nearest(corner)));
            shortest = ways
                .fold(shortest, |best, way| if way.vector().length() < best.vector().length() { way } else { best });
        }
    }
    shortest
}
