//! One variable's regression on the others: its group lasso, its refits, and the choice among them.

use super::design::{Design, Role, common_divisor, levels};
use super::loss::AnyLoss;
use crate::models::nodewise::{
    CumulativeLogit, Descent, FREE, Link, Linked, Loss, Penalty, Point, Regression, Response,
    Squares,
};
use crate::numeric::kernels::{add_scaled, dot};
use crate::{Progress, Result};

/// An ordered variable with more levels is predicted in this many classes.
const MOST_CLASSES: usize = 12;
/// The standard deviation of the prior that keeps a separated coefficient finite.
const PRIOR: f64 = 2.5;
/// Tolerances, in units of deviance: for a fit that is only compared, and for one that is reported.
const ROUGH: f64 = 0.2;
const EXACT: f64 = 1e-9;
/// The same for a lasso of which only the variables are read, and for a fit of which only the deviance is.
const ALONG_PATH: f64 = 2.0;
const FOR_DEVIANCE: f64 = 1e-6;
/// A variable whose Wald statistic is this many times its price is not tried for dropping.
const FIRM: f64 = 3.0;
/// The ratio of successive penalties.
const STEP: f64 = 0.75;
/// With this θ a count is Poisson.
const LARGEST_THETA: f64 = 1e4;

/// What a predictor adds to the criterion.
#[derive(Debug, Clone, Copy)]
pub struct Price {
    pub coefficient: f64,
    pub variable: f64,
}

enum Outcome {
    Values,
    Ordered(Response),
    Classes(Response),
    /// With θ.
    Counts(Vec<f64>, f64),
}

pub struct Node<'a> {
    design: &'a Design<'a>,
    node: usize,
    outcome: Outcome,
    progress: &'a dyn Progress,
}

/// Each variable is a block, weighted by the root of its number of columns.
pub struct Blocks {
    pub lambda: f64,
    /// By a block's first coefficient: its weight, and its number of coefficients.
    sizes: Vec<(f64, usize)>,
}

impl Penalty for Blocks {
    fn weight(&self, _: usize, predictor: usize) -> f64 {
        self.lambda * self.sizes[predictor].0
    }

    fn width(&self, predictor: usize) -> usize {
        self.sizes[predictor].1
    }
}

fn classes(design: &Design, values: &[f64], most: usize) -> Response {
    let (levels, mut below, mut cuts) = (levels(values), 0.0, Vec::new());
    for &(level, count) in &levels[..levels.len() - 1] {
        let class = |rows: f64| (rows * most as f64 / values.len() as f64) as usize;
        let closes = levels.len() <= most
            || class(below + count) > class(below)
            || (cuts.is_empty() && level == levels[levels.len() - 2].0);
        cuts.extend(closes.then_some(level));
        below += count;
    }
    let mut response = Response::new(values, &Vec::from_iter(0..values.len()), &cuts);
    for (&class, counts) in response.classes.iter().zip(&design.importance) {
        response.counts[usize::from(class)] += counts - 1.0;
    }
    response
}

/// A refit on some variables.
struct Judged {
    score: f64,
    point: Point,
    /// The variables that clearly pay.
    firm: Vec<usize>,
}

impl<'a> Node<'a> {
    /// `None` if it does not vary.
    pub fn new(design: &'a Design<'a>, node: usize, progress: &'a dyn Progress) -> Option<Self> {
        let values = design.varies(node).then_some(&design.values[node])?;
        let outcome = match design.roles[node] {
            Role::Measurement => Outcome::Values,
            Role::Category => Outcome::Classes(classes(design, values, usize::MAX)),
            Role::YesNo | Role::Rating | Role::Abundance => {
                Outcome::Ordered(classes(design, values, MOST_CLASSES))
            }
            Role::Count => {
                let unit = common_divisor(values);
                let counts: Vec<f64> = values.iter().map(|count| count / unit).collect();
                let theta = dispersion(
                    &counts,
                    &vec![dot(&counts, &design.shares); counts.len()],
                    &design.shares,
                    1,
                );
                Outcome::Counts(counts, theta)
            }
        };
        Some(Self { design, node, outcome, progress })
    }

    /// The number of linear predictors.
    pub fn depth(&self) -> usize {
        if let Outcome::Classes(response) = &self.outcome { response.thresholds() } else { 1 }
    }

    pub fn theta(&self) -> Option<f64> {
        if let Outcome::Counts(_, theta) = self.outcome { Some(theta) } else { None }
    }

    fn loss(&self) -> AnyLoss<'_> {
        let design = self.design;
        let linked = |link| AnyLoss::Linked(Linked::new(design.predictors(), link, &design.shares));
        match &self.outcome {
            Outcome::Values => {
                AnyLoss::Squares(Squares::new(design.covariances(), design.blocks[self.node].start))
            }
            Outcome::Ordered(response) => AnyLoss::Cumulative(
                CumulativeLogit::new(design.predictors(), response).weighted(&design.importance),
            ),
            Outcome::Classes(response) => {
                linked(Link::Multinomial(&response.classes, response.counts.len()))
            }
            Outcome::Counts(counts, theta) => linked(Link::NegativeBinomial(counts, *theta)),
        }
    }

    /// The places of a variable's coefficients.
    pub fn places(&self, other: usize) -> std::ops::Range<usize> {
        let block = &self.design.blocks[other];
        block.start * self.depth()..block.end * self.depth()
    }

    fn candidates(&self) -> Vec<usize> {
        (0..self.design.blocks.len())
            .filter(|&other| other != self.node && self.design.varies(other))
            .collect()
    }

    /// The size of a variable's coefficients, per column.
    fn size(&self, coefficients: &[f64], other: usize) -> f64 {
        let own = &coefficients[self.places(other)];
        (dot(own, own) / self.design.blocks[other].len() as f64).sqrt()
    }

    /// Up to a constant. A measurement's variance is estimated.
    pub fn deviance(&self, loss: f64) -> f64 {
        self.design.size
            * if let Outcome::Values = self.outcome {
                libm::log((2.0 * loss).max(1e-12))
            } else {
                2.0 * loss
            }
    }

    fn unpenalised(
        &self,
        neighbours: &[usize],
        start: Option<&Point>,
        tolerance: f64,
    ) -> Result<Descent<AnyLoss<'_>>> {
        let places: Vec<usize> = neighbours.iter().flat_map(|&other| self.places(other)).collect();
        let within = |from: &Point| {
            let mut point = Point {
                intercepts: from.intercepts.clone(),
                coefficients: vec![0.0; from.coefficients.len()],
            };
            places.iter().for_each(|&at| point.coefficients[at] = from.coefficients[at]);
            point
        };
        let is_linear = matches!(self.outcome, Outcome::Values);
        let prior = if is_linear { 1e-10 } else { 1.0 / (PRIOR * PRIOR * self.design.size) };
        let mut regression = Regression::new(self.node, self.loss(), start.map(within));
        if !regression.value.is_finite() {
            regression = Regression::new(self.node, self.loss(), None);
        }
        let mut descent = Descent::single(regression.with_ridge(prior), places);
        descent.solve::<dyn Penalty>(&FREE, tolerance / self.design.size, self.progress)?;
        Ok(descent)
    }

    /// The regression on these variables, with no penalty but the weak prior.
    pub fn refit(
        &self,
        neighbours: &[usize],
        start: Option<&Point>,
    ) -> Result<Regression<AnyLoss<'_>>> {
        let mut descent = self.unpenalised(neighbours, start, EXACT)?;
        descent.settle();
        Ok(descent.regressions.remove(0))
    }

    /// The deviance of [`Self::refit`] with its prior, in fewer steps.
    pub fn least_deviance(&self, neighbours: &[usize], start: &Point) -> Result<f64> {
        let descent = self.unpenalised(neighbours, Some(start), FOR_DEVIANCE)?;
        let last = &descent.regressions[0];
        Ok(self.deviance(descent.loss() + (last.objective() - last.value)))
    }

    /// Estimates a count's θ afresh, given these variables. Returns whether it changed much.
    pub fn settle(&mut self, neighbours: &[usize]) -> Result<bool> {
        let Outcome::Counts(counts, old) = &self.outcome else { return Ok(false) };
        let AnyLoss::Linked(loss) = self.refit(neighbours, None)?.loss else { return Ok(false) };
        let fitted = 1
            + self.design.held.len()
            + neighbours.iter().map(|&other| self.places(other).len()).sum::<usize>();
        let (new, mean) = (
            dispersion(counts, &loss.fitted[0], &self.design.shares, fitted),
            dot(counts, &self.design.shares),
        );
        let changed = (1.0 + mean / old) > 1.2 * (1.0 + mean / new);
        if let Outcome::Counts(_, theta) = &mut self.outcome {
            *theta = new;
        }
        Ok(changed)
    }

    /// The group lasso before any variable enters, and the smallest penalty that keeps it so.
    pub fn lasso(&self) -> Result<(Descent<AnyLoss<'_>>, Blocks)> {
        let (mut start, others) = (self.refit(&[], None)?, self.candidates());
        let places: Vec<usize> = others.iter().flat_map(|&other| self.places(other)).collect();
        let (mut slopes, mut sizes) =
            (start.point.coefficients.clone(), vec![(0.0, 1); start.point.coefficients.len()]);
        start.loss.gradient(&places, |at, slope| slopes[at] = slope);
        for &other in &others {
            sizes[self.places(other).start] =
                ((self.design.blocks[other].len() as f64).sqrt(), self.places(other).len());
        }
        let lambda = others.iter().map(|&other| self.size(&slopes, other)).fold(0.0, f64::max);
        start.ridge.clear();
        Ok((Descent::single(start, places), Blocks { lambda, sizes }))
    }

    /// Solves the lasso, and gives its point and its variables, the weakest first.
    pub fn solve(
        &self,
        lasso: &mut Descent<AnyLoss>,
        penalty: &Blocks,
        exact: bool,
    ) -> Result<(Point, Vec<usize>)> {
        lasso.solve::<dyn Penalty>(
            penalty,
            if exact { 1e-3 * EXACT } else { ALONG_PATH } / self.design.size,
            self.progress,
        )?;
        let point = lasso.solutions().map(|(_, point)| point.clone()).next().unwrap_or_default();
        let (size, mut chosen) =
            (|other: usize| self.size(&point.coefficients, other), self.candidates());
        chosen.retain(|&other| size(other) > 0.0);
        chosen.sort_by(|&a, &b| size(a).total_cmp(&size(b)));
        Ok((point, chosen))
    }

    fn judge(&self, chosen: &[usize], start: &Point, price: Price) -> Result<Judged> {
        let mut refit = self.unpenalised(chosen, Some(start), ROUGH)?;
        let cost =
            |other: usize| price.variable + price.coefficient * self.places(other).len() as f64;
        let score =
            self.deviance(refit.loss()) + chosen.iter().map(|&other| cost(other)).sum::<f64>();
        let variance = if let Outcome::Values = self.outcome { 2.0 * refit.loss() } else { 1.0 }
            / self.design.size;
        let inverses = refit.inverse_curvatures();
        let point = refit.solutions().map(|(_, point)| point.clone()).next().unwrap_or_default();
        let is_firm = |&other: &usize| {
            let wald = |at: usize, inverse: f64| {
                point.coefficients[at] * point.coefficients[at] / (inverse * variance)
            };
            // That of one coefficient is at most that of its block.
            inverses.iter().any(|&(at, inverse)| {
                self.places(other).contains(&at)
                    && inverse.is_some_and(|inverse| wald(at, inverse) > FIRM * cost(other))
            })
        };
        Ok(Judged { score, firm: chosen.iter().copied().filter(is_firm).collect(), point })
    }

    /// The variables whose refit has the lowest criterion: among the sets on the lasso's path, and
    /// what is left of the best and the next once each variable that does not pay has been dropped.
    fn search(&self, price: Price) -> Result<Vec<usize>> {
        let ((mut lasso, mut penalty), all) = (self.lasso()?, self.candidates().len());
        let null = lasso.regressions[0].point.clone();
        let mut sets = vec![(self.judge(&[], &null, price)?, Vec::new())];
        // A slope this far inside its noise is worth nothing.
        let (floor, mut best) = (0.1 / self.design.size.sqrt(), 0);
        let patience = 3.0 * (price.variable + price.coefficient * self.depth() as f64);
        while penalty.lambda > floor && sets[sets.len() - 1].1.len() < all {
            penalty.lambda *= STEP;
            let (point, chosen) = self.solve(&mut lasso, &penalty, false)?;
            let last = &sets[sets.len() - 1].1;
            if chosen.len() == last.len() && chosen.iter().all(|other| last.contains(other)) {
                continue;
            }
            let coefficients: usize =
                chosen.iter().map(|&other| self.design.blocks[other].len()).sum();
            if 2 * (coefficients + self.design.held.len()) > self.design.rows.len() {
                break;
            }
            let judged = self.judge(&chosen, &point, price)?;
            let excess = judged.score - sets[best].0.score;
            best = if excess < 0.0 { sets.len() } else { best };
            sets.push((judged, chosen));
            if excess > patience {
                break;
            }
        }
        let mut found = (sets[best].0.score, sets[best].1.clone());
        for (mut judged, mut chosen) in sets.into_iter().skip(best).take(2).rev() {
            for other in chosen.clone() {
                if judged.firm.contains(&other) {
                    continue;
                }
                let rest = Vec::from_iter(chosen.iter().copied().filter(|&own| own != other));
                let without = self.judge(&rest, &judged.point, price)?;
                if without.score < judged.score {
                    (judged, chosen) = (without, rest);
                }
            }
            if judged.score < found.0 {
                found = (judged.score, chosen);
                break;
            }
        }
        found.1.sort_unstable();
        Ok(found.1)
    }

    /// The neighbours that the criterion chooses.
    pub fn select(&mut self, price: Price) -> Result<Vec<usize>> {
        let chosen = self.search(price)?;
        if self.settle(&chosen)? { self.search(price) } else { Ok(chosen) }
    }

    /// For each linear predictor, a residual of each case whose mean is zero given the predictors.
    pub fn residuals(&self, fit: &Regression<AnyLoss>) -> Vec<Vec<f64>> {
        let design = self.design;
        match &fit.loss {
            AnyLoss::Cumulative(loss) => {
                vec![(0..design.rows.len()).map(|case| loss.residual(case)).collect()]
            }
            AnyLoss::Linked(loss) => loss
                .slopes
                .iter()
                .map(|own| {
                    own.iter().zip(&design.shares).map(|(slope, share)| -slope / share).collect()
                })
                .collect(),
            AnyLoss::Squares(_) => {
                let mut rest = design.columns.column(design.blocks[self.node].start).to_vec();
                fit.working.iter().for_each(|&at| {
                    add_scaled(&mut rest, -fit.point.coefficients[at], design.columns.column(at))
                });
                design.frame().remove(&design.held, &mut rest);
                vec![rest]
            }
        }
    }

    /// Each case's share in half the deviance, up to a constant.
    pub fn losses(&self, fit: &Regression<AnyLoss>) -> Vec<f64> {
        match &fit.loss {
            AnyLoss::Cumulative(loss) => {
                (0..self.design.rows.len()).map(|case| loss.case_loss(&fit.point, case)).collect()
            }
            AnyLoss::Linked(loss) => loss.losses(),
            AnyLoss::Squares(_) => self
                .residuals(fit)
                .concat()
                .iter()
                .map(|rest| rest * rest / (4.0 * fit.value).max(1e-12))
                .collect(),
        }
    }

    /// The share of what the regression without neighbours leaves open that this one settles: of the
    /// variance, of the wrong guesses at a class, or else of the deviance.
    pub fn predictability(&self, fit: &Regression<AnyLoss>) -> Result<f64> {
        let shares = &self.design.shares;
        let left = |fit: &Regression<AnyLoss>| -> f64 {
            let missed = |is_wrong: &dyn Fn(usize) -> bool| {
                (0..shares.len()).filter(|&case| is_wrong(case)).map(|case| shares[case]).sum()
            };
            match (&fit.loss, &self.outcome) {
                (AnyLoss::Cumulative(loss), _) if self.design.roles[self.node] == Role::YesNo => {
                    missed(&|case| loss.residual(case).abs() > 0.5)
                }
                (AnyLoss::Linked(loss), Outcome::Classes(Response { classes, .. })) => {
                    missed(&|case| {
                        loss.fitted.iter().any(|other| {
                            other[case] > loss.fitted[usize::from(classes[case])][case]
                        })
                    })
                }
                (_, Outcome::Counts(counts, theta)) => {
                    let least = |&count: &f64| {
                        (count + theta) * libm::log1p(count / theta)
                            - count * libm::log(count.max(1.0))
                    };
                    fit.value - dot(&counts.iter().map(least).collect::<Vec<_>>(), shares)
                }
                _ => fit.value,
            }
        };
        Ok((1.0 - left(fit) / left(&self.refit(&[], None)?).max(1e-12)).clamp(0.0, 1.0))
    }
}

/// The θ at which Pearson's statistic equals its degrees of freedom.
fn dispersion(counts: &[f64], means: &[f64], shares: &[f64], fitted: usize) -> f64 {
    let (target, mut excess) =
        ((1.0 - fitted as f64 / counts.len() as f64).max(0.5), 1.0 / LARGEST_THETA);
    // The statistic's inverse is concave in 1/θ, so Newton's steps on it rise to the root.
    for _ in 0..30 {
        let (mut value, mut slope) = (0.0, 0.0);
        for ((count, mean), share) in counts.iter().zip(means).zip(shares) {
            let term =
                share * (count - mean) * (count - mean) / (mean.max(1e-6) * (1.0 + excess * mean));
            (value, slope) = (value + term, slope + term * mean / (1.0 + excess * mean));
        }
        if value < target * (1.0 + 1e-10) {
            break;
        }
        excess = (excess + value * (value - target) / (target * slope)).min(100.0);
    }
    1.0 / excess
}
