//! Abundance-like data from normal variables (Deveau, Gégout-Petit & Karmann 2018, §5.1).

use crate::numeric::random::Random;

/// The share of the variables up to each band, its range of means, and its ratio of spread to mean.
const BANDS: [(f64, f64, f64, f64); 4] = [
    (0.5, 1.0, 5.0, 0.55),
    (0.75, 6.0, 10.0, 0.45),
    (0.9, 11.0, 50.0, 0.25),
    (1.0, 51.0, 100.0, 0.15),
];

/// A variable's mean and standard deviation before its zeros are added.
#[derive(Clone, Copy)]
pub struct Abundance(f64, f64);

pub fn abundances(nodes: usize, random: &mut Random) -> Vec<Abundance> {
    let one = |node: usize| {
        let place = (node as f64 + 0.5) / nodes as f64;
        let (_, low, high, ratio) = BANDS[BANDS.partition_point(|band| band.0 < place)];
        let mean = low + (high - low) * random.uniform();
        Abundance(mean, ratio * mean)
    };
    let mut all: Vec<Abundance> = (0..nodes).map(one).collect();
    random.choose(&mut all, nodes);
    all
}

impl Abundance {
    /// A value x is seen with log odds log(0.01) + 3x, and is otherwise zero.
    pub fn observe(self, standard: f64, random: &mut Random) -> f64 {
        let value = self.0 + self.1 * standard;
        let seen = random.uniform() * (1.0 + 100.0 * libm::exp(-3.0 * value)) < 1.0;
        if seen { value } else { 0.0 }
    }
}
