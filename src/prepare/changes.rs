//! Differences and returns: each measurement against its value in the row before.

use super::study::Layout;
use super::{Sample, rows};
use crate::note::counted;
use crate::table::{Kind, show_number};
use crate::{Error, Note, Result};

pub(super) fn take(sample: &mut Sample, layout: &Layout, of_logarithms: bool) -> Result<()> {
    let (linked, mut names) = (layout.linked(&sample.rows), Vec::new());
    for variable in
        sample.variables.iter_mut().filter(|one| matches!(one.kind, Kind::Continuous | Kind::Count))
    {
        if let Some(at) = variable.values.iter().position(|&value| of_logarithms && value <= 0.0) {
            let message = format!(
                "\"{}\" is {} in row {}, which has no logarithm and so no return. Use differences, or \
                 leave the column out.",
                variable.name,
                show_number(variable.values[at]),
                sample.rows[at]
            );
            return Err(Error::input("no-logarithm", message).about([&variable.name]));
        }
        let mut before = f64::NAN;
        for value in &mut variable.values {
            let now = if of_logarithms && !value.is_nan() { libm::log(*value) } else { *value };
            *value = (now - std::mem::replace(&mut before, now)).clamp(f64::MIN, f64::MAX);
        }
        variable.kind = Kind::Continuous;
        names.push(variable.name.clone());
    }
    if names.is_empty() {
        let message = "Changes are taken of measurements and counts, and every variable is a rating or \
                       yes/no. Remove the transform, or set the columns' kind to continuous.";
        return Err(Error::input("bad-setting", message));
    }
    let dropped = rows::retain(sample, |at| linked[at]);
    let (code, what) =
        if of_logarithms { ("log-returns", "log returns") } else { ("differences", "differences") };
    let message = format!(
        "Took the {what} of {}, from each row to the next. Left out, having none before: {}.",
        counted(names.len(), "variable"),
        rows::numbered(&dropped)
    );
    sample.notes.push(Note::decision(code, message).about(names));
    Ok(())
}
