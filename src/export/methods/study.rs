//! The study's design in the methods paragraph.

use crate::analysis::Report;
use crate::note::{counted, listed};
use crate::prepare::study::FILE_ORDER;
use crate::prepare::{Level, ValueTransform};
use crate::writing::Paragraph;

pub fn describe(report: &Report, text: &mut Paragraph) {
    let (Some(study), roles) = (&report.study, report.spec.roles()) else { return };
    if let (Some(column), Some(count)) = (&roles.person, study.people) {
        let level = match roles.level {
            _ if study.lagged => "no lag crossed from one to another",
            Some(Level::Within) => {
                "each cluster's own levels were taken out, so that the network describes variation within them"
            }
            Some(Level::Between) => "each cluster's means were one observation",
            _ => "they were pooled",
        };
        text.say(format!(
            "The rows formed {} by {}; {level}.",
            counted(count, "cluster"),
            listed(&[column])
        ));
    }
    if let Some(time) = &roles.time {
        let order = if time == FILE_ORDER {
            "as the file has them".to_owned()
        } else {
            format!("by {}", listed(&[time]))
        };
        let day =
            roles.day.as_ref().map_or(String::new(), |day| format!(" within {}", listed(&[day])));
        text.say(format!("The rows were ordered in time {order}{day}."));
    }
    match report.spec.prepare.transform {
        Some(ValueTransform::LogReturn) => text.say("Measurements were analysed as log returns."),
        Some(ValueTransform::Difference) => {
            text.say("Measurements were analysed as first differences.")
        }
        _ => {}
    }
    let mut held = Vec::from_iter(roles.adjust.iter().map(|name| {
        format!(
            "\"{name}\"{}",
            if study.categories.contains(name) { " (as categories)" } else { "" }
        )
    }));
    held.extend(study.trend.then(|| "a linear trend".to_owned()));
    held.extend(study.previous_row.then(|| "every variable's value in the row before".to_owned()));
    if !held.is_empty() {
        text.say(format!("The analysis was adjusted, without a penalty, for {}.", held.join(", ")));
    }
    if let Some(column) = &roles.weights {
        text.say(format!("The study has the sampling weights {}.", listed(&[column])));
    }
    let units = match study.block_rows {
        Some(length) => Some(format!("blocks of about {}", counted(length, "consecutive row"))),
        None => (study.by_person && !roles.is(Level::Between)).then(|| "whole clusters".to_owned()),
    };
    if let Some(units) = units {
        text.say(format!("Standard errors and resampling took {units} as the independent units."));
    }
    if report.design().0 && !study.lagged {
        let sizes: Vec<String> =
            report.networks.iter().map(|network| format!("{:.0}", network.sample_size)).collect();
        text.say(format!("The effective sample size was {}.", sizes.join(", ")));
    }
}
