//! The joint graphical lasso (Danaher, Wang & Witten 2014). Over one Θ for each group, minimise
//!
//! Σₖ wₖ (tr SₖΘₖ − log det Θₖ) + λ₁ Σₖ Σ_{i≠j} |θᵢⱼᵏ| + λ₂ Σ_{i≠j} c(θᵢⱼ¹, …, θᵢⱼᴷ)
//!
//! where c is the Euclidean norm (group coupling) or the sum of the absolute differences between
//! every two groups (fused coupling). wₖ is the group's rows over the mean, or else 1.
//!
//! With MCP or SCAD, group coupling puts that penalty on each |θᵏ| and on the norm. Fused
//! coupling puts it on the mean of the |θᵏ|, and keeps the differences' penalty linear.

mod descent;
mod shrink;

use super::ending::LARGEST_WHOLE_PATH;
use super::model::Input;
use super::solver::{Solution, predictability};
use super::walker::{ALONG_PATH, EXACT, Walker, largest_lambda};
use super::{Coupling, Gaussian, notes};
use crate::models::{Draw, Fit, PathPoint, PenaltyPath, log_grid};
use crate::numeric::pairs;
use crate::numeric::parallel;
use crate::progress::Stage;
use crate::{ErrorKind, Note, Result};
pub use descent::Descent;

/// The most values of λ₁ that are tried with each strength of coupling.
const MOST_LAMBDAS: usize = 40;

/// The best point on one path of λ₁.
struct Candidate {
    score: f64,
    lambdas: (f64, f64),
    descent: Descent,
    paths: Vec<PenaltyPath>,
    /// Whether the path ended at that point, since the next has no finite estimate.
    cut_short: bool,
}

pub fn fit(model: &Gaussian, groups: &[Draw], shown: bool) -> Result<Vec<Fit>> {
    let (settings, progress) = (&model.settings, groups[0].progress);
    let options = &settings.options;
    let inputs: Vec<Input> = groups.iter().map(|&draw| model.input(draw)).collect::<Result<_>>()?;
    let largest = inputs
        .iter()
        .zip(descent::shares(settings, &inputs))
        .map(|(input, share)| share * largest_lambda(settings, &input.matrix))
        .fold(0.0, f64::max);
    // Each path keeps λ₂ in a fixed ratio to λ₁.
    let ratios: &[f64] = match (options.coupling_lambda, options.coupling) {
        (Some(_), _) => &[0.0],
        (None, Coupling::Fused) => &[0.1, 0.3, 1.0, 3.0],
        (None, _) => &[0.3, 1.0, 3.0, 10.0],
    };
    let grid = |ratio: f64| -> Vec<(f64, f64)> {
        let shared = if options.coupling == Coupling::Group {
            ratio / (groups.len() as f64).sqrt()
        } else {
            0.0
        };
        let count = options.lambda_count.min(MOST_LAMBDAS);
        let tuned = || log_grid(largest / (1.0 + shared), options.lambda_min_ratio, count);
        let lambdas = settings.lambda.map_or_else(tuned, |lambda| vec![lambda]);
        lambdas
            .iter()
            .map(|&lambda| (lambda, options.coupling_lambda.unwrap_or(ratio * lambda)))
            .collect()
    };
    let stage =
        Stage::search(progress, "Fitting the groups jointly", ratios.len() * grid(0.0).len());
    let follow = |&ratio: &f64| follow(model, &inputs, &grid(ratio), shown, &stage, groups[0]);
    let candidates = parallel::try_map(ratios.len(), 1, &|at| follow(&ratios[at]))?;
    let best = candidates.into_iter().min_by(|a, b| a.score.total_cmp(&b.score));
    let Candidate { lambdas, mut descent, paths, cut_short, .. } = best.expect("there is a ratio");
    let solutions = descent.solve(settings, &inputs, lambdas, EXACT, progress)?;
    let finish = |((solution, input), path): ((Solution, &Input), PenaltyPath)| {
        let solution = match options.refit {
            true => Walker::default().refit(&input.matrix, &solution, progress)?,
            false => solution,
        };
        Ok(Fit {
            network: solution.network(),
            sample_size: input.sample_size,
            lambda: Some(lambdas.0),
            coupling_lambda: Some(lambdas.1),
            residual: Some(solution.residual),
            path: (shown && settings.lambda.is_none()).then_some(path),
            predictability: predictability(&input.matrix, &solution),
            constant: input.constant(),
            notes: if shown { notes::on_fit(model, input, &solution) } else { Vec::new() },
            ..Fit::default()
        })
    };
    let mut fits: Vec<Fit> =
        solutions.into_iter().zip(&inputs).zip(paths).map(finish).collect::<Result<_>>()?;
    for (fit, _) in fits
        .iter_mut()
        .zip(&descent.singular)
        .filter(|(_, singular)| shown && cut_short && **singular)
    {
        let message = format!(
            "Some variables are exact combinations of each other here, so the search for λ stopped at {:.3}: \
             denser networks have no finite estimate. Edges may be missing in every group.",
            lambdas.0
        );
        let note = Note::warning("singular-group", message);
        fit.notes.push(note.offering("Use the lasso", [("penalty", serde_json::Value::Null)]));
    }
    Ok(fits)
}

fn follow(
    model: &Gaussian,
    inputs: &[Input],
    grid: &[(f64, f64)],
    shown: bool,
    stage: &Stage,
    draw: Draw,
) -> Result<Candidate> {
    let (settings, nodes) = (&model.settings, inputs[0].matrix.size());
    let mut descent = Descent::new(inputs);
    let paths = vec![PenaltyPath::start(settings); inputs.len()];
    let mut best = Candidate {
        score: f64::INFINITY,
        lambdas: grid[0],
        descent: descent.clone(),
        paths,
        cut_short: false,
    };
    let mut best_edges = 0;
    for (index, &lambdas) in grid.iter().enumerate() {
        let solutions = match descent.solve(settings, inputs, lambdas, ALONG_PATH, draw.progress) {
            Err(error) if error.kind == ErrorKind::Numerical && index > 0 => {
                best.cut_short = best.paths[0].selected + 1 == index;
                break;
            }
            other => other?,
        };
        let score = criterion(model, inputs, &solutions);
        let edges: usize = solutions.iter().map(Solution::edge_count).sum();
        for (path, solution) in best.paths.iter_mut().zip(&solutions) {
            path.record(
                PathPoint { lambda: lambdas.0, score, edges: solution.edge_count() },
                solution,
                shown,
            );
        }
        if score < best.score {
            (best.score, best.lambdas, best.descent, best_edges) =
                (score, lambdas, descent.clone(), edges);
            best.paths.iter_mut().for_each(|path| path.selected = index);
        }
        stage.advance(None)?;
        // The densest networks cost the most, and by now are far from the best.
        let spare = if nodes > LARGEST_WHOLE_PATH { 2 } else { 6 } * nodes * inputs.len();
        if index >= best.paths[0].selected + 4 && edges > 2 * best_edges + spare {
            break;
        }
    }
    Ok(best)
}

/// The sum of the groups' EBICs, except that a value which fusion makes equal in several groups
/// is paid for once, and the 4γ log p for choosing a pair is paid once for all groups.
fn criterion(model: &Gaussian, inputs: &[Input], solutions: &[Solution]) -> f64 {
    let nodes = inputs[0].matrix.size();
    let mut score = 0.0;
    for (input, solution) in inputs.iter().zip(solutions) {
        score -= input.sample_size * solution.likelihood(&input.matrix);
    }
    for pair in pairs(nodes) {
        let value = |group: usize| solutions[group].precision[pair];
        let mut first = true;
        for group in (0..inputs.len()).filter(|&group| value(group) != 0.0) {
            let equal = (0..inputs.len()).filter(|&other| value(other) == value(group));
            if equal.clone().next() == Some(group) {
                let rows: f64 = equal.map(|other| inputs[other].sample_size).sum();
                score += model.settings.edge_price(rows, if first { nodes } else { 1 });
                first = false;
            }
        }
    }
    score
}
