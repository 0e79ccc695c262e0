//! The binary model in the methods paragraph.

use super::section::Finished;
use crate::models::{Method, Rule, Select};
use crate::writing::{COMPARATIVE, GAUSSIAN_EBIC, Paragraph, Source};

const ISING_FIT: Source = (
    "van Borkulo et al., 2014",
    "van Borkulo, C. D., et al. (2014). A new method for constructing networks from binary data. Scientific Reports, 4, 5918.",
);
const EXTENDED: Source = (
    "Chen & Chen, 2008",
    "Chen, J., & Chen, Z. (2008). Extended Bayesian information criteria for model selection with large model spaces. Biometrika, 95, 759–771.",
);
const SEPARATE: Source = (
    "Wainwright et al., 2006",
    "Wainwright, M. J., Ravikumar, P., & Lafferty, J. D. (2006). High-dimensional graphical model selection using ℓ1-regularized logistic regression. Advances in Neural Information Processing Systems, 1465–1472.",
);
const PSEUDO: Source = (
    "Höfling & Tibshirani, 2009",
    "Höfling, H., & Tibshirani, R. (2009). Estimation of sparse binary pairwise Markov networks using pseudo-likelihoods. Journal of Machine Learning Research, 10, 883–906.",
);
const RELAXATION: Source = (
    "Banerjee et al., 2008",
    "Banerjee, O., El Ghaoui, L., & d'Aspremont, A. (2008). Model selection through sparse maximum likelihood estimation for multivariate Gaussian or binary data. Journal of Machine Learning Research, 9, 485–516.",
);

pub fn describe(finished: &Finished, text: &mut Paragraph) {
    if finished.request.own.binary.edges.is_some() {
        text.say("An Ising model was fitted on a graph that was given in advance.");
    } else {
        selection(finished, text);
    }
    if let Some(ratios) = &finished.section.odds_ratios {
        text.say(format!(
            "Conditional odds ratios and their {}% Wald intervals come from an unpenalised logistic regression of each variable on its neighbours, averaged on the log scale over an edge's two ends; the intervals treat the graph as known.",
            (ratios.confidence * 1e8).round() / 1e6
        ));
        if ratios.edges.iter().any(|edge| edge.separated) {
            text.say("Separated coefficients were given a normal prior with a standard deviation of 2.5.");
        }
    }
}

fn selection(finished: &Finished, text: &mut Paragraph) {
    let (request, options) = (&finished.request, &finished.request.own.binary);
    let estimator = match request.method {
        Some(Method::Pseudo) => {
            format!("maximising the lasso-penalised pseudo-likelihood {}", text.cite(PSEUDO))
        }
        Some(Method::Gausscor) => {
            format!("the graphical lasso on the variables' correlations {}", text.cite(COMPARATIVE))
        }
        Some(Method::Gausscov) => format!(
            "the graphical lasso on the covariances of the variables coded ±1 {}",
            text.cite(COMPARATIVE)
        ),
        Some(Method::GausscovThird) => format!(
            "the graphical lasso on the covariances of the variables coded ±1, with 1/3 added to the diagonal {}",
            text.cite(RELAXATION)
        ),
        _ => format!(
            "a lasso logistic regression of each variable on the {} others {}, keeping an edge if {}",
            if options.standardize { "standardised" } else { "unstandardised" },
            text.cite(SEPARATE),
            if request.rule == Some(Rule::Or) {
                "either regression selected it"
            } else {
                "both regressions selected it"
            }
        ),
    };
    text.say(format!(
        "An Ising model was estimated by {estimator}; its edges are conditional log odds ratios."
    ));
    let rule = match (request.lambda, request.select) {
        (Some(lambda), _) => format!("fixed in advance at λ = {lambda}"),
        (_, Select::Bic) => format!(
            "chosen by BIC on the unpenalised refit of each graph {}",
            text.cite(COMPARATIVE)
        ),
        _ => format!(
            "chosen by the extended BIC with γ = {} {}",
            options.gamma,
            text.cite(match request.method {
                Some(Method::Gausscor | Method::Gausscov | Method::GausscovThird) => GAUSSIAN_EBIC,
                Some(Method::Pseudo) => EXTENDED,
                _ => ISING_FIT,
            })
        ),
    };
    let detail = match request.method {
        _ if request.lambda.is_some() => "",
        Some(Method::Seplogit) => ", for each variable separately",
        Some(Method::Pseudo) if options.halve => ", with the pseudo-likelihood halved",
        _ => "",
    };
    text.say(format!("The penalty's strength was {rule}{detail}."));
}
