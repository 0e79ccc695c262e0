//! From the table to the sample: the study's design, and the rows that the model can use.

use std::sync::Arc;

use super::entry::Listed;
use super::list::MODELS;
use super::{Spec, choose, limits};
use crate::Result;
use crate::models::require;
use crate::prepare::study::{NONE, Open, Roles, by_own_names, detect};
use crate::prepare::{
    Closure, Missing, Needs, Sample, Selection, ValueTransform, closure, prepare, waves_in,
};
use crate::store::{Key, Size, Store};
use crate::table::Table;

/// The share of the rows in which a part of a composition must be present.
const USUAL_PREVALENCE: f64 = 0.2;

fn needs(spec: &Spec) -> Needs {
    choose::implied(spec).map_or(Needs::PLAIN, Listed::needs)
}

pub fn selection<'a>(spec: &'a Spec, roles: &'a Roles) -> Selection<'a> {
    Selection {
        columns: spec.columns.as_deref(),
        exclude: &spec.exclude,
        group: spec.group.as_deref(),
        missing: spec.missing,
        exclude_rows: &spec.exclude_rows,
        options: &spec.prepare,
        roles,
        composition: spec.composition,
        needs: needs(spec),
    }
}

pub fn sample_key(table: &Table, spec: &Spec) -> Key {
    Key::default().and(&(table.sha256(), table.options(), selection(spec, &spec.roles())))
}

fn sample(table: &Table, spec: &Spec, store: &Store) -> Result<Arc<Sample>> {
    let prepared = || prepare(table, &selection(spec, &spec.roles()));
    store.keep(sample_key(table, spec).and(&"sample"), prepared, |sample| Size::of(sample.bytes()))
}

/// The sample and its model. One that cannot take pairs of columns changes `missing`, and the
/// sample is then prepared again.
pub fn sample_and_model(
    table: &Table,
    spec: &mut Spec,
    store: &Store,
) -> Result<(Arc<Sample>, &'static dyn Listed)> {
    let first = with_design(table, spec, store)?;
    limits::require_rows(spec, &first)?;
    let model = choose::model(&first, spec)?;
    let imputes = model.imputes(spec);
    if !imputes && spec.missing == Missing::Impute {
        // A resolved Spec may be run again with another model. Both settings keep the same rows.
        spec.missing = Missing::Pairwise;
    }
    if model.is_pairwise() || model.needs().lags || !first.has_gaps() {
        return Ok((first, model));
    }
    drop(first);
    if imputes && spec.missing != Missing::Listwise {
        spec.missing = Missing::Impute;
        return Ok((sample(table, spec, store)?, model));
    }
    spec.missing = Missing::Listwise;
    let complete = sample(table, spec, store).map_err(|mut error| {
        error.message += &format!(" The {} model needs complete rows;", model.name());
        error.message += &format!(" the {} model can use incomplete ones.", MODELS[0].name());
        error
    });
    Ok((complete?, model))
}

/// The Spec with the roles that it leaves open filled in: from the table, or else as absent.
fn detected(table: &Table, spec: &Spec, store: &Store, looks: bool) -> Result<Spec> {
    let [person, time, day, weights] =
        [&spec.person, &spec.time, &spec.day, &spec.weights].map(|role| looks && role.is_none());
    let open = Open { person, time, day, weights, nodes: false };
    let find = || {
        detect(
            table,
            &selection(spec, &by_own_names(table, spec.roles(), spec.group.as_deref())?),
            open,
        )
    };
    let found = store.keep(sample_key(table, spec).and(&open), find, |_| Size::of(1024))?;
    let (Roles { person, level, time, day, adjust, weights }, walks): (_, Option<ValueTransform>) =
        Arc::unwrap_or_clone(found);
    let [person, time, day, weights] =
        [person, time, day, weights].map(|role| role.or(Some(NONE.to_owned())));
    let (is_open, lags) = (spec.time.is_none(), needs(spec).lags);
    // A model with lags has a network for each level.
    let level = level.or(spec.level).filter(|_| !lags);
    let mut spec = Spec { person, level, time, day, adjust, weights, ..spec.clone() };
    if lags && is_open && spec.roles().person.is_none() && spec.prepare.waves.is_empty() {
        spec.prepare.waves = waves_in(table);
    }
    if lags && !spec.prepare.waves.is_empty() {
        (spec.time, spec.day) = (Some(NONE.to_owned()), Some(NONE.to_owned()));
    } else {
        spec.prepare.transform = spec.prepare.transform.or(walks);
    }
    Ok(spec)
}

/// A composition is looked for only on behalf of a model that can allow for it.
fn resolve_composition(table: &Table, spec: &mut Spec, store: &Store, looks: bool) -> Result<()> {
    let transform = spec.prepare.transform;
    if spec.composition.is_none() {
        let open = looks && choose::implied(spec).is_none_or(|model| model.is_pairwise());
        let find = || if open { closure(table, &selection(spec, &spec.roles())) } else { Ok(None) };
        let found = store
            .keep(sample_key(table, spec).and(&("closure", open)), find, |_| Size::of(4096))?;
        spec.composition = match *found {
            Some(Closure::Unclear) => None,
            Some(Closure::Shares | Closure::Reads) => Some(transform.is_none()),
            Some(Closure::LogRatios) => Some(true),
            Some(Closure::SharesAmong(_)) | None => Some(false),
        };
    }
    if spec.composition == Some(true) {
        let fits = transform.is_none_or(|transform| transform == ValueTransform::Clr);
        require(
            fits && spec.prepare.splits.is_empty(),
            "composition",
            "false with a split, or a transform other than clr",
        )?;
        spec.prepare.transform = Some(ValueTransform::Clr);
        if transform.is_none() {
            spec.prepare.prevalence.get_or_insert(USUAL_PREVALENCE);
        }
    }
    Ok(())
}

/// Resolves the design. What was only detected never stops a table from being analysed: it then
/// stays as a doubt.
fn with_design(table: &Table, spec: &mut Spec, store: &Store) -> Result<Arc<Sample>> {
    let attempt = |looks: bool| {
        let mut resolved = detected(table, spec, store, looks)?;
        resolve_composition(table, &mut resolved, store, looks)?;
        Result::Ok((sample(table, &resolved, store)?, resolved))
    };
    let (sample, resolved) = attempt(true)
        .or_else(|error| if needs(spec).lags { Err(error) } else { attempt(false) })?;
    *spec = resolved;
    Ok(sample)
}
