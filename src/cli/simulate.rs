//! `edgewise simulate`.

use std::path::PathBuf;

use clap::Args;
use edgewise::simulate::{self, Covariates, DataShape, Design, GraphShape, Sampler};

use super::{Outcome, choice, print, set, write_file};

#[derive(Args)]
pub struct Simulate {
    /// empty, chain (default), hub, random or block
    #[arg(long, value_parser = choice::<GraphShape>)]
    graph: Option<GraphShape>,
    /// gaussian (default), student-t, likert, binary, zero-inflated, outcome or stable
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
    /// The chance that a cell is missing
    #[arg(long, value_name = "SHARE")]
    missing: Option<f64>,
    /// The number of gross outliers, in the first rows
    #[arg(long, value_name = "N")]
    outliers: Option<usize>,
    /// The seed [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Write the true edges to this file
    #[arg(long, value_name = "FILE.csv")]
    truth: Option<PathBuf>,
    #[command(flatten)]
    stable: super::stable::StableDesignFlags,
}

impl Simulate {
    pub fn run(self) -> Outcome {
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
        design.coefficients = self.coefficients;
        (design.strength, design.prevalence) = (self.strength, self.prevalence);
        self.stable.apply(&mut design.stable)?;
        let simulation = simulate::run(&design)?;
        if let Some(path) = &self.truth {
            write_file(path, &super::stable::truth(&simulation.edges))?;
        }
        print(&simulation.csv)
    }
}
