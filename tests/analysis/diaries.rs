//! Simulated diaries with three known layers, and the realised error rate of each.

use std::ops::Range;

use edgewise::analysis::{self, Layer, Spec};
use rayon::prelude::*;
use serde_json::Value;

use crate::calibration::Rate;
use crate::dice::Dice;

pub const NODES: usize = 6;
pub const LAYERS: [Layer; 3] = [Layer::Temporal, Layer::Contemporaneous, Layer::Between];
const BEEPS: usize = 10;
/// The last two variables do not predict themselves, so that a bias of the centring would show.
const ARROWS: [(usize, usize, f64); 8] = [
    (0, 0, 0.4),
    (1, 1, 0.3),
    (2, 2, 0.3),
    (3, 3, 0.3),
    (0, 1, 0.2),
    (1, 3, -0.2),
    (3, 2, 0.2),
    (5, 4, 0.2),
];
/// The orders of the two chains, within and between people, share no edge.
const WITHIN: [usize; NODES] = [0, 1, 2, 3, 4, 5];
const BETWEEN: [usize; NODES] = [0, 2, 4, 1, 5, 3];

#[derive(Clone, Copy)]
pub struct Diary {
    pub people: usize,
    pub prompts: usize,
    /// The standard deviation over people of every slope, and of their levels.
    pub spread: f64,
    pub levels: f64,
    pub missed: f64,
    /// The rise of the first three variables from the first prompt to the last: common, and its SD over people.
    pub drift: (f64, f64),
}

impl Diary {
    pub const fn new(people: usize, prompts: usize) -> Self {
        Self { people, prompts, spread: 0.1, levels: 1.0, missed: 0.2, drift: (0.0, 0.0) }
    }

    /// Missed prompts are absent rows. The process goes on through the night, which takes five steps.
    pub fn csv(&self, seed: u32) -> String {
        let (mut dice, mut text) = (Dice::new(seed), "V1,V2,V3,V4,V5,V6,id,day,beep\n".to_owned());
        for person in 1..=self.people {
            let mut slopes =
                [[0.0; NODES]; NODES].map(|row| row.map(|_: f64| self.spread * dice.normal()));
            ARROWS.iter().for_each(|&(from, to, slope)| slopes[from][to] += slope);
            let (levels, mut state) = (chain(BETWEEN, &mut dice), [0.0; NODES]);
            let rise = self.drift.0 + self.drift.1 * dice.normal();
            for prompt in 0..self.prompts {
                for _ in 0..[20, 5, 1][usize::from(prompt > 0) + usize::from(prompt % BEEPS > 0)] {
                    let noise = chain(WITHIN, &mut dice);
                    state = std::array::from_fn(|to| {
                        noise[to]
                            + (0..NODES).map(|from| state[from] * slopes[from][to]).sum::<f64>()
                    });
                }
                if dice.uniform() >= self.missed {
                    let drift = |node: usize| {
                        f64::from(node < 3) * rise * (prompt as f64 / self.prompts as f64 - 0.5)
                    };
                    text.extend((0..NODES).map(|node| {
                        format!("{:.3},", state[node] + self.levels * levels[node] + drift(node))
                    }));
                    text += &format!("{person},{},{}\n", prompt / BEEPS + 1, prompt % BEEPS + 1);
                }
            }
        }
        text
    }

    /// The false discovery rate and the power in each layer. A panel has only the first.
    pub fn rates(&self, settings: &Value, seeds: Range<u32>) -> [[Rate; 2]; 3] {
        let spec = Spec::from_value(settings.clone()).unwrap();
        let one = |seed: u32| {
            let table = edgewise::table::read(self.csv(seed).as_bytes(), &spec.read).unwrap();
            let tests = analysis::run(&table, &spec, &()).unwrap().edge_tests.unwrap().edges;
            LAYERS.map(|layer| {
                let own = || tests.iter().filter(|test| test.layer == Some(layer));
                let count = |passes: bool, holds: bool| {
                    own()
                        .filter(|test| {
                            test.significant == passes
                                && is_true(layer, &test.from, &test.to) == holds
                        })
                        .count() as f64
                };
                let (right, wrong) = (count(true, true), count(true, false));
                own().next().map(|_| {
                    [wrong / (right + wrong).max(1.0), right / (right + count(false, true))]
                })
            })
        };
        let all: Vec<_> = seeds.into_par_iter().map(one).collect();
        [0, 1, 2].map(|layer| {
            [0, 1]
                .map(|which| Rate(all.iter().filter_map(|one| Some(one[layer]?[which])).collect()))
        })
    }
}

/// Neighbours in the order correlate 0.45.
fn chain(order: [usize; NODES], dice: &mut Dice) -> [f64; NODES] {
    let (mut values, mut last) = ([0.0; NODES], dice.normal());
    for node in order {
        last = 0.45 * last + 0.893 * dice.normal();
        values[node] = last;
    }
    values
}

pub fn is_true(layer: Layer, from: &str, to: &str) -> bool {
    let [from, to] = [from, to].map(|name| name[1..].parse::<usize>().unwrap() - 1);
    let order = if layer == Layer::Between { BETWEEN } else { WITHIN };
    match layer {
        Layer::Temporal => ARROWS.iter().any(|arrow| (arrow.0, arrow.1) == (from, to)),
        _ => order.windows(2).any(|two| two == [from, to] || two == [to, from]),
    }
}
