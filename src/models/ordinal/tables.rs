//! The detections, and an outcome's predictors and classes, as tables and for the terminal.

use super::section::{Finished, Prediction, Predictor};
use crate::writing::{Account, EdgeDetail, Record, ResultTable, in_group};

pub fn account(Finished { request, section, .. }: &Finished) -> Account {
    let mut account = Account::default();
    if let Some(found) = &section.detections {
        account.edges.extend(found.edges.iter().map(|edge| EdgeDetail {
            group: edge.group.clone(),
            from: edge.from.clone(),
            to: edge.to.clone(),
            cells: Record::default().value("detections", Some(edge.count)),
            remark: format!("detected {} of {} times", edge.count, found.repeats),
        }));
    }
    if let Some(predictions) = &section.predictions {
        let outcome = request.own.outcome.as_deref().unwrap_or_default();
        account.tables = vec![predictors(outcome, predictions), classes(predictions)];
        predictions.iter().for_each(|one| in_words(outcome, one, &mut account.opening));
    }
    account
}

fn predictors(outcome: &str, predictions: &[Prediction]) -> ResultTable {
    let mut records = Vec::new();
    for prediction in predictions {
        records.extend(prediction.predictors.iter().map(|predictor| {
            Record::default()
                .text("predictor", Some(&predictor.name))
                .text("outcome", Some(outcome))
                .text("group", prediction.group.as_deref())
                .value("selected", Some(predictor.selected))
                .number("statistic", predictor.statistic)
                .number("coefficient", Some(predictor.coefficient))
                .number("standardized", Some(predictor.standardized))
                .number("odds_ratio", Some(predictor.odds_ratio))
                .number("odds_ratio_low", predictor.low)
                .number("odds_ratio_high", predictor.high)
        }));
    }
    ResultTable { file: "predictors.csv", bare: &["predictor"], records }
}

fn classes(predictions: &[Prediction]) -> ResultTable {
    let mut records = Vec::new();
    for prediction in predictions {
        records.extend(prediction.classes.iter().enumerate().map(|(place, class)| {
            Record::default()
                .value("class", Some(place + 1))
                .text("group", prediction.group.as_deref())
                .number("low", Some(class.low))
                .number("high", Some(class.high))
                .value("rows", Some(class.rows))
                .number("upper_threshold", prediction.thresholds.get(place).copied())
        }));
    }
    ResultTable { file: "classes.csv", bare: &["class"], records }
}

/// The selected predictors from the strongest down, then the thresholds.
fn in_words(outcome: &str, prediction: &Prediction, lines: &mut Vec<String>) {
    let group = in_group(&prediction.group);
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
