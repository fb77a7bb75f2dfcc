//! Finds the lines that two contours have in common, and keeps each once.

use std::collections::HashMap;

use nest_geom::{BoxTree, Point, Rect};

use super::contour::Contour;
use super::corners::Sharpener;
use super::span::Span;
use crate::sets::Sets;

/// A contour, and one of its spans.
type Place = (usize, usize);

/// A stretch of a contour between two nodes. Pieces that meet have the same node.
pub(super) struct Piece {
    pub spans: Vec<Span>,
    pub nodes: [usize; 2],
    pub contour: usize,
    /// The contour on its right, if it is a common cut.
    pub neighbour: Option<usize>,
}

/// The contours that have a common cut, as one drawing.
#[derive(Default)]
pub(super) struct Shared {
    pub contours: Vec<usize>,
    pub pieces: Vec<Piece>,
}

/// Lines are common if they lie within `tolerance` of each other.
pub(super) fn shared(contours: &mut [Contour<'_>], sharpener: &Sharpener<'_>, tolerance: f64) -> Shared {
    let without_tabs: Vec<usize> = (0..contours.len()).filter(|&index| !contours[index].has_tabs()).collect();
    let mut common: Vec<Place> = overlaps(contours, &without_tabs, tolerance).concat();
    common.sort_unstable();
    for places in common.chunk_by(|a, b| a.0 == b.0) {
        let contour = &mut contours[places[0].0];
        let mut is_common = vec![false; contour.spans.len()];
        places.iter().for_each(|&(_, span)| is_common[span] = true);
        contour.spans = sharpener.sharpened(&contour.spans, &is_common);
    }
    // A sharp corner may run along further lines.
    let pairs = if common.is_empty() { Vec::new() } else { overlaps(contours, &without_tabs, tolerance) };
    let mut sharing: Vec<usize> = pairs.iter().flatten().map(|&(contour, _)| contour).collect();
    sharing.sort_unstable();
    sharing.dedup();
    let pieces = once_each(split_at_ends(contours, &sharing, pairs), tolerance);
    Shared { contours: sharing, pieces: between_junctions(pieces) }
}

/// The lines of different placements that run along each other, `among` some of the contours.
fn overlaps(contours: &[Contour<'_>], among: &[usize], tolerance: f64) -> Vec<[Place; 2]> {
    let span_at = |(contour, span): Place| &contours[contour].spans[span];
    let places = among.iter().flat_map(|&contour| (0..contours[contour].spans.len()).map(move |span| (contour, span)));
    let lines: Vec<Place> = places.filter(|&place| span_at(place).is_straight()).collect();
    let tree = BoxTree::new(lines.iter().map(|&place| span_at(place).bounds().grown(tolerance)));
    let mut pairs = Vec::new();
    tree.any_own_pair(|first, second| {
        let pair = [lines[first], lines[second]];
        let is_apart = contours[pair[0].0].placement != contours[pair[1].0].placement;
        if is_apart && run_together(span_at(pair[0]), span_at(pair[1]), tolerance) {
            pairs.push(pair);
        }
        false
    });
    pairs
}

fn run_together(line: &Span, other: &Span, tolerance: f64) -> bool {
    let from = line.at(line.nearest(other.end));
    let to = line.at(line.nearest(other.start));
    from.distance(to) > 2.0 * tolerance && other.distance(from) <= tolerance && other.distance(to) <= tolerance
}

/// The spans of the `sharing` contours, each line split where one that runs along it ends.
fn split_at_ends(contours: &[Contour<'_>], sharing: &[usize], pairs: Vec<[Place; 2]>) -> Vec<(usize, Span)> {
    let mut stops: HashMap<Place, Vec<f64>> = HashMap::new();
    for [first, second] in pairs {
        for (ours, theirs) in [(first, second), (second, first)] {
            let [line, other] = [ours, theirs].map(|(contour, span)| &contours[contour].spans[span]);
            stops.entry(ours).or_default().extend([other.start, other.end].map(|end| line.nearest(end)));
        }
    }
    let mut pieces = Vec::new();
    for &contour in sharing {
        for (index, span) in contours[contour].spans.iter().enumerate() {
            let mut shares = stops.remove(&(contour, index)).unwrap_or_default();
            shares.extend([0.0, 1.0]);
            shares.sort_by(f64::total_cmp);
            shares.dedup();
            pieces.extend(shares.windows(2).map(|pair| (contour, span.piece(pair[0], pair[1]))));
        }
    }
    pieces
}

/// Makes one node of the ends that meet, and one piece of the lines between the same nodes.
fn once_each(spans: Vec<(usize, Span)>, tolerance: f64) -> Vec<Piece> {
    let starts: Vec<Point> = spans.iter().map(|(_, span)| span.start).collect();
    let mut nodes = Sets::new(starts.len());
    BoxTree::new(starts.iter().map(|&start| Rect::around([start]).grown(tolerance))).any_own_pair(|first, second| {
        if spans[first].0 != spans[second].0 && starts[first].distance(starts[second]) <= 1.5 * tolerance {
            nodes.unite(second, first);
        }
        false
    });
    let mut pieces: Vec<Piece> = Vec::new();
    let mut lines: HashMap<[usize; 2], usize> = HashMap::new();
    let mut first = 0;
    for closed in spans.chunk_by(|a, b| a.0 == b.0) {
        for (index, &(contour, span)) in closed.iter().enumerate() {
            let [from, to] = [index, (index + 1) % closed.len()].map(|index| nodes.leader(first + index));
            if from == to {
                continue;
            }
            let ends = [from.min(to), from.max(to)];
            if let Some(&twin) = lines.get(&ends).filter(|_| span.is_straight()) {
                let is_opposite = pieces[twin].nodes == [to, from];
                pieces[twin].neighbour = pieces[twin].neighbour.or(is_opposite.then_some(contour));
                continue;
            }
            lines.extend(span.is_straight().then_some((ends, pieces.len())));
            let span = Span { start: starts[from], end: starts[to], ..span };
            pieces.push(Piece { spans: vec![span], nodes: [from, to], contour, neighbour: None });
        }
        first += closed.len();
    }
    pieces
}

/// Joins the pieces of a contour that meet where nothing else does.
fn between_junctions(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut degrees = vec![0; pieces.iter().flat_map(|piece| piece.nodes).max().map_or(0, |last| last + 1)];
    pieces.iter().flat_map(|piece| piece.nodes).for_each(|node| degrees[node] += 1);
    let mut joined: Vec<Piece> = Vec::new();
    for piece in pieces {
        let goes_on = |last: &&mut Piece| {
            let is_alike = last.contour == piece.contour && last.neighbour == piece.neighbour;
            is_alike && last.nodes[1] == piece.nodes[0] && degrees[piece.nodes[0]] == 2
        };
        match joined.last_mut().filter(goes_on) {
            Some(last) => {
                last.nodes[1] = piece.nodes[1];
                last.spans.extend(piece.spans);
            }
            None => joined.push(piece),
        }
    }
    joined
}
