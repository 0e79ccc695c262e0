//! The temporal model in the methods paragraph.

use super::options::Trend;
use super::section::Finished;
use crate::models::{Method, Select};
use crate::writing::{Paragraph, Source};

const LAYERS: Source = (
    "Epskamp, Waldorp et al., 2018",
    "Epskamp, S., Waldorp, L. J., Mõttus, R., & Borsboom, D. (2018). The Gaussian graphical model in cross-sectional and time-series data. Multivariate Behavioral Research, 53, 453–480.",
);
const INSTRUMENTS: Source = (
    "Hayakawa, 2009",
    "Hayakawa, K. (2009). A simple efficient instrumental variable estimator for panel AR(p) models when both N and T are large. Econometric Theory, 25, 873–890.",
);
const GRAPHICAL: Source = (
    "Abegaz & Wit, 2013",
    "Abegaz, F., & Wit, E. (2013). Sparse time series chain graphical models for reconstructing genetic networks. Biostatistics, 14, 586–599.",
);

pub fn describe(Finished { request, section, .. }: &Finished, text: &mut Paragraph) {
    let (options, pairs) = (
        &request.own.temporal,
        section.temporal.iter().flatten().map(|own| own.pairs).sum::<usize>(),
    );
    text.say(format!(
        "Each row was paired with the one before it, unless an occasion was missed or the step exceeded {} times the usual one, which left {pairs} complete pairs.",
        options.max_gap
    ));
    match options.trend.filter(|_| request.method != Some(Method::CrossLagged)) {
        Some(Trend::Shared) => text.say("A linear trend was removed from each variable."),
        Some(Trend::Own) => {
            text.say("Each person's own linear trend was removed from each variable.")
        }
        _ => {}
    }
    let fixed = request.lambda.map(|lambda| format!("fixed at λ = {lambda}"));
    if request.method == Some(Method::CrossLagged) {
        let folds = options.folds.map_or("generalised".to_owned(), |folds| format!("{folds}-fold"));
        text.say(format!(
            "A cross-lagged panel network was estimated by a lasso regression of each variable on all those of the wave before, standardised within waves, with the penalty {}.",
            fixed.unwrap_or(format!("chosen by {folds} cross-validation"))
        ));
    } else if request.method == Some(Method::GraphicalVar) {
        let (source, gamma) =
            (text.cite(GRAPHICAL), if request.select == Select::Bic { 0.0 } else { options.gamma });
        text.say(format!(
            "A graphical vector autoregression {source} was fitted to the standardised variables, with the penalties {}; its arrows are partial directed correlations, and its contemporaneous edges partial correlations.",
            fixed.unwrap_or(format!("chosen by the extended BIC with γ = {gamma}"))
        ));
    } else {
        let source = text.cite(LAYERS);
        text.say(format!("A two-step multilevel vector autoregression with random intercepts {source} was fitted to the standardised variables; its arrows are lagged coefficients, and its other edges partial correlations."));
        if options.unbiased == Some(true) {
            let source = text.cite(INSTRUMENTS);
            text.say(format!("Since centring biases short series, the slopes were estimated by instrumental variables {source}, and the sampling noise of the person means was subtracted."));
        }
        text.say("Each person's networks were shrunk towards the group's by empirical Bayes.");
    }
    text.say("An arrow shows that a variable predicts another on the next occasion, and not that it causes it.");
}
