//! Simulated groups whose network is a chain of six variables, whatever their levels and sizes.

use serde_json::{Value, json};

use crate::dice::Dice;

const NODES: usize = 6;
/// The correlation of neighbours, and their log odds ratio in the Ising model.
const LINK: f64 = 0.55;
const COUPLING: f64 = 1.5;
/// The correlation between a person's occasions.
const TRAIT: f64 = 0.7;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Data {
    Continuous,
    /// The continuous values, cut into five levels.
    Likert,
    /// The same, cut in two. A shift then changes the log odds ratios a little.
    Cut,
    /// Yes/no answers with the same log odds ratios at any level.
    Ising,
    /// Continuous values whose noise has tails like those of α = 1.5.
    Heavy,
}

/// A group's rows, its shift in standard deviations, and its spread.
pub type Group = (usize, f64, f64);

#[derive(Clone, Copy)]
pub struct Cohorts<'a> {
    pub data: Data,
    pub groups: &'a [Group],
    /// Whether every group has the same people.
    pub paired: bool,
    /// Whether the last group lacks the edge between V3 and V4.
    pub differs: bool,
}

fn normal_chain(noise: &[f64], links: &[f64]) -> Vec<f64> {
    let next = |last: &mut f64, (noise, link): (&f64, &f64)| {
        *last = LINK * link * *last + (1.0 - LINK * LINK * link).sqrt() * noise;
        Some(*last)
    };
    noise.iter().zip(links).scan(0.0, next).collect()
}

/// A shift of 1.5 takes the share of yes from about 30% to about 85%, as it does for cut values.
fn ising_chain(noise: &[f64], links: &[f64], shift: f64) -> Vec<f64> {
    let link = |node: usize| links.get(node).map_or(0.0, |link| COUPLING * link);
    let field = |node: usize| 0.95 * shift - 0.45 - 0.5 * (link(node) + link(node + 1));
    // Each variable's log odds with the later ones summed out, when the one before it is 0.
    let mut odds = [0.0; NODES + 1];
    for node in (0..NODES).rev() {
        let summed = |extra: f64| libm::log1p(libm::exp(odds[node + 1] + extra));
        odds[node] = field(node) + summed(link(node + 1)) - summed(0.0);
    }
    let next = |last: &mut f64, node: usize| {
        let chance = 1.0 / (1.0 + libm::exp(-odds[node] - link(node) * *last));
        *last = f64::from(0.5 * libm::erfc(noise[node] / std::f64::consts::SQRT_2) < chance);
        Some(*last)
    };
    (0..NODES).scan(0.0, next).collect()
}

impl Cohorts<'_> {
    fn stretch(&self, dice: &mut Dice) -> f64 {
        if self.data == Data::Heavy { libm::pow(dice.uniform(), -1.0 / 1.5) } else { 1.0 }
    }

    /// The groups are `a`, `b` and so on in the column `g`, and paired ones have a column `id`.
    pub fn csv(&self, seed: u32) -> String {
        let mut dice = Dice::new(seed);
        let shared = if self.paired { TRAIT } else { 0.0 };
        let most = self.groups.iter().map(|group| group.0).max().unwrap_or(0);
        let traits: Vec<f64> = (0..most * NODES).map(|_| shared.sqrt() * dice.normal()).collect();
        let mut text = format!("V1,V2,V3,V4,V5,V6,g{}\n", if self.paired { ",id" } else { "" });
        for (place, (&(rows, shift, spread), name)) in self.groups.iter().zip('a'..).enumerate() {
            let lacks = self.differs && place + 1 == self.groups.len();
            let links: Vec<f64> =
                (0..NODES).map(|node| f64::from(node > 0 && !(lacks && node == 3))).collect();
            for (person, own) in traits.chunks(NODES).take(rows).enumerate() {
                let noise: Vec<f64> = own
                    .iter()
                    .map(|own| {
                        (own + (1.0 - shared).sqrt() * dice.normal()) * self.stretch(&mut dice)
                    })
                    .collect();
                let answer = |score: f64| match (self.data, shift + spread * score) {
                    (Data::Likert, value) => [-1.2, -0.4, 0.4, 1.2]
                        .iter()
                        .fold(1.0, |level, &cut| level + f64::from(value > cut)),
                    (Data::Cut, value) => f64::from(value > 0.5),
                    (_, value) => value,
                };
                let values = match self.data {
                    Data::Ising => ising_chain(&noise, &links, shift),
                    _ => normal_chain(&noise, &links).into_iter().map(answer).collect(),
                };
                text.extend(values.iter().map(|value| format!("{value},")));
                text +=
                    &if self.paired { format!("{name},P{person}\n") } else { format!("{name}\n") };
            }
        }
        text
    }

    /// The default analysis, with a shorter search for λ.
    pub fn spec(&self, permutations: usize, seed: u32) -> Value {
        if self.data == Data::Heavy {
            return json!({"group": "g", "permutations": permutations, "seed": seed, "model": "stable", "stable": {"restarts": 2}});
        }
        let model =
            if matches!(self.data, Data::Cut | Data::Ising) { "binary" } else { "gaussian" };
        json!({"group": "g", "permutations": permutations, "seed": seed, model: {"lambda_count": 15, "lambda_min_ratio": 0.05}})
    }
}
