//! What the problems share: objects whose poses are the variables, and the depths between them as constraints.

mod body;
mod contact;
mod cost;
mod frame;
mod member;
mod slopes;
mod tiling;
pub(crate) mod tuning;
mod virtual_objects;

use std::ops::RangeInclusive;

use nest_geom::Pose;

pub(crate) use self::body::{Body, Outline};
use self::contact::{Contacts, Owner};
use self::member::Member;
pub use self::slopes::GradientModel;
pub(crate) use self::tiling::Tiling;
use self::tuning::MARGIN;
pub(crate) use self::virtual_objects::VirtualObjects;
use crate::{Constraints, Effort, Gradients, Problem};

/// What to minimise.
pub(crate) enum Goal<'a> {
    /// Equation 44, on a strip.
    Left { width: f64, fixed: &'a mut VirtualObjects },
    /// Equation 41, in the open plane.
    Together,
}

pub(crate) struct Formulation<'a> {
    goal: Goal<'a>,
    unit: f64,
    model: GradientModel,
    members: Vec<Member<'a>>,
    start: Vec<f64>,
    contacts: Contacts,
    near: Vec<usize>,
    effort: Effort,
}

impl<'a> Formulation<'a> {
    pub fn new(goal: Goal<'a>, unit: f64, model: GradientModel) -> Self {
        let mut contacts = Contacts::default();
        contacts.margin = MARGIN * unit;
        Self {
            goal,
            unit,
            model,
            members: Vec::new(),
            start: Vec::new(),
            contacts,
            near: Vec::new(),
            effort: Effort::default(),
        }
    }

    pub fn add(&mut self, body: &'a Body, min_quality: Option<u32>, pose: Pose) {
        let variable = self.start.len();
        let lever = body.radius / self.unit;
        self.start.extend([pose.translation.x / self.unit, pose.translation.y / self.unit]);
        let play = body.rotation.play_at(pose.rotation);
        let turns = play.start() < play.end();
        if turns {
            self.start.push(pose.rotation.to_radians() * lever);
        }
        self.members.push(Member { body, min_quality, pose, outline: body.placed(&pose), variable, lever, turns });
    }

    /// The bounds of all variables at the start. Only angles have any: the ends of the range that each lies in.
    fn bounds(&self) -> Vec<RangeInclusive<f64>> {
        let mut bounds = vec![f64::NEG_INFINITY..=f64::INFINITY; self.start.len()];
        for member in self.members.iter().filter(|member| member.turns) {
            let (low, high) = member.body.rotation.play_at(member.pose.rotation).into_inner();
            bounds[member.variable + 2] = low.to_radians() * member.lever..=high.to_radians() * member.lever;
        }
        bounds
    }

    /// Runs the solver until no depth exceeds `tolerance`, and returns the members' poses.
    pub fn minimise(mut self, iterations: usize, tolerance: f64, stop: &dyn Fn() -> bool) -> (Vec<Pose>, Effort) {
        let sqp = match self.goal {
            Goal::Left { .. } => tuning::strip_solver(iterations, tolerance / self.unit),
            Goal::Together => tuning::solver(iterations, tolerance / self.unit),
        };
        let sqp = sqp.bounds(self.bounds());
        let start = std::mem::take(&mut self.start);
        // Only poses that are not finite are refused, and those stay as they are.
        if let Ok(solution) = sqp.minimise_until(&mut self, &start, stop) {
            for member in &mut self.members {
                member.move_to(&solution.x, self.unit);
            }
            self.effort.iterations = solution.iterations;
            self.effort.gradient_time = solution.gradient_time;
        }
        (self.members.iter().map(|member| member.pose).collect(), self.effort)
    }

    /// Adds the contacts of a member with the stock, the virtual objects, and the members in `others`.
    fn measure(&mut self, index: usize, others: std::ops::Range<usize>) {
        let Member { outline, min_quality, .. } = &self.members[index];
        let reach = outline.bounds.grown(self.contacts.margin);
        // Equations 59 and 60: objects whose boxes are apart are not measured.
        let skips = self.model != GradientModel::FullDifferences;
        for other in others {
            if other != index && (!skips || self.members[other].outline.bounds.meets(&reach)) {
                let pair = [index.min(other), index.max(other)];
                self.contacts.add_pair(pair.map(Owner::Moving), pair.map(|at| &self.members[at].outline));
            }
        }
        if let Goal::Left { width, fixed } = &mut self.goal {
            self.contacts.add_walls(index, outline, *width);
            fixed.find(&reach, *min_quality, &mut self.near);
            for &other in &self.near {
                self.contacts.add_pair([Owner::Moving(index), Owner::Fixed(other)], [outline, fixed.outline(other)]);
            }
        }
    }

    /// The figures of section 4.1, for one iteration.
    fn count_pairs(&mut self) {
        let count = self.members.len();
        self.effort.pairs += count * count.saturating_sub(1) / 2;
        for depth in self.contacts.depths_of_pairs() {
            self.effort.active_pairs += 1;
            self.effort.overlapping_pairs += usize::from(depth >= 0.0);
        }
    }

    fn cost(&self, gradient: Option<&mut [f64]>) -> f64 {
        match self.goal {
            Goal::Left { .. } => cost::left(&self.members, self.unit, gradient),
            Goal::Together => cost::together(&self.members, self.unit, gradient),
        }
    }

    fn measure_all(&mut self, x: &[f64]) {
        for member in &mut self.members {
            member.move_to(x, self.unit);
        }
        self.contacts.found.clear();
        for index in 0..self.members.len() {
            self.measure(index, 0..index);
        }
    }
}

impl Problem for Formulation<'_> {
    fn evaluate(&mut self, x: &[f64], constraints: &mut Constraints) -> f64 {
        self.measure_all(x);
        for contact in &self.contacts.found {
            constraints.at_most_zero(contact.id, contact.depth / self.unit);
        }
        self.cost(None)
    }

    fn differentiate(&mut self, x: &[f64], gradients: &mut Gradients) {
        self.count_pairs();
        self.cost(Some(gradients.cost_mut()));
        match self.model {
            GradientModel::Analytic => {
                self.exact_slopes(|contact, slopes| gradients.set(contact, slopes.iter().copied()))
            }
            _ => self
                .estimated_slopes(x)
                .into_iter()
                .enumerate()
                .for_each(|(contact, slopes)| gradients.set(contact, slopes)),
        }
    }
}
