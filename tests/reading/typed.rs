//! Stata, SAS, R, jamovi, JASP and Parquet files, written by make_typed.py.

use edgewise::analysis::{self, Spec};

use super::*;

fn all() -> Vec<(String, Vec<u8>)> {
    let folder = format!("{}/tests/reading/fixtures/typed", env!("CARGO_MANIFEST_DIR"));
    let names = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.map(|name| (name.clone(), fixture(&format!("typed/{name}")))).collect()
}

/// Without what tells of the file itself.
fn report(bytes: &[u8]) -> Value {
    let mut spec = Spec::default();
    spec.fdr = Some(0.05);
    let mut report = analysis::run(&read(bytes, &spec.read).unwrap(), &spec, &()).unwrap();
    (report.data.sha256, report.data.recipe) = Default::default();
    report.notes.retain(|note| note.code != "encoding-guessed");
    json!(report)
}

#[test]
fn each_format_gives_the_report_of_the_csv() {
    let csv = fixture("typed.csv");
    let (expected, preview) = (report(&csv), look(&csv).preview);
    assert_eq!(expected["nodes"].as_array().unwrap().len(), 4);
    assert!(expected["networks"][0]["edges"].as_array().unwrap().len() >= 3);
    assert!(all().len() >= 30);
    for (name, bytes) in all() {
        assert_eq!(look(&bytes).preview[..], preview[..], "{name}");
        assert_eq!(report(&bytes), expected, "{name}");
    }
}

#[test]
fn a_file_cut_short_is_refused() {
    // A transport file does not say how long it is.
    for (name, bytes) in all().into_iter().filter(|file| !file.0.ends_with("xpt")) {
        assert_eq!(refusal(&bytes[..bytes.len() * 2 / 3]).code, "damaged-file", "{name}");
    }
}

#[test]
fn a_declared_size_is_refused_before_it_takes_memory() {
    let mut stata = fixture("typed/pandas-118.dta");
    let at = stata.windows(3).position(|tag| tag == b"<N>").unwrap() + 3;
    stata[at..at + 8].copy_from_slice(&6_000_000_u64.to_le_bytes());
    assert_eq!(refusal(stata).code, "too-many-rows");
    let mut stata = fixture("typed/pandas-118.dta");
    let at = stata.windows(5).position(|tag| tag == b"<lbl>").unwrap() + 5;
    stata[at..at + 4].copy_from_slice(&i32::MAX.to_le_bytes());
    assert_eq!(refusal(stata).code, "damaged-file");
    let vector =
        [&b"X\n\0\0\0\x02"[..], &[0; 8], &14_i32.to_be_bytes(), &i32::MAX.to_be_bytes()].concat();
    assert_eq!(refusal(vector).code, "damaged-file");
    let nested =
        [&b"X\n\0\0\0\x02"[..], &[0; 8], &[0, 0, 0, 19, 0, 0, 0, 1].repeat(10_000)].concat();
    assert_eq!(refusal(nested).code, "damaged-file");
}

#[test]
fn r_keeps_its_factors_labels_and_matrices() {
    let bytes = fixture("kinds.RData");
    let found = look(&bytes);
    assert_eq!(found.layout.sheets, ["kinds", "correlations"]);
    assert_eq!(column(&found, "medal").levels, ["tin", "zinc", "copper", "brass"]);
    assert_eq!(found.preview[2], ["copper", "", "13", "2024-03-01 11:30:00", ""]);
    assert_eq!(column(&found, "pain").text.as_deref(), Some("How much pain?"));
    assert!(note(&found, "nested-column").message.contains("lists"));
    let found = look_with(&bytes, json!({"sheet": "correlations"}));
    assert!(found.layout.matrix);
    assert_eq!(names(&found), ["height", "speed", "visits"]);
}
