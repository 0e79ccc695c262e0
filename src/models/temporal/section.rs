//! The parts of the Report that only the temporal model has.

use serde::{Deserialize, Serialize};

use super::model::Temporal;
use super::options::Own;
use crate::models::{Method, Run};
use crate::numeric::{Matrix, pairs};

/// What lies behind one group's layers.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Dynamics {
    /// The group, or null for all rows.
    pub group: Option<String>,
    /// The number of pairs of successive, complete rows.
    pub pairs: usize,
    /// In the graphical VAR, the penalty on the contemporaneous network.
    pub contemporaneous_lambda: Option<f64>,
    /// In the multilevel fit, the standard deviation over people of each arrow's weight. The arrow
    /// from node i to node j is at i × nodes + j.
    pub spreads: Vec<f64>,
    /// Everyone who has a pair. Empty for a panel, and for a single series without a name.
    pub people: Vec<PersonNetworks>,
}

/// One person, and in the multilevel fit their own networks, shrunk towards the group's. Only the first
/// people have those if all would take over 500,000 arrows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PersonNetworks {
    /// Their value in the person's column.
    pub person: String,
    /// Their number of pairs.
    pub pairs: usize,
    /// Their arrows' weights, in the order of `spreads`.
    pub arrows: Vec<f64>,
    /// Their contemporaneous partial correlations, for the pairs 1–2, 1–3 and so on to 2–3 and the last.
    pub edges: Vec<f64>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Section {
    pub temporal: Option<Vec<Dynamics>>,
}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;

/// More digits would only lengthen the Report.
fn rounded(value: &f64) -> f64 {
    (value * 1e4).round() / 1e4 + 0.0
}

pub(super) fn describe(run: &Run<Temporal, Own>) -> Section {
    let (names, method) = (&run.sample.study.people, run.request.method);
    let of_group = |(group, estimate): (usize, &crate::models::Fitted<Temporal>)| {
        let (state, all) = (&estimate.state, |weights: &Matrix| {
            Vec::from_iter(weights.values().iter().map(rounded))
        });
        let person = |(at, &(place, count)): (usize, &(usize, usize))| {
            let own = state.differences.as_ref().and_then(|found| found.own.get(at));
            let edges = own
                .and_then(|own| own.1.as_ref())
                .into_iter()
                .flat_map(|own| pairs(own.size()).map(|pair| rounded(&own[pair])));
            let (person, arrows) =
                (names.get(place)?.0.clone(), own.map(|own| all(&own.0)).unwrap_or_default());
            Some(PersonNetworks { person, pairs: count, arrows, edges: edges.collect() })
        };
        Dynamics {
            group: run.sample.group(group),
            pairs: state.pairs,
            contemporaneous_lambda: state
                .lambdas
                .get(1)
                .copied()
                .filter(|_| method == Some(Method::GraphicalVar)),
            spreads: state
                .differences
                .as_ref()
                .map(|found| all(&found.spreads))
                .unwrap_or_default(),
            people: state
                .people
                .iter()
                .enumerate()
                .filter(|_| method != Some(Method::CrossLagged))
                .filter_map(person)
                .collect(),
        }
    };
    Section { temporal: Some(run.estimates.iter().enumerate().map(of_group).collect()) }
}
