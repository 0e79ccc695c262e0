//! Variables that repeat each other, with the steps that drop or merge them.

use serde_json::json;

use super::Report;
use super::plan::Plan;
use crate::models::Fit;
use crate::network::Edge;
use crate::network::redundancy::overlaps;
use crate::prepare::merge;
use crate::table::Kind;
use crate::trust::Redundancy;
use crate::{Note, Remedy};

/// The overlaps that Christensen et al. (2023) call small to moderate, and redundant.
const LISTED: f64 = 0.2;
const REDUNDANT: f64 = 0.25;
/// Any strong edge passes those. From here on, two variables hide each other's edges.
const TWINS: f64 = 0.65;
/// With fewer variables, twins have hardly any other edges to hide.
const FEWEST_NODES: usize = 4;
const MOST_LISTED: usize = 30;

/// Call it after the checks, whose own note on twins it does not repeat.
pub fn add(plan: &Plan, fits: &[&Fit], report: &mut Report) {
    let sample = &plan.sample;
    if !plan.model().has_partial_correlations() || sample.variables.len() < FEWEST_NODES {
        return;
    }
    let of_group = |(group, fit): (usize, &&Fit)| {
        overlaps(&fit.network, LISTED).into_iter().map(move |pair| (pair, group))
    };
    let mut found: Vec<(Edge, usize)> = fits.iter().enumerate().flat_map(of_group).collect();
    found.sort_by(|a, b| b.0.weight.total_cmp(&a.0.weight));
    found.truncate(MOST_LISTED);
    let describe = |&(pair, group): &(Edge, usize)| {
        let (from, to) = (sample.name(pair.from), sample.name(pair.to));
        let excluded = json!(Vec::from_iter(plan.spec.exclude.iter().chain([&to])));
        let mut remedies = vec![Remedy::new(
            format!("Leave {} out", sample.variables[pair.to].label),
            [("exclude", excluded)],
        )];
        if !sample.is_matrix() && !sample.composition {
            remedies.push(Remedy::new(
                "Merge them",
                [("prepare.merge", merge::with_pairs(sample, &[pair.pair()]))],
            ));
        }
        Redundancy {
            from,
            to,
            group: sample.group(group),
            overlap: pair.weight,
            redundant: pair.weight > REDUNDANT,
            remedies,
        }
    };
    let listed: Vec<Redundancy> = found.iter().map(describe).collect();
    let is_item = |node: usize| matches!(sample.variables[node].kind, Kind::Ordinal | Kind::Binary);
    // Two rare variables overlap because they share their few rows, which their own note covers.
    let is_named = |one: &Redundancy| {
        report.notes.iter().any(|note| {
            matches!(note.code.as_str(), "near-duplicate" | "rare-variables")
                && note.columns.contains(&one.from)
                && note.columns.contains(&one.to)
        })
    };
    let matters = |((pair, _), one): &(&(Edge, usize), &Redundancy)| {
        !is_named(one)
            && (one.overlap > TWINS || (one.redundant && is_item(pair.from) && is_item(pair.to)))
    };
    if let Some((_, one)) = found.iter().zip(&listed).find(matters) {
        let Redundancy { from, to, overlap, .. } = one;
        let message = format!(
            "\"{from}\" and \"{to}\" have much the same place in the network (overlap {overlap:.2}). If they measure \
             the same thing, they raise each other's centrality, weaken their other edges and can pass for a dimension."
        );
        let note =
            if *overlap > TWINS { Note::warning } else { Note::detail }("redundant-items", message);
        report.notes.push(Note { remedies: one.remedies.clone(), ..note.about([from, to]) });
    }
    report.redundancy = Some(listed);
}
