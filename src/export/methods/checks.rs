//! The checks in the methods paragraph.

use crate::analysis::{Adjustment, Measure, Report, TestMethod};
use crate::note::counted;
use crate::writing::{Paragraph, Source, in_group, in_layer};

const HOCHBERG: Source = (
    "Benjamini & Hochberg, 1995",
    "Benjamini, Y., & Hochberg, Y. (1995). Controlling the false discovery rate: A practical and powerful approach to multiple testing. Journal of the Royal Statistical Society B, 57, 289–300.",
);
const YEKUTIELI: Source = (
    "Benjamini & Yekutieli, 2001",
    "Benjamini, Y., & Yekutieli, D. (2001). The control of the false discovery rate in multiple testing under dependency. Annals of Statistics, 29, 1165–1188.",
);
const HOLM: Source = (
    "Holm, 1979",
    "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics, 6, 65–70.",
);
const ACCURACY: Source = (
    "Epskamp et al., 2018",
    "Epskamp, S., Borsboom, D., & Fried, E. I. (2018). Estimating psychological networks and their accuracy: A tutorial paper. Behavior Research Methods, 50, 195–212.",
);
const STABILITY: Source = (
    "Meinshausen & Bühlmann, 2010",
    "Meinshausen, N., & Bühlmann, P. (2010). Stability selection. Journal of the Royal Statistical Society B, 72, 417–473.",
);
const INFLUENCE: Source = (
    "Bar-Hen & Poggi, 2016",
    "Bar-Hen, A., & Poggi, J.-M. (2016). Influence measures and stability for graphical models. Journal of Multivariate Analysis, 147, 145–154.",
);

pub fn describe(report: &Report, text: &mut Paragraph) {
    let before = text.sentences.len();
    let nominal = if report.doubt().is_some() { "nominal " } else { "" };
    if let Some(tests) = &report.edge_tests {
        let statistic = match tests.method {
            TestMethod::Calibrated => "an unpenalised statistic",
            TestMethod::BootstrapSign => "the share of bootstrap draws on either side of zero",
        };
        let rate =
            if tests.adjustment.is_family_wise() { "family-wise error" } else { "false discovery" };
        let source = match tests.adjustment {
            Adjustment::Auto | Adjustment::BenjaminiHochberg => text.cite(HOCHBERG),
            Adjustment::Adaptive => {
                format!("{}, over the estimated share of absent edges", text.cite(HOCHBERG))
            }
            Adjustment::BenjaminiYekutieli => text.cite(YEKUTIELI),
            Adjustment::Holm => text.cite(HOLM),
            Adjustment::Bonferroni => "(Bonferroni)".to_owned(),
        };
        text.say(format!(
            "All {} pairs were tested by {statistic}, at a {nominal}{rate} rate of {} {source}.",
            tests.family, tests.level
        ));
        if report.layers().len() > 1 {
            text.say("Each layer was adjusted as a family of its own.");
        }
        tests
            .tested
            .iter()
            .for_each(|sentence| text.say(sentence.replace("Each pair is", "Each pair was")));
        if let Some(absence) = &tests.absence {
            text.say(format!(
                "Two one-sided tests at the same error rate showed {} to be weaker than {}, and left {} undecided.",
                counted(absence.negligible, "pair"), absence.size, absence.undecided
            ));
        }
    }
    if let Some(bootstrap) = &report.bootstrap {
        let (draws, source) = (bootstrap.draws, text.cite(ACCURACY));
        text.say(format!("Percentile intervals come from {draws} bootstrap repetitions of the whole estimate, tuning included {source}."));
    }
    if let Some(dropping) = &report.case_dropping {
        let (draws, source) = (dropping.draws, text.cite(ACCURACY));
        text.say(format!("Correlation stability was measured on {draws} subsets that dropped 5% to 75% of the rows {source}."));
        let of_strength = dropping.curves.iter().filter(|curve| curve.measure == Measure::Strength);
        let stated: Vec<String> = of_strength
            .map(|curve| curve.stated() + &in_layer(curve.layer) + &in_group(&curve.group))
            .collect();
        text.say(format!(
            "The CS coefficient is the largest share that can be dropped while 95% of subsets correlate above 0.7 with the full result; for strength it was {}.",
            stated.join(", ")
        ));
    }
    if let Some(stability) = &report.stability {
        let source = text.cite(STABILITY);
        text.say(format!(
            "Stability selection {source} used {} half-samples, a threshold of {} and λ ≥ {:.4}, which {} the expected number of false stable edges by {:.2}.",
            stability.draws, stability.threshold, stability.lambda_min, if nominal.is_empty() { "bounds" } else { "would nominally bound" }, stability.expected_false
        ));
    }
    super::groups::describe(report, text);
    if report.influence.is_some() {
        let source = text.cite(INFLUENCE);
        text.say(format!("Each row's influence was measured as the change in the model's objective on deleting it {source}."));
        if report.influence.as_ref().is_some_and(|influence| !influence.people.is_empty()) {
            text.say("Each cluster's influence was measured likewise.");
        }
        if report.spec.stable_network {
            text.say("The most influential rows were then removed one at a time, in search of the network that single deletions change least.");
        }
    }
    if text.sentences.len() > before {
        text.say(format!("The random seed was {}.", report.spec.seed));
    }
}
