//! The comparison of groups and the dimensions in the methods paragraph.

use crate::analysis::{GroupComparison, Report};
use crate::note::listed;
use crate::writing::{Paragraph, Source};

const COMPARISON: Source = (
    "van Borkulo et al., 2023",
    "van Borkulo, C. D., et al. (2023). Comparing network structures on three aspects: A permutation test. Psychological Methods, 28, 1273–1285.",
);
const ITEM_STABILITY: Source = (
    "Christensen & Golino, 2021",
    "Christensen, A. P., & Golino, H. (2021). Estimating the stability of psychological dimensions via bootstrap exploratory graph analysis: A Monte Carlo simulation and tutorial. Psych, 3, 479–500.",
);
const OVERLAP: Source = (
    "Christensen et al., 2023",
    "Christensen, A. P., Garrido, L. E., & Golino, H. (2023). Unique variable analysis: A network psychometrics method to detect local dependence. Multivariate Behavioral Research, 58, 1165–1182.",
);

pub fn describe(report: &Report, text: &mut Paragraph) {
    if report.dimensions.is_some() {
        let source = text.cite(ITEM_STABILITY);
        text.say(format!("Communities were detected in each bootstrap network and matched to the original ones by overlap, and an item's stability is the share of networks in which it stayed in its own {source}."));
    }
    report.comparison.iter().for_each(|one| comparison(report, one, text));
}

pub fn redundancy(report: &Report, text: &mut Paragraph) {
    if report.notes.iter().any(|note| note.code == "redundant-items") {
        let source = text.cite(OVERLAP);
        text.say(format!("Pairs whose weighted topological overlap passed 0.25 were flagged as redundant {source}."));
    }
}

fn comparison(report: &Report, comparison: &GroupComparison, text: &mut Paragraph) {
    let (count, source) = (comparison.permutations, text.cite(COMPARISON));
    text.say(match comparison.pairs.is_empty() {
        true => format!("The groups {} were compared by {count} permutations {source}.", listed(&comparison.groups)),
        false => format!(
            "All {} groups were compared by {count} permutations {source}, on the largest range of an edge and the range of total strength; pairs of groups were then tested against those same maxima.", report.networks.len() / report.layers().len()
        ),
    });
    if comparison.paired > 0 {
        text.say(format!("The test was paired: the labels of the {} people who were in several groups were permuted within each person.", comparison.paired));
    }
    if comparison.levels_kept {
        text.say("Each group kept its own levels and spreads in the permutations.");
    }
    if !comparison.left_out.is_empty() {
        text.say(format!(
            "The comparison left out {}, which some group lacked.",
            listed(&comparison.left_out)
        ));
    }
    if !comparison.centrality.is_empty() {
        text.say("Differences in single edges, and in each centrality of single nodes, were adjusted by the largest such difference in each permutation.");
    }
    if !comparison.doubts.is_empty() {
        text.say("Its p-values are in doubt, for the reasons that the warnings below give.");
    }
}
