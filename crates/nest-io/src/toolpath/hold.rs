//! What is still held by the sheet, where the cuts of neighbours meet and could free a part before its turn.
//!
//! The order is found from its end, as if cuts were mended one by one. A cut may be mended if that joins its part to
//! material that is held, so in the real order no cut is ever made in a loose piece.

use nest_geom::{BoxTree, Point, Rect, Segment};

use super::network::{Network, Step};

/// Arcs are taken for chords within this share of the kerf, or that many millimetres if those are more.
const CHORD_KERFS: f64 = 0.25;
const CHORD_ERROR: f64 = 0.02;

pub(super) struct Hold<'a> {
    network: &'a Network,
    kerf: f64,
    /// Each with its link.
    chords: Vec<(Segment, usize)>,
    tree: BoxTree,
    bounds: Rect,
    /// About the size of a part.
    stride: f64,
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
        let stride = bounds.size().length() / (contours as f64).sqrt();
        Self { network, kerf, chords, tree, bounds, stride, loose, waiting: vec![Vec::new(); network.links.len()] }
    }

    /// Whether a part beside `link` is held.
    pub fn holds(&self, link: usize) -> bool {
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
        let Some(across) = self.link_across(step).filter(|&link| !is_mended[link]) else { return true };
        self.waiting[across].push(self.network.origin(step));
        false
    }

    /// Returns the nodes that are worth another look.
    pub fn mend(&mut self, link: usize) -> Vec<usize> {
        let mut nodes = std::mem::take(&mut self.waiting[link]);
        for contour in self.network.links[link].sources() {
            nodes.extend(
                std::mem::take(&mut self.loose[contour]).into_iter().flat_map(|it| self.network.links[it].nodes),
            );
        }
        nodes
    }

    /// The first cut that is met on the way through the scrap, straight out from the start of `step`.
    fn link_across(&self, step: Step) -> Option<usize> {
        let span = self.network.spans(step).next()?;
        let share = (2.0 * (self.kerf + CHORD_ERROR) / span.length()).min(0.5);
        let origin = span.at(share);
        let outward = span.direction(share).perp() * if step.is_backwards { 1.0 } else { -1.0 };
        let source = self.network.links[step.link].source;
        let mut gone = 0.0;
        let mut stride = self.stride / 16.0;
        while self.bounds.grown(self.kerf + CHORD_ERROR).contains(origin + outward * gone) && stride > 0.0 {
            let ray = Segment::new(origin + outward * gone, origin + outward * (gone + stride));
            let mut first: Option<(f64, usize)> = None;
            self.tree.each_meeting(&ray.bounds().grown(self.kerf / 2.0), |index| {
                let (chord, link) = self.chords[index];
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
            stride = self.stride.min(2.0 * stride);
        }
        None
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
