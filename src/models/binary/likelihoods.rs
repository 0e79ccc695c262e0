//! One graph refitted by the exact likelihood and by each approximation (Viallon et al., §3.3).

use serde::{Deserialize, Serialize};

use super::approximation::Approximation;
use super::cases::Cases;
use super::logistic::free_on;
use super::{exact, loss};
use crate::models::Method;
use crate::network::{Edge, Network};
use crate::numeric::pairs;
use crate::{ErrorKind, Note, Progress, Result};

/// The Ising likelihood, or an approximation to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Likelihood {
    /// The likelihood itself.
    Exact,
    /// The pseudo-likelihood.
    Pseudo,
    /// Half the pseudo-likelihood.
    HalfPseudo,
    /// The Gaussian likelihood of the correlations.
    Gausscor,
    /// The Gaussian likelihood of the covariances.
    Gausscov,
    /// The same, with 1/3 added to the diagonal.
    GausscovThird,
}

/// A likelihood, the graph's deviance from the complete graph under it, and its estimate.
pub type Compared = (Likelihood, f64, Network);

pub fn compare(
    cases: &Cases,
    graph: &Network,
    progress: &dyn Progress,
    notes: &mut Vec<Note>,
) -> Result<Vec<Compared>> {
    let all = pairs(cases.nodes).filter(|&(a, b)| cases.varies(a) && cases.varies(b));
    let complete =
        Network::new(cases.nodes, false, all.map(|(a, b)| Edge::new(a, b, 1.0)).collect());
    let against_complete = |fit: &dyn Fn(&Network) -> Result<(f64, Network)>| {
        let (deviance, network) = fit(graph)?;
        Result::Ok(((deviance - fit(&complete)?.0).max(0.0), network))
    };
    let (deviance, network) = against_complete(&|graph| exact::fit(cases, graph, progress))?;
    let mut compared = vec![(Likelihood::Exact, deviance, network)];
    let (deviance, network) = against_complete(&|graph| {
        let mut system = loss::tied(cases, None);
        system.solve(&|a, b| free_on(graph, a, b), 1e-9, progress)?;
        let edges = system.coefficients().map(|((a, b), value)| Edge::new(a, b, value));
        Ok((2.0 * system.loss(), Network::new(cases.nodes, false, edges.collect())))
    })?;
    compared.push((Likelihood::Pseudo, deviance, network.clone()));
    compared.push((Likelihood::HalfPseudo, 0.5 * deviance, network));
    for (likelihood, method, name) in [
        (Likelihood::Gausscor, Method::Gausscor, "gausscor"),
        (Likelihood::Gausscov, Method::Gausscov, "gausscov"),
        (Likelihood::GausscovThird, Method::GausscovThird, "gausscov-third"),
    ] {
        let spreads = cases.spreads();
        let fit = |graph: &Network| Approximation::new(cases, method, &spreads).on(graph, progress);
        match against_complete(&fit) {
            Err(error) if error.kind == ErrorKind::Numerical => {
                let message = format!(
                    "There is no {name} deviance, because some variables are exact combinations of \
                     others in these rows."
                );
                notes.push(Note::detail("no-deviance", message));
            }
            other => compared.push(other.map(|(deviance, fit)| (likelihood, deviance, fit))?),
        }
    }
    Ok(compared)
}
