//! The search over orderings of the nodes (the paper's Algorithms 1 and 4), with insertion moves.

use super::ScoreCache;
use super::families::Families;
use super::regression::Regression;
use crate::models::in_parallel;
use crate::network::Pair;
use crate::numeric::random::Random;
use crate::progress::{Stage, check};
use crate::{Progress, Result};

/// A smaller fall in the loss is rounding, as between two orderings that least squares ties.
const SMALLEST_GAIN: f64 = 1e-9;

/// How to search.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub families: &'a Families<'a>,
    /// What an arc adds to the loss.
    pub price: f64,
    pub restarts: usize,
    pub insertions: bool,
    pub seed: u64,
    pub progress: &'a dyn Progress,
}

impl Search<'_> {
    /// The best ordering of all the restarts; of equals, the first.
    pub fn run(&self) -> Result<Vec<usize>> {
        let stage = Stage::begin(self.progress, "Searching for the arrows", self.restarts);
        let restart = |index: usize| {
            let mut climb = Climb::new(self, &mut Random::new(self.seed, "ordering", index));
            climb.swap()?;
            if self.insertions {
                climb.insert()?;
            }
            stage.step().map(|()| (climb.losses.iter().sum::<f64>(), climb.order))
        };
        let mut best = (f64::INFINITY, Vec::new());
        let all = match self.families.is_warm() {
            true => (0..self.restarts).map(restart).collect(),
            false => in_parallel(self.restarts, &restart),
        };
        for one in all? {
            if one.0 < best.0 - SMALLEST_GAIN {
                best = one;
            }
        }
        Ok(best.1)
    }
}

/// `nodes` rearranged as little as it takes for every arc to point forwards. If the arcs have a
/// cycle, the error is a node on it.
pub fn sorted_by_arcs(nodes: &[usize], arcs: &[Pair]) -> std::result::Result<Vec<usize>, usize> {
    let mut parents = vec![Vec::new(); nodes.len()];
    arcs.iter().for_each(|&(from, to)| parents[to].push(from));
    let (mut order, mut placed) = (Vec::new(), vec![false; nodes.len()]);
    let mut waiting = placed.clone();
    for &first in nodes {
        let mut path = vec![first];
        while let Some(&node) = path.last().filter(|_| !placed[first]) {
            waiting[node] = true;
            match parents[node].iter().find(|&&parent| !placed[parent]) {
                Some(&parent) if waiting[parent] => return Err(parent),
                Some(&parent) => path.push(parent),
                None => {
                    placed[node] = true;
                    order.extend(path.pop());
                }
            }
        }
    }
    Ok(order)
}

/// Each node's position in an ordering.
pub fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
    places
}

/// One restart.
struct Climb<'a> {
    search: &'a Search<'a>,
    work: Regression<'a>,
    order: Vec<usize>,
    places: Vec<usize>,
    /// By node.
    losses: Vec<f64>,
}

impl<'a> Climb<'a> {
    fn new(search: &'a Search<'a>, random: &mut Random) -> Self {
        let (families, count) = (search.families, search.families.columns.len());
        let mut nodes: Vec<usize> = (0..count).collect();
        let order = sorted_by_arcs(random.choose(&mut nodes, count), &families.rules.required)
            .expect("the required arcs were checked for cycles");
        let (places, losses) = (places(&order), vec![0.0; count]);
        Self { search, work: families.workspace(), order, places, losses }
    }

    /// The loss of `child`, if its parents may be the first `count` nodes, with `toggled` added to
    /// those or taken from them.
    fn loss(&mut self, child: usize, count: usize, toggled: Option<usize>) -> f64 {
        let (Search { families, price, .. }, places) = (*self.search, &self.places);
        let earlier = |node: usize| (places[node] < count) != (Some(node) == toggled);
        families.choose(&mut self.work, child, &earlier, price).loss(price)
    }

    fn is_required(&self, from: usize, to: usize) -> bool {
        self.search.families.rules.required.binary_search(&(from, to)).is_ok()
    }

    /// The losses that the nodes at `place` and after it would have if they changed places.
    fn swapped(&mut self, place: usize) -> [f64; 2] {
        let (first, second) = (self.order[place], self.order[place + 1]);
        if self.is_required(first, second) {
            return [f64::INFINITY; 2];
        }
        if self.search.families.rules.cache == ScoreCache::Off {
            for other in (0..place).chain(place + 2..self.order.len()) {
                let node = self.order[other];
                self.losses[node] = self.loss(node, other, None);
            }
        }
        [self.loss(first, place, Some(second)), self.loss(second, place, None)]
    }

    /// Makes the best swap of two neighbours, until none helps.
    fn swap(&mut self) -> Result<()> {
        let mut offers = Vec::new();
        for place in 0..self.order.len() {
            check(self.search.progress)?;
            let node = self.order[place];
            self.losses[node] = self.loss(node, place, None);
            if place > 0 {
                offers.push(self.swapped(place - 1));
            }
        }
        loop {
            check(self.search.progress)?;
            let (mut best, mut most) = (None, 0.0);
            for (place, (pair, offer)) in self.order.windows(2).zip(&offers).enumerate() {
                let gain = (self.losses[pair[0]] - offer[0]) + (self.losses[pair[1]] - offer[1]);
                if gain > most + SMALLEST_GAIN {
                    (best, most) = (Some(place), gain);
                }
            }
            let Some(place) = best else { return Ok(()) };
            let (first, second) = (self.order[place], self.order[place + 1]);
            let undone = [self.losses[second], self.losses[first]];
            [self.losses[first], self.losses[second]] =
                std::mem::replace(&mut offers[place], undone);
            self.order.swap(place, place + 1);
            self.places.swap(first, second);
            for near in [place.wrapping_sub(1), place + 1] {
                if near < offers.len() {
                    offers[near] = self.swapped(near);
                }
            }
        }
    }

    /// Moves each node in turn to its best position, until none moves.
    fn insert(&mut self) -> Result<()> {
        let (count, mut unmoved) = (self.order.len(), 0);
        for node in self.order.clone().into_iter().cycle() {
            check(self.search.progress)?;
            unmoved = if self.reposition(node) { 1 } else { unmoved + 1 };
            if unmoved == count {
                break;
            }
        }
        Ok(())
    }

    fn reposition(&mut self, node: usize) -> bool {
        let (start, mut passed) = (self.places[node], self.losses.clone());
        let (mut best, mut most) = (None, 0.0);
        for forwards in [false, true] {
            let (mut place, mut others_gain) = (start, 0.0);
            loop {
                place = if forwards { place + 1 } else { place.wrapping_sub(1) };
                let Some(&other) = self.order.get(place) else { break };
                if self.is_required(node, other) || self.is_required(other, node) {
                    break;
                }
                passed[other] = self.loss(other, place, Some(node));
                others_gain += self.losses[other] - passed[other];
                let own = self.loss(node, place + usize::from(forwards), forwards.then_some(node));
                let gain = others_gain + (self.losses[node] - own);
                if gain > most + SMALLEST_GAIN {
                    (best, most) = (Some((place, own)), gain);
                }
            }
        }
        let Some((end, own)) = best else { return false };
        passed[node] = own;
        for &moved in &self.order[start.min(end)..=start.max(end)] {
            self.losses[moved] = passed[moved];
        }
        self.order.remove(start);
        self.order.insert(end, node);
        self.places = places(&self.order);
        true
    }
}
