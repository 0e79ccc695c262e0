//! `edgewise simulate`.

use std::path::PathBuf;

use clap::Args;

use super::terminal::{Outcome, print, read_bytes, write_file};
use crate::simulate::flags::DesignFlags;
use crate::simulate::{self, TrueEdge};

#[derive(Args)]
pub struct Simulate {
    /// Write the true edges to this file
    #[arg(long, value_name = "FILE.csv")]
    truth: Option<PathBuf>,
    #[command(flatten)]
    design: DesignFlags,
}

impl Simulate {
    pub fn run(self) -> Outcome {
        let simulation = simulate::run(&self.design.design(read_bytes)?)?;
        if let Some(path) = &self.truth {
            write_file(path, &truth(&simulation.edges))?;
        }
        print(&simulation.csv)
    }
}

/// True edges as CSV, which `--arcs` reads back.
fn truth(edges: &[TrueEdge]) -> String {
    let mut writer = csv::Writer::from_writer(b"from,to,weight\n".to_vec());
    for edge in edges {
        let cells = [&edge.from, &edge.to, &edge.weight.to_string()];
        writer.write_record(cells).expect("a Vec accepts all writes");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("a Vec accepts all writes")).into_owned()
}
