//! What survey and laboratory tools write beside the data.

use super::*;

fn used(found: &Inspection) -> Vec<&str> {
    found.columns.iter().filter(|column| column.used).map(|column| column.name.as_str()).collect()
}

/// Three items beside a tool's columns, all of which hold numbers that vary.
fn export(before: &str, after: &str) -> String {
    let count = |names: &str| names.split(',').filter(|name| !name.is_empty()).count();
    let header = [before, "x1,x2,x3", after]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(",");
    let cell =
        |row: usize, at: usize| ((row * (at + 2) + row * row / (at + 3)) % 5 + 1).to_string();
    let line = |row: usize| {
        (0..count(before) + 3 + count(after)).map(|at| cell(row, at)).collect::<Vec<_>>().join(",")
    };
    format!("{header}\n{}\n", (0..40).map(line).collect::<Vec<_>>().join("\n"))
}

#[test]
fn each_survey_tool_leaves_only_its_items() {
    for (tool, before, after) in [
        (
            "Qualtrics",
            "Status,Progress,Duration (in seconds),Finished",
            "Q9_First Click,Q9_Click Count,Q4_DO_1",
        ),
        ("SurveyMonkey", "respondent_id,collector_id,ip_address,Custom Data 1", ""),
        ("REDCap", "redcap_survey_identifier", "intake_complete"),
        ("REDCap", "Repeat Instance,Survey Timestamp", "Complete?"),
        ("SoSci Survey", "CASE,QUESTNNR", "TIME001,TIME_SUM,LASTPAGE,MISSING,DEG_TIME"),
        (
            "LimeSurvey",
            "id. Response ID,lastpage. Last page,startlanguage. Start language,seed",
            "interviewtime,groupTime12,x1Time",
        ),
        ("LimeSurvey", "Antwort ID,Letzte Seite,Start-Sprache,Zufallsstartwert", "Gesamtzeit"),
        ("Google Forms", "Total score,Email Address", "x1 [Score]"),
        ("Microsoft Forms", "ID,Email,Total points,Quiz feedback", "Points - x1"),
        ("KoBoToolbox", "deviceid", "_gps_latitude,_id,_uuid,_index"),
        ("NHANES", "SEQN,SDDSRVYR", "WTMEC2YR,SDMVPSU,SDMVSTRA"),
        ("Unipark", "lfdn,dispcode,duration", "rts1234"),
        ("Wenjuanxing", "序号,所用时间,来源详情", "总分"),
        ("mothur", "label,numOtus", ""),
    ] {
        let found = look(export(before, after));
        assert_eq!(
            (found.layout.source.as_deref(), used(&found)),
            (Some(tool), vec!["x1", "x2", "x3"]),
            "{before}"
        );
    }
    assert_eq!(used(&look(export("status,duration", "missing"))).len(), 6);
}

#[test]
fn old_qualtrics_names_its_columns_in_the_second_row() {
    let rows: String = (0..30)
        .map(|row| {
            format!(
                "R_{row},{},{},{},{},{},{}\n",
                row % 2,
                row % 3 / 2,
                row % 7,
                700 + row * 7 % 31,
                row % 5,
                ["1", ""][row % 3 % 2]
            )
        })
        .collect();
    let found = look(format!(
        "V1,V7,V10,V6,Q1,Q2,Q3_1\nResponseID,Status,Finished,IPAddress,Your ID,Calm,Pets-Cat\n{rows}"
    ));
    assert_eq!(used(&found), ["Q2", "Q3_1"]);
    assert_eq!(column(&found, "Q3_1").levels, ["0", "1"]);
}

#[test]
fn documented_codes_and_answer_codes_are_read() {
    let rows: String = (0..40)
        .map(|row| {
            format!(
                "{},{},{}\n",
                9000 + row,
                [0, 1, 2, 3, 1, 0, 2, 7, 0, 9][row % 10],
                ["5.397605346934028e-79", "1"][row % 3 % 2]
            )
        })
        .collect();
    let found = look(format!("SEQN,DPQ010,DPQ020\n{rows}"));
    assert_eq!((column(&found, "DPQ010").missing, column(&found, "DPQ010").max), (8, Some(3.0)));
    assert_eq!(column(&found, "DPQ020").levels, ["0", "1"]);
    let found =
        look("lastpage,startlanguage,G1[SQ001]\n1,en,AO03\n1,en,AO01\n2,en,AO02\n2,en,AO03\n");
    assert_eq!(column(&found, "G1[SQ001]").mean, Some(2.25));
}

#[test]
fn redcap_repeats_are_named_and_meet_their_record() {
    let found = look(
        "record_id,redcap_repeat_instrument,redcap_repeat_instance,age,pain\n1,,,44,\n1,diary,1,,2\n1,diary,2,,3\n2,,,51,\n2,diary,1,,1\n",
    );
    assert!(note(&found, "repeating-instruments").message.contains("\"diary\""));
    assert_eq!(
        (&found.preview[2][3..], &found.preview[4][3..]),
        (&["44", "3"].map(String::from)[..], &["51", "1"].map(String::from)[..])
    );
}

/// Sixty variables of very different sizes, in five samples, with these cells before the samples'.
fn in_rows(header: &str, start: impl Fn(usize) -> String) -> String {
    let value = |row: usize, at: usize| {
        (3_usize.pow(2 + row as u32 % 9) * (8 + (row * at + at) % 5)).to_string()
    };
    let line = |row: usize| {
        format!(
            "{}\t{}\n",
            start(row),
            (1..=5).map(|at| value(row, at)).collect::<Vec<_>>().join("\t")
        )
    };
    format!("{header}\n{}", (0..60).map(line).collect::<String>())
}

#[test]
fn each_laboratory_table_gives_its_samples_as_rows() {
    let samples = "wt_a\twt_b\tko_a\tko_b\tko_c";
    let lfq = samples
        .split('\t')
        .map(|name| format!("LFQ intensity {name}"))
        .collect::<Vec<_>>()
        .join("\t");
    let sequence = |row: usize| {
        (0..48).map(|at| ['A', 'C', 'G', 'T'][(row >> (at % 6) & 1) + at % 3]).collect::<String>()
    };
    for (text, variables) in [
        (
            in_rows(&format!("Geneid\tChr\tStart\tLength\t{samples}"), |row| {
                format!("g{row}\t{}\t{}\t900", row % 3, row * 1000)
            }),
            60,
        ),
        (
            in_rows(&format!("#1.2\n60\t5\nName\tDescription\t{samples}"), |row| {
                format!("p{row}\t{row}")
            }),
            60,
        ),
        (
            in_rows(&format!("Representative_Sequence\ttotal\t{samples}"), |row| {
                format!("m{row}\t{row}")
            }),
            60,
        ),
        (
            in_rows(&format!("Protein IDs\tScore\tReverse\t{lfq}"), |row| {
                format!("P{row}\t{row}\t{}", if row < 4 { "+" } else { "" })
            }),
            56,
        ),
        (in_rows(&format!("Compound\tm/z\t{samples}"), |row| format!("acid {row}\t{row}.5")), 60),
        (in_rows(&format!("\t{samples}"), sequence), 60),
    ] {
        let found = look(&text);
        let names: Vec<&str> = found.preview.iter().map(|row| row[0].as_str()).collect();
        assert_eq!(
            (names.join("\t").as_str(), found.columns.len()),
            (samples, 1 + variables),
            "{}",
            &text[..30]
        );
    }
    assert_eq!(look(in_rows(&format!("\t{samples}"), sequence)).columns[2].label, "ASV2");
    assert!(
        !look(in_rows(&format!("country\t{samples}"), |row| format!("land {row}")))
            .layout
            .transposed
    );
}

#[test]
fn one_rank_and_one_distance_are_used_and_can_be_changed() {
    let text = "clade_name\tNCBI_tax_id\ta\tb\tc\nk__X\t2\t100\t99\t98\nk__X|g__Y\t2|5\t60\t30\t50\nk__X|g__Y|s__v\t2|5|7\t20\t25\t9\n\
        k__X|g__Y|s__w\t2|5|8\t40\t5\t41\nk__X|g__Z\t2|6\t40\t69\t48\n";
    let found = look(text);
    assert_eq!((found.rows, used(&found)), (3, vec!["k__X|g__Y|s__v", "k__X|g__Y|s__w"]));
    assert_eq!(used(&look_with(text, json!({"rank": "genus"}))), ["k__X|g__Y", "k__X|g__Z"]);
    assert_eq!(refusal_with(text, json!({"rank": "order"})).code, "unknown-rank");
    let shared = "label\tGroup\tnumOtus\tOtu1\tOtu2\tOtu3\nunique\tA\t3\t1\t2\t3\nunique\tB\t3\t4\t0\t1\n0.03\tA\t2\t3\t3\n0.03\tB\t2\t4\t1\n";
    assert_eq!(look(shared).preview, [["0.03", "A", "2", "3", "3"], ["0.03", "B", "2", "4", "1"]]);
    assert_eq!(look_with(shared, json!({"sheet": "unique"})).columns.len(), 6);
}
