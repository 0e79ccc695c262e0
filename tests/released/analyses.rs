//! Recorded Specs give their Reports, and recorded Reports open and export.

use std::collections::BTreeMap;
use std::path::Path;

use edgewise::analysis::{self, Report, Spec};
use edgewise::{export, table};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::json::{self, TOLERANCE};
use crate::recordings::{Verdict, replay};
use crate::{defaults, text};

#[derive(Deserialize)]
struct Analysis {
    table: String,
    /// As it was typed.
    spec: Value,
    /// The rows depend on each other, in a way that a later default may notice.
    structured: bool,
    report: Value,
    /// A file without text need only exist.
    files: BTreeMap<String, Option<String>>,
}

impl Analysis {
    fn run(&self, spec: &Value, tables: &Path) -> Result<Report, String> {
        let bytes = std::fs::read(tables.join(&self.table)).unwrap();
        Spec::from_value(spec.clone())
            .and_then(|spec| analysis::run(&table::read(&bytes, &spec.read)?, &spec, &()))
            .map_err(|error| format!("the run fails: {error}"))
    }

    fn stored(&self) -> Result<Report, String> {
        serde_path_to_error::deserialize(&self.report)
            .map_err(|error| format!("the Report does not open: {error}"))
    }

    fn exported_by(&self, report: &Report) -> Verdict {
        let files = export::files(report);
        self.files.iter().try_for_each(|(name, old)| {
            let new = files.iter().find(|file| file.name == *name);
            let new = new.ok_or_else(|| format!("{name} is no longer written"))?;
            old.as_ref().map_or(Ok(()), |old| text::keeps_file(name, old, &new.text))
        })
    }
}

#[test]
fn resolved_specs_give_their_reports() {
    replay("analyses", |case: &Analysis, tables| {
        let mut new = json!(case.run(&case.report["spec"], tables)?);
        // The summary promises an error rate, which a later version may know not to hold here.
        if let Some(summary) = new.pointer_mut("/edge_tests/summary").filter(|_| case.structured) {
            summary.clone_from(&case.report["edge_tests"]["summary"]);
        }
        json::keeps(&case.report, &new, TOLERANCE, "report")
    });
}

#[test]
fn typed_specs_give_their_reports_and_files() {
    replay("analyses", |case: &Analysis, tables| {
        if case.structured {
            return Ok(());
        }
        let released = defaults::as_released(&case.spec);
        if released != case.spec {
            let networks = json!(case.run(&case.spec, tables)?.networks);
            if !defaults::corrects_the_network(&case.spec) && !defaults::keeps_more_rows(&case.spec)
            {
                json::keeps(&case.report["networks"], &networks, TOLERANCE, "report.networks")?;
            }
        }
        let new = case.run(&released, tables)?;
        json::keeps(&case.report, &json!(new), TOLERANCE, "report")?;
        case.exported_by(&new)
    });
}

#[test]
fn stored_reports_open_and_lose_nothing() {
    replay("analyses", |case: &Analysis, _| {
        json::keeps(&case.report, &json!(case.stored()?), 0.0, "report")
    });
}

#[test]
fn stored_reports_export() {
    replay("analyses", |case: &Analysis, _| case.exported_by(&case.stored()?));
}
