//! The heavy-tailed model in the methods paragraph.

use super::section::Finished;
use crate::models::Method;
use crate::note::counted;
use crate::writing::{Paragraph, Source};

const STABLE: Source = (
    "Misra & Kuruoglu, 2016",
    "Misra, N., & Kuruoglu, E. E. (2016). Stable graphical models. Journal of Machine Learning Research, 17.",
);
const LOG_STATISTICS: Source = (
    "Kuruoglu, 2001",
    "Kuruoglu, E. E. (2001). Density parameter estimation of skewed α-stable distributions. IEEE Transactions on Signal Processing, 49, 2192–2201.",
);
const ORDERINGS: Source = (
    "Teyssier & Koller, 2005",
    "Teyssier, M., & Koller, D. (2005). Ordering-based search: A simple and effective algorithm for learning Bayesian networks. Proceedings of Uncertainty in Artificial Intelligence.",
);

pub fn describe(finished: &Finished, text: &mut Paragraph) {
    let (request, options) = (&finished.request, &finished.request.own.stable);
    let Some(results) = &finished.section.stable else { return };
    let (mut alphas, mut powers) = (Vec::new(), Vec::new());
    for network in &results.networks {
        alphas.push(format!("{:.2}", network.alpha));
        powers.push(format!("{:.2}", network.power));
    }
    let source = text.cite(STABLE);
    text.say(format!(
        "A directed acyclic network with linear effects and α-stable noise was estimated {source}, assuming no hidden common cause. The rows were symmetrised by {} at random (seed {}).",
        counted(options.pairings.unwrap_or(0), "pairing"),
        finished.overview.seed
    ));
    let how = match options.alpha {
        Some(_) => "fixed in advance".to_owned(),
        None => format!("estimated by log statistics {}", text.cite(LOG_STATISTICS)),
    };
    text.say(format!("The characteristic exponent was {how}: α = {}.", alphas.join(", ")));
    let fit = match request.method {
        Some(Method::LeastSquares) => "least squares".to_owned(),
        _ => format!("least-ℓp regression (p = {})", powers.join(", ")),
    };
    let price = match (request.lambda, options.gamma.unwrap_or(0.0)) {
        (Some(lambda), _) => format!("a fixed penalty of λ = {lambda} for each arc"),
        (_, 0.0) => "the penalty of BIC".to_owned(),
        (_, gamma) => format!("the penalty of the extended BIC (γ = {gamma})"),
    };
    let moves = if request.method == Some(Method::Swaps) { "" } else { " and insertion moves" };
    let source = text.cite(ORDERINGS);
    text.say(format!(
        "Each variable's parents, at most {}, were fitted by {fit} and chosen by the minimum dispersion criterion with {price}, in a search over orderings {source} by adjacent swaps{moves} from {}.",
        options.max_parents.unwrap_or(0),
        counted(options.restarts.unwrap_or(0), "random start"),
    ));
    let (required, forbidden) = (options.required_arcs.len(), options.forbidden_arcs.len());
    if required + forbidden > 0 {
        let required = counted(required, "arc");
        text.say(format!("In advance, we required {required} and forbade {forbidden}."));
    }
    if options.standardize {
        text.say("Weights are coefficients between variables scaled by their median absolute difference.");
    }
    let share = options.moment.unwrap_or(0.0);
    if results.sgex.is_some() {
        text.say(format!(
            "Each group was left out in turn, and the change in each variable's log dispersion (SGEX) was measured by moments of order {share}α."
        ));
    }
    if let Some(validation) = &results.cross_validation
        && let Some(point) = validation.points.get(validation.selected)
    {
        text.say(format!(
            "In {}-fold cross-validation, the held-out log moment of order {share}α differed from that of the empty graph by {:.3}, and with least squares by {:.3}.",
            validation.folds, point.stable, point.least_squares
        ));
    }
}
