//! The ordinal model's flags, and its results as text.

use clap::Args;
use edgewise::analysis::{ChangePoint, Prediction, Predictor, Solver, Spec};

use super::{choice, set};

#[derive(Args)]
#[command(next_help_heading = "Ordinal model")]
pub struct OrdinalFlags {
    /// Ask only what predicts this column
    #[arg(long, value_name = "COLUMN")]
    outcome: Option<String>,
    /// Draws of the knockoffs [default: 80], or bootstrap samples in stability selection [default: 100]
    #[arg(long, value_name = "N")]
    repeats: Option<usize>,
    /// Keep the edges detected more often than this [default: 57 of 80]
    #[arg(long, value_name = "N")]
    more_than: Option<usize>,
    /// Where the knockoff statistics are cut: minimum, segmentation or cusum
    #[arg(long, value_parser = choice::<ChangePoint>)]
    change_point: Option<ChangePoint>,
    /// Your own cut: the largest knockoff statistic, or the smallest selection frequency, to keep
    #[arg(long, value_name = "X")]
    threshold: Option<f64>,
    /// A fixed bound on the sum of the absolute standardised coefficients
    #[arg(long, value_name = "X", conflicts_with = "lambda")]
    tau: Option<f64>,
    /// newton (default) or frank-wolfe
    #[arg(long, value_parser = choice::<Solver>)]
    solver: Option<Solver>,
}

impl OrdinalFlags {
    pub fn apply(self, spec: &mut Spec) {
        let options = &mut spec.ordinal;
        set(&mut spec.outcome, self.outcome.map(Some));
        set(&mut options.repeats, self.repeats.map(Some));
        set(&mut options.more_than, self.more_than.map(Some));
        set(&mut options.change_point, self.change_point);
        set(&mut options.threshold, self.threshold.map(Some));
        set(&mut options.tau, self.tau.map(Some));
        set(&mut options.solver, self.solver);
    }
}

/// The selected predictors from the strongest down, then the thresholds.
pub fn prediction(outcome: &str, group: &str, prediction: &Prediction, lines: &mut Vec<String>) {
    let mut selected: Vec<&Predictor> =
        prediction.predictors.iter().filter(|one| one.selected).collect();
    selected.sort_by(|a, b| b.standardized.abs().total_cmp(&a.standardized.abs()));
    let cut = prediction.cut.map_or(String::new(), |cut| format!(", cut at {cut}"));
    lines.push(format!(
        "Predictors of {outcome}{group}: {} of {} selected ({} classes{cut})",
        selected.len(),
        prediction.predictors.len(),
        prediction.classes.len()
    ));
    let width = selected.iter().map(|one| one.name.chars().count()).max().unwrap_or(0).min(30);
    for one in selected {
        let interval = one.low.zip(one.high);
        lines.push(format!(
            "  {:width$}  coefficient {:>9}  odds ratio {}{}{}",
            one.name,
            brief(one.coefficient),
            brief(one.odds_ratio),
            interval.map_or(String::new(), |(a, b)| format!(" ({} to {})", brief(a), brief(b))),
            one.statistic.map_or(String::new(), |value| format!("  statistic {value}"))
        ));
    }
    let thresholds: Vec<String> = prediction.thresholds.iter().map(|&value| brief(value)).collect();
    lines.push(format!("Thresholds: {}\n", thresholds.join(", ")));
}

fn brief(value: f64) -> String {
    if (1e-3..1e5).contains(&value.abs()) { format!("{value:.4}") } else { format!("{value:.2e}") }
}
