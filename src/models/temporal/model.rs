//! The temporal model of one sample, and what it keeps of a fit.

use std::sync::Arc;

use serde_json::Value;

use super::options::{Request, Trend};
use super::people::Differences;
use super::series::{Removing, Series};
use super::settings::{Settings, Shape, validate};
use super::trends;
use crate::models::Method;
use crate::note::counted;
use crate::prepare::Sample;
use crate::prepare::study::Lags;
use crate::{Error, Remedy, Result};

/// Fewer pairs leave nothing to estimate a slope's error from.
const FEWEST_PAIRS: usize = 5;

pub(crate) struct Temporal {
    pub(super) settings: Settings,
    pub(super) sample: Arc<Sample>,
    /// The trends that were found, and the variables that have them.
    pub(super) found: (Trend, Vec<usize>),
    /// Each person's number of pairs.
    pub(super) pairs: Vec<usize>,
    /// The people who give the same answers in all their rows.
    pub(super) unchanging: Vec<usize>,
    /// Whether every group has enough people for a network between them.
    pub(super) has_between: bool,
    pub(super) shape: Shape,
}

pub(super) fn lags(sample: &Sample) -> &Lags {
    sample.study.lags.as_ref().expect("the sample was prepared for lags")
}

impl Temporal {
    pub fn new(sample: Arc<Sample>, request: &mut Request) -> Result<Self> {
        validate(request)?;
        let (study, nodes, max_gap) =
            (&sample.study, sample.variables.len(), request.own.temporal.max_gap);
        let (mut pairs, mut unchanging, mut people) =
            (vec![0; study.people.len().max(1)], Vec::new(), usize::MAX);
        let (mut occasions, mut found) = (Vec::new(), (Trend::Keep, Vec::new()));
        for group in 0..sample.groups.as_ref().map_or(1, |groups| groups.names.len()) {
            let own = |row: usize| {
                f64::from(sample.groups.as_ref().is_none_or(|groups| groups.of_row[row] == group))
            };
            let weights = Vec::from_iter((0..sample.rows.len()).map(own));
            let series = Series::new(
                &sample,
                lags(&sample),
                &weights,
                max_gap,
                Removing::Trend(Trend::Keep),
            );
            require_pairs(&sample, group, series.size() as usize)?;
            for person in &series.people {
                pairs[person.place] += person.pairs.len();
                occasions.push(person.rows.len());
                let is_same = |&at: &usize| {
                    sample
                        .variables
                        .iter()
                        .all(|one| one.values[series.rows[at]] == one.values[series.rows[at - 1]])
                };
                unchanging.extend(
                    (person.pairs.len() > 2 && person.pairs.iter().all(is_same))
                        .then_some(person.place),
                );
            }
            people = people.min(series.people.len());
            let own = trends::find(&series);
            if own.0 == Trend::Own || found.0 == Trend::Keep {
                found = own;
            }
        }
        let mut counts = Vec::from_iter(pairs.iter().copied().filter(|&count| count > 0));
        counts.sort_unstable();
        occasions.sort_unstable();
        let shape = Shape {
            people,
            pairs: counts[counts.len() / 2],
            occasions: occasions[occasions.len() * 9 / 10],
            wide: lags(&sample).wide,
        };
        let mut settings = Settings::new(request, &shape)?;
        if settings.method == Method::CrossLagged {
            found = (Trend::Keep, Vec::new());
        } else {
            settings.options.trend = Some(*request.own.temporal.trend.get_or_insert(found.0));
        }
        Ok(Self {
            settings,
            found,
            pairs,
            unchanging,
            has_between: people >= nodes + 5,
            shape,
            sample,
        })
    }

    pub(super) fn series(&self, weights: &[f64]) -> Series {
        let options = &self.settings.options;
        let removing = match self.settings.method {
            Method::CrossLagged => Removing::Waves,
            _ => Removing::Trend(options.trend.unwrap_or(Trend::Keep)),
        };
        Series::new(&self.sample, lags(&self.sample), weights, options.max_gap, removing)
    }
}

fn require_pairs(sample: &Sample, group: usize, pairs: usize) -> Result<()> {
    if pairs >= FEWEST_PAIRS {
        return Ok(());
    }
    let repeats = lags(sample).steps.iter().filter(|&&step| step == 0.0).count();
    let cause = match 4 * repeats > sample.rows.len() {
        true => format!("{repeats} rows have the same time as the one before. Choose a finer column as the time, or name the person"),
        false => "Check the columns of the person, the day and the time, and leave out variables with many gaps".to_owned(),
    };
    let whose = sample
        .group(group)
        .map_or("There are".to_owned(), |name| format!("The group \"{name}\" has"));
    let message = format!(
        "{whose} {} of complete rows that follow each other directly, and the temporal model needs {FEWEST_PAIRS}. {cause}.",
        counted(pairs, "pair")
    );
    Err(Error::input("too-few-pairs", message).offering([Remedy::new(
        "Fit the usual network",
        [("model", Value::Null), ("method", Value::Null)],
    )]))
}

#[derive(Default)]
pub struct State {
    /// The penalties that a refit keeps: on the arrows and on the edges, or on each variable's arrows.
    pub lambdas: Vec<f64>,
    /// Empty in a resampling draw.
    pub row_terms: Vec<f64>,
    pub pairs: usize,
    /// Each person who has a pair, by their place in the study, with the number of them.
    pub people: Vec<(usize, usize)>,
    /// In the multilevel estimate.
    pub differences: Option<Differences>,
}
