//! Heavy-tailed samples from a known directed network.

use serde::{Deserialize, Serialize};

use super::law;
use super::search::sorted_by_arcs;
use crate::models::require;
use crate::models::simulation::{Sampling, Simulation, require_size};
use crate::network::{Edge, Network};
use crate::numeric::random::Random;
use crate::{Error, Result};

/// The noise of heavy-tailed data, and their graph if it is not one of the shapes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct StableDesign {
    /// The characteristic exponent, from 0.5 to 2, which is Gaussian.
    pub alpha: f64,
    /// β, from −1 to 1.
    pub skew: f64,
    /// γ: the scale to the power α.
    pub dispersion: f64,
    /// Any acyclic graph, in place of `graph` and `nodes`. Its names become the header.
    pub arcs: Option<Vec<GivenArc>>,
}

impl Default for StableDesign {
    fn default() -> Self {
        Self { alpha: 1.5, skew: 0.0, dispersion: 1.0, arcs: None }
    }
}

/// An arc of the true network.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GivenArc {
    /// The cause.
    pub from: String,
    /// The effect.
    pub to: String,
    /// The coefficient. By default the design's `strength`, or else uniform from −0.5 to 0.5.
    #[serde(default)]
    pub weight: Option<f64>,
}

impl GivenArc {
    /// An arc from a cause to its effect.
    pub fn new(from: impl Into<String>, to: impl Into<String>, weight: Option<f64>) -> Self {
        Self { from: from.into(), to: to.into(), weight }
    }
}

/// The names in the order of their first mention, and the network.
fn listed(arcs: &[GivenArc], design: &Sampling) -> Result<(Vec<String>, Network)> {
    let (mut names, mut edges) = (Vec::<String>::new(), Vec::<Edge>::new());
    let mut random = Random::new(design.seed.into(), "coefficients", 0);
    for arc in arcs {
        let [from, to] = [&arc.from, &arc.to].map(|name| {
            names.iter().position(|known| known == name).unwrap_or_else(|| {
                names.push(name.clone());
                names.len() - 1
            })
        });
        let range = format!(
            "arcs between two named nodes, each listed once, unlike \"{}\" to \"{}\"",
            arc.from, arc.to
        );
        let is_new = edges.iter().all(|edge| edge.pair() != (from, to));
        require(is_new && !arc.from.is_empty() && !arc.to.is_empty(), "stable.arcs", &range)?;
        let drawn = random.uniform() - 0.5;
        edges.push(Edge::new(from, to, arc.weight.or(design.strength).unwrap_or(drawn)));
    }
    require(names.len() >= 2, "stable.arcs", "a list of arcs between two or more nodes")?;
    let network = Network::new(names.len(), true, edges);
    Ok((names, network))
}

/// The edges of `shape` point from the earlier node to the later one.
pub(crate) fn run(design: &Sampling, shape: &Network, own: &StableDesign) -> Result<Simulation> {
    let StableDesign { alpha, skew, dispersion, ref arcs } = *own;
    require((0.5..=2.0).contains(&alpha), "stable.alpha", "from 0.5 to 2")?;
    require((-1.0..=1.0).contains(&skew), "stable.skew", "from −1 to 1")?;
    require((0.01..=1e6).contains(&dispersion), "stable.dispersion", "from 0.01 to 1000000")?;
    let (names, network) = match arcs {
        Some(arcs) => listed(arcs, design)?,
        None => ((1..=shape.nodes()).map(|node| format!("V{node}")).collect(), shape.clone()),
    };
    require_size(names.len(), design.rows)?;
    let (nodes, pairs): (Vec<_>, Vec<_>) = ((0..names.len()).collect(), network.pairs().collect());
    let order = sorted_by_arcs(&nodes, &pairs).map_err(|node| {
        let message = format!(
            "The arcs lead from \"{}\" back to itself, and the network can have no cycle. Remove or \
             reverse one of them.",
            names[node]
        );
        Error::input("impossible-arcs", message).about([&names[node]])
    })?;
    let mut incoming = vec![Vec::new(); names.len()];
    network.edges().iter().for_each(|edge| incoming[edge.to].push(edge));
    let (scale, mut finite) = (libm::pow(dispersion, 1.0 / alpha), true);
    let row = |index: usize| {
        let mut random = Random::new(design.seed.into(), "sample", index);
        let mut one = || law::rescale(law::draw(alpha, skew, &mut random), alpha, skew, scale);
        let mut values: Vec<f64> = nodes.iter().map(|_| one()).collect();
        for &node in &order {
            let inherited: f64 = incoming[node].iter().map(|e| e.weight * values[e.from]).sum();
            values[node] += if index < design.outliers { 5.0 * values[node] } else { inherited };
        }
        finite &= values.iter().all(|value| value.abs() < 1e100);
        values.iter_mut().filter(|_| random.uniform() < design.missing).for_each(|x| *x = f64::NAN);
        values
    };
    let mut simulation = Simulation::new(&network, (0..design.rows).map(row));
    require(finite, "strength", "smaller, or the arcs' weights: the values grow beyond 1e100")?;
    let quoted = |name: &String| match name.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name.clone(),
    };
    let header = simulation.csv.find('\n').expect("the header ends");
    simulation.csv.replace_range(..header, &names.iter().map(quoted).collect::<Vec<_>>().join(","));
    for (edge, (from, to)) in simulation.edges.iter_mut().zip(pairs) {
        (edge.from, edge.to) = (names[from].clone(), names[to].clone());
    }
    Ok(simulation)
}
