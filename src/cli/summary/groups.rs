//! The groups and their comparison, for the terminal.

use crate::analysis::{GroupComparison, Measure, PermutationTest, Report};
use crate::note::counted;

const LEVEL: f64 = 0.05;
const MOST_PAIRS: usize = 28;

pub fn lines(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(similarity) = &report.similarity {
        let names = report.networks.iter().filter_map(|network| network.group.as_ref());
        let each: Vec<String> = names
            .zip(&similarity.strengths)
            .map(|(name, sum)| format!("{name} {sum:.3}"))
            .collect();
        lines.push(format!("Total strength: {}.", each.join(", ")));
        for pair in similarity.pairs.iter().filter(|_| similarity.pairs.len() <= MOST_PAIRS) {
            let ([first, second], edges) = (&pair.groups, pair.shared + pair.unshared);
            let weights = pair
                .correlation
                .map_or(String::new(), |r| format!(", and their weights correlate {r:.2}"));
            lines.push(format!(
                "Groups {first} and {second} share {} of {}{weights}.",
                pair.shared,
                counted(edges, "edge")
            ));
        }
    }
    lines.extend(report.comparison.iter().flat_map(|one| comparison(one, report.networks.len())));
    lines
}

fn tests(largest: &PermutationTest, strength: &PermutationTest, p: &str) -> String {
    format!(
        "largest edge difference {:.3} ({p} = {:.4}), difference in total strength {:.3} ({p} = {:.4}).",
        largest.value, largest.p, strength.value, strength.p
    )
}

fn comparison(comparison: &GroupComparison, groups: usize) -> Vec<String> {
    let GroupComparison {
        largest_difference: largest, strength_difference: strength, pairs, ..
    } = comparison;
    let against = |[first, second]: &[String; 2]| format!("{first} against {second}");
    let whom = if pairs.is_empty() {
        format!("Group {}", against(&comparison.groups))
    } else {
        format!("All {groups} groups")
    };
    let mut lines = vec![format!("{whom}: {}", tests(largest, strength, "p"))];
    for pair in
        pairs.iter().filter(|pair| pairs.len() <= MOST_PAIRS || pair.largest_difference.p <= LEVEL)
    {
        let tests = tests(&pair.largest_difference, &pair.strength_difference, "adjusted p");
        lines.push(format!("  {}: {tests}", against(&pair.groups)));
    }
    if let (Some(first), Some(second), Some(smallest)) =
        (largest.error, strength.error, comparison.smallest_p)
    {
        let noun = if comparison.paired > 0 { "paired permutation" } else { "permutation" };
        lines.push(format!(
            "From {}: Monte Carlo errors {first:.4} and {second:.4}; no p can be below {smallest:.4}.",
            counted(comparison.permutations, noun)
        ));
    }
    let edges = comparison
        .edges
        .iter()
        .map(|edge| (format!("{} -- {}", edge.from, edge.to), edge.difference, edge.adjusted_p));
    let nodes = (comparison.centrality.iter().filter(|node| node.measure == Measure::Strength))
        .map(|node| (format!("strength of {}", node.node), node.difference, node.adjusted_p));
    for (what, difference, p) in edges.chain(nodes).filter(|found| found.2 <= LEVEL) {
        lines.push(format!(
            "  {}: {what} differs by {difference:.3} (adjusted p = {p:.4})",
            against(&comparison.groups)
        ));
    }
    if !comparison.doubts.is_empty() {
        lines.push("These p-values are in doubt: see the warnings.".to_owned());
    }
    lines
}
