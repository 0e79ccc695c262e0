//! Published data sets, clean and as their owners saved them.

use super::*;

fn saved(name: &str) -> Inspection {
    look(support::data(&format!("as_saved/{name}")))
}

fn used(found: &Inspection) -> Vec<usize> {
    (1..=found.columns.len()).filter(|at| found.columns[at - 1].used).collect()
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn clean_tables_have_their_shapes_and_kinds() {
    for (name, rows, columns, kind, of_kind) in [
        ("hess_breast_cancer", 133, 27, Kind::Continuous, 26),
        ("bfi", 2800, 28, Kind::Ordinal, 26),
        ("phq9_gad7", 403, 16, Kind::Ordinal, 16),
        ("ptsd_armour", 221, 20, Kind::Ordinal, 20),
        ("mardia_marks", 88, 5, Kind::Continuous, 5),
        ("ability", 1525, 16, Kind::Binary, 16),
        ("epi", 3570, 57, Kind::Binary, 57),
        ("house_votes_1984", 435, 17, Kind::Binary, 16),
        ("amgut1_filt", 289, 128, Kind::Count, 127),
        ("mite", 70, 35, Kind::Count, 35),
        ("sachs", 7466, 12, Kind::Continuous, 11),
        ("hapmap_4pop_heavy100", 210, 102, Kind::Continuous, 100),
        ("penguins", 344, 8, Kind::Continuous, 4),
        ("birdstrike_counts", 517, 35, Kind::Count, 33),
        ("us_employment_growth", 119, 16, Kind::Continuous, 15),
    ] {
        let found = look(support::data(&format!("{name}.csv")));
        let count =
            found.columns.iter().filter(|column| column.used && column.kind == kind).count();
        assert_eq!((found.rows, found.columns.len(), count), (rows, columns, of_kind), "{name}");
        let is_routine = |code: &&str| code.ends_with("-column") || *code == "binary-coding";
        assert!(codes(&found).iter().all(is_routine), "{name}: {:?}", found.notes);
    }
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn survey_exports() {
    let found = saved("qualtrics_3_header_rows.csv");
    assert_eq!((found.rows, used(&found)), (15, (12..=46).collect()));
    assert_eq!(column(&found, "Q1").text.as_deref(), Some("Indicate how you feel about squash"));

    let found = saved("surveymonkey_star_wars.csv");
    assert_eq!((found.rows, names(&found)[15], names(&found)[28]), (1186, "Han Solo", "Yoda"));
    for character in &found.columns[15..29] {
        assert!(character.used && character.kind == Kind::Ordinal && character.levels.len() == 5);
        assert_eq!(
            [&character.levels[0], &character.levels[4]],
            ["Very unfavorably", "Very favorably"]
        );
    }
    assert_eq!(column(&found, "Han Solo").missing, 372);
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn tables_with_variables_in_rows() {
    let found = saved("qiime2_feature_table.tsv");
    assert_eq!((found.rows, used(&found).len(), found.preview[0][0].as_str()), (34, 770, "L1S105"));
    let found = saved("geo_series_matrix.txt");
    assert_eq!((found.rows, used(&found).len()), (18, 757));
    assert_eq!(found.preview[1][..3], ["GSM8708196", "30.3", "32.26"]);
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn files_from_r_and_excel() {
    let found = saved("r_write_table_ozone.txt");
    assert_eq!((found.rows, used(&found)), (112, (2..=12).collect()));
    assert_eq!((names(&found)[1], found.preview[0][1].as_str()), ("maxO3", "87"));
    assert_eq!(found.groups[..2], ["wind", "rain"]);

    let found = saved("semicolon_decimal_comma_azodyn.csv");
    assert_eq!((found.rows, found.columns.len()), (188, 20));
    assert_eq!((names(&found)[2], found.preview[0][4].as_str()), ("Variété", "45.19"));

    let found = saved("pollster_stats_2014.xlsx");
    assert_eq!((found.rows, found.columns.len(), found.layout.sheets.len()), (337, 22, 2));
    assert_eq!((names(&found)[2], found.preview[0][2].as_str()), ("# of Polls", "23"));
    assert!(!column(&found, "Bias Analysis – Mean-Reverted Bias").used);
}

#[test]
#[cfg_attr(not(shared_data), ignore = "EDGEWISE_DATA is unset")]
fn no_file_as_it_was_saved_gets_more_than_three_warnings() {
    for name in [
        "qualtrics_3_header_rows.csv",
        "surveymonkey_star_wars.csv",
        "qiime2_feature_table.tsv",
        "pollster_stats_2014.xlsx",
    ] {
        let warnings = saved(name)
            .notes
            .iter()
            .filter(|note| note.level == edgewise::NoteLevel::Warning)
            .count();
        assert!(warnings <= 3, "{name}");
    }
}
