//! The second fit in the methods paragraph.

use serde_json::Value;

use crate::analysis::Report;
use crate::note::counted;
use crate::writing::{COMPARATIVE, Paragraph};

pub fn describe(report: &Report, text: &mut Paragraph) {
    let (Some(all), Ok(Value::Object(versus))) =
        (&report.agreement, serde_json::to_value(&report.spec.versus))
    else {
        return;
    };
    let setting = |(name, value): (&String, &Value)| match value {
        Value::Null => None,
        Value::String(word) => (word != "auto").then(|| format!("{name} {word}")),
        number => Some(format!("{name} {number}")),
    };
    let settings: Vec<String> = versus.iter().filter_map(setting).collect();
    let source = text.cite(COMPARATIVE);
    text.say(format!(
        "The estimate was compared {source} with a second fit ({}): they shared {} and differed in {}.",
        settings.join(", "),
        counted(all.iter().map(|one| one.shared.len()).sum(), "edge"),
        all.iter().map(|one| one.disagreement).sum::<usize>()
    ));
}
