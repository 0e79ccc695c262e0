//! The heavy-tailed model on the command line: its flags, and its part of the summary.

use std::path::{Path, PathBuf};

use clap::Args;
use edgewise::analysis::{Report, StableOptions};
use edgewise::simulate::{GivenArc, StableDesign, TrueEdge};

use super::{Failure, Outcome, read_bytes, set};

const MOST_CHANGES: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "Heavy-tailed model")]
pub struct StableFlags {
    /// Leave out each group in turn, and show whose noise differs in it
    #[arg(long)]
    sgex: bool,
    /// Compare with least squares and the empty graph on held-out rows
    #[arg(long, value_name = "FOLDS")]
    cross_validate: Option<usize>,
    /// The most parents that a node may have [default: 8, or fewer under 160 rows]
    #[arg(long, value_name = "K")]
    max_parents: Option<usize>,
    /// An arc that the network must have; may be repeated
    #[arg(long, value_name = "FROM->TO", value_parser = arc)]
    require: Vec<[String; 2]>,
    /// An arc that it must not have; may be repeated
    #[arg(long, value_name = "FROM->TO", value_parser = arc)]
    forbid: Vec<[String; 2]>,
    /// The number of random orderings to start from [default: 10, or 4 above 50 variables]
    #[arg(long, value_name = "N")]
    restarts: Option<usize>,
    /// The characteristic exponent, if it is known
    #[arg(long, value_name = "X")]
    alpha: Option<f64>,
}

fn arc(text: &str) -> Result<[String; 2], String> {
    let (from, to) = text.split_once("->").ok_or("write it in quotes, like 'PKC->PKA'")?;
    Ok([from, to].map(|name| name.trim().to_owned()))
}

impl StableFlags {
    pub fn apply(self, options: &mut StableOptions) {
        options.sgex |= self.sgex;
        set(&mut options.cross_validation, self.cross_validate);
        set(&mut options.max_parents, self.max_parents.map(Some));
        set(&mut options.restarts, self.restarts.map(Some));
        set(&mut options.alpha, self.alpha.map(Some));
        set(&mut options.required_arcs, Some(self.require).filter(|arcs| !arcs.is_empty()));
        set(&mut options.forbidden_arcs, Some(self.forbid).filter(|arcs| !arcs.is_empty()));
    }
}

#[derive(Args)]
#[command(next_help_heading = "With --data stable")]
pub struct StableDesignFlags {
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

impl StableDesignFlags {
    pub fn apply(self, design: &mut StableDesign) -> Outcome {
        set(&mut design.alpha, self.alpha);
        set(&mut design.skew, self.skew);
        set(&mut design.dispersion, self.dispersion);
        design.arcs = self.arcs.as_deref().map(read_arcs).transpose()?;
        Ok(())
    }
}

fn read_arcs(path: &Path) -> Outcome<Vec<GivenArc>> {
    let failure = |error| {
        Failure::input(format!(
            "{} is not a list of arcs: {error}. Give it the header from,to or from,to,weight.",
            path.display()
        ))
    };
    let bytes = read_bytes(path)?;
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(&bytes[..]);
    reader.deserialize().collect::<Result<_, _>>().map_err(failure)
}

/// True edges as CSV, which `--arcs` reads back.
pub fn truth(edges: &[TrueEdge]) -> String {
    let mut writer = csv::Writer::from_writer(b"from,to,weight\n".to_vec());
    for edge in edges {
        let cells = [&edge.from, &edge.to, &edge.weight.to_string()];
        writer.write_record(cells).expect("a Vec accepts all writes");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("a Vec accepts all writes")).into_owned()
}

pub fn summary(report: &Report, lines: &mut Vec<String>) {
    let Some(results) = &report.stable else { return };
    for network in &results.networks {
        let group = network.group.as_ref().map_or(String::new(), |name| format!("Group {name}: "));
        lines.push(format!("{group}{}", network.tails.summary));
    }
    lines.push("An arrow assumes linear effects and no hidden common cause.".to_owned());
    if let Some(groups) = &results.sgex {
        let mut changes = Vec::new();
        for group in groups {
            let known = group.variables.iter().filter_map(|one| Some((one.delta?, one)));
            changes.extend(known.map(|(delta, one)| (delta, one, &group.group)));
        }
        changes.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
        lines.push("Largest changes in a variable's noise (SGEX):".to_owned());
        for (delta, change, group) in changes.into_iter().take(MOST_CHANGES) {
            let shift = change.shift.map_or(String::new(), |shift| format!(", shift {shift:+.2}"));
            let (node, error) = (&change.node, change.error.unwrap_or(0.0));
            lines.push(format!("  {node} in group {group}: ΔLD {delta:+.2} ± {error:.2}{shift}"));
        }
    }
    if let Some(validation) = &results.cross_validation {
        let point = &validation.points[validation.selected];
        lines.push(format!(
            "Held-out log moments against the empty graph ({} folds, p = {:.2}; lower is better): StabLe {:.3}, least squares {:.3}, standard error of the difference {:.3}.",
            validation.folds, point.power, point.stable, point.least_squares, point.error
        ));
    }
}
