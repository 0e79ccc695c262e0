//! Yes/no samples from a known Ising model.

use serde::{Deserialize, Serialize};

use super::exact::MOST_NODES;
use super::sampler;
use crate::Result;
use crate::models::require;
use crate::models::simulation::{Sampling, Simulation, require_size};
use crate::network::{Edge, Network};
use crate::numeric::random::Random;

const SWEEPS: usize = 10;
const USUAL_PREVALENCE: f64 = 0.3;
/// A graph's default partial correlation, times this, is a log odds ratio that is about as easy
/// to find.
const STRENGTH: f64 = 4.0;

/// How yes/no rows are drawn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Sampler {
    /// Exact for up to 20 variables, and otherwise Gibbs.
    #[default]
    Auto,
    /// Independent rows, from the list of all states' probabilities.
    Exact,
    /// One Gibbs chain, with ten sweeps between rows.
    Gibbs,
}

/// An Ising model of variables coded 0 and 1.
///
/// ```
/// use edgewise::simulate::{Ising, Sampler};
///
/// let model = Ising::new(vec![-1.0; 3], [(0, 1, 0.7), (1, 2, -0.4)])?;
/// assert_eq!(model.sample(100, Sampler::Exact, 1)?.csv.lines().count(), 101);
/// # Ok::<(), edgewise::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Ising {
    thresholds: Vec<f64>,
    network: Network,
}

impl Ising {
    /// A threshold is a node's log odds when all others are 0. An edge is two nodes' positions
    /// and their conditional log odds ratio.
    pub fn new(
        thresholds: Vec<f64>,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self> {
        let (nodes, moderate) = (thresholds.len(), |value: f64| value.abs() <= 1000.0);
        require(thresholds.iter().all(|&x| moderate(x)), "thresholds", "between −1000 and 1000")?;
        let edges: Vec<Edge> = edges.into_iter().map(|(a, b, x)| Edge::new(a, b, x)).collect();
        let valid = |e: &Edge| e.from != e.to && e.from.max(e.to) < nodes && moderate(e.weight);
        let range = "distinct pairs of nodes, with log odds ratios between −1000 and 1000";
        require(edges.iter().all(valid), "edges", range)?;
        let network = Network::new(nodes, false, edges);
        require(network.edges().windows(2).all(|e| e[0].pair() != e[1].pair()), "edges", range)?;
        Ok(Self { thresholds, network })
    }

    /// Draws a sample. More rows extend the same sample.
    pub fn sample(&self, rows: usize, sampler: Sampler, seed: u32) -> Result<Simulation> {
        require_size(self.thresholds.len(), rows)?;
        self.draw(&Sampling { rows, seed, ..Sampling::default() }, sampler)
    }

    fn draw(&self, design: &Sampling, method: Sampler) -> Result<Simulation> {
        let (seed, small) = (u64::from(design.seed), self.thresholds.len() <= MOST_NODES);
        let range = format!("auto or gibbs with over {MOST_NODES} variables");
        require(small || method != Sampler::Exact, "sampler", &range)?;
        let (mut random, mut spoiler) =
            (Random::new(seed, "ising", 0), Random::new(seed, "ising", 1));
        let mut sampler = if small && method != Sampler::Gibbs {
            sampler::Sampler::exact(&self.thresholds, &self.network)
        } else {
            sampler::Sampler::gibbs(&self.thresholds, &self.network, SWEEPS, &mut random)
        };
        let row = |index: usize| {
            let cell = |&value: &bool| match (spoiler.uniform(), spoiler.below(2)) {
                (chance, _) if chance < design.missing => f64::NAN,
                (_, coin) if index < design.outliers => coin as f64,
                _ => f64::from(value),
            };
            sampler.draw(&mut random).iter().map(cell).collect()
        };
        Ok(Simulation::new(&self.network, (0..design.rows).map(row)))
    }
}

/// `graph` has the design's strength, or its shape's default.
pub(crate) fn run(
    design: &Sampling,
    graph: &Network,
    prevalence: Option<f64>,
    sampler: Sampler,
) -> Result<Simulation> {
    let prevalence = prevalence.unwrap_or(USUAL_PREVALENCE);
    require(prevalence > 0.0 && prevalence < 1.0, "prevalence", "between 0 and 1")?;
    let valid = design.strength.is_none_or(|strength| strength.abs() <= 10.0);
    require(valid, "strength", "a log odds ratio, between −10 and 10")?;
    let scale = if design.strength.is_some() { 1.0 } else { STRENGTH };
    let mut thresholds = vec![libm::log(prevalence / (1.0 - prevalence)); design.nodes];
    // Each node has that prevalence when its neighbours stand at theirs.
    for edge in graph.edges() {
        thresholds[edge.from] -= scale * edge.weight * prevalence;
        thresholds[edge.to] -= scale * edge.weight * prevalence;
    }
    let edges = graph.edges().iter().map(|edge| (edge.from, edge.to, scale * edge.weight));
    Ising::new(thresholds, edges)?.draw(design, sampler)
}
