//! What a column is taken to hold.

use super::*;

/// A table whose column `name` repeats the `|`-separated cells, beside one of measurements.
fn table(name: &str, cells: &str, rows: usize) -> String {
    let lines = cells.split('|').cycle().take(rows).enumerate();
    let lines = lines.map(|(row, cell)| format!("{cell}\t{}.25\n", row * 7 % 31));
    format!("{name}\tother\n{}", lines.collect::<String>())
}

fn first(cells: &str) -> ColumnSummary {
    look(table("x", cells, 40)).columns.swap_remove(0)
}

fn each(cell: impl Fn(usize) -> String) -> String {
    (0..40).map(cell).collect::<Vec<_>>().join("|")
}

#[test]
fn each_kind_is_inferred() {
    for (cells, kind) in [
        ("1.5|2.25|-3|0.1", Kind::Continuous),
        ("0|0|3|41|1|0|17|250", Kind::Count),
        ("1|2|3|4|5|6|7|", Kind::Ordinal),
        ("0.001|0.002|0.004|0.003", Kind::Ordinal),
        ("0|1|1", Kind::Binary),
        ("red|green|blue", Kind::Category),
        ("male|female", Kind::Category),
        ("2024-01-31|2024-02-01 10:30", Kind::Date),
        ("31/01/2024|1.2.24|3 Jan 2024", Kind::Date),
        ("20240131|20240201|20240207", Kind::Date),
        (&each(|row| (45_000 + 7 * row).to_string()), Kind::Date),
        (&each(|row| format!("P{row}")), Kind::Identifier),
        (&each(|row| format!("I had a lot to say about item {row}")), Kind::Text),
    ] {
        let column = first(cells);
        let is_node = matches!(kind, Kind::Continuous | Kind::Count | Kind::Ordinal | Kind::Binary);
        assert_eq!((column.kind, column.used), (kind, is_node), "{cells}");
    }
    assert_eq!(look(table("x", "red|green", 40)).groups, ["x"]);
}

#[test]
fn numbers_that_identify_rows_are_left_out_with_a_note() {
    for (name, cells) in [
        ("x", each(|row| (row + 1).to_string())),
        ("x", each(|row| (row * 7 % 40 + 101).to_string())),
        ("x", each(|row| (row + row / 6).to_string())),
        ("x", each(|row| format!("{:05}", row * 37 % 991))),
        ("...1", each(|row| (row * 37 % 991).to_string())),
        ("participant", each(|row| (row * 37 % 991).to_string())),
        ("subject_id", each(|row| (row / 2).to_string())),
    ] {
        assert_eq!(
            note(&look(table(name, &cells, 40)), "identifier-column").columns,
            [name],
            "{cells}"
        );
    }
    assert!(first(&each(|row| (row * 37 % 991).to_string())).used);
    assert!(!look(table("", &each(|row| (row * 37 % 991).to_string()), 40)).columns[0].used);
    assert_eq!(look(table("id", "007|012|003", 3)).preview[0][0], "007");
}

#[test]
fn missing_marks_are_counted() {
    let column = first("1|2|3|4|5|NA|.|#NULL!|n/a|");
    assert_eq!((column.kind, column.missing, column.mean), (Kind::Ordinal, 20, Some(3.0)));
    assert!(column.problems.is_empty());
}

#[test]
fn codes_for_missing_are_flagged_and_one_setting_declares_them() {
    let text = table("x", "1|2|3|4|5|99|-999|3", 40);
    let found = look(&text);
    assert_eq!(found.columns[0].suspected_codes, ["-999", "99"]);
    assert_eq!(note(&found, "suspected-missing-code").columns, ["x"]);
    for settings in [
        json!({"missing_codes": ["99", "-999"]}),
        json!({"columns": [{"name": "x", "missing_codes": ["99.0", "-999"]}]}),
    ] {
        let found = look_with(&text, settings);
        let column = &found.columns[0];
        assert_eq!((column.kind, column.missing, column.mean), (Kind::Ordinal, 10, Some(3.0)));
        assert_eq!(codes(&found), ["declared-missing"]);
    }
    for innocent in ["18|45|80|99|62", "9|40|55|71", "-1|0|1", "-1|1", "-2|-1|1|2"] {
        assert!(first(innocent).suspected_codes.is_empty(), "{innocent}");
    }
}

#[test]
fn one_odd_cell_is_pointed_at_and_the_column_stays_numeric() {
    for (odd, code, read_as) in [
        ("see notes", "stray-text", ""),
        ("Inf", "stray-text", ""),
        ("4\u{a0}", "invisible-space", "4"),
    ] {
        let cells = each(|row| if row == 6 { odd.into() } else { (row % 5 + 1).to_string() });
        let found = look(table("x", &cells, 40));
        assert_eq!((found.columns[0].kind, found.preview[6][0].as_str()), (Kind::Ordinal, read_as));
        assert!(note(&found, code).message.contains("in row 7"));
    }
}

#[test]
fn answers_in_words_are_ordered_by_meaning() {
    for scale in [
        "Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree",
        "Disagree strongly|Disagree a little|Neutral|Agree a little|Agree strongly",
        "Strongly disagree|Disagree|Somewhat disagree",
        "Very dissatisfied|Somewhat dissatisfied|Somewhat satisfied|Very satisfied",
        "Not at all important|Not very important|Moderately important|Extremely important",
        "Not difficult at all|Somewhat difficult|Very difficult|Extremely difficult",
        "Not at all|A little bit|Moderately|Quite a bit|Extremely",
        "Not at all|Several days|More than half the days|Nearly every day",
        "Never|Rarely|Sometimes|Often|Always",
        "Definitely not|Probably not|Probably|Definitely",
        "Poor|Fair|Good|Very good|Excellent",
        "none|mild|moderate|severe",
        "1 = Bleak|2 = So-so|3 = Rosy",
        "Strongly disagree|2|3|4|Strongly agree",
        "Under 18|18-29|30-44|45+",
        "nie|selten|manchmal|oft",
    ] {
        let backwards = scale.rsplit('|').collect::<Vec<_>>().join("|");
        let column = first(&backwards);
        assert_eq!((column.kind, column.levels.join("|").as_str()), (Kind::Ordinal, scale));
    }
    let column = first("Agree|agree |Disagree|Don't know|Strongly agree");
    assert_eq!((column.histogram, column.missing), (vec![8, 16, 8], 8));
}

#[test]
fn an_answer_that_nobody_gave_keeps_its_place() {
    let found = look("a,b\nNever,Never\nRarely,Often\nSometimes,Rarely\nOften,Often\n");
    assert_eq!(found.columns[1].mean, Some((1.0 + 4.0 + 2.0 + 4.0) / 4.0));
}

#[test]
fn binary_columns_say_which_value_counts_as_one() {
    for (no, yes) in [("no", "yes"), ("n", "y"), ("FALSE", "TRUE"), ("1", "2"), ("Nein", "Ja")] {
        let found = look(table("x", &format!("{yes}|{no}|{no}"), 30));
        assert_eq!(found.columns[0].kind, Kind::Binary);
        assert!(note(&found, "binary-coding").message.contains(&format!("\"{yes}\" counts as 1")));
    }
    assert_eq!(first("Yes|y|no|NO").mean, Some(0.5));
    assert_eq!(first("✓|||").mean, Some(0.25));
}

#[test]
fn a_shared_unit_is_dropped_and_mixed_units_are_not() {
    assert_eq!(first("1.5 kg|2 kg|12kg|0.5 kg").mean, Some(4.0));
    assert!(!first("1.5 kg|200 g|12 kg").used);
}

#[test]
fn kinds_and_orders_can_be_set() {
    let set = |cells: &str, mut entry: Value| {
        entry["name"] = "x".into();
        let table = read(table("x", cells, 30).as_bytes(), &options(json!({"columns": [entry]})));
        table.map(|table| inspect(&table).columns.swap_remove(0)).map_err(|error| error.code)
    };
    let ordered =
        set("gold|bronze|silver", json!({"levels": ["bronze", "silver", "gold"]})).unwrap();
    assert_eq!((ordered.used, ordered.levels.join(" ").as_str()), (true, "bronze silver gold"));
    assert!(!set("1|2|3", json!({"kind": "category"})).unwrap().used);
    assert!(set(&each(|row| row.to_string()), json!({"kind": "continuous"})).unwrap().used);
    assert!(set("male|female", json!({"kind": "binary"})).unwrap().used);
    assert_eq!(set("gold|bronze|silver", json!({"kind": "ordinal"})), Err("needs-levels"));
    assert_eq!(set("0|1|2", json!({"kind": "binary"})), Err("not-binary"));
    let error = refusal_with(table("Age", "1|2", 4), json!({"columns": [{"name": "age"}]}));
    assert!(error.message.ends_with("Did you mean \"Age\"?"));
}
