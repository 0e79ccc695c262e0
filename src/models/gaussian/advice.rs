//! When the Gaussian model suits a table.

use crate::note::counted;
use crate::prepare::Sample;
use crate::table::Kind;

/// It suits any ordered values.
pub fn reason(sample: &Sample) -> String {
    let kinds = [
        (Kind::Continuous, "continuous"),
        (Kind::Count, "count"),
        (Kind::Ordinal, "ordinal"),
        (Kind::Binary, "yes/no"),
    ];
    let described = |&(kind, word): &(Kind, &str)| {
        let count = sample.variables.iter().filter(|variable| variable.kind == kind).count();
        (count > 0).then(|| counted(count, &format!("{word} column")))
    };
    let columns: Vec<String> = kinds.iter().filter_map(described).collect();
    format!(
        "The Gaussian model (partial correlations) suits these variables, whose values are ordered: {}.",
        columns.join(", ")
    )
}
