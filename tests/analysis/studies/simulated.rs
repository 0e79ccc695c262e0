//! Tables from studies whose rows are not independent, and the error rates on them.
//! `studies/calibrate` runs the full table with it.
//!
//! The true network is always a chain of ten variables: partial correlations of 0.35, or for yes/no
//! data an Ising model with log odds ratios of 1.2.

use edgewise::analysis::{self, Report, Spec};
use serde_json::Value;

use crate::dice::Dice;

pub const NODES: usize = 10;
const PARTIAL: f64 = 0.35;
const LOG_ODDS: f64 = 1.2;
/// Where the latent values are cut into five levels, in their standard deviations.
const CUTS: [f64; 4] = [-1.28, -0.52, 0.13, 1.04];

type Row = [f64; NODES];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Data {
    Continuous,
    Likert,
    YesNo,
}

#[derive(Debug, Clone, Copy)]
pub enum Study {
    /// An id, a date and a randomised arm, none of which matters.
    Clean { rows: usize, sorted: bool },
    /// With levels of their own that share a factor, and from a third to five thirds of `rows` each.
    People { count: usize, rows: usize, unequal: bool, persistence: f64 },
    /// Twelve rows each, alike only because each row keeps 0.8 of the last.
    Clustered { count: usize },
    /// Each variable keeps this share of its last value; a share of one is a random walk.
    Series { rows: usize, persistence: f64, dated: bool, trend: f64 },
    /// Four sites, whose means have this standard deviation.
    Sites { rows: usize, shift: f64 },
    /// Rows are five times as likely to be sampled when four of the variables have a high sum.
    Weighted { rows: usize },
}

struct Source {
    dice: Dice,
    data: Data,
}

impl Source {
    /// From the Cholesky factor of the chain's precision matrix, which has two diagonals.
    fn chain(&mut self) -> Row {
        let (mut diagonal, mut row) = ([1.0; NODES], [0.0; NODES]);
        (1..NODES).for_each(|k| diagonal[k] = (1.0 - (PARTIAL / diagonal[k - 1]).powi(2)).sqrt());
        for k in (0..NODES).rev() {
            row[k] = (self.dice.normal() + PARTIAL / diagonal[k] * row.get(k + 1).unwrap_or(&0.0))
                / diagonal[k];
        }
        row
    }

    /// The row after `last`, about these levels. Its distribution is the network's at any persistence.
    fn next(&mut self, last: Option<Row>, levels: &Row, persistence: f64) -> Row {
        if self.data != Data::YesNo || persistence == 1.0 {
            let (fresh, kept) = (self.chain(), if last.is_some() { persistence } else { 0.0 });
            let new = if kept == 1.0 { 1.0 } else { (1.0 - kept * kept).sqrt() };
            return std::array::from_fn(|k| {
                levels[k] + kept * (last.unwrap_or(*levels)[k] - levels[k]) + new * fresh[k]
            });
        }
        let kept = last.filter(|_| persistence > 0.0);
        let mut row = kept.unwrap_or([0.5; NODES]);
        for k in (0..if kept.is_some() { 1 } else { 12 }).flat_map(|_| 0..NODES) {
            if kept.is_none() || self.dice.uniform() > persistence {
                let pull = |other: usize| row.get(other).map_or(0.0, |value| value - 0.5);
                let log_odds = levels[k] - 0.3 + LOG_ODDS * (pull(k.wrapping_sub(1)) + pull(k + 1));
                row[k] = f64::from(self.dice.uniform() * (1.0 + libm::exp(-log_odds)) < 1.0);
            }
        }
        row
    }

    fn levels(&mut self, own: f64, shared: f64) -> Row {
        let factor = shared * self.dice.normal();
        std::array::from_fn(|_| factor + own * self.dice.normal())
    }

    /// Each row's cells before the variables, and its latent values.
    fn rows(&mut self, study: Study) -> (&'static str, Vec<(String, Row)>) {
        let date = |day: usize| {
            format!("{}-{:02}-{:02}", 2000 + day / 336, 1 + day / 28 % 12, 1 + day % 28)
        };
        let (mut all, zeros) = (Vec::<(String, Row)>::new(), [0.0; NODES]);
        let header = match study {
            Study::Clean { rows, sorted } => {
                let mut values: Vec<Row> =
                    (0..rows).map(|_| self.next(None, &zeros, 0.0)).collect();
                let score = |row: &Row| row[..6].iter().sum::<f64>();
                values.sort_by(|a, b| {
                    if sorted { score(a).total_cmp(&score(b)) } else { std::cmp::Ordering::Equal }
                });
                for (row, values) in values.into_iter().enumerate() {
                    let arm = ["placebo", "drug", "therapy"][(3.0 * self.dice.uniform()) as usize];
                    let day = if sorted { (300.0 * self.dice.uniform()) as usize } else { row };
                    all.push((format!("P{row},{},{arm},", date(day)), values));
                }
                "id,date,arm,"
            }
            Study::People { count, rows, unequal, persistence } => {
                for person in 0..count {
                    let share = if unequal { (1.0 + 4.0 * self.dice.uniform()) / 3.0 } else { 1.0 };
                    let (levels, mut last) = (self.levels(0.8, 0.6), None);
                    for _ in 0..(share * rows as f64).round() as usize {
                        let values = self.next(last, &levels, persistence);
                        all.push((format!("P{person},"), *last.insert(values)));
                    }
                }
                "participant_id,"
            }
            Study::Clustered { count } => {
                for person in 0..count {
                    let mut last = None;
                    for _ in 0..12 {
                        let values = self.next(last, &zeros, 0.8);
                        all.push((format!("P{person},"), *last.insert(values)));
                    }
                }
                "participant_id,"
            }
            Study::Series { rows, persistence, dated, trend } => {
                let slopes = self.levels(trend, 0.0);
                for day in 0..rows {
                    let levels = slopes.map(|slope| slope * (day as f64 / rows as f64 - 0.5));
                    let values = self.next(all.last().map(|row| row.1), &levels, persistence);
                    all.push((if dated { date(day) + "," } else { String::new() }, values));
                }
                if dated { "date," } else { "" }
            }
            Study::Sites { rows, shift } => {
                let sites =
                    ["north", "east", "south", "west"].map(|name| (name, self.levels(shift, 0.0)));
                for _ in 0..rows {
                    let (name, levels) = sites[(4.0 * self.dice.uniform()) as usize];
                    all.push((format!("{name},"), self.next(None, &levels, 0.0)));
                }
                "site,"
            }
            Study::Weighted { rows } => {
                while all.len() < rows {
                    let values = self.next(None, &zeros, 0.0);
                    let middle = if self.data == Data::YesNo { 1.5 } else { 0.0 };
                    let chance =
                        if values.iter().step_by(3).sum::<f64>() > middle { 1.0 } else { 0.2 };
                    all.extend((self.dice.uniform() < chance).then(|| {
                        (format!("{},", (0.9 + 0.2 * self.dice.uniform()) / chance), values)
                    }));
                }
                "sampling_weight,"
            }
        };
        (header, all)
    }
}

/// The study's table as CSV, with the variables `V1,V2,…` last.
pub fn table(study: Study, data: Data, seed: u32) -> String {
    let (header, rows) = Source { dice: Dice::new(seed), data }.rows(study);
    let count = rows.len() as f64;
    let moment =
        |k: usize, power: i32| rows.iter().map(|row| row.1[k].powi(power)).sum::<f64>() / count;
    // A walk has no scale of its own, so it is cut by its sample's.
    let scales: [(f64, f64); NODES] = std::array::from_fn(|k| match study {
        Study::Series { persistence: 1.0, .. } => {
            (moment(k, 1), (moment(k, 2) - moment(k, 1).powi(2)).sqrt())
        }
        _ => (0.0, 1.3),
    });
    let names: Vec<String> = (1..=NODES).map(|node| format!("V{node}")).collect();
    let mut text = format!("{header}{}\n", names.join(","));
    for (opening, values) in &rows {
        let cell = |(value, (mean, spread)): (&f64, (f64, f64))| match data {
            Data::Continuous => format!("{value:.5}"),
            Data::Likert => {
                (1 + CUTS.iter().filter(|&&cut| value - mean > cut * spread).count()).to_string()
            }
            Data::YesNo => u8::from(*value > mean).to_string(),
        };
        text += &format!(
            "{opening}{}\n",
            values.iter().zip(scales).map(cell).collect::<Vec<_>>().join(",")
        );
    }
    text
}

pub fn run(text: &str, settings: Value) -> Report {
    let spec = Spec::from_value(settings).expect("the settings are valid");
    let table = edgewise::table::read(text.as_bytes(), &spec.read).expect("the table is valid");
    analysis::run(&table, &spec, &()).expect("the fit succeeds")
}

/// The true weight of a pair.
pub fn truth(data: Data, from: &str, to: &str) -> f64 {
    let place = |name: &str| name.trim_start_matches('V').parse::<usize>().ok();
    let joined = place(from).zip(place(to)).is_some_and(|(a, b)| a.abs_diff(b) == 1);
    f64::from(joined) * if data == Data::YesNo { LOG_ODDS } else { PARTIAL }
}

/// The share of confirmed edges that are false, whether a doubt was raised, the share of true edges
/// confirmed, and the share of the tests' intervals that hold the truth.
pub fn score(report: &Report, data: Data) -> [f64; 4] {
    let tests = report.edge_tests.as_ref().expect("the edges were tested");
    let count = |test: &dyn Fn(f64, &analysis::EdgeTest) -> bool| {
        tests.edges.iter().filter(|edge| test(truth(data, &edge.from, &edge.to), edge)).count()
            as f64
    };
    let (confirmed, real) = (
        count(&|_, edge| edge.significant),
        count(&|truth, edge| edge.significant && truth != 0.0),
    );
    let covered = count(&|truth, edge| edge.low <= Some(truth) && Some(truth) <= edge.high);
    let doubted = f64::from(!tests.doubts.is_empty());
    [
        (confirmed - real) / confirmed.max(1.0),
        doubted,
        real / (NODES - 1) as f64,
        covered / tests.edges.len() as f64,
    ]
}
