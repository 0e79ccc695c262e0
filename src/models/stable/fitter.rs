//! From weighted rows to a network.

use std::sync::OnceLock;

use super::families::Families;
use super::model::Stable;
use super::search::places;
use super::state::State;
use super::{firmness, law};
use crate::Result;
use crate::models::{Cost, Draw, Estimator, Fit, Goal, Model, Resampler, log_grid};
use crate::network::Network;
use crate::numeric::random::Random;
use crate::prepare::canonical::Canonical;
use crate::prepare::margins::Margins;
use crate::progress::check;

impl Model for Stable {
    fn resampler(&self) -> Resampler<'_> {
        self.plain_resampler()
    }

    fn margins(&self) -> Margins {
        Margins::Centres
    }

    /// The ordering is searched for once, at the usual price.
    fn trace(
        &self,
        draw: Draw,
        levels: &[f64],
        visit: &mut dyn FnMut(&Network) -> bool,
    ) -> Result<()> {
        let groups = [draw.weights];
        let data = self.differences(&groups, draw.seed)?;
        let (power, usual) =
            (self.settings.power(self.alpha(&groups)), self.settings.price(data.rows));
        let lowest = levels.iter().copied().fold(usual, f64::min);
        let families = Families::new(&data.columns, &self.settings.rules, power, lowest);
        let (places, mut work) =
            (places(&self.order(&families, usual, draw)?), families.workspace());
        for &price in levels {
            check(draw.progress)?;
            // Only the arcs are read, so the weights need no polish.
            let arcs = |child: usize| {
                let earlier = |parent: usize| places[parent] < places[child];
                let family = families.choose(&mut work, child, &earlier, price);
                family.parents.iter().map(|&parent| (parent, 1.0)).collect()
            };
            if !visit(&self.network(&(0..places.len()).map(arcs).collect(), &data.scales, &[])) {
                break;
            }
        }
        Ok(())
    }

    fn cost(&self) -> Cost {
        *self.cost.get_or_init(|| self.measure())
    }
}

impl Estimator for Stable {
    type State = State;

    fn fit(&self, draw: Draw, goal: Goal<State>) -> Result<(Fit, State)> {
        let (groups, base) = ([draw.weights], goal.earlier());
        let data = self.differences(&groups, draw.seed)?;
        let alpha = base.map_or_else(|| self.alpha(&groups), |base| base.alpha);
        let (mut state, fall) = self.learn(&data, alpha, &goal, draw.seed, draw.progress)?;
        let mut fit = Fit {
            sample_size: self.settings.sample_size(data.rows),
            lambda: Some(state.price),
            ..Fit::default()
        };
        let places = places(&self.canonical.columns);
        fit.constant = (0..places.len()).filter(|&node| data.scales[places[node]] == 0.0).collect();
        if !matches!(goal, Goal::Resample) {
            fit.objective = self.objective(&state, draw.weights).0;
        }
        let undecided = match goal {
            Goal::Estimate => self.describe(draw, &mut state, fall, &mut fit),
            _ => Vec::new(),
        };
        if goal.is_shown() {
            let (nodes, price) = (&self.canonical.columns, self.settings.usual_price(data.rows));
            let mut margins = firmness::margins(&data, &state, price, draw.progress)?;
            margins
                .iter_mut()
                .for_each(|((from, to), _)| (*from, *to) = (nodes[*from], nodes[*to]));
            margins.sort_by_key(|&(pair, _)| pair);
            state.details.iter_mut().for_each(|details| details.margins.clone_from(&margins));
        }
        fit.network = self.network(&state.parents, &data.scales, &undecided);
        Ok((fit, state))
    }

    fn row_terms(&self, draw: Draw, state: &State) -> Vec<f64> {
        self.objective(state, draw.weights).1
    }

    fn penalty_levels(&self, _: &Fit, state: &State) -> Vec<f64> {
        // The price in a half-sample is about twice that in the whole one.
        let lowest = state.price.max(1e-6);
        let top = (1.2 * state.largest_gain).max(20.0 * lowest);
        log_grid(top, lowest / top, 40)
    }

    fn clean_copy(&self, draw: Draw, _: &Fit, state: &State, random: &mut Random) -> Option<Self> {
        let State { alpha, order, parents, details, .. } = state;
        let (noise, mut columns) = (&details.as_ref()?.noise, vec![Vec::new(); order.len()]);
        for &child in order {
            let own = noise[self.canonical.columns[child]];
            // The objective is taken about the median, so the location does not matter.
            let mut one = || own.scale * law::draw(*alpha, own.skew.unwrap_or(0.0), random);
            let mut values: Vec<f64> = (0..draw.rows()).map(|_| one()).collect();
            for &(parent, coefficient) in &parents[child] {
                crate::numeric::kernels::add_scaled(&mut values, coefficient, &columns[parent]);
            }
            columns[child] = values;
        }
        // The copy keeps this model's numbering, in which the fit and the rules are written.
        let mut canonical = Canonical::new(&[&columns[0]]);
        canonical.columns.clone_from(&self.canonical.columns);
        let (spreads, settings) = (self.spreads.clone(), self.settings.clone());
        let (largest_group, cost) = (vec![1.0; draw.rows()], OnceLock::new());
        Some(Self { canonical, columns, spreads, settings, largest_group, cost })
    }
}
