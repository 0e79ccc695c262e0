//! The flags for reading and preparation.

use std::process::Command;

use super::*;

fn edgewise(command: &str, flags: &[&str]) -> String {
    let file = format!("{}/tests/reading/fixtures/clean.xlsx", env!("CARGO_MANIFEST_DIR"));
    let output = Command::new(env!("CARGO_BIN_EXE_edgewise"))
        .args([command, &file])
        .args(flags)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn inspect_gives_the_shape_and_a_line_for_each_column() {
    let text = edgewise("inspect", &["--kind", "income=text", "--transpose=false"]);
    assert!(text.starts_with("16 observations of 3 variables\n"));
    let worry = text.lines().find(|line| line.starts_with("worry")).unwrap();
    assert!(worry.split_whitespace().take(5).eq(["worry", "ordinal", "yes", "1", "2.667"]));
}

#[test]
fn flags_go_into_the_spec() {
    let flags = "--json --model gaussian --sheet 1 --missing-codes -999,99 --missing-in worry=5 \
                 --levels site=south,north --filter income>=1500 --split worry=3 --transform log";
    let report: Value =
        serde_json::from_str(&edgewise("fit", &flags.split(' ').collect::<Vec<_>>())).unwrap();
    let (read, prepare) = (&report["spec"]["read"], &report["spec"]["prepare"]);
    assert_eq!(read["missing_codes"], json!(["-999", "99"]));
    assert_eq!(read["columns"][0]["missing_codes"], json!(["5"]));
    assert_eq!(read["columns"][1]["levels"], json!(["south", "north"]));
    assert_eq!(
        prepare["filters"],
        json!([{"column": "income", "test": "at-least", "value": "1500"}])
    );
    assert_eq!(prepare["splits"], json!([{"column": "worry", "at": 3.0}]));
    assert_eq!(report["nodes"].as_array().unwrap().len(), 5);
}
