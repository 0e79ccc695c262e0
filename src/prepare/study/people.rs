//! Finds the column that says whose row each is.

use super::columns::coded;
use super::design::runs;
use super::shift::Shift;
use super::{Level, names};
use crate::table::{Cell, Column, Kind};

/// With fewer different values, a category without a telling name is a condition or a site.
const FEWEST_UNNAMED: usize = 15;

/// How a column's values repeat within the groups.
pub struct Repeats {
    codes: Vec<usize>,
    levels: usize,
    /// The share of the rows that are not their value's first.
    later: f64,
    /// Whether each value's rows stand together in the file.
    together: bool,
}

impl Repeats {
    pub fn new(column: &Column, group: Option<&Column>, rows: &[usize]) -> Self {
        let (codes, levels) = coded(column, rows);
        let groups = group.map_or_else(|| vec![0; rows.len()], |group| coded(group, rows).0);
        let filled = codes.iter().zip(groups).filter(|&(&code, _)| levels[code] != Cell::Blank);
        let mut cells: Vec<_> = filled.collect();
        let (count, stretches) =
            (cells.len(), runs(cells.len(), |at| cells[at - 1] == cells[at]).len());
        cells.sort_unstable();
        cells.dedup();
        let (later, together) =
            ((count - cells.len()) as f64 / rows.len().max(1) as f64, stretches == cells.len());
        Self { levels: levels.len(), later, together, codes }
    }

    /// Within people needs about two rows of each. Otherwise it would discard most of the table.
    pub fn level(&self) -> Level {
        if self.later >= 0.45 { Level::Within } else { Level::Pooled }
    }

    fn is_balanced(&self) -> bool {
        let mut counts = vec![0_usize; self.levels];
        self.codes.iter().for_each(|&code| counts[code] += 1);
        counts.iter().all(|count| 4 * count.abs_diff(counts[0]) <= counts[0])
    }

    /// Whether some other column starts again at each value, and counts up from there.
    fn has_counter(&self, others: &[&Column], rows: &[usize]) -> bool {
        let counts = |other: &&Column| {
            let values = other.cells.values(rows);
            let is_step = |&at: &usize| {
                (self.codes[at] == self.codes[at - 1]) == (values[at] > values[at - 1])
            };
            let restarts = (1..rows.len())
                .filter(|&at| self.codes[at] != self.codes[at - 1])
                .all(|at| is_step(&at));
            restarts && 10 * (1..rows.len()).filter(is_step).count() >= 8 * rows.len()
        };
        others.iter().filter(|other| other.census.whole && other.census.words == 0).any(counts)
    }
}

/// A cheap test that nearly every measurement fails: its first values stand in stretches.
fn starts_in_stretches(column: &Column, rows: &[usize]) -> bool {
    let first = &rows[..rows.len().min(60)];
    let (codes, levels) = coded(column, first);
    2 * levels.len() <= first.len()
        && runs(codes.len(), |at| codes[at - 1] == codes[at]).len() == levels.len()
}

/// `scores` gives the standardised nodes apart from one column.
pub fn find<'a>(
    columns: &[&'a Column],
    group: Option<&Column>,
    rows: &[usize],
    scores: &dyn Fn(&Column) -> Vec<Vec<f64>>,
) -> Option<&'a Column> {
    let judge = |&column: &&'a Column| {
        let (name, is_node) = (column.name.as_str(), column.kind.is_variable());
        let filled = 10 * (column.census.numbers + column.census.words) >= 9 * column.cells.len();
        let may_label = column.kind != Kind::Date
            && (!is_node || (column.census.whole && column.answers.is_empty()));
        let named = || names::is_person(name) || names::is_set(name);
        if !filled || !may_label || (is_node && !starts_in_stretches(column, rows) && !named()) {
            return None;
        }
        let repeats = Repeats::new(column, group, rows);
        let Repeats { levels, together, .. } = repeats;
        // A rating called "family" or "PID" has few values, scattered and unevenly used.
        let is_label = !is_node
            || (names::is_label(name) && (together || repeats.is_balanced()))
            || (together && levels > 2)
            || levels > 12;
        if repeats.later < 0.05 || levels < 2 || !is_label {
            return None;
        }
        if names::is_person(name) && (levels >= 5 || together || names::is_label(name)) {
            return Some((true, levels, column));
        }
        let many = levels
            >= if names::is_set(name) && names::is_label(name) { 10 } else { FEWEST_UNNAMED };
        let plausible = many
            && (!is_node
                || names::is_set(name)
                || (together && repeats.has_counter(columns, rows)));
        let alike =
            || Shift::by_levels(&scores(column), &repeats.codes, levels).shifted().is_some();
        (plausible && alike()).then_some((false, levels, column))
    };
    columns
        .iter()
        .filter_map(judge)
        .max_by_key(|&(named, levels, _)| (named, levels))
        .map(|found| found.2)
}
