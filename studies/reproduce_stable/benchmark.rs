//! The 1,500 searches of §3.1, run once and kept for every table.

use std::f64::consts::FRAC_PI_2;
use std::path::PathBuf;
use std::sync::OnceLock;

use edgewise::analysis::{self, Method, Report, Spec};
use edgewise::simulate::{self, DataShape, Design, Simulation};
use rayon::prelude::*;

pub const NETWORKS: [&str; 5] = ["alarm", "barley", "child", "insurance", "mildew"];
pub const ALPHAS: [f64; 5] = [0.8, 1.1, 1.4, 1.7, 2.0];
pub const METHODS: [(Method, &str); 3] = [
    (Method::Insertion, "`insertion`"),
    (Method::Swaps, "`swaps`"),
    (Method::LeastSquares, "`least-squares`"),
];
const SAMPLES: u32 = 20;
const SKEW: f64 = 0.9;

/// One method on one sample.
pub struct Trial {
    pub network: &'static str,
    pub alpha: f64,
    pub method: Method,
    /// True, reversed and false arcs, and how many of all those are marked undecided.
    pub counts: [usize; 4],
    /// A reversed arc is a false one and a missed one.
    pub f1: f64,
    /// For each true arc that was found, the error of its coefficient, positive away from zero.
    pub coefficients: Vec<f64>,
    /// The errors of α, and of θ, β and log γ averaged over the nodes.
    pub noise: [f64; 4],
}

fn simulate(network: &str, alpha: f64, seed: u32) -> Simulation {
    let folder = PathBuf::from(std::env::var_os("EDGEWISE_DATA").expect("main checked it"));
    let path = folder.join(format!("dags/{network}.csv"));
    let arcs = csv::Reader::from_path(&path).and_then(|mut list| list.deserialize().collect());
    let mut design = Design::default();
    (design.data, design.rows, design.seed) = (DataShape::Stable, 2000, seed);
    (design.stable.alpha, design.stable.skew) = (alpha, SKEW);
    design.stable.arcs = Some(arcs.unwrap_or_else(|error| panic!("{}: {error}", path.display())));
    simulate::run(&design).expect("the design is valid")
}

fn fit(sample: &Simulation, method: Method) -> Report {
    let mut spec = Spec::default();
    spec.method = Some(method);
    let table = edgewise::table::read(sample.csv.as_bytes(), &spec.read).expect("it is plain CSV");
    analysis::run(&table, &spec, &()).expect("the design can be fitted")
}

fn trial(network: &'static str, alpha: f64, sample: &Simulation, method: Method) -> Trial {
    let report = fit(sample, method);
    let truth = |from: &str, to: &str| sample.edges.iter().find(|e| e.from == from && e.to == to);
    let (found, mut counts, mut coefficients) = (&report.networks[0].edges, [0; 4], Vec::new());
    for edge in found {
        if let Some(arc) = truth(&edge.from, &edge.to) {
            counts[0] += 1;
            coefficients.push((edge.weight - arc.weight) * arc.weight.signum());
        } else {
            counts[if truth(&edge.to, &edge.from).is_some() { 1 } else { 2 }] += 1;
        }
        counts[3] += usize::from(edge.undecided == Some(true));
    }
    let own = &report.stable.as_ref().expect("the model is stable").networks[0];
    let theta = (SKEW * (FRAC_PI_2 * alpha).tan()).atan();
    let mut noise = [own.alpha - alpha, -theta, -SKEW, 0.0];
    for node in &own.nodes {
        let values = [node.theta, node.skew.unwrap_or(0.0), node.dispersion.ln()];
        (0..3).for_each(|k| noise[k + 1] += values[k] / own.nodes.len() as f64);
    }
    let f1 = 2.0 * counts[0] as f64 / (found.len() + sample.edges.len()) as f64;
    Trial { network, alpha, method, counts, f1, coefficients, noise }
}

pub fn trials() -> &'static [Trial] {
    static TRIALS: OnceLock<Vec<Trial>> = OnceLock::new();
    TRIALS.get_or_init(|| {
        let mut all = Vec::new();
        let designs = ALPHAS.into_iter().flat_map(|alpha| NETWORKS.map(|network| (network, alpha)));
        for ((network, alpha), design) in designs.zip(0..) {
            eprintln!("{network}, α = {alpha}");
            all.par_extend((1..=SAMPLES).into_par_iter().flat_map_iter(|index| {
                let sample = simulate(network, alpha, 1000 * design + index);
                METHODS.map(|(method, _)| trial(network, alpha, &sample, method))
            }));
        }
        all
    })
}
