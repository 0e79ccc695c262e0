//! Which predictors one node's regression keeps.

use super::cases::{Cases, bootstrap};
use super::race::Race;
use super::refit::{EXACT, Lasso, finite_refit};
use super::verdict::Verdict;
use super::{Ordinal, Solver};
use crate::Result;
use crate::models::nodewise::{
    ActiveSet, CumulativeLogit, LASSO, Predictors, Regression, Response, Target,
};
use crate::models::{Draw, in_parallel};
use crate::numeric::random::Random;
use crate::progress::{Stage, check};

/// The tolerance along a path of which only the zeros are read.
pub const SUPPORT: f64 = 1e-6;

/// One node's regression in one draw.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub model: &'a Ordinal,
    pub draw: Draw<'a>,
    pub cases: &'a Cases,
    pub node: usize,
    pub cuts: &'a [f64],
    pub response: &'a Response,
}

impl<'a> Task<'a> {
    pub fn predictors(&self) -> Predictors<'a> {
        Predictors {
            nodes: self.cases.nodes(),
            real: &self.cases.columns,
            knockoffs: None,
            covariates: &self.cases.covariates,
        }
    }

    pub fn candidates(&self) -> Vec<usize> {
        (0..self.cases.nodes()).filter(|&k| k != self.node && self.cases.varies(k)).collect()
    }

    /// The regression without predictors.
    pub fn start(&self) -> Regression<CumulativeLogit<'a>> {
        Regression::new(self.node, CumulativeLogit::new(self.predictors(), self.response), None)
    }

    pub fn lasso(&self) -> Result<Lasso<'a>> {
        self.ready(ActiveSet::new(self.start(), &self.candidates(), &LASSO))
    }

    fn ready<'b>(&self, mut lasso: Lasso<'b>) -> Result<Lasso<'b>> {
        if !self.cases.covariates.is_empty() {
            lasso.fit_free(EXACT, self.draw.progress)?;
        }
        Ok(lasso)
    }

    /// Frank–Wolfe takes only budgets.
    pub fn solve(&self, lasso: &mut Lasso, target: Target, within: f64) -> Result<()> {
        match (self.model.settings.options.solver, target) {
            (Solver::FrankWolfe, Target::Budget(budget)) => {
                lasso.frank_wolfe(budget, within, self.draw.progress)
            }
            _ => lasso.solve(target, within, self.draw.progress),
        }
    }

    /// The fit at one λ or τ, and whether it needed the prior.
    pub fn fixed(&self, target: Target) -> Result<(Lasso<'a>, bool)> {
        if target == Target::Penalty(0.0) {
            return finite_refit(self.start(), &self.candidates(), self.draw.progress);
        }
        let mut lasso = self.lasso()?;
        self.solve(&mut lasso, target, EXACT)?;
        Ok((lasso, false))
    }

    /// One draw of the knockoffs, on the exact path.
    pub fn knockoffs(&self, repeat: usize) -> Result<Verdict> {
        check(self.draw.progress)?;
        let (settings, nodes) = (&self.model.settings, self.cases.nodes());
        let mut random =
            Random::new(self.draw.seed ^ self.model.keys[self.node], "knockoffs", repeat);
        let knockoffs = self.cases.knockoffs(&mut random);
        let real = self.candidates();
        let both: Vec<usize> =
            real.iter().copied().chain(real.iter().map(|index| index + nodes)).collect();
        let predictors = Predictors { knockoffs: Some(&knockoffs), ..self.predictors() };
        let start =
            Regression::new(self.node, CumulativeLogit::new(predictors, self.response), None);
        let mut lasso = self.ready(ActiveSet::new(start, &both, &LASSO))?;

        let (mut race, mut residual) = (Race::new(nodes, real.len()), 0.0_f64);
        for &tau in &settings.taus {
            self.solve(&mut lasso, Target::Budget(tau), SUPPORT)?;
            residual = residual.max(lasso.residual);
            race.observe(tau, &Vec::from_iter(lasso.chosen()));
            if race.undecided == 0 || lasso.lambda == 0.0 {
                break;
            }
        }
        Ok(Verdict { residual, ..race.verdict(settings) })
    }

    /// The paper's stability selection: the largest share, over τ, of bootstrap samples that select
    /// a predictor. `kept` holds every predictor ever selected, with that count, signed.
    pub fn stability(&self, stage: &Stage) -> Result<Verdict> {
        let (Ordinal { settings, sample, .. }, nodes) = (self.model, self.cases.nodes());
        let samples = in_parallel(settings.repeats, &|repeat| {
            check(self.draw.progress)?;
            let mut random = Random::new(self.draw.seed, "ordinal bootstrap", repeat);
            let cases = Cases::new(
                sample,
                &sample.study.by_units(self.draw.weights, |units| bootstrap(units, &mut random)),
            );
            let response =
                Response::new(&sample.variables[self.node].values, &cases.rows, self.cuts);
            let (task, mut seen) =
                (Task { cases: &cases, response: &response, ..*self }, Verdict::default());
            if response.thresholds() > 0 {
                let mut lasso = task.lasso()?;
                for (level, &tau) in settings.taus.iter().enumerate() {
                    task.solve(&mut lasso, Target::Budget(tau), SUPPORT)?;
                    seen.residual = seen.residual.max(lasso.residual);
                    seen.kept.extend(lasso.chosen().map(|(k, value)| (level * nodes + k, value)));
                }
            }
            stage.step().map(|()| seen)
        })?;
        let mut verdict = Verdict { statistics: vec![None; nodes], ..Verdict::default() };
        let (mut counts, mut sums) = (vec![0.0; nodes * settings.taus.len()], vec![0.0; nodes]);
        for seen in &samples {
            verdict.residual = verdict.residual.max(seen.residual);
            for &(place, coefficient) in &seen.kept {
                counts[place] += 1.0;
                sums[place % nodes] += coefficient;
            }
        }
        for node in self.candidates() {
            let count = counts.iter().skip(node).step_by(nodes).copied().fold(0.0, f64::max);
            verdict.statistics[node] = Some(count / settings.repeats as f64);
            verdict.kept.extend((count > 0.0).then_some((node, count.copysign(sums[node]))));
        }
        verdict.threshold = Some(settings.options.least_frequency(settings.outcome.is_some()));
        Ok(verdict)
    }
}
