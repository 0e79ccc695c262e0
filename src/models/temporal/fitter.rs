//! From weighted rows to a network for each layer.

use super::algebra::{NO_VARIANCE, arrows, edges, factor, residual, scaled};
use super::model::{State, Temporal};
use super::moments::{Sums, priors};
use super::multilevel::{self, Layers};
use super::series::Series;
use super::{cross_lagged, graphical, inference, notes, people};
use crate::models::{
    Cost, Draw, EdgeStatistics, Estimator, Fit, Goal, Method, Model, Resampler, Testing,
};
use crate::numeric::Matrix;
use crate::numeric::kernels::{add_scaled, dot};
use crate::prepare::margins::Margins;
use crate::prepare::study::Doubt;
use crate::writing::Layer;
use crate::{Error, Result};

const LAYERS: &[Layer] = &[Layer::Temporal, Layer::Contemporaneous, Layer::Between];

impl Temporal {
    /// The slopes, with the covariances of the pairs that they were fitted to.
    fn multilevel(
        &self,
        series: &Series,
        fit: &mut Fit,
        state: Option<&mut State>,
    ) -> Result<(Matrix, Matrix)> {
        let (nodes, mut within) = (series.nodes, Matrix::zeros(2 * series.nodes));
        series
            .people
            .iter()
            .for_each(|one| series.scatter(&one.pairs, &series.centre(&one.pairs), &mut within));
        let usual = (series.size() > (series.people.len() + 2 * nodes) as f64)
            .then(|| multilevel::fit(series, &within, self.has_between));
        let Some(mut layers) = usual.flatten() else {
            let message = "The multilevel fit has no solution: there are too few pairs of rows for so many variables, or \
                           some variables repeat others. Use fewer variables, or the graphical VAR.";
            let remedy =
                crate::Remedy::new("Use the graphical VAR", [("method", "graphical-var".into())]);
            return Err(Error::numerical("singular-lags", message).offering([remedy]));
        };
        if self.settings.options.unbiased == Some(true) {
            let (mut sums, priors) = (Sums::new(nodes), priors(series));
            series.people.iter().for_each(|person| sums.add_person(series, person, &priors));
            if let Some(slopes) = sums.slopes() {
                let between = layers.between.map(|usual| sums.between(&slopes).unwrap_or(usual));
                layers = Layers {
                    contemporaneous: sums.contemporaneous(&slopes).or(layers.contemporaneous),
                    between,
                    slopes,
                };
            }
        }
        fit.network = arrows(&layers.slopes);
        fit.further = [layers.contemporaneous, layers.between]
            .iter()
            .take(self.layers().len() - 1)
            .map(|own| edges(nodes, own.as_ref()))
            .collect();
        state.into_iter().for_each(|state| {
            state.differences = people::differences(series, &within, &layers.slopes)
        });
        Ok((layers.slopes, scaled(&within, 1.0 / series.size())))
    }

    /// Each pair's normal log density, in its later row. Other rows get the mean, and so no influence.
    fn pair_terms(
        &self,
        series: &Series,
        slopes: &Matrix,
        precision: &Matrix,
        rows: usize,
    ) -> Vec<f64> {
        let (nodes, mut terms) = (series.nodes, vec![-0.5 * series.nodes as f64; rows]);
        for person in &series.people {
            let centre = if self.settings.method == Method::CrossLagged {
                vec![0.0; 2 * nodes]
            } else {
                series.centre(&person.pairs)
            };
            for &at in &person.pairs {
                let mut apart = series.pair(at).to_vec();
                add_scaled(&mut apart, -1.0, &centre);
                let (earlier, rest) = apart.split_at_mut(nodes);
                earlier
                    .iter()
                    .enumerate()
                    .for_each(|(from, value)| add_scaled(rest, -value, slopes.row(from)));
                terms[series.rows[at]] = -0.5
                    * (0..nodes)
                        .map(|node| rest[node] * dot(precision.row(node), rest))
                        .sum::<f64>();
            }
        }
        terms
    }
}

impl Model for Temporal {
    fn resampler(&self) -> Resampler<'_> {
        self.plain_resampler()
    }

    fn layers(&self) -> &'static [Layer] {
        &LAYERS[..match self.settings.method {
            Method::CrossLagged => 1,
            Method::Multilevel if self.has_between => 3,
            _ => 2,
        }]
    }

    fn own_doubts(&self) -> Vec<Doubt> {
        notes::doubts(self)
    }

    fn margins(&self) -> Margins {
        Margins::Moments
    }

    #[cfg(target_arch = "wasm32")]
    fn has_test(&self) -> bool {
        true
    }

    fn edge_statistics(&self, draw: Draw, testing: Testing) -> Result<Option<EdgeStatistics>> {
        inference::test(self, draw, testing.confidence).map(Some)
    }

    fn cost(&self) -> Cost {
        let (rows, p, options) = (
            self.sample.rows.len() as f64,
            self.sample.variables.len() as f64,
            &self.settings.options,
        );
        let (pass, people) = (rows * p * (3e-8 + 3e-9 * p), self.pairs.len() as f64);
        let (once, searches) = match self.settings.method {
            Method::Multilevel => (pass + 2e-8 * people * p * p * p, 0.0),
            Method::GraphicalVar => {
                (2e-5 * p * p, 0.05 * (options.lambda_count * options.lambda_count) as f64)
            }
            _ => (1e-8 * p * p * p, 100.0 * (1 + options.folds.unwrap_or(0)) as f64),
        };
        let fit_seconds =
            pass + once * if self.settings.lambda.is_some() { 1.0 } else { 1.0 + searches };
        Cost {
            fit_seconds,
            refit_seconds: pass + once,
            bytes: 8.0 * (rows * (2.0 * p + 6.0) + people * 6.0 * p + 1000.0 * p * p),
        }
    }

    fn test_seconds(&self) -> f64 {
        let (rows, p) = (self.sample.rows.len() as f64, self.sample.variables.len() as f64);
        rows * p * (3e-8 + 4e-9 * p) + 2e-8 * p * p * p * 100.0
    }
}

impl Estimator for Temporal {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let (series, settings, kept) = (
            self.series(draw.weights),
            &self.settings,
            goal.earlier().map(|state| &state.lambdas[..]),
        );
        let (nodes, mut fit, mut state) = (series.nodes, Fit::default(), State::default());
        fit.sample_size = series.size();
        if fit.sample_size < 3.0 {
            return Err(Error::input("too-few-pairs", "Fewer than three pairs of rows were left."));
        }
        let (slopes, covariances) = match settings.method {
            Method::Multilevel => {
                self.multilevel(&series, &mut fit, goal.is_shown().then_some(&mut state))?
            }
            Method::CrossLagged => {
                let all = series.covariances(series.people.iter(), false);
                let (slopes, lambdas) =
                    cross_lagged::fit(&series, &all, settings, kept, draw.progress)?;
                (fit.network, fit.lambda, state.lambdas) =
                    (arrows(&slopes), settings.lambda, lambdas);
                (slopes, all.0)
            }
            _ => {
                let (covariances, _, count) = series.covariances(series.people.iter(), true);
                let point = graphical::fit(
                    &covariances,
                    count,
                    settings,
                    kept.map(|kept| [kept[0], kept[1]]),
                    draw.progress,
                )?;
                (fit.network, fit.further) =
                    (arrows(&graphical::weights(&point)), vec![point.solution.network()]);
                (fit.lambda, state.lambdas) = (Some(point.lambdas[0]), point.lambdas.to_vec());
                (point.slopes, covariances)
            }
        };
        let (mut rest, variance) = (residual(&covariances, &slopes), |node: usize| {
            covariances[(nodes + node, nodes + node)]
        });
        fit.constant = (0..nodes).filter(|&node| variance(node) <= NO_VARIANCE).collect();
        fit.predictability = (0..nodes)
            .map(|node| {
                (1.0 - (rest[(node, node)] + NO_VARIANCE) / (variance(node) + NO_VARIANCE))
                    .clamp(0.0, 1.0)
            })
            .collect();
        // With more variables than pairs, the residuals have no density of their own.
        (0..nodes).for_each(|node| rest[(node, node)] *= 1.001);
        if let Some(factor) = factor(&rest).filter(|_| !matches!(goal, Goal::Resample)) {
            fit.objective = -0.5 * factor.log_det() - series.log_scale;
            state.row_terms =
                self.pair_terms(&series, &slopes, &factor.inverse(), draw.weights.len());
        }
        (state.pairs, state.people) = (
            fit.sample_size as usize,
            series.people.iter().map(|one| (one.place, one.pairs.len())).collect(),
        );
        Ok((fit, state))
    }

    fn row_terms(&self, draw: Draw, state: &State) -> Vec<f64> {
        if state.row_terms.is_empty() {
            vec![0.0; draw.weights.len()]
        } else {
            state.row_terms.clone()
        }
    }
}
