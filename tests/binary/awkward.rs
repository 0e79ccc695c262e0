//! Tables and settings that must not stop a run, or must stop it clearly.

use edgewise::analysis::ModelKind;
use edgewise::prepare::Missing;

use crate::*;

#[test]
fn three_level_items_are_never_split_silently() {
    let csv = with_column(&chain(4, 300).csv, "severity", |row, _| (row * 7 % 3).to_string());
    assert_ne!(fit(&csv, json!({})).spec.model, ModelKind::Binary);
    for settings in [json!({"model": "binary"}), json!({"method": "gausscor"})] {
        let error = attempt(&csv, settings).unwrap_err();
        assert_eq!((error.code, error.columns), ("needs-split", vec!["severity".to_owned()]));
    }
    let report = fit(&csv, json!({"prepare": {"splits": [{"at": 1}]}}));
    assert_eq!((report.spec.model, report.nodes.len()), (ModelKind::Binary, 5));
}

#[test]
fn rare_constant_and_separated_columns_are_named() {
    let mut csv = with_column(&chain(5, 400).csv, "once", |row, _| bit(row == 7));
    csv = with_column(&csv, "never", |_, _| bit(false));
    csv = with_column(&csv, "nested", |row, cells| bit(cells[0] == "1" && row % 3 > 0));
    for (method, select) in
        METHODS.into_iter().flat_map(|method| [(method, "ebic"), (method, "bic")])
    {
        let settings = json!({"method": method, "select": select, "bootstrap": 12, "fdr": 0.05});
        let report = fit(&csv, settings);
        assert_eq!(note(&report, "constant-column").columns, ["never"]);
        assert_eq!(note(&report, "rare-column").columns, ["once"]);
        assert!(note(&report, "separation").columns.contains(&"nested".to_owned()));
        let ratios = &report.odds_ratios.as_ref().unwrap().edges;
        let nested = ratios.iter().find(|edge| edge.from == "V1" && edge.to == "nested").unwrap();
        assert!(nested.separated && nested.low > 10.0 && nested.high < 1e5, "{nested:?}");
        assert!(!ratios.iter().find(|edge| edge.from == "V3").unwrap().separated);
        assert_eq!(report.bootstrap.as_ref().unwrap().failed, 0);
        assert_repeats(&csv, &report);
    }
}

#[test]
fn singular_tables_fit() {
    let wide = simulated(json!({"nodes": 50, "rows": 20})).csv;
    let copied = with_column(&chain(4, 200).csv, "copy", |_, cells| cells[1].to_owned());
    let exclusive = format!("a,b,c\n{}", "1,0,0\n0,1,0\n0,0,1\n".repeat(20));
    for csv in [&wide, &copied, &exclusive] {
        for (method, select) in METHODS.into_iter().flat_map(|m| [(m, "ebic"), (m, "bic")]) {
            let prepare = json!({"keep_redundant": true});
            let report = fit(csv, json!({"method": method, "select": select, "prepare": prepare}));
            assert_eq!(report.notes.iter().any(|note| note.code == "low-power"), csv == &wide);
            assert_repeats(csv, &report);
        }
    }
    let unpenalised =
        fit(&exclusive, json!({"lambda": 0, "fwer": 0.05, "binary": {"likelihoods": true}}));
    assert_eq!(note(&unpenalised, "separation").columns.len(), 3);
    assert_repeats(&exclusive, &unpenalised);
}

#[test]
fn noise_is_an_empty_network_that_exports() {
    let csv = simulated(json!({"graph": "empty", "rows": 400})).csv;
    let independent = format!("a,b\n{}", "0,0\n0,1\n1,0\n1,1\n".repeat(10));
    for (csv, method) in METHODS.into_iter().flat_map(|m| [(&csv, m), (&independent, m)]) {
        let report = fit(csv, json!({"method": method}));
        note(&report, "empty-network");
        assert_eq!(edgewise::export::files(&report)[0].text, "from,to,weight\n");
    }
}

#[test]
fn gaps_are_filled_unless_complete_rows_are_asked_for() {
    let csv = simulated(json!({"rows": 600, "missing": 0.02})).csv;
    let filled = fit(&csv, json!({}));
    assert_eq!((filled.spec.missing, filled.data.rows), (Missing::Impute, 600));
    assert_repeats(&csv, &filled);
    let report = fit(&csv, json!({"missing": "listwise"}));
    let complete = csv.lines().skip(1).filter(|line| line.split(',').all(|cell| !cell.is_empty()));
    assert_eq!((report.spec.missing, report.data.rows), (Missing::Listwise, complete.count()));
    note(&report, "complete-rows");
    assert_repeats(&csv, &report);
    let disjoint = format!("a,b,c\n{}", "1,1,\n0,0,\n1,0,\n,1,0\n,0,1\n,0,0\n".repeat(10));
    let tests = fit(disjoint, json!({"fdr": 0.05})).edge_tests.unwrap().edges;
    assert_eq!((&*tests[1].to, tests[1].p), ("c", 1.0), "a and c are never seen together");
}

#[test]
fn a_setting_that_does_not_apply_is_refused_or_noted() {
    let csv = chain(4, 200).csv;
    for (settings, name) in [
        (json!({"correlation": "polychoric"}), "correlation"),
        (json!({"penalty": "mcp"}), "penalty"),
        (json!({"gaussian": {"gamma": 0.1}}), "gaussian"),
        (json!({"method": "gausscor", "rule": "or"}), "rule"),
        (json!({"select": "bic", "binary": {"gamma": 1}}), "binary.gamma"),
        (json!({"binary": {"halve": false}}), "binary.halve"),
        (json!({"lambda": 0.1, "binary": {"edges": [["V1", "V2"]]}}), "lambda"),
        (json!({"model": "gaussian", "binary": {"gamma": 1}}), "binary"),
    ] {
        let report = fit(&csv, settings);
        assert!(note(&report, "unused-setting").message.contains(&format!(": \"{name}\".")));
        assert_repeats(&csv, &report);
    }
    assert!(fit(&csv, json!({})).notes.iter().all(|note| note.code != "unused-setting"));
    for settings in [
        json!({"model": "gaussian", "method": "pseudo"}),
        json!({"select": "stars"}),
        json!({"lambda": -1}),
        json!({"binary": {"lambda_count": 1}}),
        json!({"binary": {"edges": [["V1", "V2"], ["V2", "V1"]]}}),
        json!({"stability": 10, "binary": {"edges": []}}),
        json!({"versus": {"lambda": -1}}),
    ] {
        assert_eq!(attempt(&csv, settings).unwrap_err().code, "bad-setting");
    }
    let error = attempt(chain(21, 100).csv, json!({"binary": {"likelihoods": true}})).unwrap_err();
    assert!(error.message.contains("20 variables"));
}
