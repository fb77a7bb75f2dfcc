use nest_geom::{Point, Pose, Rect};

use super::contacts::Contacts;
use super::{Body, Freedom};

/// Pieces this many trust radii apart seldom meet within a step, and the next step mends it if they do.
const REACH: f64 = 2.5;
/// All bodies together are drawn to the start with this share of the force on the end, which unjams the slack ones.
const GRAVITY: f64 = 0.02;
/// A step that gains less than this share of the radius ends the descent.
const STALL: f64 = 0.03;
/// Steps that only remove what overlap turning has left, each with a smaller radius.
const SETTLING_STEPS: usize = 4;

/// Presses bodies towards the start of a room by moving its end, the side of greatest x.
pub struct Press<'a> {
    radius: f64,
    tolerance: f64,
    steps: usize,
    goal: f64,
    ignores: &'a dyn Fn(usize, usize) -> bool,
    stop: &'a dyn Fn() -> bool,
}

/// Bodies that do not overlap.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Pressed {
    /// Each body's pose.
    pub poses: Vec<Pose>,
    /// Where the room now ends.
    pub end: f64,
}

impl<'a> Press<'a> {
    /// A press whose steps move no body by more than `radius`, and that leaves no overlap deeper than `tolerance`.
    pub fn new(radius: f64, tolerance: f64) -> Self {
        Self { radius, tolerance, steps: 50, goal: f64::INFINITY, ignores: &|_, _| false, stop: &|| false }
    }

    /// Limits the steps of the descent. A few more may follow to settle turned bodies.
    pub fn steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// Gives up early when the room's end does not look like getting below `goal`.
    pub fn goal(self, goal: f64) -> Self {
        Self { goal, ..self }
    }

    /// Lets two bodies overlap if `ignores` holds for their indices.
    pub fn ignoring(self, ignores: &'a dyn Fn(usize, usize) -> bool) -> Self {
        Self { ignores, ..self }
    }

    /// Ends early, with the best so far, once `stop` holds.
    pub fn until(self, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop, ..self }
    }

    /// The shortest state without overlap that it finds. The bodies may start slightly overlapping, and the room may grow.
    pub fn run(&self, mut bodies: Vec<Body<'_>>, mut room: Rect) -> Option<Pressed> {
        let axes = if bodies.iter().any(|body| body.freedom == Freedom::Turns) { 3 } else { 2 };
        let mut best = None::<Pressed>;
        let mut radius = self.radius;
        let mut gain = f64::INFINITY;
        let mut settling = 0;
        let mut last_depth = f64::INFINITY;
        for step in 0.. {
            let descending = settling == 0 && step < self.steps && gain.abs() > STALL * radius;
            if !descending {
                settling += 1;
                radius /= 4.0;
            }
            let linearised = Contacts::new(&bodies).linearise(&room, REACH * radius, self.ignores, self.stop);
            let Some((programme, depth)) = linearised else { break };
            let valid = depth <= self.tolerance;
            if valid && best.as_ref().is_none_or(|best| room.max.x < best.end) {
                best = Some(Pressed { poses: bodies.iter().map(|body| body.pose).collect(), end: room.max.x });
            }
            let jammed = step >= 2 && depth > 0.7 * last_depth && (depth > 0.2 * self.radius || axes == 2) && !valid;
            let hopeless = step >= 1 && room.max.x - 3.0 * gain.max(0.1 * radius) > self.goal;
            if (valid && !descending) || settling > SETTLING_STEPS || jammed || hopeless {
                break;
            }
            let loose = programme.blocks() - 1;
            let mut cost = vec![[GRAVITY / loose.max(1) as f64, 0.0, 0.0]; loose];
            cost.push([1.0, 0.0, 0.0]);
            let Some(moves) = programme.solve(&cost, axes, radius, self.tolerance, self.stop) else { break };
            gain = -moves[loose][0];
            last_depth = if valid { f64::INFINITY } else { depth };
            room.max.x -= gain;
            apply(&mut bodies, &moves);
        }
        best
    }
}

fn apply(bodies: &mut [Body<'_>], moves: &[[f64; 3]]) {
    for (body, &[x, y, arc]) in bodies.iter_mut().filter(|body| body.is_loose()).zip(moves) {
        body.pose.translation += Point::new(x, y);
        if body.freedom == Freedom::Turns {
            body.turn(arc);
        }
    }
    for body in bodies.iter_mut().filter(|body| body.freedom == Freedom::WithEnd) {
        body.pose.translation.x += moves[moves.len() - 1][0];
    }
}
