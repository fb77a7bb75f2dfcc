//! The shortest step that meets as many demands as can be met, taken in their order.

use crate::geometry::Vector3;

/// Asks for a step of at least `least` along `normal`.
#[derive(Debug, Clone, Copy)]
pub struct Demand {
    pub normal: Vector3,
    pub least: f64,
}

impl Demand {
    fn shortfall(&self, step: Vector3) -> f64 {
        self.least - self.normal.dot(&step)
    }
}

/// Seidel's incremental method: if the step so far fails a new demand, the next step lies on its plane.
#[derive(Default)]
pub struct Escape {
    pub step: Vector3,
    granted: Vec<Demand>,
    longest: f64,
    slack: f64,
}

impl Escape {
    /// Starts again. Steps may be `longest`, and fall short by `slack`.
    pub fn reset(&mut self, longest: f64, slack: f64) {
        self.granted.clear();
        self.step = Vector3::zeros();
        self.longest = longest;
        self.slack = slack;
    }

    /// Grants a demand if the earlier ones allow it, or else half of what it lacks. Returns whether the step changed.
    pub fn ask(&mut self, demand: Demand) -> bool {
        let shortfall = demand.shortfall(self.step);
        if shortfall <= self.slack {
            self.granted.push(demand);
            return false;
        }
        for demand in [demand, Demand { least: demand.least - shortfall / 2.0, ..demand }] {
            if let Some(step) = self.on_plane(demand).filter(|step| step.norm() <= self.longest) {
                self.step = step;
                self.granted.push(demand);
                return true;
            }
        }
        false
    }

    fn on_plane(&self, plane: Demand) -> Option<Vector3> {
        let mut step = plane.normal * plane.least;
        for (rank, other) in self.granted.iter().enumerate() {
            if other.shortfall(step) > self.slack {
                step = self.on_line(plane, *other, &self.granted[..rank])?;
            }
        }
        Some(step)
    }

    fn on_line(&self, first: Demand, second: Demand, earlier: &[Demand]) -> Option<Vector3> {
        let along = Some(first.normal.cross(&second.normal)).filter(|along| along.norm_squared() > 1e-12)?;
        let nearest = (second.normal * first.least - first.normal * second.least).cross(&along) / along.norm_squared();
        let along = along.normalize();
        let mut low = -self.longest;
        let mut high = self.longest;
        for demand in earlier {
            let lack = demand.shortfall(nearest) - self.slack / 2.0;
            let rate = demand.normal.dot(&along);
            if rate > 0.0 {
                low = low.max(lack / rate);
            } else if rate < 0.0 {
                high = high.min(lack / rate);
            } else if lack > 0.0 {
                return None;
            }
        }
        (low <= high).then(|| nearest + along * 0.0_f64.clamp(low, high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_corner_and_refuses_what_contradicts_it() {
        let mut escape = Escape::default();
        escape.reset(10.0, 1e-12);
        let slope = Vector3::new(-1.0, 0.0, 1.0).normalize();
        for (normal, least) in [(Vector3::x(), 1.0), (Vector3::y(), 2.0), (slope, 0.0)] {
            assert!(escape.ask(Demand { normal, least }));
        }
        assert!(!escape.ask(Demand { normal: -Vector3::y(), least: 0.0 }));
        assert!(escape.step.metric_distance(&Vector3::new(1.0, 2.0, 1.0)) < 1e-9);
    }
}
