//! A wide panel, with a set of columns for each occasion, as one sample with a group for each.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::Value;

use super::{Groups, Needs, PrepareOptions, Sample, Selection, Variable, select};
use crate::note::listed;
use crate::table::Table;
use crate::{Error, Note, Result};

/// `prepare` makes the sample of one wave's columns. Rows keep their numbers in the file, so the same
/// number in two groups is the same person.
pub(super) fn stack(
    table: &Table,
    selection: &Selection,
    prepare: &dyn Fn(&Selection) -> Result<Sample>,
) -> Result<Sample> {
    // The same answer could have another code in another wave.
    let selection = &Selection { needs: Needs::PLAIN, ..*selection };
    let endings = &selection.options.waves;
    let refuse = |message: String| Err(Error::input("bad-waves", message));
    let overlaps =
        |at: usize| (0..endings.len()).any(|other| other != at && endings[other] == endings[at]);
    if endings.len() < 2 || endings.iter().any(String::is_empty) || (0..endings.len()).any(overlaps)
    {
        return refuse(
            "The waves must be two or more different endings of column names, such as _t1,_t2."
                .to_owned(),
        );
    }
    if let Some(group) = selection.group {
        return refuse(format!(
            "The waves are the groups, so \"{group}\" cannot be. Filter the rows by it instead, or remove the waves."
        ));
    }
    let chosen: Vec<&str> =
        select::columns(table, selection, None)?.into_iter().map(|column| &*column.name).collect();
    // "_11" also ends in "1", and belongs to the longer ending.
    let wave_of = |name: &str| {
        endings
            .iter()
            .filter(|own| name.len() > own.len() && name.ends_with(*own))
            .max_by_key(|own| own.len())
    };
    let stems_of = |ending: &String| -> Vec<&str> {
        let own = chosen.iter().filter(|name| wave_of(name) == Some(ending));
        own.map(|name| &name[..name.len() - ending.len()]).collect()
    };
    if let Some(ending) = endings.iter().find(|ending| stems_of(ending).is_empty()) {
        return refuse(format!(
            "No selected column has a name that ends in \"{ending}\". Check the endings of the waves."
        ));
    }
    let each: Vec<HashSet<&str>> =
        endings.iter().map(|ending| stems_of(ending).into_iter().collect()).collect();
    let mut stems = stems_of(&endings[0]);
    stems.retain(|stem| each.iter().all(|own| own.contains(stem)));
    let too_few = || {
        refuse(format!(
            "Fewer than two variables vary in every one of the waves {}. Name each variable's columns alike, apart from the ending.",
            listed(endings)
        ))
    };
    if stems.len() < 2 {
        return too_few();
    }
    let options =
        PrepareOptions { waves: Vec::new(), merge: Vec::new(), ..selection.options.clone() };
    let wave = |ending: &String| {
        let columns: Vec<String> = stems.iter().map(|stem| format!("{stem}{ending}")).collect();
        prepare(&Selection {
            columns: Some(&columns),
            exclude: &[],
            options: &options,
            ..*selection
        })
    };
    let waves: Vec<Sample> = endings.iter().map(wave).collect::<Result<_>>()?;
    let variables: Vec<Variable> =
        stems.iter().filter_map(|stem| variable(stem, &waves, endings)).collect();
    if variables.len() < 2 {
        return too_few();
    }
    let mut sample = Sample { variables, has_waves: true, ..joined(waves, endings)? };
    sample.chosen = stems.iter().map(|&stem| stem.to_owned()).collect();
    let message = format!(
        "The columns that end in {} are the same variables on {} occasions, each with a network of its own. A \
         column that is not in every wave is left out.",
        listed(endings),
        endings.len()
    );
    let undo = [
        ("prepare.waves", Value::Null),
        ("permutations", Value::Null),
        ("trust.compare", Value::Null),
    ];
    sample
        .notes
        .push(Note::decision("waves", message).offering("Take the columns as they are", undo));
    Ok(sample)
}

/// `None` if preparation has dropped it from some wave, which a note of that wave explains.
fn variable(stem: &str, waves: &[Sample], endings: &[String]) -> Option<Variable> {
    let own = |(wave, ending): (&'_ Sample, &String)| {
        wave.variables.iter().position(|one| one.name.strip_suffix(ending.as_str()) == Some(stem))
    };
    let places: Vec<usize> = waves.iter().zip(endings).map(own).collect::<Option<_>>()?;
    let parts: Vec<&Variable> =
        waves.iter().zip(places).map(|(wave, at)| &wave.variables[at]).collect();
    // An item that has two answers in one wave can have more in another.
    let graded =
        parts.iter().find(|one| one.kind != crate::table::Kind::Binary).unwrap_or(&parts[0]);
    Some(Variable {
        name: stem.to_owned(),
        label: parts[0]
            .label
            .strip_suffix(endings[0].as_str())
            .unwrap_or(&parts[0].label)
            .to_owned(),
        text: parts[0].text.clone(),
        kind: graded.kind,
        values: parts.iter().flat_map(|one| one.values.iter().copied()).collect(),
    })
}

/// The waves' rows and studies, one after another.
fn joined(waves: Vec<Sample>, endings: &[String]) -> Result<Sample> {
    let short = |ending: &String| ending.trim_start_matches(['_', '.', '-', ' ']).to_owned();
    let mut names: Vec<String> = endings.iter().map(short).collect();
    if (0..names.len()).any(|at| names[at].is_empty() || names[..at].contains(&names[at])) {
        names = endings.to_vec();
    }
    let of_row = waves
        .iter()
        .enumerate()
        .flat_map(|(at, wave)| std::iter::repeat_n(at, wave.rows.len()))
        .collect();
    let mut waves = waves.into_iter();
    let mut all = waves.next().unwrap_or_default();
    for Sample { rows, ids, study, notes, dependent_gaps, .. } in waves {
        if study.covariates.len() != all.study.covariates.len()
            || study.units.is_empty() != all.study.units.is_empty()
        {
            let message = "The waves differ in what can be held fixed, since their rows do. Hold fewer columns \
                           fixed, or arrange the table with a row for each occasion.";
            return Err(Error::input("bad-waves", message));
        }
        let (start, whole) = (all.rows.len(), &mut all.study);
        let moved = |own: Range<usize>| start + own.start..start + own.end;
        whole.people.extend(study.people.into_iter().map(|(name, own)| (name, moved(own))));
        whole.units.extend(study.units.into_iter().map(moved));
        whole
            .covariates
            .iter_mut()
            .zip(study.covariates)
            .for_each(|(all, own)| all.values.extend(own.values));
        whole.weights.iter_mut().zip(study.weights).for_each(|(all, own)| all.extend(own));
        (whole.lost, whole.missed) = (whole.lost.max(study.lost), whole.missed.max(study.missed));
        for doubt in study.doubts {
            if whole.doubts.iter().all(|known| known.note.code != doubt.note.code) {
                whole.doubts.push(doubt);
            }
        }
        for note in notes {
            if !all.notes.contains(&note) {
                all.notes.push(note);
            }
        }
        all.rows.extend(rows);
        all.ids.iter_mut().zip(ids).for_each(|(all, own)| all.extend(own));
        all.dependent_gaps = all.dependent_gaps.or(dependent_gaps);
    }
    Ok(Sample { groups: Some(Groups { column: "wave".to_owned(), names, of_row }), ..all })
}
