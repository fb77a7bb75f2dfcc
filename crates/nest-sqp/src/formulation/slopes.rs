//! The three ways to the constraints' gradients. A slope is a variable's index and the derivative by it.

use super::Formulation;
use super::contact::{Contact, Owner};

/// About the root of the machine epsilon times a variable's size, which balances a forward difference's two errors.
const DIFFERENCE_STEP: f64 = 1e-7;
/// While differencing, the margin is this much wider, so that no contact drops out of it.
const WIDER: f64 = 1.01;

/// How the constraints' gradients are found. All three agree to about five digits.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GradientModel {
    /// From the vertex and the edge that give each depth.
    #[default]
    Analytic,
    /// The thesis's simplification model, equations 59 to 62: for each variable, only its own object is measured
    /// again, and only against objects whose boxes are near.
    Simplified,
    /// The thesis's original model, equation 51: for each variable, every pair of objects is measured again.
    FullDifferences,
}

impl Formulation<'_> {
    /// Calls `take` with each contact's index and slopes.
    pub(super) fn exact_slopes(&self, mut take: impl FnMut(usize, &[(usize, f64)])) {
        let mut slopes = Vec::with_capacity(6);
        for (index, contact) in self.contacts.found.iter().enumerate() {
            slopes.clear();
            for (side, owner) in contact.owners.into_iter().enumerate() {
                let Owner::Moving(member) = owner else { continue };
                let member = &self.members[member];
                slopes.extend(member.slopes(contact.slope(side, member.outline.centre), self.unit));
            }
            take(index, &slopes);
        }
    }

    /// Each contact's slopes by forward differences, or by backward ones where a vertex slips off its edge.
    pub(super) fn estimated_slopes(&mut self, x: &[f64]) -> Vec<Vec<(usize, f64)>> {
        let contacts = std::mem::take(&mut self.contacts.found);
        let margin = self.contacts.margin;
        self.contacts.margin = WIDER * margin;
        self.contacts.keeps_all = true;
        let mut slopes = vec![Vec::new(); contacts.len()];
        let mut moved = x.to_vec();
        for member in 0..self.members.len() {
            let involves = |contact: &Contact| contact.owners.contains(&Owner::Moving(member));
            let own: Vec<usize> = (0..contacts.len()).filter(|&index| involves(&contacts[index])).collect();
            for variable in self.members[member].variables() {
                let mut waiting = own.clone();
                for step in [DIFFERENCE_STEP, -DIFFERENCE_STEP] {
                    moved[variable] = x[variable] + step;
                    self.measure_again(member, &moved);
                    waiting.retain(|&index| {
                        let again = self.contacts.found.iter().find(|found| found.id == contacts[index].id);
                        let slope = again.map(|again| (again.depth - contacts[index].depth) / (step * self.unit));
                        slopes[index].extend(slope.map(|slope| (variable, slope)));
                        slope.is_none()
                    });
                    if waiting.is_empty() {
                        break;
                    }
                }
                moved[variable] = x[variable];
            }
            self.members[member].move_to(x, self.unit);
        }
        self.contacts.found = contacts;
        self.contacts.margin = margin;
        self.contacts.keeps_all = false;
        slopes
    }

    fn measure_again(&mut self, member: usize, x: &[f64]) {
        if self.model == GradientModel::FullDifferences {
            return self.measure_all(x);
        }
        self.members[member].move_to(x, self.unit);
        self.contacts.found.clear();
        self.measure(member, 0..self.members.len());
    }
}

#[cfg(test)]
mod tests {
    use nest_geom::{Angle, Point, Polygon, Pose};
    use nest_stock::{Job, Part, Rotation, Stock, StockId, Strip, Zone};
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::super::{Body, Goal, VirtualObjects};
    use super::*;

    #[test]
    fn the_three_models_agree() {
        let hook = Polygon::new([(0.0, 0.0), (3.0, 0.2), (2.8, 1.0), (1.0, 1.1), (1.2, 2.5), (0.1, 2.4)]).unwrap();
        let wedge = Polygon::new([(0.0, 0.0), (2.5, 0.3), (0.4, 1.5)]).unwrap();
        let flaw = Zone::new(wedge.scaled(2.0).shifted(Point::new(2.0, 2.0)), 0);
        let parts = vec![Part::new("hook", hook), Part::new("wedge", wedge).with_rotation(Rotation::none())];
        let strip = Strip::new(&Job::new("", parts, vec![Stock::roll(7.0).with_zone(flaw)]), &[StockId(0)]);
        let bodies: Vec<Body> = strip.shapes().iter().map(Body::new).collect();
        let mut fixed = VirtualObjects::new(&strip, 2.0);
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
        let mut compared = 0;
        for round in 0..40 {
            let goal = if round % 4 == 0 { Goal::Together } else { Goal::Left { width: 7.0, fixed: &mut fixed } };
            let mut formulation = Formulation::new(goal, 2.0, GradientModel::Analytic);
            for index in 0..8 {
                let at = Point::new(rng.random_range(0.0..9.0), rng.random_range(0.0..7.0));
                let pose = Pose::new(at, Angle::degrees(rng.random_range(0.0..360.0))).with_mirror(rng.random());
                formulation.add(&bodies[index % 2], None, pose);
            }
            let x = formulation.start.clone();
            formulation.measure_all(&x);
            let mut exact = Vec::new();
            formulation.exact_slopes(|_, slopes| exact.push(slopes.to_vec()));
            exact.iter_mut().for_each(|slopes| slopes.sort_by_key(|slope| slope.0));
            for model in [GradientModel::Simplified, GradientModel::FullDifferences] {
                formulation.model = model;
                for (exact, estimated) in exact.iter().zip(formulation.estimated_slopes(&x)) {
                    assert_eq!(exact.len(), estimated.len());
                    // A grazing edge has steep slopes, and a curvature to match.
                    let steepest = exact.iter().map(|slope| slope.1.abs()).fold(1.0, f64::max);
                    for (a, b) in exact.iter().zip(estimated) {
                        assert!(
                            a.0 == b.0 && (a.1 - b.1).abs() < 1e-5 * steepest * steepest,
                            "{model:?}: {a:?}, {b:?}"
                        );
                        compared += 1;
                    }
                }
            }
            let mut gradient = vec![0.0; x.len()];
            let cost = formulation.cost(Some(&mut gradient));
            for (variable, slope) in gradient.into_iter().enumerate() {
                let mut moved = x.clone();
                moved[variable] += DIFFERENCE_STEP;
                formulation.measure_all(&moved);
                assert!(((formulation.cost(None) - cost) / DIFFERENCE_STEP - slope).abs() < 1e-5);
            }
        }
        assert!(compared > 5_000, "only {compared} slopes");
    }
}
