//! Choosing λ by StARS (Liu, Roeder & Wasserman 2010): the densest graph whose instability, the
//! mean of 2θ(1 − θ) over the pairs' selection frequencies θ, has never passed the threshold.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Gaussian;
use super::criterion::Choice;
use super::ending::LARGEST_WHOLE_PATH;
use super::walker::{ALONG_PATH, Walker, largest_lambda};
use crate::models::{Draw, PathPoint, PenaltyPath, log_grid};
use crate::network::{Network, Pair};
use crate::numeric::Matrix;
use crate::numeric::parallel;
use crate::numeric::random::Random;
use crate::progress::Stage;
use crate::{ErrorKind, Note, Result};

/// Refinement stops when its bracket's ends are within this ratio.
const BRACKET: f64 = 1.001;

pub fn choose(
    model: &Gaussian,
    walker: &mut Walker,
    sample: &Matrix,
    draw: Draw,
    shown: bool,
) -> Result<Choice> {
    let (settings, nodes) = (&model.settings, sample.size());
    let options = &settings.options;
    let mut subsamples = subsamples(model, draw)?;
    let mut instability = |lambda: f64| -> Result<f64> {
        let fit = |(sample, walker): &mut (Matrix, Walker)| {
            Ok(walker.solve(settings, sample, lambda, ALONG_PATH, draw.progress)?.network())
        };
        let networks: Vec<Result<Network>> = subsamples.par_iter_mut().map(fit).collect();
        match networks.into_iter().collect::<Result<Vec<Network>>>() {
            Ok(networks) => Ok(disagreement(&networks)),
            // A subsample without an estimate is as unstable as can be.
            Err(error) if error.kind == ErrorKind::Numerical => Ok(0.5),
            Err(error) => Err(error),
        }
    };
    let grid =
        log_grid(largest_lambda(settings, sample), options.lambda_min_ratio, options.lambda_count);
    let stage = Stage::search(draw.progress, "Measuring instability", grid.len());
    let (mut curve, mut crossing) = (Vec::new(), None);
    for (index, &lambda) in grid.iter().enumerate() {
        let score = instability(lambda)?;
        curve.push((lambda, score));
        crossing = crossing.or((score > options.stars_threshold).then_some(index));
        stage.advance(None)?;
        // The curve is drawn some way past the crossing, where that is cheap.
        let drawn = shown && nodes <= LARGEST_WHOLE_PATH && score < 4.0 * options.stars_threshold;
        if crossing.is_some() && !(drawn && score < 0.5) {
            break;
        }
    }
    let mut selected = crossing.map_or(curve.len() - 1, |index| index.saturating_sub(1));
    if let Some(index) = crossing.filter(|&index| index > 0 && options.stars_refine) {
        let (mut stable, mut unstable) = (curve[selected], grid[index]);
        let halvings = libm::log2(libm::log(stable.0 / unstable) / libm::log(BRACKET)).ceil();
        let stage = Stage::begin(draw.progress, "Refining λ", halvings as usize);
        while stable.0 > BRACKET * unstable {
            let middle = (stable.0 * unstable).sqrt();
            match instability(middle)? {
                score if score > options.stars_threshold => unstable = middle,
                score => stable = (middle, score),
            }
            stage.step()?;
        }
        if stable != curve[selected] {
            curve.insert(index, stable);
            selected = index;
        }
    }
    let mut path = PenaltyPath { selected, ..PenaltyPath::start(settings) };
    walker.restart(nodes, None);
    for (index, &(lambda, score)) in curve.iter().enumerate().filter(|_| shown) {
        match walker.solve(settings, sample, lambda, ALONG_PATH, draw.progress) {
            Ok(solution) => path.record(
                PathPoint { lambda, score, edges: solution.edge_count() },
                solution,
                true,
            ),
            Err(error) if error.kind == ErrorKind::Numerical && index > selected => break,
            Err(error) => return Err(error),
        }
    }
    walker.restart(nodes, None);
    let unstable = Note::warning(
        "always-unstable",
        "Even the sparsest networks differ between subsamples by more than the StARS threshold, so \
         the empty network was chosen. Choose λ by EBIC, or raise the threshold.",
    );
    let notes = (crossing == Some(0)).then_some(unstable).into_iter().collect();
    Ok(Choice { lambda: curve[selected].0, path, notes })
}

/// The matrix and a workspace for each subsample of ⌊10√n⌋ of the n units, or 0.8n up to n = 144.
fn subsamples(model: &Gaussian, draw: Draw) -> Result<Vec<(Matrix, Walker)>> {
    let study = &model.correlator.sample.study;
    let rows = study.count(draw.weights) as f64;
    let size = if rows > 144.0 { 10.0 * rows.sqrt() } else { 0.8 * rows } as usize;
    let one = |index: usize| {
        let weights =
            study.subsample(draw.weights, size, &mut Random::new(draw.seed, "stars", index));
        let sample = model.input(Draw { weights: &weights, ..draw })?.matrix;
        let mut walker = Walker::default();
        walker.restart(sample.size(), None);
        Ok((sample, walker))
    };
    parallel::try_map(model.settings.options.stars_subsamples, 1, &one)
}

fn disagreement(networks: &[Network]) -> f64 {
    let mut counts: BTreeMap<Pair, usize> = BTreeMap::new();
    networks.iter().flat_map(Network::pairs).for_each(|pair| *counts.entry(pair).or_default() += 1);
    let frequencies = counts.values().map(|&count| count as f64 / networks.len() as f64);
    frequencies.fold(0.0, |sum, theta| sum + 2.0 * theta * (1.0 - theta))
        / networks[0].possible_edges() as f64
}
