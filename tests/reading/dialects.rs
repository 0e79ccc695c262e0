//! Encodings, delimiters and ways of writing numbers.

use super::*;

#[test]
fn legacy_code_pages_keep_their_names() {
    for (encoding, header) in [
        (encoding_rs::WINDOWS_1252, ["Größe", "Durée de séjour"]),
        (encoding_rs::WINDOWS_1251, ["Возраст", "Уровень тревоги"]),
        (encoding_rs::GBK, ["年龄和性别", "焦虑的程度"]),
        (encoding_rs::SHIFT_JIS, ["年齢について", "不安のレベル"]),
    ] {
        let text = format!("{}\n1,2\n4,3\n5,7\n", header.join(","));
        let found = look(encoding.encode(&text).0);
        assert_eq!(names(&found), header);
        assert!(note(&found, "encoding-guessed").message.contains(encoding.name()));
    }
    let found = look_with(b"Gr\x9a\xa7e,b\n1,2\n", json!({"encoding": "macintosh"}));
    assert_eq!(names(&found)[0], "Größe");
    assert_eq!(refusal_with("a,b", json!({"encoding": "klingon"})).code, "unknown-encoding");
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for (written, value) in [
        ("−1.5", "-1.5"),
        ("+2.5", "2.5"),
        (".5", "0.5"),
        ("1.5E+03", "1500"),
        ("2e−2", "0.02"),
        ("1,234.5", "1234.5"),
        ("1 234.5", "1234.5"),
        ("1\u{202f}234", "1234"),
        ("1'234'567", "1234567"),
        ("12,34,567", "1234567"),
        ("7%", "0.07"),
        ("7.5 %", "0.075"),
        ("$1,200", "1200"),
        ("-$3", "-3"),
        ("3.5 €", "3.5"),
        ("(12.5)", "-12.5"),
        ("12-", "-12"),
        ("－１２．５", "-12.5"),
        ("=\"4.5\"", "4.5"),
        ("0.30000000000000004", "0.30000000000000004"),
        ("1,5", "1.5"),
    ] {
        let found = look(format!("a\tb\n0.25\t1\n{written}\t2\n8.75\t2\n"));
        assert_eq!(found.preview[1][0], value, "{written}");
    }
}

#[test]
fn the_file_decides_the_decimal_mark() {
    for text in [
        "a,b\n0.123,1.500\n",
        "a;b\n0,123;1,500\n",
        "a;b\n0.123;1.500\n",
        "a,b\n\"0,123\",\"1,500\"\n",
    ] {
        let found = look(text);
        assert_eq!(found.preview, [["0.123", "1.5"]], "{text}");
        assert!(!codes(&found).contains(&"ambiguous-decimal"));
    }
}

#[test]
fn a_late_row_can_settle_the_decimal_mark() {
    let found = look(format!("a;b\n{}2.500;0,5\n", "1.250;3\n".repeat(500)));
    assert_eq!((found.columns[0].min, found.columns[1].min), (Some(1250.0), Some(0.5)));
}

#[test]
fn an_ambiguous_mark_is_named_and_can_be_set() {
    let text = "a;b\n1.234;1\n987;2\n2.500;2\n";
    let found = look(text);
    assert_eq!(found.preview[0][0], "1234");
    assert_eq!(note(&found, "ambiguous-decimal").columns, ["a"]);
    let found = look_with(text, json!({"decimal": "point"}));
    assert_eq!(found.preview[0][0], "1.234");
    assert!(!codes(&found).contains(&"ambiguous-decimal"));
}

#[test]
fn columns_can_differ_in_their_decimal_mark() {
    let found = look("a;b;c\n1,5;2,25;1.125\n0,5;1,125;0.5\n");
    assert_eq!(found.preview[0], ["1.5", "2.25", "1.125"]);
    assert_eq!(note(&found, "mixed-decimal-marks").columns, ["c"]);
}

#[test]
fn lists_of_choices_are_not_decimals() {
    for last in ["1,2,3", "3,4"] {
        let found = look(format!("a,b\n\"1,3\",1\n2,5\n\"2,4\",2\n\"{last}\",2\n"));
        assert!(!found.columns[0].used, "{last}");
        assert_eq!(found.preview[0][0], "1,3");
    }
}

#[test]
fn other_delimiters_inside_cells_do_not_mislead() {
    let found = look("taxon,a,b\nk;p;c;o,1,2\nk;p;c;f,3,4\nk;p;d;g,5,1\n");
    assert_eq!(names(&found), ["taxon", "a", "b"]);
    assert_eq!(names(&look("1,5;2,5\n3,5;4,25\n0,5;7,5\n")).len(), 2);
    assert_eq!(names(&look("weight\n1,5\n3,25\n0,5\n")), ["weight"]);
    assert_eq!(names(&look("a, \"b c\", d\n1, 2, 3\n4, 2, 1\n")), ["a", "b c", "d"]);
    let markdown = look("| a | b |\n|---|--:|\n| 1 | 2 |\n| 3 | 5 |\n");
    assert_eq!((names(&markdown), markdown.rows), (vec!["a", "b"], 2));
}

#[test]
fn a_row_with_too_many_cells_is_refused_by_line() {
    for end in ["\n", "\r\n", "\r"] {
        let error = refusal("a,b,c\n1,2,3\n\n4,5,6\n7,8,5,9\n1,1,2\n".replace('\n', end));
        assert_eq!(error.code, "ragged-row");
        assert!(error.message.starts_with("Line 5 has 4 cells"), "{error}");
    }
}

#[test]
fn a_short_row_is_pointed_out() {
    let found = look("a,b,c\n1,2,3\n4,5\n7,8,9\n");
    assert!(note(&found, "short-rows").message.starts_with("Line 3 has only 2 of 3"));
    assert_eq!(found.preview[1], ["4", "5", ""]);
}

#[test]
fn a_stray_quotation_mark_does_not_swallow_rows_silently() {
    let error = refusal("a,b,c\n1,2,x\n3,4,\"y\n5,6,z\n7,8,w\n");
    assert_eq!((error.code, error.message.contains("line 3")), ("unclosed-quote", true));
    note(&look("a,b,c\n1,2,x\n3,4,\"y\n5,6,z\n7,8,w\"\n9,1,v\n"), "merged-lines");
    assert_eq!(look("a,b\n1,x\n2,\"two\nlines\"\n").preview[1][1], "two\nlines");
}
