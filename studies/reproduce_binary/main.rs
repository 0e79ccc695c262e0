//! Repeats the simulations of Viallon et al., measures the error rates of the edge tests, and
//! rewrites the tables in docs/validation/binary.md. Arguments choose some: `large`, `ranking`,
//! `odds-ratios`, `deviances`, `calibration`.

mod calibration;
mod designs;
mod paper;
#[path = "../support/mod.rs"]
mod support;

use edgewise::analysis::{self, ModelKind, Report, Spec};
use edgewise::simulate::Simulation;
use edgewise::table;
use support::{Findings, means};

fn fit(simulation: &Simulation, change: impl FnOnce(&mut Spec)) -> Report {
    let mut spec = Spec::default();
    spec.model = ModelKind::Binary;
    spec.prepare.keep_redundant = true;
    change(&mut spec);
    let table = table::read(simulation.csv.as_bytes(), &spec.read).expect("it is plain CSV");
    analysis::run(&table, &spec, &()).expect("the design can be fitted")
}

fn main() -> support::Outcome {
    support::publish(
        "binary.md",
        &[
            ("large", paper::large),
            ("ranking", paper::ranking),
            ("odds-ratios", paper::odds_ratios),
            ("deviances", paper::deviances),
            ("calibration", calibration::table),
        ],
    )
}
