//! What the study as it was declared leaves unexplained, and would make an error rate untrue.

use serde_json::json;

use super::columns::{coded, is_categorical};
use super::shift::Shift;
use super::{
    Doubt, FILE_ORDER, Layout, Level, Open, adjusted, detect, names, ranked, serial, standardized,
    weights,
};
use crate::Result;
use crate::note::{counted, listed};
use crate::numeric::kernels::{add_scaled, dot};
use crate::prepare::select::find as column;
use crate::prepare::{Sample, Selection, ValueTransform};
use crate::table::{Column, ColumnOptions, Kind, Table};

/// Up to this many levels are offered to be held fixed, and more as people.
const MOST_HELD: usize = 30;
const SHIFTING: &str =
    "Variables that it shifts go together for that reason alone, which confirms false edges.";

pub fn find(
    table: &Table,
    selection: &Selection,
    layout: &Layout,
    sample: &Sample,
) -> Result<Vec<Doubt>> {
    let roles = selection.roles;
    let (person, time) = (roles.person.is_none(), roles.time.is_none());
    let open = Open { person, time, day: time, weights: false, nodes: true };
    let (found, walks) =
        detect(table, &Selection { columns: Some(&sample.chosen), ..*selection }, open)?;
    let order = [("time", json!(found.time)), ("day", json!(found.day))];
    let mut doubts = Vec::new();
    if let Some(name) = found.person.as_ref().filter(|_| person) {
        let effect = "Rows that belong together are alike, so taking them as independent confirms false edges.";
        let doubt =
            Doubt::new("repeated-rows", format!("several rows have the same \"{name}\""), effect)
                .about(name);
        doubts.push(doubt.offering(
            "Allow for that",
            [("person", json!(name)), ("level", json!(found.level))].into_iter().chain(order),
        ));
    } else if let Some(transform) = walks {
        let effect =
            "Such series move together by chance, however long they are. Their changes do not.";
        let doubt =
            Doubt::new("random-walks", "the variables wander like random walks".to_owned(), effect);
        doubts.push(doubt.offering(
            changes(transform),
            order.into_iter().chain([("prepare.transform", json!(transform))]),
        ));
    } else if let Some(name) = found.time.as_ref().filter(|_| time && person) {
        let effect =
            "Neighbours in time are alike, so taking them as independent confirms false edges.";
        let doubt = Doubt::new(
            "serial-dependence",
            format!("the rows depend on their order in \"{name}\""),
            effect,
        );
        doubts.push(doubt.about(name).offering("Allow for time", order));
    }
    if doubts.is_empty() && !roles.is(Level::Between) {
        doubts.extend(shifting_categories(table, selection, sample));
    }
    if doubts.is_empty() && time && sample.study.units.is_empty() && !roles.is(Level::Between) {
        doubts.extend(in_file_order(layout, sample));
    }
    doubts.extend(few_people(sample));
    doubts.extend(selected_by_sum(table, selection, sample)?);
    doubts.extend(unused_weights(table, selection, sample).filter(|_| roles.weights.is_none()));
    Ok(doubts)
}

fn changes(transform: ValueTransform) -> &'static str {
    if transform == ValueTransform::LogReturn { "Use the returns" } else { "Use the changes" }
}

fn in_file_order(layout: &Layout, sample: &Sample) -> Option<Doubt> {
    // Rows that were left out break nothing here: their neighbours are still neighbours.
    let mut linked = vec![true; sample.rows.len()];
    layout.series(&sample.rows).into_iter().for_each(|own| linked[own.start] = false);
    let values: Vec<&[f64]> = sample.variables.iter().map(|one| &one.values[..]).collect();
    if !serial::may_depend(values.iter().copied(), &linked) || serial::is_sorted(&values) {
        return None;
    }
    let typical = serial::dependence(
        &adjusted(sample).iter().map(|values| ranked(values)).collect::<Vec<_>>(),
        &linked,
    )?;
    let effect = format!(
        "The autocorrelation is about {typical:.1}, so taking the rows as independent confirms false \
         edges. If they are a time series, say so. If sets of rows belong together, name the column \
         that marks them as the person."
    );
    let doubt =
        Doubt::new("serial-dependence", "each row depends on the one above it".to_owned(), &effect);
    Some(doubt.offering("The rows are in time order", [("time", json!(FILE_ORDER))]))
}

/// The left-out categories, and the codes that are taken for amounts, that link the variables.
fn shifting_categories(table: &Table, selection: &Selection, sample: &Sample) -> Option<Doubt> {
    let roles = selection.roles;
    let is_held = |column: &Column| roles.adjust.contains(&column.name);
    let is_candidate = |column: &&Column| {
        let few = column.census.whole && (3..=MOST_HELD).contains(&column.census.levels.len());
        let has_role = roles.columns().chain(selection.group).any(|name| name == column.name);
        let is_code = few && names::is_code(&column.name) && column.answers.is_empty();
        match is_held(column) {
            true => few && !is_categorical(column),
            false => {
                !has_role
                    && !sample.levels.contains_key(&column.name)
                    && (is_code
                        || matches!(column.kind, Kind::Category | Kind::Identifier | Kind::Text))
            }
        }
    };
    let (size, mut scores) =
        (sample.study.effective(&vec![1.0; sample.rows.len()], sample.rows.len() as f64), None);
    let mut judge = |column: &Column| {
        let (codes, levels) = coded(column, &sample.rows);
        if levels.len() < 2 || 3 * levels.len() > codes.len() {
            return None;
        }
        let scores: &mut Vec<Vec<f64>> = scores
            .get_or_insert_with(|| adjusted(sample).iter().map(|values| ranked(values)).collect());
        let own = sample.variables.iter().position(|one| one.name == column.name);
        let others = own.map(|own| [&scores[..own], &scores[own + 1..]].concat());
        let scores = others.as_deref().unwrap_or(scores);
        if own.is_some() || is_held(column) {
            // A straight line is allowed for already, so only what departs from it counts.
            let line = standardized(column.cells.values(&sample.rows));
            let rest = |values: &Vec<f64>| {
                let mut rest = values.clone();
                add_scaled(&mut rest, -dot(values, &line) / line.len() as f64, &line);
                rest
            };
            let rest: Vec<Vec<f64>> = scores.iter().map(rest).collect();
            return Some((
                Shift::by_levels(&rest, &codes, levels.len()).distorted(size)?.len(),
                levels.len(),
            ));
        }
        Some((Shift::by_levels(scores, &codes, levels.len()).distorted(size)?.len(), levels.len()))
    };
    let mut found: Vec<_> = table
        .columns
        .iter()
        .filter(is_candidate)
        .filter_map(|one| Some((judge(one)?, one)))
        .collect();
    found.sort_by_key(|&((shifted, levels), _)| (std::cmp::Reverse(shifted), levels));
    let doubt = |((shifted, levels), column): ((usize, usize), &Column)| {
        let name = &column.name;
        let cause = format!("\"{name}\" shifts {}", counted(shifted, "variable"));
        let doubt = Doubt::new("shifting-category", cause, SHIFTING).about(name);
        if is_held(column) {
            let mut options = table.options().columns.clone();
            let mut own = options
                .extract_if(.., |one| one.name == *name)
                .next()
                .unwrap_or_else(|| ColumnOptions::new(name));
            own.kind = Some(Kind::Category);
            options.push(own);
            doubt.offering(
                format!("Take {} as categories", column.label),
                [("read.columns", json!(options))],
            )
        } else if levels <= MOST_HELD || roles.person.is_some() {
            let held: Vec<&String> = roles.adjust.iter().chain([name]).collect();
            if levels > 100 {
                doubt
            } else {
                doubt.offering(format!("Hold {} fixed", column.label), [("adjust", json!(held))])
            }
        } else {
            doubt.offering(
                format!("Compare rows within each {}", column.label),
                [("person", json!(name)), ("level", json!(Level::Within))],
            )
        }
    };
    found.into_iter().take(2).map(doubt).reduce(|first, second| {
        let mut both = Doubt::new(
            "shifting-category",
            format!("{}, and {}", first.cause, second.cause),
            &SHIFTING.replace("it shifts", "they shift"),
        );
        both.note.columns = [first.note.columns, second.note.columns].concat();
        both.note.remedies = [first.note.remedies, second.note.remedies].concat();
        both
    })
}

/// Differences between people are estimated from the people, however many rows each has.
fn few_people(sample: &Sample) -> Option<Doubt> {
    let (study, nodes) = (&sample.study, sample.variables.len());
    let groups = sample.groups.as_ref().map_or(1, |groups| groups.names.len());
    let people = study.people.len() / groups;
    let too_few = people < 10 || (study.lost > 0.3 && people < 2 * nodes + 10);
    let effect = "The pooled network mixes in the differences between people, and so few cannot show how uncertain those are.";
    let cause = format!("{people} people are too few for a pooled network of {nodes} variables");
    let doubt = Doubt::new("few-people", cause, effect)
        .offering("Look within people", [("level", json!(Level::Within))]);
    (people > 0 && !study.within && too_few).then_some(doubt)
}

/// Call it before the means are taken.
pub fn noisy_means(sample: &Sample) -> Option<Doubt> {
    let people = &sample.study.people;
    let noise = |values: Vec<f64>| {
        let (mut within, mut between, mut inverse) = (0.0, f64::MIN_POSITIVE, 0.0);
        for own in people.iter().map(|(_, own)| &values[own.clone()]) {
            let mean = crate::numeric::summary::mean(own);
            within += own.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>();
            (between, inverse) = (between + mean * mean, inverse + 1.0 / own.len() as f64);
        }
        (within / (values.len() - people.len()).max(1) as f64 * inverse / between).min(1.0)
    };
    let shares = sample.variables.iter().map(|one| noise(standardized(one.values.clone())));
    let share = shares.sum::<f64>() / sample.variables.len() as f64;
    let cause = format!("{:.0}% of the variation in the people's means is chance", 100.0 * share);
    let effect = "With so few rows each, links within people show up between them too. More rows for each person would part the two.";
    let doubt = Doubt::new("noisy-means", cause, effect)
        .offering("Look within people", [("level", json!(Level::Within))]);
    // A strong edge within people then biases its pair by more than a standard error.
    (0.4 * share * (people.len() as f64).sqrt() > 1.0).then_some(doubt)
}

pub fn short_series(sample: &Sample, selection: &Selection) -> Doubt {
    let effect = "It holds too few independent stretches to show how uncertain an edge is. A longer series would.";
    let doubt = Doubt::new(
        "short-series",
        "the series changes too slowly for its length".to_owned(),
        effect,
    );
    let measured =
        sample.variables.iter().all(|one| matches!(one.kind, Kind::Continuous | Kind::Count));
    match measured && selection.options.transform.is_none() {
        true => doubt.offering(
            changes(ValueTransform::Difference),
            [("prepare.transform", json!(ValueTransform::Difference))],
        ),
        false => doubt,
    }
}

/// Among rows that were kept for their sum, a high value in one node means low ones in the others.
fn selected_by_sum(table: &Table, selection: &Selection, sample: &Sample) -> Result<Option<Doubt>> {
    let filters = &selection.options.filters;
    for filter in filters.iter().filter(|_| 50 * sample.rows.len() < 49 * table.rows()) {
        let column = column(table, &filter.column)?;
        if !column.kind.is_variable() || sample.variables.iter().any(|one| one.name == column.name)
        {
            continue;
        }
        // The whole table shows the sum better than the rows that passed.
        let all: Vec<usize> = (1..=table.rows()).collect();
        let nodes = sample
            .variables
            .iter()
            .map(|one| Ok(standardized(self::column(table, &one.name)?.cells.values(&all))));
        let (nodes, mut rest) =
            (nodes.collect::<Result<Vec<_>>>()?, standardized(column.cells.values(&all)));
        let (rows, mut slopes) = (all.len() as f64, vec![0.0; nodes.len()]);
        for (node, slope) in (0..30).flat_map(|_| 0..nodes.len()).map(|node| (&nodes[node], node)) {
            let step = dot(&rest, node) / rows;
            add_scaled(&mut rest, -step, node);
            slopes[slope] += step;
        }
        let unexplained = dot(&rest, &rest) / (rows - nodes.len() as f64 - 1.0).max(0.0);
        let largest = slopes.iter().fold(0.0, |largest: f64, slope| largest.max(slope.abs()));
        let parts = slopes.iter().filter(|slope| slope.abs() > 0.2 * largest).count();
        // A straight line explains only part of a flag that was cut from a sum.
        if parts >= 2 && unexplained < if column.kind == Kind::Binary { 0.5 } else { 0.25 } {
            let cause = format!(
                "the rows were selected by {}, which the variables add up to",
                listed(&[&column.name])
            );
            let effect = "Selection alone then makes negative edges between variables that are unrelated. \
                          Analyse all the rows, or select them by something else.";
            let others: Vec<_> =
                filters.iter().filter(|other| other.column != filter.column).collect();
            let doubt = Doubt::new("selected-by-sum", cause, effect).about(&column.name);
            return Ok(Some(
                doubt.offering("Remove that filter", [("prepare.filters", json!(others))]),
            ));
        }
    }
    Ok(None)
}

fn unused_weights(table: &Table, selection: &Selection, sample: &Sample) -> Option<Doubt> {
    let is_unused = |column: &&Column| match weights::judge(column) {
        Some(true) => true,
        // One that the user left out is answered, and one that follows a node closely is a measurement.
        Some(false)
            if !selection.exclude.contains(&column.name)
                && selection.roles.columns().all(|name| name != column.name) =>
        {
            let own = ranked(&column.cells.values(&sample.rows));
            let others = sample.variables.iter().filter(|one| one.name != column.name);
            others
                .map(|one| dot(&own, &ranked(&one.values)))
                .all(|product| product.abs() < 0.7 * own.len() as f64)
        }
        _ => false,
    };
    let column = table.columns.iter().find(is_unused)?;
    let effect = "Without them the network describes the sample, and can have edges that the population lacks.";
    let cause = format!("\"{}\" looks like sampling weights, which are not applied", column.name);
    Some(
        Doubt::new("unused-weights", cause, effect)
            .about(&column.name)
            .offering("Apply the weights", [("weights", json!(column.name))]),
    )
}
