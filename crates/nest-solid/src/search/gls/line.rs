//! The translation of least cost along a line.

use super::cubic::Cubic;
use super::profile::Stretch;

/// What overlap with one body costs.
#[derive(Debug, Clone, Copy)]
pub struct OverlapPrice {
    pub weight: f64,
    /// Any overlap counts this much more volume.
    pub lambda: f64,
    /// Less volume than this is none.
    pub noise: f64,
}

impl OverlapPrice {
    pub fn cost(&self, volume: f64) -> f64 {
        if volume > self.noise { self.weight * (volume + self.lambda) } else { 0.0 }
    }
}

/// A body that the line passes through.
pub struct Passed {
    pub price: OverlapPrice,
    pub profile: Vec<Stretch>,
}

#[derive(Debug, Clone, Copy)]
pub struct Translation {
    pub shift: f64,
    pub cost: f64,
}

/// The least cost from `low` to `high`. Among equals it takes the middle of the longest stretch.
pub fn best_translation(passed: &[Passed], [low, high]: [f64; 2]) -> Translation {
    let starts = passed.iter().flat_map(|body| &body.profile).map(|stretch| stretch.start);
    let mut breaks: Vec<f64> = starts.filter(|&at| low < at && at < high).chain([low, high]).collect();
    breaks.sort_unstable_by(f64::total_cmp);
    let mut best = Translation { shift: 0.0, cost: f64::INFINITY };
    let mut longest = 0.0;
    let mut begun = vec![0; passed.len()];
    let mut active = Vec::new();
    for (&start, &end) in breaks.iter().zip(&breaks[1..]) {
        active.clear();
        for (body, begun) in passed.iter().zip(&mut begun) {
            *begun += body.profile[*begun..].iter().take_while(|stretch| stretch.start <= start).count();
            if (1..body.profile.len()).contains(begun) {
                let stretch = body.profile[*begun - 1];
                active.push((body.price, stretch.volume.from(start - stretch.start)));
            }
        }
        let length = end - start;
        let sum = active.iter().fold(Cubic::default(), |sum, &(price, volume)| sum + volume * price.weight);
        let dip = sum.dip().filter(|dip| (0.0..length).contains(dip));
        for (along, room) in
            [(length / 2.0, length), (0.0, 0.0), (length, 0.0)].into_iter().chain(dip.map(|it| (it, 0.0)))
        {
            let cost: f64 = active.iter().map(|(price, volume)| price.cost(volume.at(along))).sum();
            if cost < best.cost || (cost == best.cost && room > longest) {
                best = Translation { shift: start + along, cost };
                longest = room;
            }
        }
    }
    best
}
