//! The heavy-tailed model's tables, as CSV.

use super::File;
use super::record::{Record, table};
use crate::analysis::Report;

/// `noise.csv`, with `sgex.csv` and `cross-validation.csv` where they were asked for.
pub fn files(report: &Report) -> Vec<File> {
    let Some(results) = &report.stable else { return Vec::new() };
    let (mut noise, mut sgex, mut validation) = (Vec::new(), Vec::new(), Vec::new());
    for network in &results.networks {
        for node in &network.nodes {
            let record = Record::default()
                .text("node", Some(&node.node))
                .text("group", network.group.as_deref())
                .number("alpha", Some(network.alpha))
                .number("dispersion", Some(node.dispersion))
                .number("scale", Some(node.scale))
                .number("skew", node.skew)
                .number("theta", Some(node.theta))
                .number("location", Some(node.location))
                .number("median", Some(node.median));
            noise.push(record);
        }
    }
    for group in results.sgex.iter().flatten() {
        for change in &group.variables {
            let record = Record::default()
                .text("node", Some(&change.node))
                .text("group", Some(&group.group))
                .number("delta_ld", change.delta)
                .number("standard_error", change.error)
                .number("shift", change.shift);
            sgex.push(record);
        }
    }
    for point in results.cross_validation.iter().flat_map(|validation| &validation.points) {
        let record = Record::default()
            .number("power", Some(point.power))
            .number("stable", Some(point.stable))
            .number("least_squares", Some(point.least_squares))
            .number("standard_error", Some(point.error));
        validation.push(record);
    }
    let mut files = Vec::new();
    for (name, records) in
        [("noise.csv", noise), ("sgex.csv", sgex), ("cross-validation.csv", validation)]
    {
        if !records.is_empty() {
            let text = table(report, &[], records);
            files.push(File { name: name.to_owned(), media_type: "text/csv", text });
        }
    }
    files
}
