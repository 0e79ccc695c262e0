//! The R code that repeats a default Gaussian fit with qgraph.

use crate::analysis::{Correlation, GaussianOptions, ModelKind, Penalty, Report, Select};
use crate::prepare::{Missing, PrepareOptions};

/// `None` where qgraph's `EBICglasso` would not give the same network.
pub fn script(report: &Report) -> Option<String> {
    let (spec, options) = (&report.spec, &report.spec.gaussian);
    let method = match spec.correlation {
        Correlation::Pearson => "pearson",
        Correlation::Spearman => "spearman",
        _ => return None,
    };
    let GaussianOptions { gamma, lambda_count, lambda_min_ratio, .. } = *options;
    let plain = *options
        == GaussianOptions { gamma, lambda_count, lambda_min_ratio, ..GaussianOptions::default() }
        && (spec.model, spec.penalty, spec.lambda) == (ModelKind::Gaussian, Penalty::Lasso, None)
        && spec.select != Select::Stars
        && spec.group.is_none()
        && spec.prepare == PrepareOptions::default()
        && report.data.rows <= report.data.rows_in_file
        && report.notes.iter().all(|note| note.code != "indefinite-matrix");
    if !plain {
        return None;
    }
    let columns: Vec<String> = report.nodes.iter().map(|node| quoted(&node.name)).collect();
    let mut lines = vec![
        "# Repeats an Edgewise analysis with qgraph. Set `file` to the data as plain CSV: one header".to_owned(),
        "# row, answers coded as numbers, and missing cells empty or NA.".to_owned(),
        "file <- \"data.csv\"".to_owned(),
        "data <- read.csv(file, check.names = FALSE, encoding = \"UTF-8\")".to_owned(),
        format!("data <- data[, c({})]", columns.join(", ")),
    ];
    if let Some(rows) = super::excluded_rows(report) {
        lines.push(format!("data <- data[-c({}), ]  # the excluded rows", rows.replace(' ', ", ")));
    }
    if spec.missing == Missing::Listwise {
        lines.push("data <- na.omit(data)".to_owned());
    }
    let gamma = if spec.select == Select::Bic { 0.0 } else { gamma };
    lines.extend([
        format!("correlations <- cor(data, method = \"{method}\", use = \"pairwise.complete.obs\")"),
        "shared <- crossprod(!is.na(data))".to_owned(),
        "n <- mean(shared[lower.tri(shared)])".to_owned(),
        format!("network <- qgraph::EBICglasso(correlations, n, gamma = {gamma}, nlambda = {lambda_count},"),
        format!("                              lambda.min.ratio = {lambda_min_ratio})"),
        "if (interactive()) qgraph::qgraph(network, layout = \"spring\")".to_owned(),
    ]);
    Some(lines.join("\n") + "\n")
}

/// An R string in ASCII, which no locale can misread.
fn quoted(text: &str) -> String {
    let character = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\U{{{:x}}}", u32::from(character)),
    };
    format!("\"{}\"", text.chars().map(character).collect::<String>())
}
