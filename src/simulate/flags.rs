//! The command-line flags that make a design.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Covariates, DataShape, Design, GivenArc, GraphShape, Sampler};
use crate::models::flags::{choice, set};
use crate::{Error, Result};

#[derive(Args)]
pub struct DesignFlags {
    /// empty, chain (default), hub, random or block
    #[arg(long, value_parser = choice::<GraphShape>)]
    graph: Option<GraphShape>,
    /// gaussian (default), student-t, likert, binary, zero-inflated, outcome, stable, diary or mixed
    #[arg(long, value_parser = choice::<DataShape>)]
    data: Option<DataShape>,
    /// The number of variables [default: 10]
    #[arg(long, value_name = "P")]
    nodes: Option<usize>,
    /// The number of rows [default: 200]
    #[arg(long, value_name = "N")]
    rows: Option<usize>,
    /// The size of each edge
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    strength: Option<f64>,
    /// In binary data, roughly the share of ones [default: 0.3]
    #[arg(long, value_name = "SHARE")]
    prevalence: Option<f64>,
    /// How binary data are drawn: auto (default), exact or gibbs
    #[arg(long, value_parser = choice::<Sampler>)]
    sampler: Option<Sampler>,
    /// An outcome's predictors: dependent (default), independent or mixed
    #[arg(long, value_parser = choice::<Covariates>)]
    covariates: Option<Covariates>,
    /// An outcome's coefficients on the first predictors [default: 8,6,4,2]
    #[arg(long, value_name = "A,B", value_delimiter = ',', allow_hyphen_values = true)]
    coefficients: Option<Vec<f64>>,
    /// In a diary, the number of people [default: one for every 50 rows]
    #[arg(long, value_name = "N")]
    people: Option<usize>,
    /// The chance that a cell is missing
    #[arg(long, value_name = "SHARE")]
    missing: Option<f64>,
    /// The number of gross outliers, in the first rows
    #[arg(long, value_name = "N")]
    outliers: Option<usize>,
    /// The seed [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    #[command(flatten)]
    stable: StableDesignFlags,
}

#[derive(Args)]
#[command(next_help_heading = "With --data stable")]
struct StableDesignFlags {
    /// Any acyclic graph, as CSV with the columns from, to and perhaps weight
    #[arg(long, value_name = "FILE.csv", conflicts_with_all = ["graph", "nodes"])]
    arcs: Option<PathBuf>,
    /// The characteristic exponent, from 0.5 to 2 [default: 1.5]
    #[arg(long, value_name = "X")]
    alpha: Option<f64>,
    /// The noise's skew, from -1 to 1 [default: 0]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    skew: Option<f64>,
    /// The noise's dispersion [default: 1]
    #[arg(long, value_name = "X")]
    dispersion: Option<f64>,
}

impl DesignFlags {
    /// `read` gives the bytes of a file that a flag names.
    pub fn design<E: From<Error>>(
        self,
        read: impl Fn(&Path) -> std::result::Result<Vec<u8>, E>,
    ) -> std::result::Result<Design, E> {
        let mut design = Design::default();
        set(&mut design.graph, self.graph);
        set(&mut design.data, self.data);
        set(&mut design.nodes, self.nodes);
        set(&mut design.rows, self.rows);
        set(&mut design.missing, self.missing);
        set(&mut design.outliers, self.outliers);
        set(&mut design.seed, self.seed);
        set(&mut design.sampler, self.sampler);
        set(&mut design.covariates, self.covariates);
        (design.coefficients, design.people) = (self.coefficients, self.people);
        (design.strength, design.prevalence) = (self.strength, self.prevalence);
        set(&mut design.stable.alpha, self.stable.alpha);
        set(&mut design.stable.skew, self.stable.skew);
        set(&mut design.stable.dispersion, self.stable.dispersion);
        if let Some(path) = &self.stable.arcs {
            design.stable.arcs = Some(arcs(path, &read(path)?)?);
        }
        Ok(design)
    }
}

fn arcs(path: &Path, bytes: &[u8]) -> Result<Vec<GivenArc>> {
    let failure = |error| {
        let message = format!(
            "{} is not a list of arcs: {error}. Give it the header from,to or from,to,weight.",
            path.display()
        );
        Error::input("bad-setting", message)
    };
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(bytes);
    reader.deserialize().map(|arc| arc.map_err(failure)).collect()
}
