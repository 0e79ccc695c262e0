//! What the Gaussian model adds to the exports: the R code that repeats a fit with qgraph.

use super::section::Finished;
use super::{Correlation, GaussianOptions, Penalty};
use crate::models::Select;
use crate::writing::Account;

pub fn account(finished: &Finished) -> Account {
    Account { script: script(finished), ..Account::default() }
}

/// `None` where qgraph's `EBICglasso` would not give the same network.
fn script(Finished { request, overview, .. }: &Finished) -> Option<Vec<String>> {
    let method = match request.own.correlation {
        Correlation::Pearson => "pearson",
        Correlation::Spearman => "spearman",
        _ => return None,
    };
    let options = &request.own.gaussian;
    let GaussianOptions { gamma, lambda_count, lambda_min_ratio, .. } = *options;
    let plain = *options
        == GaussianOptions { gamma, lambda_count, lambda_min_ratio, ..GaussianOptions::default() }
        && (request.own.penalty, request.lambda) == (Penalty::Lasso, None)
        && request.select != Select::Stars
        && overview.notes.iter().all(|note| note.code != "indefinite-matrix");
    let gamma = if request.select == Select::Bic { 0.0 } else { gamma };
    let lines = vec![
        format!(
            "correlations <- cor(data, method = \"{method}\", use = \"pairwise.complete.obs\")"
        ),
        "shared <- crossprod(!is.na(data))".to_owned(),
        "n <- mean(shared[lower.tri(shared)])".to_owned(),
        format!(
            "network <- qgraph::EBICglasso(correlations, n, gamma = {gamma}, nlambda = {lambda_count},"
        ),
        format!("                              lambda.min.ratio = {lambda_min_ratio})"),
        "if (interactive()) qgraph::qgraph(network, layout = \"spring\")".to_owned(),
    ];
    plain.then_some(lines)
}
