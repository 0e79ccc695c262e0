//! Headers, footers, transposed tables and matrices.

use super::*;

const BODY: &str = "1.5,20,3\n2.5,31,1\n0.5,27,2\n4.5,22,2\n3.5,25,3\n1.25,38,1\n";

#[test]
fn titles_comments_and_footers_are_left_out_with_a_note() {
    let clean = look(format!("a,b,c\n{BODY}"));
    for above in [
        "Study 4\n",
        "Study 4,,\n,,\n",
        "# one\n# two, three, four\n",
        "Exported:,2024-01-31\nBy:,A. B.\n\n",
        "Sleep, mood and diet\n\n",
    ] {
        let found = look(format!("{above}a,b,c\n{BODY}"));
        assert_eq!(content(&found), content(&clean), "{above}");
        note(&found, "title-lines");
    }
    for below in [
        "Source: us\n",
        ",,\nNote: a, b, c, d and e\n",
        "Total,163,12\n",
        "13.75,163,12\n",
        "Mean,27,2\nSD,6,1\n",
    ] {
        let found = look(format!("a,b,c\n{BODY}{below}"));
        assert_eq!(content(&found), content(&clean), "{below}");
        note(&found, "footer");
    }
    assert_eq!(content(&look(format!("# a,b,c\n{BODY}"))), content(&clean));
    let joined = look(format!("a,b,c\n{BODY}# next\na,b,c\n{BODY}"));
    assert_eq!((joined.rows, joined.columns[0].missing), (12, 0));
}

#[test]
fn rows_with_gaps_are_not_titles_or_footers() {
    assert_eq!(look(format!("a,b,c\n1,,\n{BODY},7,\n")).rows, 8);
    assert_eq!(look(format!("1,,\n{BODY}")).rows, 7);
    assert_eq!(look(format!("a,b,c\nNA,NA,NA\n{BODY}NA,,\n")).rows, 8);
    assert_eq!(look("id,a,b\n#1,2,3\n#2,4,1\n#3,5,5\nP4,,\n").rows, 4);
}

#[test]
fn people_who_gave_no_answers_keep_their_row_numbers() {
    assert_eq!(look(format!("a,b,c\n,,\n{BODY},,\n,,\n")).rows, 6);
    assert_eq!(look(format!("a,b,c\n,,\n{BODY},,\n,,\n,,\n{BODY},,\n")).rows, 17);
}

#[test]
fn a_missing_header_is_noticed_and_either_guess_can_be_overruled() {
    let found = look(BODY);
    assert_eq!((names(&found), found.rows), (vec!["Column 1", "Column 2", "Column 3"], 6));
    note(&found, "no-header");
    assert_eq!(names(&look_with(BODY, json!({"header_rows": 1}))), ["1.5", "20", "3"]);
    let years = format!("2001,2002,2003\n{BODY}");
    assert_eq!(names(&look(&years)), ["2001", "2002", "2003"]);
    note(&look(&years), "numeric-header");
    assert_eq!(look_with(&years, json!({"header_rows": 0})).rows, 7);
    assert_eq!(
        names(&look_with(format!("x,y,z\na,b,c\n{BODY}"), json!({"skip_rows": 1}))),
        ["a", "b", "c"]
    );
}

#[test]
fn further_header_rows_become_the_full_text() {
    let found = look(format!("a,b,c\nHow tall?,How old?,How well?\n{BODY}"));
    assert_eq!((names(&found), found.rows), (vec!["a", "b", "c"], 6));
    assert_eq!(found.columns[1].text.as_deref(), Some("How old?"));
    assert_eq!(
        names(&look(format!("Before,,After\nx,y,x\n{BODY}"))),
        ["Before – x", "y", "After – x"]
    );
}

#[test]
fn a_header_one_short_means_row_names_and_a_trailing_separator_does_not() {
    let found = look("a,b\n1,5,6\n2,7,3\n3,1,1\n");
    assert_eq!(names(&found), ["Row name", "a", "b"]);
    assert_eq!((found.columns[0].kind, found.preview[1][1].as_str()), (Kind::Identifier, "7"));
    assert_eq!(look("a,b\n1,5,\n2,7,\n3,1,\n").preview[1], ["2", "7"]);
}

#[test]
fn names_stay_distinct_and_intact() {
    let header = [
        "x",
        "x",
        "x (2)",
        "Bacteroides_1",
        "Bacteroides_2",
        "Тревога",
        "焦虑",
        "<img onerror=alert(1)>",
        "=SUM(A1)",
    ];
    let found = look(format!("{}\n1,2,3,4,5,6,7,8,9\n", header.join(",")));
    assert_eq!(names(&found)[..2], ["x", "x (3)"]);
    assert_eq!(names(&found)[2..], header[2..]);
    assert!(found.columns.iter().all(|column| column.label == column.name));
    assert_eq!(note(&found, "repeated-names").columns, ["x (3)"]);
}

#[test]
fn whole_questions_get_short_unique_labels() {
    let header = [
        "Over the last two weeks how often did you feel tired",
        "Over the last two weeks how often did you feel lonely",
        "How much do you agree with this? [I sleep well]",
    ];
    let found = look(format!("{}\n{BODY}", header.join(",")));
    let labels: Vec<&str> = found.columns.iter().map(|column| column.label.as_str()).collect();
    assert_eq!(labels, ["…tired", "…lonely", "I sleep well"]);
    assert_eq!(found.columns[0].text.as_deref(), Some(header[0]));
}

#[test]
fn taxa_in_rows_are_transposed_or_the_offer_is_made() {
    let rows = "\ts1\ts2\ts3\ttaxonomy\nt1\t0\t4\t9\tk__A\nt2\t7\t0\t1\tk__B\n";
    let found = look(format!("#OTU ID{rows}"));
    assert_eq!(found.preview, [["s1", "0", "7"], ["s2", "4", "0"], ["s3", "9", "1"]]);
    assert!(note(&found, "transposed").message.contains("3 observations of 2 variables"));
    assert_eq!(column(&found, "t2").text.as_deref(), Some("k__B"));
    assert_eq!(look_with(format!("#OTU ID{rows}"), json!({"transpose": false})).rows, 2);
    note(&look(format!("gene{rows}")), "maybe-transposed");
    note(&look(",S1,S2,S3\nAcari,0,4,9\nBrachy,7,0,1\n"), "maybe-transposed");
    assert_eq!(look_with(format!("gene{rows}"), json!({"transpose": true})).preview, found.preview);
}

#[test]
fn a_matrix_is_recognised_whole_or_as_a_triangle() {
    for text in [
        ",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.1\nc,-0.2,0.1,1\n",
        "a b c\na 1 .5 -.2\nb .5 1 .1\nc -.2 .1 1\n",
        "a,b,c\n1,0.5,-0.2\n0.5,1,0.1\n-0.2,0.1,1\n",
        ",a,b,c\na,1\nb,0.5,1\nc,-0.2,0.1,1\n",
        ",a,b,c\na,1,0.5,-0.2\nb,,1,0.1\nc,,,1\n",
        "Variable,a,b,c\na,—,,\nb,.5**,—,\nc,−.2*,.1,—\n",
    ] {
        let found = look(text);
        assert_eq!(names(&found), ["a", "b", "c"], "{text}");
        assert_eq!(
            found.preview,
            [["1", "0.5", "-0.2"], ["0.5", "1", "0.1"], ["-0.2", "0.1", "1"]]
        );
        assert_eq!(codes(&found), ["matrix"]);
        assert!(found.notes[0].message.contains("unavailable"));
    }
    assert!(note(&look(",a,b\na,4,3\nb,3,9\n"), "matrix").message.contains("covariance"));
    assert!(!look("a,b,c\n1,2,3\n4,5,6\n7,8,9\n").layout.matrix);
}

#[test]
fn a_faulty_matrix_is_refused_by_cell() {
    let text = ",a,b\na,1,0.5\nb,0.6,1\n";
    assert!(refusal(text).message.contains("row 2 of \"a\" differs from row 1 of \"b\""));
    assert_eq!(look_with(text, json!({"matrix": false})).columns.len(), 3);
}
