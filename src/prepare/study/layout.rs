//! The rows in the study's order: by group, by person and by time.

use std::ops::Range;

use super::columns::{coded, moments};
use super::design::runs;
use super::{Level, Roles};
use crate::note::listed;
use crate::prepare::rows::numbered;
use crate::prepare::select::find;
use crate::table::{Cell, Column, Kind, Table};
use crate::{Error, Note, Result};

/// Where each row of the file stands. Rows count from 1.
#[derive(Default)]
pub struct Layout {
    /// By row: the series that it belongs to, which is one person's rows in one group.
    series: Vec<usize>,
    /// By row: the one just before it in time, or 0 after a gap.
    previous: Vec<usize>,
    /// By row: its place in the study's order.
    places: Vec<usize>,
}

impl Layout {
    /// Drops the rows that lack a value that the study needs, and sorts the rest.
    pub fn new(
        table: &Table,
        roles: &Roles,
        group: Option<&Column>,
        rows: &mut Vec<usize>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        for name in roles.columns() {
            let column = find(table, name)?;
            let is_weight = roles.weights.as_deref() == Some(name);
            let lacks = |cell: Cell| cell == Cell::Blank || (is_weight && cell.value() == 0.0);
            let dropped: Vec<usize> =
                rows.extract_if(.., |row| lacks(column.cells.get(*row - 1))).collect();
            if !dropped.is_empty() {
                let what = if is_weight { "weight in" } else { "value of" };
                if rows.len() < 3 {
                    let message = format!(
                        "Only {} left with a {what} \"{}\". Choose another column for its role, or none.",
                        if rows.len() == 1 {
                            "1 row is".to_owned()
                        } else {
                            format!("{} rows are", rows.len())
                        },
                        column.name
                    );
                    return Err(Error::input("too-few-rows-left", message).about([&column.name]));
                }
                let message = format!(
                    "Left out, having no {what} {}: {}.",
                    listed(&[&column.name]),
                    numbered(&dropped)
                );
                notes.push(Note::decision("rows-without-design", message).about([&column.name]));
            }
        }
        let mut layout = Self {
            series: vec![0; table.rows() + 1],
            previous: vec![0; table.rows() + 1],
            places: vec![0; table.rows() + 1],
        };
        if roles.person.is_some() || roles.time.is_some() {
            let person = roles.person.as_deref().map(|name| find(table, name)).transpose()?;
            for column in group.into_iter().chain(person) {
                let (codes, levels) = coded(column, rows);
                rows.iter().zip(codes).for_each(|(&row, code)| {
                    layout.series[row] =
                        layout.series[row].wrapping_mul(levels.len()).wrapping_add(code)
                });
            }
            if !rows.is_sorted_by_key(|&row| layout.series[row]) {
                rows.sort_by_key(|&row| layout.series[row]);
            }
        }
        layout.link(table, roles, rows)?;
        rows.iter().enumerate().for_each(|(place, &row)| layout.places[row] = place);
        Ok(layout)
    }

    fn link(&mut self, table: &Table, roles: &Roles, rows: &mut [usize]) -> Result<()> {
        let time = roles.time_column().map(|name| find(table, name)).transpose()?;
        let day = roles.day_column().map(|name| find(table, name)).transpose()?;
        if time.is_none() && day.is_none() {
            for at in
                (1..rows.len()).filter(|&at| self.series[rows[at - 1]] == self.series[rows[at]])
            {
                self.previous[rows[at]] = rows[at - 1];
            }
            return Ok(());
        }
        let [times, days] =
            [time, day].map(|column| column.map(|column| moments(table, column)).transpose());
        let (times, days) = (times?, days?);
        let at = |values: &Option<Vec<f64>>, row: usize| {
            values.as_ref().map_or(0.0, |values| values[row - 1])
        };
        let compare = |&a: &usize, &b: &usize| {
            at(&days, a).total_cmp(&at(&days, b)).then(at(&times, a).total_cmp(&at(&times, b)))
        };
        for series in self.series(rows) {
            let (own, mut sorted) = (&mut rows[series.clone()], Vec::new());
            if own.is_sorted_by(|a, b| compare(a, b).is_le()) {
                continue;
            }
            sorted.extend_from_slice(own);
            sorted.sort_by(compare);
            // Counters that start again, as in a second week, are in order only as the file has them.
            let repeats = sorted.windows(2).any(|two| compare(&two[0], &two[1]).is_eq());
            let falls = own.windows(2).filter(|two| compare(&two[0], &two[1]).is_gt()).count();
            if !(repeats && 4 * falls < own.len()) {
                own.copy_from_slice(&sorted);
            }
        }
        let follows = |two: &&[usize]| {
            self.series[two[0]] == self.series[two[1]] && at(&days, two[0]) == at(&days, two[1])
        };
        let step = |two: &[usize]| at(&times, two[1]) - at(&times, two[0]);
        let mut steps: Vec<f64> =
            rows.windows(2).filter(follows).map(step).filter(|&step| step > 0.0).collect();
        let usual = crate::numeric::summary::median(&mut steps);
        // A weekend is no gap among dates, but a skipped number is one in a counter.
        let is_counter =
            time.is_some_and(|time| time.kind != Kind::Date && time.census.whole) && usual == 1.0;
        let longest = usual * if is_counter { 1.0 } else { 5.0 };
        let near: Vec<&[usize]> = rows
            .windows(2)
            .filter(follows)
            .filter(|two| (0.0..=longest).contains(&step(two)))
            .collect();
        near.into_iter().for_each(|two| self.previous[two[1]] = two[0]);
        Ok(())
    }

    /// The places of each series among these rows, which are in the study's order.
    pub fn series(&self, rows: &[usize]) -> Vec<Range<usize>> {
        runs(rows.len(), |at| self.series[rows[at - 1]] == self.series[rows[at]])
    }

    /// The number of rows that stood between two in the study's order.
    pub fn between(&self, row: usize, later: usize) -> usize {
        self.places[later].saturating_sub(self.places[row] + 1)
    }

    /// Whether each of these rows comes just after the one before it in the list.
    pub fn linked(&self, rows: &[usize]) -> Vec<bool> {
        (0..rows.len()).map(|at| at > 0 && self.previous[rows[at]] == rows[at - 1]).collect()
    }

    /// Why a column describes the study and not its people's states, if it does.
    pub fn bookkeeping(&self, column: &Column, roles: &Roles, rows: &[usize]) -> Option<Note> {
        let (mut rises, mut falls, mut steps, mut most, mut people) = (0, 0, 0, 0, 0);
        for series in self.series(rows) {
            let mut values = column.cells.values(&rows[series]);
            values.retain(|value| !value.is_nan());
            let count = |test: fn(&f64, &f64) -> bool| {
                values.windows(2).filter(|two| test(&two[1], &two[0])).count()
            };
            let (up, down) = (count(f64::gt), count(f64::lt));
            (rises, falls, most) = (rises + up, falls + down, most.max(up + down));
            (steps, people) = (steps + values.len().saturating_sub(1), people + 1);
        }
        let is_slow = steps > 0 && (most == 0 || (most == 1 && steps >= 10 * people));
        let counts = column.census.whole
            && rises >= 20
            && (falls == 0 || (10 * rises >= 7 * steps && super::names::is_time(&column.name)));
        if is_slow && roles.is(Level::Within) {
            Some(Note::decision(
                "same-within-people",
                "Left out: it hardly changes among one person's rows.",
            ))
        } else {
            counts.then(|| {
                Note::decision("counter-column", "Left out: it counts each person's occasions.")
            })
        }
    }
}
