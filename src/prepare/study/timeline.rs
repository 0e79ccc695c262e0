//! Finds the columns that put the rows in order.

use std::ops::Range;

use super::columns::moments;
use super::names;
use crate::table::{Column, Kind, Table};

/// A column that could be the time, among rows that stand by series and otherwise as in the file.
struct Clock<'a> {
    column: &'a Column,
    values: Vec<f64>,
    named: bool,
}

impl<'a> Clock<'a> {
    fn new(table: &Table, column: &'a Column, rows: &[usize], by_values: bool) -> Option<Self> {
        let named = column.kind == Kind::Date || names::is_time(&column.name);
        let filled = 50 * (column.census.numbers + column.census.words) >= 49 * table.rows();
        if !filled || !(named || (by_values && column.census.whole && column.census.words == 0)) {
            return None;
        }
        let all = moments(table, column).ok()?;
        Some(Self { column, values: rows.iter().map(|row| all[row - 1]).collect(), named })
    }

    /// The share of these steps, each from the row above, that pass a test.
    fn share(&self, steps: &[usize], test: fn(&f64, &f64) -> bool) -> f64 {
        let passing = steps.iter().filter(|&&at| test(&self.values[at], &self.values[at - 1]));
        passing.count() as f64 / steps.len().max(1) as f64
    }

    /// Whether no series has the same value twice on one day.
    fn is_unique(&self, day: Option<&Clock>, series: &[Range<usize>]) -> bool {
        let key = |at: usize| (day.map(|day| day.values[at].to_bits()), self.values[at].to_bits());
        // A reaction time never repeats either.
        let counts = self.column.kind == Kind::Date
            || !self.column.census.levels.is_empty()
            || !self.column.kind.is_variable();
        counts
            && series.iter().all(|own| {
                let mut keys: Vec<_> =
                    own.clone().filter(|&at| !self.values[at].is_nan()).map(key).collect();
                keys.sort_unstable();
                keys.windows(2).all(|two| two[0] != two[1])
            })
    }
}

/// The time, or else the one given, and the day. Without people, only a name can tell a time from
/// a row number.
pub fn find<'a>(
    table: &Table,
    (columns, given): (&[&'a Column], Option<&'a Column>),
    rows: &[usize],
    series: &[Range<usize>],
    has_people: bool,
) -> Option<(&'a Column, Option<&'a Column>)> {
    let clocks: Vec<Clock> =
        columns.iter().filter_map(|column| Clock::new(table, column, rows, has_people)).collect();
    let given = given.and_then(|column| Clock::new(table, column, rows, true));
    let steps: Vec<usize> = series.iter().flat_map(|own| own.start + 1..own.end).collect();
    let with_day = |time: &Clock<'a>| {
        let (rises, rest): (Vec<usize>, Vec<usize>) =
            steps.iter().partition(|&&at| time.values[at] > time.values[at - 1]);
        let rising = rises.len() as f64 / steps.len().max(1) as f64;
        // Of random numbers, half rise.
        let in_order = steps.len() >= 10
            && rising >= if time.named { 0.6 } else { 0.75 }
            && (time.named || steps.len() >= 40);
        let others = || clocks.iter().filter(|day| day.column.name != time.column.name);
        let holds_days = |day: &&Clock| {
            in_order && day.share(&rises, f64::eq) >= 0.95 && day.share(&rest, f64::gt) >= 0.8
        };
        let names_days = |day: &&Clock| {
            time.named && names::is_day(&day.column.name) && time.is_unique(Some(day), series)
        };
        let day = match others().find(holds_days) {
            Some(day) => Some(day),
            None if (time.named || in_order) && time.is_unique(None, series) => None,
            None if time.column.kind == Kind::Date && time.share(&steps, f64::ge) >= 0.98 => None,
            None => match others().find(names_days) {
                None if in_order && time.named && rising >= 0.75 => None,
                day => Some(day?),
            },
        };
        let rank = (time.named, day.is_some(), rises.len(), time.column.kind == Kind::Date);
        Some((rank, time.column, day.map(|day| day.column)))
    };
    let found = match &given {
        Some(time) => with_day(time),
        None => clocks.iter().rev().filter_map(with_day).max_by_key(|found| found.0),
    };
    found.map(|(_, time, day)| (time, day))
}
