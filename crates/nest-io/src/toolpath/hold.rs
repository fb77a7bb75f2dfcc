//! What is still held by the sheet, where the cuts of neighbours meet and could free a part before its turn.
//!
//! The order is found from its end, as if cuts were mended one by one. A cut may be mended if that joins its part to
//! material that is held, so in the real order no cut is ever made in a loose piece.

use nest_geom::{BoxTree, Point, Rect, Segment};

use super::network::{Network, Step};
use super::span::{self, Span};

/// Arcs are taken for chords within this share of the kerf, or that many millimetres if those are more.
const CHORD_KERFS: f64 = 0.25;
const CHORD_ERROR: f64 = 0.02;

#[derive(Clone)]
pub(super) struct Hold<'a> {
    network: &'a Network,
    kerf: f64,
    /// Each with its link.
    chords: Vec<(Segment, usize)>,
    tree: BoxTree,
    bounds: Rect,
    /// About the size of a part.
    pub part_size: f64,
    /// For each contour, its links until it is held.
    loose: Vec<Vec<usize>>,
    /// For each link, the nodes that wait for it to be mended.
    waiting: Vec<Vec<usize>>,
}

impl<'a> Hold<'a> {
    pub fn new(network: &'a Network, kerf: f64) -> Self {
        let mut chords = Vec::new();
        let mut loose: Vec<Vec<usize>> = Vec::new();
        for (index, link) in network.links.iter().enumerate() {
            chords
                .extend(link.spans.iter().flat_map(|span| span.chords(chord_error(kerf))).map(|chord| (chord, index)));
            for contour in link.sources() {
                loose.resize(loose.len().max(contour + 1), Vec::new());
                loose[contour].push(index);
            }
        }
        let tree = BoxTree::new(chords.iter().map(|(chord, _)| chord.bounds()));
        let bounds = Rect::around(chords.iter().flat_map(|(chord, _)| [chord.start, chord.end]));
        let contours = loose.iter().filter(|links| !links.is_empty()).count();
        let part_size = bounds.size().length() / (contours as f64).sqrt();
        Self { network, kerf, chords, tree, bounds, part_size, loose, waiting: vec![Vec::new(); network.links.len()] }
    }

    /// Whether `link` is so short that the cuts at its ends leave next to nothing of it. It then holds nothing.
    fn is_stub(&self, link: usize) -> bool {
        let link = &self.network.links[link];
        !link.is_one_way && span::length(&link.spans) <= 2.0 * self.kerf
    }

    /// Whether mending may go on with `step`.
    pub fn allows(&mut self, step: Step, is_mended: &[bool]) -> bool {
        self.is_stub(step.link) || self.allows_start(step, is_mended)
    }

    /// Whether a part beside `link` is held.
    fn holds(&self, link: usize) -> bool {
        self.network.links[link].sources().any(|contour| self.loose[contour].is_empty())
    }

    /// Whether mending may begin with `step`. If not, [`Hold::mend`] returns its node once that may have changed.
    pub fn allows_start(&mut self, step: Step, is_mended: &[bool]) -> bool {
        if self.holds(step.link) {
            return true;
        }
        if self.network.links[step.link].neighbour.is_some() {
            return false;
        }
        let Some(across) = self.link_across(step, is_mended).filter(|&link| !is_mended[link]) else { return true };
        self.waiting[across].push(self.network.origin(step));
        false
    }

    /// Returns the nodes that are worth another look.
    pub fn mend(&mut self, link: usize) -> Vec<usize> {
        let mut nodes = std::mem::take(&mut self.waiting[link]);
        if self.is_stub(link) {
            return nodes;
        }
        for contour in self.network.links[link].sources() {
            nodes.extend(
                std::mem::take(&mut self.loose[contour]).into_iter().flat_map(|it| self.network.links[it].nodes),
            );
        }
        nodes
    }

    /// The first cut that is met on the way through the scrap, straight out from the start of `step`.
    fn link_across(&self, step: Step, is_mended: &[bool]) -> Option<usize> {
        let (span, share) = self.clear_of_node(step)?;
        let origin = span.at(share);
        let outward = span.direction(share).perp() * if step.is_backwards { 1.0 } else { -1.0 };
        let source = self.network.links[step.link].source;
        let mut gone = 0.0;
        let mut stride = self.part_size / 16.0;
        while self.bounds.grown(self.kerf + CHORD_ERROR).contains(origin + outward * gone) && stride > 0.0 {
            let ray = Segment::new(origin + outward * gone, origin + outward * (gone + stride));
            let mut first: Option<(f64, usize)> = None;
            self.tree.each_meeting(&ray.bounds().grown(self.kerf / 2.0), |index| {
                let (chord, link) = self.chords[index];
                if is_mended[link] && self.is_stub(link) {
                    return;
                }
                let is_own = self.network.links[link].sources().any(|contour| contour == source);
                let distance = self.meeting(&ray, &chord, is_own).map(|point| outward.dot(point - origin));
                let distance = distance.filter(|&distance| !is_own || distance > 2.0 * chord_error(self.kerf));
                if let Some(distance) = distance.filter(|&it| first.is_none_or(|(least, _)| it < least)) {
                    first = Some((distance, link));
                }
            });
            if let Some((_, link)) = first {
                return Some(link);
            }
            gone += stride;
            stride = self.part_size.min(2.0 * stride);
        }
        None
    }

    /// A span of `step` and a share of its length, where it is past the kerfs that meet at its node.
    fn clear_of_node(&self, step: Step) -> Option<(Span, f64)> {
        let length = span::length(&self.network.links[step.link].spans);
        let mut left = (2.0 * (self.kerf + CHORD_ERROR)).min(length / 2.0);
        self.network.spans(step).find_map(|span| {
            let share = left / span.length();
            left -= span.length();
            (share <= 1.0).then_some((span, share))
        })
    }

    /// Where `ray` runs into the kerf of `chord`. A part's own cut is at the ray's start, so it must be crossed.
    fn meeting(&self, ray: &Segment, chord: &Segment, is_own: bool) -> Option<Point> {
        let grazes = || !is_own && ray.gap(chord) <= self.kerf / 2.0 + 1e-9;
        ray.crossing(chord).or_else(|| grazes().then(|| chord.nearest(ray.start)))
    }
}

fn chord_error(kerf: f64) -> f64 {
    (CHORD_KERFS * kerf).max(CHORD_ERROR)
}
