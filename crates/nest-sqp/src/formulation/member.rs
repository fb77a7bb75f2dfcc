//! One moving object of a formulation, and its variables.

use nest_geom::{Angle, Point, Pose};

use super::body::{Body, Outline};
use super::contact::Slope;

pub(super) struct Member<'a> {
    pub body: &'a Body,
    pub min_quality: Option<u32>,
    pub pose: Pose,
    pub outline: Outline,
    /// The index of its x. Its y follows, and then its angle if it turns.
    pub variable: usize,
    /// What its angle's variable is per radian, so that a step in it moves the outline as far as one in x does.
    pub lever: f64,
    /// Whether its angle is a variable.
    pub turns: bool,
}

impl Member<'_> {
    pub fn variables(&self) -> std::ops::Range<usize> {
        self.variable..self.variable + 2 + usize::from(self.turns)
    }

    /// The derivatives of a constraint, which is a depth in units, by its variables.
    pub fn slopes(&self, Slope { shift, turn }: Slope, unit: f64) -> impl Iterator<Item = (usize, f64)> + use<> {
        self.variables().zip([shift.x, shift.y, turn / (self.lever * unit)])
    }

    pub fn move_to(&mut self, x: &[f64], unit: f64) {
        self.pose.translation = Point::new(x[self.variable], x[self.variable + 1]) * unit;
        if self.turns {
            self.pose.rotation = Angle::radians(x[self.variable + 2] / self.lever);
        }
        self.body.place(&self.pose, &mut self.outline);
    }
}
