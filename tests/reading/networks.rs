//! However a table is saved, it gives the same network.

use edgewise::analysis::run;

use super::formats::{SAVED, gzip};
use super::*;

/// The weights of the edges between the first letters of the names, to eight decimals.
fn edges(bytes: impl AsRef<[u8]>, settings: Value) -> Vec<(String, i64)> {
    let table = read(bytes.as_ref(), &options(settings)).unwrap();
    let spec = serde_json::from_value(
        json!({"model": "gaussian", "correlation": "pearson", "lambda": 0.05}),
    );
    let report = run(&table, &spec.unwrap(), &()).unwrap();
    let describe = |edge: &edgewise::analysis::ReportEdge| {
        let mut ends = [&edge.from, &edge.to].map(|name| name[..1].to_lowercase());
        ends.sort();
        (ends.concat(), (edge.weight * 1e8).round() as i64)
    };
    let mut edges: Vec<_> = report.networks[0].edges.iter().map(describe).collect();
    edges.sort();
    assert!(edges.len() >= 3);
    edges
}

/// The cells of the clean table's four variables, header first.
fn cells() -> Vec<Vec<String>> {
    let text = String::from_utf8(fixture("clean.csv")).unwrap();
    text.lines().map(|line| line.split(',').take(4).map(str::to_owned).collect()).collect()
}

fn joined(rows: impl IntoIterator<Item = Vec<String>>, delimiter: &str) -> String {
    rows.into_iter().map(|row| row.join(delimiter) + "\n").collect()
}

/// The clean table with each filled cell of one column rewritten.
fn rewritten(column: usize, write: impl Fn(f64) -> String) -> String {
    let mut rows = cells();
    for row in &mut rows[1..] {
        row[column] = row[column].parse().map(&write).unwrap_or_default();
    }
    joined(rows, "\t")
}

#[test]
fn formats_dialects_units_and_orders_do_not_change_the_network() {
    let clean = edges(fixture("clean.csv"), json!({}));
    let answers = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];
    let numbered = cells().into_iter().enumerate().map(|(at, row)| {
        [vec![if at == 0 { String::new() } else { at.to_string() }], row].concat()
    });
    let texts = [
        joined(cells(), ";").replace('.', ","),
        format!("Wave 1\n\n{}\nSource: ours\n", joined(cells(), "|")).replace('\n', "\r"),
        joined(cells().into_iter().map(|row| row.into_iter().rev().collect()), ",")
            .replace("income", "Intake"),
        joined(numbered, ","),
        rewritten(1, |value| format!("{value}%")),
        rewritten(1, |value| format!("{:e}", value * 1e-3)),
        rewritten(2, |value| format!("${}", value * 1e3)),
        rewritten(3, |value| answers[value as usize - 1].into()),
    ];
    for text in texts {
        assert_eq!(edges(&text, json!({})), clean, "{text}");
    }
    for bytes in SAVED.map(fixture).into_iter().chain([gzip(&fixture("clean.csv"))]) {
        assert_eq!(edges(bytes, json!({})), clean);
    }

    let coded = joined(cells(), ",").replace(",\n", ",-999\n");
    assert_eq!(edges(coded, json!({"missing_codes": ["-999"]})), clean);
    let sideways = (0..4).map(|column| cells().iter().map(|row| row[column].clone()).collect());
    assert_eq!(edges(joined(sideways, ","), json!({"transpose": true})), clean);
}

#[test]
fn a_covariance_matrix_gives_the_network_of_its_observations() {
    let complete: Vec<Vec<String>> = cells().into_iter().filter(|row| !row[3].is_empty()).collect();
    let size = complete.len() - 1;
    let centred = |column: usize| -> Vec<f64> {
        let values = complete[1..].iter().map(|row| row[column].parse::<f64>().unwrap());
        let mean = values.clone().sum::<f64>() / size as f64;
        values.map(|value| value - mean).collect()
    };
    let entry =
        |a, b| centred(a).iter().zip(centred(b)).map(|(x, y)| x * y).sum::<f64>() / size as f64;
    let rows = (0..4).map(|a| (0..4).map(|b| entry(a, b).to_string()).collect());
    let matrix = joined([complete[0].clone()].into_iter().chain(rows), ",");
    assert_eq!(
        edges(matrix, json!({"sample_size": size})),
        edges(joined(complete, ","), json!({}))
    );
}
