//! The roles that the table settles by itself.

use super::people::{self, Repeats};
use super::shift::Shift;
use super::{FILE_ORDER, Layout, Level, NONE, Roles, serial, standardized, timeline, weights};
use crate::prepare::select::{self, find};
use crate::prepare::{Selection, ValueTransform, rows};
use crate::table::{Column, Kind, Table};
use crate::{Error, Result};

/// The roles that are left to detection.
#[derive(Debug, Clone, Copy)]
pub struct Open {
    pub person: bool,
    pub time: bool,
    pub day: bool,
    pub weights: bool,
    /// Whether a column that was selected by name may be taken from the nodes.
    pub nodes: bool,
}

/// The roles with every column under its own name, though its label was given. No column may have
/// two roles, except that a time or a day can be held fixed or mark the groups.
pub fn by_own_names(table: &Table, mut roles: Roles, group: Option<&str>) -> Result<Roles> {
    let Roles { person, time, day, adjust, weights, .. } = &mut roles;
    let time = time.as_mut().filter(|time| *time != FILE_ORDER);
    for name in person.iter_mut().chain(time).chain(day).chain(adjust).chain(weights) {
        name.clone_from(&find(table, name)?.name);
    }
    let group = group.map(|name| find(table, name)).transpose()?.map(|column| &column.name);
    let sole: Vec<&String> =
        roles.person.iter().chain(&roles.weights).chain(&roles.adjust).collect();
    let is_repeated =
        |name: &&&String| sole.iter().chain(&group).filter(|other| other == name).count() > 1;
    let in_order = [roles.time.as_ref(), roles.day.as_ref()];
    let orders = |name: &&String| in_order.contains(&Some(name)) && !roles.adjust.contains(name);
    let repeated =
        sole.iter().find(is_repeated).copied().or_else(|| sole.iter().copied().find(orders));
    if let Some(name) = repeated.or(roles.time.as_ref().filter(|_| roles.time == roles.day)) {
        let message = format!(
            "\"{name}\" is named twice among the group, the person, the time, the day, the weights and \
             the columns held fixed. Give it one role."
        );
        return Err(Error::input("two-roles", message).about([name]));
    }
    Ok(roles)
}

/// The selection's roles with the open ones filled in, and the transform that random walks need.
pub fn detect(
    table: &Table,
    selection: &Selection,
    open: Open,
) -> Result<(Roles, Option<ValueTransform>)> {
    let mut roles = selection.roles.clone();
    if table.layout.matrix {
        return Ok((roles, None));
    }
    let group = selection.group.map(|name| find(table, name)).transpose()?;
    let mut rows = rows::select(table, selection, group, &mut Vec::new())?;
    let mut nodes = select::columns(table, selection, group)?;
    nodes.retain(|node| node.census.words > 0 || node.census.low < node.census.high);
    let free = |roles: &Roles| -> Vec<&Column> {
        let named = selection.columns.filter(|_| !open.nodes).unwrap_or_default();
        let taken: Vec<&str> = roles
            .columns()
            .chain(selection.group)
            .chain(named.iter().map(String::as_str))
            .chain([NONE])
            .collect();
        let taken: std::collections::HashSet<&str> = taken.into_iter().collect();
        table.columns.iter().filter(|column| !taken.contains(column.name.as_str())).collect()
    };
    if open.weights {
        let sure = |column: &&Column| {
            weights::judge(column) == Some(true) && !selection.exclude.contains(&column.name)
        };
        // Of several weights, only the user knows the right one.
        if let [column] = free(&roles).into_iter().filter(sure).collect::<Vec<_>>()[..] {
            roles.weights = Some(column.name.clone());
        }
    }
    if open.person {
        let scores = |apart: &Column| {
            let others = nodes.iter().filter(|node| node.name != apart.name);
            others.map(|node| standardized(node.cells.values(&rows))).collect()
        };
        roles.person =
            people::find(&free(&roles), group, &rows, &scores).map(|column| column.name.clone());
    }
    let person = roles.person.as_deref().map(|name| find(table, name)).transpose()?;
    let unordered = Roles { time: None, ..roles.clone() };
    let layout = Layout::new(table, &unordered, group, &mut rows, &mut Vec::new())?;
    if let (Some(person), None) = (person, roles.level) {
        let within = Roles { level: Some(Level::Within), ..roles.clone() };
        let mut varying =
            nodes.iter().filter(|node| layout.bookkeeping(node, &within, &rows).is_none());
        roles.level = Some(
            varying.nth(1).map_or(Level::Pooled, |_| Repeats::new(person, group, &rows).level()),
        );
    }
    let given = roles.time_column().map(|name| find(table, name)).transpose()?;
    if open.time || (open.day && given.is_some()) {
        let series = layout.series(&rows);
        if let Some((time, day)) =
            timeline::find(table, (&free(&roles), given), &rows, &series, person.is_some())
        {
            roles.time.get_or_insert_with(|| time.name.clone());
            roles.day = roles.day.or(day.filter(|_| open.day).map(|day| day.name.clone()));
        }
    }
    if !open.time || roles.is(Level::Between) {
        return Ok((roles, None));
    }

    let ordered =
        Roles { time: roles.time.clone().or(Some(FILE_ORDER.to_owned())), ..roles.clone() };
    let layout = Layout::new(table, &ordered, group, &mut rows, &mut Vec::new())?;
    let nodes: Vec<&Column> =
        nodes.into_iter().filter(|node| roles.columns().all(|name| name != node.name)).collect();
    let series = Series {
        nodes: &nodes,
        rows: &rows,
        linked: layout.linked(&rows),
        each: layout.series(&rows),
    };
    if let Some(transform) =
        series.walks(roles.time.is_some()).filter(|_| selection.options.transform.is_none())
    {
        return Ok((ordered, Some(transform)));
    }
    // A survey has dates too, and they matter only if the answers depend on them.
    if roles.time.is_some() && person.is_none() && !selection.needs.lags && !series.depend_on_time()
    {
        (roles.time, roles.day) = (None, selection.roles.day.clone());
    }
    Ok((roles, None))
}

/// The nodes in the order of time.
struct Series<'a> {
    nodes: &'a [&'a Column],
    rows: &'a [usize],
    linked: Vec<bool>,
    each: Vec<std::ops::Range<usize>>,
}

impl Series<'_> {
    /// Standardised within each series.
    fn scores(&self, values: Vec<f64>) -> Vec<f64> {
        self.each.iter().flat_map(|own| standardized(values[own.clone()].to_vec())).collect()
    }

    fn all_scores(&self) -> Vec<Vec<f64>> {
        self.nodes.iter().map(|node| self.scores(node.cells.values(self.rows))).collect()
    }

    /// The changes to analyse, if four in five of the nodes are measurements that wander.
    fn walks(&self, dated: bool) -> Option<ValueTransform> {
        let is_measured = |node: &Column| matches!(node.kind, Kind::Continuous | Kind::Count);
        let wanders = |node: &Column| {
            is_measured(node)
                && serial::is_walk(
                    &self.scores(node.cells.values(self.rows)),
                    &self.linked,
                    self.each.len().max(1),
                )
        };
        if self.nodes.len() < 2
            || self.nodes.iter().filter(|node| !wanders(node)).nth(self.nodes.len() / 5).is_some()
        {
            return None;
        }
        // Measurements of one size, sorted by it, are as smooth as walks, but only together.
        let positive = self.nodes.iter().all(|node| !is_measured(node) || node.census.low > 0.0);
        let transform =
            if positive { ValueTransform::LogReturn } else { ValueTransform::Difference };
        (dated
            || serial::dependence(&self.all_scores(), &self.linked)
                .is_some_and(|_| !self.is_stepped()))
        .then_some(transform)
    }

    /// Whether the rows are noise about levels, as in sets of rows that stand together.
    fn is_stepped(&self) -> bool {
        let stepped = |scores: &&Vec<f64>| {
            let steps = (1..scores.len())
                .filter(|&at| self.linked[at])
                .map(|at| scores[at] - scores[at - 1]);
            let steps: Vec<f64> = steps.collect();
            // Noise about a level takes back half of each step in the next.
            let back: f64 = steps.windows(2).map(|two| two[0] * two[1]).sum();
            back < -0.2 * crate::numeric::kernels::dot(&steps, &steps)
        };
        2 * self.all_scores().iter().filter(stepped).count() > self.nodes.len()
    }

    fn depend_on_time(&self) -> bool {
        let (scores, along) =
            (self.all_scores(), self.scores((0..self.rows.len()).map(|at| at as f64).collect()));
        self.nodes.len() >= 2
            && (serial::in_values_or_ranks(&scores, &self.linked)
                || Shift::by_line(&scores, &along).distorted(self.rows.len() as f64).is_some())
    }
}
