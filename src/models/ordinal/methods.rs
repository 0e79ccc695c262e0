//! The ordinal model in the methods paragraph.

use super::section::Finished;
use super::{ChangePoint, Solver};
use crate::models::{Method, Rule};
use crate::note::listed;
use crate::writing::{Paragraph, Source};

const ORDINAL_LASSO: Source = (
    "Deveau et al., 2018",
    "Deveau, A., Gégout-Petit, A., & Karmann, C. (2018). Penalized polytomous ordinal logistic regression using cumulative logits. Application to network inference of zero-inflated variables. Preprint hal-01799914.",
);

pub fn describe(finished: &Finished, text: &mut Paragraph) {
    let (request, options) = (&finished.request, &finished.request.own.ordinal);
    let subject = match &request.own.outcome {
        Some(outcome) => format!("The variable {}", listed(&[outcome])),
        None => "Each variable".to_owned(),
    };
    let source = text.cite(ORDINAL_LASSO);
    text.say(format!(
        "{subject} was regressed on the standardised others by lasso cumulative-logit regression {source}{}. A count or measurement was first cut into classes: one for zeros, and one for about every 20 other values, up to {} in all.",
        if options.solver == Solver::FrankWolfe { ", solved by pairwise Frank–Wolfe steps" } else { "" },
        options.max_classes
    ));
    let stability = request.method == Some(Method::StabilitySelection);
    let selects = request.lambda.or(options.tau).is_none();
    text.say(match (request.lambda, options.tau) {
        (Some(lambda), _) => format!("The penalty was fixed in advance at λ = {lambda}."),
        (_, Some(tau)) => format!("The coefficients' ℓ1 norm was bounded in advance by τ = {tau}."),
        _ if stability => format!(
            "Predictors were kept if, at some bound τ up to {} on the coefficients' ℓ1 norm, a share of at least {} of {} bootstrap samples selected them; this controls no error rate.",
            options.tau_max.unwrap_or(3.7),
            options.least_frequency(request.own.outcome.is_some()),
            options.repeats.unwrap_or(100)
        ),
        _ => format!(
            "Predictors were selected by revisited knockoffs, which control no error rate: one was kept if it entered the path before a copy with permuted rows, and {}.",
            match (options.threshold, options.change_point) {
                (Some(cut), _) => format!("at an ℓ1 norm of at most {cut}"),
                (_, ChangePoint::Minimum) => "before the earlier of two change points in the entry statistics".to_owned(),
                (_, ChangePoint::Segmentation) => "before the least-squares change point in the entry statistics".to_owned(),
                (_, ChangePoint::Cusum) => "before the CUSUM change point in the entry statistics".to_owned(),
            }
        ),
    });
    if options.exact == Some(false) {
        text.say("The path was linearised: the order of entry was that in a least-squares lasso of the regression's null score, and all variables shared each permutation.");
    }
    let early = options.keep_early.unwrap_or(request.own.outcome.is_some());
    if early && selects && !stability && options.threshold.is_none() {
        text.say("In addition to that rule, any predictor that entered before the first winning copy was kept.");
    }
    if request.own.outcome.is_some() {
        if selects {
            text.say("Odds ratios and Wald intervals come from an unpenalised refit on the selected predictors, and treat the selection as known.");
        }
        return;
    }
    let ends = if request.rule == Some(Rule::Or) { "either of its ends" } else { "both its ends" };
    text.say(format!("A pair was detected if {ends} selected it."));
    text.say(match &finished.section.detections {
        Some(found) if !stability => format!(
            "The knockoffs were drawn {} times, and pairs detected more than {} times became edges, weighted by their share of detections and signed by their coefficients.",
            found.repeats, found.more_than
        ),
        Some(_) => "Edges are weighted by their selection frequency and signed by their coefficients.".to_owned(),
        None => "An edge's weight is the mean of its two standardised coefficients.".to_owned(),
    });
}
