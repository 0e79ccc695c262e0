//! A wide panel as a short series for each of its rows.

use super::study::{self, Layout, Roles};
use super::{Sample, Selection, rows, select, waves};
use crate::note::listed;
use crate::table::Table;
use crate::{Note, Result};

/// `prepare` makes the sample of one wave's columns.
pub(super) fn by_person(
    table: &Table,
    selection: &Selection,
    prepare: &dyn Fn(&Selection) -> Result<Sample>,
) -> Result<Sample> {
    let group = selection.group.map(|name| select::find(table, name)).transpose()?;
    let roles = selection.roles.columns().chain(selection.group).map(str::to_owned);
    let exclude: Vec<String> = selection.exclude.iter().cloned().chain(roles).collect();
    let plain =
        Selection { group: None, roles: &Roles::default(), exclude: &exclude, ..*selection };
    let mut sample = waves::stack(table, &plain, prepare)?;
    let wave_of = sample.groups.take().map(|groups| groups.of_row).unwrap_or_default();

    let mut people = rows::select(table, selection, group, &mut Vec::new())?;
    let layout = Layout::new(table, selection.roles, group, &mut people, &mut sample.notes)?;
    let mut places = vec![Vec::new(); table.rows() + 1];
    sample.rows.iter().enumerate().for_each(|(place, &row)| places[row].push(place));
    let order: Vec<usize> = people.iter().flat_map(|&row| places[row].iter().copied()).collect();
    sample.rows = order.iter().map(|&at| sample.rows[at]).collect();
    sample.ids = sample.ids.map(|ids| order.iter().map(|&at| ids[at].clone()).collect());
    for variable in &mut sample.variables {
        variable.values = order.iter().map(|&at| variable.values[at]).collect();
    }
    let is_of_roles = |note: &Note| {
        !note.columns.is_empty()
            && note.columns.iter().all(|name| exclude.contains(name))
            && note.code.ends_with("-column")
    };
    sample.notes.retain(|note| note.code != "waves" && !is_of_roles(note));
    let message = format!(
        "The columns that end in {} are the same variables on successive occasions, in that order. A column that is \
         not in every wave is left out.",
        listed(&selection.options.waves)
    );
    sample.notes.push(Note::decision("waves", message));
    study::complete_panel(
        table,
        selection,
        &layout,
        order.iter().map(|&at| wave_of[at] as f64).collect(),
        &mut sample,
    )?;
    Ok(sample)
}
