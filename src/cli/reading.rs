//! The flags for reading and preparing a table, and the text of `inspect`.

use std::fmt::Write;
use std::path::PathBuf;

use super::terminal::{Outcome, read_bytes};
use crate::prepare::{
    ColumnSplit, ColumnSummary, FilterTest, Inspection, PrepareOptions, RowFilter, ValueTransform,
};
use crate::table::{self, ColumnOptions, DecimalMark, Delimiter, Kind, ReadOptions, Table};
use clap::Args;

use crate::models::flags::{choice, set};

#[derive(Args, Clone)]
#[command(next_help_heading = "Reading (worked out from the file unless given)")]
pub struct ReadFlags {
    /// A file with more columns for the same rows, matched by an identifier
    #[arg(long, value_name = "FILE")]
    join: Vec<PathBuf>,
    /// A file with the columns' labels, texts and attributes, such as their scales
    #[arg(long, value_name = "FILE")]
    codebook: Vec<PathBuf>,
    /// The table in an archive of several files
    #[arg(long = "file", value_name = "NAME")]
    member: Option<String>,
    /// The sheet of a workbook or the table of an R or SAS file, by name or position
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Leave out a sheet's hidden rows and columns
    #[arg(long)]
    skip_hidden: bool,
    /// The text encoding, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// comma, semicolon, tab, pipe or spaces
    #[arg(long, value_name = "NAME", value_parser = choice::<Delimiter>)]
    delimiter: Option<Delimiter>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", value_parser = choice::<DecimalMark>)]
    decimal: Option<DecimalMark>,
    /// Lines before the header
    #[arg(long, value_name = "N")]
    skip_rows: Option<usize>,
    /// Rows in the header; 0 for none
    #[arg(long, value_name = "N")]
    header_rows: Option<usize>,
    /// The variables are in rows
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    transpose: Option<bool>,
    /// The file is a correlation or covariance matrix
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    matrix: Option<bool>,
    /// The number of observations behind a matrix, or behind each of several
    #[arg(long, visible_alias = "n", value_name = "N", value_delimiter = ',')]
    sample_size: Vec<usize>,
    /// The rank to use among taxa of several ranks, such as genus
    #[arg(long, value_name = "RANK")]
    rank: Option<String>,
    /// Answers from lowest to highest, separated by commas, for every column that holds them
    #[arg(long, value_name = "ANSWERS")]
    scale: Vec<String>,
    /// Values that mean "missing" in every column, such as 99,-999
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true)]
    missing_codes: Vec<String>,
    /// Values that mean "missing" in one column
    #[arg(long, value_name = "COLUMN=VALUES", value_parser = list_of)]
    missing_in: Vec<(String, Vec<String>)>,
    /// continuous, count, ordinal, binary, category, identifier, date or text
    #[arg(long, value_name = "COLUMN=KIND", value_parser = kind_of)]
    kind: Vec<(String, Kind)>,
    /// A column's answers from lowest to highest, separated by commas
    #[arg(long, value_name = "COLUMN=ANSWERS", value_parser = list_of)]
    levels: Vec<(String, Vec<String>)>,
}

impl ReadFlags {
    /// Reads the files, with those that the flags add, and the options as the flags change them.
    pub fn table(&self, files: &[PathBuf], options: &ReadOptions) -> Outcome<Table> {
        let paths: Vec<&PathBuf> = files.iter().chain(&self.join).chain(&self.codebook).collect();
        if let [only] = paths[..] {
            return Ok(table::read(&read_bytes(only)?, options)?);
        }
        let own =
            |path: &PathBuf| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let name =
            |path: &PathBuf| match paths.iter().filter(|other| own(other) == own(path)).count() {
                1 => own(path),
                _ => path.to_string_lossy().replace(['/', '\\'], "_"),
            };
        let named = |paths: &[PathBuf]| {
            (!paths.is_empty()).then(|| paths.iter().map(name).collect::<Vec<_>>())
        };
        let mut options = options.clone();
        options.join = named(&self.join).or(options.join);
        options.codebook = named(&self.codebook).or(options.codebook);
        let contents = paths
            .iter()
            .map(|path| Ok((name(path), read_bytes(path)?)))
            .collect::<Outcome<Vec<_>>>()?;
        let bundle = table::bundle(
            &contents.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect::<Vec<_>>(),
        )?;
        drop(contents);
        Ok(table::read(&bundle, &options)?)
    }

    pub fn apply(&self, options: &mut ReadOptions) {
        set(&mut options.file, self.member.clone().map(Some));
        set(&mut options.rank, self.rank.clone().map(Some));
        options.skip_hidden |= self.skip_hidden;
        options.scales.extend(
            self.scale
                .iter()
                .map(|scale| scale.split(',').map(|answer| answer.trim().to_owned()).collect()),
        );
        set(&mut options.sheet, self.sheet.clone().map(Some));
        set(&mut options.encoding, self.encoding.clone().map(Some));
        options.delimiter = self.delimiter.or(options.delimiter);
        options.decimal = self.decimal.or(options.decimal);
        options.skip_rows = self.skip_rows.or(options.skip_rows);
        options.header_rows = self.header_rows.or(options.header_rows);
        options.transpose = self.transpose.or(options.transpose);
        options.matrix = self.matrix.or(options.matrix);
        match self.sample_size[..] {
            [] => {}
            [size] => (options.sample_size, options.sample_sizes) = (Some(size), Vec::new()),
            _ => (options.sample_size, options.sample_sizes) = (None, self.sample_size.clone()),
        }
        options.missing_codes.extend_from_slice(&self.missing_codes);
        for (name, codes) in &self.missing_in {
            column(options, name).missing_codes.extend_from_slice(codes);
        }
        for (name, kind) in &self.kind {
            column(options, name).kind = Some(*kind);
        }
        for (name, levels) in &self.levels {
            column(options, name).levels.clone_from(levels);
        }
    }
}

fn column<'a>(options: &'a mut ReadOptions, name: &str) -> &'a mut ColumnOptions {
    let position =
        options.columns.iter().position(|column| column.name == name).unwrap_or_else(|| {
            options.columns.push(ColumnOptions::new(name));
            options.columns.len() - 1
        });
    &mut options.columns[position]
}

fn list_of(text: &str) -> Result<(String, Vec<String>), String> {
    let (name, values) = text.split_once('=').ok_or("write the column, = and the values")?;
    Ok((name.to_owned(), values.split(',').map(|value| value.trim().to_owned()).collect()))
}

fn kind_of(text: &str) -> Result<(String, Kind), String> {
    let (name, kind) = text.rsplit_once('=').ok_or("write it as in age=continuous")?;
    Ok((name.to_owned(), choice(kind)?))
}

#[derive(Args)]
#[command(next_help_heading = "Preparation")]
pub struct PrepareFlags {
    /// Keep the rows that pass a test, such as "age>=18" or "site!=pilot"
    #[arg(long, value_name = "TEST", value_parser = filter)]
    filter: Vec<RowFilter>,
    /// Keep the variables that are non-zero in at least this share of rows
    #[arg(long, value_name = "SHARE")]
    prevalence: Option<f64>,
    /// Make a variable, or all of them, 1 from this value upwards and 0 below it
    #[arg(long, visible_alias = "split-at", value_name = "[COLUMN=]VALUE", value_parser = split, allow_negative_numbers = true)]
    split: Vec<ColumnSplit>,
    /// log, clr (centred log-ratio), expression (for log2 intensities), difference or log-return
    #[arg(long, value_name = "NAME", value_parser = choice::<ValueTransform>)]
    transform: Option<ValueTransform>,
    /// Added before a logarithm
    #[arg(long, value_name = "X")]
    pseudocount: Option<f64>,
    /// Keep the K variables with the largest variance
    #[arg(long, value_name = "K")]
    most_variable: Option<usize>,
    /// Keep copies of columns, and totals beside their items
    #[arg(long)]
    keep_redundant: bool,
}

impl PrepareFlags {
    pub fn apply(&self, options: &mut PrepareOptions) {
        options.filters.extend_from_slice(&self.filter);
        options.prevalence = self.prevalence.or(options.prevalence);
        options.splits.splice(0..0, self.split.iter().cloned());
        options.transform = self.transform.or(options.transform);
        options.pseudocount = self.pseudocount.or(options.pseudocount);
        options.most_variable = self.most_variable.or(options.most_variable);
        options.keep_redundant |= self.keep_redundant;
    }
}

fn filter(text: &str) -> Result<RowFilter, String> {
    use FilterTest::{Above, AtLeast, AtMost, Below, Is, IsNot};
    let signs = [
        ("!=", IsNot),
        ("<=", AtMost),
        (">=", AtLeast),
        ("==", Is),
        ("=", Is),
        ("<", Below),
        (">", Above),
    ];
    let found = signs.into_iter().filter_map(|(sign, test)| Some((text.split_once(sign)?, test)));
    let ((name, value), test) =
        found.min_by_key(|((name, _), _)| name.len()).ok_or("write it as in \"age>=18\"")?;
    Ok(RowFilter::new(name.trim(), test, value.trim()))
}

fn split(text: &str) -> Result<ColumnSplit, String> {
    let (name, value) =
        text.rsplit_once('=').map_or((None, text), |(name, value)| (Some(name.to_owned()), value));
    Ok(ColumnSplit::new(name, value.parse().map_err(|_| "write it as in 1, or pain=2")?))
}

/// What was understood of a table, with a line for each column.
pub fn describe(inspection: &Inspection) -> String {
    let used = inspection.columns.iter().filter(|column| column.used).count();
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let mut text = match inspection.rows {
        _ if inspection.layout.matrix => format!("A matrix of {used} variables\n\n"),
        rows => {
            format!("{rows} observation{} of {used} variable{}\n\n", plural(rows), plural(used))
        }
    };
    let width =
        inspection.columns.iter().map(|column| column.label.chars().count()).fold(6, usize::max);
    let mut line = |[name, kind, used, missing, mean, values]: [&str; 6]| {
        let line = format!("{name:width$}  {kind:10}  {used:4}  {missing:>7}  {mean:>9}  {values}");
        _ = writeln!(text, "{}", line.trim_end());
    };
    line(["Column", "Kind", "Used", "Missing", "Mean", "Values"]);
    for column in &inspection.columns {
        let kind = format!("{:?}", column.kind).to_lowercase();
        let used = if column.used { "yes" } else { "no" };
        let mean = column.mean.filter(|_| column.used).map(rounded).unwrap_or_default();
        line([&column.label, &kind, used, &column.missing.to_string(), &mean, &values(column)]);
    }
    text
}

fn rounded(value: f64) -> String {
    match value.abs() {
        0.0 | 0.01..1e6 => {
            format!("{value:.3}").trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        _ => format!("{value:.2e}"),
    }
}

fn values(column: &ColumnSummary) -> String {
    const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let most = column.histogram.iter().copied().fold(1, usize::max);
    let bars: String =
        column.histogram.iter().map(|count| BARS[(count * 8).div_ceil(most)]).collect();
    let range = match (&column.levels[..], column.min.zip(column.max)) {
        ([], Some((low, high))) => format!("{} to {}", rounded(low), rounded(high)),
        ([first, _, _, .., last], _) => format!("{first} … {last}"),
        (levels, _) => levels.join(", "),
    };
    format!("{bars:12}  {range}")
}
