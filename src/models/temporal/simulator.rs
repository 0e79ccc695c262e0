//! Diaries from a known vector autoregression.
//!
//! Each variable predicts itself, and each edge of the graph is an arrow from its earlier variable to
//! its later one. People differ in their levels and in their slopes.

use super::algebra::every_arrow;
use crate::Result;
use crate::models::require;
use crate::models::simulation::{Sampling, Simulation};
use crate::network::{Edge, Network};
use crate::numeric::Matrix;
use crate::numeric::kernels::add_scaled;
use crate::numeric::random::Random;

const INERTIA: f64 = 0.3;
/// An arrow's slope, as a share of the graph's usual strength, unless that is given.
const SHARE: f64 = 0.6;
/// The standard deviation over people of a slope that is not zero.
const SPREAD: f64 = 0.08;
/// How much of a variable's noise and of its level is that of the one before it.
const CHAIN: f64 = 0.4;
const WARM_UP: usize = 30;

fn chain(nodes: usize, random: &mut Random) -> Vec<f64> {
    let next = |last: &mut f64, _| {
        *last = CHAIN * *last + random.normal();
        Some(*last)
    };
    (0..nodes).scan(0.0, next).collect()
}

pub(crate) fn run(design: &Sampling, graph: &Network, people: Option<usize>) -> Result<Simulation> {
    let (nodes, people) = (design.nodes, people.unwrap_or(design.rows.div_ceil(50)));
    require((1..=design.rows).contains(&people), "people", "from 1 to the number of rows")?;
    require(nodes <= 200, "nodes", "at most 200 in a diary")?;
    require(
        design.strength.is_none_or(|strength| strength.abs() <= 0.6),
        "strength",
        "between −0.6 and 0.6 in a diary",
    )?;
    require(design.outliers == 0, "outliers", "0 in a diary")?;
    let share = if design.strength.is_some() { 1.0 } else { SHARE };
    let slope = |(from, to): (usize, usize)| {
        Edge::new(from, to, if from == to { INERTIA } else { share * graph.weight((from, to)) })
    };
    let truth = Network::new(nodes, true, every_arrow(nodes).map(slope).collect());
    let prompts = design.rows.div_ceil(people);
    let diary = |person: usize| {
        let (mut random, mut slopes) =
            (Random::new(design.seed.into(), "person", person), Matrix::zeros(nodes));
        truth.edges().iter().for_each(|edge| {
            slopes[edge.pair()] = edge.weight + SPREAD * random.normal() * f64::from(people > 1)
        });
        let (levels, mut state) = (chain(nodes, &mut random), vec![0.0; nodes]);
        let row = move |prompt: usize| {
            let earlier = std::mem::replace(&mut state, chain(nodes, &mut random));
            earlier
                .iter()
                .enumerate()
                .for_each(|(from, &value)| add_scaled(&mut state, value, slopes.row(from)));
            let gap = if random.uniform() < design.missing { f64::NAN } else { 0.0 };
            let values = state.iter().zip(&levels).map(|(value, level)| value + level + gap);
            let prompt = prompt.checked_sub(WARM_UP)?;
            Some(values.chain([(person + 1) as f64, (prompt + 1) as f64]).collect())
        };
        (0..WARM_UP + prompts).filter_map(row)
    };
    let mut simulation = Simulation::new(&truth, (0..people).flat_map(diary).take(design.rows));
    simulation.csv = simulation.csv.replacen('\n', ",person,prompt\n", 1);
    Ok(simulation)
}
