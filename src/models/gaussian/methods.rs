//! The Gaussian model in the methods paragraph.

use super::section::Finished;
use super::{Correlation, Coupling, Penalty};
use crate::models::Select;
use crate::prepare::Missing;
use crate::writing::{GAUSSIAN_EBIC, Paragraph, Source};

const LASSO: Source = (
    "Friedman et al., 2008",
    "Friedman, J., Hastie, T., & Tibshirani, R. (2008). Sparse inverse covariance estimation with the graphical lasso. Biostatistics, 9, 432–441.",
);
const MCP: Source = (
    "Zhang, 2010",
    "Zhang, C.-H. (2010). Nearly unbiased variable selection under minimax concave penalty. Annals of Statistics, 38, 894–942.",
);
const SCAD: Source = (
    "Fan & Li, 2001",
    "Fan, J., & Li, R. (2001). Variable selection via nonconcave penalized likelihood and its oracle properties. Journal of the American Statistical Association, 96, 1348–1360.",
);
const STARS: Source = (
    "Liu et al., 2010",
    "Liu, H., Roeder, K., & Wasserman, L. (2010). Stability approach to regularization selection (StARS) for high dimensional graphical models. Advances in Neural Information Processing Systems, 23.",
);
const POLYCHORIC: Source = (
    "Olsson, 1979",
    "Olsson, U. (1979). Maximum likelihood estimation of the polychoric correlation coefficient. Psychometrika, 44, 443–460.",
);
const NONPARANORMAL: Source = (
    "Liu et al., 2009",
    "Liu, H., Lafferty, J., & Wasserman, L. (2009). The nonparanormal: Semiparametric estimation of high dimensional undirected graphs. Journal of Machine Learning Research, 10, 2295–2328.",
);
const JOINT: Source = (
    "Danaher et al., 2014",
    "Danaher, P., Wang, P., & Witten, D. M. (2014). The joint graphical lasso for inverse covariance estimation across multiple classes. Journal of the Royal Statistical Society B, 76, 373–397.",
);

pub fn describe(finished: &Finished, text: &mut Paragraph) {
    let Finished { request, overview, .. } = finished;
    let options = &request.own.gaussian;
    let input = match request.own.correlation {
        _ if options.covariance => "covariances".to_owned(),
        Correlation::Auto | Correlation::Pearson => "Pearson correlations".to_owned(),
        Correlation::Spearman if overview.missing == Missing::Em => {
            "the correlations of normal scores".to_owned()
        }
        Correlation::Spearman => "Spearman correlations".to_owned(),
        Correlation::Polychoric => format!(
            "polychoric, polyserial or Pearson correlations, as each pair required {}",
            text.cite(POLYCHORIC)
        ),
        Correlation::Nonparanormal => {
            format!("the correlations of normal scores {}", text.cite(NONPARANORMAL))
        }
    };
    let penalty = match request.own.penalty {
        Penalty::Lasso => format!("the graphical lasso {}", text.cite(LASSO)),
        Penalty::Mcp => format!(
            "the minimax concave penalty with γ = {} {}",
            options.concavity.unwrap_or(3.0),
            text.cite(MCP)
        ),
        Penalty::Scad => format!(
            "the SCAD penalty with a = {} {}",
            options.concavity.unwrap_or(3.7),
            text.cite(SCAD)
        ),
    };
    text.say(format!("A Gaussian graphical model was estimated with {penalty} from {input}; its edges are partial correlations."));
    if overview.missing == Missing::Pairwise && overview.has_gaps {
        text.say("Missing values were deleted pairwise, and the sample size was the mean number of complete rows over pairs.");
    }
    if overview.missing == Missing::Em && overview.has_gaps {
        text.say("The correlations were maximum-likelihood estimates from all the observed cells, by the EM algorithm, and the sample size was the mean number of complete rows over pairs.");
    }
    if overview.notes.iter().any(|note| note.code == "composition") {
        text.say("The variables were taken as parts of a whole: the correlations of their log abundances were recovered from the centred log-ratios, assuming a sparse network.");
    }
    if let Some(coupling) = overview.networks.first().and_then(|network| network.coupling_lambda) {
        let (kind, source) =
            (if options.coupling == Coupling::Fused { "fused" } else { "group" }, text.cite(JOINT));
        text.say(format!(
            "The groups were fitted jointly, with a {kind} penalty of {coupling:.4} {source}."
        ));
        text.say(if options.equal_groups {
            "The groups counted equally."
        } else {
            "Each group counted by its number of rows."
        });
    }
    let rule = match request.select {
        _ if request.lambda.is_some() => "fixed in advance".to_owned(),
        Select::Ebic => {
            format!(
                "chosen by the extended BIC with γ = {} {}",
                options.gamma,
                text.cite(GAUSSIAN_EBIC)
            )
        }
        Select::Bic => "chosen by BIC".to_owned(),
        Select::Stars => format!(
            "chosen by StARS with {} subsamples and a threshold of {} {}",
            options.stars_subsamples,
            options.stars_threshold,
            text.cite(STARS)
        ),
    };
    let mut lambdas: Vec<String> = overview
        .networks
        .iter()
        .filter_map(|network| Some(format!("{:.4}", network.lambda?)))
        .collect();
    lambdas.dedup();
    text.say(format!("The penalty's strength (λ = {}) was {rule}.", lambdas.join(", ")));
    let extras = [
        (options.penalize_diagonal, "The diagonal was penalised too."),
        (!options.edge_penalties.is_empty(), "Some pairs had their own penalty weights."),
        (!options.forbidden_edges.is_empty(), "Some pairs were barred from being edges."),
        (options.refit, "The weights were re-estimated without a penalty on the selected graph."),
    ];
    extras.into_iter().filter(|(applies, _)| *applies).for_each(|(_, sentence)| text.say(sentence));
}
