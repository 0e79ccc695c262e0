//! The odds ratios and deviances, for the list of edges and the terminal.

use super::section::{Finished, LikelihoodFit, OddsRatio};
use crate::writing::{Account, EdgeDetail, Record};

pub fn account(Finished { section, .. }: &Finished) -> Account {
    let ratios = section.odds_ratios.iter().flat_map(|ratios| &ratios.edges);
    let deviances = |fits: &Option<Vec<_>>| fits.iter().flatten().map(deviance).collect();
    Account {
        edges: ratios.map(detail).collect(),
        under_networks: section.likelihoods.iter().map(deviances).collect(),
        ..Account::default()
    }
}

fn detail(edge: &OddsRatio) -> EdgeDetail {
    let cells = Record::default()
        .number("odds_ratio", Some(edge.odds_ratio))
        .number("odds_ratio_low", Some(edge.low))
        .number("odds_ratio_high", Some(edge.high))
        .value("rows_with_both", Some(edge.both))
        .value("separated", Some(edge.separated));
    let flag = if edge.separated { " separated" } else { "" };
    let remark =
        format!("odds ratio {:.3} ({:.3} to {:.3}){flag}", edge.odds_ratio, edge.low, edge.high);
    EdgeDetail {
        group: edge.group.clone(),
        from: edge.from.clone(),
        to: edge.to.clone(),
        cells,
        remark,
    }
}

fn deviance(fit: &LikelihoodFit) -> String {
    let LikelihoodFit { likelihood, deviance, degrees_of_freedom, .. } = fit;
    format!("Deviance ({likelihood:?}): {deviance:.2} on {degrees_of_freedom} degrees of freedom")
}
