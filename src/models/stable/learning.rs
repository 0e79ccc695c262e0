//! The steps of one fit: the ordering, the parents, the objective and the noise.

use super::differences::Differences;
use super::families::Families;
use super::model::{NEARLY_GAUSSIAN, Stable};
use super::noise::{Noise, copies, scale};
use super::power::weigh;
use super::search::{Search, places};
use super::state::{Details, Parents, State};
use super::{equivalence, notes};
use crate::models::{Draw, Fit, Goal, Method};
use crate::network::{Edge, Network, Pair};
use crate::numeric::summary::median;
use crate::progress::check;
use crate::{Progress, Result};

impl Stable {
    pub(super) fn alpha(&self, groups: &[&[f64]]) -> f64 {
        self.settings.alpha.unwrap_or_else(|| self.log_variance(groups).alpha())
    }

    pub(super) fn order(&self, families: &Families, price: f64, draw: Draw) -> Result<Vec<usize>> {
        let (Draw { seed, progress, .. }, restarts) = (draw, self.settings.restarts);
        let insertions = self.settings.method != Method::Swaps;
        Search { families, price, restarts, insertions, seed, progress }.run()
    }

    /// Searches, unless an earlier fit gives the ordering. Also returns the fall in the loss from that of
    /// the empty graph.
    pub(super) fn learn(
        &self,
        data: &Differences,
        alpha: f64,
        goal: &Goal<State>,
        seed: u64,
        progress: &dyn Progress,
    ) -> Result<(State, f64)> {
        let (power, base) = (self.settings.power(alpha), goal.earlier());
        let price = base.map_or(self.settings.price(data.rows), |base| base.price);
        let families = Families::at_precision(
            &data.columns,
            &self.settings.rules,
            [power, price],
            matches!(goal, Goal::Resample),
        );
        let order = match base {
            Some(base) => base.order.clone(),
            None => self.order(&families, price, Draw { weights: &[], seed, progress })?,
        };
        let (places, mut work) = (places(&order), families.workspace());
        let (mut parents, mut fall, mut largest_gain) = (Vec::new(), 0.0, 0.0_f64);
        for child in 0..order.len() {
            check(progress)?;
            let family = families.choose(&mut work, child, &|p| places[p] < places[child], price);
            let solution = work.polish(child, &family.parents, &family.solution);
            let gain = work.fit(child, &[], 0.0).log_norm - solution.log_norm;
            fall += gain - price * family.parents.len() as f64;
            largest_gain = largest_gain.max(gain);
            let unscaled = |(&parent, slope): (&usize, f64)| {
                (parent, slope * (data.scales[child] / data.scales[parent]))
            };
            parents.push(family.parents.iter().zip(solution.coefficients).map(unscaled).collect());
        }
        Ok((State { alpha, power, price, order, parents, largest_gain, details: None }, fall))
    }

    /// The objective −Σ log ‖residuals about their median‖ₚ, and each row's term in it. It is on
    /// the rows and not their differences, so that a row is never blamed for its partner.
    pub(super) fn objective(&self, state: &State, weights: &[f64]) -> (f64, Vec<f64>) {
        let (mut objective, mut terms) = (0.0, vec![0.0; weights.len()]);
        let mut factors = vec![0.0; weights.len().next_multiple_of(2)];
        let rows = weights.iter().sum::<f64>();
        for (child, parents) in state.parents.iter().enumerate() {
            let mut values = self.residuals(child, parents);
            let centre = median(&mut copies(&values, weights));
            let spread = self.spreads[child];
            for (value, &weight) in values.iter_mut().zip(weights) {
                *value = if weight > 0.0 { (*value - centre) / spread } else { 0.0 };
            }
            values.resize(factors.len(), 0.0);
            weigh(&values, state.power, 1e-12, &mut factors);
            values.iter_mut().zip(&factors).for_each(|(r, factor)| *r = factor * *r * *r);
            let mean = crate::numeric::kernels::dot(weights, &values) / rows;
            // A node that is constant, or that its parents fit exactly, has only rounding left.
            if mean > libm::pow(1e-9, state.power) {
                objective -= libm::log(mean) / state.power;
                let unit = mean * state.power;
                terms.iter_mut().zip(values).for_each(|(term, own)| *term -= own / unit);
            }
        }
        (objective, terms)
    }

    pub(super) fn network(&self, parents: &Parents, scales: &[f64], undecided: &[Pair]) -> Network {
        let (nodes, mut edges) = (&self.canonical.columns, Vec::new());
        for (child, parents) in parents.iter().enumerate() {
            for &(parent, slope) in parents {
                let unit = scales[parent] / scales[child];
                let weight = if self.settings.standardize { slope * unit } else { slope };
                let undecided = undecided.contains(&(parent, child));
                edges.push(Edge { from: nodes[parent], to: nodes[child], weight, undecided });
            }
        }
        Network::new(nodes.len(), true, edges)
    }

    /// Adds what only the estimate needs, and returns the arcs without a direction.
    pub(super) fn describe(
        &self,
        draw: Draw,
        state: &mut State,
        fall: f64,
        fit: &mut Fit,
    ) -> Vec<Pair> {
        let (alpha, count) = (state.alpha, state.parents.len());
        let tails = self.log_variance(&[draw.weights]).check();
        let pairs = self.pairs(&[draw.weights], draw.seed);
        let (mut noise, mut arcs) = (vec![Noise::default(); count], Vec::new());
        fit.predictability = vec![0.0; count];
        for (child, parents) in state.parents.iter().enumerate() {
            let node = self.canonical.columns[child];
            noise[node] = Noise::new(&self.residuals(child, parents), draw.weights, &pairs, alpha);
            if !parents.is_empty() {
                let left = noise[node].scale / scale(&self.columns[child], &pairs, alpha);
                fit.predictability[node] = (1.0 - libm::pow(left, alpha)).max(0.0);
            }
            arcs.extend(parents.iter().map(|&(parent, _)| (parent, child)));
        }
        let may_be_gaussian = self.settings.alpha.is_none() && tails.high >= 2.0;
        let blind = alpha >= NEARLY_GAUSSIAN || may_be_gaussian || state.power == 2.0;
        let undecided =
            if blind { equivalence::undecided(count, &arcs, &self.settings.rules) } else { vec![] };
        fit.notes = notes::of_fit(self, state, undecided.len(), draw.rows());
        state.details =
            Some(Details { tails, noise, score: fall * fit.sample_size, margins: Vec::new() });
        undecided
    }
}
