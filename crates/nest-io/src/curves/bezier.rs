use nest_geom::Point;

/// A control point in homogeneous coordinates.
#[derive(Clone, Copy)]
struct Weighted {
    scaled: Point,
    weight: f64,
}

impl Weighted {
    fn towards(self, other: Self, share: f64) -> Self {
        let rest = 1.0 - share;
        Self { scaled: self.scaled * rest + other.scaled * share, weight: self.weight * rest + other.weight * share }
    }

    fn point(self) -> Point {
        self.scaled / self.weight
    }
}

/// A rational Bézier curve. Its weights are positive, so it lies in the convex hull of its control points.
#[derive(Clone)]
pub(crate) struct Bezier(Vec<Weighted>);

impl Bezier {
    /// The pieces of a valid spline between its distinct knots. The ends need not be clamped.
    pub fn spans(points: &[Point], weights: &[f64], knots: &[f64]) -> impl DoubleEndedIterator<Item = Self> {
        let degree = knots.len() - points.len() - 1;
        let control = move |index: usize| {
            let weight = weights.get(index).copied().unwrap_or(1.0);
            Weighted { scaled: points[index] * weight, weight }
        };
        // De Boor's algorithm with a parameter of its own on each level gives the spline's blossom.
        let blossom = move |span: usize, at_end: usize| {
            let mut level: Vec<Weighted> = (span - degree..=span).map(control).collect();
            for round in 1..=degree {
                let at = knots[span + usize::from(round <= at_end)];
                for index in (round..=degree).rev() {
                    let low = knots[span - degree + index];
                    let high = knots[span + index + 1 - round];
                    level[index] = level[index - 1].towards(level[index], (at - low) / (high - low));
                }
            }
            level[degree]
        };
        let spans = (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]);
        spans.map(move |span| Self((0..=degree).map(|at_end| blossom(span, at_end)).collect()))
    }

    pub fn start(&self) -> Point {
        self.0[0].point()
    }

    pub fn end(&self) -> Point {
        self.0[self.0.len() - 1].point()
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.0.iter().map(|control| control.point())
    }

    pub fn is_rational(&self) -> bool {
        self.0.iter().any(|control| (control.weight / self.0[0].weight - 1.0).abs() > 1e-12)
    }

    /// De Casteljau's split at the middle parameter.
    pub fn halves(&self) -> [Self; 2] {
        let mut first = vec![self.0[0]];
        let mut second = self.0.clone();
        for left in (1..second.len()).rev() {
            for index in 0..left {
                second[index] = second[index].towards(second[index + 1], 0.5);
            }
            first.push(second[0]);
        }
        [Self(first), Self(second)]
    }

    /// The control points of the plain cubic that has the same ends and the same velocities there.
    pub fn nearest_cubic(&self) -> [Point; 4] {
        let degree = self.0.len() - 1;
        let handle = |end: Weighted, next: Weighted| {
            end.point() + (next.point() - end.point()) * (degree as f64 * next.weight / end.weight / 3.0)
        };
        [self.start(), handle(self.0[0], self.0[1]), handle(self.0[degree], self.0[degree - 1]), self.end()]
    }
}
