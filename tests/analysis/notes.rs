//! The notes' levels, and the notes on settings that do nothing.

use edgewise::analysis::Report;
use edgewise::{Note, NoteLevel};
use serde_json::{Value, json};

use crate::helpers::{fit, note, sample};

fn unused(report: &Report) -> Vec<&str> {
    let notes = report.notes.iter().filter(|note| note.code == "unused-setting");
    notes.flat_map(|note| note.remedies[0].settings.keys().map(String::as_str)).collect()
}

#[test]
fn every_ignored_setting_is_named_with_a_remedy_that_works() {
    let csv = sample(json!({"nodes": 4, "rows": 60})).csv;
    for (settings, path) in [
        (json!({"trust": {"adjustment": "holm"}}), "trust.adjustment"),
        (json!({"select": "bic", "gaussian": {"gamma": 0.1}}), "gaussian.gamma"),
        (json!({"prepare": {"pseudocount": 2}}), "prepare.pseudocount"),
        (json!({"select": "bic", "lambda": 0.1}), "select"),
        (json!({"gaussian": {"concavity": 4}}), "gaussian.concavity"),
        (json!({"gaussian": {"stars_threshold": 0.1}}), "gaussian.stars_threshold"),
        (json!({"gaussian": {"coupling_lambda": 0.1}}), "gaussian.coupling_lambda"),
        (json!({"influence": true, "trust": {"removal_share": 0.2}}), "trust.removal_share"),
        (json!({"trust": {"confidence": 0.9}}), "trust.confidence"),
        (json!({"read": {"sheet": "2"}}), "read.sheet"),
        (json!({"read": {"sample_size": 50}}), "read.sample_size"),
        (json!({"seed": 7}), "seed"),
        (json!({"model": "stable", "stable": {"moment": 0.4}}), "stable.moment"),
        (json!({"model": "stable", "gaussian": {"gamma": 0.1, "refit": true}}), "gaussian"),
        (json!({"model": "ordinal", "lambda": 0.1, "method": "stability-selection"}), "method"),
    ] {
        let report = fit(&csv, settings);
        assert_eq!(unused(&report), [path]);
        assert!(note(&report, "unused-setting").message.contains(&format!("\"{path}\"")));
        let mut spec = serde_json::to_value(&report.spec).unwrap();
        assert_eq!(fit(&csv, spec.clone()), report);
        let (group, name) =
            path.split_once('.').map_or((String::new(), path), |(a, b)| (format!("/{a}"), b));
        spec.pointer_mut(&group).and_then(Value::as_object_mut).unwrap().remove(name);
        let without = fit(&csv, spec);
        assert!(unused(&without).is_empty() && without.networks == report.networks, "{path}");
    }
}

#[test]
fn settings_that_apply_get_no_note() {
    let csv = sample(json!({"nodes": 4, "rows": 60, "data": "likert"})).csv;
    for settings in [
        json!({"fwer": 0.05, "trust": {"adjustment": "bonferroni", "confidence": 0.9}}),
        json!({"select": "stars", "seed": 3, "gaussian": {"stars_threshold": 0.1}}),
        json!({"prepare": {"transform": "clr", "pseudocount": 2}, "penalty": "mcp", "gaussian": {"concavity": 4}}),
        json!({"stable_network": true, "seed": 3, "trust": {"removal_share": 0.02}}),
        json!({"model": "stable", "lambda": 0.1}),
        json!({"model": "ordinal", "lambda": 0.1}),
    ] {
        assert_eq!(unused(&fit(&csv, settings.clone())), [""; 0], "{settings}");
    }
}

#[test]
fn a_stored_note_without_a_level_gets_the_one_that_it_has_today() {
    let report = fit(
        "id,a,b,c\n1,1.5,2,7\n2,2.5,1,7\n3,0.1,x,7\n4,3.2,4.4,7\n5,1,3.1,7\n",
        json!({"bootstrap": 5}),
    );
    for level in [NoteLevel::Warning, NoteLevel::Decision, NoteLevel::Detail] {
        assert!(report.notes.iter().any(|note| note.level == level), "{level:?}");
    }
    for note in report.notes {
        let stored = json!({"code": note.code, "message": note.message, "columns": note.columns});
        assert_eq!(
            serde_json::from_value::<Note>(stored).unwrap().level,
            note.level,
            "{}",
            note.code
        );
    }
}
