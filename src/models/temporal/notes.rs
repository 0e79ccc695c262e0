//! What the temporal model tells the user.

use serde_json::{Value, json};

use super::model::{Temporal, lags};
use super::options::Trend;
use super::settings::SHORT;
use crate::Note;
use crate::models::Method;
use crate::note::{counted, listed};
use crate::prepare::study::{Doubt, Lags, USUAL_GAP};
use crate::table::show_number;

/// With fewer pairs, a person's own network is all but the group's.
const FEW_PAIRS: usize = 5;

fn duration(lags: &Lags, time: f64) -> String {
    let units = [(1.0, "day"), (24.0, "hour"), (1440.0, "minute"), (86_400.0, "second")];
    let (count, unit) =
        units.into_iter().find(|(count, _)| time * count >= 2.0).unwrap_or(units[3]);
    match lags.dated {
        true if (time - 1.0).abs() < 0.02 => "1 day".to_owned(),
        true => format!("{} {unit}s", show_number((10.0 * time * count).round() / 10.0)),
        false => show_number((1000.0 * time).round() / 1000.0),
    }
}

fn names(model: &Temporal, nodes: &[usize]) -> Vec<String> {
    nodes.iter().map(|&node| model.sample.name(node)).collect()
}

fn on_pairs(model: &Temporal, notes: &mut Vec<Note>) {
    let (sample, lags, max_gap) =
        (&model.sample, lags(&model.sample), model.settings.options.max_gap);
    let (rows, pairs) = (sample.rows.len(), model.pairs.iter().sum::<usize>());
    let count = |test: &dyn Fn(usize) -> bool| (0..rows).filter(|&row| test(row)).count();
    let (near, far) = (
        count(&|row| lags.distance(row, max_gap) == 1),
        count(&|row| lags.distance(row, max_gap) > 1),
    );
    let mut message = format!(
        "{} give {} of successive occasions.",
        counted(rows, "row"),
        counted(pairs, "pair")
    );
    if far > 0 {
        message += &format!(
            " No pair crosses a missed occasion or a step over {} (the usual one is {}), which breaks {far}.",
            duration(lags, max_gap * lags.usual),
            duration(lags, lags.usual)
        );
    }
    if near > pairs {
        message += &format!(" Missing cells break {}.", near - pairs);
    }
    notes.push(Note::decision("lagged-pairs", message));

    let repeated = Vec::from_iter(
        (0..rows).filter(|&row| lags.steps[row] == 0.0).map(|row| sample.rows[row].to_string()),
    );
    if !repeated.is_empty() {
        let message = format!(
            "The same time as the row before stands in {}, first in row {}. No pair joins two such rows. If they are copies, \
             remove them; if they are different people, name the column that says so.",
            counted(repeated.len(), "row"),
            repeated[0]
        );
        notes.push(Note::warning("repeated-times", message));
    }
    let mut steps = Vec::from_iter(
        (0..rows).filter(|&row| lags.distance(row, max_gap) == 1).map(|row| lags.steps[row]),
    );
    if steps.iter().any(|&step| step != steps[0]) {
        steps.sort_by(f64::total_cmp);
        let (short, long) = (steps[steps.len() / 10], steps[steps.len() * 9 / 10]);
        let message = format!(
            "The two rows of a pair are mostly from {} to {} apart. An arrow is an average over those gaps.",
            duration(lags, short),
            duration(lags, long)
        );
        let note =
            if long > 3.0 * short || max_gap > USUAL_GAP { Note::warning } else { Note::detail };
        notes.extend((long > 1.25 * short).then(|| note("unequal-gaps", message)));
    }
}

fn on_people(model: &Temporal, notes: &mut Vec<Note>) {
    let (people, is_panel) =
        (&model.sample.study.people, model.settings.method == Method::CrossLagged);
    let named = |test: &dyn Fn(usize) -> bool| {
        Vec::from_iter((0..people.len()).filter(|&at| test(at)).map(|at| &people[at].0))
    };
    let (none, few) = (
        named(&|at| model.pairs[at] == 0),
        named(&|at| !is_panel && (1..FEW_PAIRS).contains(&model.pairs[at])),
    );
    let parts = [
        (!none.is_empty())
            .then(|| format!("Left out, having no pair of occasions: {}.", listed(&none))),
        (!few.is_empty())
            .then(|| format!("Kept, though with fewer than {FEW_PAIRS} pairs: {}.", listed(&few))),
    ];
    notes.extend(
        parts
            .into_iter()
            .flatten()
            .reduce(|a, b| format!("{a} {b}"))
            .map(|message| Note::decision("few-pairs", message)),
    );
    let unchanging = named(&|at| !is_panel && model.unchanging.contains(&at));
    if !unchanging.is_empty() {
        let message = format!(
            "The answers never change for {}, which says nothing of what predicts what.",
            listed(&unchanging)
        );
        notes.push(Note::warning("constant-person", message));
    }
}

pub fn of_model(model: &Temporal) -> Vec<Note> {
    let (settings, shape, mut notes) = (&model.settings, &model.shape, Vec::new());
    on_pairs(model, &mut notes);
    on_people(model, &mut notes);
    if let Some(trend) = settings
        .options
        .trend
        .filter(|&trend| trend != Trend::Keep && settings.method != Method::CrossLagged)
    {
        let whose =
            if trend == Trend::Own { "Each person's own linear trend" } else { "A linear trend" };
        let drifting = names(model, &model.found.1);
        let why = if drifting.is_empty() {
            String::new()
        } else {
            format!(", since there is a drift in {}", listed(&drifting))
        };
        let note = Note::decision(
            "trend-removed",
            format!("{whose} is taken out of every variable{why}."),
        );
        notes.push(
            note.about(drifting)
                .offering("Keep the trends", [("temporal.trend", json!(Trend::Keep))]),
        );
    }
    if settings.method == Method::CrossLagged {
        let message = "An arrow between waves mixes lasting differences between people with change within them. It shows what \
                       predicts what, and not what would follow from changing it.";
        notes.push(Note::detail("traits-in-arrows", message));
    } else if settings.options.unbiased == Some(true) && settings.method == Method::Multilevel {
        let message = format!(
            "The weights come from estimators that centring does not bias. The typical person has {}, and under about {SHORT} \
             the usual ones understate how a variable predicts itself.",
            counted(shape.pairs, "pair")
        );
        notes.push(
            Note::decision("unbiased-weights", message)
                .offering("Use the usual weights", [("temporal.unbiased", false.into())]),
        );
    } else if shape.pairs < SHORT {
        let message = format!(
            "The typical series has {}. With under about {SHORT}, centring makes the weights understate how a variable predicts itself.",
            counted(shape.pairs, "pair")
        );
        notes.push(Note::warning("short-series-bias", message));
    }
    if settings.method == Method::Multilevel && !model.has_between {
        let message = format!(
            "There is no network between people: {} are too few for {} variables.",
            shape.people,
            model.sample.variables.len()
        );
        notes.push(Note::decision("no-between-network", message));
    }
    notes
}

pub fn doubts(model: &Temporal) -> Vec<Doubt> {
    let ((found, nodes), removed) = (&model.found, model.settings.options.trend);
    let is_left = *found != Trend::Keep && removed != Some(*found) && removed != Some(Trend::Own);
    let effect = "Variables that drift together seem to predict each other, and themselves.";
    let doubt = Doubt::new(
        "trend-kept",
        format!("there is a drift over time in {}", listed(&names(model, nodes))),
        effect,
    );
    Vec::from_iter(
        is_left.then(|| doubt.offering("Remove the trends", [("temporal.trend", Value::Null)])),
    )
}
