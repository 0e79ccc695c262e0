//! A Report as text for the terminal.

mod groups;
mod items;

use crate::analysis::list::listed;
use crate::analysis::{Influence, Measure, Report, ReportEdge, ReportNetwork};
use crate::writing::{EdgeDetail, in_group, in_layer};

pub fn text(report: &Report) -> String {
    let account = listed(report.spec.model).account(report);
    let (mut lines, mut under) = (account.opening, account.under_networks.into_iter());
    let study = report.study.iter().filter(|_| report.design().0);
    lines.splice(0..0, study.map(|study| format!("Study: {}.", study.sentence)));
    let layers = report.by_layer();
    for (place, one) in report.networks.iter().enumerate() {
        let depth = place % layers.len();
        network(&layers[depth].1, one, if depth == 0 { &account.edges } else { &[] }, &mut lines);
        lines.extend(under.next().into_iter().flatten().chain([String::new()]));
    }
    lines.extend(account.closing);
    lines.extend(report.agreement.iter().flatten().map(super::compare::sentence));
    lines.extend(report.edge_tests.iter().map(|tests| tests.summary.clone()));
    lines.extend(
        report.edge_tests.iter().filter_map(|tests| Some(tests.absence.as_ref()?.summary.clone())),
    );
    if let Some(stability) = &report.stability {
        let stable = stability.edges.iter().filter(|edge| edge.stable).count();
        lines.push(match report.doubt() {
            Some(cause) => {
                format!("Stable edges: {stable}, but they may be false because {cause}.")
            }
            None => format!(
                "Stable edges: {stable}, of which at most {:.2} are expected to be false.",
                stability.expected_false
            ),
        });
    } else if let (Some(cause), None) = (report.doubt(), &report.edge_tests) {
        lines.push(format!("The edges may be false, because {cause}."));
    }
    for curve in report.case_dropping.iter().flat_map(|dropping| &dropping.curves) {
        let measure = match curve.measure {
            Measure::ExpectedInfluence => "expected influence".to_owned(),
            Measure::BridgeExpectedInfluence => "bridge expected influence".to_owned(),
            other => format!("{other:?}").replace("Bridge", "bridge ").to_lowercase(),
        };
        lines.push(format!(
            "CS coefficient of {measure}{}{}: {}",
            in_layer(curve.layer),
            in_group(&curve.group),
            curve.stated()
        ));
    }
    for (layer, own) in layers.iter().filter(|_| report.similarity.is_some()) {
        lines.extend(layer.map(|layer| format!("The groups' {} networks:", layer.name())));
        lines.extend(groups::lines(own));
    }
    lines.extend(items::lines(report));
    report.influence.iter().for_each(|rows| influence(rows, &mut lines));
    if let Some([first, second]) =
        report.pca.as_ref().map(|pca| pca.explained.map(|share| 100.0 * share))
    {
        lines.push(format!(
            "The first two principal components hold {first:.1}% and {second:.1}% of the variance."
        ));
    }
    lines.join("\n").trim_end().to_owned() + "\n"
}

/// The edges from the strongest down, each with what the checks say of it.
fn network(
    report: &Report,
    network: &ReportNetwork,
    details: &[EdgeDetail],
    lines: &mut Vec<String>,
) {
    let lambda = network.lambda.map_or(String::new(), |lambda| format!(", λ = {lambda:.4}"));
    let (nodes, count, group) = (report.nodes.len(), network.edges.len(), in_group(&network.group));
    lines.push(format!(
        "Network{}{group}: {nodes} variables, {count} edges ({} rows{lambda})",
        in_layer(network.layer),
        network.rows
    ));
    let mut remarks = std::collections::BTreeMap::<(&str, &str), String>::new();
    let mut remark = |group: &Option<String>, from, to, text: String| {
        if *group == network.group {
            remarks.entry((from, to)).or_default().push_str(&text);
        }
    };
    for edge in details.iter().filter(|edge| !edge.remark.is_empty()) {
        remark(&edge.group, &edge.from, &edge.to, format!("  {}", edge.remark));
    }
    for edge in report.bootstrap.iter().flat_map(|bootstrap| &bootstrap.edges) {
        let text = format!(
            "  [{:6.3}, {:6.3}] in {:3.0}% of draws",
            edge.low,
            edge.high,
            100.0 * edge.frequency
        );
        remark(&edge.group, &edge.from, &edge.to, text);
    }
    for edge in report.edge_tests.iter().flat_map(|tests| &tests.edges) {
        let passed = if report.doubt().is_some() { "  passed, in doubt" } else { "  confirmed" };
        let verdict = if edge.significant { passed } else { "" };
        remark(
            &edge.group,
            &edge.from,
            &edge.to,
            format!("  adjusted p {:.4}{verdict}", edge.adjusted_p),
        );
    }
    for edge in
        report.stability.iter().flat_map(|stability| &stability.edges).filter(|edge| edge.stable)
    {
        remark(&edge.group, &edge.from, &edge.to, "  stable".to_owned());
    }
    let mut edges: Vec<&ReportEdge> = network.edges.iter().collect();
    edges.sort_by(|a, b| b.weight.abs().total_cmp(&a.weight.abs()));
    let width =
        report.nodes.iter().map(|node| node.name.chars().count()).max().unwrap_or(0).min(30);
    for edge in edges {
        let link = if network.directed && edge.undecided != Some(true) { "->" } else { "--" };
        let remarks =
            remarks.get(&(edge.from.as_str(), edge.to.as_str())).map_or("", String::as_str);
        lines.push(format!(
            "  {:width$} {link} {:width$} {:7.3}{remarks}",
            edge.from, edge.to, edge.weight
        ));
    }
}

fn influence(influence: &Influence, lines: &mut Vec<String>) {
    let mut flagged: Vec<_> = influence.rows.iter().filter(|row| row.flagged).collect();
    flagged.sort_by(|a, b| b.score.abs().total_cmp(&a.score.abs()));
    let adjusted = influence.rows.iter().filter(|row| row.flagged_adjusted).count();
    lines.push(format!(
        "Influential rows: {} flagged at 5% each, {adjusted} after adjusting for their number.",
        flagged.len()
    ));
    for row in flagged.iter().take(20) {
        let id = row.id.as_ref().map_or(String::new(), |id| format!(" ({id})"));
        let mark = if row.flagged_adjusted { ", flagged after adjusting" } else { "" };
        lines.push(format!(
            "  row {}{id}: score {:.2}, edges changed {}{mark}",
            row.row,
            row.score,
            row.gained.len() + row.lost.len()
        ));
    }
    if !influence.people.is_empty() {
        let flagged = || influence.people.iter().filter(|one| one.flagged);
        lines.push(format!(
            "Influential people: {} of {} flagged at 5% each.",
            flagged().count(),
            influence.people.len()
        ));
        for one in flagged().take(20) {
            let (group, changed) = (in_group(&one.group), one.gained.len() + one.lost.len());
            lines.push(format!(
                "  {}{group}: score {:.2}, edges changed {changed}",
                one.person, one.score
            ));
        }
    }
    for network in &influence.networks {
        if let Some(stable) = &network.stable {
            let rows: Vec<String> = stable.steps[..=stable.proposed]
                .iter()
                .filter_map(|step| Some(step.row?.to_string()))
                .collect();
            let removed = if rows.is_empty() {
                "with every row kept".to_owned()
            } else {
                format!("without rows {}", rows.join(","))
            };
            let edges = stable.steps[stable.proposed].edges.len();
            lines.push(format!(
                "Stable network{}: {edges} edges, {removed}.",
                in_group(&network.group)
            ));
        }
    }
}
