//! How deep each contour lies in others. The deepest are cut first.

use std::cell::OnceCell;
use std::ops::Range;

use nest_geom::{BoxTree, Point, Rect, ring};

use super::contour::Contour;
use super::span;

/// A point this many millimetres inside a part stands for it.
const INSET: f64 = 0.01;
/// A part that fills a hole exactly still counts as the smaller.
const HOLE_ALLOWANCE: f64 = 1.0 + 1e-6;

/// 0 for an outline in the sheet, 1 for its holes, 2 for the outline of a part in those, and so on.
/// The contours of a placement are adjacent.
pub(super) fn depths(contours: &[Contour<'_>], kerf: f64) -> Vec<usize> {
    let nesting = Nesting::new(contours, kerf);
    let size = |index: usize| contours[index].area * if contours[index].is_hole { HOLE_ALLOWANCE } else { 1.0 };
    let mut largest_first: Vec<usize> = (0..contours.len()).collect();
    largest_first.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    let mut depths: Vec<usize> = contours.iter().map(|contour| usize::from(contour.is_hole)).collect();
    for index in largest_first {
        let around = if contours[index].is_hole { nesting.outlines_around(index) } else { nesting.holes_around(index) };
        let deeper = around.into_iter().filter(|&outer| size(outer) > size(index)).map(|outer| depths[outer] + 1);
        depths[index] = deeper.fold(depths[index], usize::max);
    }
    depths
}

struct Nesting<'a> {
    contours: &'a [Contour<'a>],
    kerf: f64,
    bounds: Vec<Rect>,
    rings: Vec<OnceCell<Vec<Point>>>,
    /// The holes that are large enough for a part, and their boxes.
    roomy: Vec<usize>,
    tree: BoxTree,
    /// For each placement, its outlines: several if it is a group.
    outlines: Vec<Vec<usize>>,
}

impl<'a> Nesting<'a> {
    fn new(contours: &'a [Contour<'a>], kerf: f64) -> Self {
        let indices: Range<usize> = 0..contours.len();
        let bounds: Vec<Rect> = contours.iter().map(|contour| span::bounds(&contour.spans)).collect();
        let mut outlines = vec![Vec::new(); contours.last().map_or(0, |last| last.placement + 1)];
        let mut smallest = f64::INFINITY;
        for index in indices.clone().filter(|&index| !contours[index].is_hole) {
            outlines[contours[index].placement].push(index);
            smallest = smallest.min(contours[index].area);
        }
        let is_roomy = |&index: &usize| contours[index].is_hole && contours[index].area * HOLE_ALLOWANCE > smallest;
        let roomy: Vec<usize> = indices.filter(is_roomy).collect();
        let tree = BoxTree::new(roomy.iter().map(|&index| bounds[index]));
        Self { contours, kerf, bounds, rings: vec![OnceCell::new(); contours.len()], roomy, tree, outlines }
    }

    fn holes_around(&self, outline: usize) -> Vec<usize> {
        let point = self.point_in_material(outline);
        let mut holes = Vec::new();
        self.tree.each_meeting(&Rect::around([point]), |rank| holes.push(self.roomy[rank]));
        holes.retain(|&hole| self.encloses(hole, point));
        holes
    }

    fn outlines_around(&self, hole: usize) -> Vec<usize> {
        let own = &self.outlines[self.contours[hole].placement];
        let point = self.point_in_material(hole);
        let around: Vec<usize> = own.iter().copied().filter(|&it| own.len() > 1 && self.encloses(it, point)).collect();
        if around.is_empty() { own.clone() } else { around }
    }

    fn point_in_material(&self, index: usize) -> Point {
        let spans = self.contours[index].spans.iter();
        let longest = spans.max_by(|a, b| a.start.distance(a.end).total_cmp(&b.start.distance(b.end)));
        longest.map_or(Point::ZERO, |span| span.at(0.5) + span.direction(0.5).perp() * (self.kerf / 2.0 + INSET))
    }

    fn encloses(&self, index: usize, point: Point) -> bool {
        let flattened = || span::flattened(&self.contours[index].spans, INSET / 2.0);
        self.bounds[index].contains(point) && ring::contains(self.rings[index].get_or_init(flattened), point)
    }
}
