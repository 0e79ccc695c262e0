//! Whether a table's rows are its variables, going by its names and its values.

use crate::table::cells::Cell;
use crate::table::grid::{Grid, RawColumn};
use crate::table::sources::Name;
use crate::table::vocabulary::{self, among, squeezed};

/// First headings that people write over a list of variables, and sometimes over one of observations.
pub(super) const LIKELY: &str = "gene|genes|genesymbol|symbol|probe|otu|asv|taxon|taxa|taxonomy|feature|\
    protein|metabolite|transcript|variable|item|species|genus";
const MEASURED: &str = "gene*|probe*|protein*|peptide*|metabolite*|lipid*|compound*|molecule*|analyte*|\
    transcript*|mirna*|feature*|otu*|asv*|accession|ensembl*|uniprot*|targetid|hugosymbol|lineage";
const OBSERVED: &str = "*subject*|*participant*|*patient*|*sample*|*respondent*|*person*|*country*|*site*|\
    *state*|*city*|*region*|*plot*|*station*|*compan*";
const SAMPLE_STARTS: &str = "gsm|srr|err|sample|s|site|plot|subject|patient";
const NAME_STARTS: [&str; 10] =
    ["ensg", "ensmus", "otu", "asv", "zotu", "k__", "d__", "ilmn_", "hsa-mir", "hsa-let"];

#[derive(PartialEq)]
pub(super) enum Sideways {
    No,
    Perhaps,
    Yes,
}

pub(super) fn judge(grid: &Grid) -> Sideways {
    let (first, corner) = (&grid.columns[0], Name::new(&grid.columns[0].heading.name));
    let names = || first.cells.iter().take(20).map(|cell| grid.words.text(cell).to_lowercase());
    let is_variable = |name: String| {
        name.ends_with("_at")
            || NAME_STARTS.iter().any(|start| name.starts_with(start))
            || vocabulary::is_sequence(&name)
    };
    let is_sample = |(column, number): (&RawColumn, usize)| {
        let name = squeezed(&column.heading.name);
        let start = name.trim_end_matches(|c: char| c.is_ascii_digit());
        name == number.to_string()
            || name.starts_with("tcga")
            || (start != name && among(start, SAMPLE_STARTS))
    };
    let are_words = names().filter(|name| name.contains(char::is_alphabetic)).count() * 10
        >= names().count() * 9;
    let has_samples = are_words
        && !vocabulary::names_identifier(&first.heading.name)
        && grid.columns[1..].iter().zip(1..).all(is_sample);
    // No tool names a sample so.
    let are_variables =
        names().filter(|name| is_variable(name.clone())).count() * 10 >= names().count() * 9;
    let is_named = corner.among(LIKELY) || has_samples;
    let levels = if are_words || corner.among(MEASURED) { row_levels(grid) } else { None };
    match levels.filter(|_| !corner.among(OBSERVED)) {
        _ if are_variables && grid.rows() >= 5 => Sideways::Yes,
        _ if grid.rows() >= 50
            && corner.among("otu*|asv*|zotu*|taxon|taxa|gene*")
            && are_counts(grid) =>
        {
            Sideways::Yes
        }
        _ if are_words && columns_are_shares(grid) => Sideways::Yes,
        Some(share) if share > 0.5 && (is_named || corner.among(MEASURED)) => Sideways::Yes,
        // Thousands of rows of a dozen alike columns are genes, whatever they are called.
        Some(share)
            if share > 0.7 && grid.rows() >= 1000 && grid.rows() > 20 * grid.columns.len() =>
        {
            Sideways::Yes
        }
        Some(share) if share > 0.8 => Sideways::Perhaps,
        _ if is_named || are_variables => Sideways::Perhaps,
        _ => Sideways::No,
    }
}

fn are_counts(grid: &Grid) -> bool {
    let is_count = |cell: Cell| cell.value() >= 0.0 && cell.value().fract() == 0.0;
    grid.columns[1..]
        .iter()
        .take(50)
        .filter(|column| column.cells.iter().take(200).all(is_count))
        .count()
        >= 6
}

/// Whether each column adds up to one or to a hundred, as a sample's shares do.
fn columns_are_shares(grid: &Grid) -> bool {
    let total = |column: &RawColumn| column.cells.iter().map(Cell::value).sum::<f64>();
    let fills = |whole: f64| {
        grid.columns[1..].iter().take(50).all(|column| (total(column) / whole - 1.0).abs() < 0.01)
    };
    grid.columns.len() > 4 && grid.rows() >= 5 && (fills(1.0) || fills(100.0))
}

/// The share of the variation that lies between the rows, if they differ in size as variables do
/// while the columns are as alike as samples.
fn row_levels(grid: &Grid) -> Option<f64> {
    let rows: Vec<usize> = (0..grid.rows()).step_by(grid.rows().div_ceil(300)).collect();
    let numbers = |column: &RawColumn| {
        let values: Vec<f64> =
            rows.iter().map(|&row| column.cells.get(row)).map(Cell::value).collect();
        (values.iter().filter(|value| value.is_nan()).count() * 2 < rows.len()).then_some(values)
    };
    let is_sample = |column: &&RawColumn| {
        !Name::new(&column.heading.name).among(crate::table::sources::labs::ANNOTATIONS)
    };
    let mut columns: Vec<Vec<f64>> =
        grid.columns[1..].iter().take(200).filter(is_sample).filter_map(numbers).collect();
    let all = || columns.iter().flatten().copied().filter(|value| !value.is_nan());
    if columns.len() < 3 || rows.len() < 10 {
        return None;
    }
    // Small numbers with fractions may be logarithms already.
    let (low, high) = (all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max));
    let floor = all().filter(|&value| value > 0.0).fold(f64::MAX, f64::min);
    if high > 40.0 || (low >= 0.0 && high <= 1.0) {
        columns.iter_mut().flatten().for_each(|value| *value = libm::log(*value + floor));
    }
    let mean = |values: &mut dyn Iterator<Item = f64>| {
        let (count, sum) = values
            .filter(|value| value.is_finite())
            .fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
        sum / count
    };
    let centre = mean(&mut columns.iter().flatten().copied());
    let spread = |values: &mut dyn Iterator<Item = f64>| {
        mean(&mut values.map(|value| (value - centre) * (value - centre)))
    };
    let of_rows =
        spread(&mut (0..rows.len()).map(|row| mean(&mut columns.iter().map(|column| column[row]))));
    let of_columns = spread(&mut columns.iter().map(|column| mean(&mut column.iter().copied())));
    let is_rating = high <= 11.0 && floor.fract() == 0.0;
    (!is_rating && of_rows > 0.5 && of_rows > 5.0 * of_columns)
        .then(|| of_rows / spread(&mut columns.iter().flatten().copied()))
}
