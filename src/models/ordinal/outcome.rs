//! The regression of one outcome, in full.

use super::refit::{EXACT, finite_refit, standard_errors};
use super::selectors::Task;
use super::settings::Selector;
use super::verdict::Verdict;
use crate::Result;
use crate::models::nodewise::Target;
use crate::progress::Stage;

/// Coefficients are those of the standardised predictors, and lists are by node.
#[derive(Debug, Clone, Default)]
pub struct Outcome {
    pub verdict: Verdict,
    pub coefficients: Vec<f64>,
    /// Absent under a penalty.
    pub errors: Vec<Option<f64>>,
    pub thresholds: Vec<f64>,
    /// Each variable's mean and standard deviation.
    pub scales: Vec<(f64, f64)>,
    /// Each class's smallest value, largest value and number of rows.
    pub classes: Vec<(f64, f64, usize)>,
    pub separated: bool,
    /// λ and τ, under a fixed penalty.
    pub penalty: Option<(f64, f64)>,
    /// τ, λ and the coefficients along the lasso path.
    pub path: Vec<(f64, f64, Vec<f64>)>,
}

pub fn fit(task: Task, stage: &Stage, with_path: bool) -> Result<Outcome> {
    let settings = &task.model.settings;
    let refit = |verdict: Verdict| -> Result<_> {
        let support: Vec<usize> = verdict.kept.iter().map(|entry| entry.0).collect();
        Ok((finite_refit(task.start(), &support, task.draw.progress)?, verdict))
    };
    let ((mut lasso, separated), mut verdict) = match settings.selector {
        Selector::Fixed(target) => (task.fixed(target)?, Verdict::default()),
        Selector::Knockoffs => refit(task.knockoffs(0)?)?,
        Selector::Stability => {
            let mut verdict = task.stability(stage)?;
            verdict.kept.retain(|entry| entry.1.abs() > settings.more_than as f64);
            refit(verdict)?
        }
    };
    verdict.residual = verdict.residual.max(lasso.residual);
    let fixed = matches!(settings.selector, Selector::Fixed(_));
    let mut errors = vec![None; task.cases.nodes()];
    if !fixed || settings.selector == Selector::Fixed(Target::Penalty(0.0)) {
        let each = standard_errors(&mut lasso);
        lasso
            .regression
            .working
            .iter()
            .zip(each)
            .for_each(|(&node, error)| errors[node] = Some(error));
    }
    let (penalty, point) = (fixed.then(|| (lasso.lambda, lasso.norm())), lasso.regression.point);
    Ok(Outcome {
        verdict,
        penalty,
        coefficients: point.coefficients,
        errors,
        thresholds: point.intercepts[..task.response.thresholds()].to_vec(),
        scales: task.cases.scales.clone(),
        classes: classes(task),
        separated,
        path: if with_path { path(task)? } else { Vec::new() },
    })
}

pub fn classes(task: Task) -> Vec<(f64, f64, usize)> {
    let values = &task.model.sample.variables[task.node].values;
    let mut classes = vec![(f64::INFINITY, f64::NEG_INFINITY, 0); task.response.counts.len()];
    for (&row, &class) in task.cases.rows.iter().zip(&task.response.classes) {
        let (low, high, rows) = &mut classes[usize::from(class)];
        (*low, *high, *rows) = (low.min(values[row]), high.max(values[row]), *rows + 1);
    }
    classes
}

/// It ends early where the bound no longer binds.
fn path(task: Task) -> Result<Vec<(f64, f64, Vec<f64>)>> {
    let (mut lasso, mut path) = (task.lasso()?, Vec::new());
    for &tau in &task.model.settings.taus {
        task.solve(&mut lasso, Target::Budget(tau), EXACT)?;
        path.push((tau, lasso.lambda, lasso.regression.point.coefficients.clone()));
        if lasso.lambda == 0.0 {
            break;
        }
    }
    Ok(path)
}
