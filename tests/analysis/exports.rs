//! The exported files.

use edgewise::analysis::Report;
use edgewise::export::files;
use serde_json::json;

use crate::helpers::{fit, sample};

const HOSTILE: [&str; 4] = ["=SUM(A1)", "<img src=x onerror=\"alert('x')\">", "a,b & \\c", "年齢"];

fn hostile_report() -> Report {
    let header: Vec<String> =
        HOSTILE.iter().map(|name| format!("\"{}\"", name.replace('"', "\"\""))).collect();
    let table = sample(json!({"nodes": 4})).csv.replace("V1,V2,V3,V4", &header.join(","));
    fit(table, json!({"exclude_rows": [3, 17], "fdr": 0.05, "bootstrap": 20, "influence": true}))
}

fn text(report: &Report, name: &str) -> String {
    files(report).into_iter().find(|file| file.name == name).unwrap().text
}

#[test]
fn hostile_names_stay_text() {
    let report = hostile_report();
    let nodes = text(&report, "nodes.csv");
    let names: Vec<String> = csv::Reader::from_reader(nodes.as_bytes())
        .records()
        .map(|row| row.unwrap()[0].to_owned())
        .collect();
    assert_eq!(names, ["'=SUM(A1)", HOSTILE[1], HOSTILE[2], HOSTILE[3]]);
    for name in ["edges.csv", "weights.csv"] {
        let text = text(&report, name);
        assert_eq!(text.matches("=SUM").count(), text.matches("'=SUM").count());
    }
    for name in ["network.graphml", "network.gexf"] {
        let text = text(&report, name);
        assert!(
            !text.contains("<img")
                && text.contains("&#60;img src=x onerror=&#34;")
                && text.contains("年齢")
        );
    }
    assert!(
        text(&report, "analysis.R")
            .contains(r#"onerror=\"alert('x')\">", "a,b & \\c", "\U{5e74}\U{9f62}")"#)
    );
}

#[test]
fn every_file_states_the_excluded_rows() {
    let files = files(&hostile_report());
    assert_eq!(files.len(), 14);
    for file in files {
        let squeezed: String = file.text.chars().filter(|c| !c.is_whitespace()).collect();
        assert!(
            squeezed.to_lowercase().contains("exclude")
                && (squeezed.contains("3,17") || file.text.contains("3 17")),
            "{}",
            file.name
        );
    }
}

#[test]
fn the_edge_table_holds_exact_weights_and_the_checks() {
    let report = hostile_report();
    let edges = text(&report, "edges.csv");
    let mut reader = csv::Reader::from_reader(edges.as_bytes());
    let header = reader.headers().unwrap().clone();
    assert!(
        ["weight", "adjusted_p", "bootstrap_low", "bolasso"]
            .iter()
            .all(|name| header.iter().any(|column| column == *name))
    );
    let weights: Vec<f64> = reader.records().map(|row| row.unwrap()[2].parse().unwrap()).collect();
    assert_eq!(
        weights,
        report.networks[0].edges.iter().map(|edge| edge.weight).collect::<Vec<_>>()
    );
}

#[test]
fn the_methods_text_follows_the_spec() {
    let report =
        fit(sample(json!({})).csv, json!({"penalty": "mcp", "select": "bic", "fwer": 0.01}));
    let methods = text(&report, "methods.txt");
    for expected in [
        "200 observations of 10 variables",
        "(Zhang, 2010)",
        "Zhang, C.-H.",
        "chosen by BIC",
        "rate of 0.01 (Holm, 1979)",
    ] {
        assert!(methods.contains(expected), "{expected}: {methods}");
    }
    assert!(
        !methods.contains("Friedman")
            && files(&report).iter().all(|file| file.name != "analysis.R")
    );
}
