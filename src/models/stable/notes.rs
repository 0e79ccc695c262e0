//! What the user should know about a heavy-tailed fit.

use super::Stable;
use super::state::State;
use crate::Note;
use crate::models::Method;
use crate::note::{counted, listed};
use crate::prepare::Sample;
use crate::prepare::tails::FEWEST_IN_GROUP;
use crate::table::Kind;

/// Columns whose spreads differ by more than this have coefficients that cannot be compared.
const UNLIKE_SCALES: f64 = 30.0;

pub fn of_fit(model: &Stable, state: &State, undecided: usize, rows: usize) -> Vec<Note> {
    let (settings, mut notes) = (&model.settings, Vec::new());
    if undecided > 0 {
        let cause = if settings.method == Method::LeastSquares || state.power == 2.0 {
            "Least squares cannot".to_owned()
        } else {
            format!(
                "With α = {:.2}, the noise may be Gaussian, and the data then cannot",
                state.alpha
            )
        };
        let message = format!(
            "{cause} tell the direction of {}, drawn without a head. Either direction fits as well.",
            counted(undecided, "arc")
        );
        notes.push(Note::detail("undecided-arcs", message));
    }
    let limit = settings.rules.most_parents;
    let is_full = |&node: &usize| state.parents[node].len() >= limit;
    let in_file_order = super::search::places(&model.canonical.columns);
    let full: Vec<&String> =
        in_file_order.into_iter().filter(is_full).map(|node| &settings.names[node]).collect();
    if !full.is_empty() && limit + 1 < settings.names.len() {
        let message = format!(
            "{} reached the limit of {}, and may have more. A higher limit takes longer.",
            listed(&full),
            counted(limit, "parent")
        );
        notes.push(Note::warning("parent-limit", message).about(full));
    }
    if rows < 50.max(2 * settings.names.len()) {
        let message = format!(
            "With {} for {} variables, many arcs and their directions may be chance. The bootstrap \
             shows which of them recur.",
            counted(rows, "row"),
            settings.names.len()
        );
        notes.push(Note::warning("few-rows-for-arcs", message));
    }
    notes
}

pub fn of_model(model: &Stable) -> Option<Note> {
    let by_spread = |a: &(&f64, &String), b: &(&f64, &String)| a.0.total_cmp(b.0);
    let all = || model.spreads.iter().zip(&model.settings.names);
    let ((least, narrow), (most, wide)) = (all().min_by(by_spread)?, all().max_by(by_spread)?);
    let message = format!(
        "The weights are regression coefficients, and \"{wide}\" varies {:.0} times as widely as \
         \"{narrow}\". Standardise the weights to compare them; the arcs stay the same.",
        (most / least).min(1e15)
    );
    (most / least > UNLIKE_SCALES && !model.settings.standardize)
        .then(|| Note::detail("unlike-scales", message).about([wide, narrow]))
}

pub fn of_columns(sample: &Sample) -> Option<Note> {
    let few =
        sample.variables.iter().filter(|one| matches!(one.kind, Kind::Binary | Kind::Ordinal));
    let names: Vec<&String> = few.map(|variable| &variable.name).collect();
    let message = format!(
        "The heavy-tailed model takes every variable for a measurement, and there are only a few \
         different values in {}. Arrows to and from such columns are unreliable: leave them out, or \
         use one as the group.",
        listed(&names)
    );
    (!names.is_empty()).then(|| Note::warning("few-values", message).about(names))
}

/// For SGEX.
pub fn of_groups(sample: &Sample) -> Option<Note> {
    let groups = sample.groups.as_ref()?;
    let is_undefined = |&(group, _): &(usize, &String)| {
        let own = groups.of_row.iter().filter(|&&own| own == group).count();
        own.min(groups.of_row.len() - own) < FEWEST_IN_GROUP
    };
    let names: Vec<&String> =
        groups.names.iter().enumerate().filter(is_undefined).map(|(_, name)| name).collect();
    let message = format!(
        "The changes in noise (SGEX) are undefined for {}, since they take {FEWEST_IN_GROUP} or more rows both in the \
         group and outside it. Join small groups, or filter them out.",
        listed(&names)
    );
    (!names.is_empty()).then(|| Note::warning("sgex-undefined", message).about([&groups.column]))
}
