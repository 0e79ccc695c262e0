//! The R code that repeats an analysis: the steps that prepare the data, then the model's own.

use super::csv_text::excluded_rows;
use crate::analysis::Report;
use crate::prepare::{Missing, PrepareOptions};

/// `None` where these steps would not give the same sample.
pub fn script(report: &Report, fit: Vec<String>) -> Option<String> {
    let spec = &report.spec;
    let plain = spec.group.is_none()
        && spec.prepare == PrepareOptions::default()
        && report.data.rows <= report.data.rows_in_file;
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
    if let Some(rows) = excluded_rows(report) {
        lines.push(format!("data <- data[-c({}), ]  # the excluded rows", rows.replace(' ', ", ")));
    }
    if spec.missing == Missing::Listwise {
        lines.push("data <- na.omit(data)".to_owned());
    }
    lines.extend(fit);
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
