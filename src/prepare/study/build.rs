//! From the roles and the prepared variables to the study.

use std::ops::Range;

use super::design::{Covariate, Study};
use super::shift::Shift;
use super::{
    Layout, Level, Roles, adjusted, columns, doubts, serial, standardized, summary, weights,
};
use crate::note::{counted, listed};
use crate::numeric::kernels::dot;
use crate::numeric::pairs;
use crate::prepare::select::find;
use crate::prepare::{Sample, Selection, rows};
use crate::table::{Kind, Table};
use crate::{Error, Note, Result};

/// Fewer people are too few to resample. Within them, rows or blocks of time are drawn instead.
pub(super) const FEWEST_PEOPLE: usize = 10;
/// The row before is held fixed only with this many rows for each variable.
const ROWS_FOR_LAGS: usize = 5;

/// Gives the sample its groups and its study, and drops the rows and variables that this leaves
/// nothing to say. The sample's rows are in the layout's order.
pub fn complete(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    sample: &mut Sample,
) -> Result<()> {
    let roles = selection.roles;
    if roles.is(Level::Within) {
        drop_lone_rows(layout, sample);
    }
    describe_rows(table, selection, layout, sample)?;
    let mut doubts = Vec::new();
    if roles.is(Level::Between) {
        doubts.extend(doubts::noisy_means(sample));
        take_means(sample);
    }
    drop_explained(sample, roles)?;
    if roles.time.is_some() && !roles.is(Level::Between) {
        allow_for_time(table, selection, layout, sample)?;
    }
    if draws_people(&sample.study) {
        sample.study.units = sample.study.people.iter().map(|(_, own)| own.clone()).collect();
    } else if roles.time.is_some() && !roles.is(Level::Between) {
        let (length, missed) = serial::block_length(
            &scores(sample),
            &layout.linked(&sample.rows),
            sample.smallest_group(),
        );
        sample.study.units = layout
            .series(&sample.rows)
            .into_iter()
            .flat_map(|series| serial::blocks(series, length))
            .collect();
        (sample.study.block, sample.study.missed) = (Some(length), missed);
        doubts.extend(
            (missed > 2.0 * serial::SHORTFALL).then(|| doubts::short_series(sample, selection)),
        );
    }
    sample.study.ordered = roles.time.is_some() && !roles.is(Level::Between);
    measure_dependence(sample);
    sample.notes.extend(summary::notes(table, selection, sample));
    doubts.extend(doubts::find(table, selection, layout, sample)?);
    sample.study.doubts = doubts;
    Ok(())
}

fn draws_people(study: &Study) -> bool {
    study.people.len() >= if study.within { FEWEST_PEOPLE } else { 1 }
}

fn scores(sample: &Sample) -> Vec<Vec<f64>> {
    adjusted(sample).into_iter().map(standardized).collect()
}

fn drop_lone_rows(layout: &Layout, sample: &mut Sample) {
    let mut lone = vec![false; sample.rows.len()];
    layout.series(&sample.rows).into_iter().for_each(|own| lone[own.start] = own.len() == 1);
    let dropped = rows::retain(sample, |at| !lone[at]);
    if !dropped.is_empty() {
        let message = format!("Left out, being a person's only row: {}.", rows::numbered(&dropped));
        sample.notes.push(Note::decision("lone-rows", message));
    }
}

/// Reads each row's group, person, covariates and weight.
pub(super) fn describe_rows(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    sample: &mut Sample,
) -> Result<()> {
    let (roles, kept) = (selection.roles, &sample.rows);
    let mut study =
        Study { within: roles.is(Level::Within), held: roles.adjust.clone(), ..Study::default() };
    if let Some(name) = &roles.person {
        let column = find(table, name)?;
        let named = |own: Range<usize>| {
            (column.show(column.cells.get(kept[own.start] - 1), &table.words), own)
        };
        study.people = layout.series(kept).into_iter().map(named).collect();
        require_people(&study, &column.name)?;
    }
    rows::check_enough(sample, table)?;
    for name in &roles.adjust {
        study.covariates.extend(columns::covariates(table, find(table, name)?, kept)?);
    }
    study.weights = roles
        .weights
        .as_deref()
        .map(|name| weights::read(table, find(table, name)?, kept))
        .transpose()?;
    sample.groups =
        selection.group.map(|name| rows::groups(table, find(table, name)?, kept)).transpose()?;
    sample.study = study;
    Ok(())
}

fn require_people(study: &Study, name: &str) -> Result<()> {
    let message = match (study.within, study.people.len()) {
        (true, 0) => format!(
            "No value of \"{name}\" has two rows, so nothing varies within people. Choose the pooled \
             level, or another column as the person."
        ),
        (false, count @ ..3) => format!(
            "\"{name}\" has {}, too few to compare people. Choose the level within people, or another \
             column as the person.",
            counted(count, "different value")
        ),
        _ => return Ok(()),
    };
    Err(Error::input("too-few-people", message).about([name]))
}

/// Makes each person one row.
fn take_means(sample: &mut Sample) {
    let Study { people, covariates, weights, .. } = &mut sample.study;
    let mean = |values: &[f64]| {
        let present = || values.iter().filter(|value| !value.is_nan());
        let count = present().count() as f64;
        if count > 0.0 { present().map(|value| value / count).sum() } else { f64::NAN }
    };
    let nodes = sample.variables.iter_mut().map(|variable| {
        variable.kind = Kind::Continuous;
        &mut variable.values
    });
    for values in nodes.chain(covariates.iter_mut().map(|one| &mut one.values)).chain(weights) {
        *values = people.iter().map(|(_, own)| mean(&values[own.clone()])).collect();
    }
    for values in
        sample.groups.iter_mut().map(|groups| &mut groups.of_row).chain([&mut sample.rows])
    {
        *values = people.iter().map(|(_, own)| values[own.start]).collect();
    }
    sample.ids = Some(std::mem::take(people).into_iter().map(|(name, _)| name).collect());
}

/// Drops the variables of which the study leaves nothing.
fn drop_explained(sample: &mut Sample, roles: &Roles) -> Result<()> {
    if !sample.study.adjusts() && !roles.is(Level::Between) {
        return Ok(());
    }
    if sample.study.covariates.len() + 3 > sample.smallest_group() {
        let message = format!(
            "Holding {} fixed takes {} degrees of freedom, and there are only {}. Hold fewer columns \
             fixed, or merge their levels.",
            listed(&roles.adjust),
            sample.study.covariates.len(),
            counted(sample.smallest_group(), "row")
        );
        let too_few = "A network between people needs at least three people in each group. Choose another level.";
        let message = if roles.adjust.is_empty() { too_few.to_owned() } else { message };
        return Err(Error::input("too-few-rows-left", message).about(&roles.adjust));
    }
    let mut explained =
        adjusted(sample).into_iter().map(|values| values.iter().all(|&x| x == 0.0 || x.is_nan()));
    let dropped: Vec<String> = sample
        .variables
        .extract_if(.., |_| explained.next() == Some(true))
        .map(|one| one.name)
        .collect();
    if !dropped.is_empty() {
        let what = if sample.study.within {
            "each person's level, and whatever is held fixed, is"
        } else {
            "what is held fixed is"
        };
        let message =
            format!("Left out, having no variation once {what} taken out: {}.", listed(&dropped));
        sample.notes.push(Note::decision("explained-by-design", message).about(dropped));
    }
    if sample.variables.len() < 2 {
        let message = "Fewer than two variables still vary under this design. Choose another level, or hold fewer columns fixed.";
        return Err(Error::input("too-few-columns", message));
    }
    Ok(())
}

/// Holds a shared trend fixed, and the row before where single series depend on it.
fn allow_for_time(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    sample: &mut Sample,
) -> Result<()> {
    let series = layout.series(&sample.rows);
    let place =
        |own: &Range<usize>| own.clone().map(|at| (at - own.start) as f64).collect::<Vec<_>>();
    let middle = |own: &Range<usize>| std::iter::repeat_n(0.5 * (own.len() - 1) as f64, own.len());
    let places: Vec<f64> = series.iter().flat_map(place).collect();
    let along: Vec<f64> =
        places.iter().zip(series.iter().flat_map(middle)).map(|(at, middle)| at - middle).collect();
    let trend =
        Shift::by_line(&scores(sample), &along).distorted(sample.rows.len() as f64).is_some();
    let mut added = Vec::from_iter(trend.then_some(Covariate { values: places, measured: false }));
    sample.study.covariates.extend_from_slice(&added);

    // A rating in the row before says too little of the trait behind it, and people's own sums
    // allow for time already.
    let linked = layout.linked(&sample.rows);
    let follow = (linked.iter().filter(|&&linked| linked).count() as f64 / linked.len() as f64
        * sample.smallest_group() as f64) as usize;
    let measured =
        sample.variables.iter().all(|one| matches!(one.kind, Kind::Continuous | Kind::Count));
    let affordable = 2 * follow >= sample.smallest_group()
        && follow >= ROWS_FOR_LAGS * sample.variables.len() + sample.study.covariates.len();
    let previous_row = measured
        && affordable
        && !draws_people(&sample.study)
        && serial::in_values_or_ranks(&scores(sample), &linked);
    let unbroken = linked[1..].iter().all(|&linked| linked) && sample.rows.is_sorted();
    if previous_row {
        let before = |values: &[f64]| [&[f64::NAN], &values[..values.len() - 1]].concat();
        added.extend(
            sample
                .variables
                .iter()
                .map(|one| Covariate { values: before(&one.values), measured: true }),
        );
        added.iter_mut().for_each(|one| rows::retain_at(&mut one.values, &|at| linked[at]));
        rows::retain(sample, |at| linked[at]);
        describe_rows(table, selection, layout, sample)?;
        sample.study.covariates.extend(added);
    }
    (sample.study.trend, sample.study.previous_row, sample.study.unbroken) =
        (trend, previous_row, unbroken);
    Ok(())
}

/// How much the rows of a unit repeat each other, by their effects on the correlations.
fn measure_dependence(sample: &mut Sample) {
    let rows = sample.rows.len() as f64;
    let centring = if sample.study.within { sample.study.people.len() as f64 / rows } else { 0.0 };
    sample.study.lost = centring;
    let units = &sample.study.units;
    if units.len() < 2 || units.len() == sample.rows.len() {
        return;
    }
    let (scores, mut together, mut apart) = (scores(sample), 0.0, f64::MIN_POSITIVE);
    for (a, b) in pairs(scores.len()).map(|(a, b)| (&scores[a], &scores[b])) {
        let half = 0.5 * dot(a, b) / rows;
        for unit in units {
            let effects = a[unit.clone()]
                .iter()
                .zip(&b[unit.clone()])
                .map(|(a, b)| a * b - half * (a * a + b * b));
            let (sum, squares) =
                effects.fold((0.0, 0.0), |(sum, squares), x| (sum + x, squares + x * x));
            (together, apart) = (together + sum * sum, apart + squares);
        }
    }
    let size = units.iter().map(|unit| unit.len() as f64 * unit.len() as f64).sum::<f64>() / rows;
    let inflation = (together / apart / (1.0 - size / rows)).clamp(1.0, size);
    sample.study.kinship = (inflation - 1.0) / (size - 1.0);
    sample.study.lost = centring.max(1.0 - 1.0 / inflation);
    // Each variable that is conditioned on fits away more of rows that repeat each other.
    let fitted = (scores.len() as f64 * (inflation - 1.0) / rows).min(0.5);
    sample.study.missed += fitted * (1.0 - sample.study.missed);
}
