//! The command line.
#![cfg(feature = "cli")]

use std::process::Command;

use crate::*;

#[test]
fn simulate_fit_export_and_compare() {
    let folder = tempfile::tempdir().unwrap();
    let output = |line: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_edgewise"));
        command.args(line.split(' ')).current_dir(&folder).output().unwrap()
    };
    let run = |line: &str| {
        let output = output(line);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let csv = run("simulate --data binary --nodes 5 --rows 900 --prevalence 0.4 --sampler gibbs");
    std::fs::write(folder.path().join("t.csv"), csv).unwrap();

    let text =
        run("fit t.csv --rule or --select bic --likelihoods --versus method=gausscor --out a");
    for words in ["odds ratio", "Deviance (Exact)", "Edges in both fits: 4,"] {
        assert!(text.contains(words), "{text}");
    }
    assert!(
        read("a/edges.csv").starts_with("from,to,weight,odds_ratio,odds_ratio_low,odds_ratio_high")
    );
    assert!(read("a/nodes.csv").contains("prevalence,threshold,lambda"));
    for words in ["Ising model", "either regression", "unpenalised refit", "method gausscor"] {
        assert!(read("a/methods.txt").contains(words), "{words}");
    }
    assert_eq!(run("fit t.csv --spec a/report.json --json"), read("a/report.json"));

    run("fit t.csv --spec a/report.json --model gaussian --out b");
    assert!(run("compare a/report.json b/report.json").starts_with("Edges in both fits: 4,"));
    let compared: Value =
        serde_json::from_str(&run("compare a/report.json a/report.json --json")).unwrap();
    assert_eq!(compared[0]["agreement"], json!(1.0));
    for line in
        ["compare t.csv a/report.json", "fit t.csv --versus gausscor", "fit t.csv --method glasso"]
    {
        assert_eq!(output(line).status.code(), Some(2));
    }
}
