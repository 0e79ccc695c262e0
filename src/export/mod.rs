//! A Report as files that other programs read.

mod csv_text;
mod graphs;
mod groups;
mod json_text;
mod layout;
mod methods;
mod r_code;
mod r_reading;
mod tables;

use serde::Serialize;

use crate::analysis::Report;
use crate::analysis::list::listed;

/// One exported file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename = "ExportedFile")]
#[non_exhaustive]
pub struct File {
    /// Its name, which holds none of the user's text.
    pub name: String,
    /// Its media type.
    pub media_type: &'static str,
    /// Its contents.
    pub text: String,
}

/// Every file that the Report can give: `edges.csv`, `nodes.csv`, `descriptives.csv`, `weights.csv`,
/// `network.graphml`, `network.gexf`, `methods.txt` and `report.json`, with `pairs.csv` after tests, `rows.csv` and `people.csv` after an
/// influence check, the tables of groups, dimensions and redundant items, the model's own tables, and `analysis.R` where R can repeat the fit. With
/// groups or layers, the weights and graph files are numbered, one for each network.
pub fn files(report: &Report) -> Vec<File> {
    let file = |name: &str, media_type, text| File { name: name.to_owned(), media_type, text };
    let account = listed(report.spec.model).account(report);
    let doubt = report.doubt().map(|cause| format!("The edges may be false, because {cause}."));
    let caveat = doubt
        .into_iter()
        .chain(account.caveat.map(str::to_owned))
        .reduce(|a, b| format!("{a} {b}"));
    let mut files = vec![
        file("edges.csv", "text/csv", tables::edges(report, &account.edges, caveat.as_deref())),
        file("nodes.csv", "text/csv", tables::nodes(report)),
    ];
    files.extend(
        tables::descriptives(report).map(|text| file("descriptives.csv", "text/csv", text)),
    );
    files.extend(tables::rows(report).map(|text| file("rows.csv", "text/csv", text)));
    files.extend(tables::pairs(report).map(|text| file("pairs.csv", "text/csv", text)));
    files.extend(tables::people(report).map(|text| file("people.csv", "text/csv", text)));
    files.extend(
        groups::files(report, caveat.as_deref())
            .into_iter()
            .map(|(name, text)| file(name, "text/csv", text)),
    );
    for table in account.tables {
        files.push(file(
            table.file,
            "text/csv",
            csv_text::table(report, table.bare, table.records),
        ));
    }
    let positions = layout::positions(report);
    for (place, network) in report.networks.iter().enumerate() {
        let suffix =
            if report.networks.len() > 1 { format!("-{}", place + 1) } else { String::new() };
        files.extend([
            file(&format!("weights{suffix}.csv"), "text/csv", tables::weights(report, network)),
            file(
                &format!("network{suffix}.graphml"),
                "application/graphml+xml",
                graphs::graphml(report, network, &positions, caveat.as_deref()),
            ),
            file(
                &format!("network{suffix}.gexf"),
                "application/gexf+xml",
                graphs::gexf(report, network, &positions, caveat.as_deref()),
            ),
        ]);
    }
    files.push(file("methods.txt", "text/plain", methods::text(report)));
    files.extend(
        account
            .script
            .and_then(|fit| r_code::script(report, fit))
            .map(|text| file("analysis.R", "text/plain", text)),
    );
    let json = serde_json::to_string(report).expect("a Report has only string keys");
    files.push(file("report.json", "application/json", json_text::indented(&json) + "\n"));
    files
}
