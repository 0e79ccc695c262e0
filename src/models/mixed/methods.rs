//! The mixed model in the methods paragraph.

use super::section::{Finished, NodeModel};
use crate::models::{Rule, Select};
use crate::writing::{Paragraph, Source};

const MIXED: Source = (
    "Haslbeck & Waldorp, 2020",
    "Haslbeck, J. M. B., & Waldorp, L. J. (2020). mgm: Estimating time-varying mixed graphical models in high-dimensional data. Journal of Statistical Software, 93(8), 1–46.",
);
const GROUPED: Source = (
    "Lee & Hastie, 2015",
    "Lee, J. D., & Hastie, T. J. (2015). Learning the structure of mixed graphical models. Journal of Computational and Graphical Statistics, 24, 230–253.",
);
const INFORMATIONAL: Source = (
    "Linfoot, 1957",
    "Linfoot, E. H. (1957). An informational measure of correlation. Information and Control, 1, 85–89.",
);
const KINDS: [(NodeModel, &str); 5] = [
    (NodeModel::Gaussian, "linear for measurements"),
    (NodeModel::Logistic, "logistic for binary variables"),
    (NodeModel::CumulativeLogit, "cumulative logit for ratings"),
    (NodeModel::NegativeBinomial, "negative binomial for counts"),
    (NodeModel::Multinomial, "multinomial for categories"),
];

pub fn describe(Finished { request, section, .. }: &Finished, text: &mut Paragraph) {
    let is_used = |model: NodeModel| {
        section.mixed.iter().flat_map(|own| &own.nodes).any(|node| node.model == model)
    };
    let kinds: Vec<&str> = KINDS.iter().filter(|kind| is_used(kind.0)).map(|kind| kind.1).collect();
    let (mixed, grouped, scale) = (text.cite(MIXED), text.cite(GROUPED), text.cite(INFORMATIONAL));
    text.say(format!(
        "A mixed graphical model {mixed} was estimated by regressing each variable on the others ({}), under a group lasso in which each variable enters as a whole {grouped}.",
        kinds.join(", ")
    ));
    let tuning = match (request.lambda, request.select) {
        (Some(lambda), _) => format!("at λ = {lambda}"),
        (_, Select::Bic) => "by the BIC of their unpenalised refit".to_owned(),
        _ => format!(
            "by the extended BIC (γ = {}) of their unpenalised refit",
            request.own.mixed.gamma
        ),
    };
    let ends = if request.rule == Some(Rule::Or) { "either end" } else { "both ends" };
    text.say(format!(
        "Each variable's neighbours were chosen {tuning}, and an edge was kept if {ends} chose it."
    ));
    text.say(format!(
        "A weight is the informational correlation {scale} given the other neighbours, averaged over the two ends; for two measurements it is their partial correlation, and an edge with a category has no sign."
    ));
    text.say("Predictability is a share of the variance for measurements, of the deviance for ratings and counts, and otherwise of the classification errors.");
}
