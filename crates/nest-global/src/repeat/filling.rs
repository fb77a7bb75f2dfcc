//! Lays a rectangle over a pattern, and counts the whole clusters in it.
//!
//! A cluster fits when the low corner of its box lies in a *window*: the rectangle, less the box's size.

use nest_geom::{Point, Pose, Rect};
use nest_sqp::{Lattice, Site};

use super::pattern::Pattern;
use super::product::Product;

/// A pattern on a sheet.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Filling {
    pub pattern: Pattern,
    /// The clusters that fit.
    pub sites: Vec<Site>,
    /// The sheet's low corner, in the pattern's frame.
    corner: Point,
}

impl Filling {
    /// The sheet of `size` with one cluster in its low corner.
    pub(super) fn from_corner(product: &Product<'_>, pattern: Pattern, size: Point) -> Self {
        let boxes = Boxes::new(product, &pattern, size);
        Self { sites: boxes.sites(boxes.extent.min, boxes.tolerance).collect(), corner: boxes.extent.min, pattern }
    }

    /// The sheet of `size` at the offset that holds the most clusters.
    pub(super) fn at_best_offset(product: &Product<'_>, pattern: Pattern, size: Point) -> Self {
        let boxes = Boxes::new(product, &pattern, size);
        let corner = boxes.best_corner();
        Self { sites: boxes.sites(corner, boxes.tolerance).collect(), corner, pattern }
    }

    pub fn count(&self) -> usize {
        self.sites.len()
    }

    /// For each of the product's pieces, the poses of its copies on a sheet whose low corner is the origin.
    pub fn poses(&self, product: &Product<'_>) -> Vec<Vec<Pose>> {
        let places: Vec<Pose> =
            self.sites.iter().map(|&site| self.pattern.lattice.pose(site).shifted(-self.corner)).collect();
        let copies = |pose: Pose| places.iter().map(|place| pose.then(place)).collect();
        product.all_poses(&self.pattern.poses).into_iter().map(copies).collect()
    }
}

/// The boxes of a pattern's clusters.
struct Boxes {
    lattice: Lattice,
    extent: Rect,
    /// The window's size, which is negative if no box fits.
    play: Point,
    /// How far a box may stick out.
    tolerance: f64,
}

impl Boxes {
    fn new(product: &Product<'_>, pattern: &Pattern, size: Point) -> Self {
        let extent = product.extent(&pattern.poses);
        Self {
            lattice: pattern.lattice,
            extent,
            play: size - extent.size(),
            tolerance: product.strip.tolerance() / 2.0,
        }
    }

    fn low_corner(&self, site: Site) -> Point {
        self.lattice.shift(site.steps) + if site.turned { -self.extent.max } else { self.extent.min }
    }

    fn within(&self, window: Rect) -> impl Iterator<Item = Site> {
        self.lattice.turns().iter().flat_map(move |&turned| {
            let window = window.shifted(-self.low_corner(Site::new([0, 0], turned)));
            self.lattice.steps_within(window).map(move |steps| Site::new(steps, turned))
        })
    }

    fn sites(&self, corner: Point, tolerance: f64) -> impl Iterator<Item = Site> {
        self.within(Rect::new(corner, corner + self.play).grown(tolerance))
    }

    /// Any window can slide right and then up until a box touches each of its low sides, and lose nothing. All
    /// sites of one turn are alike, so the left side may pass through the first, and only the height is open.
    fn best_corner(&self) -> Point {
        let mut most = 0;
        let mut best = self.extent.min;
        let slack = self.tolerance / 2.0;
        for &turned in self.lattice.turns() {
            let first = self.low_corner(Site::new([0, 0], turned));
            let column = Rect::new(first - Point::new(0.0, self.play.y), first + self.play).grown(slack);
            let mut heights: Vec<f64> = self.within(column).map(|site| self.low_corner(site).y).collect();
            heights.sort_unstable_by(f64::total_cmp);
            let mut end = 0;
            for (start, &low) in heights.iter().enumerate() {
                end += heights[end..].iter().take_while(|&&height| height <= low + self.play.y + slack).count();
                if end > start + most {
                    most = end - start;
                    best = Point::new(first.x, low);
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn no_offset_holds_more_than_the_best() {
        let mut random = Random::seed_from_u64(1);
        let mut point =
            |low: f64, high: f64| Point::new(random.random_range(low..high), random.random_range(low..high));
        for round in 0..100 {
            let vectors = [Point::new(2.0, 0.0), Point::new(0.0, 2.0)].map(|vector| vector + point(-0.7, 0.7));
            let (lattice, extent) =
                (Lattice::new(vectors, round % 2 == 0), Rect::new(point(-2.0, 0.0), point(0.0, 1.0)));
            let boxes = Boxes { lattice, extent, play: point(-1.0, 14.0), tolerance: 1e-9 };
            let corner = boxes.best_corner();
            let sheet = Rect::new(corner, corner + boxes.play + extent.size()).grown(1e-8);
            let best: Vec<Site> = boxes.sites(corner, 1e-9).collect();
            assert!(
                best.iter()
                    .all(|&site| sheet.covers(&Rect::around(extent.corners().map(lattice.pose(site).transform()))))
            );
            assert!((0..300).all(|_| boxes.sites(point(-3.0, 3.0), 0.0).count() <= best.len()));
        }
    }
}
