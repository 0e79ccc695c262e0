//! What a sheet shows beside its values, and files that only pretend to be workbooks.

use std::io::{Cursor, Read};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use super::formats::zip;
use super::*;

fn book(change: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["x", "y", "z"]).unwrap();
    sheet
        .write_column(1, 0, [1.5, 2.5, 4.0, 8.0])
        .unwrap()
        .write_column(1, 1, [7, 3, 9, 2])
        .unwrap();
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn third(found: &Inspection) -> Vec<&str> {
    found.preview.iter().map(|row| row[2].as_str()).collect()
}

#[test]
fn formulas_without_a_result_are_named_and_missing() {
    let with = |result: &str| {
        book(|sheet| {
            (1..=4).for_each(|row| {
                _ = sheet
                    .write_formula(
                        row,
                        2,
                        Formula::new("=A2*B2").set_result(if row == 1 { result } else { "0" }),
                    )
                    .unwrap()
            })
        })
    };
    let found = look(with("0"));
    assert!(
        note(&found, "uncalculated-formulas")
            .message
            .contains("4 formulas with no stored result, the first in C2")
    );
    assert_eq!(
        (third(&found), third(&look(with("10.5")))),
        (vec![""; 4], vec!["10.5", "0", "0", "0"])
    );
}

#[test]
fn a_merged_value_fills_its_cells() {
    let found = look(book(|sheet| {
        _ = sheet
            .merge_range(1, 2, 3, 2, "north", &Format::new())
            .unwrap()
            .write(4, 2, "south")
            .unwrap()
    }));
    assert_eq!(third(&found), ["north", "north", "north", "south"]);
}

#[test]
fn hidden_parts_are_named_and_can_be_left_out() {
    let bytes = book(|sheet| {
        _ = sheet
            .write_column(1, 2, [5, 6, 8, 1])
            .unwrap()
            .set_row_hidden(2)
            .unwrap()
            .set_column_hidden(1)
            .unwrap()
    });
    assert!(
        note(&look(&bytes), "hidden-cells").message.contains("1 hidden row and 1 hidden column")
    );
    assert_eq!(
        look_with(&bytes, json!({"skip_hidden": true})).preview,
        [["1.5", "5"], ["4", "8"], ["8", "1"]]
    );
    let mut hidden = Workbook::new();
    hidden.add_worksheet().write(0, 0, "Cover").unwrap();
    hidden
        .add_worksheet()
        .set_hidden(true)
        .write_row_matrix(0, 0, [[1.5, 2.0], [3.5, 1.0], [2.5, 7.0], [0.5, 4.0]])
        .unwrap();
    assert!(
        note(&look(hidden.save_to_buffer().unwrap()), "sheet-chosen")
            .message
            .starts_with("Read the hidden sheet")
    );
}

#[test]
fn durations_are_seconds_and_times_of_day_are_not() {
    let format = Format::new().set_num_format("mm:ss.0");
    let found = look(book(|sheet| {
        (1..=4).for_each(|row| {
            _ = sheet
                .write_number_with_format(row, 2, f64::from(row) * 45.5 / 86_400.0, &format)
                .unwrap()
        })
    }));
    assert_eq!(third(&found), ["45.5", "91", "136.5", "182"]);
    let found = look(
        "run,iso,clock\n0:01:30,PT25H,09:30:00\n0:02:05,PT1M2.5S,17:05:00\n0:00:59,PT3S,12:00:00\n",
    );
    assert_eq!(
        (&found.preview[1][..2], found.columns[2].kind),
        (&["125", "62.5"].map(String::from)[..], Kind::Date)
    );
}

#[test]
fn a_workbook_with_backslashes_in_its_paths_opens() {
    let bytes = book(|_| ());
    let mut archive = ::zip::ZipArchive::new(Cursor::new(&bytes)).unwrap();
    let mut parts = Vec::new();
    for at in 0..archive.len() {
        let (mut part, mut content) = (archive.by_index(at).unwrap(), Vec::new());
        part.read_to_end(&mut content).unwrap();
        parts.push((part.name().unwrap().replace('/', "\\"), content));
    }
    let odd =
        zip(&parts.iter().map(|(name, content)| (name.as_str(), &content[..])).collect::<Vec<_>>());
    assert_eq!(look(odd).preview, look(bytes).preview);
}

#[test]
fn tables_in_html_and_xml_are_read_and_other_formats_are_named() {
    let html = "<meta charset=utf-8><table><tr><th>a &amp; b<th>c</tr><tr><td>1.5</td><td><b>2</b></td></tr><tr><td>3<td>4&nbsp;</table>";
    let found = look(html);
    assert_eq!(
        (names(&found), &found.preview[1][..]),
        (vec!["a & b", "c"], &["3", "4"].map(String::from)[..])
    );
    let row = |cells: &str| {
        format!(
            "<Row>{}</Row>",
            cells
                .split(' ')
                .map(|cell| format!("<Cell><Data>{cell}</Data></Cell>"))
                .collect::<String>()
        )
    };
    assert_eq!(
        look(format!(
            "<?xml version=\"1.0\"?><Workbook><Table>{}{}</Table></Workbook>",
            row("x y"),
            row("1 2")
        ))
        .preview,
        [["1", "2"]]
    );
    assert!(refusal("<html><p>Sign in</p></html>").message.contains("web page"));
    assert!(
        refusal(format!("{}ASCII SPSS PORT FILE\n", "0".repeat(40))).message.contains("portable")
    );
}

#[test]
fn odd_headers_and_matrices_are_understood() {
    assert_eq!(names(&look("Response,x\n1,2\n4,3\n")), ["Response", "x"]);
    let short = look(format!("a,b,c,d\n{}", "1,2,3,1,2,5\n2,2,1,4,1,3\n5,1,4,2,2,2\n".repeat(5)));
    assert!(note(&short, "short-header").message.contains("4 cells and the rows have 6"));
    for triangle in
        ["a,b,c\n,,\n.5**,,\n-.2,.3*,\n", "a,b,c\n,.5,-.2\n,,.3\n", ",a,b\nb,.5,\nc,-.2,.3\n"]
    {
        let found = look(triangle);
        assert_eq!(
            (names(&found), found.preview[0].join(" ").as_str()),
            (vec!["a", "b", "c"], "1 0.5 -0.2"),
            "{triangle}"
        );
    }
    let weights = "a,b,c,d\n0,.2,0,.1\n.2,0,.3,0\n0,.3,0,-.4\n.1,0,-.4,0\n";
    assert_eq!(
        (refusal(weights).code, look_with(weights, json!({"matrix": false})).rows),
        ("network-weights", 4)
    );
}
