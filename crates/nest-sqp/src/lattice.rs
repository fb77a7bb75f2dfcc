use nest_geom::{Angle, Point, Pose, Rect};

/// The places at which a cluster repeats: all whole multiples of two vectors.
///
/// ```
/// use nest_geom::{Point, Rect};
/// use nest_sqp::Lattice;
///
/// let lattice = Lattice::new([Point::new(2.0, 0.0), Point::new(21.0, 3.0)], false).reduced();
/// assert_eq!(lattice.area_per_cluster(), 6.0);
/// assert_eq!(lattice.steps_within(Rect::new(Point::new(-0.5, -0.5), Point::new(4.5, 3.5))).count(), 5);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Lattice {
    /// The first and second nesting vectors. They must not be parallel.
    pub vectors: [Point; 2],
    /// Whether each place also holds the cluster turned half round the origin.
    pub paired: bool,
}

/// One copy of a cluster in a [`Lattice`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// How often each vector is taken.
    pub steps: [i32; 2],
    /// Whether it is the turned one of a pair.
    pub turned: bool,
}

impl Site {
    /// The copy that lies `steps` away, turned or not.
    pub fn new(steps: [i32; 2], turned: bool) -> Self {
        Self { steps, turned }
    }

    pub(crate) fn sign(&self) -> f64 {
        if self.turned { -1.0 } else { 1.0 }
    }
}

impl Lattice {
    /// The lattice of two vectors, for single clusters or for pairs.
    pub fn new(vectors: [Point; 2], paired: bool) -> Self {
        Self { vectors, paired }
    }

    /// The share of the plane that one cluster takes up.
    pub fn area_per_cluster(&self) -> f64 {
        self.vectors[0].cross(self.vectors[1]).abs() / self.turns().len() as f64
    }

    /// The values that [`Site::turned`] takes.
    pub fn turns(&self) -> &'static [bool] {
        if self.paired { &[false, true] } else { &[false] }
    }

    /// The displacement after so many steps along each vector.
    #[inline]
    pub fn shift(&self, steps: [i32; 2]) -> Point {
        self.vectors[0] * f64::from(steps[0]) + self.vectors[1] * f64::from(steps[1])
    }

    /// What takes the cluster to a site.
    pub fn pose(&self, site: Site) -> Pose {
        Pose::new(self.shift(site.steps), Angle::degrees(if site.turned { 180.0 } else { 0.0 }))
    }

    /// The same places, from the two shortest vectors (Lagrange's reduction).
    pub fn reduced(self) -> Self {
        let [mut short, mut long] = self.vectors;
        loop {
            long -= short * (long.dot(short) / short.dot(short)).round();
            if long.length() < short.length() {
                (short, long) = (long, short);
            } else {
                return Self { vectors: [short, long], ..self };
            }
        }
    }

    /// All steps whose [shift](Self::shift) lies in `window`, row by row.
    pub fn steps_within(&self, window: Rect) -> impl Iterator<Item = [i32; 2]> + use<> {
        let [along, across] = self.vectors;
        let rows = window.corners().map(|corner| along.cross(corner) / along.cross(across));
        let first = rows.into_iter().fold(f64::INFINITY, f64::min);
        let last = rows.into_iter().fold(f64::MIN, f64::max);
        (first.ceil() as i32..=last.floor() as i32).flat_map(move |row| {
            let Rect { min, max } = window.shifted(across * -f64::from(row));
            let mut from = f64::NEG_INFINITY;
            let mut to = f64::INFINITY;
            for (step, low, high) in [(along.x, min.x, max.x), (along.y, min.y, max.y)] {
                if step != 0.0 {
                    let (enters, leaves) = if step > 0.0 { (low, high) } else { (high, low) };
                    from = from.max(enters / step);
                    to = to.min(leaves / step);
                } else if low > 0.0 || high < 0.0 {
                    from = from.max(1.0);
                    to = to.min(0.0);
                }
            }
            (from.ceil() as i32..(to.floor() as i32).saturating_add(1)).map(move |column| [column, row])
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn it_lists_the_places_in_a_window_whatever_its_vectors() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        for round in 0..200 {
            let mut point = || Point::new(rng.random_range(-4.0..4.0), rng.random_range(-4.0..4.0));
            let along = [point(), Point::new(1.5, 0.0), Point::new(0.0, -1.5)][round % 3];
            let (lattice, window) = (Lattice::new([along, point()], false), Rect::around([point() * 3.0, point()]));
            if lattice.area_per_cluster() > 2.0 {
                let all = (-60..=60).flat_map(|row| (-60..=60).map(move |column| [column, row]));
                let inside: Vec<_> = all.filter(|&steps| window.contains(lattice.shift(steps))).collect();
                assert_eq!(lattice.steps_within(window).collect::<Vec<_>>(), inside);
                assert_eq!(lattice.reduced().steps_within(window).count(), inside.len());
            }
        }
    }
}
