//! Filters and transforms of the variables.

use super::study::Layout;
use super::{ColumnSplit, PrepareOptions, Sample, ValueTransform, Variable, changes, rows};
use crate::note::{counted, listed};
use crate::table::{Kind, show_number};
use crate::{Error, Note, Result};

pub(super) fn apply(sample: &mut Sample, options: &PrepareOptions, layout: &Layout) -> Result<()> {
    if let Some(share) = options.prevalence {
        keep_prevalent(sample, share)?;
    }
    if options.prevalence.is_some() || options.transform == Some(ValueTransform::Clr) {
        drop_zero_rows(sample, options);
    } else {
        suggest_prevalence(sample);
    }
    apply_splits(sample, &options.splits)?;
    match options.transform {
        Some(ValueTransform::Log) => logarithms(sample, options.pseudocount, false)?,
        Some(ValueTransform::Clr) => logarithms(sample, options.pseudocount, true)?,
        Some(ValueTransform::Difference) => changes::take(sample, layout, false)?,
        Some(ValueTransform::LogReturn) => changes::take(sample, layout, true)?,
        Some(ValueTransform::Expression) | None => {}
    }
    if let Some(count) = options.most_variable {
        keep_most_variable(sample, count)?;
    }
    if options.transform == Some(ValueTransform::Expression) {
        expression(sample)?;
    }
    Ok(())
}

fn bad_setting(message: &str) -> Error {
    Error::input("bad-setting", message)
}

fn observed(variable: &Variable) -> impl Iterator<Item = f64> + Clone + '_ {
    variable.values.iter().copied().filter(|value| !value.is_nan())
}

fn prevalence(variable: &Variable) -> f64 {
    observed(variable).filter(|&value| value != 0.0).count() as f64
        / observed(variable).count() as f64
}

fn percent(share: f64) -> String {
    format!("{}%", show_number(libm::round(share * 1000.0) / 10.0))
}

fn keep_prevalent(sample: &mut Sample, share: f64) -> Result<()> {
    if !(0.0..=1.0).contains(&share) {
        return Err(bad_setting("The prevalence is a share of rows from 0 to 1, such as 0.2."));
    }
    let rare = sample.variables.extract_if(.., |variable| prevalence(variable) < share - 1e-12);
    let removed: Vec<String> = rare.map(|variable| variable.name).collect();
    if !removed.is_empty() {
        let message = format!(
            "Left out {} present in under {} of rows: {}.",
            counted(removed.len(), "variable"),
            percent(share),
            listed(&removed)
        );
        sample.notes.push(Note::decision("prevalence-filter", message).about(removed));
    }
    Ok(())
}

/// A sample in which nothing was found has failed, and has no composition. Among yes/no answers a
/// row of zeros is an ordinary observation.
fn drop_zero_rows(sample: &mut Sample, options: &PrepareOptions) {
    let graded = sample.variables.iter().any(|variable| variable.kind != Kind::Binary);
    if !graded && options.transform != Some(ValueTransform::Clr) {
        return;
    }
    let present = rows::count_in_rows(sample, |value| value != 0.0);
    let dropped = rows::retain(sample, |at| present[at] > 0);
    if !dropped.is_empty() {
        let message = format!(
            "Left out, being zero in every variable that is kept: {}.",
            rows::numbered(&dropped)
        );
        sample.notes.push(Note::decision("zero-rows", message));
    }
}

fn suggest_prevalence(sample: &mut Sample) {
    const RARE: f64 = 0.1;
    let counts = sample.variables.iter().filter(|variable| variable.kind == Kind::Count).count();
    if counts * 4 < sample.variables.len() {
        return;
    }
    let rare: Vec<&String> =
        sample.variables.iter().filter(|v| prevalence(v) < RARE).map(|v| &v.name).collect();
    if rare.len() * 5 >= sample.variables.len() {
        let message = format!(
            "{} of {} variables are present in under {} of rows, so their edges rest on few \
             observations. A prevalence filter removes them.",
            rare.len(),
            sample.variables.len(),
            percent(RARE)
        );
        let note = Note::warning("rare-variables", message)
            .about(rare)
            .offering("Keep those present in 10% of rows", [("prepare.prevalence", 0.1.into())]);
        sample.notes.push(note);
    }
}

/// Makes the values 1 from `at` upwards, and 0 below it.
pub(super) fn split(values: &mut [f64], at: f64) {
    values
        .iter_mut()
        .filter(|value| !value.is_nan())
        .for_each(|value| *value = f64::from(*value >= at));
}

fn apply_splits(sample: &mut Sample, splits: &[ColumnSplit]) -> Result<()> {
    // Splits of single columns go first, so that the general one finds those binary already.
    let (own, general): (Vec<_>, Vec<_>) = splits.iter().partition(|split| split.column.is_some());
    for ColumnSplit { column, at } in own.into_iter().chain(general) {
        if !at.is_finite() {
            return Err(bad_setting("A split needs a number to split at."));
        }
        let mut names = Vec::new();
        for variable in &mut sample.variables {
            let is_named = |name: &String| *name == variable.name || *name == variable.label;
            if column.as_ref().is_none_or(is_named)
                && !matches!(variable.kind, Kind::Binary | Kind::Category)
            {
                split(&mut variable.values, *at);
                variable.kind = Kind::Binary;
                names.push(variable.name.clone());
            }
        }
        if !names.is_empty() {
            let message = format!(
                "{}: Split so that {} or more counts as 1, and less as 0.",
                listed(&names),
                show_number(*at)
            );
            sample.notes.push(Note::decision("split", message).about(names));
        } else if let Some(name) = column {
            let message = format!(
                "\"{name}\" is not split: it is binary already, or not among the variables."
            );
            sample.notes.push(Note::warning("split-unused", message).about([name]));
        }
    }
    Ok(())
}

fn is_quantity(variable: &Variable) -> bool {
    matches!(variable.kind, Kind::Continuous | Kind::Count)
}

/// Takes logarithms of the measurements and counts. A composition takes in every variable, since
/// a rare part can look binary.
fn logarithms(sample: &mut Sample, pseudocount: Option<f64>, centred: bool) -> Result<()> {
    let mut parts: Vec<&mut Variable> =
        sample.variables.iter_mut().filter(|v| centred || is_quantity(v)).collect();
    let values = || parts.iter().flat_map(|variable| observed(variable));
    let offset = match pseudocount {
        Some(given) if (0.0..1e100).contains(&given) => given,
        Some(_) => return Err(bad_setting("The pseudocount must be zero or a positive number.")),
        None if values().all(|value| value != 0.0) => 0.0,
        None if values().all(|value| value.fract() == 0.0) => 1.0,
        None => values().filter(|&value| value > 0.0).fold(1.0, f64::min) / 2.0,
    };
    for variable in &mut parts {
        if let Some(at) = variable.values.iter().position(|value| value + offset <= 0.0) {
            let message = format!(
                "\"{}\" is {} in row {}, which has no logarithm. Leave the column out, or give a \
                 larger pseudocount.",
                variable.name,
                show_number(variable.values[at]),
                sample.rows[at]
            );
            return Err(Error::input("no-logarithm", message).about([&variable.name]));
        }
        variable
            .values
            .iter_mut()
            .filter(|x| !x.is_nan())
            .for_each(|x| *x = libm::log(*x + offset));
        variable.kind = Kind::Continuous;
    }
    if centred {
        let mut sums = vec![(0.0, 0.0); sample.rows.len()];
        for variable in &parts {
            let pairs = sums.iter_mut().zip(&variable.values).filter(|pair| !pair.1.is_nan());
            pairs.for_each(|(sum, value)| *sum = (sum.0 + value, sum.1 + 1.0));
        }
        for variable in &mut parts {
            let pairs = variable.values.iter_mut().zip(&sums).filter(|pair| !pair.0.is_nan());
            pairs.for_each(|(value, sum)| *value -= sum.0 / sum.1);
        }
    }
    let (code, what) = if centred {
        ("centred-log-ratio", "centred log-ratios")
    } else {
        ("logarithm", "logarithms")
    };
    let added = if offset > 0.0 {
        format!(", after adding {}", show_number(offset))
    } else {
        String::new()
    };
    let message = format!("Took {what} of {}{added}.", counted(parts.len(), "variable"));
    let note = Note::decision(code, message).about(parts.iter().map(|variable| &variable.name));
    sample.notes.push(note);
    Ok(())
}

fn keep_most_variable(sample: &mut Sample, count: usize) -> Result<()> {
    if count < 2 {
        return Err(bad_setting("Keep at least the 2 most variable columns."));
    }
    let total = sample.variables.len();
    if count >= total {
        return Ok(());
    }
    let variance = |variable: &Variable| {
        let size = observed(variable).count() as f64;
        let mean = observed(variable).sum::<f64>() / size;
        observed(variable).map(|value| (value - mean) * (value - mean)).sum::<f64>()
            / (size - 1.0).max(1.0)
    };
    let variances: Vec<f64> = sample.variables.iter().map(variance).collect();
    // Ties go by the values, so that neither the order nor the names of the columns matter.
    let bits = |at: usize| sample.variables[at].values.iter().map(|value| value.to_bits());
    let mut order: Vec<usize> = (0..total).collect();
    order
        .sort_by(|&a, &b| variances[b].total_cmp(&variances[a]).then_with(|| bits(a).cmp(bits(b))));
    let mut kept = vec![false; total];
    order[..count].iter().for_each(|&at| kept[at] = true);
    let mut kept = kept.into_iter();
    sample.variables.retain(|_| kept.next() == Some(true));
    let message = format!("Kept the {count} of {total} variables with the largest variance.");
    sample.notes.push(Note::decision("most-variable", message));
    Ok(())
}

/// Centres log₂ intensities on their medians and undoes the logarithm. Centring leaves the
/// variance alone, so ranking by variance may come first.
fn expression(sample: &mut Sample) -> Result<()> {
    /// No instrument spans more doublings than this.
    const WIDEST: f64 = 64.0;
    for variable in sample.variables.iter_mut().filter(|variable| is_quantity(variable)) {
        let mut sorted: Vec<f64> = observed(variable).collect();
        sorted.sort_by(f64::total_cmp);
        let (Some(low), Some(high)) = (sorted.first(), sorted.last()) else { continue };
        if high - low > WIDEST {
            let message = format!(
                "\"{}\" runs from {} to {}, so it does not hold log₂ intensities. Use the \
                 expression transform on logarithms only.",
                variable.name,
                show_number(*low),
                show_number(*high)
            );
            return Err(Error::input("not-log-intensities", message).about([&variable.name]));
        }
        let median = (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0;
        variable
            .values
            .iter_mut()
            .filter(|x| !x.is_nan())
            .for_each(|x| *x = libm::exp2(*x - median));
        variable.kind = Kind::Continuous;
    }
    let message = "Centred each log₂ intensity on its median, and raised 2 to the result.";
    sample.notes.push(Note::decision("expression", message));
    Ok(())
}
