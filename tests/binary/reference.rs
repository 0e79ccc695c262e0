//! Against glmnet, glasso and glm, whose answers tests/reference/binary.R records.

use edgewise::analysis::ModelKind;

use crate::*;

fn reference() -> Value {
    serde_json::from_str(include_str!("../reference/binary.json")).unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    serde_json::from_value(value.clone()).unwrap()
}

/// A fit to the first six items of ability.
fn six_items(mut settings: Value) -> Report {
    let text = String::from_utf8(support::data("ability.csv")).unwrap();
    let header = text.lines().next().unwrap().replace('"', "");
    settings["columns"] = header.split(',').take(6).collect();
    settings["missing"] = json!("listwise");
    fit(text, settings)
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn logistic_paths_match_glmnet() {
    for (name, path) in reference()["paths"].as_object().unwrap() {
        for point in path.as_array().unwrap() {
            let settings = json!({"lambda": point["lambda"], "rule": "or", "missing": "listwise"});
            let report = fit(support::data(&format!("{name}.csv")), settings);
            assert!(!report.networks[0].edges.is_empty());
            assert_close(&weights(&report), &numbers(&point["weights"]), 1e-4);
            let nodes = report.networks[0].centrality.iter();
            let thresholds: Vec<f64> = nodes.map(|node| node.threshold.unwrap()).collect();
            assert_close(&thresholds, &numbers(&point["thresholds"]), 1e-4);
        }
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn real_tables_are_binary_and_get_the_edges_of_the_isingfit_recipe() {
    let tables =
        [("ability", "ability", 1248), ("epi", "epi", 2897), ("votes", "house_votes_1984", 232)];
    for (name, file, rows) in tables {
        let report = fit(support::data(&format!("{file}.csv")), json!({"missing": "listwise"}));
        assert_eq!((report.spec.model, report.data.rows), (ModelKind::Binary, rows));
        assert!(note(&report, "model-chosen").message.contains("yes/no"));
        let (ours, theirs) = (weights(&report), numbers(&reference()["recipe"][name]));
        assert!(report.networks[0].edges.len() > 15);
        assert!(ours.iter().zip(&theirs).all(|(a, b)| (*a == 0.0) == (*b == 0.0)), "{name}");
        assert_close(&ours, &theirs, 1e-3);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn other_methods_match_glmnet_and_glasso() {
    let reference = reference();
    let pseudo = six_items(json!({"method": "pseudo", "lambda": 0.04}));
    assert!((3..15).contains(&pseudo.networks[0].edges.len()));
    assert_close(&weights(&pseudo), &numbers(&reference["penalised_pseudo"]), 1e-4);
    for method in &METHODS[2..] {
        let report = six_items(json!({"method": method, "lambda": 0.2}));
        assert!(!report.networks[0].edges.is_empty());
        let present: Value = weights(&report).iter().map(|weight| *weight != 0.0).collect();
        assert_eq!(present, reference["likelihoods"][method]["edges"]);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn odds_ratios_and_deviances_match_glm_and_glasso() {
    let (reference, nodes) = (reference(), six_items(json!({})).nodes);
    let graph: Vec<[usize; 2]> = serde_json::from_value(reference["graph"].clone()).unwrap();
    let edges: Vec<_> = graph.iter().map(|pair| pair.map(|node| &nodes[node - 1].name)).collect();
    let report = six_items(json!({"binary": {"edges": edges, "likelihoods": true}}));
    let ratios = report.odds_ratios.unwrap().edges;
    let logs: Vec<f64> = ratios.iter().map(|edge| edge.odds_ratio.ln()).collect();
    let errors: Vec<f64> =
        ratios.iter().map(|edge| (edge.high / edge.low).ln() / 3.919928).collect();
    assert_close(&logs, &numbers(&reference["refit"]["weights"]), 1e-5);
    assert_close(&errors, &numbers(&reference["refit"]["errors"]), 1e-5);

    let ours = report.networks[0].likelihoods.as_ref().unwrap();
    for (name, theirs) in reference["likelihoods"].as_object().unwrap() {
        let ours = ours.iter().find(|one| json!(one.likelihood) == json!(name)).unwrap();
        assert_eq!(ours.degrees_of_freedom, 15 - graph.len());
        assert_close(&[ours.deviance], &[theirs["deviance"].as_f64().unwrap()], 1e-3);
        let weights: Vec<f64> = ours.edges.iter().map(|edge| edge.weight).collect();
        assert_close(&weights, &numbers(&theirs["weights"]), 1e-4);
    }
}
