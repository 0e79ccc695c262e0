//! The groups, the node measures and the program in the methods paragraph.

use crate::analysis::{CommunityMethod, Report};
use crate::note::counted;
use crate::writing::{Paragraph, Source};

const CENTRALITY: Source = (
    "Opsahl et al., 2010",
    "Opsahl, T., Agneessens, F., & Skvoretz, J. (2010). Node centrality in weighted networks: Generalizing degree and shortest paths. Social Networks, 32, 245–251.",
);
const INFLUENCE: Source = (
    "Robinaugh et al., 2016",
    "Robinaugh, D. J., Millner, A. J., & McNally, R. J. (2016). Identifying highly influential nodes in the complicated grief network. Journal of Abnormal Psychology, 125, 747–757.",
);
const BRIDGES: Source = (
    "Jones et al., 2021",
    "Jones, P. J., Ma, R., & McNally, R. J. (2021). Bridge centrality: A network approach to understanding comorbidity. Multivariate Behavioral Research, 56, 353–367.",
);
const PREDICTABILITY: Source = (
    "Haslbeck & Waldorp, 2018",
    "Haslbeck, J. M. B., & Waldorp, L. J. (2018). How well do network models predict observations? On the importance of predictability in network models. Behavior Research Methods, 50, 853–861.",
);
const LOUVAIN: Source = (
    "Blondel et al., 2008",
    "Blondel, V. D., Guillaume, J.-L., Lambiotte, R., & Lefebvre, E. (2008). Fast unfolding of communities in large networks. Journal of Statistical Mechanics: Theory and Experiment, P10008.",
);
const WALKTRAP: Source = (
    "Pons & Latapy, 2006",
    "Pons, P., & Latapy, M. (2006). Computing communities in large networks using random walks. Journal of Graph Algorithms and Applications, 10, 191–218.",
);
const EDGEWISE: Source = (
    "The Edgewise contributors, 2026",
    concat!(
        "The Edgewise contributors (2026). Edgewise (Version ",
        env!("CARGO_PKG_VERSION"),
        ") [Computer software]."
    ),
);

pub fn groups(report: &Report, text: &mut Paragraph) {
    let sizes: Vec<String> = report
        .networks
        .iter()
        .step_by(report.layers().len())
        .filter_map(|one| Some(format!("\"{}\" (n = {})", one.group.as_ref()?, one.rows)))
        .collect();
    if !sizes.is_empty() {
        text.say(format!("The groups were {}.", sizes.join(", ")));
    }
}

pub fn describe(report: &Report, text: &mut Paragraph) {
    if report.spec.outcome.is_some() {
        return;
    }
    let nodes = || report.networks.iter().flat_map(|network| &network.centrality);
    let (paths, signed) = (text.cite(CENTRALITY), text.cite(INFLUENCE));
    text.say(format!(
        "A node's strength is the sum of its absolute edge weights, and its expected influence the sum of its signed ones {signed}; closeness and betweenness take an edge's length as one over its absolute weight {paths}."
    ));
    if nodes().any(|node| node.degree.is_some()) {
        text.say("Degree counts a node's edges, and eigenvector centrality is its entry in the leading eigenvector of the absolute weights.");
    }
    if report.networks[0].layer.is_some() {
        text.say("In-strength and out-strength sum the absolute weights of the arrows into and out of a node; no centrality counts a node's arrow to itself.");
    }
    if nodes().any(|node| node.predictability.is_some())
        && report.nodes.iter().all(|node| node.kind != crate::table::Kind::Category)
    {
        let source = text.cite(PREDICTABILITY);
        text.say(format!("Predictability is the share of a node's variation that its neighbours explain {source}."));
    }
    let how =
        match report.spec.communities.values().collect::<std::collections::BTreeSet<_>>().len() {
            0 if report.spec.community_method == CommunityMethod::Walktrap => format!(
                "detected by Walktrap, with walks of four steps on the absolute weights {}",
                text.cite(WALKTRAP)
            ),
            0 => format!(
                "detected by the Louvain method on the absolute weights {}",
                text.cite(LOUVAIN)
            ),
            count => format!("given in advance ({})", counted(count, "set")),
        };
    let source = text.cite(BRIDGES);
    text.say(format!("Communities were {how}, and bridge centralities count only the edges and paths between communities {source}."));
}

pub fn program(text: &mut Paragraph) {
    let source = text.cite(EDGEWISE);
    text.say(format!("Edgewise is open-source software for network analysis {source}."));
}
