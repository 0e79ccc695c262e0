//! One table, written by other programs in each format.

use std::io::{Cursor, Write};

use rust_xlsxwriter::Workbook;

use super::*;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub const SAVED: [&str; 6] =
    ["clean.xlsx", "clean.xls", "clean.ods", "clean.sav", "packed.sav", "clean.zsav"];

#[test]
fn every_format_gives_the_clean_table() {
    let csv = fixture("clean.csv");
    let clean = look(&csv);
    assert_eq!(names(&clean), ["Größe", "reaction_time", "income", "worry", "site", "seen"]);
    assert_eq!(clean.preview[9][5], "2024-02-29");
    for name in SAVED {
        assert_eq!(content(&look(fixture(name))), content(&clean), "{name}");
        assert_eq!(content(&look(gzip(&fixture(name)))), content(&clean), "{name}.gz");
    }
    assert_eq!(content(&look(gzip(&csv))), content(&clean));
    assert_eq!(
        content(&look(zip(&[("a.csv", &csv), ("__MACOSX/._a.csv", b"x")]))),
        content(&clean)
    );
    assert_eq!(refusal(zip(&[("a.csv", &csv), ("b.csv", &csv)])).code, "several-files");
}

#[test]
fn spss_labels_and_missing_values_are_kept() {
    let found = look(fixture("labelled.sav"));
    let worry = column(&found, "worry");
    assert_eq!(worry.text.as_deref(), Some("How often do you worry?"));
    assert_eq!(worry.levels, ["Never", "Rarely", "Sometimes", "Often", "Always"]);
    assert_eq!((worry.kind, worry.missing), (Kind::Ordinal, 1));
    assert_eq!((column(&found, "sleep").missing, column(&found, "sleep").min), (2, Some(1.0)));
    assert_eq!(column(&found, "region").kind, Kind::Category);
    assert_eq!(found.preview[0][3], format!("{}end", "long ".repeat(70)));
    assert_eq!(column(&found, "last").mean, column(&look(fixture("clean.csv")), "income").mean);
}

#[test]
fn spss_strings_keep_their_labels_and_an_old_code_page_is_guessed() {
    let found = look(fixture("strings.sav"));
    assert_eq!((found.preview[0][2].as_str(), column(&found, "arm").missing), ("Placebo", 8));
    assert_eq!(found.preview[0][3], "2024-03-01 09:30:00");

    let mut old = fixture("labelled.sav");
    let mut change = |from: &[u8], to: &[u8]| {
        let at = old.windows(from.len()).position(|part| part == from).unwrap();
        old[at..at + to.len()].copy_from_slice(to);
    };
    change(&65001_i32.to_le_bytes(), &2_i32.to_le_bytes());
    change(b"UTF-8", b"     ");
    change(
        b"How often do you worry?",
        &encoding_rs::WINDOWS_1251.encode("Часто ли вы волнуетесь?").0,
    );
    let found = look(old);
    assert_eq!(column(&found, "worry").text.as_deref(), Some("Часто ли вы волнуетесь?"));
    assert!(note(&found, "encoding-guessed").message.contains("windows-1251"));
}

#[test]
fn a_file_cut_short_is_refused() {
    for bytes in SAVED.map(fixture).into_iter().chain([gzip(&fixture("clean.csv"))]) {
        assert_eq!(refusal(&bytes[..bytes.len() * 2 / 3]).code, "damaged-file");
    }
}

#[test]
fn what_is_not_a_table_is_named() {
    for empty in ["", " \r\n\n", "\u{feff}", ",,\n,,\n"] {
        assert_eq!(refusal(empty).code, "empty-file");
    }
    assert_eq!(refusal("a,b,c\n").code, "no-rows");
    let noise: Vec<u8> =
        (0..4000u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    assert_eq!(refusal(noise).code, "binary-file");
    assert_eq!(refusal([0; 100]).code, "binary-file");
    assert_eq!(look(format!("a,b\n1,x\0y\n{}", "2,z\n".repeat(20))).rows, 21);
    assert!(refusal("%PDF-1.7\n").message.contains("PDF"));
    assert!(refusal("[ {\"a\": 1} ]").message.contains("JSON"));
}

#[test]
fn the_sheet_with_data_is_found_and_another_can_be_chosen() {
    let mut book = Workbook::new();
    book.add_worksheet().set_name("About").unwrap().write(0, 0, "A study of things").unwrap();
    for (name, first) in [("Wave 1", 1.234), ("Wave 2", 5.678)] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet.write(0, 0, "Results").unwrap().write_row(2, 1, ["x", "y"]).unwrap();
        sheet.write_column(3, 1, [first, 987.0, 3.125]).unwrap();
        sheet.write_column(3, 2, ["1,5", "0,25", "7"]).unwrap();
    }
    let bytes = book.save_to_buffer().unwrap();
    let found = look(&bytes);
    assert_eq!(found.layout.sheets, ["About", "Wave 1", "Wave 2"]);
    assert!(note(&found, "sheet-chosen").message.starts_with("Read the sheet \"Wave 1\""));
    assert_eq!(found.preview, [["1.234", "1.5"], ["987", "0.25"], ["3.125", "7"]]);
    for settings in [json!({"sheet": "wave 2"}), json!({"sheet": "3", "decimal": "comma"})] {
        assert_eq!(look_with(&bytes, settings).preview[0], ["5.678", "1.5"]);
    }
    assert!(refusal_with(&bytes, json!({"sheet": "Wave 3"})).message.contains("\"Wave 2\""));
}
