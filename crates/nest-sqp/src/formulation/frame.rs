//! The sheet round a [tiling](super::tiling): its variables are its centre's x and y, and its scale.

use nest_geom::{Point, Rect, convex_hull};

use super::Formulation;
use super::contact::{Owner, Slope, identify};
use super::tuning::MARGIN;
use crate::{Constraints, Gradients, Lattice, Site};

const AXES: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];

/// A vertex that is near a side of the frame.
struct Touch {
    site: Site,
    member: usize,
    vertex: Point,
    axis: usize,
    outward: f64,
}

pub(super) struct Frame {
    /// The only sites that can be outermost, whatever the vectors.
    corners: Vec<Site>,
    variable: usize,
    /// A step in a vector moves a far site many times as far, so each axis is measured in this many units.
    levers: [f64; 2],
    /// Half of each side, in its own measure, for each unit of the scale's variable.
    halves: [f64; 2],
    touches: Vec<Touch>,
}

impl Frame {
    /// The smallest frame in the proportions of `size` round `sites`. Adds its variables to the formulation's start.
    pub fn new(formulation: &mut Formulation<'_>, lattice: &Lattice, sites: &[Site], size: Point) -> Self {
        let mut corners = Vec::new();
        for turned in [false, true] {
            let alike = sites.iter().filter(|site| site.turned == turned);
            let steps: Vec<Point> = alike.map(|site| Point::from(site.steps.map(f64::from))).collect();
            corners.extend(convex_hull(&steps).iter().map(|steps| Site::new([steps.x as i32, steps.y as i32], turned)));
        }
        let cluster = Rect::around(formulation.members.iter().flat_map(|member| member.outline.hull.iter().copied()));
        let all = Rect::around(corners.iter().flat_map(|&site| cluster.corners().map(lattice.pose(site).transform())));
        let pitch = lattice.vectors[0].cross(lattice.vectors[1]).abs().sqrt();
        let unit = formulation.unit;
        let sides = AXES.map(|axis| size.dot(axis) / (2.0 * pitch));
        let levers = sides.map(|side| side.max(1.0));
        let variable = formulation.start.len();
        let scale = (all.size().x / size.x).max(all.size().y / size.y);
        formulation
            .start
            .extend([all.centre().x / levers[0], all.centre().y / levers[1], scale * pitch].map(|at| at / unit));
        Self { corners, variable, levers, halves: [0, 1].map(|axis| sides[axis] / levers[axis]), touches: Vec::new() }
    }

    pub fn scale_variable(&self) -> usize {
        self.variable + 2
    }

    pub fn measure(
        &mut self,
        formulation: &Formulation<'_>,
        lattice: &Lattice,
        x: &[f64],
        constraints: &mut Constraints,
    ) {
        self.touches.clear();
        for (wall, (axis, outward)) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)].into_iter().enumerate() {
            let limit = outward * x[self.variable + axis] + self.halves[axis] * x[self.scale_variable()];
            for &turned in lattice.turns() {
                let direction = AXES[axis] * if turned { -outward } else { outward };
                for (member, index, vertex) in leading_vertices(formulation, direction) {
                    for (corner, &site) in self.corners.iter().enumerate().filter(|(_, site)| site.turned == turned) {
                        let reach = vertex.dot(direction) + outward * lattice.shift(site.steps).dot(AXES[axis]);
                        let value = reach / (formulation.unit * self.levers[axis]) - limit;
                        if value > -MARGIN {
                            let id = identify([Owner::Moving(member), Owner::Wall(wall)], [index, corner]);
                            constraints.at_most_zero(id, value);
                            self.touches.push(Touch { site, member, vertex, axis, outward });
                        }
                    }
                }
            }
        }
    }

    /// Sets the gradients of its constraints, which follow the formulation's. `vectors` is the lattice's first variable.
    pub fn differentiate(&self, formulation: &Formulation<'_>, vectors: usize, gradients: &mut Gradients) {
        for (index, &Touch { site, member, vertex, axis, outward }) in self.touches.iter().enumerate() {
            let member = &formulation.members[member];
            let push = AXES[axis] * (outward / self.levers[axis]);
            let shift = push * site.sign();
            let by_pose =
                member.slopes(Slope { shift, turn: (vertex - member.outline.centre).cross(shift) }, formulation.unit);
            let by_frame = [(self.variable + axis, -outward), (self.scale_variable(), -self.halves[axis])];
            let slopes = by_pose.chain(by_vectors(vectors, site, push)).chain(by_frame);
            gradients.set(formulation.contacts.found.len() + index, slopes);
        }
    }
}

/// The vertices that are, or could soon be, the cluster's farthest along `direction`, by member and index.
fn leading_vertices(formulation: &Formulation<'_>, direction: Point) -> Vec<(usize, usize, Point)> {
    let mut leading = Vec::new();
    for (member, outline) in formulation.members.iter().map(|member| &member.outline).enumerate() {
        leading.extend(outline.leading(direction).map(|index| (member, index, outline.hull[index])));
    }
    let farthest = leading.iter().map(|(.., vertex)| vertex.dot(direction)).fold(f64::MIN, f64::max);
    leading.retain(|(.., vertex)| vertex.dot(direction) > farthest - formulation.contacts.margin);
    leading
}

/// The slopes by the two vectors, from the slope by a site's shift.
pub(super) fn by_vectors(variable: usize, site: Site, shift: Point) -> impl Iterator<Item = (usize, f64)> {
    let slopes = site.steps.map(|steps| shift * f64::from(steps));
    (variable..).zip([slopes[0].x, slopes[0].y, slopes[1].x, slopes[1].y]).filter(|slope| slope.1 != 0.0)
}
