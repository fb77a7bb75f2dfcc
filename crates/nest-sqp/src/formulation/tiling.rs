//! A cluster and its lattice as one problem. The thesis shapes first the one and then the other.
//!
//! The variables are the poses, the two vectors, and those of the [`Frame`] if there is one.

use nest_geom::{DepthGauge, Point, Pose, Rect, ring};

use super::contact::{Owner, Slope};
use super::frame::{Frame, by_vectors};
use super::member::Member;
use super::tuning::{self, PULL, TILING_ITERATIONS, TILING_STEP_TOLERANCE};
use super::{Formulation, Outline};
use crate::{Constraints, Gradients, Lattice, Problem, Site};

/// A member's copy at some site.
#[derive(Clone, Copy)]
struct Image {
    member: usize,
    site: Site,
}

pub(crate) struct Tiling<'a> {
    formulation: Formulation<'a>,
    lattice: Lattice,
    frame: Option<Frame>,
    /// The index of the first vector's x.
    variable: usize,
    /// A lattice that gives a cluster less room than this has collapsed, and has too many overlaps to list.
    least_area: f64,
    /// For each contact, the copy that takes part in it.
    images: Vec<Image>,
}

impl<'a> Tiling<'a> {
    pub fn new(mut formulation: Formulation<'a>, lattice: Lattice) -> Self {
        let variable = formulation.start.len();
        let unit = formulation.unit;
        formulation.start.extend(lattice.vectors.iter().flat_map(|vector| [vector.x / unit, vector.y / unit]));
        let least_area =
            formulation.members.iter().map(|member| ring::signed_area(&member.outline.ring)).sum::<f64>() / 2.0;
        Self { formulation, lattice, frame: None, variable, least_area, images: Vec::new() }
    }

    /// Minimises the size of a rectangle, in the proportions of `size`, round `sites`, and not the lattice's area.
    pub fn framed(mut self, sites: &[Site], size: Point) -> Self {
        self.frame = Some(Frame::new(&mut self.formulation, &self.lattice, sites, size));
        self
    }

    /// Runs the solver. No depth in the result exceeds `tolerance`. There is none if the lattice starts collapsed.
    pub fn minimise(mut self, tolerance: f64, stop: &dyn Fn() -> bool) -> Option<(Vec<Pose>, Lattice)> {
        let sqp = tuning::solver(TILING_ITERATIONS, tolerance / self.formulation.unit);
        let sqp = sqp.step_tolerance(TILING_STEP_TOLERANCE).bounds(self.formulation.bounds());
        let start = std::mem::take(&mut self.formulation.start);
        let solution = sqp.minimise_until(&mut self, &start, stop).ok()?;
        self.move_to(&solution.x);
        // Scaling all positions keeps the direction of every depth.
        let mut gauge = DepthGauge::default();
        let mut scale = 1.0_f64;
        each_pair(&self.formulation.members, &self.lattice, 0.0, |_, _, [first, second]| {
            let direction = DepthGauge::direction(first.centre, second.centre);
            let excess = gauge.max_depth(&first.ring, &second.ring, direction, tolerance) - tolerance;
            scale = scale.max(1.0 + excess / first.centre.distance(second.centre));
        });
        let scaled = |pose: Pose| Pose { translation: pose.translation * scale, ..pose };
        let poses = self.formulation.members.iter().map(|member| scaled(member.pose)).collect();
        let lattice = Lattice::new(self.lattice.vectors.map(|vector| vector * scale), self.lattice.paired);
        scale.is_finite().then_some((poses, lattice))
    }

    fn move_to(&mut self, x: &[f64]) {
        let unit = self.formulation.unit;
        for member in &mut self.formulation.members {
            member.move_to(x, unit);
        }
        self.lattice.vectors = [self.variable, self.variable + 2].map(|at| Point::new(x[at], x[at + 1]) * unit);
    }

    /// The cost is this times the logarithm of an area, which pulls alike on large and small clusters.
    fn weight(&self) -> f64 {
        PULL * self.formulation.members.len() as f64
    }
}

/// Visits each two parts of the endless pattern whose boxes are within `margin`, once for all their repetitions.
fn each_pair(
    members: &[Member<'_>],
    lattice: &Lattice,
    margin: f64,
    mut visit: impl FnMut(usize, Image, [&Outline; 2]),
) {
    let mut copy = Outline::fixed(Vec::new(), Point::ZERO);
    for (member, moved) in members.iter().map(|member| &member.outline).enumerate() {
        for &turned in lattice.turns() {
            let bounds = if turned { Rect::new(-moved.bounds.max, -moved.bounds.min) } else { moved.bounds };
            for (first, home) in members[..=member].iter().map(|member| &member.outline).enumerate() {
                let window = Rect::new(home.bounds.min - bounds.max, home.bounds.max - bounds.min).grown(margin);
                for steps in lattice.steps_within(window).filter(|&steps| turned || first < member || steps > [0, 0]) {
                    let site = Site::new(steps, turned);
                    let shift = lattice.shift(steps);
                    copy.ring.clear();
                    copy.ring.extend(moved.ring.iter().map(|&point| point * site.sign() + shift));
                    copy.centre = moved.centre * site.sign() + shift;
                    visit(first, Image { member, site }, [home, &copy]);
                }
            }
        }
    }
}

impl Problem for Tiling<'_> {
    fn evaluate(&mut self, x: &[f64], constraints: &mut Constraints) -> f64 {
        self.move_to(x);
        if self.lattice.area_per_cluster() < self.least_area {
            return f64::INFINITY;
        }
        let weight = self.weight();
        let Formulation { members, contacts, unit, .. } = &mut self.formulation;
        contacts.found.clear();
        self.images.clear();
        each_pair(members, &self.lattice, contacts.margin, |first, image, outlines| {
            let [column, row] = image.site.steps.map(|steps| usize::from(steps as u8));
            let code = (column << 9 | row << 1 | usize::from(image.site.turned)) * members.len() + image.member;
            contacts.add_pair([Owner::Moving(first), Owner::Fixed(code)], outlines);
            self.images.resize(contacts.found.len(), image);
        });
        for contact in &contacts.found {
            constraints.at_most_zero(contact.id, contact.depth / *unit);
        }
        match &mut self.frame {
            Some(frame) => {
                frame.measure(&self.formulation, &self.lattice, x, constraints);
                2.0 * weight * x[frame.scale_variable()].ln()
            }
            None => weight * (self.lattice.area_per_cluster() / self.least_area).ln(),
        }
    }

    fn differentiate(&mut self, x: &[f64], gradients: &mut Gradients) {
        let Formulation { members, contacts, unit, .. } = &self.formulation;
        let mut slopes = Vec::new();
        for (index, (contact, image)) in contacts.found.iter().zip(&self.images).enumerate() {
            for (side, owner) in contact.owners.into_iter().enumerate() {
                let (member, site) = match owner {
                    Owner::Moving(member) => (&members[member], Site::new([0, 0], false)),
                    _ => (&members[image.member], image.site),
                };
                let centre = member.outline.centre * site.sign() + self.lattice.shift(site.steps);
                let Slope { shift, turn } = contact.slope(side, centre);
                slopes.extend(member.slopes(Slope { shift: shift * site.sign(), turn }, *unit));
                slopes.extend(by_vectors(self.variable, site, shift));
            }
            gradients.set(index, slopes.drain(..));
        }
        if let Some(frame) = &self.frame {
            frame.differentiate(&self.formulation, self.variable, gradients);
            gradients.cost_mut()[frame.scale_variable()] = 2.0 * self.weight() / x[frame.scale_variable()];
        } else {
            let [first, second] = self.lattice.vectors.map(|vector| vector / *unit);
            let slopes =
                [second.y, -second.x, -first.y, first.x].map(|slope| self.weight() * slope / first.cross(second));
            gradients.cost_mut()[self.variable..].copy_from_slice(&slopes);
        }
    }
}
