//! Whether new JSON keeps all of the old. It may add fields and notes.

use serde_json::{Value, json};

use crate::recordings::Verdict;

/// How far a number that was computed again may move.
pub const TOLERANCE: f64 = 1e-6;

pub fn keeps(old: &Value, new: &Value, tolerance: f64, path: &str) -> Verdict {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().try_for_each(|(key, old)| {
            let path = format!("{path}.{key}");
            let new = new.get(key).ok_or_else(|| format!("{path} is gone"))?;
            keeps(old, new, tolerance, &path)
        }),
        (Value::Array(old), Value::Array(new)) if path.ends_with(".notes") => {
            let mut rest = new.iter();
            old.iter().enumerate().try_for_each(|(place, old)| {
                let found = rest.any(|new| keeps(old, new, tolerance, path).is_ok());
                let fault = || format!("{path}[{place}] is gone, changed or out of order: {old}");
                found.then_some(()).ok_or_else(fault)
            })
        }
        (Value::Array(old), Value::Array(new)) => {
            if old.len() != new.len() {
                return Err(format!("{path} had {} entries and has {}", old.len(), new.len()));
            }
            old.iter().zip(new).enumerate().try_for_each(|(place, (old, new))| {
                keeps(old, new, tolerance, &format!("{path}[{place}]"))
            })
        }
        _ => {
            let close = old.as_f64().zip(new.as_f64()).map(|(a, b)| (a - b).abs() <= tolerance);
            let same = close.unwrap_or(old == new);
            same.then_some(()).ok_or_else(|| format!("{path} was {old} and is {new}"))
        }
    }
}

#[test]
fn only_new_fields_new_notes_and_rounding_pass() {
    let old = json!({"edges": [{"to": "b", "weight": 0.5}], "group": null, "notes": ["x", "y"]});
    let with = |key: &str, value: Value| {
        let mut new = old.clone();
        new[key] = value;
        keeps(&old, &new, TOLERANCE, "report")
    };
    assert_eq!(with("edges", json!([{"to": "b", "weight": 0.500_000_1, "lag": 1}])), Ok(()));
    assert_eq!(with("notes", json!(["w", "x", "z", "y"])), Ok(()));

    let edge = &old["edges"][0];
    for (key, value, fault) in [
        ("edges", json!([{"to": "b", "weight": 0.500_01}]), "report.edges[0].weight was 0.5"),
        ("edges", json!([{"to": "c", "weight": 0.5}]), "report.edges[0].to was"),
        ("edges", json!([{"to": "b"}]), "report.edges[0].weight is gone"),
        ("edges", json!([edge, edge]), "report.edges had 1 entries and has 2"),
        ("group", json!("a"), "report.group was null"),
        ("notes", json!(["y"]), "report.notes[0] is gone"),
        ("notes", json!(["y", "x"]), "report.notes[1] is gone"),
    ] {
        let found = with(key, value).unwrap_err();
        assert!(found.starts_with(fault), "{found}");
    }
}
