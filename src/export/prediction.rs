//! An outcome's predictors and classes as CSV.

use super::record::{Record, table};
use crate::analysis::Report;

pub fn predictors(report: &Report) -> String {
    let mut records = Vec::new();
    for prediction in report.predictions.iter().flatten() {
        records.extend(prediction.predictors.iter().map(|predictor| {
            Record::default()
                .text("predictor", Some(&predictor.name))
                .text("outcome", report.spec.outcome.as_deref())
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
    table(report, &["predictor"], records)
}

pub fn classes(report: &Report) -> String {
    let mut records = Vec::new();
    for prediction in report.predictions.iter().flatten() {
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
    table(report, &["class"], records)
}
