//! Two fits side by side, of any models.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Correlation, Method, ModelKind, Penalty, Report, ReportEdge, ReportNetwork};
use super::{Rule, Select, Spec};
use crate::network::agreement::Overlap;
use crate::network::{Edge, Network, Pair};
use crate::table::Table;
use crate::{Error, Note, Progress, Result};

/// A second way to estimate the same network. Its expert settings are the defaults.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Versus {
    /// By default, the first fit's.
    pub model: Option<ModelKind>,
    /// By default, the model's own.
    pub method: Option<Method>,
    /// By default, the method's own.
    pub rule: Option<Rule>,
    /// The correlation that the Gaussian model starts from.
    pub correlation: Correlation,
    /// The shape of the Gaussian model's penalty.
    pub penalty: Penalty,
    /// By default, the first fit's.
    pub select: Option<Select>,
    /// A fixed λ, which overrides `select`.
    pub lambda: Option<f64>,
}

/// How far two networks agree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Agreement {
    /// The group whose rows they describe, or null for all rows.
    pub group: Option<String>,
    /// The share of the sparser network's edges that the other has too; null if it has none.
    pub agreement: Option<f64>,
    /// The number of edges in just one of the two.
    pub disagreement: usize,
    /// The intersection graph, with the first network's weights.
    pub shared: Vec<ReportEdge>,
    /// The edges that only the first network has.
    pub only_first: Vec<ReportEdge>,
    /// The edges that only the second network has, with its weights.
    pub only_second: Vec<ReportEdge>,
}

/// Compares two Reports' networks, group by group, on the variables that both have. Directions
/// count only if both networks are directed, and then only where neither is undecided.
pub fn agreement(first: &Report, second: &Report) -> Result<Vec<Agreement>> {
    let in_second = |name: &&str| second.nodes.iter().any(|node| node.name == *name);
    let names = first.nodes.iter().map(|node| node.name.as_str()).filter(in_second);
    let places: BTreeMap<&str, usize> = names.zip(0..).collect();
    if places.len() < 2 {
        let message =
            "The two fits have no pair of variables in common. Fit both to the same columns.";
        return Err(Error::input("nothing-to-compare", message));
    }
    let matched = |one: &ReportNetwork| {
        let other = second.networks.iter().find(|other| other.group == one.group)?;
        Some(compare(one, other, &places))
    };
    let compared: Option<Vec<_>> = first.networks.iter().map(matched).collect();
    compared.filter(|all| all.len() == second.networks.len()).ok_or_else(|| {
        let message = "The two fits have different groups. Fit both with the same \"group\".";
        Error::input("nothing-to-compare", message)
    })
}

fn compare(
    first: &ReportNetwork,
    second: &ReportNetwork,
    places: &BTreeMap<&str, usize>,
) -> Agreement {
    let ends = |edge: &ReportEdge| Some((*places.get(&*edge.from)?, *places.get(&*edge.to)?));
    let sorted = |(a, b): Pair| (a.min(b), a.max(b));
    let all = first.edges.iter().chain(&second.edges);
    let undecided = all.filter(|edge| edge.undecided == Some(true));
    let undecided: Vec<Pair> = undecided.filter_map(ends).map(sorted).collect();
    let key = |pair: Pair| {
        let points = first.directed && second.directed && !undecided.contains(&sorted(pair));
        if points { pair } else { sorted(pair) }
    };
    let [one, other] = [first, second].map(|network| {
        let keyed = network.edges.iter().filter_map(|edge| Some((key(ends(edge)?), edge)));
        keyed.collect::<BTreeMap<Pair, &ReportEdge>>()
    });
    let [first_graph, second_graph] = [&one, &other].map(|edges| {
        Network::new(places.len(), true, edges.keys().map(|&(a, b)| Edge::new(a, b, 1.0)).collect())
    });
    let overlap = Overlap::new(&first_graph, &second_graph);
    let named = |pairs: &[Pair], edges: &BTreeMap<Pair, &ReportEdge>| {
        pairs.iter().map(|pair| edges[pair].clone()).collect()
    };
    Agreement {
        group: first.group.clone(),
        agreement: overlap.agreement(),
        disagreement: overlap.disagreement(),
        shared: named(&overlap.shared, &one),
        only_first: named(&overlap.only_first, &one),
        only_second: named(&overlap.only_second, &other),
    }
}

/// The Spec of the second fit, if the resolved Spec asks for one.
pub(super) fn second_spec(spec: &Spec) -> Option<Spec> {
    let Versus { model, method, rule, correlation, penalty, select, lambda } =
        spec.versus.clone()?;
    let Spec { read, prepare, columns, exclude, exclude_rows, group, missing, seed, .. } =
        spec.clone();
    let data = Spec {
        read,
        prepare,
        columns,
        exclude,
        exclude_rows,
        group,
        missing,
        seed,
        ..Spec::default()
    };
    // A method names its model.
    let model = model.unwrap_or(if method.is_some() { ModelKind::Auto } else { spec.model });
    let select = select.unwrap_or(spec.select);
    let outcome = spec.outcome.clone();
    Some(Spec { model, outcome, method, rule, correlation, penalty, select, lambda, ..data })
}

/// Says that an error is the second fit's.
pub(super) fn of_second(mut error: Error) -> Error {
    if error.kind != crate::ErrorKind::Cancelled {
        error.message = format!("In the second fit (\"versus\"): {}", error.message);
    }
    error
}

/// Makes the second fit, and adds the comparison to the Report.
pub(super) fn add(table: &Table, progress: &dyn Progress, report: &mut Report) -> Result<()> {
    let Some(spec) = second_spec(&report.spec) else { return Ok(()) };
    let second = super::run(table, &spec, progress).map_err(of_second)?;
    report.agreement = Some(agreement(report, &second)?);
    let Spec { model, method, rule, correlation, penalty, select, lambda, .. } = second.spec;
    let (model, select) = (Some(model), Some(select));
    report.spec.versus = Some(Versus { model, method, rule, correlation, penalty, select, lambda });
    for note in second.notes {
        if !report.notes.contains(&note) {
            report.notes.push(Note { message: format!("Second fit: {}", note.message), ..note });
        }
    }
    Ok(())
}
