//! A program as a user of this release would write it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use edgewise::analysis::{self, Correlation, EdgePenalty, ModelKind, Spec};
use edgewise::prepare::{self, FilterTest, RowFilter};
use edgewise::{ErrorKind, Progress, Update, export, simulate, table};

/// Each of these gives one method, and relies on the default of the other.
struct Counter(AtomicUsize);
struct Stopper;

impl Progress for Counter {
    fn update(&self, update: Update) {
        assert!(!update.stage.is_empty() && update.done <= update.total);
        self.0.fetch_max(update.done, Relaxed);
    }
}

impl Progress for Stopper {
    fn cancelled(&self) -> bool {
        true
    }
}

fn sample() -> edgewise::Result<table::Table> {
    let mut design = simulate::Design::default();
    design.nodes = 4;
    table::read(simulate::run(&design)?.csv.as_bytes(), &table::ReadOptions::default())
}

#[test]
fn fits_checks_compares_and_exports() -> Result<(), Box<dyn std::error::Error>> {
    let table = sample()?;
    assert_eq!(prepare::inspect(&table).columns.len(), 4);

    let mut spec = Spec::default();
    spec.correlation = Correlation::Spearman;
    spec.prepare.filters.push(RowFilter::new("V1", FilterTest::Above, "-2"));
    spec.gaussian.edge_penalties.push(EdgePenalty::new("V1", "V4", 0.0));
    spec.fdr = Some(0.05);
    spec.bootstrap = 200;
    analysis::forecast(&table, &spec)?;
    let counter = Counter(AtomicUsize::new(0));
    let report = analysis::run(&table, &spec, &counter)?;
    assert_eq!(counter.0.into_inner(), 200);
    assert_eq!(report.spec.model, ModelKind::Gaussian);
    assert!(report.networks[0].edges.iter().any(|edge| edge.from == "V1" && edge.to == "V4"));

    let tests = report.edge_tests.as_ref().ok_or("no tests")?;
    let confirmed = tests.edges.iter().filter(|edge| edge.significant);
    let confirmed: Vec<String> =
        confirmed.map(|edge| format!("{}-{}", edge.from, edge.to)).collect();
    assert_eq!(confirmed, ["V1-V2", "V2-V3", "V3-V4"]);

    let again = analysis::run(&table, &report.spec, &())?;
    assert_eq!(analysis::agreement(&report, &again)?[0].agreement, Some(1.0));
    let files = export::files(&report);
    assert!(files.iter().any(|file| file.name == "edges.csv" && file.media_type == "text/csv"));
    Ok(())
}

#[test]
fn tells_failures_apart() -> edgewise::Result<()> {
    let empty = table::read(b"", &table::ReadOptions::default()).err().unwrap();
    assert_eq!((empty.kind, empty.code), (ErrorKind::Input, "empty-file"));
    let mistyped = Spec::from_value(serde_json::json!({"bootstrp": 5})).unwrap_err();
    assert_eq!((mistyped.kind, mistyped.code), (ErrorKind::Input, "bad-setting"));
    let stopped = analysis::run(&sample()?, &Spec::default(), &Stopper).unwrap_err();
    assert_eq!((stopped.kind, stopped.code), (ErrorKind::Cancelled, "cancelled"));
    Ok(())
}
