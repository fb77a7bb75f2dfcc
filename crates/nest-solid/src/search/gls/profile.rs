//! The overlap volume of two solids as a function of one's translation: a cubic between each two breakpoints.

use super::cubic::Cubic;

/// The signed volume of the region between two triangles that have the same shadow, as one passes through the other.
#[derive(Debug, Clone, Copy)]
pub struct Ramp {
    /// The shadow's area, negative if the faces look the same way.
    area: f64,
    /// When the three pairs of corners meet, in order.
    breaks: [f64; 3],
}

impl Ramp {
    pub fn new(area: f64, mut breaks: [f64; 3]) -> Self {
        breaks.sort_unstable_by(f64::total_cmp);
        Self { area, breaks }
    }

    pub fn at(&self, shift: f64) -> f64 {
        let passed = self.breaks.iter().filter(|&&at| at < shift).count();
        passed.checked_sub(1).map_or(0.0, |phase| self.phase(phase).at(shift - self.breaks[phase]))
    }

    /// The volume from a breakpoint on: a growing tetrahedron, a prism with a shrinking one, and a prism.
    fn phase(&self, phase: usize) -> Cubic {
        let [first, second, third] = self.breaks;
        let prism = Cubic([self.breaks[phase] - (first + second + third) / 3.0, 1.0, 0.0, 0.0]);
        let tetrahedron = |span: f64| Cubic([0.0, 0.0, 0.0, 1.0 / (3.0 * span * (third - first))]);
        let volume = match phase {
            0 => tetrahedron(second - first),
            1 => prism + tetrahedron(second - third).from(second - third),
            _ => prism,
        };
        volume * self.area
    }
}

/// A cubic that holds from `start` to the next stretch's start, with its origin at `start`.
#[derive(Debug, Clone, Copy)]
pub struct Stretch {
    pub start: f64,
    pub volume: Cubic,
}

/// The sum of the ramps of two closed solids. It is zero before the first stretch, and in the last.
///
/// Phases shorter than `steep` are added stretch by stretch, as their rounding errors would stay in a running sum.
pub fn profile(ramps: &[Ramp], steep: f64) -> Vec<Stretch> {
    let mut breaks: Vec<(f64, usize)> = ramps.iter().flat_map(|ramp| ramp.breaks).zip(0..).collect();
    breaks.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut stretches = Vec::<Stretch>::new();
    let mut stretch_of = vec![0; breaks.len()];
    for (start, index) in breaks {
        if stretches.last().is_none_or(|last| start - last.start > 1e-11 * steep) {
            stretches.push(Stretch { start, volume: Cubic::default() });
        }
        stretch_of[index] = stretches.len() - 1;
    }
    let mut changes = vec![Cubic::default(); stretches.len()];
    for (ramp, own) in ramps.iter().zip(stretch_of.chunks(3)) {
        for phase in (0..3).filter(|&phase| phase == 2 || own[phase] < own[phase + 1]) {
            let volume = ramp.phase(phase);
            let from = |stretch: &Stretch| volume.from(stretch.start - ramp.breaks[phase]);
            if phase < 2 && ramp.breaks[phase + 1] - ramp.breaks[phase] < steep {
                for it in stretches[own[phase]..own[phase + 1]].iter_mut() {
                    it.volume = it.volume + from(it);
                }
                continue;
            }
            changes[own[phase]] = changes[own[phase]] + from(&stretches[own[phase]]);
            if let Some(&end) = own.get(phase + 1) {
                changes[end] = changes[end] + from(&stretches[end]) * -1.0;
            }
        }
    }
    let mut running = Cubic::default();
    let mut origin = 0.0;
    for (stretch, change) in stretches.iter_mut().zip(changes) {
        running = running.from(stretch.start - origin) + change;
        origin = stretch.start;
        stretch.volume = stretch.volume + running;
    }
    if let Some(last) = stretches.last_mut() {
        last.volume = Cubic::default();
    }
    stretches
}
