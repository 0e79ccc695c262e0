//! What the Gaussian model adds to the exports: the R code that repeats a fit with qgraph.

use super::section::Finished;
use super::{Correlation, GaussianOptions, Penalty};
use crate::models::Select;
use crate::prepare::Missing;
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
    let GaussianOptions { gamma, lambda_count, lambda_min_ratio, long_search, .. } = *options;
    let plain = *options
        == GaussianOptions {
            gamma,
            lambda_count,
            lambda_min_ratio,
            long_search,
            ..GaussianOptions::default()
        }
        && (request.own.penalty, request.lambda) == (Penalty::Lasso, None)
        && request.select != Select::Stars
        && overview.missing != Missing::Em
        && overview.notes.iter().all(|note| {
            !["indefinite-matrix", "undefined-correlation"].contains(&note.code.as_str())
        });
    let gamma = if request.select == Select::Bic { 0.0 } else { gamma };
    let mut lines = match &overview.networks[..] {
        [network] if overview.is_designed => {
            adjusted_correlations(method == "spearman", network.sample_size)
        }
        _ => vec![
            format!(
                "correlations <- cor(data, method = \"{method}\", use = \"pairwise.complete.obs\")"
            ),
            "shared <- crossprod(!is.na(data))".to_owned(),
            "n <- mean(shared[lower.tri(shared)])".to_owned(),
        ],
    };
    lines.extend([
        format!(
            "network <- qgraph::EBICglasso(correlations, n, gamma = {gamma}, nlambda = {lambda_count},"
        ),
        format!("                              lambda.min.ratio = {lambda_min_ratio})"),
        "if (interactive()) qgraph::qgraph(network, layout = \"spring\")".to_owned(),
    ]);
    // Without anything to take out, each pair with gaps is ranked afresh, which weights rule out in R.
    let ranks_pairs =
        overview.is_designed && !overview.adjusts && overview.has_gaps && method == "spearman";
    (plain && !ranks_pairs).then_some(lines)
}

/// From `data`, `person`, `held`, `measured` and `weight`, which the opening of the script makes.
fn adjusted_correlations(of_ranks: bool, sample_size: f64) -> Vec<String> {
    let ranks = r"ranked <- function(x) sapply(x, function(one) sum(weight * ((x < one) + (x == one) / 2), na.rm = TRUE) + 0 * one)
data[] <- lapply(data, ranked)
held[measured] <- lapply(held[measured], ranked)";
    let residuals = r"centred <- function(x) x - ave(weight * x, person, FUN = function(one) sum(one, na.rm = TRUE)) / ave(weight * !is.na(x), person, FUN = sum)
fixed <- cbind(rep(1, nrow(data)), do.call(cbind, lapply(held, centred)))
fixed[is.na(fixed)] <- 0
data[] <- lapply(data, function(x) residuals(lm(centred(x) ~ fixed, weights = weight, na.action = na.exclude)))
pair <- function(a, b) {
  both <- complete.cases(data[c(a, b)])
  cov.wt(cbind(data[both, a], data[both, b]), weight[both], cor = TRUE)$cor[1, 2]
}
correlations <- outer(seq_along(data), seq_along(data), Vectorize(pair))
dimnames(correlations) <- list(names(data), names(data))";
    let size = format!(
        "n <- {sample_size}  # the number of independent, equally weighted rows that these are worth"
    );
    of_ranks
        .then_some(ranks)
        .into_iter()
        .chain([residuals])
        .map(str::to_owned)
        .chain([size])
        .collect()
}
