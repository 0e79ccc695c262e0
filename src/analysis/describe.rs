//! The fitted networks as the Report gives them, with every node named.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::{
    DataSummary, LayerComparison, NodeCentrality, Report, ReportNetwork, ReportNode, Spec,
    descriptives, groups,
};
use crate::Note;
use crate::models::Fit;
use crate::network::centrality::{degree, eigenvector, in_and_out, with_bridges};
use crate::network::{Network, communities};
use crate::note::listed;
use crate::prepare::{Sample, Variable};
use crate::table::Table;
use crate::writing::named_edges;

/// The Report without its checks.
pub fn report(table: &Table, plan: &Plan, fits: &[&Fit]) -> Report {
    let sample = &plan.sample;
    let attributes: BTreeMap<_, _> = table
        .columns
        .iter()
        .filter(|column| !column.attributes.is_empty())
        .map(|column| (&column.name, &column.attributes))
        .collect();
    let node = |variable: &Variable| ReportNode {
        attributes: attributes.get(&variable.name).map(|&own| own.clone()).unwrap_or_default(),
        name: variable.name.clone(),
        label: variable.label.clone(),
        text: variable.text.clone(),
        kind: variable.kind,
        position: None,
    };
    let (mut networks, mut notes) = (Vec::new(), sample.notes.clone());
    notes.extend_from_slice(&plan.notes);
    for (place, (fit, draw)) in fits.iter().zip(plan.draws(&())).enumerate() {
        let group = plan.group_names().get(place).cloned();
        for mut note in fit.notes.iter().cloned().chain(general_notes(sample, fit)) {
            if let Some(group) = &group {
                note.message = format!("Group \"{group}\": {}", note.message);
            }
            notes.push(note);
        }
        for (depth, network) in fit.networks().enumerate() {
            let explained = if depth == 0 { &fit.predictability[..] } else { &[] };
            networks.push(ReportNetwork {
                group: group.clone(),
                layer: plan.model().layers().get(depth).copied(),
                directed: network.directed(),
                edges: named_edges(sample, network),
                rows: sample.matrix(draw.weights).map_or(draw.rows(), |matrix| matrix.rows),
                sample_size: fit.sample_size,
                lambda: fit.lambda.filter(|_| depth == 0),
                coupling_lambda: fit.coupling_lambda,
                residual: fit.residual,
                path: fit.path.clone(),
                likelihoods: None,
                centrality: nodes(sample, &network.without_loops(), explained, &plan.spec),
            });
        }
    }
    fold_gaps(&mut notes);
    let rows = sample.size();
    let roles = plan.spec.roles();
    let recipe =
        table.recipe(sample.variables.iter().map(|one| one.name.as_str()).chain(roles.columns()));
    let data =
        DataSummary { rows, rows_in_file: table.rows(), sha256: table.sha256().to_owned(), recipe };
    let nodes = sample.variables.iter().map(node).collect();
    let descriptives = descriptives::of(table, sample);
    let similarity = groups::similarity(sample, fits, 0);
    let further = |(depth, &layer)| {
        Some(LayerComparison {
            layer,
            similarity: groups::similarity(sample, fits, depth)?,
            comparison: None,
        })
    };
    let further_layers =
        plan.model().layers().iter().enumerate().skip(1).filter_map(further).collect();
    Report {
        descriptives,
        similarity,
        further_layers,
        networks,
        notes,
        ..Report::new(plan.spec.clone(), data, nodes)
    }
}

/// One warning stands for all that the same gaps do. The rest stay as details.
fn fold_gaps(notes: &mut [Note]) {
    let Some(lead) = notes.iter().position(|note| note.code == "dependent-gaps") else { return };
    let effects = [
        ("undefined-correlation", "leave some pairs unknown"),
        ("indefinite-matrix", "make the correlations contradict each other"),
    ];
    let mut also = Vec::new();
    for (code, effect) in effects {
        let own = notes
            .iter_mut()
            .filter(|note| note.code == code)
            .map(|note| note.level = crate::NoteLevel::Detail);
        also.extend((own.count() > 0).then_some(effect));
    }
    if !also.is_empty() {
        notes[lead].message += &format!(" The gaps also {}.", also.join(", and "));
    }
}

/// What any model's fit can need to explain.
fn general_notes(sample: &Sample, fit: &Fit) -> Vec<Note> {
    let mut notes = Vec::new();
    if !fit.constant.is_empty() {
        let names: Vec<&str> =
            fit.constant.iter().map(|&node| sample.variables[node].name.as_str()).collect();
        let message = format!(
            "There is no variation in {} among these rows, and so no edge.",
            listed(&names)
        );
        notes.push(Note::warning("constant-in-group", message).about(names));
    }
    let is_empty = fit.networks().all(|network| network.edges().is_empty());
    if is_empty
        && sample
            .notes
            .iter()
            .any(|note| matches!(note.code.as_str(), "most-left-out" | "unknown-scale"))
    {
        let message = "No edge was found among the columns that could be used. That says nothing of those that were left out.";
        notes.push(Note::detail("empty-network", message));
    } else if is_empty {
        let looser = match fit.path {
            Some(_) => "BIC or a smaller λ shows",
            None => "A looser setting shows",
        };
        let message = format!(
            "No edge was found. That is a result: the variables may be independent, or their links \
             too weak for this rule to accept in this many rows. {looser} the strongest candidates."
        );
        notes.push(Note::detail("empty-network", message));
    }
    notes
}

/// Each node's community as a number, which is the position of its first node.
pub fn labels(names: &[Option<String>]) -> Vec<Option<usize>> {
    names
        .iter()
        .map(|name| names.iter().position(|other| other.is_some() && other == name))
        .collect()
}

fn nodes(
    sample: &Sample,
    network: &Network,
    explained: &[f64],
    spec: &Spec,
) -> Vec<NodeCentrality> {
    let given = &spec.communities;
    let names: Vec<Option<String>> = if given.is_empty() {
        communities::detect(network, spec.community_method)
            .iter()
            .map(|label| label.map(|label| (label + 1).to_string()))
            .collect()
    } else {
        sample.variables.iter().map(|variable| given.get(&variable.name).cloned()).collect()
    };
    let (own, bridge) = with_bridges(network, &labels(&names));
    let (degree, eigenvector) = (degree(network), eigenvector(network));
    let flows = network.directed().then(|| in_and_out(network));
    let node = |(node, community): (usize, Option<String>)| NodeCentrality {
        node: sample.variables[node].name.clone(),
        strength: own.strength[node],
        expected_influence: own.expected_influence[node],
        closeness: own.closeness[node],
        betweenness: own.betweenness[node],
        degree: Some(degree[node]),
        eigenvector: Some(eigenvector[node]),
        in_strength: flows.as_ref().map(|[into, _]| into[node]),
        out_strength: flows.as_ref().map(|[_, out]| out[node]),
        community,
        bridge_strength: bridge.strength[node],
        bridge_expected_influence: bridge.expected_influence[node],
        bridge_closeness: bridge.closeness[node],
        bridge_betweenness: bridge.betweenness[node],
        predictability: explained.get(node).copied(),
        prevalence: None,
        threshold: None,
        classes: None,
        lambda: None,
    };
    names.into_iter().enumerate().map(node).collect()
}
