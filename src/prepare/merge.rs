//! Makes one variable of several that say the same.

use serde_json::{Value, json};

use super::select::{JOINER, behind};
use super::study::standardized;
use super::{Sample, Selection, Variable};
use crate::note::listed;
use crate::numeric::kernels::dot;
use crate::table::{Kind, Table};
use crate::{Error, Note, Result};

/// A set of which fewer than two are still variables changes nothing.
pub(super) fn apply(table: &Table, selection: &Selection, sample: &mut Sample) -> Result<()> {
    let sets = &selection.options.merge;
    let refuse = |fault: &str| {
        Err(Error::input("bad-setting", format!("The setting \"prepare.merge\" {fault}.")))
    };
    if sample.composition {
        return refuse("cannot merge log-ratios. Add the parts up in the file, or leave one out");
    }
    let names = sets.concat();
    if sets.iter().any(|set| set.len() < 2)
        || (1..names.len()).any(|at| names[..at].contains(&names[at]))
    {
        return refuse(
            "must hold sets of two or more variables, with none named twice. Correct it, or remove it",
        );
    }
    names.iter().try_for_each(|name| behind(table, selection.options, name).map(drop))?;
    for set in sets {
        let is_part = |one: &Variable| set.contains(&one.name);
        let parts: Vec<&Variable> = sample.variables.iter().filter(|one| is_part(one)).collect();
        let Some(first) = sample.variables.iter().position(is_part).filter(|_| parts.len() > 1)
        else {
            continue;
        };
        if parts.iter().any(|one| one.kind == Kind::Category) {
            return refuse("cannot merge unordered categories. Leave one out instead");
        }
        let (kind, values, how) = combined(&parts);
        let names: Vec<String> = parts.iter().map(|one| one.name.clone()).collect();
        let label = parts.iter().map(|one| one.label.as_str()).collect::<Vec<_>>().join(JOINER);
        let (name, others) =
            (set.join(JOINER), Vec::from_iter(sets.iter().filter(|other| *other != set)));
        let message = format!("{} are merged into \"{name}\", which is {how}.", listed(&names));
        let note = Note::decision("merged-variables", message).about(names);
        sample.notes.push(note.offering("Keep them apart", [("prepare.merge", json!(others))]));
        sample.variables.retain(|one| !is_part(one));
        sample.variables.insert(first, Variable { name, label, text: None, kind, values });
    }
    sample.merged.clone_from(sets);
    Ok(())
}

fn range(values: &[f64]) -> (f64, f64) {
    values
        .iter()
        .fold((f64::MAX, f64::MIN), |(low, high), &value| (low.min(value), high.max(value)))
}

/// Parts that run against the first are reversed. A row has a value if any part has.
fn combined(parts: &[&Variable]) -> (Kind, Vec<f64>, String) {
    let (kind, (low, high)) = (parts[0].kind, range(&parts[0].values));
    let one_scale = matches!(kind, Kind::Ordinal | Kind::Binary)
        && parts.iter().all(|one| one.kind == kind && range(&one.values) == (low, high));
    let (first, mut reversed) = (standardized(parts[0].values.clone()), Vec::new());
    let mut turned = |part: &&Variable| -> Vec<f64> {
        let scores = standardized(part.values.clone());
        let sign = if dot(&scores, &first) < 0.0 { -1.0 } else { 1.0 };
        reversed.extend((sign < 0.0).then(|| part.name.clone()));
        // The scores have zero in the gaps, and a mean square of one with them.
        let present = part.values.iter().filter(|value| !value.is_nan()).count();
        let scale = sign * (present as f64 / scores.len() as f64).sqrt();
        let value = |(&value, score): (&f64, f64)| match one_scale || value.is_nan() {
            true if sign < 0.0 => low + high - value,
            true => value,
            false => scale * score,
        };
        part.values.iter().zip(scores).map(value).collect()
    };
    let columns: Vec<Vec<f64>> = parts.iter().map(&mut turned).collect();
    let any = one_scale && kind == Kind::Binary;
    let of_row = |row: usize| {
        let present = || columns.iter().map(|values| values[row]).filter(|value| !value.is_nan());
        let mean = || Some(present().reduce(|a, b| a + b)? / present().count() as f64);
        if any { present().reduce(f64::max) } else { mean() }.unwrap_or(f64::NAN)
    };
    let mut how = match (any, one_scale) {
        (true, _) => "yes if any of them is",
        (_, true) => "their mean",
        _ => "the mean of their standard scores",
    }
    .to_owned();
    how.extend((!reversed.is_empty()).then(|| format!(", with {} reversed", listed(&reversed))));
    (if one_scale { kind } else { Kind::Continuous }, (0..first.len()).map(of_row).collect(), how)
}

/// The value of `prepare.merge` that also merges each of these pairs of variables.
pub(crate) fn with_pairs(sample: &Sample, pairs: &[(usize, usize)]) -> Value {
    let mut sets = sample.merged.clone();
    for &(a, b) in pairs {
        let mut joined = Vec::new();
        for name in [a.min(b), a.max(b)].map(|node| sample.name(node)) {
            let earlier = sample.merged.iter().find(|set| set.join(JOINER) == name);
            let part = earlier.map_or(name, |set| set[0].clone());
            let own = sets.extract_if(.., |set| set.contains(&part)).next();
            if !joined.contains(&part) {
                joined.extend(own.unwrap_or(vec![part]));
            }
        }
        sets.push(joined);
    }
    json!(sets)
}
