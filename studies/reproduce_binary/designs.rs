//! The true networks of Viallon et al., §3.2. The paper gives recipes but not its matrices, so
//! every run draws a matrix of its own.

use edgewise::simulate::{Ising, Sampler, Simulation};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

struct Random(ChaCha8Rng);

impl Random {
    fn new(run: u32) -> Self {
        Self(ChaCha8Rng::seed_from_u64(run.into()))
    }

    fn uniform(&mut self) -> f64 {
        (f64::from(self.0.next_u32()) + 0.5) / 4_294_967_296.0
    }

    /// A normal variate, or zero if it is smaller than `cut`.
    fn large_normal(&mut self, spread: f64, cut: f64) -> f64 {
        let radius = (-2.0 * libm::log(self.uniform())).sqrt();
        let value = spread * radius * libm::cos(std::f64::consts::TAU * self.uniform());
        if value.abs() > cut { value } else { 0.0 }
    }
}

fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(move |a| (a + 1..nodes).map(move |b| (a, b)))
}

fn sample(
    thresholds: Vec<f64>,
    edges: Vec<(usize, usize, f64)>,
    rows: usize,
    run: u32,
) -> Simulation {
    let model = Ising::new(thresholds, edges).expect("the design is valid");
    model.sample(rows, Sampler::Auto, run).expect("the design is small")
}

/// Θ⁽¹⁾ to Θ⁽⁴⁾: ten variables, defined in ±1 coding.
pub fn small(design: usize, rows: usize, run: u32) -> Simulation {
    let mut random = Random::new(run);
    let (spread, cut, count) = if design == 4 { (0.3, 0.2, 19) } else { (0.05, 0.06, 10) };
    let mut edges = Vec::new();
    while edges.len() != count {
        edges = pairs(10).map(|(a, b)| (a, b, random.large_normal(spread, cut))).collect();
        edges.retain(|edge| edge.2 != 0.0);
    }
    let field = |node: u32| match design {
        1 => random.large_normal(spread, cut),
        4 => -1.8 * f64::from(9 - node) / 9.0,
        _ => -1.3 * f64::from(9 - node) / 9.0,
    };
    let mut thresholds: Vec<f64> = (0..10).map(field).map(|field| 2.0 * field).collect();
    for (a, b, weight) in &mut edges {
        let coupling = match design {
            2 => 0.2_f64.copysign(*weight),
            3 => 0.4_f64.copysign(*weight),
            _ => *weight,
        };
        thresholds[*a] -= 2.0 * coupling;
        thresholds[*b] -= 2.0 * coupling;
        *weight = 4.0 * coupling;
    }
    sample(thresholds, edges, rows, run)
}

/// Θ⁽⁵⁾: fifty variables, in 0/1 coding.
pub fn large(rows: usize, run: u32) -> Simulation {
    let mut random = Random::new(run);
    let weight = |(a, b)| match random.uniform() {
        ..0.9 => (a, b, 0.0),
        ..0.95 => (a, b, libm::log(1.5)),
        _ => (a, b, libm::log(2.0)),
    };
    let chances = (0..50).map(|node| 0.1 + 0.1 * f64::from(node) / 49.0);
    let thresholds = chances.map(|chance| libm::log(chance / (1.0 - chance))).collect();
    sample(thresholds, pairs(50).map(weight).collect(), rows, run)
}
