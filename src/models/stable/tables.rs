//! The heavy-tailed model's results, as tables and for the terminal.

use super::section::{Finished, StableResults};
use crate::writing::{Account, EdgeDetail, Record, ResultTable};

const CAVEAT: &str = "An arrow assumes linear effects and no hidden common cause.";
const MOST_LISTED: usize = 30;
const MOST_CHANGES: usize = 10;

pub fn account(finished: &Finished) -> Account {
    let Some(results) = &finished.section.stable else { return Account::default() };
    let mut edges = Vec::new();
    for network in &results.networks {
        edges.extend(network.arcs.iter().map(|arc| EdgeDetail {
            group: network.group.clone(),
            from: arc.from.clone(),
            to: arc.to.clone(),
            cells:
                Record::default().value("firm", Some(arc.firm)).number("margin", Some(arc.margin)),
            remark: String::new(),
        }));
    }
    Account {
        tables: tables(results),
        edges,
        closing: in_words(results),
        caveat: Some(CAVEAT),
        ..Account::default()
    }
}

/// `noise.csv`, with `sgex.csv` and `cross-validation.csv` where they were asked for.
fn tables(results: &StableResults) -> Vec<ResultTable> {
    let (mut noise, mut sgex, mut validation) = (Vec::new(), Vec::new(), Vec::new());
    for network in &results.networks {
        for node in &network.nodes {
            let record = Record::default()
                .text("node", Some(&node.node))
                .text("group", network.group.as_deref())
                .number("alpha", Some(network.alpha))
                .number("dispersion", Some(node.dispersion))
                .number("scale", Some(node.scale))
                .number("skew", node.skew)
                .number("theta", Some(node.theta))
                .number("location", Some(node.location))
                .number("median", Some(node.median));
            noise.push(record);
        }
    }
    for group in results.sgex.iter().flatten() {
        for change in &group.variables {
            let record = Record::default()
                .text("node", Some(&change.node))
                .text("group", Some(&group.group))
                .number("delta_ld", change.delta)
                .number("standard_error", change.error)
                .number("shift", change.shift);
            sgex.push(record);
        }
    }
    for point in results.cross_validation.iter().flat_map(|validation| &validation.points) {
        let record = Record::default()
            .number("power", Some(point.power))
            .number("stable", Some(point.stable))
            .number("least_squares", Some(point.least_squares))
            .number("standard_error", Some(point.error));
        validation.push(record);
    }
    let all = [("noise.csv", noise), ("sgex.csv", sgex), ("cross-validation.csv", validation)];
    let filled = all.into_iter().filter(|(_, records)| !records.is_empty());
    filled.map(|(file, records)| ResultTable { file, bare: &[], records }).collect()
}

fn in_words(results: &StableResults) -> Vec<String> {
    let mut lines = Vec::new();
    for network in &results.networks {
        let group = network.group.as_ref().map_or(String::new(), |name| format!("Group {name}: "));
        lines.push(format!("{group}{}", network.tails.summary));
        let loose = network.arcs.iter().filter(|arc| !arc.firm);
        let loose: Vec<String> = loose.map(|arc| format!("{} -> {}", arc.from, arc.to)).collect();
        if !loose.is_empty() {
            let more = if loose.len() > MOST_LISTED { ", …" } else { "" };
            let (count, named) = (loose.len(), loose[..loose.len().min(MOST_LISTED)].join(", "));
            lines.push(format!(
                "{group}Loose arrows, which may be absent or reversed ({count}): {named}{more}"
            ));
        }
    }
    lines.push(CAVEAT.to_owned());
    if let Some(groups) = &results.sgex {
        let mut changes = Vec::new();
        for group in groups {
            let known = group.variables.iter().filter_map(|one| Some((one.delta?, one)));
            changes.extend(known.map(|(delta, one)| (delta, one, &group.group)));
        }
        changes.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
        let none = if changes.is_empty() { " undefined." } else { "" };
        lines.push(format!("Largest changes in a variable's noise (SGEX):{none}"));
        for (delta, change, group) in changes.into_iter().take(MOST_CHANGES) {
            let shift = change.shift.map_or(String::new(), |shift| format!(", shift {shift:+.2}"));
            let (node, error) = (&change.node, change.error.unwrap_or(0.0));
            lines.push(format!("  {node} in group {group}: ΔLD {delta:+.2} ± {error:.2}{shift}"));
        }
    }
    if let Some(validation) = &results.cross_validation {
        let point = &validation.points[validation.selected];
        lines.push(format!(
            "Held-out log moments against the empty graph ({} folds, p = {:.2}; lower is better): StabLe {:.3}, least squares {:.3}, standard error of the difference {:.3}.",
            validation.folds, point.power, point.stable, point.least_squares, point.error
        ));
    }
    lines
}
