use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::*;
use crate::table::read;

#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    read: crate::table::ReadOptions,
    columns: Option<Vec<String>>,
    exclude: Vec<String>,
    group: Option<String>,
    missing: Missing,
    exclude_rows: Vec<usize>,
    prepare: PrepareOptions,
}

/// Prepares a table, and checks that naming the chosen columns gives the same again.
fn prepared(text: &str, settings: Value) -> Result<Sample> {
    let settings: Settings = serde_json::from_value(settings).unwrap();
    let table = read(text.as_bytes(), &settings.read)?;
    let selection = Selection {
        needs: crate::prepare::Needs::PLAIN,
        columns: settings.columns.as_deref(),
        exclude: &settings.exclude,
        group: settings.group.as_deref(),
        missing: settings.missing,
        composition: None,
        exclude_rows: &settings.exclude_rows,
        options: &settings.prepare,
        roles: &Default::default(),
    };
    let sample = prepare(&table, &selection)?;
    let again = prepare(&table, &Selection { columns: Some(&sample.chosen), ..selection })?;
    assert_eq!(format!("{sample:?}"), format!("{again:?}"));
    Ok(sample)
}

fn names(sample: &Sample) -> Vec<&str> {
    sample.variables.iter().map(|variable| variable.name.as_str()).collect()
}

#[track_caller]
fn about<'a>(sample: &'a Sample, code: &str) -> &'a [String] {
    &sample.notes.iter().find(|note| note.code == code).expect(code).columns
}

/// Five ratings `a` to `e`, after the columns that `first` makes from them.
fn ratings(header: &str, first: impl Fn([f64; 5]) -> String) -> String {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let line = |_| {
        let items @ [a, b, c, d, e] = [(); 5].map(|()| f64::from(random.random_range(1..=5)));
        format!("{},{a},{b},{c},{d},{e}\n", first(items))
    };
    format!("{header},a,b,c,d,e\n{}", (0..60).map(line).collect::<String>())
}

const PEOPLE: &str = "id,sex,age,mood,smokes\nA,m,31,Often,2\nB,f,45,Never,1\nC,f,,Rarely,1\n\
    D,m,28,Never,2\nE,,60,Often,1\nF,f,52,Rarely,2\nG,m,,,\nH,m,39,Often,1\n";

#[test]
fn one_column_and_one_row_each_get_their_message() {
    let message = |text| prepared(text, json!({})).unwrap_err().message;
    assert!(message("a\n1\n5\n2\n").contains("only one column"));
    assert!(message("a,b,c\n1,5,2\n").contains("only one row"));
    assert!(message("a,b\n1,x\n5,y\n2,x\n").contains("only \"a\" can be used"));
}

#[test]
fn constant_empty_copied_and_total_columns_are_named_and_the_rest_is_kept() {
    let text = ratings("total,flat,blank,f,twin", |[a, b, c, d, e]| {
        format!("{},7,,{2},{}", a + b + c, d * e, d * e)
    });
    let sample = prepared(&text, json!({})).unwrap();
    assert_eq!(names(&sample), ["f", "a", "b", "c", "d", "e"]);
    assert_eq!(about(&sample, "constant-column"), ["flat"]);
    assert_eq!(about(&sample, "empty-column"), ["blank"]);
    assert_eq!(about(&sample, "duplicate-column"), ["twin", "f"]);
    assert_eq!(about(&sample, "total-column"), ["total", "a", "b", "c"]);

    let inspection = inspect(&read(text.as_bytes(), &Default::default()).unwrap());
    let used = inspection.columns.iter().filter(|column| column.used);
    assert!(used.map(|column| column.name.as_str()).eq(names(&sample)));
    assert_eq!(
        prepared(&text, json!({"prepare": {"keep_redundant": true}})).unwrap().variables.len(),
        8
    );
    assert!(names(&prepared(&text, json!({"exclude": ["a"]})).unwrap()).contains(&"total"));
}

#[test]
fn rounded_means_reversed_items_and_subscales_are_totals_too() {
    let scores: [fn([f64; 5]) -> String; 3] = [
        |[a, b, c, ..]| format!("{:.2},", (a + b + c) / 3.0),
        |[a, b, c, d, _]| format!("{},", a + b + c + 6.0 - d),
        |[a, b, c, d, e]| format!("{},{}", a + b + c + d + e, a + b),
    ];
    for score in scores {
        assert_eq!(
            names(&prepared(&ratings("x,y", score), json!({})).unwrap()),
            ["a", "b", "c", "d", "e"]
        );
    }
    let shares =
        prepared(&ratings("rest", |[a, b, ..]| (20.0 - a - b).to_string()), json!({})).unwrap();
    assert_eq!((shares.variables.len(), about(&shares, "dependent-columns").len()), (6, 3));
}

#[test]
fn rows_keep_their_numbers_identifiers_and_groups() {
    let sample = prepared(PEOPLE, json!({"group": "sex"})).unwrap();
    assert_eq!(
        (names(&sample), &sample.rows),
        (vec!["age", "mood", "smokes"], &vec![1, 2, 3, 4, 6, 8])
    );
    assert_eq!(sample.ids.unwrap().concat(), "ABCDFH");
    let groups = sample.groups.unwrap();
    assert_eq!((groups.names.concat(), groups.of_row), ("fm".into(), vec![1, 0, 0, 1, 0, 1]));
    assert_eq!(sample.variables[1].values, [3.0, 1.0, 2.0, 1.0, 2.0, 3.0]);
    assert_eq!(sample.variables[2].values, [1.0, 0.0, 0.0, 1.0, 1.0, 0.0]);
    let complete = prepared(PEOPLE, json!({"missing": "listwise", "exclude_rows": [2]})).unwrap();
    assert_eq!(complete.rows, [1, 4, 5, 6, 8]);
}

#[test]
fn a_named_column_is_used_whenever_it_can_be() {
    let sample = prepared(PEOPLE, json!({"columns": ["age", "sex"]})).unwrap();
    assert_eq!((names(&sample), sample.variables[0].kind), (vec!["sex", "age"], Kind::Binary));
    for (settings, code) in [
        (json!({"columns": ["age", "id"]}), "not-a-variable"),
        (json!({"exclude": ["Age"]}), "unknown-column"),
        (json!({"group": "id"}), "small-group"),
        (json!({"exclude_rows": [9]}), "unknown-row"),
        (
            json!({"prepare": {"filters": [{"column": "sex", "test": "is", "value": "x"}]}}),
            "bad-filter",
        ),
    ] {
        assert_eq!(prepared(PEOPLE, settings).unwrap_err().code, code);
    }
}

#[test]
fn columns_outside_the_analysis_get_no_notes() {
    assert_eq!(about(&prepared(PEOPLE, json!({})).unwrap(), "binary-coding"), ["smokes"]);
    for settings in [json!({"exclude": ["smokes"]}), json!({"group": "smokes"})] {
        assert!(
            prepared(PEOPLE, settings)
                .unwrap()
                .notes
                .iter()
                .all(|note| note.code != "binary-coding")
        );
    }
}

#[test]
fn filters_compare_numbers_and_answers() {
    for (column, test, value, rows) in [
        ("age", "at-least", "45", vec![2, 5, 6]),
        ("sex", "is-not", "f", vec![1, 4, 8]),
        ("mood", "below", "often", vec![2, 3, 4, 6]),
        ("id", "is-not", "B", vec![1, 3, 4, 5, 6, 8]),
    ] {
        let filters = json!([{"column": column, "test": test, "value": value}]);
        assert_eq!(prepared(PEOPLE, json!({"prepare": {"filters": filters}})).unwrap().rows, rows);
    }
}

#[test]
fn items_are_split_only_when_asked() {
    let text = "a,b\n0,2\n1,1\n2,0\n1,2\n";
    assert_eq!(prepared(text, json!({})).unwrap().variables[0].kind, Kind::Ordinal);
    let sample =
        prepared(text, json!({"prepare": {"splits": [{"at": 1}, {"column": "b", "at": 2}]}}))
            .unwrap();
    assert_eq!(sample.variables[0].values, [0.0, 1.0, 1.0, 1.0]);
    assert_eq!(sample.variables[1].values, [1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn the_prevalence_filter_lists_what_it_removes() {
    let line = |row: usize| {
        let common = [row * 37 % 101, row * 13 % 47, row * row % 83]
            .map(|count| count.to_string())
            .join(",");
        format!("{common},0,{},{}\n", if row == 5 { 40 } else { 0 }, if row == 9 { 3 } else { 0 })
    };
    let text = format!("a,b,c,none,rare,rarer\n{}", (0..20).map(line).collect::<String>());
    assert_eq!(about(&prepared(&text, json!({})).unwrap(), "rare-variables"), ["rare", "rarer"]);
    let sample = prepared(&text, json!({"prepare": {"prevalence": 0.2}})).unwrap();
    assert_eq!((names(&sample), sample.rows[0]), (vec!["a", "b", "c"], 2));
    assert_eq!(about(&sample, "prevalence-filter"), ["rare", "rarer"]);
    assert_eq!(about(&sample, "constant-column"), ["none"]);
    about(&sample, "zero-rows");
}

#[test]
fn transforms_give_their_textbook_values() {
    let first_row = |text, options: Value| -> Vec<f64> {
        let sample = prepared(text, json!({"prepare": options})).unwrap();
        sample.variables.iter().map(|variable| (variable.values[0] * 1e4).round() / 1e4).collect()
    };
    let counts = "a,b,c\n0,99,999\n50,3,0\n17,20,0\n400,0,0\n";
    assert_eq!(first_row(counts, json!({"transform": "clr"})), [-3.8376, 0.7675, 3.0701]);
    assert_eq!(first_row(counts, json!({"transform": "log"}))[..2], [0.0, 4.6052]);
    let intensities = "a,b,c\n9.5,7.1,2.5\n6.5,7.2,4.5\n5.25,7.35,8.75\n";
    assert_eq!(
        first_row(intensities, json!({"transform": "expression", "most_variable": 2})),
        [8.0, 0.25]
    );
    let error = prepared("a,b\n1.5,2.5\n-4,7\n3,1.25\n", json!({"prepare": {"transform": "log"}}));
    assert!(error.unwrap_err().message.starts_with("\"a\" is -4 in row 2"));
}

#[test]
fn a_matrix_asks_for_its_sample_size() {
    let text = ",a,b,c\na,1,0.5,0.2\nb,0.5,1,0.1\nc,0.2,0.1,1\n";
    assert_eq!(prepared(text, json!({})).unwrap_err().code, "matrix-needs-n");
    let matrix = prepared(text, json!({"read": {"sample_size": 80}, "exclude": ["b"]}))
        .unwrap()
        .matrices
        .pop()
        .unwrap();
    assert_eq!((matrix.values, matrix.rows), (vec![1.0, 0.2, 0.2, 1.0], 80));
}

#[test]
fn too_many_nodes_are_refused_until_they_are_filtered() {
    let line =
        |cell: &dyn Fn(usize) -> String| (0..5001).map(cell).collect::<Vec<_>>().join(",") + "\n";
    let text = line(&|at| format!("v{at}"))
        + &line(&|at| format!("{at}.25"))
        + &line(&|_| "0.1".into())
        + &line(&|_| "-7.7".into());
    assert_eq!(prepared(&text, json!({})).unwrap_err().code, "too-many-nodes");
    let sample = prepared(&text, json!({"prepare": {"most_variable": 5000}})).unwrap();
    assert_eq!((sample.variables.len(), names(&sample)[0]), (5000, "v1"));
}
