//! What the groups' networks would look like if they were equal.

use super::question::Question;
use crate::models::Draw;
use crate::network::Network;
use crate::note::listed;
use crate::numeric::random::Random;
use crate::prepare::Sample;
use crate::prepare::margins::{self, Margins, Pool};
use crate::prepare::study::{Balance, Exchange};
use crate::trust::Subject;
use crate::trust::engine::Job;
use crate::{Error, Result};

/// A group needs this many values of a variable.
const FEWEST_VALUES: usize = 3;

/// How each group keeps its own levels and spreads.
enum Keeping {
    /// The rows are permuted as they are, which is exact for groups that are alike in everything.
    Nothing,
    Totals(Balance),
    Values(Box<Pool>),
}

/// The groups that are compared, on the variables that they share.
pub struct Shared<'a> {
    subject: &'a Subject<'a>,
    question: &'a Question<'a>,
    /// The sample without the variables that are left out, if any is.
    reduced: Option<Sample>,
    pub left_out: Vec<String>,
    /// Each group's rows.
    pub rows: Vec<Vec<usize>>,
    pub exchange: Exchange,
    /// The variables whose level or spread differs between the groups.
    pub unlike: Vec<String>,
}

impl<'a> Shared<'a> {
    pub fn new(subject: &'a Subject<'a>, question: &'a Question<'a>) -> Result<Self> {
        let whole = subject.sample;
        let rows_of = |&group: &usize| {
            Vec::from_iter((0..whole.rows.len()).filter(|&row| subject.groups[group][row] > 0.0))
        };
        let rows: Vec<Vec<usize>> = question.groups.iter().map(rows_of).collect();
        let has = |values: &[f64], rows: &[usize]| {
            rows.iter().filter(|&&row| !values[row].is_nan()).nth(FEWEST_VALUES - 1).is_some()
        };
        let (shared, others): (Vec<_>, Vec<_>) = (whole.variables.iter()).partition(|one| {
            subject.options.comparison_revision == 1
                || rows.iter().all(|rows| has(&one.values, rows))
        });
        let left_out: Vec<String> = others.iter().map(|one| one.name.clone()).collect();
        if shared.len() < 2 {
            let message = format!(
                "The groups share fewer than two variables, since some group has no values of {}. Compare two \
                 groups that were asked the same, or turn the comparison off.",
                listed(&left_out)
            );
            return Err(Error::input("nothing-to-compare", message).about(left_out));
        }
        let reduced = (!left_out.is_empty())
            .then(|| whole.with_variables(shared.into_iter().cloned().collect()));
        let mut places = vec![None; whole.rows.len()];
        rows.iter()
            .enumerate()
            .for_each(|(place, own)| own.iter().for_each(|&row| places[row] = Some(place)));
        let exchange = Exchange::new(&whole.study, &places, question.people);
        let unlike = margins::unlike(reduced.as_ref().unwrap_or(whole), &rows);
        Ok(Self { subject, question, reduced, left_out, rows, exchange, unlike })
    }

    pub fn sample(&self) -> &Sample {
        self.reduced.as_ref().unwrap_or(self.subject.sample)
    }

    pub fn keeps_levels(&self) -> bool {
        self.subject.options.comparison_revision > 1 && !self.unlike.is_empty()
    }

    /// Each group's network as it was observed.
    pub fn networks(&self) -> Result<Vec<Network>> {
        let groups = self.question.groups.iter();
        let Some(reduced) = &self.reduced else {
            return Ok(groups
                .map(|&group| {
                    self.subject.network(group * self.subject.depth() + self.question.layer).clone()
                })
                .collect());
        };
        let draws: Vec<Draw> = groups.map(|&group| self.subject.draw(group)).collect();
        (self.question.fit)(reduced.clone(), &draws).map_err(|mut error| {
            if error.code == "unknown-node" {
                error.message = format!(
                    "The comparison leaves out {}, which some group lacks. {}",
                    listed(&self.left_out),
                    error.message
                );
            }
            error
        })
    }
}

/// Makes permutations.
pub struct Null<'a> {
    shared: &'a Shared<'a>,
    keeping: Keeping,
}

impl<'a> Null<'a> {
    pub fn new(shared: &'a Shared<'a>) -> Result<Self> {
        let (subject, sample) = (shared.subject, shared.sample());
        let random = &mut Random::new(subject.seed, "Pooling the groups", 0);
        let keeping = match subject.model.margins() {
            _ if !shared.keeps_levels() => Keeping::Nothing,
            Margins::Totals => Keeping::Totals(Balance::new(sample, &shared.exchange, random)),
            margins => Keeping::Values(Box::new(Pool::new(
                sample,
                &shared.rows,
                &shared.exchange.couples(),
                margins,
                random,
                subject.progress,
            )?)),
        };
        Ok(Self { shared, keeping })
    }

    /// Each group's network in one permutation.
    pub fn networks(&self, job: &mut Job) -> Result<Vec<Network>> {
        let Shared { exchange, question, reduced, .. } = self.shared;
        let places = match &self.keeping {
            Keeping::Totals(balance) => balance.shuffle(exchange, &mut job.random),
            _ => exchange.shuffle(&mut job.random),
        };
        let weights =
            |place: usize| Vec::from_iter(places.iter().map(|&own| f64::from(own == Some(place))));
        let weights: Vec<Vec<f64>> = (0..question.groups.len()).map(weights).collect();
        let draws: Vec<Draw> = weights.iter().map(|weights| job.draw(weights)).collect();
        let mut sample = match (&self.keeping, reduced) {
            (Keeping::Values(pool), _) => pool.dealt(&places),
            (_, Some(reduced)) => reduced.clone(),
            _ => {
                return draws
                    .into_iter()
                    .map(|draw| Ok(job.fit(draw)?.into_layer(question.layer)))
                    .collect();
            }
        };
        for (group, place) in
            sample.groups.iter_mut().flat_map(|groups| &mut groups.of_row).zip(&places)
        {
            place.iter().for_each(|&place| *group = question.groups[place]);
        }
        (question.fit)(sample, &draws)
    }
}
