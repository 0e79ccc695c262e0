//! The design in a Spec: stored, repeated, described and refused.

use edgewise::export::files;
use serde_json::{Value, json};

use super::simulated::{Data, Study, table};
use super::{PEOPLE, SITES, series, study, with_column};
use crate::helpers::{fit, try_fit};

const ROLES: [&str; 6] = ["person", "level", "time", "day", "adjust", "weights"];

#[test]
fn a_resolved_spec_repeats_its_report() {
    for design in
        [PEOPLE, SITES, series(0.7, true), series(1.0, false), Study::Weighted { rows: 300 }]
    {
        let text = table(design, Data::Continuous, 1);
        let first = fit(&text, json!({"fdr": 0.05, "bootstrap": 5}));
        let again = fit(&text, serde_json::to_value(&first.spec).unwrap());
        assert!(again.spec == first.spec && again.study == first.study, "{design:?}");
        assert!(
            again.networks == first.networks
                && again.edge_tests == first.edge_tests
                && again.bootstrap == first.bootstrap
        );
    }
}

#[test]
fn a_resolved_spec_without_a_design_keeps_its_networks_and_gains_the_doubt() {
    for design in [PEOPLE, series(1.0, true), Study::Weighted { rows: 300 }] {
        let text = table(design, Data::Continuous, 1);
        let independent =
            fit(&text, json!({"person": "none", "time": "none", "weights": "none", "fdr": 0.05}));
        let mut stored = serde_json::to_value(&independent.spec).unwrap();
        stored.as_object_mut().unwrap().retain(|field, _| !ROLES.contains(&field.as_str()));
        let report = fit(&text, stored);
        assert!(
            report.networks == independent.networks && study(&report).doubts.len() == 1,
            "{design:?}"
        );
    }
}

#[test]
fn the_methods_and_the_r_script_state_the_design() {
    let text =
        with_column(&table(PEOPLE, Data::Continuous, 1), "dose", |row, _| (row % 7).to_string());
    let all = files(&fit(text, json!({"adjust": ["dose"], "fdr": 0.05})));
    let text = |name: &str| &all.iter().find(|file| file.name == name).unwrap().text;
    for words in [
        "30 clusters by \"participant_id\"",
        "for \"dose\"",
        "whole clusters",
        "effective sample size",
    ] {
        assert!(text("methods.txt").contains(words), "{words}");
    }
    assert!(text("analysis.R").contains("within people; holding fixed dose"));
    assert!(text("analysis.R").contains("person <- study[[\"participant_id\"]]"));
}

#[test]
fn a_design_that_cannot_hold_names_its_column_and_a_remedy() {
    let mut text = table(SITES, Data::Continuous, 1);
    type Cell = fn(usize) -> String;
    let columns: [(&str, Cell); 5] = [
        ("w", |row| if row == 4 { "-1".to_owned() } else { "1.5".to_owned() }),
        ("zero", |_| "0".to_owned()),
        ("code", |row| format!("c{row}")),
        (
            "when",
            |row| if row == 8 { "soon".to_owned() } else { format!("2020-01-{:02}", 1 + row % 28) },
        ),
        ("half", |row| (row % 2).to_string()),
    ];
    for (name, cell) in columns {
        text = with_column(&text, name, |row, _| cell(row));
    }
    let cases: [(Value, &str); 10] = [
        (json!({"person": "nobody"}), "\"nobody\""),
        (json!({"adjust": ["V1", "V1"]}), "\"V1\" is named twice"),
        (json!({"adjust": ["site"], "group": "site"}), "\"site\" is named twice"),
        (json!({"weights": "w"}), "row 5"),
        (json!({"weights": "site"}), "\"site\""),
        (json!({"weights": "zero"}), "\"zero\""),
        (json!({"adjust": ["code"]}), "\"code\" has 400 different values"),
        (json!({"person": "code", "level": "within"}), "No value of \"code\" has two rows"),
        (json!({"person": "half", "level": "between"}), "too few to compare people"),
        (json!({"time": "when"}), "\"soon\" in row 9"),
    ];
    for (settings, words) in cases {
        let error = try_fit(&text, settings.clone()).err().unwrap_or_else(|| panic!("{settings}"));
        assert!(error.message.contains(words), "{settings}: {}", error.message);
    }
}
