//! The `edgewise` command.
#![cfg(feature = "cli")]

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

fn edgewise(folder: &Path, arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_edgewise"))
        .current_dir(folder)
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

fn json(output: &Output) -> Value {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn simulates_inspects_fits_and_repeats() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(
        folder.join("data.csv"),
        edgewise(folder, "simulate --nodes 5 --truth truth.csv").stdout,
    )
    .unwrap();
    assert_eq!(
        std::fs::read_to_string(folder.join("truth.csv")).unwrap().lines().nth(1),
        Some("V1,V2,0.4")
    );

    let inspection = json(&edgewise(folder, "inspect data.csv --json"));
    assert!(
        inspection["rows"] == 200
            && inspection["columns"][4]["kind"] == "continuous"
            && inspection["columns"][4]["used"] == true
    );

    let first = edgewise(
        folder,
        "fit data.csv --json --exclude V5 --fdr 0.05 --bootstrap 20 --threads 1 --set gaussian.gamma=0.25 --out results",
    );
    let report = json(&first);
    assert!(
        report["format"] == 1
            && report["spec"]["gaussian"]["gamma"] == 0.25
            && report["nodes"].as_array().unwrap().len() == 4
    );
    assert!(report["bootstrap"]["draws"] == 20 && report.get("influence").is_none());
    assert!(String::from_utf8_lossy(&first.stderr).contains("note: "));
    assert!(
        edgewise(folder, "fit data.csv --json --spec results/report.json --threads 2").stdout
            == first.stdout
    );

    let text = String::from_utf8(edgewise(folder, "fit data.csv --lambda 0.3").stdout).unwrap();
    assert!(
        text.starts_with("Network: 5 variables, 5 edges (200 rows, λ = 0.3000)\n  V3 -- V4"),
        "{text}"
    );
}

#[test]
fn bad_input_exits_two_with_a_message() {
    let folder = tempfile::tempdir().unwrap();
    let files: [(&str, &[u8]); 4] = [
        ("empty", b""),
        ("binary", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0"),
        ("column", b"a\n1.5\n2.5\n0.5\n7\n"),
        ("row", b"a,b\n1.5,2\n"),
    ];
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    for (arguments, expected) in [
        ("fit empty", "empty"),
        ("fit binary", "not a table"),
        ("fit column", "column"),
        ("fit row", "row"),
        ("fit absent", "Cannot read absent"),
        ("fit row --spec row", "not JSON"),
        ("fit row --set gaussian.gama=1", "gama"),
        ("fit row --penalty ridge", "lasso"),
        ("simulate --graph hub --strength 0.9", "strength"),
    ] {
        let output = edgewise(folder.path(), arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2)
                && output.stdout.is_empty()
                && message.contains(expected),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn long_checks_stop_after_a_time_with_a_report_that_repeats() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("data.csv"), edgewise(folder, "simulate --nodes 5").stdout).unwrap();
    let stopped = edgewise(folder, "fit data.csv --bootstrap 5000 --stop-after 0 --json");
    assert!(String::from_utf8_lossy(&stopped.stderr).contains("Stopped after 10 draws"));
    assert_eq!(json(&stopped), json(&edgewise(folder, "fit data.csv --bootstrap 10 --json")));
}
