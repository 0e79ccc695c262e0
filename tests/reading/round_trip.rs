//! Writes a random table in a random dialect, and reads it back.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::formats::gzip;
use super::*;

const NAMES: [&str; 7] = ["mood", "Größe (cm)", "a, b; c", "say \"hi\"", "Тревога", "x|y", "Q 7"];

#[derive(Debug, Clone)]
struct Dialect {
    delimiter: &'static str,
    line_end: &'static str,
    decimal_comma: bool,
    thousands: bool,
    minus: &'static str,
    missing: &'static str,
    quote_all: bool,
    trailing_separator: bool,
    above: &'static str,
    below: &'static str,
    encoding: &'static str,
    gzip: bool,
}

prop_compose! {
    fn dialects()(
        delimiter in select(&[",", ";", "\t", "|", " ", "   "][..]),
        line_end in select(&["\n", "\r\n", "\r", "\n\n"][..]),
        minus in select(&["-", "−"][..]),
        missing in select(&["", "NA", ".", "#N/A", "NaN"][..]),
        above in select(&["", "sep=", "Results\n\n", "# made today\n# by hand, twice\n"][..]),
        below in select(&["", "\n\n", "\nSource:ours"][..]),
        encoding in select(&["utf-8", "utf-8 marked", "utf-16le marked", "utf-16be marked", "utf-16le"][..]),
        [decimal_comma, thousands, quote_all, trailing_separator, gzip] in any::<[bool; 5]>(),
    ) -> Dialect {
        Dialect { delimiter, line_end, decimal_comma, thousands, minus, missing, quote_all, trailing_separator, above, below, encoding, gzip }
    }
}

impl Dialect {
    fn number(&self, hundredths: Option<i32>) -> String {
        let Some(hundredths) = hundredths else { return self.missing.into() };
        let (mark, separator) = if self.decimal_comma { (',', '.') } else { ('.', ',') };
        let (whole, fraction) = (hundredths.abs() / 100, hundredths.abs() % 100);
        let sign = if hundredths < 0 { self.minus } else { "" };
        match self.thousands && whole >= 1000 {
            true => {
                format!("{sign}{}{separator}{:03}{mark}{fraction:02}", whole / 1000, whole % 1000)
            }
            false => format!("{sign}{whole}{mark}{fraction:02}"),
        }
    }

    fn line(&self, cells: impl Iterator<Item = String>) -> String {
        let separator = &self.delimiter[..1];
        let quote = |cell: String| {
            let vanishes = cell.is_empty() && separator == " ";
            let needed =
                self.quote_all || vanishes || cell.contains(separator) || cell.contains('"');
            if needed { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
        };
        let end = if self.trailing_separator { self.delimiter } else { "" };
        format!("{}{end}\n", cells.map(quote).collect::<Vec<_>>().join(self.delimiter))
    }

    fn write(&self, names: &[&str], rows: &[Vec<Option<i32>>]) -> Vec<u8> {
        let mut text = self.above.replace("sep=", &format!("sep={}\n", &self.delimiter[..1]));
        text += &self.line(names.iter().map(|name| name.to_string()));
        text.extend(rows.iter().map(|row| self.line(row.iter().map(|&cell| self.number(cell)))));
        let mark = if self.encoding.ends_with("marked") { "\u{feff}" } else { "" };
        let text = format!("{mark}{text}{}", self.below).replace('\n', self.line_end);
        let bytes = match self.encoding.trim_end_matches(" marked") {
            "utf-16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "utf-16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.into_bytes(),
        };
        if self.gzip { gzip(&bytes) } else { bytes }
    }
}

/// Names, and rows of hundredths in which some cell is always filled.
fn tables() -> impl Strategy<Value = (Vec<&'static str>, Vec<Vec<Option<i32>>>)> {
    proptest::sample::subsequence(&NAMES[..], 2..=7).prop_shuffle().prop_flat_map(|names| {
        let value = prop_oneof![-900..900, -90_000_000..90_000_000];
        let row = prop::collection::vec(prop::option::weighted(0.9, value), names.len());
        let row = row.prop_filter("a row has a value", |row| row.iter().any(Option::is_some));
        (Just(names), prop::collection::vec(row, 8..30))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_dialect_reads_back((header, rows) in tables(), dialect in dialects()) {
        let found = look(dialect.write(&header, &rows));
        prop_assert_eq!(names(&found), header);
        let shown = |cell: &Option<i32>| cell.map_or(String::new(), |value| (f64::from(value) / 100.0).to_string());
        let expected: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(shown).collect()).collect();
        prop_assert_eq!(found.preview, expected);
    }

    #[test]
    fn every_number_reads_back_exactly(value in -1e12..1e12_f64, decimals in 0..20_usize) {
        let text = format!("{value:.decimals$}");
        let found = look(format!("a,b\n{text},0.5\n"));
        prop_assert_eq!(found.columns[0].min, text.parse().ok());
    }
}
