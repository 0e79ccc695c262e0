//! The multinomial and negative binomial losses.
//!
//! A multinomial of K classes has K − 1 linear predictors, in orthonormal contrasts of the classes'
//! log odds. The norm of its coefficients is then the same for any order of the classes.

use wide::f64x2;

use super::columns::Predictors;
use super::{COVARIATE_RIDGE, Loss, Point};
use crate::numeric::elementary::{exp, log};
use crate::numeric::kernels::{add_scaled, dot, sum};

/// Beyond this a linear predictor's exponential is of no use, and could overflow.
const LARGEST: f64 = 300.0;

#[derive(Clone, Copy)]
pub enum Link<'a> {
    /// Each case's class from 0, and their number. None is empty.
    Multinomial(&'a [u8], usize),
    /// The counts, and θ in their variance μ + μ²/θ.
    NegativeBinomial(&'a [f64], f64),
}

impl Link<'_> {
    /// The number of linear predictors.
    pub fn width(self) -> usize {
        match self {
            Self::Multinomial(_, classes) => classes - 1,
            Self::NegativeBinomial(..) => 1,
        }
    }

    /// A class's entry in a Helmert contrast.
    pub fn contrast(class: usize, contrast: usize) -> f64 {
        let before = (contrast + 1) as f64;
        let entry =
            if class <= contrast { -1.0 } else { before * f64::from(class == contrast + 1) };
        entry / (before * (before + 1.0)).sqrt()
    }
}

/// The mean over the cases. Each column, and first each of the intercept and the covariates, has a
/// coefficient in every linear predictor, and those stand together.
#[derive(Clone)]
pub struct Linked<'a> {
    predictors: Predictors<'a>,
    link: Link<'a>,
    /// How much each case counts, with a sum of 1.
    shares: &'a [f64],
    linear: Vec<Vec<f64>>,
    /// Each class's chance in each case, or each case's mean.
    pub fitted: Vec<Vec<f64>>,
    /// Each case's loss is its `plain` part, plus a multiple of the logarithm of its total.
    plain: Vec<f64>,
    totals: Vec<f64>,
    is_evenly_shared: bool,
    /// The derivative of the loss by each linear predictor in each case.
    pub slopes: Vec<Vec<f64>>,
    /// The measured curvature between two linear predictors, in the lower triangle by rows.
    weights: Vec<Vec<f64>>,
    intercept_gradient: Vec<f64>,
}

/// Applies a function of two lanes to every value.
#[inline(always)]
fn apply(values: &mut [f64], function: impl Fn(f64x2) -> f64x2) {
    let (pairs, rest) = values.as_chunks_mut::<2>();
    pairs.iter_mut().for_each(|pair| *pair = function(f64x2::from(*pair)).to_array());
    rest.iter_mut().for_each(|last| *last = function(f64x2::splat(*last)).to_array()[0]);
}

impl<'a> Linked<'a> {
    pub fn new(predictors: Predictors<'a>, link: Link<'a>, shares: &'a [f64]) -> Self {
        let lists = |count: usize| vec![vec![0.0; shares.len()]; count];
        let (linear, slopes) = (lists(link.width()), lists(link.width()));
        let fitted = lists(if let Link::Multinomial(_, classes) = link { classes } else { 1 });
        let [plain, totals] = [(); 2].map(|()| vec![0.0; shares.len()]);
        let (weights, intercept_gradient) = Default::default();
        Self {
            predictors,
            link,
            shares,
            linear,
            fitted,
            plain,
            totals,
            is_evenly_shared: shares.iter().all(|share| *share == shares[0]),
            slopes,
            weights,
            intercept_gradient,
        }
    }

    fn multinomial(&mut self, classes: &[u8]) {
        let Self { linear, fitted, plain, totals, slopes, shares, .. } = self;
        // The odds are against the first class, which needs no exponential.
        for (class, odds) in fitted.iter_mut().enumerate() {
            odds.fill(0.0);
            for (contrast, values) in linear.iter().enumerate().take(class) {
                add_scaled(
                    odds,
                    Link::contrast(class, contrast) - Link::contrast(0, contrast),
                    values,
                );
            }
        }
        for (case, (loss, &class)) in plain.iter_mut().zip(classes).enumerate() {
            *loss = -fitted[usize::from(class)][case];
        }
        let (first, others) = fitted.split_at_mut(1);
        totals.fill(1.0);
        for odds in others.iter_mut() {
            apply(odds, exp);
            add_scaled(totals, 1.0, odds);
        }
        first[0].iter_mut().zip(&*totals).for_each(|(chance, total)| *chance = 1.0 / total);
        for odds in others {
            odds.iter_mut().zip(&first[0]).for_each(|(odds, chance)| *odds *= chance);
        }
        for (contrast, slopes) in slopes.iter_mut().enumerate() {
            let entries: Vec<f64> =
                (0..fitted.len()).map(|class| Link::contrast(class, contrast)).collect();
            slopes
                .iter_mut()
                .zip(classes)
                .for_each(|(slope, &class)| *slope = -entries[usize::from(class)]);
            fitted
                .iter()
                .zip(&entries)
                .take(contrast + 2)
                .for_each(|(chances, &entry)| add_scaled(slopes, entry, chances));
            slopes.iter_mut().zip(*shares).for_each(|(slope, share)| *slope *= share);
        }
    }

    fn negative_binomial(&mut self, counts: &[f64], theta: f64) {
        let (linear, means) = (&self.linear[0], &mut self.fitted[0]);
        means.copy_from_slice(linear);
        apply(means, exp);
        let (rows, inverse) = (means.len(), 1.0 / theta);
        let (plain, totals, slopes) =
            (&mut self.plain[..rows], &mut self.totals[..rows], &mut self.slopes[0][..rows]);
        let (counts, linear, shares) = (&counts[..rows], &linear[..rows], &self.shares[..rows]);
        for case in 0..rows {
            totals[case] = 1.0 + means[case] * inverse;
            plain[case] = -counts[case] * linear[case];
            slopes[case] = shares[case] * (means[case] - counts[case]) / totals[case];
        }
    }

    /// Each case's own loss, up to a constant.
    pub fn losses(&self) -> Vec<f64> {
        let mut losses = self.totals.clone();
        apply(&mut losses, log);
        if let Link::NegativeBinomial(counts, theta) = self.link {
            losses.iter_mut().zip(counts).for_each(|(loss, count)| *loss *= count + theta);
        }
        add_scaled(&mut losses, 1.0, &self.plain);
        losses
    }

    /// Cases whose logarithms have the same multiple share one, of their product.
    fn mean_loss(&self) -> f64 {
        let (counts, base) = match self.link {
            Link::NegativeBinomial(counts, theta) => (counts, theta),
            Link::Multinomial(..) => (&[][..], 1.0),
        };
        if !self.is_evenly_shared {
            return dot(&self.losses(), self.shares);
        }
        let (mut products, mut loss, mut counts) = ([1.0; 32], sum(&self.plain), counts.iter());
        for &total in &self.totals {
            let count = counts.next().copied().unwrap_or(0.0);
            match products
                .get_mut(count as u32 as usize)
                .filter(|_| f64::from(count as u32) == count)
            {
                Some(product) if *product < 1e100 => *product *= total,
                Some(product) => {
                    loss += (count + base) * libm::log(std::mem::replace(product, total))
                }
                None => loss += (count + base) * libm::log(total),
            }
        }
        let rest = products.iter().zip(0_u32..).filter(|(product, _)| **product != 1.0);
        self.shares[0]
            * rest.fold(loss, |loss, (&product, count)| {
                loss + (f64::from(count) + base) * libm::log(product)
            })
    }

    /// The inner product with the column of the intercept, or of a covariate.
    fn with_fixed(&self, values: &[f64], column: usize) -> f64 {
        column
            .checked_sub(1)
            .map_or_else(|| sum(values), |at| dot(values, &self.predictors.covariates[at]))
    }

    fn ridge(&self, place: usize) -> f64 {
        if place < self.link.width() { 0.0 } else { COVARIATE_RIDGE / self.shares.len() as f64 }
    }

    /// A column in one linear predictor, weighted by its curvature with each.
    fn weighted(&self, column: Option<&[f64]>, own: usize) -> Vec<Vec<f64>> {
        let with = |other: usize| {
            let (high, low) = (own.max(other), own.min(other));
            let weights = &self.weights[high * (high + 1) / 2 + low];
            column.map_or_else(
                || weights.clone(),
                |column| weights.iter().zip(column).map(|(a, b)| a * b).collect(),
            )
        };
        (0..self.link.width()).map(with).collect()
    }
}

impl Loss for Linked<'_> {
    fn null(&self) -> Point {
        let width = self.link.width();
        let mut intercepts = vec![0.0; width * (1 + self.predictors.covariates.len())];
        match self.link {
            Link::NegativeBinomial(counts, _) => {
                intercepts[0] = libm::log(dot(counts, self.shares))
            }
            Link::Multinomial(classes, count) => {
                let mut totals = vec![0.0; count];
                classes
                    .iter()
                    .zip(self.shares)
                    .for_each(|(&class, share)| totals[usize::from(class)] += share);
                for (contrast, intercept) in intercepts[..width].iter_mut().enumerate() {
                    *intercept = (0..count)
                        .map(|class| Link::contrast(class, contrast) * libm::log(totals[class]))
                        .sum();
                }
            }
        }
        Point { intercepts, coefficients: vec![0.0; width * self.predictors.count()] }
    }

    fn evaluate(&mut self, point: &Point, support: &[usize]) -> f64 {
        let (width, predictors) = (self.link.width(), self.predictors);
        for (place, &slope) in point.intercepts.iter().enumerate() {
            match (place / width).checked_sub(1) {
                None => self.linear[place].fill(slope),
                Some(at) => {
                    add_scaled(&mut self.linear[place % width], slope, &predictors.covariates[at])
                }
            }
        }
        for &at in support.iter().filter(|&&at| point.coefficients[at] != 0.0) {
            add_scaled(
                &mut self.linear[at % width],
                point.coefficients[at],
                predictors.column(at / width),
            );
        }
        let bound = LARGEST / (width as f64).sqrt();
        if !self.linear.iter().flatten().fold(true, |fits, value| fits & (value.abs() < bound)) {
            return f64::INFINITY;
        }
        match self.link {
            Link::Multinomial(classes, _) => self.multinomial(classes),
            Link::NegativeBinomial(counts, theta) => self.negative_binomial(counts, theta),
        }
        let each = || point.intercepts.iter().enumerate();
        let derivative = |(place, value): (usize, &f64)| {
            self.with_fixed(&self.slopes[place % width], place / width) + self.ridge(place) * value
        };
        self.intercept_gradient = each().map(derivative).collect();
        each().fold(self.mean_loss(), |loss, (place, value)| {
            loss + 0.5 * self.ridge(place) * value * value
        })
    }

    fn rounding(&self, value: f64) -> f64 {
        1e-12 * (1.0 + value.abs())
    }

    fn intercept_gradient(&self) -> &[f64] {
        &self.intercept_gradient
    }

    fn gradient(&self, listed: &[usize], mut take: impl FnMut(usize, f64)) {
        let width = self.link.width();
        listed.iter().for_each(|&at| {
            take(at, dot(&self.slopes[at % width], self.predictors.column(at / width)))
        });
    }

    fn measure(&mut self, _: &Point) {
        let Self { link, fitted, shares, .. } = self;
        if let Link::NegativeBinomial(counts, theta) = *link {
            let weight = |((mean, count), share): ((&f64, &f64), &f64)| {
                share * (mean / (mean + theta)) * (theta / (mean + theta)) * (count + theta)
            };
            self.weights = vec![fitted[0].iter().zip(counts).zip(*shares).map(weight).collect()];
            return;
        }
        let expected = |entry: &dyn Fn(usize) -> f64| {
            let mut means = vec![0.0; shares.len()];
            let terms = fitted.iter().enumerate().map(|(class, chances)| (entry(class), chances));
            terms
                .filter(|term| term.0 != 0.0)
                .for_each(|(entry, chances)| add_scaled(&mut means, entry, chances));
            means
        };
        let means: Vec<Vec<f64>> =
            (0..link.width()).map(|own| expected(&|class| Link::contrast(class, own))).collect();
        let covariance = |(a, b): (usize, usize)| {
            let mut products =
                expected(&|class| Link::contrast(class, a) * Link::contrast(class, b));
            for (product, ((a, b), share)) in
                products.iter_mut().zip(means[a].iter().zip(&means[b]).zip(*shares))
            {
                *product = share * (*product - a * b);
            }
            products
        };
        self.weights =
            (0..link.width()).flat_map(|a| (0..=a).map(move |b| (a, b))).map(covariance).collect();
    }

    fn intercept_curvature(&self, place: usize, row: &mut Vec<f64>) {
        let width = self.link.width();
        let column = (place / width).checked_sub(1).map(|at| &self.predictors.covariates[at][..]);
        let weighted = self.weighted(column, place % width);
        row.clear();
        row.extend(
            (0..=place).map(|other| self.with_fixed(&weighted[other % width], other / width)),
        );
        row[place] += self.ridge(place);
    }

    fn curvature(&mut self, predictor: usize, others: &[usize], row: &mut Vec<f64>) {
        let (width, predictors) = (self.link.width(), self.predictors);
        let weighted = self.weighted(Some(predictors.column(predictor / width)), predictor % width);
        row.clear();
        row.extend(
            (0..self.intercept_gradient.len())
                .map(|other| self.with_fixed(&weighted[other % width], other / width)),
        );
        row.extend(
            others
                .iter()
                .chain([&predictor])
                .map(|other| dot(&weighted[other % width], predictors.column(other / width))),
        );
    }
}
