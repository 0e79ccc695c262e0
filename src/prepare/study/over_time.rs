//! The study of a model with lags. Nothing is taken out of its rows, and each knows its distance
//! from the one before.

use serde_json::{Value, json};

use super::build::{FEWEST_PEOPLE, describe_rows};
use super::columns::moments;
use super::design::runs;
use super::lags::Lags;
use super::{FILE_ORDER, Layout, Level, Roles, names, serial, summary};
use crate::prepare::select::find;
use crate::prepare::{Sample, Selection};
use crate::table::{Column, Kind, Table};
use crate::{Error, Remedy, Result};

/// For rows in the layout's order.
pub fn complete_over_time(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    sample: &mut Sample,
) -> Result<()> {
    let (roles, rows) = (selection.roles, &sample.rows);
    require_series(table, roles, layout, rows)?;
    let column = |name: Option<&str>| name.map(|name| find(table, name)).transpose();
    let (time, day) = (column(roles.time_column())?, column(roles.day_column())?);
    let of_rows = |column: &Column| {
        moments(table, column).map(|all| Vec::from_iter(rows.iter().map(|row| all[row - 1])))
    };
    let times = time.map_or_else(|| Ok(rows.iter().map(|&row| row as f64).collect()), of_rows)?;
    let days = day.map(of_rows).transpose()?;
    let (mut steps, mut skipped) = (vec![f64::NAN; rows.len()], vec![0; rows.len()]);
    for at in layout.series(rows).into_iter().flat_map(|own| own.skip(1)) {
        if days.as_ref().is_none_or(|days| days[at] == days[at - 1]) {
            steps[at] = times[at] - times[at - 1];
            skipped[at] = layout.between(rows[at - 1], rows[at]).min(200) as u8;
        }
    }
    let lags = Lags::new(times, steps, skipped, time.is_some_and(|time| time.kind == Kind::Date));
    finish(table, selection, layout, lags, sample)
}

/// For the waves of a wide table, in which each row of the file stands once for each wave.
pub fn complete_panel(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    waves: Vec<f64>,
    sample: &mut Sample,
) -> Result<()> {
    let rows = &sample.rows;
    let step = |at: usize| {
        if at > 0 && rows[at] == rows[at - 1] { waves[at] - waves[at - 1] } else { f64::NAN }
    };
    let (steps, skipped) = ((0..rows.len()).map(step).collect(), vec![0; rows.len()]);
    let lags = Lags { moments: waves, steps, skipped, usual: 1.0, dated: false, wide: true };
    finish(table, selection, layout, lags, sample)
}

fn finish(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    lags: Lags,
    sample: &mut Sample,
) -> Result<()> {
    // Any number of people will do, as within them.
    let roles = Roles { level: Some(Level::Within), ..selection.roles.clone() };
    describe_rows(table, &Selection { roles: &roles, ..*selection }, layout, sample)?;
    let (study, rows) = (&mut sample.study, &sample.rows);
    if lags.wide && study.people.is_empty() {
        let name = |at: usize| {
            sample.ids.as_ref().map_or_else(|| format!("Row {}", rows[at]), |ids| ids[at].clone())
        };
        study.people = runs(rows.len(), |at| rows[at] == rows[at - 1])
            .into_iter()
            .map(|own| (name(own.start), own))
            .collect();
    }
    if lags.wide || study.people.len() >= FEWEST_PEOPLE {
        study.units = study.people.iter().map(|(_, own)| own.clone()).collect();
    } else {
        // Given the row before, rows are nearly independent, so short blocks will do.
        let length = (libm::cbrt(rows.len() as f64) as usize).max(5);
        study.units =
            layout.series(rows).into_iter().flat_map(|own| serial::blocks(own, length)).collect();
        study.block = Some(length);
    }
    (study.within, study.ordered, study.lags) = (false, true, Some(lags));
    for mut note in summary::notes(table, selection, sample) {
        // Lags cannot do without their people and their order.
        note.remedies.retain(|remedy| !remedy.settings.contains_key("time"));
        sample.notes.push(note);
    }
    Ok(())
}

/// Refuses rows that are different people, or whose order is not known.
fn require_series(table: &Table, roles: &Roles, layout: &Layout, rows: &[usize]) -> Result<()> {
    let is_unique = |column: &&Column| {
        let mut cells: Vec<u64> = rows.iter().map(|row| column.cells.get(row - 1).bits()).collect();
        cells.sort_unstable();
        cells.windows(2).all(|two| two[0] != two[1])
    };
    let lone = match &roles.person {
        Some(name) => Some(name).filter(|_| layout.series(rows).len() == rows.len()),
        None if roles.time.as_deref() == Some(FILE_ORDER) => None,
        None => {
            let named = table
                .columns
                .iter()
                .filter(|column| column.kind == Kind::Identifier && names::is_person(&column.name));
            named
                .filter(is_unique)
                .map(|column| &column.name)
                .find(|&name| Some(name) != roles.time.as_ref())
        }
    };
    let usual =
        Remedy::new("Fit the usual network", [("model", Value::Null), ("method", Value::Null)]);
    let in_order = Remedy::new("The rows are in time order", [("time", json!(FILE_ORDER))]);
    if let Some(name) = lone {
        let message = format!(
            "Each \"{name}\" has one row, so nothing is seen twice and nothing can predict what comes next. If the \
             occasions are in different columns, give the endings of their names as the waves."
        );
        let remedies = [usual].into_iter().chain(roles.person.is_none().then_some(in_order));
        return Err(Error::input("one-row-each", message).about([name]).offering(remedies));
    }
    let message = "No column is known to give the time, so it is not clear which row follows which. Name that column, \
                   or give the endings of the waves. If the file is in time order, with an empty row for each missed \
                   occasion, say so.";
    roles
        .time
        .as_ref()
        .map(drop)
        .ok_or_else(|| Error::input("no-order", message).offering([in_order, usual]))
}
